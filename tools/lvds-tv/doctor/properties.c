// SPDX-License-Identifier: GPL-2.0
/* Properties in a panel's node that nothing reads, and what to write instead. */
#include <fnmatch.h>
#include <string.h>

#include "checks.h"

#define CHECK	"properties"

/* Read by the device tree core, the driver core or the bootloader. Shell patterns. */
static const char *const standard[] = {
	"#*-cells", "assigned-clock*", "bootph-*", "compatible", "linux,phandle", "name", "phandle",
	"pinctrl-*", "post-init-providers", "power-domains", "reg", "secure-status", "status",
	"u-boot,*", NULL
};

/* The names below are those of the two bindings, to which a test holds them. */
static const char *const of_any_panel[] = {
	"backlight", "bit-select-gpios", "bootloader-timing", "data-mapping", "default-brightness",
	"discharge-delay-ms", "label", "off-at-reset-ms", "pwm-names",
	"lvds-biased", "lvds-links", "lvds-no-handover", "lvds-select-gpios", "odsel-gpios",
	"off-before-boot-ms", "panel-timing", "pixel-clock-hz", "port", "ports", "power-supply",
	"pwms", "rotation", NULL
};

static const char *const of_lg_panel[] = {
	"inverter-enable-gpios", "inverter-status-gpios", "inverter-supply", "lg,no-signal-black",
	"lg,opc", "lg,reverse", "opc-enable-gpios", "reverse-gpios", NULL
};

/* For a panel that has no backlight of its own: a generic one, or the V470H2. */
static const char *const of_backlight[] = {
	"backlight-duty-range-percent", "backlight-enable-gpios", "backlight-enable-to-pwm-off-ms",
	"backlight-enable-to-supply-off-ms", "backlight-fault-gpios", "backlight-fault-ms",
	"backlight-pwm-range-hz", "backlight-restart-ms", "backlight-strike-ms", "backlight-supply",
	"backlight-pwm-to-enable-ms", "backlight-supply-to-enable-ms", NULL
};

static const char *const of_generic_panel[] = {
	"chromaticity-thousandths", "enable-gpios", "gamma-hundredths", "height-mm",
	"light-to-lvds-off-ms", "line-rate-range-hz", "lvds-to-light-ms", "lvds-to-supply-off-ms",
	"mode-change-keeps-power", "no-signal-black", "off-time-ms", "option-gpios",
	"pins-to-supply-off-ms", "refresh-range-hz", "refresh-range-millihz", "reset-gpios",
	"rgb-stripes", "supply-to-light-ms", "supply-to-lvds-ms", "supply-to-pins-ms",
	"vtotal-range", "width-mm", NULL
};

static const char *const of_timing[] = {
	"clock-frequency", "de-active", "doubleclk", "doublescan", "hactive", "hback-porch",
	"hfront-porch", "hsync-active", "hsync-len", "interlaced", "pixelclk-active",
	"syncclk-active", "vactive", "vback-porch", "vfront-porch", "vsync-active", "vsync-len",
	NULL
};

#define USE_REGULATOR	"put the pin that switches the panel's supply into the power-supply regulator"
#define USE_RAIL_DELAYS	"give the rail's rise as the regulator's startup-delay-us, " \
			"and its fall as discharge-delay-ms"
#define USE_DELAYS	"use supply-to-lvds-ms, lvds-to-light-ms, light-to-lvds-off-ms, " \
			"lvds-to-supply-off-ms and off-time-ms"

/* Properties that other panel drivers take. The first pattern that matches counts. */
static const struct foreign {
	const char *pattern;
	const char *advice;
	/* For a generic panel, if it differs. */
	const char *generic_advice;
} foreign[] = {
	{ "reset-gpio*", "this panel has no reset pin; " USE_REGULATOR, NULL },
	{ "enable-gpio*", "this panel has no enable pin; " USE_REGULATOR, NULL },
	{ "inverter-*", "only the LG panels take it; use the backlight- properties", NULL },
	{ "backlight-[ef]*-gpio*", "the LG panels take the inverter- properties instead", NULL },
	{ "*gpio*", "use the binding's option pins, or " USE_REGULATOR,
	  "use enable-gpios, reset-gpios, option-gpios or backlight-enable-gpios" },
	{ "*-supply", "use power-supply, inverter-supply (LG) or backlight-supply",
	  "use power-supply for the panel's rail, and backlight-supply for the backlight's" },
	{ "*delay*", "the driver knows the datasheet's delays; " USE_RAIL_DELAYS, USE_DELAYS },
	{ "*-sequence", "the driver knows the datasheet's delays; " USE_RAIL_DELAYS, USE_DELAYS },
	{ "*data-mapping", "use data-mapping", NULL },
	{ "*data-width", "use data-mapping", NULL },
	{ "*bus-format", "use data-mapping", NULL },
	{ "data-mirror", "no data-mapping mirrors the bits; set that in the encoder", NULL },
	{ "*dual-channel", "use a port for each link, or lvds-links", NULL },
	{ "ddc-i2c-bus", "use drm.edid_firmware to replace the EDID", NULL },
	{ "display-timings", "use panel-timing or pixel-clock-hz", NULL },
	{ }
};

static bool is_listed(const char *const *list, const char *name)
{
	/* gpiolib also takes the old suffix -gpio. */
	const char *plural = fnmatch("*-gpio", name, 0) ? name : pool_printf("%ss", name);

	while (*list && fnmatch(*list, plural, 0))
		list++;

	return *list;
}

/* The fewest characters to insert, delete or replace. */
static size_t edit_distance(const char *a, const char *b)
{
	size_t length = strlen(b), *row = pool_alloc((length + 1) * sizeof(*row));

	for (size_t i = 0; i <= length; i++)
		row[i] = i;

	for (; *a; a++) {
		size_t diagonal = row[0]++;

		for (size_t i = 1; i <= length; i++) {
			size_t replaced = diagonal + (*a != b[i - 1]);
			size_t skipped = (row[i] < row[i - 1] ? row[i] : row[i - 1]) + 1;

			diagonal = row[i];
			row[i] = replaced < skipped ? replaced : skipped;
		}
	}

	return row[length];
}

/* The nearest known name, if the two differ in no more than a quarter of their characters. */
static const char *find_similar(const char *const *const *known, const char *name)
{
	size_t least = strlen(name) / 4 + 1;
	const char *similar = NULL;

	for (; *known; known++) {
		for (const char *const *other = *known; *other; other++) {
			size_t distance = edit_distance(name, *other);

			if (distance < least) {
				least = distance;
				similar = *other;
			}
		}
	}

	return similar;
}

static const char *advise(const char *const *const *known, const char *name, bool generic)
{
	const char *similar = find_similar(known, name);
	const struct foreign *entry = foreign;

	while (entry->pattern && fnmatch(entry->pattern, name, 0))
		entry++;

	if (!generic && !entry->pattern && is_listed(of_generic_panel, name))
		return "remove it: the compatible selects the datasheet's values";
	/* What looks like a typing mistake comes before advice on other drivers. */
	if (similar && (!entry->pattern || edit_distance(name, similar) <= 2))
		return pool_printf("did you mean %s?", similar);
	if (entry->pattern)
		return generic && entry->generic_advice ? entry->generic_advice : entry->advice;

	return "remove it, or look up its name in the binding";
}

/* @known is a list of lists of names. Child nodes count as properties. */
static void check_names(const struct node *node, const char *const *const *known, bool generic)
{
	for (const char **entry = node->entries; *entry; entry++) {
		const char *name = path_name(*entry);
		bool read = is_listed(standard, name);

		for (const char *const *const *list = known; *list; list++)
			read |= is_listed(*list, name);

		if (!read)
			report_problem(CHECK, advise(known, name, generic),
				       "%s in %s is ignored: no driver reads it", name, node->path);
	}
}

void check_properties(const struct panel *panel)
{
	static const char *const *const timing[] = { of_timing, NULL };
	const struct node *timing_node = node_child(panel->node, "panel-timing");
	bool generic = !is_built_in(panel);
	const char *const *const known[] = {
		of_any_panel, has_lamps(panel) ? of_lg_panel : of_backlight,
		generic ? of_generic_panel : NULL, NULL
	};

	/* A driver that is newer than this program may have bound a panel that it does not know. */
	if (generic && !node_is_compatible(panel->node, PANEL_DRIVER))
		return;

	check_names(panel->node, known, generic);
	if (timing_node)
		check_names(timing_node, timing, generic);
}
