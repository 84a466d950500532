// SPDX-License-Identifier: GPL-2.0
/* A framebuffer that holds the test card or a solid field. */
#include <endian.h>
#include <errno.h>
#include <sys/mman.h>

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "pattern.h"

static uint32_t pack(struct pixel pixel, unsigned int depth)
{
	unsigned int spare = LEVEL_BITS - depth;

	return htole32((pixel.r >> spare) << 2 * depth | (pixel.g >> spare) << depth |
		       pixel.b >> spare);
}

void framebuffer_draw(int fd, const struct framebuffer *fb, const struct field *field)
{
	uint32_t solid = pack(field->colour, fb->depth);

	for (unsigned int y = 0; y < fb->size.height; y++) {
		uint32_t *row = fb->pixels + (size_t)y * fb->pitch;

		for (unsigned int x = 0; x < fb->size.width; x++)
			row[x] = field->is_card ? pack(card_pixel(fb->size, x, y), fb->depth) :
						  solid;
	}

	/* Drivers that scan out of the buffer itself refuse this, and do not need it. */
	drmModeDirtyFB(fd, fb->id, NULL, 0);
}

int framebuffer_create(int fd, struct framebuffer *fb, struct card_size size, unsigned int depth)
{
	struct drm_mode_create_dumb dumb = {
		.width = size.width,
		.height = size.height,
		.bpp = 32,
	};
	uint32_t format = depth == 10 ? DRM_FORMAT_XRGB2101010 : DRM_FORMAT_XRGB8888;
	uint32_t handles[4] = { }, pitches[4] = { }, offsets[4] = { };
	struct drm_mode_map_dumb map = { };

	*fb = (struct framebuffer){ .size = size, .depth = depth, .pixels = MAP_FAILED };
	if (drmIoctl(fd, DRM_IOCTL_MODE_CREATE_DUMB, &dumb))
		return -errno;

	fb->handle = dumb.handle;
	fb->pitch = dumb.pitch;
	fb->length = dumb.size;
	handles[0] = dumb.handle;
	pitches[0] = dumb.pitch;
	map.handle = dumb.handle;
	if (drmModeAddFB2(fd, size.width, size.height, format, handles, pitches, offsets,
			  &fb->id, 0) || drmIoctl(fd, DRM_IOCTL_MODE_MAP_DUMB, &map))
		return -errno;

	fb->pixels = mmap(NULL, fb->length, PROT_READ | PROT_WRITE, MAP_SHARED, fd, map.offset);
	return fb->pixels == MAP_FAILED ? -errno : 0;
}

void framebuffer_destroy(int fd, struct framebuffer *fb)
{
	struct drm_mode_destroy_dumb dumb = { .handle = fb->handle };

	if (fb->pixels != MAP_FAILED)
		munmap(fb->pixels, fb->length);
	if (fb->id)
		drmModeRmFB(fd, fb->id);
	if (fb->handle)
		drmIoctl(fd, DRM_IOCTL_MODE_DESTROY_DUMB, &dumb);
}
