/* SPDX-License-Identifier: GPL-2.0 */
/* The rules: their names, what each needs, and where its limit is. */
#ifndef LVDS_TV_CHECK_RULES_RULES_H
#define LVDS_TV_CHECK_RULES_RULES_H

#include "check/event.h"

enum rule {
	RULE_SUPPLY_RISE,
	RULE_SUPPLY_TO_OPTIONS,
	RULE_OPTIONS_TO_LVDS,
	RULE_SUPPLY_TO_LVDS,
	RULE_LVDS_TO_LIGHT,
	RULE_SUPPLY_TO_LIGHT,
	RULE_LIGHT_TO_LVDS_OFF,
	RULE_LVDS_TO_OPTIONS_OFF,
	RULE_LVDS_TO_SUPPLY_OFF,
	RULE_OPTIONS_TO_SUPPLY_OFF,
	RULE_OFF_TIME,
	RULE_UNPOWERED_INPUT,
	RULE_SIGNAL_GAP,
	RULE_LIT_GAP,
	RULE_MODE_LIMITS,
	RULE_ODSEL_BAND,
	RULE_STRIKE_HOLD,
	RULE_DUTY_RANGE,
	RULE_BURST_RATE,
	RULE_PWM_TO_ENABLE,
	RULE_ENABLE_TO_PWM_OFF,
	RULE_DEEP_WARM_UP,
	RULE_DEEP_STRETCH,
	RULE_DEEP_REST,
	RULE_INVERTER_RISE,
	RULE_INVERTER_TO_LIGHT,
	RULE_INVERTER_PWM_START,
	RULE_LIGHT_TO_INVERTER_OFF,
	RULE_FAULT_RESTART,
	RULE_COUNT
};

#define RULE_BIT(rule) (1U << (rule))

/* These apply only if something happens that need not, so a capture is complete without them. */
#define OCCASIONAL_RULES (RULE_BIT(RULE_LIT_GAP) | RULE_BIT(RULE_FAULT_RESTART) | DEEP_RULES)
#define DEEP_RULES (RULE_BIT(RULE_DEEP_REST + 1) - RULE_BIT(RULE_DEEP_WARM_UP))

/* These have only a maximum, and these only a minimum. */
#define MAXIMUM_RULES \
	(RULE_BIT(RULE_SUPPLY_TO_LIGHT) | RULE_BIT(RULE_LIT_GAP) | RULE_BIT(RULE_DEEP_STRETCH))
#define PWM_DELAY_RULES (RULE_BIT(RULE_PWM_TO_ENABLE) | RULE_BIT(RULE_ENABLE_TO_PWM_OFF))

enum unit {
	UNIT_NONE,
	UNIT_NS,
	UNIT_PPM,		/* duty */
	UNIT_MICROHERTZ,
};

struct rule_info {
	const char *name;
	enum unit unit;
	unsigned int needs;	/* SIGNAL_BITs; of the option pins, any one will do */
	const char *unjudged;	/* why else it may go unjudged; NULL for the usual reason */
	size_t limit;		/* its offset in the panel's, lamp's or inverter's limits; or 0 */
};

extern const struct rule_info rule_table[RULE_COUNT];

/* RULE_COUNT if there is no such rule. */
enum rule rule_find(const char *name);

/* The SIGNAL_BITs that @rule needs and @present lacks. */
unsigned int rule_lacks(enum rule rule, unsigned int present);

bool rule_applies(enum rule rule, const struct panel_limits *panel);

/* NULL unless the rule is a fixed interval of this panel. */
const struct limit_interval *rule_interval(enum rule rule, const struct panel_limits *panel);

/* board.c: what a board declares about itself, because no pin shows it. */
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
