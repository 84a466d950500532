/* SPDX-License-Identifier: GPL-2.0 */
/* A framebuffer that holds the test card. */
#ifndef PATTERN_FRAMEBUFFER_H
#define PATTERN_FRAMEBUFFER_H

#include "card.h"

/*
 * XRGB8888 or XRGB2101010, for a @depth of 8 or 10. It lasts until @fd is
 * closed. Returns 0 or a negative errno.
 */
int framebuffer_create(int fd, struct card_size size, unsigned int depth, uint32_t *id);

#endif
