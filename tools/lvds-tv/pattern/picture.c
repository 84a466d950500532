// SPDX-License-Identifier: GPL-2.0
/* The test card as a PNG file. */
#include <errno.h>
#include <stdio.h>

#include <png.h>

#include "pattern.h"

static struct pixel picture_pixel(const struct fault *fault, unsigned int x, unsigned int y)
{
	const struct card_size size = { PICTURE_WIDTH, PICTURE_CARD_HEIGHT };

	if (y < PICTURE_CARD_HEIGHT)
		return fault_card_pixel(fault, size, x, y);
	if (y < PICTURE_ZOOM_TOP)
		return (struct pixel){ LEVEL_MAX / 2, LEVEL_MAX / 2, LEVEL_MAX / 2 };

	/* The second tile, since the frame runs through the first. */
	return fault_card_pixel(fault, size, CARD_TILE_WIDTH + x / PICTURE_ZOOM,
				card_link_band_top(size) + (y - PICTURE_ZOOM_TOP) / PICTURE_ZOOM);
}

static png_byte *put_sample(png_byte *to, unsigned int level, unsigned int depth)
{
	*to++ = level >> 2;
	if (depth > 8)
		*to++ = level << 6 | level >> 4;

	return to;
}

static void write_rows(png_struct *png, const struct fault *fault, unsigned int depth)
{
	png_byte row[PICTURE_WIDTH * 3 * 2];

	for (unsigned int y = 0; y < PICTURE_HEIGHT; y++) {
		png_byte *to = row;

		for (unsigned int x = 0; x < PICTURE_WIDTH; x++) {
			struct pixel pixel = picture_pixel(fault, x, y);

			to = put_sample(to, pixel.r, depth);
			to = put_sample(to, pixel.g, depth);
			to = put_sample(to, pixel.b, depth);
		}
		png_write_row(png, row);
	}
}

/* libpng would print a message of its own. Only a write or an allocation can fail here. */
static void fail_silently(png_struct *png, const char *message)
{
	(void)message;
	png_longjmp(png, 1);
}

static int encode(png_struct *png, png_info *info, const struct fault *fault, unsigned int depth)
{
	if (setjmp(png_jmpbuf(png)))
		return -errno ?: -EIO;

	png_set_IHDR(png, info, PICTURE_WIDTH, PICTURE_HEIGHT, depth > 8 ? 16 : 8,
		     PNG_COLOR_TYPE_RGB, PNG_INTERLACE_NONE, PNG_COMPRESSION_TYPE_DEFAULT,
		     PNG_FILTER_TYPE_DEFAULT);
	/* Ramps and repeated rows need no other filters. */
	png_set_filter(png, PNG_FILTER_TYPE_BASE, PNG_FILTER_SUB | PNG_FILTER_UP);
	png_write_info(png, info);
	write_rows(png, fault, depth);
	png_write_end(png, NULL);

	return 0;
}

int picture_write(const char *path, const struct fault *fault, unsigned int depth)
{
	FILE *file = fopen(path, "wb");
	png_struct *png;
	png_info *info;
	int ret = -ENOMEM;

	if (!file)
		return -errno;

	png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, fail_silently, NULL);
	info = png ? png_create_info_struct(png) : NULL;
	if (info) {
		png_init_io(png, file);
		ret = encode(png, info, fault, depth);
	}
	png_destroy_write_struct(&png, &info);

	return fclose(file) && !ret ? -errno : ret;
}
