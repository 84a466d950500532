/* SPDX-License-Identifier: GPL-2.0 */

#ifndef LVDS_TV_DIMMING_H
#define LVDS_TV_DIMMING_H

#include <linux/ktime.h>

#include "../board.h"

/* Duty cycles are in parts per million. */
#define LVDS_TV_PERCENT		10000
#define LVDS_TV_FULL_DUTY	(100 * LVDS_TV_PERCENT)

/* Allows for the time between a decision and its effect on the PWM pin. */
#define LVDS_TV_DEEP_MARGIN	(100 * NSEC_PER_MSEC)

enum lvds_tv_deep_state {
	LVDS_TV_DEEP_OFF,
	LVDS_TV_DEEP_WARMING_UP,
	LVDS_TV_DEEP_READY,
	LVDS_TV_DEEP_ACTIVE,
	LVDS_TV_DEEP_RECOVERING,
};

/**
 * struct lvds_tv_duty_history - What the limits on deep dimming depend on
 * @since: the time of the last update
 * @duty: the duty from then on; 0 while the backlight is off
 * @warm: time at normal duty since the strike
 * @low: length of the present low-duty period
 * @recovery: time at normal duty that is still needed after the last one
 */
struct lvds_tv_duty_history {
	ktime_t since;
	u32 duty;
	ktime_t warm;
	ktime_t low;
	ktime_t recovery;
};

static inline u32 lvds_tv_min_duty(const struct lvds_tv_backlight_desc *desc)
{
	return desc->percent.min * LVDS_TV_PERCENT;
}

static inline u32 lvds_tv_max_duty(const struct lvds_tv_backlight_desc *desc)
{
	return desc->percent.max * LVDS_TV_PERCENT;
}

u32 lvds_tv_pwm_period(const struct lvds_tv_backlight_desc *desc,
		       const struct drm_display_mode *mode);
u32 lvds_tv_level_to_duty(const struct lvds_tv_backlight_desc *desc, bool deep, u32 level);
u32 lvds_tv_duty_to_level(const struct lvds_tv_backlight_desc *desc, u32 duty);
u32 lvds_tv_duty_to_ns(const struct lvds_tv_backlight_desc *desc, u32 duty, u32 period);

void lvds_tv_record_duty(struct lvds_tv_duty_history *history,
			 const struct lvds_tv_backlight_desc *desc, ktime_t now, u32 duty);
enum lvds_tv_deep_state lvds_tv_deep_state_of(const struct lvds_tv_duty_history *history,
					      const struct lvds_tv_backlight_desc *desc,
					      ktime_t *until);

#endif
