/* SPDX-License-Identifier: GPL-2.0 */
/* Every edge that the drivers move, and the intervals between them. */

#ifndef LVDS_TV_SCHEDULE_H
#define LVDS_TV_SCHEDULE_H

#include <linux/spinlock.h>

#include <drm/lvds_tv_delay.h>

#include "../desc.h"

struct device;

/* LIGHT is the backlight's enable pin. Edges that are due together go out in this order. */
enum lvds_tv_edge {
	LVDS_TV_FAULT_OFF,	/* the backlight went off for a fault, and is to restart */
	LVDS_TV_SUPPLY_ON,
	LVDS_TV_OPTIONS_ON,
	LVDS_TV_RESET_END,
	LVDS_TV_LVDS_ON,
	LVDS_TV_BL_SUPPLY_ON,
	LVDS_TV_PWM_ON,
	LVDS_TV_LIGHT_ON,
	LVDS_TV_STRIKE_END,

	LVDS_TV_LIGHT_OFF,	/* the power-down sequence starts here */
	LVDS_TV_LVDS_OFF,
	LVDS_TV_PWM_OFF,
	LVDS_TV_OPTIONS_OFF,
	LVDS_TV_BL_SUPPLY_OFF,
	LVDS_TV_SUPPLY_OFF,
	LVDS_TV_NUM_EDGES
};

/* The rows of the schedule that follow those of &enum lvds_tv_interval. */
enum {
	LVDS_TV_RESET_PULSE = LVDS_TV_NUM_INTERVALS,
	LVDS_TV_BL_SUPPLY_TO_LIGHT,
	LVDS_TV_PWM_TO_LIGHT,
	LVDS_TV_STRIKE,
	LVDS_TV_RESTART,
	LVDS_TV_LIGHT_TO_PWM_OFF,
	LVDS_TV_LIGHT_TO_BL_SUPPLY_OFF,

	/* These have no length, and only set the order. */
	LVDS_TV_RESET_TO_LVDS,
	LVDS_TV_LVDS_TO_PWM,
	LVDS_TV_BL_SUPPLY_TO_PWM,
	LVDS_TV_LVDS_TO_OPTIONS_OFF,
	LVDS_TV_PWM_TO_BL_SUPPLY_OFF,
	LVDS_TV_PWM_TO_SUPPLY_OFF,

	/* These are used only where the backlight's rail and the panel's share a regulator. */
	LVDS_TV_BL_SUPPLY_TO_SUPPLY,
	LVDS_TV_SUPPLY_TO_BL_SUPPLY,
	LVDS_TV_LVDS_TO_BL_SUPPLY,
	LVDS_TV_BL_SUPPLY_TO_SUPPLY_OFF,
	LVDS_TV_BL_OFF_TIME,
	LVDS_TV_NUM_ROWS
};

/**
 * struct lvds_tv_row - An interval. A minimum ends as @to begins, and a maximum once it is done
 * @from: its first edge
 * @to: its second
 * @name: what debugfs, the log and "lvds-tv check" call it; NULL if it only sets the order
 * @property: what sets it in a device tree; NULL if nothing does
 */
struct lvds_tv_row {
	enum lvds_tv_edge from;
	enum lvds_tv_edge to;
	const char *name;
	const char *property;
};

/**
 * struct lvds_tv_schedule - The limits of one panel on its board, and when each edge last came
 * @dev: the panel
 * @used: a bit for each row that applies
 * @limits_us: each row's limits; a maximum of 0 means none
 * @takes_us: how long an edge takes from its start until it is done. For the panel's supply,
 *	only the difference counts: the rail may be good that long before we hear of it
 * @conflicts: a bit for each row whose maximum cannot be met
 * @hold: how long after one edge another must be held back, so that a maximum is met
 * @held: for each edge, a bit for each other edge that has such a time in @hold
 * @lock: protects the fields below
 * @latest: by when each edge had come, from ktime_get_raw(); 0 for never
 * @earliest: when it may have come, which is what counts for a maximum
 * @open: a bit for each row whose first edge has come, and whose second is due
 * @measured: each row's last length; negative if there was none
 * @time_asleep: the system's total when the supply last went off
 * @slept: the system has been suspended since then
 */
struct lvds_tv_schedule {
	struct device *dev;
	u32 used;
	struct lvds_tv_range limits_us[LVDS_TV_NUM_ROWS];
	struct lvds_tv_range takes_us[LVDS_TV_NUM_EDGES];
	u32 conflicts;
	ktime_t hold[LVDS_TV_NUM_EDGES][LVDS_TV_NUM_EDGES];
	u32 held[LVDS_TV_NUM_EDGES];

	spinlock_t lock;	/* the backlight and the regulator mark edges too */
	ktime_t latest[LVDS_TV_NUM_EDGES];
	ktime_t earliest[LVDS_TV_NUM_EDGES];
	u32 open;
	ktime_t measured[LVDS_TV_NUM_ROWS];
	ktime_t time_asleep;
	bool slept;
};

static inline bool lvds_tv_schedule_uses(const struct lvds_tv_schedule *schedule, unsigned int row)
{
	return schedule->used & BIT(row);
}

/* schedule.c */
extern const struct lvds_tv_row lvds_tv_rows[LVDS_TV_NUM_ROWS];

void lvds_tv_schedule_init(struct lvds_tv_schedule *schedule, struct device *dev,
			   const struct lvds_tv_desc *desc,
			   const struct lvds_tv_backlight_desc *backlight, u32 discharge_ms);
void lvds_tv_schedule_resume(struct lvds_tv_schedule *schedule);

void lvds_tv_schedule_mark(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge,
			   ktime_t earliest, ktime_t latest);
void lvds_tv_schedule_step(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge);
void lvds_tv_schedule_waive(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge);
ktime_t lvds_tv_schedule_overrun(struct lvds_tv_schedule *schedule, unsigned int row, ktime_t now);
ktime_t lvds_tv_schedule_measured(struct lvds_tv_schedule *schedule, unsigned int row);

ktime_t lvds_tv_schedule_minimum(struct lvds_tv_schedule *schedule, unsigned int row);
ktime_t lvds_tv_schedule_deadline(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge);
void lvds_tv_schedule_wait(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge);
enum lvds_tv_edge lvds_tv_schedule_next(struct lvds_tv_schedule *schedule, u32 pending);

/* plan.c */
void lvds_tv_schedule_plan(struct lvds_tv_schedule *schedule);

#endif
