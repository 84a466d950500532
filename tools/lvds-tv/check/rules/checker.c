// SPDX-License-Identifier: GPL-2.0
/* Passes each event to every group of rules. The verdict drops those that the panel lacks. */
#include <string.h>

#include "checker.h"

static void time_passes(struct judge *judge, struct range now)
{
	if (judge->lamp.stop_due && now.max > judge->now.max)
		lamp_pwm(judge);
	judge->now = now;
	judge->verdict->overlaps = 0;
	power_time_passes(judge);
	lamp_time_passes(judge);
}

void judge_start(struct judge *judge, struct verdict *verdict, const struct board *board,
		 const struct pins *pins, int64_t time)
{
	*judge = (struct judge){
		.panel = verdict->panel,
		.board = board,
		.verdict = verdict,
		.now = exactly(time),
		.pins = *pins,
		.changed = { [0 ... SIGNAL_COUNT - 1] = NEVER },
	};
	if (judge->panel->always_on)
		judge->pins.level[SIGNAL_SUPPLY] = LEVEL_HIGH;
	verdict->implied = SIGNAL_BIT(SIGNAL_WANTED);
	if (is_missing(judge, SIGNAL_LVDS))
		verdict->implied |= SIGNAL_BIT(SIGNAL_SUPPLY) | OPTION_SIGNALS;

	power_start(judge);
	partial_start(judge);
	lamp_start(judge);
	inverter_start(judge);
}

/* The rules that need all of these SIGNAL_BITs, and have their other signals too. */
static unsigned int rules_needing(const struct judge *judge, unsigned int signals)
{
	unsigned int rules = 0;

	for (enum rule rule = 0; rule < RULE_COUNT; rule++)
		if ((rule_table[rule].needs & signals) == signals &&
		    !rule_lacks(rule, judge->pins.present | signals))
			rules |= RULE_BIT(rule);
	return rules;
}

/*
 * Two rises or two falls in no known order give a measurement that may be negative.
 * A rise and a fall give none, and neither do two edges with one of the supply's
 * between them. So the rules between those are left open here.
 */
static void find_overlaps(struct judge *judge, const struct event *event)
{
	unsigned int own = SIGNAL_BIT(event->signal), overlaps = event->overlaps;

	own = own & OPTION_SIGNALS ? OPTION_SIGNALS : own;
	for (unsigned int rest = judge->pins.present & ~own; rest; rest &= rest - 1) {
		enum signal other = __builtin_ctz(rest);
		bool is_measured = judge->pins.level[other] == event->level &&
				   judge->since_supply & SIGNAL_BIT(other);

		if (judge->changed[other] <= judge->now.min)
			continue;
		overlaps |= SIGNAL_BIT(other);
		if (!is_measured && other != SIGNAL_PWM && event->signal != SIGNAL_PWM)
			verdict_doubt(judge->verdict, rules_needing(judge, own | SIGNAL_BIT(other)),
				      judge->now, other, ORDER_UNKNOWN);
	}
	judge->verdict->overlaps = overlaps & ~own;
	judge->changed[event->signal] = judge->now.max;
	if (event->signal == SIGNAL_SUPPLY)
		judge->since_supply = 0;
	judge->since_supply |= SIGNAL_BIT(event->signal);
}

static void judge_level(struct judge *judge, const struct event *event)
{
	enum signal signal = event->signal;
	bool is_edge = judge->pins.present & SIGNAL_BIT(signal) &&
		       judge->pins.level[signal] != event->level;

	pins_apply(&judge->pins, event);
	judge->edge = *event;
	if (is_edge) {
		find_overlaps(judge, event);
		partial_edge(judge, signal);
		power_edge(judge, signal);
		inverter_edge(judge, signal);
	}
	lamp_follow_gap(judge);
	lamp_level(judge, signal, is_edge);
}

/* The rules go on with the last level, and whatever they find across this time is uncertain. */
static void judge_unknown(struct judge *judge, const struct event *event)
{
	unsigned int rules = rules_needing(judge, SIGNAL_BIT(event->signal));
	bool missing = is_missing(judge, event->signal) && event->cause != CAUSE_BIAS;

	if (!missing) {
		judge->verdict->were_unknown |= SIGNAL_BIT(event->signal);
		judge->verdict->unknown_until[event->signal] = event_span(event).max;
		judge->verdict->cause[event->signal] = event->cause;
	}
	if (event->signal == SIGNAL_PWM && !missing && is_low(judge, SIGNAL_LIGHT))
		rules &= RULE_BIT(RULE_INVERTER_PWM_START) | PWM_DELAY_RULES;
	if (power_inputs(judge) & SIGNAL_BIT(event->signal) &&
	    (missing || is_low(judge, SIGNAL_SUPPLY) ||
	     judge->now.min < judge->power.supply_good.max))
		rules |= RULE_BIT(RULE_UNPOWERED_INPUT);
	if (!event->at_border)
		verdict_doubt(judge->verdict, rules, judge->now, event->signal,
			      cause_texts[event->cause]);
}

/* A rail has become good. A measured rise overrides a declared one. */
void judge_rise(struct judge *judge, enum rule rule, struct ramp *ramp, enum board_key declared)
{
	int64_t good = usable_at(judge).max;

	if (ramp->cut)
		overdue(judge, rule, ramp->start, "or longer");
	else if (judge->edge.is_rail)
		elapsed(judge, rule, ramp->start);
	else if (judge->board->declared[declared])
		verdict_interval(judge->verdict, rule,
				 exactly(good - board_ns(judge->board, declared)), exactly(good));
	*ramp = (struct ramp){ .start = NO_EDGE };
}

static void judge_ramp(struct judge *judge, const struct event *event)
{
	bool is_panel = event->signal == SIGNAL_SUPPLY;
	struct ramp *ramp = is_panel ? &judge->power.ramp : &judge->inverter.ramp;
	enum rule rule = is_panel ? RULE_SUPPLY_RISE : RULE_INVERTER_RISE;

	if (event->level == LEVEL_UNKNOWN && !event->at_border)
		verdict_doubt(judge->verdict, RULE_BIT(rule) | is_panel << RULE_OFF_TIME,
			      judge->now, event->signal, cause_texts[event->cause]);
	if (event->level == LEVEL_LOW && !ramp->cut)
		overdue(judge, rule, ramp->start, "and it never became good");
	ramp->start = event->level == LEVEL_HIGH && is_low(judge, event->signal) ? judge->now :
										   NO_EDGE;
	ramp->cut = event->at_border;
	if (is_panel && !event->at_border)
		power_ramp(judge, event);
}

static void judge_mode(struct judge *judge, const struct video_mode *mode)
{
	bool replaces_another = judge->has_mode;

	if (judge->has_mode && !memcmp(mode, &judge->mode, sizeof(*mode)))
		return;
	judge->has_mode = true;
	judge->mode = *mode;
	judge->edge = (struct event){ .signal = SIGNAL_LVDS, .level = LEVEL_HIGH };
	power_mode(judge, replaces_another);
	lamp_follow_gap(judge);
	lamp_check_rate(judge);
}

void judge_event(struct judge *judge, const struct event *event)
{
	struct range span = event_span(event);

	time_passes(judge, event->kind == EVENT_UNKNOWN ? exactly(span.min) : span);

	if (event->kind == EVENT_MODE)
		judge_mode(judge, &event->mode);
	else if (event->kind == EVENT_BURST)
		lamp_burst(judge, &event->burst);
	else if (event->signal == SIGNAL_SUPPLY && judge->panel->always_on)
		return;
	else if (event->kind == EVENT_LEVEL)
		judge_level(judge, event);
	else if (event->kind == EVENT_RAMP)
		judge_ramp(judge, event);
	else if (event->kind == EVENT_UNKNOWN)
		judge_unknown(judge, event);
}

void judge_end(struct judge *judge, int64_t time)
{
	time_passes(judge, exactly(time));
	if (!judge->power.ramp.cut)
		overdue(judge, RULE_SUPPLY_RISE, judge->power.ramp.start, "and still not good");
	partial_end(judge);
	power_end(judge);
	lamp_end(judge);
	inverter_fault_ends(judge);
}
