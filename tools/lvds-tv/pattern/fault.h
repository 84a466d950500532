/* SPDX-License-Identifier: GPL-2.0 */
/* What wrong wiring does to a picture. */
#ifndef PATTERN_FAULT_H
#define PATTERN_FAULT_H

#include <stdbool.h>

#include "card.h"

struct fault {
	/* The level that the panel shows for each level in the framebuffer. */
	uint16_t level[LEVEL_MAX + 1];
	/* Column x shows the pixel that was meant for x ^ column_swap. */
	unsigned int column_swap;
};

/* Returns false if no fault has this name. */
bool fault_find(const char *name, struct fault *fault);
struct pixel fault_card_pixel(const struct fault *fault, struct card_size size,
			      unsigned int x, unsigned int y);

#endif
