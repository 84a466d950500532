/* SPDX-License-Identifier: GPL-2.0 */
/* The test card as a PNG file. */
#ifndef PATTERN_PNG_H
#define PATTERN_PNG_H

#include "fault.h"

#define PNG_WIDTH	1920
#define PNG_CARD_HEIGHT	1080
/* Below the card: a rule, then the start of the link band, magnified. */
#define PNG_RULE_HEIGHT	16
#define PNG_ZOOM	(PNG_WIDTH / CARD_TILE_WIDTH)
#define PNG_ZOOMED_ROWS	24
#define PNG_HEIGHT	(PNG_CARD_HEIGHT + PNG_RULE_HEIGHT + PNG_ZOOMED_ROWS * PNG_ZOOM)

/* A @depth of 10 takes 16-bit samples. Returns 0 or a negative errno. */
int png_write_card(const char *path, const struct fault *fault, unsigned int depth);

#endif
