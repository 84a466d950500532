// SPDX-License-Identifier: GPL-2.0
/* A generic panel's limits, read from its node. The driver reports what is wrong with them. */
#include "panel.h"
#include "pool.h"

#define LONGEST_WAIT_MS	(LIMIT_NONE / 1000)
#define ODSEL_BELOW_HZ	55
/* Assumed, as for the LG panels. */
#define LIT_GAP_US	200000

static bool read_wait(const struct node *node, const char *property, struct limit_interval *wait)
{
	unsigned int cells = node_cell_count(node, property);
	uint32_t min = node_cell(node, property, 0), max = node_cell(node, property, 1);

	wait->min_us = min * 1000;
	wait->max_us = cells == 2 ? max * 1000 : LIMIT_NONE;

	return (cells == 1 || cells == 2) && min <= LONGEST_WAIT_MS && max <= LONGEST_WAIT_MS;
}

/* A timing's value is typical alone, or minimum, typical and maximum. */
static bool add_timing(const struct node *timing, const char *property, struct limit_range *sum)
{
	unsigned int cells = node_cell_count(timing, property);

	return (cells == 1 || cells == 3) &&
	       !__builtin_add_overflow(sum->min, node_cell(timing, property, 0), &sum->min) &&
	       !__builtin_add_overflow(sum->max, node_cell(timing, property, cells - 1), &sum->max);
}

static bool read_axis(const struct node *timing, char axis, uint32_t *active,
		      struct limit_range *blank)
{
	const char *property = pool_printf("%cactive", axis);

	*active = node_cell(timing, property, node_cell_count(timing, property) / 2);

	return *active && add_timing(timing, pool_printf("%cfront-porch", axis), blank) &&
	       add_timing(timing, pool_printf("%csync-len", axis), blank) &&
	       add_timing(timing, pool_printf("%cback-porch", axis), blank);
}

static bool read_timing(const struct node *node, struct panel_limits *limits)
{
	const struct node *timing = node_child(node, "panel-timing");
	struct limit_range hz = { };

	if (!timing || !add_timing(timing, "clock-frequency", &hz))
		return false;

	limits->clock_khz = (struct limit_range){ hz.min / 1000, (hz.max + 999ULL) / 1000 };

	return read_axis(timing, 'h', &limits->hdisplay, &limits->hblank) &&
	       read_axis(timing, 'v', &limits->vdisplay, &limits->bands[0].vblank);
}

/* The @index-th <min max> pair, times @factor. False if that overflows. */
static bool read_range(const struct node *node, const char *property, unsigned int index,
		       uint32_t factor, struct limit_range *range)
{
	return !node_has(node, property) ||
	       (node_cell_count(node, property) >= 2 * index + 2 &&
		!__builtin_mul_overflow(node_cell(node, property, 2 * index), factor,
					&range->min) &&
		!__builtin_mul_overflow(node_cell(node, property, 2 * index + 1), factor,
					&range->max));
}

static bool read_bands(const struct node *node, struct panel_limits *limits)
{
	bool in_hz = node_has(node, "refresh-range-hz");
	const char *refresh = in_hz ? "refresh-range-hz" : "refresh-range-millihz";
	unsigned int cells = node_cell_count(node, refresh);
	struct limit_range vblank = limits->bands[0].vblank;
	uint32_t active = limits->vdisplay;

	if (cells % 2 || cells > 2 * LIMITS_MAX_BANDS)
		return false;

	limits->band_count = cells / 2 ?: 1;
	for (unsigned int i = 0; i < limits->band_count; i++) {
		struct limit_range vtotal = { active + vblank.min, active + vblank.max };
		struct limit_band *band = &limits->bands[i];

		band->refresh_millihz = (struct limit_range){ 0, LIMIT_NONE };
		if (!read_range(node, refresh, i, in_hz ? 1000 : 1, &band->refresh_millihz) ||
		    !read_range(node, "vtotal-range", i, 1, &vtotal) || vtotal.min < active)
			return false;
		band->vblank = (struct limit_range){ vtotal.min - active, vtotal.max - active };
	}

	return read_range(node, "line-rate-range-hz", 0, 1, &limits->line_rate_hz);
}

static bool read_optional_wait(const struct node *node, const char *property,
			       struct limit_interval *wait)
{
	wait->max_us = LIMIT_NONE;

	return !node_has(node, property) || read_wait(node, property, wait);
}

/* The rule exists only for a delay that is given, and an enable pin to count it from. */
static bool read_pwm_delay(const struct node *node, const char *property,
			   struct limit_interval *wait)
{
	return !node_has(node, "backlight-enable-gpios") || !node_cell(node, property, 0) ||
	       read_wait(node, property, wait);
}

static bool read_options(const struct node *node, struct panel_limits *limits)
{
	uint32_t to_light_ms = node_cell(node, "supply-to-light-ms", 0);

	limits->pins = node_has(node, "lvds-select-gpios") << PIN_LVDS_SELECT |
		       node_has(node, "bit-select-gpios") << PIN_BIT_SELECT |
		       node_has(node, "odsel-gpios") << PIN_ODSEL;
	limits->odsel_below_hz = node_has(node, "odsel-gpios") ? ODSEL_BELOW_HZ : 0;
	limits->has_generic_pins = node_has(node, "enable-gpios") ||
				   node_has(node, "reset-gpios") || node_has(node, "option-gpios");
	limits->always_on = !node_has(node, "power-supply");
	limits->signal_gap_allowed = node_has(node, "mode-change-keeps-power");
	limits->lit_gap.max_us = node_has(node, "no-signal-black") ? LIT_GAP_US : 0;
	limits->supply_to_light.max_us = to_light_ms ? to_light_ms * 1000 : LIMIT_NONE;

	return to_light_ms <= LONGEST_WAIT_MS &&
	       read_optional_wait(node, "supply-to-pins-ms", &limits->supply_to_options) &&
	       read_optional_wait(node, "pins-to-supply-off-ms", &limits->options_to_supply_off);
}

bool node_backlight_limits(const struct node *node, struct panel_limits *limits)
{
	struct inverter_limits *supply = pool_alloc(sizeof(*supply));
	struct lamp_limits *lamp = pool_alloc(sizeof(*lamp));

	if (!node_has(node, "pwms") || limits->lamp)
		return true;

	limits->lamp = lamp;
	limits->inverter = node_has(node, "backlight-supply") ? supply : NULL;
	lamp->duty_percent = (struct limit_range){ 1, 100 };

	return read_range(node, "backlight-duty-range-percent", 0, 1, &lamp->duty_percent) &&
	       read_range(node, "backlight-pwm-range-hz", 0, 1, &lamp->burst_hz) &&
	       read_optional_wait(node, "backlight-strike-ms", &lamp->strike_hold) &&
	       read_pwm_delay(node, "backlight-pwm-to-enable-ms", &lamp->pwm_to_enable) &&
	       read_pwm_delay(node, "backlight-enable-to-pwm-off-ms", &lamp->enable_to_pwm_off) &&
	       read_optional_wait(node, "backlight-supply-to-enable-ms", &supply->to_light) &&
	       read_optional_wait(node, "backlight-enable-to-supply-off-ms", &supply->light_to_off);
}

const struct panel_limits *node_described_limits(const struct node *node, unsigned int links)
{
	struct panel_limits *limits = pool_alloc(sizeof(*limits));

	*limits = (struct panel_limits){
		.name = node_string(node, "compatible", 0),
		.links = links,
		.whole_picture = true,
		.line_rate_hz = { 0, LIMIT_NONE },
	};

	if (node_is_compatible(node, PANEL_DRIVER) && links && read_timing(node, limits) &&
	    read_bands(node, limits) && read_options(node, limits) &&
	    node_backlight_limits(node, limits) &&
	    read_wait(node, "supply-to-lvds-ms", &limits->supply_to_lvds) &&
	    read_wait(node, "lvds-to-light-ms", &limits->lvds_to_light) &&
	    read_wait(node, "light-to-lvds-off-ms", &limits->light_to_lvds_off) &&
	    read_wait(node, "lvds-to-supply-off-ms", &limits->lvds_to_supply_off) &&
	    read_wait(node, "off-time-ms", &limits->off_time))
		return limits;

	return NULL;
}
