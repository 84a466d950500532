// SPDX-License-Identifier: GPL-2.0
/* The arithmetic of PWM dimming: its frequency, its duty, and the limits on deep dimming. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/math64.h>
#include <linux/minmax.h>
#include <linux/units.h>

#include <drm/lvds_tv_delay.h>
#include <drm/drm_modes.h>

#include "dimming.h"

/*
 * In ns. A frequency that is no multiple of the refresh rate shows as a rolling band.
 * If no multiple is in range, the range wins.
 */
u32 lvds_tv_pwm_period(const struct lvds_tv_backlight_desc *desc,
		       const struct drm_display_mode *mode)
{
	u64 pixels = (u64)mode->htotal * mode->vtotal;
	u64 clock_hz = (u64)mode->clock * KILO;
	u64 multiple = DIV64_U64_ROUND_UP(desc->pwm_hz.min * pixels, clock_hz);
	u64 period = DIV64_U64_ROUND_CLOSEST(pixels * NSEC_PER_SEC, clock_hz * multiple);

	return clamp_t(u64, period, DIV_ROUND_UP(NSEC_PER_SEC, desc->pwm_hz.max),
		       NSEC_PER_SEC / desc->pwm_hz.min);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_pwm_period);

/* For a level from 1 to LVDS_TV_MAX_LEVEL. */
u32 lvds_tv_level_to_duty(const struct lvds_tv_backlight_desc *desc, bool deep, u32 level)
{
	u32 low = deep ? desc->deep->min_percent * LVDS_TV_PERCENT : lvds_tv_min_duty(desc);

	return low + (lvds_tv_max_duty(desc) - low) * (level - 1) / (LVDS_TV_MAX_LEVEL - 1);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_level_to_duty);

/* The nearest level, without deep dimming. */
u32 lvds_tv_duty_to_level(const struct lvds_tv_backlight_desc *desc, u32 duty)
{
	u32 low = lvds_tv_min_duty(desc);
	u32 top = lvds_tv_max_duty(desc);

	return 1 + DIV_ROUND_CLOSEST((clamp(duty, low, top) - low) * (LVDS_TV_MAX_LEVEL - 1),
				     top - low);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_duty_to_level);

/* Rounds so that both ends of the normal range stay inside it. */
u32 lvds_tv_duty_to_ns(const struct lvds_tv_backlight_desc *desc, u32 duty, u32 period)
{
	u64 high = DIV_ROUND_UP_ULL(mul_u32_u32(duty, period), LVDS_TV_FULL_DUTY);
	u64 top = div_u64(mul_u32_u32(lvds_tv_max_duty(desc), period), LVDS_TV_FULL_DUTY);

	return min(high, top);
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_duty_to_ns);

static bool lvds_tv_is_deep(const struct lvds_tv_backlight_desc *desc, u32 duty)
{
	return desc->deep && duty && duty < lvds_tv_min_duty(desc);
}

/* Account for the time up to @now. From then on, the backlight runs at @duty. */
void lvds_tv_record_duty(struct lvds_tv_duty_history *history,
			 const struct lvds_tv_backlight_desc *desc, ktime_t now, u32 duty)
{
	ktime_t elapsed = ktime_sub(now, history->since);

	if (lvds_tv_is_deep(desc, history->duty)) {
		history->low += elapsed;
		if (!lvds_tv_is_deep(desc, duty)) {
			history->recovery = lvds_tv_at_least(history->low + LVDS_TV_DEEP_MARGIN) *
					    desc->deep->recovery_factor;
			history->low = 0;
		}
	} else if (history->duty) {
		history->warm += elapsed;
		history->recovery -= min(elapsed, history->recovery);
	}

	if (!duty)
		history->warm = 0;

	history->since = now;
	history->duty = duty;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_record_duty);

/* @until is when the state ends if the duty stays as it is, or KTIME_MAX. */
enum lvds_tv_deep_state lvds_tv_deep_state_of(const struct lvds_tv_duty_history *history,
					      const struct lvds_tv_backlight_desc *desc,
					      ktime_t *until)
{
	ktime_t warm_up = lvds_tv_at_least(ktime_set(desc->deep->warm_up_s, 0));
	ktime_t longest = lvds_tv_at_most(ktime_set(desc->deep->longest_s, 0));
	enum lvds_tv_deep_state state;
	ktime_t left;

	if (lvds_tv_is_deep(desc, history->duty)) {
		left = longest - LVDS_TV_DEEP_MARGIN - history->low;
		state = left > 0 ? LVDS_TV_DEEP_ACTIVE : LVDS_TV_DEEP_RECOVERING;
	} else if (history->recovery) {
		left = history->recovery;
		state = LVDS_TV_DEEP_RECOVERING;
	} else {
		left = warm_up - history->warm;
		state = left > 0 ? LVDS_TV_DEEP_WARMING_UP : LVDS_TV_DEEP_READY;
	}

	if (history->duty && state != LVDS_TV_DEEP_READY)
		*until = ktime_add(history->since, left);
	else
		*until = KTIME_MAX;

	return state;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_deep_state_of);
