// SPDX-License-Identifier: GPL-2.0
/* The five panels' limits, and whether a mode fits them. */
#ifdef __KERNEL__
#include <linux/string.h>
#else
#include <stddef.h>
#include <strings.h>
#endif

#include "panel_limits.h"

#define MS(ms) ((ms) * 1000U)
#define MINUTES(minutes) MS((minutes) * 60000U)

#define AT_LEAST(symbol, us) { symbol, us, LIMIT_NONE, false }
#define ASSUMED_AT_LEAST(symbol, us) { symbol, us, LIMIT_NONE, true }
#define BETWEEN(symbol, min_us, max_us) { symbol, min_us, max_us, false }
#define IN_ORDER AT_LEAST(NULL, 0)

#define RAIL_12_V { 10800, 13200 }
#define LG_INPUT { 800, 2500 }

#define LG_PINS (1U << PIN_LVDS_SELECT | 1U << PIN_BIT_SELECT)
#define LG_OPC_PINS (LG_PINS | 1U << PIN_OPC_ENABLE)

#define LG_DEEP_DIMMING						\
	.deep_warm_up = AT_LEAST("T1", MINUTES(3)),		\
	.deep_stretch = BETWEEN("T2", 0, MINUTES(10)),		\
	.deep_rest_factor = 5

#define LG_SIGNAL_GAP						\
	.signal_gap_allowed = true,				\
	.lit_gap = { NULL, 0, MS(200), true }

/* DRM keeps totals in 16 bits. The bound keeps every product below in 64. */
#define MAX_TOTAL 0xffffU
#define MAX_BURST_MULTIPLE 0x10000U

static const struct lamp_limits lc470wuf_lamp = {
	.duty_percent = { 20, 100 },
	.burst_hz = { 95, 182 },
	.strike_hold = AT_LEAST(NULL, MS(2000)),
	LG_DEEP_DIMMING,
};

static const struct panel_limits lc470wuf = {
	.name = "lc470wuf",
	.compatible = "lg,lc470wuf-sbn1",
	.title = "LC470WUF-SBN1",
	.hdisplay = 1920,
	.vdisplay = 1080,
	.links = 4,
	.pins = LG_PINS,
	.supply_mv = RAIL_12_V,
	.clock_khz = { 66970, 78000 },
	.hblank = { 40, 200 },
	.line_rate_hz = { 121800, 136400 },
	.band_count = 1,
	.bands = { { { 95000, 121200 }, { 10, 300 } } },
	.supply_rise = BETWEEN("T1", 500, MS(20)),
	.supply_to_options = AT_LEAST("T7", 500),
	.options_to_lvds = AT_LEAST("T2-T7", 0),
	.supply_to_lvds = AT_LEAST("T2", 500),
	.lvds_to_light = AT_LEAST("T3", MS(200)),
	.supply_to_light = BETWEEN("T9", 0, MS(5000)),
	.light_to_lvds_off = AT_LEAST("T4", MS(200)),
	.lvds_to_options_off = IN_ORDER,
	.lvds_to_supply_off = AT_LEAST("T5", 0),
	.options_to_supply_off = AT_LEAST("T8", 0),
	.off_time = AT_LEAST("T6", MS(2000)),
	.lamp = &lc470wuf_lamp,
};

/* The LC420WUE and the LC320WUN print the same table. */
#define LC420WUE_SEQUENCE						\
	.supply_rise = BETWEEN("T1", 500, MS(20)),			\
	.supply_to_options = AT_LEAST("T6", 0),				\
	.options_to_lvds = AT_LEAST("T2-T6", 0),			\
	.supply_to_lvds = AT_LEAST("T2", 0),				\
	.lvds_to_light = ASSUMED_AT_LEAST("T3,T7", MS(500)),		\
	.supply_to_light = IN_ORDER,					\
	.light_to_lvds_off = AT_LEAST("T4", MS(200)),			\
	.lvds_to_options_off = IN_ORDER,				\
	.lvds_to_supply_off = ASSUMED_AT_LEAST("T8", MS(100)),		\
	.options_to_supply_off = ASSUMED_AT_LEAST("T8", MS(100)),	\
	.off_time = AT_LEAST("T5", MS(1000))

static const struct lamp_limits lc420wue_lamp = {
	.duty_percent = { 20, 100 },
	.burst_hz = { 95, 182 },
	.strike_hold = ASSUMED_AT_LEAST(NULL, MS(1500)),
	LG_DEEP_DIMMING,
};

static const struct panel_limits lc420wue = {
	.name = "lc420wue",
	.compatible = "lg,lc420wue-sca3",
	.title = "LC420WUE-SCA3",
	.hdisplay = 1920,
	.vdisplay = 1080,
	.links = 2,
	.pins = LG_OPC_PINS,
	.supply_mv = RAIL_12_V,
	.pwm_mv = LG_INPUT,
	.clock_khz = { 70000, 77000 },
	.hblank = { 100, 240 },
	.line_rate_hz = { 65000, 70000 },
	.band_count = 2,
	.bands = {
		{ { 57000, 63000 }, { 11, 69 } },
		{ { 47000, 53000 }, { 228, 300 } },
	},
	LC420WUE_SEQUENCE,
	LG_SIGNAL_GAP,
	.lamp = &lc420wue_lamp,
};

static const struct lamp_limits lc370wue_lamp = {
	.duty_percent = { 20, 100 },
	.burst_hz = { 98, 182 },
	.strike_hold = AT_LEAST(NULL, MS(2000)),
	LG_DEEP_DIMMING,
};

static const struct panel_limits lc370wue = {
	.name = "lc370wue",
	.compatible = "lg,lc370wue-sbb2",
	.title = "LC370WUE-SBB2",
	.hdisplay = 1920,
	.vdisplay = 1080,
	.links = 2,
	.pins = LG_OPC_PINS,
	.supply_mv = RAIL_12_V,
	.clock_khz = { 70500, 78000 },
	.hblank = { 72, 320 },
	.line_rate_hz = { 64100, 70900 },
	.band_count = 2,
	.bands = {
		{ { 57000, 63000 }, { 10, 86 } },
		{ { 47500, 52500 }, { 228, 300 } },
	},
	.supply_rise = BETWEEN("T1", 500, MS(20)),
	.supply_to_options = AT_LEAST("T7", 0),
	.options_to_lvds = AT_LEAST("T2-T7", 0),
	.supply_to_lvds = AT_LEAST("T2", 0),
	.lvds_to_light = AT_LEAST("T3", MS(200)),
	.supply_to_light = BETWEEN("T9", 0, MS(12000)),
	.light_to_lvds_off = AT_LEAST("T4", MS(200)),
	.lvds_to_options_off = IN_ORDER,
	.lvds_to_supply_off = IN_ORDER,
	.options_to_supply_off = IN_ORDER,
	.off_time = AT_LEAST("T6", MS(1000)),
	LG_SIGNAL_GAP,
	.lamp = &lc370wue_lamp,
};

static const struct lamp_limits lc320wun_lamp = {
	.duty_percent = { 30, 80 },
	.burst_hz = { 95, 182 },	/* assumed: the datasheet names only 100 and 120 Hz */
	.strike_hold = AT_LEAST("T7", MS(1000)),
	LG_DEEP_DIMMING,
};

/* The symbols are the inverter table's own. The edges that they span are assumed. */
static const struct inverter_limits lc320wun_inverter = {
	.supply_mv = { 22800, 25200 },
	.rise = AT_LEAST("T1", MS(20)),
	.to_light = ASSUMED_AT_LEAST("T2", MS(500)),
	.to_pwm = ASSUMED_AT_LEAST("T4", 0),
	.light_to_off = ASSUMED_AT_LEAST("T5", MS(10)),
	.fault = BETWEEN(NULL, MS(1000), MS(4000)),
};

static const struct panel_limits lc320wun = {
	.name = "lc320wun",
	.compatible = "lg,lc320wun-sca2",
	.title = "LC320WUN-SCA2",
	.hdisplay = 1920,
	.vdisplay = 1080,
	.links = 2,
	.pins = LG_OPC_PINS | 1U << PIN_REVERSE,
	.supply_mv = RAIL_12_V,
	.pwm_mv = LG_INPUT,
	.light_mv = LG_INPUT,
	/* Assumed: the printed table is for four links, which this panel lacks. */
	.clock_khz = { 70000, 77000 },
	.hblank = { 100, 240 },
	.line_rate_hz = { 65000, 70000 },
	.band_count = 2,
	.bands = {
		{ { 57000, 61000 }, { 20, 69 } },
		{ { 47500, 52000 }, { 228, 300 } },
	},
	LC420WUE_SEQUENCE,
	LG_SIGNAL_GAP,
	.lamp = &lc320wun_lamp,
	.inverter = &lc320wun_inverter,
};

static const struct panel_limits v470h2 = {
	.name = "v470h2",
	.compatible = "innolux,v470h2-p03",
	.title = "V470H2-P03",
	.hdisplay = 1920,
	.vdisplay = 1080,
	.links = 2,
	.pins = 1U << PIN_LVDS_SELECT | 1U << PIN_ODSEL,
	.odsel_below_hz = 55,
	.supply_mv = RAIL_12_V,
	.option_mv = { 700, 2700 },
	.clock_khz = { 60000, 80000 },
	.hblank = { 90, 190 },
	.line_rate_hz = { 0, LIMIT_NONE },
	.band_count = 2,
	.bands = {
		{ { 57000, 63000 }, { 35, 55 } },
		{ { 47000, 53000 }, { 35, 55 } },
	},
	.supply_rise = BETWEEN("T1", 500, MS(10)),
	.supply_to_options = AT_LEAST("T7", 0),
	.options_to_lvds = AT_LEAST("T2-T7", 0),
	.supply_to_lvds = BETWEEN("T2", 0, MS(50)),
	.lvds_to_light = AT_LEAST("T5", MS(500)),
	.supply_to_light = IN_ORDER,
	.light_to_lvds_off = AT_LEAST("T6", MS(100)),
	.lvds_to_options_off = AT_LEAST("T3-T8", 0),
	.lvds_to_supply_off = BETWEEN("T3", 0, MS(50)),
	.options_to_supply_off = AT_LEAST("T8", 0),
	.off_time = AT_LEAST("T4", MS(500)),
};

const struct panel_limits *limits_panel(unsigned int index)
{
	static const struct panel_limits *const panels[] = {
		&lc470wuf, &lc420wue, &lc370wue, &lc320wun, &v470h2, NULL
	};
	unsigned int i = 0;

	while (i < index && panels[i])
		i++;
	return panels[i];
}

const struct panel_limits *limits_find(const char *name_or_compatible)
{
	const struct panel_limits *panel;
	unsigned int i;

	for (i = 0; (panel = limits_panel(i)); i++)
		if (!strcasecmp(name_or_compatible, panel->name) ||
		    !strcasecmp(name_or_compatible, panel->compatible) ||
		    !strcasecmp(name_or_compatible, panel->title))
			break;
	return panel;
}

/* Compares without dividing, so nothing is rounded. */
static bool ratio_within(uint64_t dividend, uint64_t divisor, struct limit_range range)
{
	return divisor && dividend >= range.min * divisor && dividend <= range.max * divisor;
}

static uint64_t frame_clocks(const struct video_mode *mode)
{
	if (mode->htotal > MAX_TOTAL || mode->vtotal > MAX_TOTAL)
		return 0;
	return (uint64_t)mode->htotal * mode->vtotal;
}

int limits_mode_band(const struct panel_limits *panel, const struct video_mode *mode)
{
	uint32_t band;

	for (band = 0; band < panel->band_count; band++)
		if (ratio_within(mode->clock_khz * 1000000ULL, frame_clocks(mode),
				 panel->bands[band].refresh_millihz))
			return band;
	return -1;
}

const char *limits_mode_problem(const struct panel_limits *panel,
				const struct video_mode *mode)
{
	uint32_t parts = panel->whole_picture ? 1 : panel->links;
	int band;

	if (mode->hdisplay != panel->hdisplay || mode->vdisplay != panel->vdisplay)
		return "picture size";
	if (mode->htotal % panel->links)
		return "horizontal total per link";
	if (!ratio_within(mode->clock_khz, parts, panel->clock_khz))
		return "clock";
	if (mode->htotal < mode->hdisplay ||
	    !ratio_within(mode->htotal - mode->hdisplay, parts, panel->hblank))
		return "horizontal blanking";
	if (!ratio_within(mode->clock_khz * 1000ULL, mode->htotal, panel->line_rate_hz))
		return "line rate";

	band = limits_mode_band(panel, mode);
	if (band < 0)
		return "refresh rate";
	if (mode->vtotal < mode->vdisplay ||
	    !ratio_within(mode->vtotal - mode->vdisplay, 1, panel->bands[band].vblank))
		return "vertical blanking";
	return NULL;
}

bool limits_reach(const struct panel_limits *panel, uint32_t band, struct limit_range millihz)
{
	uint64_t parts = panel->whole_picture ? 1 : panel->links, lines = panel->vdisplay;
	/* Line rates, in mHz. */
	uint64_t least = millihz.min * (lines + panel->bands[band].vblank.min);
	uint64_t most = millihz.max * (lines + panel->bands[band].vblank.max);

	return least <= panel->line_rate_hz.max * 1000ULL &&
	       most >= panel->line_rate_hz.min * 1000ULL &&
	       least * (panel->hdisplay + parts * panel->hblank.min) <=
	       parts * panel->clock_khz.max * 1000000 &&
	       most * (panel->hdisplay + parts * panel->hblank.max) >=
	       parts * panel->clock_khz.min * 1000000;
}

const char *limits_rate_problem(const struct panel_limits *panel,
				const struct video_mode *mode, uint32_t millihz)
{
	/* A mode goes by its rate in whole hertz, as in DRM. */
	struct limit_range meant = { millihz - 500, millihz + 500 };
	int band = limits_mode_band(panel, mode);

	if (mode->hdisplay != panel->hdisplay || mode->vdisplay != panel->vdisplay)
		return "picture size";
	return band < 0 || !limits_reach(panel, band, meant) ? "refresh rate" : NULL;
}

uint32_t limits_burst_multiple(const struct panel_limits *panel,
			       const struct video_mode *mode)
{
	uint64_t clock_hz = mode->clock_khz * 1000ULL, frame = frame_clocks(mode);
	uint32_t multiple = 1;

	if (!panel->lamp)
		return 0;
	while (multiple < MAX_BURST_MULTIPLE &&
	       clock_hz * multiple < frame * panel->lamp->burst_hz.min)
		multiple++;
	return ratio_within(clock_hz * multiple, frame, panel->lamp->burst_hz) ? multiple : 0;
}
