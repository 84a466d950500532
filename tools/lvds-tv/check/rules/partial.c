// SPDX-License-Identifier: GPL-2.0
#include "checker.h"

static int64_t minimum(const struct judge *judge, enum rule rule)
{
	return larger(0, limits_of(judge, rule).min);
}

static bool gap_allowed(const struct judge *judge)
{
	return judge->panel->signal_gap_allowed && judge->board->value[BOARD_LVDS_BIASED];
}

/* With "wanted", its level since the supply came on would have to be known. */
static bool awaits_light(const struct judge *judge)
{
	return is_low(judge, SIGNAL_LIGHT) && is_missing(judge, SIGNAL_WANTED);
}

static void lit_without_supply(struct judge *judge)
{
	broken(judge, RULE_LVDS_TO_LIGHT, "the backlight is on without the supply");
}

/* LVDS starts after the supply and the option pins, and stops before them. */
static void without_lvds(struct judge *judge, enum signal signal)
{
	const struct power_state *power = &judge->power;
	bool rises = is_high(judge, signal), is_option = SIGNAL_BIT(signal) & OPTION_SIGNALS;
	struct range earliest = range_plus(power->supply_good, minimum(judge, RULE_SUPPLY_TO_LVDS));
	struct range latest = range_plus(judge->now,
					 is_option ? 0 : -minimum(judge, RULE_LVDS_TO_SUPPLY_OFF));
	struct verdict *verdict = judge->verdict;

	if (signal == SIGNAL_LIGHT && rises && is_low(judge, SIGNAL_SUPPLY))
		lit_without_supply(judge);
	else if (signal == SIGNAL_LIGHT && rises)
		verdict_at_most(verdict, RULE_LVDS_TO_LIGHT,
				range_later(earliest, power->option_moved), judge->now,
				"at most, whenever LVDS started");
	else if (is_option && is_high(judge, SIGNAL_LIGHT) && !board_allows_lit_gap(judge->board))
		verdict_fact(verdict, RULE_OPTIONS_TO_LVDS, judge->now, signal_names[signal],
			     "moved with the backlight on");
	else if (signal == SIGNAL_SUPPLY && !rises && is_high(judge, SIGNAL_LIGHT))
		broken(judge, RULE_LIGHT_TO_LVDS_OFF, "the supply fell with the backlight on");
	else if ((is_option || signal == SIGNAL_SUPPLY) && !rises &&
		 !board_allows_lit_gap(judge->board))
		verdict_at_most(verdict, RULE_LIGHT_TO_LVDS_OFF, power->light_off, latest,
				"at most, whenever LVDS stopped");
}

/* Two intervals in a row last no longer than their maximums together. */
static void overdue_around_lvds(struct judge *judge, enum rule rule, enum rule other,
				struct range from)
{
	int64_t longest = limits_of(judge, other).max;

	if (longest != NO_MAX)
		overdue(judge, rule, range_plus(from, longest), "or longer, whenever LVDS moved");
}

static void late_without_lvds(struct judge *judge, enum signal signal)
{
	const struct power_state *power = &judge->power;

	if (signal == SIGNAL_LIGHT && is_high(judge, signal) && power->light_due)
		overdue_around_lvds(judge, RULE_LVDS_TO_LIGHT, RULE_SUPPLY_TO_LVDS,
				    power->supply_good);
	else if (signal == SIGNAL_SUPPLY && is_low(judge, signal) && power->lvds_off_due)
		overdue_around_lvds(judge, RULE_LIGHT_TO_LVDS_OFF, RULE_LVDS_TO_SUPPLY_OFF,
				    power->light_off);
}

/* Where the supply may not stay on through a gap, a whole power cycle must fit into it. */
static void gap_without_supply(struct judge *judge)
{
	int64_t cycle = minimum(judge, RULE_LVDS_TO_SUPPLY_OFF) + minimum(judge, RULE_OFF_TIME) +
			minimum(judge, RULE_SUPPLY_TO_LVDS);
	struct range from = judge->power.lvds_off, to = usable_at(judge);

	if (seen(from) && range_between(from, to).min < cycle)
		verdict_state(judge->verdict, RULE_SIGNAL_GAP,
			      to.max - from.min < cycle ? STATUS_BROKEN : STATUS_UNCERTAIN,
			      from, to, NULL,
			      "LVDS returned too soon for the power cycle that a gap needs");
}

/* The supply was on before an input rose, and stays on until each has fallen. */
static void without_supply(struct judge *judge, enum signal signal)
{
	struct partial_state *partial = &judge->partial;
	bool rises = is_high(judge, signal);

	if (gap_allowed(judge))
		return;
	if (signal == SIGNAL_LVDS) {
		if (rises)
			gap_without_supply(judge);
		partial->no_light_since = rises && awaits_light(judge) ? judge->now : NO_EDGE;
	} else if (SIGNAL_BIT(signal) & OPTION_SIGNALS && is_low(judge, SIGNAL_LVDS)) {
		if (!rises && !seen(partial->no_lvds_since) && judge->power.options_off_due)
			overdue(judge, RULE_LVDS_TO_SUPPLY_OFF, judge->power.lvds_off, "or longer");
		partial->no_lvds_since = rises ? judge->now : NO_EDGE;
	}
}

/* Powered without LVDS, it may have been on its way up or down: both must be overdue. */
static void no_lvds_ends(struct judge *judge, enum rule rule, enum rule other)
{
	struct range since = judge->partial.no_lvds_since;

	if (seen(since) && judge->now.min - since.max > limits_of(judge, other).max)
		overdue(judge, rule, since, "or longer");
	judge->partial.no_lvds_since = NO_EDGE;
}

void partial_start(struct judge *judge)
{
	bool no_lvds = is_high(judge, SIGNAL_SUPPLY) && is_low(judge, SIGNAL_LVDS) &&
		       !gap_allowed(judge);

	judge->partial.no_lvds_since = no_lvds ? judge->now : NO_EDGE;
	judge->partial.no_light_since = no_lvds && awaits_light(judge) ? judge->now : NO_EDGE;
	if (is_missing(judge, SIGNAL_LVDS) && is_high(judge, SIGNAL_LIGHT) &&
	    is_low(judge, SIGNAL_SUPPLY))
		lit_without_supply(judge);
}

void partial_edge(struct judge *judge, enum signal signal)
{
	struct partial_state *partial = &judge->partial;

	if (is_missing(judge, SIGNAL_LVDS)) {
		without_lvds(judge, signal);
		late_without_lvds(judge, signal);
	} else if (is_missing(judge, SIGNAL_SUPPLY)) {
		without_supply(judge, signal);
	}

	if (signal == SIGNAL_LVDS) {
		verdict_overdue(judge->verdict, RULE_SUPPLY_TO_LVDS, partial->no_lvds_since,
				usable_at(judge), "or longer");
		partial->no_lvds_since = NO_EDGE;
	} else if (signal == SIGNAL_LIGHT) {
		overdue(judge, RULE_SUPPLY_TO_LIGHT, partial->no_light_since, "or longer");
		partial->no_light_since = NO_EDGE;
	} else if (signal == SIGNAL_SUPPLY) {
		no_lvds_ends(judge, RULE_LVDS_TO_SUPPLY_OFF, RULE_SUPPLY_TO_LVDS);
		/* With no LVDS to clear it, this would count in the next power-up too. */
		if (is_missing(judge, SIGNAL_LVDS))
			judge->power.light_off = NO_EDGE;
		partial->no_light_since = NO_EDGE;
	}
}

void partial_end(struct judge *judge)
{
	no_lvds_ends(judge, RULE_SUPPLY_TO_LVDS, RULE_LVDS_TO_SUPPLY_OFF);
}
