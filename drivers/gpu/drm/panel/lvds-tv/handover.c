// SPDX-License-Identifier: GPL-2.0
/* Taking over a panel that the bootloader may have powered, without ending its splash. */

#include <linux/crash_dump.h>

#include "lvds-tv.h"

/* A supply that is found off may have been on until just now, unless the board says otherwise. */
static void lvds_tv_mark_found_off(struct lvds_tv *tv)
{
	ktime_t since = ktime_get_raw();

	/* The raw clock starts with the kernel; the extra 1 ns is because 0 means never. */
	if (tv->board.has_off_before_boot && !tv->supply.rail.boot_on && !is_kdump_kernel())
		since = -ms_to_ktime(tv->board.off_before_boot_ms) - 1;

	lvds_tv_schedule_mark(&tv->schedule, LVDS_TV_SUPPLY_OFF, since, since);
}

/* Moves no pin of a powered panel. Returns its &enum lvds_tv_state, or an error. */
int lvds_tv_take_over(struct lvds_tv *tv)
{
	struct lvds_tv_backlight *backlight = tv->backlight;
	struct lvds_tv_pin *enable = &tv->pins[LVDS_TV_ENABLE_PIN];
	int powered, found, ret;
	bool disabled;

	powered = lvds_tv_supply_is_on(&tv->supply);
	if (powered < 0)
		return powered;

	for (unsigned int i = 0; i < LVDS_TV_NUM_PINS; i++) {
		ret = lvds_tv_take_over_pin(&tv->pins[i], powered);
		if (ret)
			return ret;
	}

	found = backlight->ops->take_over(backlight, powered);
	if (found < 0)
		return found;

	disabled = tv->board.always_on && enable->gpio && !enable->on;
	if (!powered || disabled)
		lvds_tv_mark_found_off(tv);
	if (!powered)
		return LVDS_TV_OFF;

	/* It may have gone off just now, or long ago. */
	if (found != LVDS_TV_BACKLIGHT_ON) {
		lvds_tv_schedule_step(&tv->schedule, LVDS_TV_LIGHT_OFF);
		lvds_tv_schedule_waive(&tv->schedule, LVDS_TV_LVDS_OFF);
	}

	/* An output that reads low may be high, unless the board and the backlight both say no. */
	if (disabled && tv->board.has_off_before_boot &&
	    (found == LVDS_TV_BACKLIGHT_OFF || backlight->hard_wired))
		lvds_tv_set_pin(enable, false);

	/* Last, because releasing it would cut the supply while LVDS runs. */
	ret = lvds_tv_supply_hold(&tv->supply);
	if (ret) {
		/* Our own backlight is about to lose its driver and its supply. */
		if (tv->board.backlight)
			backlight->ops->disable(backlight);
		return ret;
	}

	if (disabled || found == LVDS_TV_BACKLIGHT_OFF)
		return LVDS_TV_INHERITED_POWER;

	return found == LVDS_TV_BACKLIGHT_ON ? LVDS_TV_SPLASH : LVDS_TV_INHERITED_LVDS;
}

/* The bootloader's mode cannot be read back. Unless the node gives it, it is the preferred one. */
static bool lvds_tv_is_splash_mode(const struct lvds_tv_board *board,
				   const struct drm_display_mode *mode)
{
	const u32 *splash = board->bootloader;

	if (!splash[0])
		return lvds_tv_same_timing(mode, &board->preferred);

	return lvds_tv_is_clock(mode->clock, splash[0]) && mode->htotal == splash[1] &&
	       mode->vtotal == splash[2];
}

bool lvds_tv_splash_can_stay(struct lvds_tv *tv, const struct drm_display_mode *mode)
{
	return tv->state == LVDS_TV_SPLASH && lvds_tv_is_splash_mode(&tv->board, mode) &&
	       lvds_tv_pins_match(tv, mode);
}
