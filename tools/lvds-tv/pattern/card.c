// SPDX-License-Identifier: GPL-2.0
/*
 * The test card. Its ramps show a wrong bit mapping and hardly change when
 * links are swapped. Its link band has only black and full levels, which
 * survive any order of the bits. So each part answers one question.
 */
#include "pattern.h"

/* From the top, each a ninth of the height. */
enum band {
	BAND_GREY_RAMP,
	BAND_RED_RAMP = 2,
	BAND_GREEN_RAMP,
	BAND_BLUE_RAMP,
	BAND_GREY_STEPS,
	BAND_FINE_STEPS,
	BAND_LINKS,
	BAND_COUNT = 9,
};

#define GREY_STEPS		16
#define FINE_FIRST_LEVEL	128
#define FINE_STEPS		32

#define ZONE_WIDTH		(CARD_TILE_WIDTH / 3)
/* A multiple of four, so that each feature always falls on the same links. */
#define FEATURE_PITCH		20
#define SLANT_ROWS_PER_COLUMN	3

static struct pixel grey(unsigned int level)
{
	return (struct pixel){ level, level, level };
}

static struct pixel white_if(bool lit)
{
	return grey(lit ? LEVEL_MAX : 0);
}

/* Every 10-bit level above, and only those that 8 bits can tell apart below. */
static struct pixel fine_steps(struct card_size size, unsigned int x, unsigned int y)
{
	unsigned int level = FINE_FIRST_LEVEL + x * FINE_STEPS / size.width;
	bool lower_half = y * BAND_COUNT * 2 / size.height % 2;

	return grey(lower_half ? level & ~3u : level);
}

static struct pixel link_band(unsigned int x, unsigned int row)
{
	static const struct pixel link_colours[] = {
		{ LEVEL_MAX, 0, 0 },
		{ 0, LEVEL_MAX, 0 },
		{ 0, 0, LEVEL_MAX },
		{ LEVEL_MAX, LEVEL_MAX, LEVEL_MAX },
	};
	unsigned int column = x % FEATURE_PITCH;

	switch (x % CARD_TILE_WIDTH / ZONE_WIDTH) {
	case 0:
		return column / 4 == 2 ? link_colours[column % 4] : grey(0);
	case 1:
		/* Neighbours from different clock cycles: any swap parts them. */
		return white_if(column == 7 || column == 8);
	default:
		return white_if(column == row / SLANT_ROWS_PER_COLUMN % FEATURE_PITCH);
	}
}

unsigned int card_link_band_top(struct card_size size)
{
	return (size.height * BAND_LINKS + BAND_COUNT - 1) / BAND_COUNT;
}

struct pixel card_pixel(struct card_size size, unsigned int x, unsigned int y)
{
	unsigned int ramp = x * (LEVEL_MAX + 1) / size.width;
	unsigned int band = y * BAND_COUNT / size.height;

	/* A frame, to show a cropped or shifted picture. */
	if (!x || !y || x == size.width - 1 || y == size.height - 1)
		return grey(LEVEL_MAX);

	if (band >= BAND_LINKS)
		return link_band(x, y - card_link_band_top(size));

	switch (band) {
	case BAND_RED_RAMP:
		return (struct pixel){ .r = ramp };
	case BAND_GREEN_RAMP:
		return (struct pixel){ .g = ramp };
	case BAND_BLUE_RAMP:
		return (struct pixel){ .b = ramp };
	case BAND_GREY_STEPS:
		return grey(x * GREY_STEPS / size.width * LEVEL_MAX / (GREY_STEPS - 1));
	case BAND_FINE_STEPS:
		return fine_steps(size, x, y);
	default:
		return grey(ramp);
	}
}
