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

bool lvds_tv_has_switch(ofnode regulator)
{
	return !lvds_tv_is_fixed(regulator) || ofnode_has_property(regulator, "gpio") ||
	       ofnode_has_property(regulator, "gpios");
}

/* Probes nothing. A rail that the node does not name is always on. */
int lvds_tv_rail_get(struct lvds_tv_rail *rail, struct udevice *dev, const char *name)
{
	snprintf(rail->name, sizeof(rail->name), "%s-supply", name);

	for (name = rail->name; dev_read_bool(dev, name); name = "vin-supply") {
		if (rail->count == LVDS_TV_MAX_REGULATORS)
			return -ELOOP;
		if (uclass_find_device_by_phandle(UCLASS_REGULATOR, dev, name, &dev))
			return -ENODEV;

		rail->chain[rail->count++] = dev;
		if (!rail->power_switch && lvds_tv_has_switch(dev_ofnode(dev)))
			rail->power_switch = dev;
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

	ret = gpio_request_by_name(dev, dev_read_bool(dev, "gpios") ? "gpios" : "gpio", 0, &gpio,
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
		struct udevice *dev = rail->chain[rail->count - 1 - rail->held];
		int ret = device_probe(dev) ?: regulator_set_enable_if_allowed(dev, true);

		if (ret)
			return ret;

		/* U-Boot waits for neither. */
		udelay(dev_read_u32_default(dev, "regulator-enable-ramp-delay", 0));
		if (!lvds_tv_has_switch(dev_ofnode(dev)))
			udelay(dev_read_u32_default(dev, "startup-delay-us", 0));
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
