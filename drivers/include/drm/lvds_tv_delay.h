/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Waiting for a datasheet's times. They are measured with ktime_get_raw(), because
 * NTP may run the other clocks up to 10 % fast or slow.
 */

#ifndef __LVDS_TV_DELAY_H__
#define __LVDS_TV_DELAY_H__

#include <linux/delay.h>
#include <linux/ktime.h>
#include <linux/math64.h>
#include <linux/timekeeping.h>

/* The margin for the crystal's tolerance is one part in this many. */
#define LVDS_TV_CLOCK_TOLERANCE	1000

#define LVDS_TV_LAST_SLEEP_NS		(200 * NSEC_PER_USEC)
#define LVDS_TV_SLEEP_SLACK_US		20

/* How long to count so that at least @time has passed. */
static inline ktime_t lvds_tv_at_least(ktime_t time)
{
	return time + div_s64(time + LVDS_TV_CLOCK_TOLERANCE - 1, LVDS_TV_CLOCK_TOLERANCE);
}

/* How long to count so that at most @time has passed. */
static inline ktime_t lvds_tv_at_most(ktime_t time)
{
	return 2 * time - lvds_tv_at_least(time);
}

/* The deadline for a minimum of @us that began at @start. */
static inline ktime_t lvds_tv_deadline(ktime_t start, u64 us)
{
	return start + lvds_tv_at_least(us * NSEC_PER_USEC);
}

/*
 * Timers run on a clock that NTP steers. So set one for most of the time that
 * is left, and look again when it expires. Returns 0 once @deadline has passed.
 */
static inline ktime_t lvds_tv_next_sleep(ktime_t deadline)
{
	ktime_t left = max_t(ktime_t, deadline - ktime_get_raw(), 0);

	return left > LVDS_TV_LAST_SLEEP_NS ? left - (left >> 3) : left;
}

/* msleep() would overshoot a long wait by several percent. */
static inline void lvds_tv_sleep_until(ktime_t deadline)
{
	ktime_t time;

	while ((time = lvds_tv_next_sleep(deadline))) {
		unsigned long us = ktime_to_us(time) + 1;

		usleep_range(us, us + LVDS_TV_SLEEP_SLACK_US);
	}
}

#endif
