/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The checker's own copy of the datasheet limits. It shares nothing with the
 * driver's descriptors, so a wrong number on either side shows up.
 * This also compiles inside a kernel module: keep it free of floating point.
 */
#ifndef LVDS_TV_COMMON_PANEL_LIMITS_H
#define LVDS_TV_COMMON_PANEL_LIMITS_H

#ifdef __KERNEL__
#include <linux/types.h>
#else
#include <stdbool.h>
#include <stdint.h>
#endif

/* The upper bound of a range that has none. */
#define LIMIT_NONE 0xffffffffU
#define LIMITS_MAX_BANDS 2

enum panel_pin {
	PIN_LVDS_SELECT,
	PIN_BIT_SELECT,
	PIN_ODSEL,
	PIN_OPC_ENABLE,
	PIN_REVERSE,
};

/* Both ends are allowed. */
struct limit_range {
	uint32_t min, max;
};

/* The time allowed between two edges. */
struct limit_interval {
	const char *symbol;	/* the datasheet's, or NULL where it has none */
	uint32_t min_us, max_us;
	bool assumed;
};

struct limit_band {
	struct limit_range refresh_millihz;
	struct limit_range vblank;
};

struct lamp_limits {
	/* Below the minimum is deep dimming, which is forbidden if @deep_rest_factor is 0. */
	struct limit_range duty_percent;
	struct limit_range burst_hz;
	struct limit_interval strike_hold;
	/* How long the PWM runs before and after the enable pin is high; all 0 for no such rule. */
	struct limit_interval pwm_to_enable, enable_to_pwm_off;
	struct limit_interval deep_warm_up;
	struct limit_interval deep_stretch;
	uint32_t deep_rest_factor;
};

/* The supply and the fault pin of an inverter, or of an LED driver. */
struct inverter_limits {
	struct limit_range supply_mv;
	struct limit_interval rise;
	struct limit_interval to_light;
	struct limit_interval to_pwm;
	struct limit_interval light_to_off;
	struct limit_interval fault;
};

struct panel_limits {
	const char *name;
	const char *compatible;
	const char *title;
	uint32_t hdisplay, vdisplay;
	uint32_t links;
	uint32_t pins;			/* a bit for each enum panel_pin */
	uint32_t odsel_below_hz;	/* ODSEL is high below this refresh rate; 0 without ODSEL */
	bool has_generic_pins;		/* enable, reset or other option pins */
	bool always_on;			/* the board cannot switch the supply */

	/* The supply's range, and where inputs stop being low and start being high; or 0. */
	struct limit_range supply_mv, option_mv, pwm_mv, light_mv;

	/* Per link, unless @whole_picture. */
	bool whole_picture;
	struct limit_range clock_khz;
	struct limit_range hblank;
	struct limit_range line_rate_hz;
	uint32_t band_count;
	struct limit_band bands[LIMITS_MAX_BANDS];

	struct limit_interval supply_rise;
	struct limit_interval supply_to_options;
	struct limit_interval options_to_lvds;
	struct limit_interval supply_to_lvds;
	struct limit_interval lvds_to_light;
	struct limit_interval supply_to_light;
	struct limit_interval light_to_lvds_off;
	struct limit_interval lvds_to_options_off;
	struct limit_interval lvds_to_supply_off;
	struct limit_interval options_to_supply_off;
	struct limit_interval off_time;
	/* May stay powered without a signal, if the board biases the lines. */
	bool signal_gap_allowed;
	/* How long the backlight may stay on meanwhile, if it shows black; 0 for not at all. */
	struct limit_interval lit_gap;

	const struct lamp_limits *lamp;		/* NULL unless the driver runs the backlight */
	const struct inverter_limits *inverter;	/* NULL if its supply is not sequenced */
};

/* The whole picture, as DRM describes it. */
struct video_mode {
	uint32_t clock_khz, hdisplay, htotal, vdisplay, vtotal;
};

/* The panels in turn; NULL after the last. */
const struct panel_limits *limits_panel(unsigned int index);

/* Ignores letter case. NULL if there is no such panel. */
const struct panel_limits *limits_find(const char *name_or_compatible);

/* NULL if the mode fits, else the name of the first limit that it breaks. */
const char *limits_mode_problem(const struct panel_limits *panel,
				const struct video_mode *mode);

/* The same, for the size and the refresh rate alone. */
const char *limits_rate_problem(const struct panel_limits *panel,
				const struct video_mode *mode, uint32_t millihz);

/* Whether the clock, the line rate and the totals of this band allow any of these refresh rates. */
bool limits_reach(const struct panel_limits *panel, uint32_t band, struct limit_range millihz);

/* The index of the band that holds the mode's refresh rate, or -1. */
int limits_mode_band(const struct panel_limits *panel, const struct video_mode *mode);

/* PWM cycles per frame; 0 if no whole multiple of the refresh rate is in range. */
uint32_t limits_burst_multiple(const struct panel_limits *panel,
			       const struct video_mode *mode);

#endif
