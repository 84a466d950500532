// SPDX-License-Identifier: GPL-2.0
/* The "lvds-tv check" command for a capture of this panel on this board. */
#include <inttypes.h>

#include "checks.h"

/* Assumed, as the transmitter's datasheet is not at hand. */
#define TRANSMITTER_LOCK_US	10000
/* The binding's default for backlight-fault-ms. */
#define FAULT_MS		2000
/* Assumed: the tree gives a rail's setting, and not what its load tolerates. */
#define VOLTS_TOLERANCE		0.1

/* One word for a shell, whatever the text holds. */
static const char *quoted(const char *text)
{
	const char *word = "";

	for (; *text; text++)
		word = *text == '\'' ? pool_printf("%s'\\''", word) :
				       pool_printf("%s%c", word, *text);

	return pool_printf("'%s'", word);
}

static const char *interval(const char *rule, const struct limit_interval *limit)
{
	const char *min = pool_printf(",%s=%" PRIu32, rule, limit->min_us / 1000);

	return limit->max_us == LIMIT_NONE ? min :
	       pool_printf("%s:%" PRIu32, min, limit->max_us / 1000);
}

static const char *range(uint64_t base, struct limit_range limit)
{
	return pool_printf("%" PRIu64 ":%" PRIu64, base + limit.min, base + limit.max);
}

/* Each of the lists below starts with a comma, or is empty. */
static const char *limit_option(const char *list)
{
	return *list ? pool_printf(" --limit %s", list + 1) : "";
}

static const char *volts(const char *name, const struct node *node, const char *property)
{
	struct limit_range uv = supply_microvolts(node, property);
	double min = uv.min / 1e6 * (1 - VOLTS_TOLERANCE);
	double max = uv.max / 1e6 * (1 + VOLTS_TOLERANCE);

	/* The checker takes no others. */
	return min >= 1 && min < max && max <= 400 ? pool_printf(",%s=%g:%g", name, min, max) : "";
}

static const char *sequence_limits(const struct panel *panel)
{
	const struct panel_limits *limits = panel->limits;
	const char *list = pool_printf("%s%s", interval("lvds-to-light", &limits->lvds_to_light),
				       interval("light-to-lvds-off", &limits->light_to_lvds_off));

	if (supply_is_always_on(panel->node))
		return pool_printf(",supply=always-on%s", list);

	return pool_printf("%s%s%s%s%s,signal-gap=%s%s",
			   interval("supply-to-lvds", &limits->supply_to_lvds), list,
			   interval("lvds-to-supply-off", &limits->lvds_to_supply_off),
			   interval("off-time", &limits->off_time),
			   limits->supply_to_light.max_us == LIMIT_NONE ? "" :
			   interval("supply-to-light", &limits->supply_to_light),
			   limits->signal_gap_allowed ? "allowed" : "forbidden",
			   limits->lit_gap.max_us ? interval("lit-gap", &limits->lit_gap) : "");
}

static const char *pin_limits(const struct panel_limits *limits)
{
	if (!limits->pins && !limits->has_generic_pins)
		return "";

	return pool_printf("%s,options-to-lvds=0,lvds-to-options-off=0%s%s",
			   interval("supply-to-options", &limits->supply_to_options),
			   interval("options-to-supply-off", &limits->options_to_supply_off),
			   limits->odsel_below_hz ?
			   pool_printf(",odsel-band=%" PRIu32, limits->odsel_below_hz) : "");
}

static const char *mode_limits(const struct panel_limits *limits)
{
	const char *vtotal = "", *refresh = "";

	for (unsigned int i = 0; i < limits->band_count; i++) {
		struct limit_range millihz = limits->bands[i].refresh_millihz;

		vtotal = pool_printf("%s%s%s", vtotal, i ? "/" : ",vtotal=",
				     range(limits->vdisplay, limits->bands[i].vblank));
		if (millihz.max != LIMIT_NONE)
			refresh = pool_printf("%s%s%.10g:%.10g", refresh, i ? "/" : ",refresh=",
					      millihz.min / 1000.0, millihz.max / 1000.0);
	}

	return pool_printf(",size=%ux%u,links=%u,clock=%s,htotal=%s%s%s%s",
			   limits->hdisplay, limits->vdisplay, limits->links,
			   range(0, limits->clock_khz), range(limits->hdisplay, limits->hblank),
			   vtotal, refresh,
			   limits->line_rate_hz.max == LIMIT_NONE ? "" :
			   pool_printf(",line-rate=%s", range(0, limits->line_rate_hz)));
}

/* For a backlight that the node describes. The checker knows the LG panels' lamps. */
static const char *backlight_limits(const struct panel *panel)
{
	const struct inverter_limits *supply = panel->limits->inverter;
	const struct lamp_limits *lamp = panel->limits->lamp;
	const char *list;

	if (!lamp || has_lamps(panel))
		return "";

	list = pool_printf(",duty-range=%s", range(0, lamp->duty_percent));
	if (lamp->burst_hz.max)
		list = pool_printf("%s,burst-rate=%s", list, range(0, lamp->burst_hz));
	if (lamp->strike_hold.min_us)
		list = pool_printf("%s%s", list, interval("strike-hold", &lamp->strike_hold));
	if (lamp->pwm_to_enable.min_us)
		list = pool_printf("%s%s", list, interval("pwm-to-enable", &lamp->pwm_to_enable));
	if (lamp->enable_to_pwm_off.min_us)
		list = pool_printf("%s%s", list,
				   interval("enable-to-pwm-off", &lamp->enable_to_pwm_off));
	if (supply)
		list = pool_printf("%s%s%s%s", list,
				   interval("inverter-to-light", &supply->to_light),
				   interval("light-to-inverter-off", &supply->light_to_off),
				   volts("inverter-volts", panel->node, "backlight-supply"));
	if (node_has(panel->node, "backlight-fault-gpios"))
		list = pool_printf("%s,fault-restart=%u", list,
				   node_cell(panel->node, "backlight-fault-ms", 0) ?: FAULT_MS);

	return list;
}

static const char *generic_options(const struct panel *panel)
{
	const struct panel_limits *limits = panel->limits;
	const char *name = same(limits->name, PANEL_DRIVER) ? node_string(panel->node, "label", 0) :
							      limits->name;
	/* The name is only a title, and must not select a built-in panel. */
	bool titled = name && *name && !limits_find(name);

	return pool_printf("%s%s%s%s%s", titled ? pool_printf(" --panel %s", quoted(name)) : "",
			   limit_option(volts("supply-volts", panel->node, "power-supply")),
			   limit_option(sequence_limits(panel)), limit_option(pin_limits(limits)),
			   limit_option(mode_limits(limits)));
}

static const char *fact(const char *option, uint32_t value)
{
	return value ? pool_printf(" --%s %" PRIu32, option, value) : "";
}

static const char *lock_option(const struct node *source)
{
	if (!source || !node_is_transmitter(source))
		return "";

	return pool_printf(" --lvds-lock-us %" PRIu32, !node_has(source, "lock-time-ms") ?
			   TRANSMITTER_LOCK_US : node_cell(source, "lock-time-ms", 0) * 1000);
}

static const char *board_options(const struct panel *panel)
{
	const struct node *node = panel->node;
	bool pwm_only = node_has(node, "pwms") && !has_lamps(panel) &&
			!node_has(node, "backlight-enable-gpios");
	bool black = node_has(node, "lg,no-signal-black") || node_has(node, "no-signal-black");

	return pool_printf("%s%s%s%s%s%s%s",
			   fact("supply-rise-us", supply_rise_us(node, "power-supply")),
			   fact("discharge-ms", node_cell(node, "discharge-delay-ms", 0)),
			   lock_option(panel->sources[0]),
			   fact("inverter-rise-us", supply_rise_us(node, "inverter-supply") ?:
						    supply_rise_us(node, "backlight-supply")),
			   node_has(node, "lvds-biased") ? " --lvds-biased" : "",
			   black ? " --no-signal-black" : "", pwm_only ? " --pwm-only" : "");
}

void offer_check_command(const struct panel *panel)
{
	const struct panel_limits *limits = panel->limits;

	if (limits)
		report_ok("capture", "lvds-tv check%s%s%s CAPTURE",
			  limits->compatible ? pool_printf(" --panel %s", limits->name) :
					       generic_options(panel),
			  limit_option(backlight_limits(panel)), board_options(panel));
}
