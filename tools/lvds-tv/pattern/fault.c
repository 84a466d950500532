// SPDX-License-Identifier: GPL-2.0
/* What wrong wiring does to a picture, worked out from the lane mappings. */
#include <stdio.h>
#include <string.h>

#include "pattern.h"

#define UNUSED	(-1)

/*
 * Every mapping gives a colour the same time slots: six on the first three
 * lanes, two on the fourth and two on the fifth. They differ only in which of
 * the colour's bits goes where, and do so alike for red, green and blue.
 */
static const struct mapping {
	const char *name;
	unsigned int bits;
	int bit_in_slot[LEVEL_BITS];
} mappings[] = {
	{ "jeida-18",  6, { 0, 1, 2, 3, 4, 5,  UNUSED, UNUSED, UNUSED, UNUSED } },
	{ "vesa-24",   8, { 0, 1, 2, 3, 4, 5,  6, 7,  UNUSED, UNUSED } },
	{ "jeida-24",  8, { 2, 3, 4, 5, 6, 7,  0, 1,  UNUSED, UNUSED } },
	{ "vesa-30",  10, { 0, 1, 2, 3, 4, 5,  6, 7,  8, 9 } },
	{ "jeida-30", 10, { 4, 5, 6, 7, 8, 9,  2, 3,  0, 1 } },
};

/* Each at the index that is its column_swap. */
static const char *const link_orders[] = { "none", "swapped-links", "swapped-connectors" };

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))

/* A lane that nothing drives is assumed to read as zeros. */
static uint16_t misread(const struct mapping *sent, const struct mapping *read, unsigned int level)
{
	unsigned int value = level >> (LEVEL_BITS - sent->bits);
	unsigned int seen = 0;

	for (unsigned int slot = 0; slot < LEVEL_BITS; slot++) {
		int from = sent->bit_in_slot[slot], to = read->bit_in_slot[slot];

		if (from != UNUSED && to != UNUSED)
			seen |= (value >> from & 1) << to;
	}

	/* Repeat the top bits below, so that the highest value is white. */
	seen <<= LEVEL_BITS - read->bits;
	return seen | seen >> read->bits;
}

static bool find_mismatch(const char *name, struct fault *fault)
{
	const struct mapping *end = mappings + COUNT(mappings);
	char pair[32];

	for (const struct mapping *sent = mappings; sent < end; sent++) {
		for (const struct mapping *read = mappings; read < end; read++) {
			snprintf(pair, sizeof(pair), "%s-as-%s", sent->name, read->name);
			if (strcmp(pair, name))
				continue;

			for (unsigned int level = 0; level <= LEVEL_MAX; level++)
				fault->level[level] = misread(sent, read, level);
			return true;
		}
	}

	return false;
}

bool fault_find(const char *name, struct fault *fault)
{
	for (unsigned int level = 0; level <= LEVEL_MAX; level++)
		fault->level[level] = level;

	for (fault->column_swap = 0; fault->column_swap < COUNT(link_orders); fault->column_swap++)
		if (!strcmp(name, link_orders[fault->column_swap]))
			return true;

	fault->column_swap = 0;
	return find_mismatch(name, fault);
}

struct pixel fault_card_pixel(const struct fault *fault, struct card_size size,
			      unsigned int x, unsigned int y)
{
	struct pixel sent = card_pixel(size, x ^ fault->column_swap, y);

	return (struct pixel){ fault->level[sent.r], fault->level[sent.g], fault->level[sent.b] };
}
