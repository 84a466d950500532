/* SPDX-License-Identifier: GPL-2.0 */

#ifndef LVDS_TV_TIMELINE_H
#define LVDS_TV_TIMELINE_H

#include <linux/spinlock.h>

#include <drm/lvds_tv_delay.h>

#include "../desc.h"

struct device;

enum lvds_tv_edge {
	LVDS_TV_SUPPLY_ON,
	LVDS_TV_OPTIONS_ON,
	LVDS_TV_LVDS_ON,
	LVDS_TV_LIGHT_ON,
	LVDS_TV_LIGHT_OFF,
	LVDS_TV_LVDS_OFF,
	LVDS_TV_OPTIONS_OFF,
	LVDS_TV_SUPPLY_OFF,
	LVDS_TV_NUM_EDGES
};

/**
 * struct lvds_tv_timeline - When each edge of the power sequence last came
 * @limits_us: the descriptor's delays, with the board's discharge time added
 * @lock: protects the fields below
 * @latest: by when each edge had come, from ktime_get_raw(); 0 for never
 * @earliest: when it may have come, which is what counts for a maximum
 * @measured: each interval's last length; negative if there was none
 * @time_asleep: the system's total when the supply last went off
 * @slept: the system has been suspended since then
 */
struct lvds_tv_timeline {
	struct lvds_tv_range limits_us[LVDS_TV_NUM_INTERVALS];
	spinlock_t lock;	/* the backlight and the regulator mark edges too */
	ktime_t latest[LVDS_TV_NUM_EDGES];
	ktime_t earliest[LVDS_TV_NUM_EDGES];
	ktime_t measured[LVDS_TV_NUM_INTERVALS];
	ktime_t time_asleep;
	bool slept;
};

void lvds_tv_timeline_init(struct lvds_tv_timeline *timeline, const struct lvds_tv_desc *desc,
			   u32 discharge_ms);
void lvds_tv_timeline_resume(struct lvds_tv_timeline *timeline);

void lvds_tv_timeline_mark(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge,
			   ktime_t earliest, ktime_t latest);
void lvds_tv_timeline_mark_now(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge);
void lvds_tv_timeline_step(struct lvds_tv_timeline *timeline, struct device *dev,
			   enum lvds_tv_edge edge);

ktime_t lvds_tv_timeline_deadline(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge);
void lvds_tv_timeline_wait(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge);
ktime_t lvds_tv_timeline_overrun(struct lvds_tv_timeline *timeline,
				 enum lvds_tv_interval interval, ktime_t now);
void lvds_tv_timeline_check(struct lvds_tv_timeline *timeline, struct device *dev,
			    enum lvds_tv_edge edge);

ktime_t lvds_tv_timeline_measured(struct lvds_tv_timeline *timeline,
				  enum lvds_tv_interval interval);
const char *lvds_tv_interval_name(enum lvds_tv_interval interval);

#endif
