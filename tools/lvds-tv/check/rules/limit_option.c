// SPDX-License-Identifier: GPL-2.0
/* Parses --limit, and turns its values into a panel's limits. */
#include <string.h>

#include "check/options.h"
#include "check/read/parse.h"

#define LARGEST_TOTAL 65535
#define MILLIHERTZ_PER_KHZ 1000000LL
#define ONLY_IF_GIVEN (RULE_BIT(RULE_LIT_GAP) | PWM_DELAY_RULES)

#define refuse(name, problem) bad_option("limit", name, problem)

enum value_type { TIME, NUMBER, HERTZ, KILOHERTZ, VOLTS, WORD };

struct key {
	enum value_type type;
	const char *form;
	struct range valid;
	const char *name;	/* unless it is a rule's */
};

#define TOTAL(name) { NUMBER, "MIN[:MAX], from 1 to 65535", { 1, LARGEST_TOTAL }, name }
#define RATE(name) { HERTZ, "MIN[:MAX] in Hz, up to 4 MHz", { 0, 4000000000 }, name }
#define RAIL(name) { VOLTS, "MIN:MAX in volts, from 1 to 400", { 1000, 400000 }, name }

static const struct key time_key = {
	TIME, "MIN[:MAX] in ms, from 0 to an hour in whole us", { 0, 3600000000 }, NULL
};

static const struct key keys[LIMIT_COUNT] = {
	[RULE_SIGNAL_GAP] = { WORD, "allowed or forbidden", { }, NULL },
	[RULE_ODSEL_BAND] = { NUMBER, "the rate in Hz below which it is high", { 1, 1000 }, NULL },
	[RULE_DUTY_RANGE] = { NUMBER, "MIN:MAX in whole percent", { 0, 100 }, NULL },
	[RULE_BURST_RATE] = RATE(NULL),
	[LIMIT_SIZE] = { NUMBER, "WIDTHxHEIGHT, each up to 65535", { 1, LARGEST_TOTAL }, "size" },
	[LIMIT_LINKS] = { NUMBER, "1, 2 or 4", { 1, 4 }, "links" },
	[LIMIT_CLOCK] = { KILOHERTZ, "MIN[:MAX] in kHz, from 1 to 4000 MHz",
			  { 1000 * MILLIHERTZ_PER_KHZ, 4000000 * MILLIHERTZ_PER_KHZ }, "clock" },
	[LIMIT_HTOTAL] = TOTAL("htotal"),
	[LIMIT_VTOTAL] = TOTAL("vtotal"),
	[LIMIT_REFRESH] = { HERTZ, "MIN[:MAX], from 1 to 1000 Hz", { 1000, 1000000 }, "refresh" },
	[LIMIT_LINE_RATE] = RATE("line-rate"),
	[LIMIT_SUPPLY] = { WORD, "switched or always-on", { }, "supply" },
	[LIMIT_SUPPLY_VOLTS] = RAIL("supply-volts"),
	[LIMIT_INVERTER_VOLTS] = RAIL("inverter-volts"),
};

static const char *key_name(int id)
{
	return id < RULE_COUNT ? rule_table[id].name : keys[id].name;
}

/* NULL for a rule that takes no limit. */
static const struct key *key_of(int id)
{
	if (id == RULE_UNPOWERED_INPUT || id == RULE_MODE_LIMITS ||
	    (id >= RULE_DEEP_WARM_UP && id <= RULE_DEEP_REST))
		return NULL;
	return keys[id].form ? &keys[id] : &time_key;
}

static bool parse_value(const struct key *key, const char *text, int64_t *value)
{
	uint32_t number;
	float volts;

	if (key->type == TIME && parse_duration(text, UNIT_MILLISECONDS, value) &&
	    !(*value % NS_PER_US))
		*value /= NS_PER_US;
	else if (key->type == NUMBER && parse_u32(text, &number))
		*value = number;
	else if (key->type == VOLTS && parse_volts(text, 1, &volts) && volts > 0 && volts < 1e6f)
		*value = volts * 1000 + 0.5;
	else if ((key->type != HERTZ && key->type != KILOHERTZ) ||
		 !parse_frequency(text, key->type == KILOHERTZ ? 3 : 0, value))
		return false;
	return *value >= key->valid.min && *value <= key->valid.max;
}

/* A single value is the minimum of a time, and the only value of anything else. */
static bool parse_range(int id, char *text, struct range *range)
{
	const struct key *key = key_of(id);
	const char *first = trim(strsep(&text, id == LIMIT_SIZE ? "xX" : ":"));

	if (key->type == WORD) {
		range->min = names_match(first, id == LIMIT_SUPPLY ? "always-on" : "allowed");
		range->max = range->min;
		return !text && (range->min ||
				 names_match(first, id == LIMIT_SUPPLY ? "switched" : "forbidden"));
	}
	if (!parse_value(key, first, &range->min) || (id == LIMIT_LINKS && range->min == 3))
		return false;
	range->max = key->type == TIME ? LIMIT_NONE : range->min;
	if (!text)
		return id != LIMIT_SIZE && key->type != VOLTS;
	return id != LIMIT_LINKS && id != RULE_ODSEL_BAND &&
	       parse_value(key, trim(text), &range->max);
}

bool given_limits_parse(struct given_limits *given, char *value)
{
	const char *name = trim(strsep(&value, "="));
	int id = 0;

	while (id < LIMIT_COUNT && !names_match(name, key_name(id)))
		id++;
	if (id == LIMIT_COUNT || !key_of(id))
		return refuse(name, "is not a limit that can be given; --help lists them");
	if (given->count[id])
		return refuse(name, "is given twice");

	do {
		struct range *range = &given->range[id][given->count[id]];
		unsigned int rule = id < RULE_COUNT ? RULE_BIT(id) : 0;
		bool has_bands = id == LIMIT_REFRESH || id == LIMIT_VTOTAL;

		if (given->count[id]++ == LIMITS_MAX_BANDS)
			return refuse(name, "has more than two bands");
		if (!value || !parse_range(id, strsep(&value, has_bands ? "/" : ""), range))
			return reject("--limit: '%s' needs %s", name, key_of(id)->form);
		if (id != LIMIT_SIZE && range->min > range->max)
			return refuse(name, "has its minimum above its maximum");
		if (rule & MAXIMUM_RULES && (range->min || range->max == LIMIT_NONE))
			return refuse(name, "has only a maximum: write 0:MAX");
		if (rule & PWM_DELAY_RULES && range->max != LIMIT_NONE)
			return refuse(name, "has only a minimum");
	} while (value);
	given->any = true;
	return true;
}

/* In a unit @divisor times as large, rounded outwards. */
static struct limit_range scaled(const struct range *range, int64_t divisor)
{
	return (struct limit_range){ range->min / divisor, (range->max + divisor - 1) / divisor };
}

static bool set_blanking(struct limit_range *blank, const struct range *total, int64_t active)
{
	*blank = (struct limit_range){ larger(total->min - active, 0), total->max - active };
	return total->max >= active;
}

static bool finish_mode(struct given_limits *given)
{
	const struct range *htotal = given->range[LIMIT_HTOTAL];
	struct panel_limits *panel = &given->panel;

	for (int id = LIMIT_LINKS; id <= LIMIT_LINE_RATE; id++) {
		if (!given->count[id])
			*given->range[id] = keys[id].valid;
		else if (!given->count[LIMIT_SIZE])
			return refuse(key_name(id), "needs the size too");
	}
	panel->hdisplay = given->range[LIMIT_SIZE]->min;
	panel->vdisplay = given->range[LIMIT_SIZE]->max;
	panel->links = given->range[LIMIT_LINKS]->min;
	panel->whole_picture = true;
	panel->clock_khz = scaled(given->range[LIMIT_CLOCK], MILLIHERTZ_PER_KHZ);
	panel->line_rate_hz = scaled(given->range[LIMIT_LINE_RATE], 1000);
	panel->band_count = given->count[LIMIT_REFRESH] ?: 1;

	if (!set_blanking(&panel->hblank, htotal, panel->hdisplay))
		return refuse("htotal", "is less than the width");
	if (panel->hdisplay % panel->links ||
	    htotal->max / panel->links * panel->links < htotal->min)
		return refuse("links", "does not divide the width, or any htotal");
	if (given->count[LIMIT_VTOTAL] > panel->band_count)
		return refuse("vtotal", "has two bands: give refresh two as well");

	for (uint32_t i = 0; i < panel->band_count; i++) {
		const struct range *vtotal =
			&given->range[LIMIT_VTOTAL][i < given->count[LIMIT_VTOTAL] ? i : 0];

		panel->bands[i].refresh_millihz = scaled(&given->range[LIMIT_REFRESH][i], 1);
		if (!set_blanking(&panel->bands[i].vblank, vtotal, panel->vdisplay))
			return refuse("vtotal", "is less than the height");
		if (!limits_reach(panel, i, panel->bands[i].refresh_millihz))
			return refuse("refresh",
				      "cannot be reached with this clock and these totals");
	}
	return true;
}

/* An interval cannot be shorter than its two parts together. */
static bool parts_fit(const struct given_limits *given, enum rule whole, enum rule first,
		      enum rule second)
{
	int64_t most = given->count[whole] ? given->range[whole]->max : LIMIT_NONE;

	return most == LIMIT_NONE || given->range[first]->min + given->range[second]->min <= most ||
	       refuse(key_name(whole), "has a maximum below the waits within it");
}

static void finish_generic(struct given_limits *given, const char *name)
{
	struct panel_limits *panel = &given->panel;

	panel->name = name ?: "described";
	panel->title = name ?: "Generic panel";
	panel->pins = 1U << PIN_LVDS_SELECT | 1U << PIN_BIT_SELECT;
	panel->odsel_below_hz = given->range[RULE_ODSEL_BAND]->min;
	panel->has_generic_pins = given->count[RULE_SUPPLY_TO_OPTIONS] ||
				  given->count[RULE_OPTIONS_TO_LVDS] ||
				  given->count[RULE_LVDS_TO_OPTIONS_OFF] ||
				  given->count[RULE_OPTIONS_TO_SUPPLY_OFF];
	panel->always_on = given->range[LIMIT_SUPPLY]->min;
	panel->supply_mv = scaled(given->range[LIMIT_SUPPLY_VOLTS], 1);
	if (given->count[RULE_SIGNAL_GAP])
		panel->signal_gap_allowed = given->range[RULE_SIGNAL_GAP]->min;
	else
		panel->signal_gap_allowed = panel->lvds_to_supply_off.max_us == LIMIT_NONE;
}

bool given_limits_finish(struct given_limits *given, const char *name, struct policy *policy)
{
	const struct panel_limits *built_in = name ? limits_find(name) : NULL;
	struct panel_limits *panel = &given->panel;

	if (built_in)
		*panel = *built_in;
	for (int id = 0; id < LIMIT_COUNT; id++) {
		bool is_backlight = (id >= RULE_STRIKE_HOLD && id < RULE_COUNT) ||
				    id == LIMIT_INVERTER_VOLTS;

		if (given->count[id] && built_in && (built_in->lamp || !is_backlight))
			return refuse(key_name(id),
				      "cannot be given: this --panel has limits of its own");
		if (given->count[id] && is_backlight)
			panel->lamp = &given->lamp;
		if (given->count[id] && is_backlight && id >= RULE_INVERTER_RISE)
			panel->inverter = &given->inverter;
	}

	for (enum rule rule = built_in ? RULE_STRIKE_HOLD : 0; rule < RULE_COUNT; rule++) {
		/* It points into @given, which is writable. */
		struct limit_interval *interval = (void *)rule_interval(rule, panel);
		const struct range *range = given->range[rule];

		if (interval && (given->count[rule] || !(RULE_BIT(rule) & ONLY_IF_GIVEN))) {
			interval->min_us = range->min;
			interval->max_us = given->count[rule] ? range->max : LIMIT_NONE;
		}
		if (!given->count[rule == RULE_MODE_LIMITS ? LIMIT_SIZE : (int)rule] &&
		    rule != RULE_UNPOWERED_INPUT && rule != RULE_SIGNAL_GAP)
			policy->unlimited |= RULE_BIT(rule);
	}
	given->lamp.duty_percent = scaled(given->count[RULE_DUTY_RANGE] ?
					  given->range[RULE_DUTY_RANGE] :
					  &keys[RULE_DUTY_RANGE].valid, 1);
	given->lamp.burst_hz = scaled(given->range[RULE_BURST_RATE], 1000);
	given->inverter.supply_mv = scaled(given->range[LIMIT_INVERTER_VOLTS], 1);
	if (built_in)
		return true;

	finish_generic(given, name);
	return parts_fit(given, RULE_SUPPLY_TO_LIGHT, RULE_SUPPLY_TO_LVDS, RULE_LVDS_TO_LIGHT) &&
	       parts_fit(given, RULE_SUPPLY_TO_LVDS, RULE_SUPPLY_TO_OPTIONS,
			 RULE_OPTIONS_TO_LVDS) &&
	       parts_fit(given, RULE_LVDS_TO_SUPPLY_OFF, RULE_LVDS_TO_OPTIONS_OFF,
			 RULE_OPTIONS_TO_SUPPLY_OFF) &&
	       finish_mode(given);
}
