// SPDX-License-Identifier: GPL-2.0
/* The table of encoders. The one in encoders.rst is made from it; that page says how. */
#include <fnmatch.h>

#include "common/files.h"
#include "encoders.h"

static const struct defect am625_no_driver = {
	.text = "has no driver for its LVDS outputs",
	.last = RELEASE(6, 16), .fixed_in = RELEASE(6, 17),
};

static const struct defect am65x_starts_early = {
	.text = "transmits before the panel has power",
	.last = RELEASE(6, 12), .fixed_in = RELEASE(7, 3), .only_if_switched = true,
};

static const struct defect mdp4_starts_late = {
	.text = "turns the backlight on before it transmits",
	.last = RELEASE(6, 12), .fixed_in = RELEASE(7, 3),
};

static const struct defect px30_drives_lanes = {
	.text = "enables its lane drivers at probe, and so probably drives the unpowered panel",
	.fix = "power the PHY in the encoder's enable and disable, not in px30_lvds_probe()",
	.only_if_switched = true,
};

static const struct defect rockchip_drops_panel = {
	.text = "forgets its panel, and overwrites the hooks of a bridge behind it",
	.fix = "in rockchip_lvds_bind(), drop the two lines that release and clear the panel",
	.first = RELEASE(7, 3), .last = RELEASE(7, 3), .breaks_bridges = true,
};

static const struct defect rzg3l_no_driver = {
	.text = "has a binding but no driver",
	.last = RELEASE(7, 3),
};

static const struct defect stm32_starts_early = {
	.text = "transmits before the panel has power",
	.fix = "prepare the panel before LVDS is enabled, and unprepare it after LVDS is disabled",
	.only_if_switched = true,
};

static const struct defect sun4i_wants_panel_lvds = {
	.text = "transmits only to a panel-lvds node, and then before the panel has power",
};

static bool has_nxp_channel(const struct node *node)
{
	return node_child(node, "lvds-channel@0");
}

static bool has_rockchip_phy(const struct node *node)
{
	return same(node_string(node, "phy-names", 0), "phy");
}

#define ROCKCHIP_MAINLINE	.stops_splash = true, .loses_rotation_before = RELEASE(7, 3)
#define ROCKCHIP_VENDOR		.kernel = "Rockchip's 6.1", .loses_rotation_before = NEVER
#define IMX_CHANNELS		.dual_property = "fsl,dual-channel", .one_endpoint = true, \
				.links = 2, .own_mapping = true, .fixed_order = true, \
				.stops_splash = true
#define SN65DSI8X		.min_clock_khz = 25000, .max_clock_khz = 154000, .max_porch = 255, \
				.start_ms = 13, .stop_ms = 10, .stops_splash = true
#define LOGO_OFF		"Disable the boot logo."

/* The first row that matches counts. */
const struct encoder encoders[] = {
	{
		.name = "THine THC63LVD103, or another chip under its driver",
		.compatibles = { "thine,thc63lvd103", "lvds-tv-transmitter" },
		.run = true, .links = 4,
		.mappings = "jeida-18, jeida-24, vesa-24, jeida-30 or vesa-30",
		.note = "A THC63LVD103 drives one link. More need a pixel splitter.",
	}, {
		.name = "A transmitter under lvds-codec",
		.compatibles = { "lvds-encoder", "thine,thc63lvdm83d" },
		.run = true,
		.links = 4, .one_endpoint = true, .stops_splash_by_pin = true,
		.note = "The number of links is the chip's.",
	}, {
		.name = "Allwinner",
		.compatibles = { "allwinner,*tcon*" },
		.links = 1,
		.defects = { &sun4i_wants_panel_lvds },
	}, {
		.name = "Lontium LT9211, from DSI",
		.compatibles = { "lontium,lt9211" },
		.run = true, .links = 2,
		.min_clock_khz = 25000, .max_clock_khz = 176000, .start_ms = 230, .stop_ms = 10,
		.max_sync = 255, .stops_splash = true,
	}, {
		.name = "Microchip SAM9X75",
		.compatibles = { "microchip,sam9x75-lvds" },
		.links = 1,
		.doubt = "sends jeida-24 in Linux 6.12, whatever the panel takes",
	}, {
		.name = "NXP i.MX53, i.MX6Q and i.MX6DL",
		.compatibles = { "fsl,imx53-ldb", "fsl,imx6q-ldb" },
		IMX_CHANNELS, .max_clock_khz = 170000, .max_one_link_khz = 85000,
		.loses_rotation_before = RELEASE(6, 13),
	}, {
		.name = "NXP i.MX6SX",
		.compatibles = { "fsl,imx6sx-ldb" },
		.links = 1, .max_clock_khz = 80000,
	}, {
		.name = "NXP i.MX8MP",
		.compatibles = { "fsl,imx8mp-ldb", "fsl,imx8mp-ldb-nxp" },
		.kernel = "NXP's", .is_vendors = has_nxp_channel, IMX_CHANNELS,
		.forced_link_khz = 74250, .one_clock = true,
	}, {
		.name = "NXP i.MX8MP",
		.compatibles = { "fsl,imx8mp-ldb" },
		.run = true, .links = 2,
		.max_clock_khz = 160000, .max_one_link_khz = 80000, .one_clock = true,
		.fixed_order = true,
	}, {
		.name = "NXP i.MX8QM and i.MX8QXP",
		.compatibles = { "fsl,imx8qm-ldb*", "fsl,imx8qxp-ldb*" },
		.kernel = "NXP's", .is_vendors = has_nxp_channel, IMX_CHANNELS,
		.max_clock_khz = 300000, .max_one_link_khz = 150000,
	}, {
		.name = "NXP i.MX8QM",
		.compatibles = { "fsl,imx8qm-ldb" },
		.links = 2, .max_clock_khz = 300000, .max_one_link_khz = 150000,
		.fixed_order = true,
	}, {
		.name = "NXP i.MX8QXP",
		.compatibles = { "fsl,imx8qxp-ldb" },
		.links = 2, .max_clock_khz = 170000, .max_one_link_khz = 150000,
		.dual_property = "fsl,companion-ldb", .dual_is_companion = true,
		.note = "No device tree in Linux 7.3 has its node.",
	}, {
		.name = "NXP i.MX93",
		.compatibles = { "fsl,imx93-ldb" },
		.links = 1, .max_clock_khz = 80000,
		.one_clock = true,
		.note = "Its clocks only divide the video PLL, whose rate the board sets.",
	}, {
		.name = "NXP PTN3460, from eDP",
		.compatibles = { "nxp,ptn3460" },
		.links = 2, .one_endpoint = true,
		.start_ms = 90, .loses_rotation_before = NEVER,
		.doubt = "takes its modes and mapping from its own EDID and straps, not the panel",
	}, {
		.name = "Parade PS8622 and PS8625, from eDP",
		.compatibles = { "parade,ps862[25]" },
		.links = 1,
		.mappings = "jeida-18", .start_ms = 33, .stop_ms = 510,
	}, {
		.name = "Qualcomm MDP4",
		.compatibles = { "qcom,mdp4" },
		.links = 1, .mappings = "jeida-18 or vesa-24",
		.defects = { &mdp4_starts_late },
	}, {
		.name = "Raspberry Pi up to the 4, DPI",
		.compatibles = { "brcm,bcm2835-dpi" },
		.note = "It feeds a transmitter.",
	}, {
		.name = "Raspberry Pi up to the 4, DSI",
		.compatibles = { "brcm,bcm2835-dsi[01]", "brcm,bcm2711-dsi1" },
		.note = "It makes only a few pixel clocks. None suits the LG panels.",
	}, {
		.name = "Raspberry Pi 5, DPI",
		.compatibles = { "raspberrypi,rp1dpi" },
		.kernel = "Raspberry Pi's",
		.max_clock_khz = 200000, .note = "It feeds a transmitter.",
	}, {
		.name = "Raspberry Pi 5, DSI",
		.compatibles = { "raspberrypi,rp1dsi" },
		.kernel = "Raspberry Pi's",
		.note = "It has a PLL of its own, so the Pi 4's few clocks do not apply.",
	}, {
		.name = "Renesas R-Car D3 and E3, RZ/G2E",
		.compatibles = { "renesas,r8a7799[05]-lvds", "renesas,r8a774c0-lvds" },
		.run = true, .links = 2,
		.min_clock_khz = 5000, .max_clock_khz = 148500, .clamps_clock = true,
		.dual_property = "renesas,companion", .dual_is_companion = true,
	}, {
		.name = "Other Renesas R-Car, RZ/G1 and RZ/G2",
		.compatibles = { "renesas,r8a77*-lvds" },
		.links = 1, .min_clock_khz = 31000, .max_clock_khz = 148500, .clamps_clock = true,
	}, {
		.name = "Renesas RZ/G3L",
		.compatibles = { "renesas,r9a08g046-lvds" },
		.links = 1,
		.defects = { &rzg3l_no_driver },
	}, {
		.name = "Rockchip RK3568",
		.compatibles = { "rockchip,rk3568-lvds" },
		ROCKCHIP_VENDOR, .links = 2,
		.dual_property = "dual-channel", .dual_alias = "rockchip,dual-channel",
		.note = "The second link is a second encoder's. " LOGO_OFF,
	}, {
		.name = "Rockchip RK3288",
		.compatibles = { "rockchip,rk3288-lvds" },
		ROCKCHIP_VENDOR,
		.is_vendors = has_rockchip_phy, .links = 2, .one_endpoint = true,
		.dual_property = "dual-channel", .dual_alias = "rockchip,dual-channel",
		.note = "rockchip,data-swap swaps the links. " LOGO_OFF,
	}, {
		.name = "Rockchip PX30, RK3126, RK3368 and RK3562",
		.compatibles = { "rockchip,px30-lvds", "rockchip,rk3126-lvds",
				 "rockchip,rk3368-lvds", "rockchip,rk3562-lvds" },
		ROCKCHIP_VENDOR, .is_vendors = has_rockchip_phy, .links = 1, .note = LOGO_OFF,
	}, {
		.name = "Rockchip RK3288",
		.compatibles = { "rockchip,rk3288-lvds" },
		ROCKCHIP_MAINLINE, .links = 2,
		.dual_property = "rockchip,output", .dual_value = "duallvds", .one_endpoint = true,
		.fixed_order = true, .defects = { &rockchip_drops_panel },
	}, {
		.name = "Rockchip PX30",
		.compatibles = { "rockchip,px30-lvds" },
		ROCKCHIP_MAINLINE, .links = 1,
		.defects = { &px30_drives_lanes, &rockchip_drops_panel },
	}, {
		.name = "ST STM32MP25",
		.compatibles = { "st,stm32mp25-lvds" },
		.links = 2,
		.mappings = "jeida-24 or vesa-24", .loses_rotation_before = NEVER,
		.defects = { &stm32_starts_early },
		.note = "It runs the first mode, whichever is set.",
	}, {
		.name = "TI AM625",
		.compatibles = { "ti,am625-dss" },
		.links = 2, .fixed_order = true,
		.stops_splash = true, .defects = { &am625_no_driver },
		.note = "Without both pixel markers, it takes the two links for clones.",
	}, {
		.name = "TI AM65x",
		.compatibles = { "ti,am65x-dss" },
		.links = 1, .defects = { &am65x_starts_early },
	}, {
		.name = "TI SN65DSI83, from DSI",
		.compatibles = { "ti,sn65dsi83" },
		.links = 1, SN65DSI8X,
	}, {
		.name = "TI SN65DSI84, from DSI",
		.compatibles = { "ti,sn65dsi84" },
		.run = true, .links = 2, SN65DSI8X,
	}, {
		.name = "Toshiba TC358764, from DSI",
		.compatibles = { "toshiba,tc358764" },
		.links = 1,
		.mappings = "vesa-24", .start_ms = 12, .stop_ms = 12,
	}, {
		.name = "Toshiba TC358765, from DSI",
		.compatibles = { "toshiba,tc358765" },
		.links = 2,
		.max_clock_khz = 133333, .start_ms = 60, .stop_ms = 30, .fixed_order = true,
		.stops_splash = true,
		.note = "Its DSI lanes, at 800 Mb/s, set that limit.",
	}, {
		.name = "Toshiba TC358775, from DSI",
		.compatibles = { "toshiba,tc358775" },
		.run = true, .links = 2,
		.max_clock_khz = 166666, .max_one_link_khz = 135000, .start_ms = 60, .stop_ms = 30,
		.fixed_order = true, .stops_splash = true,
	}, { }
};

bool encoder_matches(const struct encoder *encoder, const char *compatible)
{
	for (const char *const *pattern = encoder->compatibles; *pattern; pattern++)
		if (!fnmatch(*pattern, compatible, FNM_CASEFOLD))
			return true;

	return false;
}

const struct encoder *encoder_find(const struct node *node)
{
	const char *compatible;

	for (unsigned int i = 0; (compatible = node_string(node, "compatible", i)); i++)
		for (const struct encoder *encoder = encoders; encoder->name; encoder++)
			if (encoder_matches(encoder, compatible) &&
			    (!encoder->is_vendors || encoder->is_vendors(node)))
				return encoder;

	return NULL;
}

const char *encoder_dual_setting(const struct encoder *encoder)
{
	const char *property = encoder->dual_property, *value = encoder->dual_value;

	return value ? pool_printf("%s = \"%s\"", property, value) : property;
}
