/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Gap: the regulator core does not tell a consumer what feeds its rail, or how long
 * an enable will take. This reads both from the device tree, along vin-supply.
 */

#ifndef __LVDS_TV_RAIL_H__
#define __LVDS_TV_RAIL_H__

#include <linux/cleanup.h>
#include <linux/minmax.h>
#include <linux/of.h>

/* Longer than any board's chain of vin-supply; this ends one that is a ring. */
#define LVDS_TV_MAX_REGULATORS	8

/**
 * struct lvds_tv_rail - The regulators that make a rail, from the consumer upwards
 * @count: how many there are; 0 if the consumer names none
 * @gate: which of them switches the rail. Those before it are fuses and converters
 * @nodes: their phandles
 * @lines: the GPIO that switches each, as a number that is only good for comparing; or 0
 * @rise_us: how long each takes to start
 * @always_on: a bit for each that is never switched off
 * @boot_on: the switch was on at boot
 * @off_on_us: the longest off-on-delay-us up to the switch
 */
struct lvds_tv_rail {
	unsigned int count;
	unsigned int gate;
	phandle nodes[LVDS_TV_MAX_REGULATORS];
	u64 lines[LVDS_TV_MAX_REGULATORS];
	u32 rise_us[LVDS_TV_MAX_REGULATORS];
	u32 always_on;
	bool boot_on;
	u32 off_on_us;
};

static inline u64 lvds_tv_regulator_line(const struct device_node *np)
{
	const char *name = of_property_present(np, "gpio") ? "gpio" : "gpios";
	struct of_phandle_args args;
	u64 line;

	if (of_parse_phandle_with_args(np, name, "#gpio-cells", 0, &args))
		return 0;

	/* The last cell holds the flags. */
	line = args.np->phandle;
	for (int i = 0; i < max(args.args_count - 1, 1); i++)
		line = line << 16 | args.args[i];
	of_node_put(args.np);

	return line;
}

/* @name is the property, less its "-supply". */
static inline void lvds_tv_read_rail(const struct device_node *consumer, const char *name,
				     struct lvds_tv_rail *rail)
{
	struct device_node *np __free(device_node) = NULL;
	char property[32];

	*rail = (struct lvds_tv_rail){ };
	snprintf(property, sizeof(property), "%s-supply", name);
	np = of_parse_phandle(consumer, property, 0);

	for (unsigned int i = 0; np && i < LVDS_TV_MAX_REGULATORS; rail->count = ++i) {
		struct device_node *this __free(device_node) = np;
		bool fixed = of_device_is_compatible(this, "regulator-fixed");
		u64 line = fixed ? lvds_tv_regulator_line(this) : 0;
		bool no_switch = fixed && !line;
		u32 off_on_us = 0;

		np = of_parse_phandle(this, "vin-supply", 0);
		rail->nodes[i] = this->phandle;
		rail->lines[i] = line;
		of_property_read_u32(this, "startup-delay-us", &rail->rise_us[i]);
		of_property_read_u32(this, "regulator-enable-ramp-delay", &rail->rise_us[i]);
		if (of_property_read_bool(this, "regulator-always-on") || (no_switch && !np))
			rail->always_on |= BIT(i);
		if (rail->gate != i)
			continue;

		of_property_read_u32(this, "off-on-delay-us", &off_on_us);
		rail->off_on_us = max(rail->off_on_us, off_on_us);
		rail->boot_on = of_property_read_bool(this, "regulator-boot-on");
		rail->gate += no_switch && np && i + 1 < LVDS_TV_MAX_REGULATORS;
	}
}

/* The rise time of the first @count regulators. */
static inline u32 lvds_tv_rail_rise_us(const struct lvds_tv_rail *rail, unsigned int count)
{
	u32 us = 0;

	while (count--)
		us += rail->rise_us[count];

	return us;
}

/* If @rail is on only while @panel is, returns how many of its regulators are its own; else -1. */
static inline int lvds_tv_rail_behind(const struct lvds_tv_rail *rail,
				      const struct lvds_tv_rail *panel)
{
	if (!panel->count || panel->always_on & (BIT(panel->gate + 1) - 1))
		return -1;

	/* Two regulators can also share one enable line. */
	for (unsigned int i = 0; i < rail->count; i++) {
		if (rail->nodes[i] == panel->nodes[panel->gate])
			return i;
		if (rail->lines[i] && rail->lines[i] == panel->lines[panel->gate])
			return i + 1;
	}

	return -1;
}

#endif
