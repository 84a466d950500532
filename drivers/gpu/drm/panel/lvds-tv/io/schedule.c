// SPDX-License-Identifier: GPL-2.0
/* The table of intervals, and the deadlines and measurements that follow from past edges. */

#include <kunit/visibility.h>
#include <linux/device.h>
#include <linux/export.h>
#include <linux/minmax.h>

#include "schedule.h"

/* An RTC counts whole seconds, so the time asleep may be overstated by this much. */
#define LVDS_TV_RTC_ERROR	NSEC_PER_SEC

#define ROW(row, from, to, ...) \
	[LVDS_TV_##row] = { LVDS_TV_##from, LVDS_TV_##to, __VA_ARGS__ }

const struct lvds_tv_row lvds_tv_rows[LVDS_TV_NUM_ROWS] = {
	ROW(SUPPLY_TO_OPTIONS, SUPPLY_ON, OPTIONS_ON, "supply-to-options", "supply-to-pins-ms"),
	ROW(SUPPLY_TO_LVDS, SUPPLY_ON, LVDS_ON, "supply-to-lvds", "supply-to-lvds-ms"),
	ROW(LVDS_TO_LIGHT, LVDS_ON, LIGHT_ON, "lvds-to-light", "lvds-to-light-ms"),
	ROW(SUPPLY_TO_LIGHT, SUPPLY_ON, LIGHT_ON, "supply-to-light", "supply-to-light-ms"),
	ROW(LIGHT_TO_LVDS_OFF, LIGHT_OFF, LVDS_OFF, "light-to-lvds-off", "light-to-lvds-off-ms"),
	ROW(LVDS_TO_SUPPLY_OFF, LVDS_OFF, SUPPLY_OFF, "lvds-to-supply-off",
	    "lvds-to-supply-off-ms"),
	ROW(OPTIONS_TO_SUPPLY_OFF, OPTIONS_OFF, SUPPLY_OFF, "options-to-supply-off",
	    "pins-to-supply-off-ms"),
	ROW(OFF_TIME, SUPPLY_OFF, SUPPLY_ON, "off-time", "off-time-ms"),

	ROW(RESET_PULSE, OPTIONS_ON, RESET_END, "reset-pulse", "reset-gpios"),
	ROW(BL_SUPPLY_TO_LIGHT, BL_SUPPLY_ON, LIGHT_ON, "inverter-to-light",
	    "backlight-supply-to-enable-ms"),
	ROW(PWM_TO_LIGHT, PWM_ON, LIGHT_ON, "pwm-to-enable", "backlight-pwm-to-enable-ms"),
	ROW(STRIKE, LIGHT_ON, STRIKE_END),
	ROW(RESTART, FAULT_OFF, LIGHT_ON, "restart", "backlight-restart-ms"),
	ROW(LIGHT_TO_PWM_OFF, LIGHT_OFF, PWM_OFF, "enable-to-pwm-off",
	    "backlight-enable-to-pwm-off-ms"),
	ROW(LIGHT_TO_BL_SUPPLY_OFF, LIGHT_OFF, BL_SUPPLY_OFF, "light-to-inverter-off",
	    "backlight-enable-to-supply-off-ms"),

	ROW(RESET_TO_LVDS, RESET_END, LVDS_ON),
	ROW(LVDS_TO_PWM, LVDS_ON, PWM_ON),
	ROW(BL_SUPPLY_TO_PWM, BL_SUPPLY_ON, PWM_ON),
	ROW(LVDS_TO_OPTIONS_OFF, LVDS_OFF, OPTIONS_OFF),
	ROW(PWM_TO_BL_SUPPLY_OFF, PWM_OFF, BL_SUPPLY_OFF),
	ROW(PWM_TO_SUPPLY_OFF, PWM_OFF, SUPPLY_OFF),

	ROW(BL_SUPPLY_TO_SUPPLY, BL_SUPPLY_ON, SUPPLY_ON),
	ROW(SUPPLY_TO_BL_SUPPLY, SUPPLY_ON, BL_SUPPLY_ON, NULL, "the backlight's vin-supply"),
	ROW(LVDS_TO_BL_SUPPLY, LVDS_ON, BL_SUPPLY_ON, NULL, "the backlight's vin-supply"),
	ROW(BL_SUPPLY_TO_SUPPLY_OFF, BL_SUPPLY_OFF, SUPPLY_OFF, NULL, "the backlight's vin-supply"),
	ROW(BL_OFF_TIME, BL_SUPPLY_OFF, SUPPLY_ON),
};

/* @schedule starts zeroed. @backlight is NULL unless this driver runs it. */
void lvds_tv_schedule_init(struct lvds_tv_schedule *schedule, struct device *dev,
			   const struct lvds_tv_desc *desc,
			   const struct lvds_tv_backlight_desc *backlight, u32 discharge_ms)
{
	struct lvds_tv_range *limits = schedule->limits_us;

	schedule->dev = dev;
	schedule->used = BIT(LVDS_TV_BL_SUPPLY_TO_SUPPLY) - 1;
	spin_lock_init(&schedule->lock);

	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++)
		schedule->measured[i] = -1;

	memcpy(limits, desc->delays_us, sizeof(desc->delays_us));
	limits[LVDS_TV_OFF_TIME].min += discharge_ms * USEC_PER_MSEC;
	if (!backlight)
		return;

	limits[LVDS_TV_BL_SUPPLY_TO_LIGHT].min = backlight->supply_to_enable_ms * USEC_PER_MSEC;
	limits[LVDS_TV_PWM_TO_LIGHT].min = backlight->pwm_to_enable_ms * USEC_PER_MSEC;
	limits[LVDS_TV_STRIKE].min = backlight->strike_ms * USEC_PER_MSEC;
	limits[LVDS_TV_RESTART].min = backlight->restart_ms * USEC_PER_MSEC;
	limits[LVDS_TV_LIGHT_TO_PWM_OFF].min = backlight->enable_to_pwm_off_ms * USEC_PER_MSEC;
	limits[LVDS_TV_LIGHT_TO_BL_SUPPLY_OFF].min =
		backlight->enable_to_supply_off_ms * USEC_PER_MSEC;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_schedule_init);

static ktime_t lvds_tv_time_asleep(void)
{
	return ktime_mono_to_any(0, TK_OFFS_BOOT);
}

/* The kernel may learn how long it slept only later, when the RTC resumes. */
void lvds_tv_schedule_resume(struct lvds_tv_schedule *schedule)
{
	spin_lock(&schedule->lock);
	schedule->slept = true;
	spin_unlock(&schedule->lock);
}

/* When an interval began. Time asleep counts toward the off time, and toward nothing else. */
static ktime_t lvds_tv_row_start(struct lvds_tv_schedule *schedule, unsigned int row)
{
	ktime_t start = schedule->latest[lvds_tv_rows[row].from];
	ktime_t asleep;

	if (row != LVDS_TV_OFF_TIME || !schedule->slept)
		return start;

	asleep = lvds_tv_time_asleep() - schedule->time_asleep - LVDS_TV_RTC_ERROR;

	return asleep > 0 ? start - asleep : start;
}

/* Returns how long an interval that ends @now may have been, or 0 if that is within its limit. */
ktime_t lvds_tv_schedule_overrun(struct lvds_tv_schedule *schedule, unsigned int row, ktime_t now)
{
	ktime_t max = (u64)schedule->limits_us[row].max * NSEC_PER_USEC;
	ktime_t length = 0;

	spin_lock(&schedule->lock);
	if (schedule->open & BIT(row))
		length = now - schedule->earliest[lvds_tv_rows[row].from];
	spin_unlock(&schedule->lock);

	return max && length > lvds_tv_at_most(max) ? length : 0;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_schedule_overrun);

/* The display driver runs between our hooks, and so only around the edges of LVDS. */
static const char *lvds_tv_overrun_cause(struct lvds_tv_schedule *schedule, unsigned int row)
{
	if (schedule->conflicts & BIT(row))
		return "the probe has logged why";
	if (row == LVDS_TV_LVDS_TO_LIGHT)
		return "look for a slow backlight or a heavy load";
	if (row == LVDS_TV_SUPPLY_TO_LIGHT)
		return "look for a slow display driver, a slow backlight or a heavy load";
	if (row == LVDS_TV_SUPPLY_TO_OPTIONS || row == LVDS_TV_OPTIONS_TO_SUPPLY_OFF)
		return "look for a slow GPIO, a slow regulator or a heavy load";

	return "look for a slow display driver or a heavy load";
}

/* Record an edge that came between @earliest and @latest, and check each maximum that it ends. */
void lvds_tv_schedule_mark(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge,
			   ktime_t earliest, ktime_t latest)
{
	for (unsigned int i = 0; i < LVDS_TV_NUM_INTERVALS; i++) {
		ktime_t overrun = lvds_tv_schedule_overrun(schedule, i, latest);

		if (overrun && lvds_tv_rows[i].to == edge)
			dev_warn(schedule->dev, "%s took up to %lld us, allowed at most %u; %s\n",
				 lvds_tv_rows[i].name, ktime_to_us(overrun),
				 schedule->limits_us[i].max, lvds_tv_overrun_cause(schedule, i));
	}

	spin_lock(&schedule->lock);

	/* Only the first such edge after its start ends an interval. */
	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++) {
		if (lvds_tv_rows[i].from == edge) {
			schedule->open |= BIT(i);
		} else if (lvds_tv_rows[i].to == edge && schedule->open & BIT(i)) {
			schedule->open &= ~BIT(i);
			schedule->measured[i] = latest - lvds_tv_row_start(schedule, i);
		}
	}

	schedule->earliest[edge] = earliest;
	schedule->latest[edge] = latest;

	if (edge == LVDS_TV_SUPPLY_OFF) {
		schedule->time_asleep = lvds_tv_time_asleep();
		schedule->slept = false;
	}

	spin_unlock(&schedule->lock);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_schedule_mark);

/* The same, for an edge that came just now. */
void lvds_tv_schedule_step(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge)
{
	ktime_t now = ktime_get_raw();

	lvds_tv_schedule_mark(schedule, edge, now, now);
}

/* This edge is no longer due, so it cannot be late. Its minimums still hold. */
void lvds_tv_schedule_waive(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge)
{
	spin_lock(&schedule->lock);
	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++)
		if (lvds_tv_rows[i].to == edge)
			schedule->open &= ~BIT(i);
	spin_unlock(&schedule->lock);
}

ktime_t lvds_tv_schedule_measured(struct lvds_tv_schedule *schedule, unsigned int row)
{
	ktime_t measured;

	spin_lock(&schedule->lock);
	measured = schedule->measured[row];
	spin_unlock(&schedule->lock);

	return measured;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_schedule_measured);

/* When a row's minimum has passed; 0 if its first edge never came. */
ktime_t lvds_tv_schedule_minimum(struct lvds_tv_schedule *schedule, unsigned int row)
{
	ktime_t start;

	spin_lock(&schedule->lock);
	start = lvds_tv_row_start(schedule, row);
	spin_unlock(&schedule->lock);

	return start ? lvds_tv_deadline(start, schedule->limits_us[row].min) : 0;
}

/* When an edge may begin: every minimum that ends at it has passed, and nothing holds it back. */
ktime_t lvds_tv_schedule_deadline(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge)
{
	ktime_t deadline = 0;

	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++)
		if (lvds_tv_rows[i].to == edge && lvds_tv_schedule_uses(schedule, i))
			deadline = max(deadline, lvds_tv_schedule_minimum(schedule, i));

	spin_lock(&schedule->lock);
	for (unsigned int i = 0; i < LVDS_TV_NUM_EDGES; i++)
		if (schedule->held[edge] & BIT(i) && schedule->latest[i])
			deadline = max(deadline, schedule->latest[i] + schedule->hold[i][edge]);
	spin_unlock(&schedule->lock);

	return deadline;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_schedule_deadline);

void lvds_tv_schedule_wait(struct lvds_tv_schedule *schedule, enum lvds_tv_edge edge)
{
	ktime_t deadline;

	/* Another user of the supply can move the deadline while we sleep. */
	do {
		deadline = lvds_tv_schedule_deadline(schedule, edge);
		lvds_tv_sleep_until(deadline);
	} while (deadline != lvds_tv_schedule_deadline(schedule, edge));
}

/* Of the edges with a bit in @pending, the one that is due first and follows none of the others. */
enum lvds_tv_edge lvds_tv_schedule_next(struct lvds_tv_schedule *schedule, u32 pending)
{
	ktime_t now = ktime_get_raw(), first = KTIME_MAX;
	enum lvds_tv_edge next = 0;
	u32 ready = pending;

	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++)
		if (lvds_tv_schedule_uses(schedule, i) && pending & BIT(lvds_tv_rows[i].from))
			ready &= ~BIT(lvds_tv_rows[i].to);

	for (; ready; ready &= ready - 1) {
		ktime_t due = max(now, lvds_tv_schedule_deadline(schedule, __ffs(ready)));

		if (due < first) {
			first = due;
			next = __ffs(ready);
		}
	}

	return next;
}
