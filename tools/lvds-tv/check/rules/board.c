// SPDX-License-Identifier: GPL-2.0
#include "check/read/parse.h"
#include "rules.h"

const struct board_key_info board_keys[BOARD_KEY_COUNT] = {
	[BOARD_SUPPLY_RISE] = { "supply-rise-us", NS_PER_US, SIGNAL_BIT(SIGNAL_SUPPLY) },
	[BOARD_DISCHARGE] = { "discharge-ms", NS_PER_MS, 0 },
	[BOARD_LVDS_LOCK] = { "lvds-lock-us", NS_PER_US, SIGNAL_BIT(SIGNAL_LVDS) },
	[BOARD_INVERTER_RISE] = { "inverter-rise-us", NS_PER_US,
				  SIGNAL_BIT(SIGNAL_INVERTER_SUPPLY) },
	[BOARD_LVDS_BIASED] = { "lvds-biased", 0, 0 },
	[BOARD_NO_SIGNAL_BLACK] = { "no-signal-black", 0, 0 },
};

const char *board_declare(struct board *board, enum board_key key, const char *text)
{
	int64_t unit_ns = board_keys[key].unit_ns, ns;
	uint32_t value;

	if (!parse_u32(text, &value)) {
		if (!unit_ns || !parse_duration(text, UNIT_UNKNOWN, &ns) || ns < 0 ||
		    ns / unit_ns >= UINT32_MAX)
			return "is not a whole number from 0 to 4294967295, or a time such as 2ms";
		value = (ns + unit_ns - 1) / unit_ns;
	}
	if (!unit_ns && value > 1)
		return "is neither 0 nor 1";
	if (board->declared[key] && board->value[key] != value)
		return "contradicts an earlier value";
	board->declared[key] = true;
	board->value[key] = value;
	return NULL;
}

const char *board_conflict(const struct board *board, const struct panel_limits *panel)
{
	if (!board->value[BOARD_NO_SIGNAL_BLACK] || panel->lit_gap.max_us)
		return NULL;
	if (!panel->compatible)
		return "needs the longest gap on a generic panel: add --limit lit-gap=0:200";
	return "does not fit this panel, whose supply must go off when its signal stops";
}

bool board_allows_lit_gap(const struct board *board)
{
	return board->value[BOARD_LVDS_BIASED] && board->value[BOARD_NO_SIGNAL_BLACK];
}

int64_t board_ns(const struct board *board, enum board_key key)
{
	return board->value[key] * board_keys[key].unit_ns;
}

/* A rail that is measured needs no declared rise. */
static int64_t rise_ns(const struct board *board, const struct event *edge)
{
	for (enum board_key key = 0; key < BOARD_KEY_COUNT; key++)
		if (board_keys[key].rise_of & SIGNAL_BIT(edge->signal) && !edge->is_rail)
			return edge->level == LEVEL_HIGH ? board_ns(board, key) : 0;
	return 0;
}

int64_t board_lead(const struct board *board, const struct event *edge)
{
	return board->edges_settled ? rise_ns(board, edge) : 0;
}

int64_t board_lag(const struct board *board, const struct event *edge)
{
	return board->edges_settled ? 0 : rise_ns(board, edge);
}
