/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Applies the rules to events as they pass. A time of NEVER is an edge that
 * the capture does not hold, and no interval is judged from it.
 */
#ifndef LVDS_TV_CHECK_JUDGE_H
#define LVDS_TV_CHECK_JUDGE_H

#include "verdict.h"

/* Of the present power-up, unless said otherwise. */
struct power_state {
	int64_t supply_good;
	int64_t supply_off;	/* the end of the last power-up */
	int64_t lvds_valid, lvds_off;
	int64_t light_off;	/* since LVDS last started */
	int64_t option_rose, option_fell;
	int64_t option_moved;	/* since LVDS last stopped */
	int64_t option_fell_early;	/* under valid LVDS, and not yet judged */
	bool had_signal, had_gap;
	bool light_due, options_off_due, odsel_due;
};

enum lamp_phase { LAMP_DARK, LAMP_NORMAL, LAMP_DEEP, LAMP_UNKNOWN };

struct lamp_state {
	enum lamp_phase phase;
	int64_t phase_since;
	bool phase_cut;		/* it began before @phase_since */
	int64_t struck, light_off;
	bool holding;
	int64_t warmed;		/* time at normal duty since the strike */
	int64_t stretch_end;	/* of the last deep stretch */
	int64_t rest_due, rested;
	bool rest_cut;		/* more than @rest_due may be due */
};

struct inverter_state {
	int64_t supply_good, pwm_start, light_off;
	bool light_due;
	int64_t fault_since;
	bool fault_cut;
	int64_t brief_from, brief_to;	/* a short fault that ON has dropped after */
};

struct judge {
	const struct panel_limits *panel;
	const struct board *board;
	struct verdict *verdict;
	int64_t now;
	struct pins pins;
	bool has_mode;
	struct video_mode mode;
	struct power_state power;
	struct lamp_state lamp;
	struct inverter_state inverter;
};

void judge_start(struct judge *judge, struct verdict *verdict, const struct board *board,
		 const struct pins *pins, int64_t time);
void judge_event(struct judge *judge, const struct event *event);
void judge_end(struct judge *judge, int64_t time);

static inline bool is_high(const struct judge *judge, enum signal signal)
{
	return judge->pins.level[signal] == LEVEL_HIGH;
}

static inline bool is_low(const struct judge *judge, enum signal signal)
{
	return judge->pins.level[signal] == LEVEL_LOW;
}

/* The three groups of rules. When one is called, @judge already shows the change. */
void power_start(struct judge *judge);
void power_time_passes(struct judge *judge);
void power_edge(struct judge *judge, enum signal signal);
void power_mode(struct judge *judge, bool replaces_another);
void power_end(struct judge *judge);

void lamp_start(struct judge *judge);
void lamp_light_edge(struct judge *judge);
void lamp_pwm(struct judge *judge);
void lamp_mode(struct judge *judge);
void lamp_burst(struct judge *judge, const struct burst *burst);
void lamp_end(struct judge *judge);

void inverter_start(struct judge *judge);
void inverter_edge(struct judge *judge, enum signal signal);
void inverter_end(struct judge *judge);

#endif
