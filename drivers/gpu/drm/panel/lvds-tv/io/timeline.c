// SPDX-License-Identifier: GPL-2.0
/* Deadlines and measurements, from the times of past edges. */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "timeline.h"

/* An RTC counts whole seconds, so the time asleep may be overstated by this much. */
#define LVDS_TV_RTC_ERROR	NSEC_PER_SEC

static const struct {
	const char *name;
	enum lvds_tv_edge from;
	enum lvds_tv_edge to;
} lvds_tv_intervals[LVDS_TV_NUM_INTERVALS] = {
	[LVDS_TV_SUPPLY_TO_OPTIONS] = {
		"supply-to-options", LVDS_TV_SUPPLY_ON, LVDS_TV_OPTIONS_ON },
	[LVDS_TV_SUPPLY_TO_LVDS] = {
		"supply-to-lvds", LVDS_TV_SUPPLY_ON, LVDS_TV_LVDS_ON },
	[LVDS_TV_LVDS_TO_LIGHT] = {
		"lvds-to-light", LVDS_TV_LVDS_ON, LVDS_TV_LIGHT_ON },
	[LVDS_TV_SUPPLY_TO_LIGHT] = {
		"supply-to-light", LVDS_TV_SUPPLY_ON, LVDS_TV_LIGHT_ON },
	[LVDS_TV_LIGHT_TO_LVDS_OFF] = {
		"light-to-lvds-off", LVDS_TV_LIGHT_OFF, LVDS_TV_LVDS_OFF },
	[LVDS_TV_LVDS_TO_SUPPLY_OFF] = {
		"lvds-to-supply-off", LVDS_TV_LVDS_OFF, LVDS_TV_SUPPLY_OFF },
	[LVDS_TV_OPTIONS_TO_SUPPLY_OFF] = {
		"options-to-supply-off", LVDS_TV_OPTIONS_OFF, LVDS_TV_SUPPLY_OFF },
	[LVDS_TV_OFF_TIME] = {
		"off-time", LVDS_TV_SUPPLY_OFF, LVDS_TV_SUPPLY_ON },
};

const char *lvds_tv_interval_name(enum lvds_tv_interval interval)
{
	return lvds_tv_intervals[interval].name;
}

void lvds_tv_timeline_init(struct lvds_tv_timeline *timeline, const struct lvds_tv_desc *desc,
			   u32 discharge_ms)
{
	spin_lock_init(&timeline->lock);

	for (unsigned int i = 0; i < LVDS_TV_NUM_INTERVALS; i++) {
		timeline->limits_us[i] = desc->delays_us[i];
		timeline->measured[i] = -1;
	}

	timeline->limits_us[LVDS_TV_OFF_TIME].min += discharge_ms * USEC_PER_MSEC;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_timeline_init);

static ktime_t lvds_tv_time_asleep(void)
{
	return ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* The kernel may learn how long it slept only later, when the RTC resumes. */
void lvds_tv_timeline_resume(struct lvds_tv_timeline *timeline)
{
	spin_lock(&timeline->lock);
	timeline->slept = true;
	spin_unlock(&timeline->lock);
}

/* When an interval began. Time asleep counts toward the off time, and toward nothing else. */
static ktime_t lvds_tv_interval_start(struct lvds_tv_timeline *timeline,
				      enum lvds_tv_interval interval)
{
	ktime_t start = timeline->latest[lvds_tv_intervals[interval].from];
	ktime_t asleep = lvds_tv_time_asleep() - timeline->time_asleep - LVDS_TV_RTC_ERROR;

	if (interval == LVDS_TV_OFF_TIME && timeline->slept && asleep > 0)
		return start - asleep;

	return start;
}

/* Only the first such edge after its start ends an interval. */
static bool lvds_tv_interval_is_open(struct lvds_tv_timeline *timeline,
				     enum lvds_tv_interval interval)
{
	return timeline->latest[lvds_tv_intervals[interval].from] >
	       timeline->latest[lvds_tv_intervals[interval].to];
}

/* Record an edge that came at some time between @earliest and @latest. */
void lvds_tv_timeline_mark(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge,
			   ktime_t earliest, ktime_t latest)
{
	spin_lock(&timeline->lock);

	for (unsigned int i = 0; i < LVDS_TV_NUM_INTERVALS; i++)
		if (lvds_tv_intervals[i].to == edge && lvds_tv_interval_is_open(timeline, i))
			timeline->measured[i] = latest - lvds_tv_interval_start(timeline, i);

	timeline->earliest[edge] = earliest;
	timeline->latest[edge] = latest;

	if (edge == LVDS_TV_SUPPLY_OFF) {
		timeline->time_asleep = lvds_tv_time_asleep();
		timeline->slept = false;
	}

	spin_unlock(&timeline->lock);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_timeline_mark);

void lvds_tv_timeline_mark_now(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge)
{
	ktime_t now = ktime_get_raw();

	lvds_tv_timeline_mark(timeline, edge, now, now);
}

/* Returns how long an interval that ends @now may have been, or 0 if that is within its limit. */
ktime_t lvds_tv_timeline_overrun(struct lvds_tv_timeline *timeline,
				 enum lvds_tv_interval interval, ktime_t now)
{
	ktime_t max = (u64)timeline->limits_us[interval].max * NSEC_PER_USEC;
	ktime_t length = 0;

	spin_lock(&timeline->lock);

	/* The supply's fall has been marked already, unless the rail is shared. */
	if (lvds_tv_interval_is_open(timeline, interval) ||
	    lvds_tv_intervals[interval].to == LVDS_TV_SUPPLY_OFF)
		length = now - timeline->earliest[lvds_tv_intervals[interval].from];

	spin_unlock(&timeline->lock);

	return max && length > lvds_tv_at_most(max) ? length : 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_timeline_overrun);

/* Warn if an edge that came just now may have missed a maximum. */
void lvds_tv_timeline_check(struct lvds_tv_timeline *timeline, struct device *dev,
			    enum lvds_tv_edge edge)
{
	for (unsigned int i = 0; i < LVDS_TV_NUM_INTERVALS; i++) {
		ktime_t length = lvds_tv_timeline_overrun(timeline, i, ktime_get_raw());

		if (length && lvds_tv_intervals[i].to == edge) {
			dev_warn(dev, "%s took up to %lld us, allowed at most %u; look for a slow display driver or a heavy load\n",
				 lvds_tv_interval_name(i), ktime_to_us(length),
				 timeline->limits_us[i].max);
			return;
		}
	}
}

/* Check and mark an edge that came just now. */
void lvds_tv_timeline_step(struct lvds_tv_timeline *timeline, struct device *dev,
			   enum lvds_tv_edge edge)
{
	lvds_tv_timeline_check(timeline, dev, edge);
	lvds_tv_timeline_mark_now(timeline, edge);
}

/* The earliest time for an edge that keeps every minimum which ends at it. */
ktime_t lvds_tv_timeline_deadline(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge)
{
	ktime_t deadline = 0;

	spin_lock(&timeline->lock);

	for (unsigned int i = 0; i < LVDS_TV_NUM_INTERVALS; i++) {
		ktime_t start = lvds_tv_interval_start(timeline, i);

		if (lvds_tv_intervals[i].to == edge && start)
			deadline = max(deadline,
				       lvds_tv_deadline(start, timeline->limits_us[i].min));
	}

	spin_unlock(&timeline->lock);

	return deadline;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_timeline_deadline);

void lvds_tv_timeline_wait(struct lvds_tv_timeline *timeline, enum lvds_tv_edge edge)
{
	ktime_t deadline;

	/* Another user of the supply can move the deadline while we sleep. */
	do {
		deadline = lvds_tv_timeline_deadline(timeline, edge);
		lvds_tv_sleep_until(deadline);
	} while (deadline != lvds_tv_timeline_deadline(timeline, edge));
}

ktime_t lvds_tv_timeline_measured(struct lvds_tv_timeline *timeline,
				  enum lvds_tv_interval interval)
{
	ktime_t measured;

	spin_lock(&timeline->lock);
	measured = timeline->measured[interval];
	spin_unlock(&timeline->lock);

	return measured;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_timeline_measured);
