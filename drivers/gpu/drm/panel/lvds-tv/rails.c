// SPDX-License-Identifier: GPL-2.0
/* What the board's regulators and its transmitter add to the schedule. */

#include <linux/jiffies.h>

#include "lvds-tv.h"

/* How much longer than a startup-delay-us the regulator core may sleep. */
static u32 lvds_tv_oversleep_us(u32 us)
{
	u32 tick_us = jiffies_to_usecs(1), step_us = tick_us;

	/* A short sleep has a high-resolution timer, with some slack. */
	if (us < min_t(u32, 20 * USEC_PER_MSEC, 4 * tick_us))
		return us / 4;

	/* msleep() rounds up to ticks, and each level of the timer wheel is 8 times as coarse. */
	while (us / step_us >= 60)
		step_us *= 8;

	return 2 * tick_us + step_us;
}

/* How long the first @count regulators of a rail take to start, if all are off that can be. */
static struct lvds_tv_range lvds_tv_rail_takes(const struct lvds_tv_rail *rail, unsigned int count)
{
	struct lvds_tv_range us = { };

	for (unsigned int i = 0; i < count; i++) {
		if (i >= rail->gate && rail->always_on & BIT(i))
			break;

		us.min += rail->rise_us[i];
		us.max += rail->rise_us[i];
		if (i >= rail->gate)
			us.max += lvds_tv_oversleep_us(rail->rise_us[i]);
	}

	return us;
}

/* Like lvds_tv_rail_behind(), but warns if @rail keeps the panel's from going off. */
static int lvds_tv_is_behind(struct lvds_tv *tv, const struct lvds_tv_rail *rail, const char *whose)
{
	int own = lvds_tv_rail_behind(rail, &tv->supply.rail);

	if (own > 0 && rail->always_on & (BIT(own) - 1))
		dev_warn(tv->dev,
			 "off-time-ms cannot be met: the %s's supply has regulator-always-on, and its vin-supply is the panel's; remove one\n",
			 whose);

	return own;
}

/* A transmitter behind the panel's switch takes its supply only as LVDS is to start. */
static bool lvds_tv_add_transmitter(struct lvds_tv *tv)
{
	struct device_node *np __free(device_node) = lvds_tv_encoder_node(tv->dev->of_node, 0);
	struct lvds_tv_range *takes = &tv->schedule.takes_us[LVDS_TV_LVDS_ON];
	struct lvds_tv_rail rail;
	int own;

	if (tv->board.encoder.output != LVDS_TV_WHILE_PREPARED)
		return false;

	takes->min = tv->board.encoder.lock_ms * USEC_PER_MSEC;
	takes->max = takes->min;

	lvds_tv_read_rail(np, "power", &rail);
	own = lvds_tv_is_behind(tv, &rail, "transmitter");
	if (own >= 0)
		takes->max += lvds_tv_rail_takes(&rail, own).max;

	return own >= 0;
}

/*
 * While a regulator starts, the core locks all that feed it. So the backlight's
 * rail can rise alongside the panel's only if they have no regulator in common.
 */
static void lvds_tv_add_backlight(struct lvds_tv *tv, bool transmitter_behind)
{
	const struct lvds_tv_rail *panel = &tv->supply.rail;
	struct lvds_tv_schedule *schedule = &tv->schedule;
	struct lvds_tv_rail rail;
	int own;

	lvds_tv_read_rail(tv->dev->of_node, tv->board.backlight_names.supply, &rail);
	own = lvds_tv_is_behind(tv, &rail, "backlight");
	schedule->takes_us[LVDS_TV_BL_SUPPLY_ON] =
		lvds_tv_rail_takes(&rail, own < 0 ? rail.count : own);

	if (own < 0) {
		/* Two chains that meet have the same root. */
		if (rail.count && panel->count &&
		    rail.nodes[rail.count - 1] == panel->nodes[panel->count - 1])
			schedule->used |= BIT(LVDS_TV_BL_SUPPLY_TO_SUPPLY);
		return;
	}

	/* That lock may hold up LVDS too, which then goes first if it cannot wait. */
	if (transmitter_behind || schedule->limits_us[LVDS_TV_SUPPLY_TO_LVDS].max)
		schedule->used |= BIT(LVDS_TV_LVDS_TO_BL_SUPPLY);
	else
		schedule->used |= BIT(LVDS_TV_SUPPLY_TO_BL_SUPPLY);

	schedule->used |= BIT(LVDS_TV_BL_SUPPLY_TO_SUPPLY_OFF) | BIT(LVDS_TV_BL_OFF_TIME);
	schedule->limits_us[LVDS_TV_BL_OFF_TIME].min = own ? rail.off_on_us : 0;
	lvds_tv_schedule_step(schedule, LVDS_TV_BL_SUPPLY_OFF);
}

void lvds_tv_add_rails(struct lvds_tv *tv)
{
	const struct lvds_tv_rail *rail = &tv->supply.rail;
	bool transmitter_behind = lvds_tv_add_transmitter(tv);

	tv->schedule.takes_us[LVDS_TV_SUPPLY_ON] = lvds_tv_rail_takes(rail, rail->count);

	if (tv->board.backlight)
		lvds_tv_add_backlight(tv, transmitter_behind);
}

/* Before its driver has probed. A regulator that was not on at boot has been switched off. */
bool lvds_tv_transmitter_may_run(struct lvds_tv *tv)
{
	struct device_node *np __free(device_node) = lvds_tv_encoder_node(tv->dev->of_node, 0);
	struct lvds_tv_rail rail;

	lvds_tv_read_rail(np, "power", &rail);

	return tv->board.encoder.output == LVDS_TV_WHILE_PREPARED &&
	       (rail.boot_on || rail.always_on & BIT(rail.gate));
}
