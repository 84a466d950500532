// SPDX-License-Identifier: GPL-2.0
#include "checker.h"

/* An external backlight is another device, so its PWM may run at any time. */
unsigned int power_inputs(const struct judge *judge)
{
	return OPTION_SIGNALS | SIGNAL_BIT(SIGNAL_LVDS) | SIGNAL_BIT(SIGNAL_LVDS_DRIVEN) |
	       (judge->panel->lamp ? SIGNAL_BIT(SIGNAL_PWM) : 0);
}

static enum signal first_high(const struct judge *judge, unsigned int signals)
{
	for (signals &= judge->pins.present; signals; signals &= signals - 1)
		if (is_high(judge, __builtin_ctz(signals)))
			return __builtin_ctz(signals);
	return SIGNAL_NONE;
}

/* @late is how long after the supply was good the @inputs rose; negative if it was not good. */
static void check_powered(struct judge *judge, unsigned int inputs, struct range late)
{
	enum signal input = first_high(judge, inputs);

	verdict_add(judge->verdict, (struct finding){
		.rule = RULE_UNPOWERED_INPUT,
		.status = late.min >= 0 ? STATUS_KEPT : late.max < 0 ? STATUS_BROKEN :
								       STATUS_UNCERTAIN,
		.from = judge->now,
		.to = judge->now,
		.bounds = UNBOUNDED,
		.signals = input == SIGNAL_NONE ? inputs : SIGNAL_BIT(input),
		.subject = late.min >= 0 ? NULL : signal_names[input],
		.detail = late.min >= 0 ? NULL : late.max < 0 ? "high without a good supply" :
								ORDER_UNKNOWN,
	});
}

static void input_rises(struct judge *judge, enum signal input)
{
	struct range good = judge->power.supply_good;

	if (!is_missing(judge, SIGNAL_SUPPLY))
		check_powered(judge, SIGNAL_BIT(input),
			      seen(good) ? range_between(good, judge->now) :
					   exactly(-is_low(judge, SIGNAL_SUPPLY)));
}

static void lit_without_signal(struct judge *judge)
{
	broken(judge, RULE_LVDS_TO_LIGHT, "the backlight is on without LVDS");
}

static bool may_stay_lit(const struct judge *judge)
{
	return board_allows_lit_gap(judge->board) && is_high(judge, SIGNAL_LIGHT) &&
	       !is_low(judge, SIGNAL_SUPPLY);
}

/* LVDS is valid again or the backlight is off; or, if @cut, the capture shows no more. */
static void lit_gap_ends(struct judge *judge, struct range time, bool cut)
{
	struct power_state *power = &judge->power;

	if (cut || power->lit_gap_cut)
		verdict_overdue(judge->verdict, RULE_LIT_GAP, power->lit_gap, time, "or longer");
	else
		verdict_interval(judge->verdict, RULE_LIT_GAP, power->lit_gap, time);
	power->lit_gap = NO_EDGE;
	power->lit_gap_cut = false;
}

static void forget_power_up(struct judge *judge)
{
	struct power_state *power = &judge->power;

	power->supply_good = NO_EDGE;
	power->first_light_due = false;
	power->lvds_off = NO_EDGE;
	power->option_rose = NO_EDGE;
	power->option_fell = NO_EDGE;
	power->option_moved = NO_EDGE;
	power->had_signal = is_high(judge, SIGNAL_LVDS);
	power->had_gap = false;
	power->light_due = false;
	power->options_off_due = false;
}

void power_start(struct judge *judge)
{
	struct power_state *power = &judge->power;
	enum signal input = first_high(judge, power_inputs(judge));

	forget_power_up(judge);
	power->supply_off = NO_EDGE;
	power->ramp_unknown_until = NEVER;
	power->lvds_valid = NO_EDGE;
	power->light_off = NO_EDGE;
	power->option_fell_early = NO_EDGE;
	power->lit_gap = NO_EDGE;
	power->ramp.start = NO_EDGE;

	if (is_low(judge, SIGNAL_SUPPLY) && input != SIGNAL_NONE)
		check_powered(judge, SIGNAL_BIT(input), exactly(-1));
	if (may_stay_lit(judge) && is_low(judge, SIGNAL_LVDS)) {
		power->lit_gap = judge->now;
		power->lit_gap_cut = true;
		power->had_signal = true;
	} else if (is_high(judge, SIGNAL_LIGHT) && is_low(judge, SIGNAL_LVDS)) {
		lit_without_signal(judge);
	}
}

/* A measured rail is off from 10 % to 10 %. The limit includes a declared discharge. */
void power_ramp(struct judge *judge, const struct event *event)
{
	struct power_state *power = &judge->power;

	if (event->level == LEVEL_HIGH)
		elapsed(judge, RULE_OFF_TIME, power->supply_off);
	else if (event->level == LEVEL_UNKNOWN)
		power->ramp_unknown_until = event_span(event).max;
	power->supply_off = event->level != LEVEL_LOW ? NO_EDGE :
			    range_plus(judge->now, -board_ns(judge->board, BOARD_DISCHARGE));
}

static void supply_rises(struct judge *judge)
{
	struct power_state *power = &judge->power;
	struct verdict *verdict = judge->verdict;
	struct range option_rose = power->option_rose;

	forget_power_up(judge);
	power->supply_good = usable_at(judge);
	power->light_due = is_low(judge, SIGNAL_LIGHT) && !is_low(judge, SIGNAL_WANTED);

	if (!judge->edge.is_rail)
		verdict_interval(verdict, RULE_OFF_TIME, power->supply_off,
				 range_plus(judge->now, -board_lead(judge->board, &judge->edge)));
	else if (seen(power->supply_off) && power->supply_off.min >= power->ramp_unknown_until)
		broken(judge, RULE_OFF_TIME, "the supply came back before it had fallen to 10 %");
	judge_rise(judge, RULE_SUPPLY_RISE, &power->ramp, BOARD_SUPPLY_RISE);

	/* What came up before the supply has a negative interval. */
	if (first_high(judge, OPTION_SIGNALS) != SIGNAL_NONE)
		verdict_interval(verdict, RULE_SUPPLY_TO_OPTIONS, power->supply_good, option_rose);
	if (is_high(judge, SIGNAL_LVDS))
		verdict_interval(verdict, RULE_SUPPLY_TO_LVDS, power->supply_good,
				 power->lvds_valid);
}

/* At the end of a power-up or of the capture, what has not come yet may be late already. */
static void check_awaited(struct judge *judge)
{
	struct power_state *power = &judge->power;

	if (is_low(judge, SIGNAL_LVDS) && !power->had_signal) {
		overdue(judge, RULE_SUPPLY_TO_LVDS, power->supply_good, "and still no LVDS");
		if (first_high(judge, OPTION_SIGNALS) != SIGNAL_NONE)
			overdue(judge, RULE_OPTIONS_TO_LVDS, power->option_moved,
				"and still no LVDS");
	}
	/* Without "wanted", the backlight may be off on purpose. */
	if (power->light_due && is_high(judge, SIGNAL_WANTED))
		overdue(judge, RULE_SUPPLY_TO_LIGHT, power->supply_good, "and still no backlight");
	if (power->first_light_due && is_high(judge, SIGNAL_WANTED))
		overdue(judge, RULE_LVDS_TO_LIGHT, power->lvds_valid, "and still no backlight");
}

static void supply_falls(struct judge *judge)
{
	enum signal option = first_high(judge, OPTION_SIGNALS);
	enum signal input = first_high(judge, power_inputs(judge));
	struct power_state *power = &judge->power;
	struct verdict *verdict = judge->verdict;
	struct range now = judge->now;

	check_awaited(judge);
	if (seen(power->lit_gap))
		broken(judge, RULE_LIGHT_TO_LVDS_OFF, "the supply fell with the backlight on");
	lit_gap_ends(judge, now, true);

	if (is_high(judge, SIGNAL_LVDS))
		broken(judge, RULE_LVDS_TO_SUPPLY_OFF, "the supply fell before LVDS stopped");
	else
		elapsed(judge, RULE_LVDS_TO_SUPPLY_OFF, power->lvds_off);

	if (option != SIGNAL_NONE)
		verdict_fact(verdict, RULE_OPTIONS_TO_SUPPLY_OFF, now, signal_names[option],
			     "still high when the supply fell");
	else
		elapsed(judge, RULE_OPTIONS_TO_SUPPLY_OFF, power->option_fell);

	if (judge->pins.present & power_inputs(judge))
		check_powered(judge, power_inputs(judge), exactly(-(input != SIGNAL_NONE)));

	if (power->had_signal && !power->had_gap && seen(power->supply_good))
		verdict_fact(verdict, RULE_SIGNAL_GAP, now, NULL, NULL);

	forget_power_up(judge);
	power->supply_off = now;
}

static void option_moved_under_signal(struct judge *judge, struct range time, const char *pin)
{
	if (!seen(judge->power.lvds_valid))
		verdict_fact(judge->verdict, RULE_OPTIONS_TO_LVDS, time, pin,
			     "an option pin moved while LVDS was valid");
	else
		verdict_interval(judge->verdict, RULE_OPTIONS_TO_LVDS, time,
				 judge->power.lvds_valid);
}

/*
 * A pin that falls during valid LVDS with the backlight off is either late for the
 * power-up or early for the power-down. Anything but LVDS stopping next makes it late.
 */
static void early_fall_was_late(struct judge *judge)
{
	if (seen(judge->power.option_fell_early))
		option_moved_under_signal(judge, judge->power.option_fell_early, NULL);
	judge->power.option_fell_early = NO_EDGE;
}

static void option_rises(struct judge *judge)
{
	struct power_state *power = &judge->power;

	if (!seen(power->option_rose) || judge->now.min < power->option_rose.min) {
		power->option_rose = judge->now;
		elapsed(judge, RULE_SUPPLY_TO_OPTIONS, power->supply_good);
	}
	early_fall_was_late(judge);
	if (is_high(judge, SIGNAL_LVDS))
		option_moved_under_signal(judge, judge->now, signal_names[judge->edge.signal]);
	else
		power->option_moved = range_later(power->option_moved, judge->now);
}

/* It is high, or it fell in no known order with this edge. */
static bool may_be_high(const struct judge *judge, enum signal signal)
{
	return is_high(judge, signal) || judge->changed[signal] > judge->now.min;
}

static void option_falls(struct judge *judge)
{
	enum signal pin = judge->edge.signal;
	struct power_state *power = &judge->power;
	bool may_be_first = power->options_off_due || judge->now.min < power->option_fell.min;

	if (may_be_high(judge, SIGNAL_LVDS) && may_be_high(judge, SIGNAL_LIGHT) &&
	    !(is_high(judge, SIGNAL_LVDS) && is_high(judge, SIGNAL_LIGHT)))
		verdict_doubt(judge->verdict, RULE_BIT(RULE_OPTIONS_TO_LVDS), judge->now, pin,
			      ORDER_UNKNOWN);

	power->option_fell = range_later(power->option_fell, judge->now);
	if (!is_high(judge, SIGNAL_LVDS)) {
		if (may_be_first)
			elapsed(judge, RULE_LVDS_TO_OPTIONS_OFF, power->lvds_off);
		power->options_off_due = false;
		power->option_moved = range_later(power->option_moved, judge->now);
	} else if (is_high(judge, SIGNAL_LIGHT) || judge->now.min <= power->lvds_valid.max) {
		option_moved_under_signal(judge, judge->now, signal_names[pin]);
	} else if (!seen(power->option_fell_early)) {
		power->option_fell_early = judge->now;
	}
}

static void judge_mode_limits(struct judge *judge)
{
	double hertz = mode_refresh(&judge->mode);
	const char *problem = !judge->rate_only ? limits_mode_problem(judge->panel, &judge->mode) :
			      limits_rate_problem(judge->panel, &judge->mode, hertz * 1000);
	const char *caveat = judge->rate_only ? "only the size and the rate are known" : NULL;

	verdict_add(judge->verdict, (struct finding){
		.rule = RULE_MODE_LIMITS,
		.status = problem ? STATUS_BROKEN : STATUS_KEPT,
		.from = judge->now,
		.to = judge->now,
		.measured = true,
		.value = exactly(hertz * 1e6 + 0.5),
		.bounds = UNBOUNDED,
		.subject = problem,
		.detail = problem ? "outside the panel's limits" : caveat,
	});
	judge->power.odsel_due = is_high(judge, SIGNAL_LVDS);
}

/* ODSEL may still move while the transmitter locks, so it is read once LVDS is valid. */
static void judge_odsel(struct judge *judge)
{
	struct power_state *power = &judge->power;
	struct range time = seen(power->lvds_valid) ? power->lvds_valid : judge->now;
	bool slow;

	if (!power->odsel_due || judge->now.max <= power->lvds_valid.max)
		return;
	power->odsel_due = false;

	if (limits_mode_band(judge->panel, &judge->mode) < 0 || is_missing(judge, SIGNAL_ODSEL))
		return;
	slow = mode_refresh(&judge->mode) < judge->panel->odsel_below_hz;
	if (range_error(time) && judge->changed[SIGNAL_ODSEL] > time.min)
		verdict_doubt(judge->verdict, RULE_BIT(RULE_ODSEL_BAND), time, SIGNAL_ODSEL,
			      ORDER_UNKNOWN);
	else
		verdict_fact(judge->verdict, RULE_ODSEL_BAND, time, signal_names[SIGNAL_ODSEL],
			     is_high(judge, SIGNAL_ODSEL) == slow ? NULL :
			     slow ? "low in the 50 Hz band" : "high in the 60 Hz band");
}

void power_time_passes(struct judge *judge)
{
	struct power_state *power = &judge->power;

	if (seen(power->lit_gap) && seen(power->lvds_valid) &&
	    judge->now.max >= power->lvds_valid.max)
		lit_gap_ends(judge, power->lvds_valid, false);
	judge_odsel(judge);
}

static void judge_gap(struct judge *judge)
{
	struct range off = judge->power.lvds_off;
	const char *problem = NULL;

	if (!judge->panel->signal_gap_allowed)
		problem = "LVDS returned, but this panel needs a power cycle";
	else if (!judge->board->value[BOARD_LVDS_BIASED])
		problem = "LVDS returned, but the board does not declare lvds-biased";

	judge->power.had_gap = true;
	if (!seen(judge->power.lit_gap))
		verdict_state(judge->verdict, RULE_SIGNAL_GAP,
			      problem ? STATUS_BROKEN : STATUS_KEPT, seen(off) ? off : judge->now,
			      judge->now, NULL, problem);
}

static void signal_starts(struct judge *judge)
{
	struct power_state *power = &judge->power;

	power->lvds_valid = usable_at(judge);
	verdict_interval(judge->verdict, RULE_OPTIONS_TO_LVDS, power->option_moved,
			 power->lvds_valid);
	if (!power->had_signal)
		verdict_interval(judge->verdict, RULE_SUPPLY_TO_LVDS, power->supply_good,
				 power->lvds_valid);
	else if (is_high(judge, SIGNAL_SUPPLY))
		judge_gap(judge);
	if (judge->has_mode)
		judge_mode_limits(judge);

	power->had_signal = true;
	power->first_light_due = is_low(judge, SIGNAL_LIGHT) && !is_low(judge, SIGNAL_WANTED);
	power->lvds_off = NO_EDGE;
	power->option_moved = NO_EDGE;
	power->options_off_due = false;
}

/* The rule's maximum applies only if this edge was @due. */
static void elapsed_if_due(struct judge *judge, enum rule rule, struct range from, bool due)
{
	verdict_within(judge->verdict, rule, from, judge->now,
		       due ? limits_of(judge, rule).max : NO_MAX, NULL);
}

/* A new mode counts as a stop and a start. */
static void signal_stops(struct judge *judge)
{
	struct power_state *power = &judge->power;
	struct verdict *verdict = judge->verdict;

	/* A signal that stops again before it was valid leaves the gap running. */
	if (may_stay_lit(judge))
		power->lit_gap = seen(power->lit_gap) ? power->lit_gap : judge->now;
	else if (is_high(judge, SIGNAL_LIGHT))
		broken(judge, RULE_LIGHT_TO_LVDS_OFF, is_high(judge, SIGNAL_LVDS) ?
		       "the mode changed with the backlight on" :
		       "LVDS stopped with the backlight on");
	else
		elapsed_if_due(judge, RULE_LIGHT_TO_LVDS_OFF, power->light_off,
			       power->lvds_off_due);
	verdict_interval(verdict, RULE_LVDS_TO_OPTIONS_OFF, judge->now, power->option_fell_early);

	power->had_signal = true;
	power->first_light_due = false;
	power->lvds_valid = NO_EDGE;
	power->lvds_off = judge->now;
	power->light_off = NO_EDGE;
	power->option_fell_early = NO_EDGE;
	power->options_off_due = true;
	power->odsel_due = false;
}

void power_mode(struct judge *judge, bool replaces_another)
{
	if (is_high(judge, SIGNAL_LVDS) && replaces_another) {
		early_fall_was_late(judge);
		signal_stops(judge);
		signal_starts(judge);
	} else if (!is_low(judge, SIGNAL_LVDS)) {
		judge_mode_limits(judge);
	}
}

/* A maximum applies only to the first switch-on, and only if light was wanted all along. */
static void no_light_due(struct judge *judge)
{
	judge->power.light_due = false;
	judge->power.first_light_due = false;
	judge->power.lvds_off_due = false;
}

static void light_rises(struct judge *judge)
{
	struct power_state *power = &judge->power;

	early_fall_was_late(judge);
	if (is_low(judge, SIGNAL_LVDS))
		lit_without_signal(judge);
	else
		elapsed_if_due(judge, RULE_LVDS_TO_LIGHT, power->lvds_valid,
			       power->first_light_due);
	if (power->light_due)
		elapsed(judge, RULE_SUPPLY_TO_LIGHT, power->supply_good);
	no_light_due(judge);
}

static void light_falls(struct judge *judge)
{
	judge->power.light_off = judge->now;
	judge->power.lvds_off_due = !is_low(judge, SIGNAL_WANTED);
	lit_gap_ends(judge, judge->now, false);
}

void power_edge(struct judge *judge, enum signal signal)
{
	/* For a fall, and for a rise. */
	static void (*const handlers[SIGNAL_COUNT][2])(struct judge *judge) = {
		[SIGNAL_WANTED] = { no_light_due },
		[SIGNAL_SUPPLY] = { supply_falls, supply_rises },
		[SIGNAL_LVDS_SELECT ... SIGNAL_OPTION7] = { option_falls, option_rises },
		[SIGNAL_LVDS] = { signal_stops, signal_starts },
		[SIGNAL_LIGHT] = { light_falls, light_rises },
	};

	if (is_high(judge, signal) && SIGNAL_BIT(signal) & power_inputs(judge))
		input_rises(judge, signal);
	if (handlers[signal][is_high(judge, signal)])
		handlers[signal][is_high(judge, signal)](judge);
}

void power_end(struct judge *judge)
{
	bool any_option = first_high(judge, OPTION_SIGNALS) != SIGNAL_NONE;
	struct power_state *power = &judge->power;

	early_fall_was_late(judge);
	lit_gap_ends(judge, judge->now, true);
	if (any_option && power->options_off_due)
		overdue(judge, RULE_LVDS_TO_OPTIONS_OFF, power->lvds_off,
			"and an option pin is still high");
	if (!is_high(judge, SIGNAL_SUPPLY))
		return;
	check_awaited(judge);
	overdue(judge, RULE_LVDS_TO_SUPPLY_OFF, power->lvds_off, "and the supply is still on");
	if (!any_option && seen(power->lvds_off))
		overdue(judge, RULE_OPTIONS_TO_SUPPLY_OFF, power->option_fell,
			"and the supply is still on");
}
