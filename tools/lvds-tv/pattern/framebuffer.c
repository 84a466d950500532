// SPDX-License-Identifier: GPL-2.0
/* A framebuffer that holds the test card. */
#include <endian.h>
#include <errno.h>
#include <sys/mman.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "framebuffer.h"

static uint32_t pack(struct pixel pixel, unsigned int depth)
{
	unsigned int spare = LEVEL_BITS - depth;

	return htole32((pixel.r >> spare) << 2 * depth | (pixel.g >> spare) << depth |
		       pixel.b >> spare);
}

static int draw(int fd, const struct drm_mode_create_dumb *buffer, unsigned int depth)
{
	const struct card_size size = { buffer->width, buffer->height };
	struct drm_mode_map_dumb map = { .handle = buffer->handle };
	void *pixels;

	if (drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -errno;

	pixels = mmap(NULL, buffer->size, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	if (pixels == MAP_FAILED)
		return -errno;

	for (unsigned int y = 0; y < size.height; y++) {
		uint32_t *row = pixels + y * buffer->pitch;

		for (unsigned int x = 0; x < size.width; x++)
			row[x] = pack(card_pixel(size, x, y), depth);
	}

	munmap(pixels, buffer->size);
	return 0;
}

int framebuffer_create(int fd, struct card_size size, unsigned int depth, uint32_t *id)
{
	struct drm_mode_create_dumb buffer = {
		.width = size.width,
		.height = size.height,
		.bpp = 32,
	};
	uint32_t format = depth == 10 ? DRM_FORMAT_XRGB2101010 : DRM_FORMAT_XRGB8888;
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };

	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &buffer))
		return -errno;

	handles[0] = buffer.handle;
	pitches[0] = buffer.pitch;
	if (drmModeAddFB2(fd, size.width, size.height, format, handles, pitches, offsets, id, 0)) {
		struct drm_mode_destroy_dumb destroy = { .handle = buffer.handle };
		int ret = -errno;

		/* Make room for a try in another format. */
		drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &destroy);
		return ret;
	}

	return draw(fd, &buffer, depth);
}
