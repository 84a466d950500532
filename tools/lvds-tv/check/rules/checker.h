/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Applies the rules to events as they pass. Each group of rules has its own file and state.
 * When a group is called, the pins already show the change. An edge is a span of time.
 */
#ifndef LVDS_TV_CHECK_RULES_CHECKER_H
#define LVDS_TV_CHECK_RULES_CHECKER_H

#include "verdict.h"

/* Of a rail that is measured in volts. */
struct ramp {
	struct range start;	/* when it passed 10 %, if it is not good yet */
	bool cut;		/* it did so before the capture */
};

/* Of the present power-up, unless said otherwise. */
struct power_state {
	int64_t ramp_unknown_until;	/* the rail may have been below 10 % until then */
	struct range supply_good;
	struct range supply_off;	/* the end of the last power-up */
	struct range lvds_valid, lvds_off;
	struct range light_off;		/* since LVDS last started */
	struct range option_rose, option_fell;
	struct range option_moved;	/* since LVDS last stopped */
	struct range option_fell_early;	/* during valid LVDS, and not checked yet */
	struct range lit_gap;		/* when LVDS stopped with the backlight on, where it may */
	bool lit_gap_cut;
	bool had_signal, had_gap;
	bool first_light_due;		/* since LVDS last started */
	bool lvds_off_due;		/* the backlight went off while it was still wanted */
	bool light_due, options_off_due, odsel_due;
	struct ramp ramp;
};

enum lamp_phase { LAMP_OFF, LAMP_NORMAL, LAMP_DEEP, LAMP_UNKNOWN };

struct lamp_state {
	struct lamp_limits limits;	/* all 0 on a panel that has none of these rules */
	enum lamp_phase phase;
	struct range phase_since;
	bool phase_cut;			/* it began before @phase_since */
	struct range struck, light_off;
	struct range pwm_start;
	bool stop_due;			/* the PWM stopped at this very instant */
	bool holding, hold_uncertain;
	bool rate_due;			/* the burst rate has not been checked since a lit gap */
	int64_t rate_deadline;
	int64_t duty_set;		/* the end of the last change of duty */
	struct range warmed;		/* time at normal duty since the strike */
	struct range deep_end;		/* of the last period of deep dimming */
	struct range rest_due, rested;
	bool rest_cut;			/* more than @rest_due may be due */
};

struct inverter_state {
	struct range supply_good, light_off;
	bool light_due;
	struct range fault_since;
	bool fault_cut;
	struct range brief_from, brief_to;	/* a short fault after which ON dropped */
	struct ramp ramp;
};

/* Each is a time by which the supply was on, until LVDS or the backlight comes. */
struct partial_state {
	struct range no_lvds_since, no_light_since;
};

struct judge {
	const struct panel_limits *panel;
	const struct board *board;
	struct verdict *verdict;
	struct range now;
	struct pins pins;
	struct event edge;		/* the latest */
	int64_t changed[SIGNAL_COUNT];	/* the end of each signal's last edge */
	unsigned int since_supply;	/* SIGNAL_BITs with an edge since the supply's last */
	bool has_mode;
	bool rate_only;		/* of the mode, only the size and the refresh rate are known */
	struct video_mode mode;
	struct power_state power;
	struct partial_state partial;
	struct lamp_state lamp;
	struct inverter_state inverter;
};

static inline bool is_high(const struct judge *judge, enum signal signal)
{
	return judge->pins.level[signal] == LEVEL_HIGH;
}

static inline bool is_missing(const struct judge *judge, enum signal signal)
{
	return judge->pins.level[signal] == LEVEL_UNKNOWN;
}

static inline bool is_low(const struct judge *judge, enum signal signal)
{
	return judge->pins.level[signal] == LEVEL_LOW;
}

static inline struct range limits_of(const struct judge *judge, enum rule rule)
{
	return judge->verdict->tallies[rule].bounds;
}

/* When the signal that has just risen is good or valid. */
static inline struct range usable_at(const struct judge *judge)
{
	return range_plus(judge->now, board_lag(judge->board, &judge->edge));
}

static inline void broken(struct judge *judge, enum rule rule, const char *problem)
{
	verdict_fact(judge->verdict, rule, judge->now, NULL, problem);
}

/* Checks the time from @from until now. */
static inline void elapsed(struct judge *judge, enum rule rule, struct range from)
{
	verdict_interval(judge->verdict, rule, from, judge->now);
}

static inline void overdue(struct judge *judge, enum rule rule, struct range from, const char *why)
{
	verdict_overdue(judge->verdict, rule, from, judge->now, why);
}

/* checker.c */
void judge_start(struct judge *judge, struct verdict *verdict, const struct board *board,
		 const struct pins *pins, int64_t time);
void judge_event(struct judge *judge, const struct event *event);
void judge_end(struct judge *judge, int64_t time);
void judge_rise(struct judge *judge, enum rule rule, struct ramp *ramp, enum board_key declared);

/* power.c: the supply, the option pins, LVDS and its mode, the backlight's enable */
unsigned int power_inputs(const struct judge *judge);
void power_start(struct judge *judge);
void power_time_passes(struct judge *judge);
void power_ramp(struct judge *judge, const struct event *event);
void power_edge(struct judge *judge, enum signal signal);
void power_mode(struct judge *judge, bool replaces_another);
void power_end(struct judge *judge);

/* partial.c: what is broken whatever a missing channel did. Called before power.c. */
void partial_start(struct judge *judge);
void partial_edge(struct judge *judge, enum signal signal);
void partial_end(struct judge *judge);

/* backlight.c: the strike, the duty, the burst rate and deep dimming */
void lamp_start(struct judge *judge);
void lamp_time_passes(struct judge *judge);
void lamp_pwm(struct judge *judge);
void lamp_follow_gap(struct judge *judge);
void lamp_level(struct judge *judge, enum signal signal, bool is_edge);
void lamp_check_rate(struct judge *judge);
void lamp_burst(struct judge *judge, const struct burst *burst);
void lamp_end(struct judge *judge);

/* inverter.c: the backlight's supply and its fault pin */
void inverter_start(struct judge *judge);
void inverter_edge(struct judge *judge, enum signal signal);
void inverter_fault_ends(struct judge *judge);

#endif
