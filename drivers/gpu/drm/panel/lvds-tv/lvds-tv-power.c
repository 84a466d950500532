// SPDX-License-Identifier: GPL-2.0
/*
 * The steps of the power sequence.
 *
 *   on:  supply, option pins, LVDS, light
 *   off: light, LVDS, option pins, supply
 *
 * The bridge ahead of us switches LVDS, between two of these steps.
 */

#include <linux/backlight.h>
#include <linux/timekeeping.h>

#include <drm/drm_atomic.h>

#include "lvds-tv.h"
#include "trace.h"

static void lvds_tv_mark(struct lvds_tv *tv, enum lvds_tv_edge edge)
{
	int overrun = lvds_tv_timeline_mark(&tv->timeline, edge, ktime_get_boottime());

	if (overrun >= 0)
		dev_warn(tv->dev, "%s took %lld us, allowed at most %u\n",
			 lvds_tv_interval_name(overrun),
			 ktime_to_us(lvds_tv_timeline_measured(&tv->timeline, overrun)),
			 tv->timeline.limits_us[overrun].max);
}

static bool lvds_tv_option_level(struct lvds_tv *tv, enum lvds_tv_option option,
				 const struct drm_display_mode *mode)
{
	if (option == LVDS_TV_ODSEL)
		return lvds_tv_nearest_band(tv->desc, mode)->odsel;

	return tv->board.options & BIT(option);
}

bool lvds_tv_options_match(struct lvds_tv *tv, const struct drm_display_mode *mode)
{
	for (unsigned int i = 0; i < LVDS_TV_NUM_OPTIONS; i++)
		if (tv->options[i].gpio && tv->options[i].on != lvds_tv_option_level(tv, i, mode))
			return false;

	return true;
}

static int lvds_tv_supply_on(struct lvds_tv *tv)
{
	int ret;

	/* If the last power-down could not cut it, the cycle is still owed. */
	lvds_tv_switch_set(&tv->supply, false);
	lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_SUPPLY_ON);

	if (tv->lamp)
		lvds_tv_lamp_power_on(tv->lamp);

	ret = lvds_tv_switch_set(&tv->supply, true);
	if (ret)
		return ret;

	lvds_tv_mark(tv, LVDS_TV_SUPPLY_ON);

	return 0;
}

static int lvds_tv_options_on(struct lvds_tv *tv)
{
	int ret;

	lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_OPTIONS_ON);

	for (unsigned int i = 0; i < LVDS_TV_NUM_OPTIONS; i++) {
		ret = lvds_tv_switch_set(&tv->options[i], lvds_tv_option_level(tv, i, &tv->mode));
		if (ret)
			return ret;
	}

	lvds_tv_mark(tv, LVDS_TV_OPTIONS_ON);

	return 0;
}

/* Make a dark panel ready for a signal in @tv->mode, or else leave it off. */
int lvds_tv_power_on(struct lvds_tv *tv)
{
	int ret = 0;

	lockdep_assert_held(&tv->lock);

	if (tv->state == LVDS_TV_OFF)
		ret = lvds_tv_supply_on(tv);
	else if (tv->lamp)
		lvds_tv_lamp_power_on(tv->lamp);

	tv->state = LVDS_TV_POWERED;

	if (!ret)
		ret = lvds_tv_options_on(tv);
	if (ret) {
		lvds_tv_power_off(tv);
		return ret;
	}

	lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_LVDS_ON);

	return 0;
}

/* The signal is valid. A drm_panel.backlight is for the caller to enable. */
void lvds_tv_light_on(struct lvds_tv *tv)
{
	lockdep_assert_held(&tv->lock);

	if (!tv->signal) {
		tv->signal = true;
		lvds_tv_trace_step(tv->dev, "lvds", true);
		lvds_tv_mark(tv, LVDS_TV_LVDS_ON);
	}

	if (!tv->lit)
		lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_LIGHT_ON);

	if (tv->lamp) {
		lvds_tv_lamp_allow(tv->lamp, &tv->mode);
	} else if (!tv->lit) {
		lvds_tv_trace_step(tv->dev, "light", true);
		lvds_tv_mark(tv, LVDS_TV_LIGHT_ON);
	}

	tv->lit = true;
	tv->state = LVDS_TV_SHOWING;
}

/* The signal may stop when this returns. */
void lvds_tv_light_off(struct lvds_tv *tv)
{
	lockdep_assert_held(&tv->lock);

	if (tv->lamp) {
		lvds_tv_lamp_forbid(tv->lamp);
	} else if (tv->lit) {
		backlight_disable(tv->sink.panel.backlight);
		lvds_tv_trace_step(tv->dev, "light", false);
		lvds_tv_mark(tv, LVDS_TV_LIGHT_OFF);
	}

	tv->lit = false;
	if (tv->state == LVDS_TV_SHOWING || tv->state == LVDS_TV_INHERITED)
		tv->state = LVDS_TV_POWERED;

	lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_LVDS_OFF);
}

void lvds_tv_signal_stopped(struct lvds_tv *tv)
{
	lockdep_assert_held(&tv->lock);

	if (tv->signal)
		lvds_tv_trace_step(tv->dev, "lvds", false);

	tv->signal = false;
	lvds_tv_mark(tv, LVDS_TV_LVDS_OFF);
}

/* For a dark panel with no signal. A step that fails does not hold up the rest. */
void lvds_tv_power_off(struct lvds_tv *tv)
{
	lockdep_assert_held(&tv->lock);

	if (tv->state == LVDS_TV_OFF)
		return;

	lvds_tv_signal_stopped(tv);

	for (unsigned int i = 0; i < LVDS_TV_NUM_OPTIONS; i++)
		lvds_tv_switch_set(&tv->options[i], false);
	lvds_tv_mark(tv, LVDS_TV_OPTIONS_OFF);

	if (tv->lamp)
		lvds_tv_lamp_power_off(tv->lamp);

	/* The supply's notifier marks this edge, as only it knows that it came. */
	lvds_tv_timeline_wait(&tv->timeline, LVDS_TV_SUPPLY_OFF);
	lvds_tv_switch_set(&tv->supply, false);

	if (tv->stop_commit)
		drm_crtc_commit_put(tv->stop_commit);
	tv->stop_commit = NULL;
	tv->mode.clock = 0;
	tv->state = LVDS_TV_OFF;
}
