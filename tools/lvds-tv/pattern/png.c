// SPDX-License-Identifier: GPL-2.0
/* The test card as a PNG file. */
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "deflate.h"
#include "png.h"

#define COLOUR_TYPE_RGB	2
#define FILTER_LEFT	1
#define FILTER_ABOVE	2

struct raster {
	unsigned int sample_size;
	/* A row starts with the number of its filter. */
	size_t row_size;
	uint8_t *rows;
};

static struct pixel picture_pixel(const struct fault *fault, unsigned int x, unsigned int y)
{
	const struct card_size size = { PNG_WIDTH, PNG_CARD_HEIGHT };
	const unsigned int zoom_top = PNG_CARD_HEIGHT + PNG_RULE_HEIGHT;

	if (y < PNG_CARD_HEIGHT)
		return fault_card_pixel(fault, size, x, y);
	if (y < zoom_top)
		return (struct pixel){ LEVEL_MAX / 2, LEVEL_MAX / 2, LEVEL_MAX / 2 };

	/* The second tile, since the frame runs through the first. */
	return fault_card_pixel(fault, size, CARD_TILE_WIDTH + x / PNG_ZOOM,
				card_link_band_top(size) + (y - zoom_top) / PNG_ZOOM);
}

static uint8_t *put_sample(const struct raster *raster, uint8_t *to, unsigned int level)
{
	*to++ = level >> 2;
	if (raster->sample_size == 2)
		*to++ = level << 6 | level >> 4;

	return to;
}

static void draw(struct raster *raster, const struct fault *fault)
{
	for (unsigned int y = 0; y < PNG_HEIGHT; y++) {
		uint8_t *to = raster->rows + y * raster->row_size + 1;

		for (unsigned int x = 0; x < PNG_WIDTH; x++) {
			struct pixel pixel = picture_pixel(fault, x, y);

			to = put_sample(raster, to, pixel.r);
			to = put_sample(raster, to, pixel.g);
			to = put_sample(raster, to, pixel.b);
		}
	}
}

/* In place, and so backwards: a filter refers to bytes as they were drawn. */
static void filter(struct raster *raster)
{
	size_t size = raster->row_size - 1, pixel_size = 3 * raster->sample_size;

	for (unsigned int y = PNG_HEIGHT; y--;) {
		uint8_t *row = raster->rows + y * raster->row_size + 1;

		if (y && !memcmp(row, row - raster->row_size, size)) {
			row[-1] = FILTER_ABOVE;
			memset(row, 0, size);
			continue;
		}

		row[-1] = FILTER_LEFT;
		for (size_t i = size - 1; i >= pixel_size; i--)
			row[i] -= row[i - pixel_size];
	}
}

static uint32_t crc32_add(uint32_t crc, const void *data, size_t size)
{
	for (const uint8_t *byte = data; size--; byte++) {
		crc ^= *byte;
		for (int bit = 0; bit < 8; bit++)
			crc = crc >> 1 ^ (crc & 1 ? 0xedb88320 : 0);
	}

	return crc;
}

static void put_be32(FILE *out, uint32_t value)
{
	for (int shift = 24; shift >= 0; shift -= 8)
		fputc(value >> shift & 0xff, out);
}

static void put_chunk(FILE *out, const char *type, const void *data, size_t size)
{
	put_be32(out, size);
	fputs(type, out);
	fwrite(data, 1, size, out);
	put_be32(out, ~crc32_add(crc32_add(~0u, type, 4), data, size));
}

static int write_file(const char *path, unsigned int sample_bits, const char *stream, size_t size)
{
	const uint8_t header[13] = {
		0, 0, PNG_WIDTH >> 8, PNG_WIDTH & 0xff,
		0, 0, PNG_HEIGHT >> 8, PNG_HEIGHT & 0xff,
		sample_bits, COLOUR_TYPE_RGB,
	};
	FILE *out = fopen(path, "wb");
	bool failed;

	if (!out)
		return -errno;

	fputs("\x89PNG\r\n\x1a\n", out);
	put_chunk(out, "IHDR", header, sizeof(header));
	put_chunk(out, "IDAT", stream, size);
	put_chunk(out, "IEND", "", 0);

	failed = ferror(out);
	return fclose(out) || failed ? -errno : 0;
}

int png_write_card(const char *path, const struct fault *fault, unsigned int depth)
{
	struct raster raster = { .sample_size = depth > 8 ? 2 : 1 };
	char *stream = NULL;
	size_t size;
	FILE *memory;
	int ret = -ENOMEM;

	raster.row_size = 1 + PNG_WIDTH * 3 * raster.sample_size;
	raster.rows = calloc(PNG_HEIGHT, raster.row_size);
	memory = raster.rows ? open_memstream(&stream, &size) : NULL;
	if (memory) {
		bool failed;

		draw(&raster, fault);
		filter(&raster);
		deflate_write(memory, raster.rows, PNG_HEIGHT * raster.row_size);

		failed = ferror(memory);
		if (!fclose(memory) && !failed)
			ret = write_file(path, 8 * raster.sample_size, stream, size);
	}

	free(stream);
	free(raster.rows);
	return ret;
}
