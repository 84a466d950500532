// SPDX-License-Identifier: GPL-2.0
/*
 * A rail, and the regulators that feed it. U-Boot does not follow vin-supply, counts the users
 * only of a fixed regulator, and switches that one off by probing it.
 */

#include <dm/device-internal.h>
#include <dm/uclass-internal.h>
#include <power/regulator.h>

#include "lvds-tv.h"

static bool lvds_tv_is_fixed(ofnode regulator)
{
	return ofnode_device_is_compatible(regulator, "regulator-fixed");
}

static const char *lvds_tv_gpio_property(ofnode regulator)
{
	return ofnode_has_property(regulator, "gpios") ? "gpios" : "gpio";
}

bool lvds_tv_has_switch(ofnode regulator)
{
	return !lvds_tv_is_fixed(regulator) ||
	       ofnode_has_property(regulator, lvds_tv_gpio_property(regulator));
}

static bool lvds_tv_read_line(struct udevice *dev, struct ofnode_phandle_args *line)
{
	return dev && lvds_tv_is_fixed(dev_ofnode(dev)) &&
	       !dev_read_phandle_with_args(dev, lvds_tv_gpio_property(dev_ofnode(dev)),
					   "#gpio-cells", 0, 0, line);
}

static bool lvds_tv_share_line(struct udevice *one, struct udevice *other)
{
	struct ofnode_phandle_args a, b;

	/* The last cell holds the flags. */
	return lvds_tv_read_line(one, &a) && lvds_tv_read_line(other, &b) &&
	       ofnode_equal(a.node, b.node) &&
	       !memcmp(a.args, b.args, max(a.args_count - 1, 1) * sizeof(*a.args));
}

/*
 * Probes nothing. A rail that the node does not name is always on. U-Boot gives a GPIO only one
 * user, so the panel's switch, if given, stands in for a regulator that shares its line.
 */
int lvds_tv_rail_get(struct lvds_tv_rail *rail, struct udevice *dev, const char *name,
		     struct udevice *panel_switch)
{
	snprintf(rail->name, sizeof(rail->name), "%s-supply", name);

	for (name = rail->name; dev_read_bool(dev, name); name = "vin-supply") {
		u32 *rise_us = &rail->rise_us[rail->count];
		struct udevice *used;

		if (rail->count == LVDS_TV_MAX_REGULATORS)
			return -ELOOP;
		if (uclass_find_device_by_phandle(UCLASS_REGULATOR, dev, name, &dev))
			return -ENODEV;

		used = dev;
		if (!device_active(dev) && lvds_tv_share_line(dev, panel_switch))
			used = panel_switch;
		rail->chain[rail->count++] = used;
		if (!rail->power_switch && lvds_tv_has_switch(dev_ofnode(dev)))
			rail->power_switch = used;

		*rise_us = dev_read_u32_default(dev, "regulator-enable-ramp-delay", 0);
		if (used != dev || !lvds_tv_has_switch(dev_ofnode(dev)))
			*rise_us += dev_read_u32_default(dev, "startup-delay-us", 0);
	}

	return 0;
}

bool lvds_tv_rail_feeds(const struct lvds_tv_rail *rail, const struct lvds_tv_rail *other)
{
	for (int i = 0; i < other->count; i++)
		if (other->chain[i] == rail->power_switch)
			return true;

	return false;
}

/* Returns 1, 0 or an error, and leaves the rail as it is. */
int lvds_tv_rail_is_on(struct lvds_tv_rail *rail)
{
	struct udevice *dev = rail->power_switch;
	struct gpio_desc gpio;
	int ret;

	if (!dev)
		return 1;
	if (device_active(dev) || !lvds_tv_is_fixed(dev_ofnode(dev)))
		return device_probe(dev) ?: regulator_get_enable(dev);

	ret = gpio_request_by_name(dev, lvds_tv_gpio_property(dev_ofnode(dev)), 0, &gpio,
				   dev_read_bool(dev, "enable-active-high") ? 0 : GPIOD_ACTIVE_LOW);
	if (ret)
		return ret;

	ret = dm_gpio_get_value(&gpio);
	dm_gpio_free(dev, &gpio);

	return ret;
}

/* The rail is good when this returns 0. */
int lvds_tv_rail_on(struct lvds_tv_rail *rail)
{
	for (; rail->held < rail->count; rail->held++) {
		int i = rail->count - 1 - rail->held;
		struct udevice *dev = rail->chain[i];
		int ret = device_probe(dev) ?: regulator_set_enable_if_allowed(dev, true);

		if (ret)
			return ret;

		udelay(rail->rise_us[i]);
	}

	return 0;
}

/* Leaves on each regulator that may have other users. */
int lvds_tv_rail_release(struct lvds_tv_rail *rail)
{
	int ret = 0;

	for (; rail->held; rail->held--) {
		struct udevice *dev = rail->chain[rail->count - rail->held];

		if (lvds_tv_is_fixed(dev_ofnode(dev)))
			ret = regulator_set_enable_if_allowed(dev, false) ?: ret;
	}

	return ret;
}

/* Also for a rail that a reset, or regulator-boot-on, has left on. */
int lvds_tv_rail_off(struct lvds_tv_rail *rail)
{
	struct udevice *dev = rail->power_switch;
	struct dm_regulator_uclass_plat *plat;
	int ret = lvds_tv_rail_release(rail);

	if (!dev)
		return ret;

	plat = dev_get_uclass_plat(dev);
	ret = device_probe(dev) ?: ret;
	if (device_active(dev) && (plat->boot_on || !lvds_tv_is_fixed(dev_ofnode(dev))))
		ret = regulator_set_enable_if_allowed(dev, false) ?: ret;
	plat->boot_on = false;

	return ret;
}
