// SPDX-License-Identifier: GPL-2.0
/* The properties of a backlight that this driver runs itself. */

#include <linux/units.h>

#include "of.h"

static const struct lvds_tv_backlight_names lvds_tv_inverter_names = {
	.enable = "inverter-enable", .fault = "inverter-status", .supply = "inverter",
};

static const struct lvds_tv_backlight_names lvds_tv_led_names = {
	.enable = "backlight-enable", .fault = "backlight-fault", .supply = "backlight",
};

static int lvds_tv_parse_limits(struct device *dev, struct lvds_tv_backlight_desc *desc)
{
	const struct {
		const char *name;
		u32 *ms;
		u32 least;
	} delays[] = {
		{ "backlight-supply-to-enable-ms", &desc->supply_to_enable_ms },
		{ "backlight-enable-to-supply-off-ms", &desc->enable_to_supply_off_ms },
		{ "backlight-pwm-to-enable-ms", &desc->pwm_to_enable_ms },
		{ "backlight-enable-to-pwm-off-ms", &desc->enable_to_pwm_off_ms },
		{ "backlight-strike-ms", &desc->strike_ms },
		{ "backlight-fault-ms", &desc->fault_ms, 1 },
		{ "backlight-restart-ms", &desc->restart_ms, 1 },
	};
	int ret;

	desc->percent.max = 100;
	desc->fault_ms = 2000;
	desc->restart_ms = 1000;

	ret = lvds_tv_read_ranges(dev, "backlight-duty-range-percent", 0, 100, &desc->percent, 1);
	if (ret < 0)
		return ret;

	/* A duty of 0 is for brightness 0 alone. */
	desc->percent.min = max(desc->percent.min, 1U);
	if (desc->percent.min >= desc->percent.max)
		return lvds_tv_refuse(dev,
				      "backlight-duty-range-percent leaves no room to dim; widen it");

	ret = lvds_tv_read_ranges(dev, "backlight-pwm-range-hz", 1, MEGA, &desc->pwm_hz, 1);

	for (unsigned int i = 0; i < ARRAY_SIZE(delays) && ret >= 0; i++)
		ret = lvds_tv_read_number(dev, delays[i].name, delays[i].least, 10000,
					  delays[i].ms);

	return ret;
}

/* The backlight can stay on through a mode change only if the panel stays powered. */
static int lvds_tv_parse_no_signal(struct device *dev, struct lvds_tv_board *board)
{
	const char *name = board->generic ? "no-signal-black" : "lg,no-signal-black";

	board->no_signal_black = of_property_read_bool(dev->of_node, name);
	if (!board->no_signal_black)
		return 0;

	if (!board->desc->powered_mode_change)
		return lvds_tv_refuse(dev, "%s %s", name, board->generic ?
				      "needs mode-change-keeps-power; the panel must stay powered" :
				      "is only for LG's two-link panels; remove it");
	if (!board->backlight)
		return lvds_tv_refuse(dev,
				      "%s needs pwms; an external backlight goes off with LVDS",
				      name);
	if (!board->lvds_biased)
		return lvds_tv_refuse(dev, "%s needs lvds-biased; the LVDS lines must not float",
				      name);

	return 0;
}

/* Nothing would run these parts. */
static int lvds_tv_refuse_parts(struct device *dev, const struct lvds_tv_backlight_names *names)
{
	const char *pin = lvds_tv_has_pin(dev, names->enable) ? names->enable : names->fault;
	char supply[32];

	snprintf(supply, sizeof(supply), "%s-supply", names->supply);

	if (lvds_tv_has_pin(dev, pin))
		return lvds_tv_refuse(dev, "%s-gpios needs pwms; add the backlight's PWM", pin);
	if (of_property_present(dev->of_node, supply))
		return lvds_tv_refuse(dev, "%s needs pwms; add the backlight's PWM", supply);

	return 0;
}

static int lvds_tv_parse_pwm(struct device *dev, struct lvds_tv_board *board)
{
	const struct lvds_tv_backlight_names *names = &board->backlight_names;
	const struct lvds_tv_backlight_desc *desc = board->desc->backlight;
	u32 level = LVDS_TV_MAX_LEVEL;

	if (!desc) {
		int ret = lvds_tv_parse_limits(dev, &board->storage.backlight);

		if (ret)
			return ret;
		desc = &board->storage.backlight;
	}

	if (of_property_present(dev->of_node, "backlight"))
		return lvds_tv_refuse(dev, "pwms and backlight are mutually exclusive; remove one");

	/* LEDs can do without, but a pin under the wrong name would never be switched. */
	if (!lvds_tv_has_pin(dev, names->enable) &&
	    (desc->inverter || lvds_tv_has_pin(dev, lvds_tv_inverter_names.enable) ||
	     desc->pwm_to_enable_ms || desc->enable_to_pwm_off_ms))
		return lvds_tv_refuse(dev,
				      "%s-gpios is missing; this backlight needs its enable pin under that name",
				      names->enable);
	if (lvds_tv_has_pin(dev, names->fault) && !desc->fault_ms)
		return lvds_tv_refuse(dev, "%s-gpios is a pin that this panel lacks; remove it",
				      names->fault);

	board->backlight = desc;

	/* Other backlights have this property with other ranges, so a wrong one is no error. */
	of_property_read_u32(dev->of_node, "default-brightness", &level);
	board->default_brightness = clamp_t(u32, level, 1, LVDS_TV_MAX_LEVEL);
	if (level != board->default_brightness)
		dev_warn(dev, "default-brightness is %u; expected 1 to %u\n", level,
			 LVDS_TV_MAX_LEVEL);

	return 0;
}

int lvds_tv_parse_backlight(struct device *dev, struct lvds_tv_board *board)
{
	const struct lvds_tv_backlight_desc *own = board->desc->backlight;
	int ret;

	board->backlight_names = own && own->inverter ? lvds_tv_inverter_names : lvds_tv_led_names;

	if (of_property_present(dev->of_node, "pwms"))
		ret = lvds_tv_parse_pwm(dev, board);
	else
		ret = lvds_tv_refuse_parts(dev, &board->backlight_names);

	return ret ?: lvds_tv_parse_no_signal(dev, board);
}
