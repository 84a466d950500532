/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Gap: the regulator core does not tell a consumer when its rail is really up.
 * A fixed regulator with no GPIO (a fuse, or a converter behind a switch) counts as
 * enabled whatever feeds it. A failed disable may or may not have dropped the enable
 * count. And the core's delays run on a clock that NTP steers.
 */

#ifndef __LVDS_TV_SUPPLY_H__
#define __LVDS_TV_SUPPLY_H__

#include <linux/cleanup.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/regulator/consumer.h>

#include <drm/lvds_tv_delay.h>
#include <drm/lvds_tv_rail.h>

/**
 * struct lvds_tv_supply - A rail
 * @went_off: optional; called whenever the rail may have gone off, whoever switched it
 * @dev: the consumer
 * @name: the property, less its "-supply"
 * @regulator: the one that switches the rail; NULL if the node names none
 * @rail: all regulators that make it
 * @held: we hold an enable count, which a faulty regulator may not take back
 * @good_from: the earliest time at which the last enable can have made the rail good
 * @notifier: private, like the fields below
 * @disabled: the core has reported a disable
 * @off_at: when it last did
 */
struct lvds_tv_supply {
	void (*went_off)(struct lvds_tv_supply *supply);
	struct device *dev;
	const char *name;
	struct regulator *regulator;
	struct lvds_tv_rail rail;
	bool held;
	ktime_t good_from;

	struct notifier_block notifier;
	bool disabled;
	ktime_t off_at;
};

static inline int lvds_tv_supply_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct lvds_tv_supply *supply = container_of(nb, struct lvds_tv_supply, notifier);

	if (event & REGULATOR_EVENT_DISABLE)
		supply->disabled = true;

	/* A disable that failed may have switched the rail off all the same. */
	if (event & (REGULATOR_EVENT_DISABLE | REGULATOR_EVENT_ABORT_DISABLE)) {
		supply->off_at = ktime_get_raw();
		if (supply->went_off)
			supply->went_off(supply);
	}

	return NOTIFY_OK;
}

static inline void lvds_tv_put_regulator(void *regulator)
{
	regulator_put(regulator);
}

/* Follow vin-supply to the switch. */
static inline int lvds_tv_find_switch(struct lvds_tv_supply *supply)
{
	int ret = 0;

	for (unsigned int i = 0; i < supply->rail.gate && !ret; i++) {
		struct device_node *np __free(device_node) =
			of_find_node_by_phandle(supply->rail.nodes[i]);
		struct platform_device *pdev = of_find_device_by_node(np);

		if (!pdev)
			return -EPROBE_DEFER;

		supply->regulator = regulator_get_optional(&pdev->dev, "vin");
		put_device(&pdev->dev);
		if (IS_ERR(supply->regulator))
			return PTR_ERR(supply->regulator);

		ret = devm_add_action_or_reset(supply->dev, lvds_tv_put_regulator,
					       supply->regulator);
	}

	return ret;
}

/* Behind a fuse, devm_regulator_register_notifier() would tie it to the fuse's device. */
static inline void lvds_tv_supply_release(void *data)
{
	struct lvds_tv_supply *supply = data;

	regulator_unregister_notifier(supply->regulator, &supply->notifier);
}

/* Switches nothing. All functions here log their errors, and accept a supply that is absent. */
static inline int lvds_tv_get_supply(struct device *dev, struct lvds_tv_supply *supply,
				     const char *name)
{
	struct regulator *regulator = devm_regulator_get_optional(dev, name);
	char property[32];
	int ret;

	supply->dev = dev;
	supply->name = name;
	supply->off_at = ktime_get_raw();
	supply->notifier.notifier_call = lvds_tv_supply_event;
	snprintf(property, sizeof(property), "%s-supply", name);

	if (PTR_ERR(regulator) == -ENODEV && !of_property_present(dev->of_node, property))
		return 0;

	supply->regulator = regulator;
	lvds_tv_read_rail(dev->of_node, name, &supply->rail);
	ret = IS_ERR(regulator) ? PTR_ERR(regulator) : lvds_tv_find_switch(supply);
	if (ret)
		return dev_err_probe(dev, ret, "cannot get %s\n", property);

	ret = regulator_register_notifier(supply->regulator, &supply->notifier);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_tv_supply_release, supply);
}

/* Returns 1 if the rail is on, whoever holds it, or is absent; 0 if it is off; or an error. */
static inline int lvds_tv_supply_is_on(struct lvds_tv_supply *supply)
{
	int ret = supply->regulator ? regulator_is_enabled(supply->regulator) : 1;

	if (ret < 0)
		dev_err(supply->dev, "cannot read %s-supply: %pe\n", supply->name, ERR_PTR(ret));

	return min(ret, 1);
}

/* Take an enable count. This alone takes over a rail that is already on. */
static inline int lvds_tv_supply_hold(struct lvds_tv_supply *supply)
{
	int ret = supply->regulator ? regulator_enable(supply->regulator) : 0;

	if (ret)
		dev_err(supply->dev, "cannot switch %s-supply on: %pe\n", supply->name,
			ERR_PTR(ret));

	supply->held = supply->regulator && !ret;

	return ret;
}

/* A power-down cannot be called off, so it gets a second try. */
static inline void lvds_tv_supply_off(struct lvds_tv_supply *supply)
{
	for (unsigned int i = 0; i < 2 && supply->held; i++) {
		int ret;

		supply->disabled = false;
		ret = regulator_disable(supply->regulator);
		if (ret && !i)
			dev_err(supply->dev, "cannot switch %s-supply off: %pe\n", supply->name,
				ERR_PTR(ret));

		/* If only the regulator's parent failed, our count is gone. */
		supply->held = ret && !supply->disabled;
	}
}

/* When the rail has been off for its off-on-delay-us. */
static inline ktime_t lvds_tv_supply_ready_at(struct lvds_tv_supply *supply)
{
	return lvds_tv_deadline(supply->off_at, supply->rail.off_on_us);
}

static inline int lvds_tv_supply_rise(struct lvds_tv_supply *supply)
{
	u32 converter_us = lvds_tv_rail_rise_us(&supply->rail, supply->rail.gate);
	u32 rise_us = lvds_tv_rail_rise_us(&supply->rail, supply->rail.count);
	ktime_t start, steered, now, missing;
	int ret;

	lvds_tv_sleep_until(lvds_tv_supply_ready_at(supply));

	start = ktime_get_raw();
	steered = ktime_get();
	ret = lvds_tv_supply_hold(supply);
	if (ret)
		return ret;

	/*
	 * The core waited for the rise on a steered clock. Make up for that, but only by as
	 * much as a slew can take from the rise time: the core may have waited for more.
	 */
	now = ktime_get_raw();
	missing = lvds_tv_at_least(ktime_get() - steered) - (now - start);
	now += clamp_t(ktime_t, missing, 0, (u64)rise_us * NSEC_PER_USEC / 8);
	lvds_tv_sleep_until(lvds_tv_deadline(now, converter_us));

	supply->good_from = min(ktime_get_raw(), ktime_add_us(start, rise_us));

	return 0;
}

/* The rail is good when this returns 0. */
static inline int lvds_tv_supply_on(struct lvds_tv_supply *supply)
{
	int ret = 0;

	/* While a failed disable has left a count behind, an enable does nothing. */
	if (supply->held && !lvds_tv_supply_is_on(supply))
		lvds_tv_supply_off(supply);

	if (supply->held)
		supply->good_from = ktime_get_raw();
	else
		ret = lvds_tv_supply_rise(supply);

	if (!ret && !lvds_tv_supply_is_on(supply)) {
		dev_err(supply->dev, "%s-supply stays off after an enable; check its regulator\n",
			supply->name);
		return -EIO;
	}

	return ret;
}

#endif
