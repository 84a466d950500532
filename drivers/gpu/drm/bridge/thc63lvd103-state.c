// SPDX-License-Identifier: GPL-2.0
/* The transmitter's state machine. Documentation/gpu/lvds-tv/architecture.rst has its table. */

#include <linux/cleanup.h>
#include <linux/gpio/consumer.h>

#include "thc63lvd103.h"

static void thc63_enter(struct thc63 *tx, enum thc63_state state)
{
	if (tx->state != THC63_REMOVED)
		tx->state = state;
}

static bool thc63_is_transmitting(struct thc63 *tx)
{
	return tx->state == THC63_TRANSMITTING || tx->state == THC63_SPLASH;
}

/* One bad line does not keep the other chips from being switched. */
static int thc63_set_powerdown(struct thc63 *tx, bool down)
{
	int ret = 0;

	for (unsigned int i = 0; i < tx->powerdown->ndescs; i++)
		ret = gpiod_direction_output(tx->powerdown->desc[i], down) ?: ret;

	return ret;
}

static int thc63_report(struct thc63 *tx, const char *what, int ret)
{
	if (ret)
		dev_err(tx->dev, "cannot %s: %pe\n", what, ERR_PTR(ret));

	return ret;
}

static void thc63_supply_on(struct thc63 *tx)
{
	/* A line that once failed to assert would start LVDS before the panel is powered. */
	if (thc63_report(tx, "assert powerdown-gpios", thc63_set_powerdown(tx, true))) {
		thc63_enter(tx, THC63_STUCK);
		return;
	}

	if (!lvds_tv_supply_on(&tx->supply))
		thc63_enter(tx, THC63_READY);
}

static void thc63_supply_off(struct thc63 *tx)
{
	if (tx->state != THC63_STUCK)
		thc63_enter(tx, THC63_OFF);
	if (tx->state != THC63_REMOVED)
		lvds_tv_supply_off(&tx->supply);
}

/* A supply behind the panel's switch would turn the panel on, so it has to wait for LVDS. */
static void thc63_prepare(struct thc63 *tx)
{
	if (tx->behind_panel)
		lvds_tv_sleep_until(lvds_tv_supply_ready_at(&tx->supply));
	else
		thc63_supply_on(tx);
}

/* The panel's supply is about to go, so the outputs must stop somehow. */
static void thc63_stop(struct thc63 *tx)
{
	if (!thc63_is_transmitting(tx) && tx->state != THC63_STUCK && tx->state != THC63_INHERITED)
		return;

	if (thc63_report(tx, "assert powerdown-gpios", thc63_set_powerdown(tx, true)) &&
	    thc63_set_powerdown(tx, true)) {
		thc63_enter(tx, THC63_STUCK);
	} else {
		thc63_enter(tx, tx->supply.held ? THC63_READY : THC63_OFF);
	}

	if (tx->state == THC63_STUCK || tx->behind_panel)
		thc63_supply_off(tx);
}

/* The whole power-down sequence, the panel's steps included, for when no commit runs it. */
static void thc63_power_down(struct thc63 *tx)
{
	const struct lvds_tv_sink_funcs *sink = tx->sink;
	struct drm_panel *panel = tx->panel;

	if (sink) {
		sink->begin_stop(panel);
		thc63_stop(tx);
		sink->finish_stop(panel);
	} else if (tx->state == THC63_TRANSMITTING) {
		/* Any other panel can undo only what a commit has done. */
		drm_panel_disable(panel);
		thc63_stop(tx);
		drm_panel_unprepare(panel);
	} else {
		thc63_stop(tx);
	}

	thc63_supply_off(tx);
}

static bool thc63_start_outputs(struct thc63 *tx)
{
	/* The core ignores a failed prepare, but LVDS can harm an unpowered panel. */
	if (!thc63_panel_is_powered(tx))
		return false;
	if (tx->behind_panel && !thc63_is_transmitting(tx) && tx->state != THC63_REMOVED)
		thc63_supply_on(tx);
	if (tx->state != THC63_READY && tx->state != THC63_SPLASH)
		return tx->state == THC63_TRANSMITTING;

	if (thc63_report(tx, "release powerdown-gpios", thc63_set_powerdown(tx, false))) {
		thc63_enter(tx, THC63_STUCK);
		return false;
	}

	if (tx->state == THC63_READY)
		lvds_tv_sleep_until(lvds_tv_deadline(ktime_get_raw(), tx->lock_ms * USEC_PER_MSEC));

	return true;
}

static void thc63_start(struct thc63 *tx)
{
	if (thc63_start_outputs(tx))
		thc63_enter(tx, THC63_TRANSMITTING);
	else
		thc63_power_down(tx);
}

void thc63_atomic_pre_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
	struct thc63 *tx = to_thc63(bridge);

	guard(mutex)(&tx->lock);

	if (!thc63_is_transmitting(tx) && tx->state != THC63_REMOVED)
		thc63_prepare(tx);
}

/* Only here is the pixel clock sure to run, which the PLLs need. */
void thc63_atomic_enable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
	struct thc63 *tx = to_thc63(bridge);

	guard(mutex)(&tx->lock);

	thc63_start(tx);
}

void thc63_atomic_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
	struct thc63 *tx = to_thc63(bridge);

	guard(mutex)(&tx->lock);

	thc63_stop(tx);
}

void thc63_atomic_post_disable(struct drm_bridge *bridge, struct drm_atomic_commit *state)
{
	struct thc63 *tx = to_thc63(bridge);

	guard(mutex)(&tx->lock);

	thc63_supply_off(tx);
}

/* For a shutdown or an unbind. */
void thc63_remove(void *data)
{
	struct thc63 *tx = data;

	cancel_delayed_work_sync(&tx->idle_work);

	guard(mutex)(&tx->lock);

	thc63_power_down(tx);
	thc63_enter(tx, THC63_REMOVED);
}

/* A display driver with no suspend hook leaves its bridges enabled. */
int thc63_suspend(struct device *dev)
{
	struct thc63 *tx = dev_get_drvdata(dev);
	bool enabled;

	guard(mutex)(&tx->lock);

	enabled = tx->state == THC63_TRANSMITTING;
	thc63_power_down(tx);
	if (enabled)
		thc63_enter(tx, THC63_SUSPENDED);

	return 0;
}

int thc63_resume(struct device *dev)
{
	struct thc63 *tx = dev_get_drvdata(dev);
	const struct lvds_tv_sink_funcs *sink = tx->sink;
	struct drm_panel *panel = tx->panel;

	guard(mutex)(&tx->lock);

	if (tx->state != THC63_SUSPENDED)
		return 0;

	thc63_prepare(tx);

	if (sink) {
		sink->restart(panel);
		thc63_start(tx);
		panel->funcs->enable(panel);
	} else {
		drm_panel_prepare(panel);
		thc63_start(tx);
		drm_panel_enable(panel);
	}

	return 0;
}

/* Power down whatever the bootloader left on, unless its picture can stay up in this mode. */
void thc63_end_splash(struct thc63 *tx, const struct drm_display_mode *mode)
{
	const struct lvds_tv_sink_funcs *sink = tx->sink;

	guard(mutex)(&tx->lock);

	if (tx->state == THC63_INHERITED ||
	    (tx->state == THC63_SPLASH && sink && !sink->splash_can_stay(tx->panel, mode)))
		thc63_power_down(tx);
}

/* A panel must not stay powered without LVDS because nobody ever sets a mode. */
static void thc63_idle_work(struct work_struct *work)
{
	struct thc63 *tx = container_of(work, struct thc63, idle_work.work);

	guard(mutex)(&tx->lock);

	if (tx->state == THC63_INHERITED)
		thc63_power_down(tx);
}

/* Leave the chips as the bootloader did if they and the panel are powered; else stop them. */
int thc63_take_over(struct thc63 *tx)
{
	const struct lvds_tv_sink_funcs *sink = tx->sink;
	bool powered, transmitting;
	int ret;

	INIT_DELAYED_WORK(&tx->idle_work, thc63_idle_work);

	ret = lvds_tv_supply_is_on(&tx->supply);
	if (ret < 0)
		return ret;

	powered = ret && (!sink || sink->is_powered(tx->panel));
	transmitting = powered;

	for (unsigned int i = 0; i < tx->powerdown->ndescs; i++) {
		struct gpio_desc *line = tx->powerdown->desc[i];

		ret = powered ? gpiod_get_value_cansleep(line) : 1;
		transmitting &= !ret;

		/* Some controllers read every output as 0, so outputs are left alone. */
		if (ret >= 0 && (!powered || gpiod_get_direction(line) > 0))
			ret = gpiod_direction_output(line, ret);
		if (ret < 0)
			return dev_err_probe(tx->dev, ret, "cannot take over powerdown-gpios\n");
	}

	thc63_enter(tx, transmitting ? THC63_SPLASH : THC63_INHERITED);

	ret = powered ? lvds_tv_supply_hold(&tx->supply) : 0;
	if (ret || !sink)
		return ret;

	/* A backlight that is on belies a power-down line, which may be an output that reads 0. */
	transmitting |= sink->take_over(tx->panel) && powered;
	if (!transmitting && sink->is_powered(tx->panel)) {
		long left = container_of(tx->panel, struct lvds_tv_sink, panel)->idle_at - jiffies;

		schedule_delayed_work(&tx->idle_work, clamp_t(long, left, 0, LVDS_TV_IDLE_TIMEOUT));
	}

	return 0;
}
