// SPDX-License-Identifier: GPL-2.0
#include "checker.h"

static bool is_faulty(const struct judge *judge)
{
	return is_high(judge, SIGNAL_INVERTER_STATUS) && is_high(judge, SIGNAL_LIGHT);
}

void inverter_start(struct judge *judge)
{
	judge->inverter = (struct inverter_state){
		.supply_good = NO_EDGE,
		.light_off = NO_EDGE,
		.fault_since = is_faulty(judge) ? judge->now : NO_EDGE,
		.fault_cut = true,
		.brief_from = NO_EDGE,
		.ramp.start = NO_EDGE,
	};
	if (is_high(judge, SIGNAL_LIGHT) && is_low(judge, SIGNAL_INVERTER_SUPPLY))
		broken(judge, RULE_INVERTER_TO_LIGHT, "ON is high, and the inverter has no supply");
}

static void supply_rises(struct judge *judge)
{
	struct range good = usable_at(judge), pwm_start = judge->lamp.pwm_start;
	struct inverter_state *inverter = &judge->inverter;

	inverter->supply_good = good;
	inverter->light_off = NO_EDGE;
	inverter->light_due = true;

	judge_rise(judge, RULE_INVERTER_RISE, &inverter->ramp, BOARD_INVERTER_RISE);
	if (!is_high(judge, SIGNAL_PWM))
		return;
	if (seen(pwm_start) && pwm_start.min < good.max)
		verdict_interval(judge->verdict, RULE_INVERTER_PWM_START, good, pwm_start);
	else
		broken(judge, RULE_INVERTER_PWM_START, "the PWM ran before its supply was on");
}

static void supply_falls(struct judge *judge)
{
	if (is_high(judge, SIGNAL_LIGHT))
		broken(judge, RULE_LIGHT_TO_INVERTER_OFF, "its supply fell with the backlight on");
	else
		elapsed(judge, RULE_LIGHT_TO_INVERTER_OFF, judge->inverter.light_off);
	judge->inverter.supply_good = NO_EDGE;
}

static void light_rises(struct judge *judge)
{
	struct inverter_state *inverter = &judge->inverter;

	if (is_low(judge, SIGNAL_INVERTER_SUPPLY))
		broken(judge, RULE_INVERTER_TO_LIGHT, "ON rose before the inverter had its supply");
	else if (inverter->light_due)
		elapsed(judge, RULE_INVERTER_TO_LIGHT, inverter->supply_good);
	inverter->light_due = false;

	verdict_interval(judge->verdict, RULE_FAULT_RESTART, inverter->brief_from,
			 inverter->brief_to);
	inverter->brief_from = NO_EDGE;

	if (is_low(judge, SIGNAL_PWM) && judge->pins.pwm.period)
		broken(judge, RULE_INVERTER_PWM_START, "ON rose before the PWM started");
}

/*
 * Only dropping ON answers a fault. One that clears by itself can only have
 * been too long. An early drop may be a mere switch-off, so it counts only if
 * ON returns and the backlight was wanted throughout.
 */
void inverter_fault_ends(struct judge *judge)
{
	int64_t shortest = limits_of(judge, RULE_FAULT_RESTART).min;
	struct inverter_state *inverter = &judge->inverter;
	struct range since = inverter->fault_since;

	if (!seen(since))
		return;
	inverter->fault_since = NO_EDGE;

	if (!is_low(judge, SIGNAL_LIGHT) || inverter->fault_cut) {
		overdue(judge, RULE_FAULT_RESTART, since, "with ON still high");
	} else if (range_between(since, judge->now).max >= shortest) {
		elapsed(judge, RULE_FAULT_RESTART, since);
	} else {
		inverter->brief_from = since;
		inverter->brief_to = judge->now;
	}
}

void inverter_edge(struct judge *judge, enum signal signal)
{
	struct inverter_state *inverter = &judge->inverter;
	bool rises = is_high(judge, signal);

	if (signal == SIGNAL_INVERTER_SUPPLY && rises)
		supply_rises(judge);
	else if (signal == SIGNAL_INVERTER_SUPPLY)
		supply_falls(judge);
	else if (signal == SIGNAL_PWM && rises && is_low(judge, SIGNAL_LIGHT))
		elapsed(judge, RULE_INVERTER_PWM_START, inverter->supply_good);
	else if (signal == SIGNAL_LIGHT && rises)
		light_rises(judge);
	else if (signal == SIGNAL_LIGHT)
		inverter->light_off = judge->now;

	if (!is_faulty(judge)) {
		inverter_fault_ends(judge);
	} else if (!seen(inverter->fault_since)) {
		inverter->fault_since = judge->now;
		inverter->fault_cut = false;
	}
	if (!is_high(judge, SIGNAL_WANTED) || !is_high(judge, SIGNAL_LVDS))
		inverter->brief_from = NO_EDGE;
}
