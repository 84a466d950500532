// SPDX-License-Identifier: GPL-2.0
#include <stddef.h>

#include "rules.h"

#define SUPPLY SIGNAL_BIT(SIGNAL_SUPPLY)
#define OPTIONS OPTION_SIGNALS
#define ODSEL SIGNAL_BIT(SIGNAL_ODSEL)
#define LVDS SIGNAL_BIT(SIGNAL_LVDS)
#define LIGHT SIGNAL_BIT(SIGNAL_LIGHT)
#define PWM SIGNAL_BIT(SIGNAL_PWM)
#define INVERTER SIGNAL_BIT(SIGNAL_INVERTER_SUPPLY)
#define STATUS SIGNAL_BIT(SIGNAL_INVERTER_STATUS)

#define PANEL(field) offsetof(struct panel_limits, field)
#define LAMP(field) offsetof(struct lamp_limits, field)
#define DRIVER(field) offsetof(struct inverter_limits, field)
#define TIME(name, needs, limit) { name, UNIT_NS, needs, NULL, limit }

/* In the order of enum rule. */
const struct rule_info rule_table[RULE_COUNT] = {
	{ "supply-rise", UNIT_NS, SUPPLY, "no rise of a known length", PANEL(supply_rise) },
	TIME("supply-to-options", SUPPLY | OPTIONS, PANEL(supply_to_options)),
	TIME("options-to-lvds", OPTIONS | LVDS, PANEL(options_to_lvds)),
	TIME("supply-to-lvds", SUPPLY | LVDS, PANEL(supply_to_lvds)),
	TIME("lvds-to-light", LVDS | LIGHT, PANEL(lvds_to_light)),
	TIME("supply-to-light", SUPPLY | LIGHT, PANEL(supply_to_light)),
	TIME("light-to-lvds-off", LVDS | LIGHT, PANEL(light_to_lvds_off)),
	TIME("lvds-to-options-off", OPTIONS | LVDS, PANEL(lvds_to_options_off)),
	TIME("lvds-to-supply-off", SUPPLY | LVDS, PANEL(lvds_to_supply_off)),
	TIME("options-to-supply-off", SUPPLY | OPTIONS, PANEL(options_to_supply_off)),
	TIME("off-time", SUPPLY, PANEL(off_time)),
	{ "unpowered-input", UNIT_NONE, SUPPLY, "no input to watch", 0 },
	{ "signal-gap", UNIT_NONE, SUPPLY | LVDS, "no whole power-up", 0 },
	{ "lit-gap", UNIT_NS, LVDS | LIGHT, "LVDS never stopped while lit", PANEL(lit_gap) },
	{ "mode-limits", UNIT_MICROHERTZ, 0, "no known mode was sent; give --mode", 0 },
	{ "odsel-band", UNIT_NONE, ODSEL | LVDS, "no known mode was sent; give --mode", 0 },
	TIME("strike-hold", LIGHT | PWM, LAMP(strike_hold)),
	{ "duty-range", UNIT_PPM, LIGHT | PWM, "never lit at a known duty", 0 },
	{ "burst-rate", UNIT_MICROHERTZ, LIGHT | PWM, "no dimming while lit", 0 },
	TIME("pwm-to-enable", LIGHT | PWM, LAMP(pwm_to_enable)),
	TIME("enable-to-pwm-off", LIGHT | PWM, LAMP(enable_to_pwm_off)),
	TIME("deep-warm-up", LIGHT | PWM, LAMP(deep_warm_up)),
	TIME("deep-stretch", LIGHT | PWM, LAMP(deep_stretch)),
	TIME("deep-rest", LIGHT | PWM, 0),
	{ "inverter-rise", UNIT_NS, INVERTER, "no rise of a known length", DRIVER(rise) },
	TIME("inverter-to-light", INVERTER | LIGHT, DRIVER(to_light)),
	TIME("inverter-pwm-start", INVERTER | PWM | LIGHT, DRIVER(to_pwm)),
	TIME("light-to-inverter-off", INVERTER | LIGHT, DRIVER(light_to_off)),
	TIME("fault-restart", STATUS | LIGHT, DRIVER(fault)),
};

enum rule rule_find(const char *name)
{
	enum rule rule = 0;

	while (rule < RULE_COUNT && !names_match(name, rule_table[rule].name))
		rule++;
	return rule;
}

unsigned int rule_lacks(enum rule rule, unsigned int present)
{
	unsigned int needs = rule_table[rule].needs;

	return needs & ~(needs & present & OPTIONS ? present | OPTIONS : present);
}

bool rule_applies(enum rule rule, const struct panel_limits *panel)
{
	if (panel->always_on && rule_table[rule].needs & SUPPLY)
		return false;

	switch (rule) {
	case RULE_SUPPLY_TO_LIGHT:
		return panel->supply_to_light.max_us != LIMIT_NONE;
	case RULE_ODSEL_BAND:
		return panel->odsel_below_hz;
	case RULE_STRIKE_HOLD ... RULE_BURST_RATE:
		return panel->lamp;
	case RULE_PWM_TO_ENABLE ... RULE_ENABLE_TO_PWM_OFF:
	case RULE_LIT_GAP:
		return rule_interval(rule, panel) && rule_interval(rule, panel)->max_us;
	case RULE_DEEP_WARM_UP ... RULE_DEEP_REST:
		return panel->lamp && panel->lamp->deep_rest_factor;
	case RULE_INVERTER_RISE ... RULE_FAULT_RESTART:
		return panel->inverter;
	default:
		return true;
	}
}

const struct limit_interval *rule_interval(enum rule rule, const struct panel_limits *panel)
{
	const void *limits = rule >= RULE_INVERTER_RISE ? (const void *)panel->inverter :
			     rule >= RULE_STRIKE_HOLD ? (const void *)panel->lamp : panel;

	return limits && rule_table[rule].limit ? limits + rule_table[rule].limit : NULL;
}
