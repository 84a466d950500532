// SPDX-License-Identifier: GPL-2.0
#include "checker.h"

/* Tight enough to tell 59.94 Hz from 60, which are 1000 ppm apart. */
#define PROGRAMMED_RATE_TOLERANCE (20 / 1e6)
/* In a shorter period, the rounding to a nanosecond counts too. */
#define SHORT_PERIOD_NS (100 * NS_PER_US)
/* An analyser has a crystal of its own. */
#define SAMPLED_RATE_TOLERANCE (200 / 1e6)

#define ODD_CYCLE_ERRORS 4

/* After a lit gap, the PWM has this long to follow the new mode. */
#define RETUNE_NS (2 * NS_PER_MS)

/* @side is 1 for the highest duty that the pin may have, and -1 for the lowest. */
static bool duty_below(const struct pwm *pwm, int side, uint32_t percent, uint32_t rounding_ns)
{
	return (pwm->high + (int64_t)side * pwm->error + rounding_ns) * 100 <
	       (int64_t)pwm->period * percent;
}

/* The top duty is seldom a whole number of nanoseconds, and may not be rounded up. */
static bool below_top(const struct judge *judge, int side)
{
	return !judge->pins.pwm.high ||
	       duty_below(&judge->pins.pwm, side, judge->lamp.limits.duty_percent.max, 1);
}

static enum lamp_phase present_phase(struct judge *judge)
{
	const struct lamp_limits *limits = &judge->lamp.limits;

	if (is_low(judge, SIGNAL_LIGHT))
		return LAMP_OFF;
	if (!is_high(judge, SIGNAL_LIGHT) || !judge->pins.pwm.period)
		return LAMP_UNKNOWN;
	if (!limits->deep_rest_factor ||
	    !duty_below(&judge->pins.pwm, -1, limits->duty_percent.min, 0))
		return LAMP_NORMAL;
	if (duty_below(&judge->pins.pwm, 1, limits->duty_percent.min, 0))
		return LAMP_DEEP;
	verdict_doubt(judge->verdict, DEEP_RULES, judge->now, SIGNAL_PWM,
		      "the duty may be on either side of the deep-dimming limit; sample faster");
	return LAMP_UNKNOWN;
}

static void add_measured(struct judge *judge, enum rule rule, struct range from,
			 struct range value, struct range bounds)
{
	verdict_add(judge->verdict, (struct finding){
		.rule = rule, .status = STATUS_KEPT, .from = from, .to = judge->now,
		.measured = true, .value = value, .bounds = bounds,
	});
}

/* Rounded up, so that one nanosecond over the top is over it. */
static int64_t duty_ppm(const struct pwm *pwm, int side)
{
	int64_t high = smaller(larger(pwm->high + (int64_t)side * pwm->error, 0), pwm->period);

	return (high * PPM_FULL + pwm->period - 1) / pwm->period;
}

/* In uHz. @error is a part of the rate. */
static struct range rate_range(double hertz, double error)
{
	return (struct range){ hertz * 1e6 * (1 - error) + 0.5, hertz * 1e6 * (1 + error) + 0.5 };
}

static void check_rate(struct judge *judge, double hertz, double error, double tolerance)
{
	uint32_t multiple = judge->has_mode ? limits_burst_multiple(judge->panel, &judge->mode) : 0;
	struct finding finding = {
		.rule = RULE_BURST_RATE,
		.from = judge->now,
		.to = judge->now,
		.measured = true,
		.value = rate_range(hertz, error),
		.bounds = limits_of(judge, RULE_BURST_RATE),
	};
	struct range *bounds = &finding.bounds;

	if (multiple || bounds->min == bounds->max) {
		double target = multiple ? multiple * mode_refresh(&judge->mode) * 1e6 :
					   bounds->min;

		*bounds = (struct range){ target * (1 - tolerance), target * (1 + tolerance) };
		finding.status = STATUS_KEPT;
	}
	/* A cycle that reprogramming cut by a few samples shifts the mean, but is no wrong rate. */
	if (finding.value.max < bounds->min || finding.value.min > bounds->max)
		finding.value = rate_range(hertz, ODD_CYCLE_ERRORS * error);

	if (finding.status != STATUS_KEPT && (finding.value.max < bounds->min * (1 - tolerance) ||
					      finding.value.min > bounds->max * (1 + tolerance)))
		finding.status = STATUS_BROKEN;
	else if (finding.status != STATUS_KEPT)
		finding.detail = judge->has_mode ? "in range, but no multiple of this mode is" :
						   "in range, but the mode is unknown; give --mode";
	verdict_add(judge->verdict, finding);
}

/* A steady level has no rate, and a sampled one is checked over many cycles instead. */
void lamp_check_rate(struct judge *judge)
{
	const struct pwm *pwm = &judge->pins.pwm;

	if (is_high(judge, SIGNAL_LIGHT) && pwm->high && pwm->high < pwm->period && !pwm->error &&
	    !judge->lamp.rate_due)
		check_rate(judge, 1e9 / pwm->period, 0, PROGRAMMED_RATE_TOLERANCE +
			   (pwm->period < SHORT_PERIOD_NS ? 1.0 / pwm->period : 0));
}

void lamp_follow_gap(struct judge *judge)
{
	struct range valid = judge->power.lvds_valid;

	if (!seen(judge->power.lit_gap))
		return;
	judge->lamp.rate_due = true;
	judge->lamp.rate_deadline = seen(valid) ? valid.max + RETUNE_NS : INT64_MAX;
}

void lamp_time_passes(struct judge *judge)
{
	if (judge->lamp.rate_due && judge->now.max > judge->lamp.rate_deadline) {
		judge->lamp.rate_due = false;
		lamp_check_rate(judge);
	}
}

/* The first or the last cycle may belong to another rate, which adds to the error. */
void lamp_burst(struct judge *judge, const struct burst *burst)
{
	double length = judge->now.max - burst->since, error = 1.5 * burst->error;

	if ((is_high(judge, SIGNAL_LIGHT) || judge->lamp.light_off.max > burst->since) &&
	    length > 2 * error)
		check_rate(judge, burst->cycles * 1e9 / length, error / (length - error),
			   SAMPLED_RATE_TOLERANCE);
}

static void deep_dimming_begins(struct judge *judge)
{
	struct lamp_state *lamp = &judge->lamp;
	struct range rested = lamp->rested;

	if (seen(lamp->struck))
		add_measured(judge, RULE_DEEP_WARM_UP, lamp->struck, lamp->warmed,
			     limits_of(judge, RULE_DEEP_WARM_UP));
	/* What is uncertain in the limit counts for the measurement. */
	rested.max += lamp->rest_due.max - lamp->rest_due.min;
	if (seen(lamp->deep_end) && (!lamp->rest_cut || rested.min < lamp->rest_due.max))
		add_measured(judge, RULE_DEEP_REST, lamp->deep_end, rested,
			     (struct range){ lamp->rest_due.max, NO_MAX });
}

static void deep_dimming_ends(struct judge *judge, bool cut)
{
	int64_t factor = judge->lamp.limits.deep_rest_factor;
	struct lamp_state *lamp = &judge->lamp;
	struct range length = range_between(lamp->phase_since, judge->now);

	if (cut)
		overdue(judge, RULE_DEEP_STRETCH, lamp->phase_since, "or longer");
	else
		elapsed(judge, RULE_DEEP_STRETCH, lamp->phase_since);

	lamp->deep_end = judge->now;
	lamp->rest_due.min = smaller(larger(length.min, 0), TIME_MAX / factor) * factor;
	lamp->rest_due.max = smaller(larger(length.max, 0), TIME_MAX / factor) * factor;
	lamp->rest_cut = cut;
	lamp->rested = exactly(0);
}

static void add_time(struct range *sum, struct range time)
{
	sum->min += smaller(larger(time.min, 0), TIME_MAX - sum->min);
	sum->max += smaller(larger(time.max, 0), TIME_MAX - sum->max);
}

static void enter_phase(struct judge *judge, enum lamp_phase phase)
{
	struct lamp_state *lamp = &judge->lamp;

	if (phase == lamp->phase)
		return;

	if (lamp->phase == LAMP_NORMAL) {
		add_time(&lamp->warmed, range_between(lamp->phase_since, judge->now));
		add_time(&lamp->rested, range_between(lamp->phase_since, judge->now));
	} else if (lamp->phase == LAMP_DEEP) {
		deep_dimming_ends(judge, lamp->phase_cut || phase == LAMP_UNKNOWN);
	}

	if (phase == LAMP_DEEP) {
		deep_dimming_begins(judge);
	} else if (phase == LAMP_UNKNOWN) {
		lamp->holding = false;
		lamp->struck = NO_EDGE;
		lamp->deep_end = NO_EDGE;
	}

	lamp->phase_cut = lamp->phase == LAMP_UNKNOWN;
	lamp->phase = phase;
	lamp->phase_since = judge->now;
}

static bool held_long_enough(const struct judge *judge)
{
	return range_between(judge->lamp.struck, judge->now).min >=
	       limits_of(judge, RULE_STRIKE_HOLD).min;
}

/* Switching off during the hold is allowed, so a short hold counts only if the duty fell. */
static void hold_ends(struct judge *judge, bool duty_fell)
{
	struct lamp_state *lamp = &judge->lamp;

	if (lamp->holding && lamp->hold_uncertain && duty_fell)
		verdict_at_most(judge->verdict, RULE_STRIKE_HOLD, lamp->struck, judge->now,
				"at most");
	else if (lamp->holding && !lamp->hold_uncertain && (duty_fell || held_long_enough(judge)))
		elapsed(judge, RULE_STRIKE_HOLD, lamp->struck);
	lamp->holding = false;
}

static void doubt_hold(struct judge *judge, const char *reason)
{
	judge->lamp.hold_uncertain = true;
	verdict_doubt(judge->verdict, RULE_BIT(RULE_STRIKE_HOLD), judge->now, SIGNAL_PWM, reason);
}

void lamp_pwm(struct judge *judge)
{
	const struct pwm *pwm = &judge->pins.pwm;

	judge->lamp.stop_due = false;
	if (!is_high(judge, SIGNAL_LIGHT) || !pwm->period) {
		hold_ends(judge, false);
	} else {
		if (below_top(judge, 1))
			hold_ends(judge, true);
		else if (judge->lamp.holding && below_top(judge, -1) && held_long_enough(judge))
			hold_ends(judge, false);
		else if (judge->lamp.holding && below_top(judge, -1))
			doubt_hold(judge, "the duty may be just below the top of its range");
		add_measured(judge, RULE_DUTY_RANGE, judge->now,
			     (struct range){ duty_ppm(pwm, -1), duty_ppm(pwm, 1) },
			     limits_of(judge, RULE_DUTY_RANGE));
		lamp_check_rate(judge);
	}
	if (judge->edge.signal == SIGNAL_PWM)
		judge->lamp.duty_set = judge->now.max;
	enter_phase(judge, present_phase(judge));
}

static void light_edge(struct judge *judge)
{
	struct lamp_state *lamp = &judge->lamp;

	if (is_high(judge, SIGNAL_LIGHT)) {
		lamp->struck = judge->now;
		lamp->holding = true;
		lamp->hold_uncertain = false;
		lamp->warmed = exactly(0);
		if (lamp->duty_set > judge->now.max)
			doubt_hold(judge, ORDER_UNKNOWN);
	} else {
		lamp->light_off = judge->now;
		lamp->rate_due = false;
	}
	lamp_pwm(judge);
}

static void check_pwm_delays(struct judge *judge, enum signal signal)
{
	bool lit = is_high(judge, SIGNAL_LIGHT), stopped = is_low(judge, SIGNAL_PWM);

	if (signal == SIGNAL_LIGHT && stopped && judge->pins.pwm.period)
		broken(judge, lit ? RULE_PWM_TO_ENABLE : RULE_ENABLE_TO_PWM_OFF,
		       lit ? "the enable rose before the PWM started" :
			     "the PWM stopped before the enable fell");
	else if (signal == SIGNAL_LIGHT && lit)
		elapsed(judge, RULE_PWM_TO_ENABLE, judge->lamp.pwm_start);
	else if (signal == SIGNAL_PWM && !stopped)
		judge->lamp.pwm_start = judge->now;
	else if (signal == SIGNAL_PWM && !lit)
		elapsed(judge, RULE_ENABLE_TO_PWM_OFF, judge->lamp.light_off);
}

void lamp_level(struct judge *judge, enum signal signal, bool is_edge)
{
	if (is_edge)
		check_pwm_delays(judge, signal);
	/* With no enable pin the light goes off with the PWM, which is no duty of 0. */
	if (signal == SIGNAL_PWM && is_low(judge, signal) && !range_error(judge->now))
		judge->lamp.stop_due = true;
	else if (signal == SIGNAL_PWM)
		lamp_pwm(judge);
	else if (signal == SIGNAL_LIGHT && is_edge)
		light_edge(judge);
}

void lamp_start(struct judge *judge)
{
	judge->lamp = (struct lamp_state){
		.limits = judge->panel->lamp ? *judge->panel->lamp : (struct lamp_limits){ },
		.phase = LAMP_UNKNOWN,
		.duty_set = NEVER,
		.struck = NO_EDGE,
		.light_off = NO_EDGE,
		.pwm_start = NO_EDGE,
		.deep_end = NO_EDGE,
	};
	lamp_pwm(judge);
	lamp_follow_gap(judge);
}

void lamp_end(struct judge *judge)
{
	if (judge->lamp.stop_due)
		lamp_pwm(judge);
	hold_ends(judge, false);
	enter_phase(judge, LAMP_UNKNOWN);
}
