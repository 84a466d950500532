/* SPDX-License-Identifier: GPL-2.0 */
/* What a board declares about itself, because no pin shows it. */
#ifndef LVDS_TV_CHECK_RULES_BOARD_H
#define LVDS_TV_CHECK_RULES_BOARD_H

#include "check/event.h"

enum board_key {
	BOARD_SUPPLY_RISE,
	BOARD_DISCHARGE,
	BOARD_LVDS_LOCK,
	BOARD_INVERTER_RISE,
	BOARD_LVDS_BIASED,
	BOARD_NO_SIGNAL_BLACK,
	BOARD_KEY_COUNT
};

struct board {
	bool declared[BOARD_KEY_COUNT];
	uint32_t value[BOARD_KEY_COUNT];	/* in the unit that the key names */
	/* The capture's rising edges already mean "good" or "valid", as a trace's do. */
	bool edges_settled;
};

extern const struct board_key_info {
	const char *name;
	int64_t unit_ns;	/* 0 for a flag */
	unsigned int rise_of;	/* as a SIGNAL_BIT() */
} board_keys[BOARD_KEY_COUNT];

/* Returns what is wrong with @text, or NULL. */
const char *board_declare(struct board *board, enum board_key key, const char *text);

/* Why the declared values do not fit this panel, or NULL. */
const char *board_conflict(const struct board *board, const struct panel_limits *panel);

/* Whether the backlight may stay on while LVDS stops. */
bool board_allows_lit_gap(const struct board *board);

int64_t board_ns(const struct board *board, enum board_key key);

/* How long before @edge its signal began to rise, and how long after it the signal was usable. */
int64_t board_lead(const struct board *board, const struct event *edge);
int64_t board_lag(const struct board *board, const struct event *edge);

#endif
