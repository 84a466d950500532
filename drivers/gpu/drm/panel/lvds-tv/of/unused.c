// SPDX-License-Identifier: GPL-2.0
/* Warns of properties that nothing reads: misspelt ones, or another panel driver's. */

#include <linux/cleanup.h>
#include <linux/string.h>

#include "of.h"

/* A final '*' matches any ending. gpiolib accepts "-gpio" as well as "-gpios". */
static const char * const lvds_tv_common_properties[] = {
	/* The driver core's */
	"#*", "assigned-clock*", "bootph-*", "compatible", "linux,phandle", "name", "phandle",
	"pinctrl-*", "post-init-providers", "power-domain*", "secure-status", "status", "u-boot,*",
	/* The bootloader's */
	"off-at-reset-ms",
	/* Ours */
	"backlight", "bit-select-gpio*", "bootloader-timing", "data-mapping", "discharge-delay-ms",
	"label", "lg,opc", "lg,reverse", "lvds-biased", "lvds-links", "lvds-no-handover",
	"lvds-select-gpio*", "odsel-gpio*", "off-before-boot-ms", "opc-enable-gpio*",
	"pixel-clock-hz", "power-supply", "pwm-names", "pwms", "reverse-gpio*", "rotation", NULL
};

static const char * const lvds_tv_lamp_properties[] = {
	"default-brightness", "inverter-enable-gpio*", "inverter-status-gpio*", "inverter-supply",
	"lg,no-signal-black", NULL
};

static const char * const lvds_tv_backlight_properties[] = {
	"backlight-enable-gpio*", "backlight-fault-gpio*", "backlight-supply", "default-brightness",
	NULL
};

static const char * const lvds_tv_backlight_limits[] = {
	"backlight-duty-range-percent", "backlight-enable-to-pwm-off-ms",
	"backlight-enable-to-supply-off-ms", "backlight-fault-ms", "backlight-pwm-range-hz",
	"backlight-pwm-to-enable-ms", "backlight-restart-ms", "backlight-strike-ms",
	"backlight-supply-to-enable-ms", NULL
};

static const char * const lvds_tv_generic_properties[] = {
	"chromaticity-thousandths", "enable-gpio*", "gamma-hundredths", "height-mm",
	"light-to-lvds-off-ms", "line-rate-range-hz", "lvds-to-light-ms", "lvds-to-supply-off-ms",
	"mode-change-keeps-power", "no-signal-black", "off-time-ms", "option-gpio*",
	"pins-to-supply-off-ms", "refresh-range-hz", "refresh-range-millihz", "reset-gpio*",
	"rgb-stripes", "supply-to-light-ms", "supply-to-lvds-ms", "supply-to-pins-ms",
	"vtotal-range", "width-mm", NULL
};

static bool lvds_tv_is_listed(const char * const *list, const char *name)
{
	for (; *list; list++) {
		const char *star = strchr(*list, '*');

		if (star ? !strncmp(*list, name, star - *list) : !strcmp(*list, name))
			return true;
	}

	return false;
}

static bool lvds_tv_is_read(const struct lvds_tv_board *board, const char *name)
{
	const struct lvds_tv_backlight_desc *backlight = board->backlight;

	return lvds_tv_is_listed(lvds_tv_common_properties, name) ||
	       (board->generic && lvds_tv_is_listed(lvds_tv_generic_properties, name)) ||
	       (backlight && lvds_tv_is_listed(backlight->inverter ? lvds_tv_lamp_properties :
					       lvds_tv_backlight_properties, name)) ||
	       (backlight == &board->storage.backlight &&
		lvds_tv_is_listed(lvds_tv_backlight_limits, name));
}

/* What replaces a property of pwm-backlight. */
static const char *lvds_tv_hint(const char *name)
{
	if (!strcmp(name, "post-pwm-on-delay-ms"))
		return "; with pwms, use backlight-pwm-to-enable-ms";
	if (!strcmp(name, "pwm-off-delay-ms"))
		return "; with pwms, use backlight-enable-to-pwm-off-ms";
	if (!strcmp(name, "default-brightness-level"))
		return "; with pwms, use default-brightness";

	return "";
}

/* Call this once the probe has succeeded, or every deferred probe would repeat it. */
void lvds_tv_warn_unused(struct device *dev, const struct lvds_tv_board *board)
{
	struct device_node *timings __free(device_node) =
		of_get_child_by_name(dev->of_node, "display-timings");
	const struct property *property;

	for_each_property_of_node(dev->of_node, property)
		if (!lvds_tv_is_read(board, property->name))
			dev_warn(dev, "%s is ignored%s\n", property->name,
				 lvds_tv_hint(property->name));

	if (timings)
		dev_warn(dev, "display-timings is ignored\n");
	if (board->always_on)
		dev_info(dev, "no power-supply, so the panel's rail is taken to be always on\n");
}
