/* SPDX-License-Identifier: GPL-2.0 */
/* Facts about a panel that several checks need. */
#ifndef DOCTOR_FACTS_H
#define DOCTOR_FACTS_H

#include "common/panel.h"
#include "common/panel_limits.h"

/* Ends a loop of regulators. */
#define SUPPLY_DEPTH_MAX	8

static inline bool is_built_in(const struct panel *panel)
{
	return panel->limits && panel->limits->compatible;
}

/* The LG panels have fluorescent lamps. Any other backlight is described by the node. */
static inline bool has_lamps(const struct panel *panel)
{
	return is_built_in(panel) && limits_find(panel->limits->compatible)->lamp;
}

/* The regulator that switches one of the node's supplies; NULL if nothing does. */
const struct node *supply_switch(const struct node *node, const char *property);
/* From that switch's edge to a good rail. */
uint32_t supply_rise_us(const struct node *node, const char *property);
/* The regulator's lowest and highest setting; 0 if the tree has none. */
struct limit_range supply_microvolts(const struct node *node, const char *property);
bool supply_is_always_on(const struct node *panel);

/* 0 if the board can make any. */
static inline uint32_t only_clock_khz(const struct node *panel)
{
	return node_cell(panel, "pixel-clock-hz", 0) / 1000;
}

/* In kHz, for the whole picture. */
static inline struct limit_range clock_range(const struct panel_limits *limits)
{
	uint32_t links = limits->whole_picture ? 1 : limits->links;

	return (struct limit_range){ limits->clock_khz.min * links, limits->clock_khz.max * links };
}

#endif
