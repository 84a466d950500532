// SPDX-License-Identifier: GPL-2.0
/* Typed from the datasheets, and shared with neither the driver nor the checker. */

#include "tv.h"

#define LG_MODES(bursts_at_48_hz...) {							\
	{ 148500, 2200, 1125, 2 }, { 148352, 2200, 1125, 2 }, { 148500, 2200, 1350, 2 },	\
	{ 148500, 2250, 1375, bursts_at_48_hz }, { 148352, 2250, 1375, bursts_at_48_hz } }

/* The generic panels are made up, and so are their datasheets. */
#define WXGA_MODES	"size=1366x768,links=1,clock=63000:80000,htotal=1456:1776,vtotal=776:1008,"
#define WXGA_UP		"refresh=47:63,supply-to-lvds=5:50,lvds-to-light=250,"
#define WXGA_DOWN	"light-to-lvds-off=150,lvds-to-supply-off=20,off-time=1000,"
#define TIGHT_UP(ms)	"supply-to-lvds=5:" #ms ",lvds-to-light=250:253,"
#define TIGHT_DOWN	"light-to-lvds-off=150:153,lvds-to-supply-off=20:23,off-time=1000,"
#define FHD_MODES	"size=1920x1080,links=2,clock=130000:160000,htotal=2120:2400,"
#define FHD_UP		"vtotal=1100:1380,refresh=48:61,supply-to-lvds=1,lvds-to-light=400,"
#define FHD_DOWN	"light-to-lvds-off=100,lvds-to-supply-off=1:50,off-time=700,"
#define LEDTV_MODES	"size=1920x1080,links=2,clock=140000:154000,htotal=2120:2400,"
#define LEDTV_BANDS	"refresh=47:53/57:63,vtotal=1308:1380/1100:1149,line-rate=65000:70000,"
#define LEDTV_PINS	"supply-to-options=8,options-to-lvds=0,lvds-to-options-off=0,odsel-band=55,"
#define LEDTV_UP	"supply-to-lvds=1:50,lvds-to-light=400,supply-to-light=0:2000,"
#define LEDTV_DOWN	"light-to-lvds-off=200,lvds-to-supply-off=5,options-to-supply-off=15,"
#define LEDTV_PWM	"off-time=1000,burst-rate=140:400,duty-range=10:90,strike-hold=300,"
#define LEDTV_LEDS	"inverter-to-light=600,light-to-inverter-off=250,fault-restart=500:600"
#define QVGA_MODES	"size=320x240,links=1,clock=5000:8000,htotal=408,vtotal=262,"
#define QVGA_DELAYS	"supply=always-on,lvds-to-light=160,light-to-lvds-off=80,"
#define QVGA_PINS	"options-to-lvds=0,lvds-to-options-off=0"
#define PINS_IN_ORDER	"supply-to-options=0,options-to-supply-off=0"

static const struct model models[] = {
	{
		.name = "lc470wuf",
		.width_mm = 1040, .height_mm = 585, .links = 4,
		.num_modes = 3,
		.modes = {
			{ 297000, 2200, 1125, 1 },
			{ 296703, 2200, 1125, 1 },
			{ 297000, 2200, 1350, 1 },
		},
		.lvds_to_light_ms = 200, .off_time_ms = 2000,
		.floor_percent = 20, .top_percent = 100, .strike_ms = 2000,
	}, {
		.name = "lc420wue",
		.width_mm = 930, .height_mm = 523, .links = 2,
		.num_modes = 5, .modes = LG_MODES(2),
		.lvds_to_light_ms = 500, .off_time_ms = 1000,
		.floor_percent = 20, .top_percent = 100, .strike_ms = 1500,
		.may_stay_powered = true,
	}, {
		.name = "lc370wue",
		.width_mm = 819, .height_mm = 461, .links = 2,
		.num_modes = 5, .modes = LG_MODES(3),
		.lvds_to_light_ms = 200, .off_time_ms = 1000,
		.floor_percent = 20, .top_percent = 100, .strike_ms = 2000,
		.may_stay_powered = true,
	}, {
		.name = "lc320wun",
		.width_mm = 698, .height_mm = 393, .links = 2,
		.num_modes = 5, .modes = LG_MODES(2),
		.lvds_to_light_ms = 500, .off_time_ms = 1000,
		.floor_percent = 30, .top_percent = 80, .strike_ms = 1000,
		.may_stay_powered = true, .has_inverter = true,
	}, {
		.name = "v470h2",
		.width_mm = 1040, .height_mm = 585, .links = 2,
		.num_modes = 5,
		.modes = {
			{ 148500, 2200, 1125 },
			{ 148352, 2200, 1125 },
			{ 123750, 2200, 1125, .odsel = true },
			{ 121500, 2250, 1125, .odsel = true },
			{ 121379, 2250, 1125, .odsel = true },
		},
		.lvds_to_light_ms = 500, .off_time_ms = 500,
		.has_odsel = true,
	}, {
		.name = "wxga+tight",
		.limits = WXGA_MODES TIGHT_UP(18) TIGHT_DOWN PINS_IN_ORDER,
	}, {
		.name = "wxga-direct+tight",
		.limits = WXGA_MODES TIGHT_UP(8) TIGHT_DOWN PINS_IN_ORDER,
	}, {
		.name = "wxga",
		.width_mm = 698, .height_mm = 392, .links = 1,
		.limits = WXGA_MODES WXGA_UP WXGA_DOWN PINS_IN_ORDER,
	}, {
		.name = "fhd",
		.width_mm = 886, .height_mm = 498, .links = 2,
		.limits = FHD_MODES FHD_UP FHD_DOWN PINS_IN_ORDER,
	}, {
		.name = "ledtv",
		.width_mm = 930, .height_mm = 523, .links = 2,
		.limits = LEDTV_MODES LEDTV_BANDS LEDTV_PINS LEDTV_UP
			  LEDTV_DOWN LEDTV_PWM LEDTV_LEDS,
		.floor_percent = 10, .top_percent = 90, .strike_ms = 300,
		.has_inverter = true,
	}, {
		.name = "qvga",
		.width_mm = 70, .height_mm = 53, .links = 1,
		.limits = QVGA_MODES QVGA_DELAYS QVGA_PINS,
	},
};

/* A board's name starts with its panel's. */
const struct model *model_of_board(const char *board)
{
	for (size_t i = 0; i < sizeof(models) / sizeof(*models); i++)
		if (!strncmp(board, models[i].name, strlen(models[i].name)))
			return &models[i];

	return NULL;
}
