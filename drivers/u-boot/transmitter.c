// SPDX-License-Identifier: GPL-2.0
/* A bank of parallel-to-LVDS transmitters with a power-down pin, one for each link. */

#include <video_bridge.h>
#include <drm/lvds_tv_chips.h>

#include "lvds-tv.h"

#define LVDS_TV_FIRST_LINK_PORT	1

/* Moves no pin. Returns -ERANGE if the chips cannot take this pixel clock. */
int lvds_tv_transmitter_get(struct udevice *dev, u32 clock_khz, struct udevice *panel_switch)
{
	u32 hz[] = { LVDS_TV_THC63_MIN_CLOCK_KHZ * KILO, LVDS_TV_THC63_MAX_CLOCK_KHZ * KILO };
	u32 links = lvds_tv_count_ports(dev_ofnode(dev), LVDS_TV_FIRST_LINK_PORT);
	struct lvds_tv_transmitter *tx = dev_get_plat(dev);

	tx->lines = gpio_request_list_by_name(dev, "powerdown-gpios", tx->powerdown,
					      ARRAY_SIZE(tx->powerdown), 0);
	if (tx->lines <= 0)
		return tx->lines ?: -ENOENT;

	tx->lock_ms = LVDS_TV_THC63_LOCK_MS;
	if (!device_is_compatible(dev, "thine,thc63lvd103") &&
	    (dev_read_u32(dev, "lock-time-ms", &tx->lock_ms) ||
	     dev_read_u32_array(dev, "link-clock-range-hz", hz, ARRAY_SIZE(hz))))
		return -EINVAL;

	if (clock_khz < hz[0] / KILO * links || clock_khz > hz[1] / KILO * links)
		return -ERANGE;

	return lvds_tv_rail_get(&tx->supply, dev, "power", panel_switch);
}

/* One bad line does not keep the other chips from being switched. The caller waits for the lock. */
int lvds_tv_transmitter_switch(struct lvds_tv_transmitter *tx, bool on)
{
	int ret = on ? lvds_tv_rail_on(&tx->supply) : 0;

	if (ret)
		return ret;

	for (int i = 0; i < tx->lines; i++)
		ret = lvds_tv_drive(&tx->powerdown[i], !on) ?: ret;

	return ret;
}

/* Our own panel runs the chips, as steps of its sequence. */
static bool lvds_tv_has_other_panel(struct lvds_tv_transmitter *tx)
{
	return tx->panel->driver != DM_DRIVER_GET(lvds_tv_panel);
}

/* The pixel clock must run by now. */
static int lvds_tv_transmitter_attach(struct udevice *dev)
{
	struct lvds_tv_transmitter *tx = dev_get_plat(dev);

	if (lvds_tv_has_other_panel(tx)) {
		int ret = lvds_tv_transmitter_switch(tx, true);

		if (ret)
			return ret;

		lvds_tv_sleep_until(lvds_tv_after_ms(ktime_get_raw(), tx->lock_ms));
	}

	return panel_enable_backlight(tx->panel);
}

static int lvds_tv_transmitter_set_backlight(struct udevice *dev, int percent)
{
	struct lvds_tv_transmitter *tx = dev_get_plat(dev);

	return panel_set_backlight(tx->panel, percent);
}

static int lvds_tv_transmitter_get_timing(struct udevice *dev, struct display_timing *timing)
{
	struct lvds_tv_transmitter *tx = dev_get_plat(dev);

	if (!panel_get_display_timing(tx->panel, timing))
		return 0;

	return ofnode_decode_panel_timing(dev_ofnode(tx->panel), timing);
}

static int lvds_tv_transmitter_probe(struct udevice *dev)
{
	ofnode panel = lvds_tv_remote(dev_ofnode(dev), LVDS_TV_FIRST_LINK_PORT);
	struct lvds_tv_transmitter *tx = dev_get_plat(dev);
	struct display_timing timing;
	int ret;

	ret = uclass_get_device_by_ofnode(UCLASS_PANEL, panel, &tx->panel);
	if (ret || !lvds_tv_has_other_panel(tx))
		return ret;

	ret = lvds_tv_transmitter_get_timing(dev, &timing);
	if (ret)
		return ret;

	return lvds_tv_transmitter_get(dev, timing.pixelclock.typ / KILO, NULL);
}

static const struct video_bridge_ops lvds_tv_transmitter_ops = {
	.attach = lvds_tv_transmitter_attach,
	.set_backlight = lvds_tv_transmitter_set_backlight,
#ifdef LVDS_TV_BRIDGE_HAS_TIMING
	.get_display_timing = lvds_tv_transmitter_get_timing,
#endif
};

static const struct udevice_id lvds_tv_transmitter_ids[] = {
	{ .compatible = "thine,thc63lvd103" },
	{ .compatible = "lvds-tv-transmitter" },
	{ }
};

U_BOOT_DRIVER(lvds_tv_transmitter) = {
	.name = "lvds_tv_transmitter",
	.id = UCLASS_VIDEO_BRIDGE,
	.of_match = lvds_tv_transmitter_ids,
	.ops = &lvds_tv_transmitter_ops,
	.probe = lvds_tv_transmitter_probe,
	.plat_auto = sizeof(struct lvds_tv_transmitter),
};
