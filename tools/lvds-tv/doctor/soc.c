// SPDX-License-Identifier: GPL-2.0
/* Traps outside the encoder's own node: a DSI host's clock, Rockchip's boot logo. */
#include "pairing.h"

/* The rate at which the firmware is assumed to run the PLL that DSI divides. */
#define PI4_PLL_KHZ		3000000
#define PI3_PLL_KHZ		2000000
#define DSI_BITS_PER_PIXEL	24
#define DSI_DIVIDER_MAX		255
#define BURST_CLOCK		"samsung,burst-clock-frequency"

static unsigned int dsi_lanes(const struct node *output)
{
	const struct node *input = node_reference(output, "remote-endpoint", 0);

	return (input ? node_cell_count(input, "data-lanes") : 0) ?:
	       node_cell_count(output, "data-lanes") ?: 4;
}

/* The pixel clock at a divider of 1. */
static uint32_t pi_dsi_top_khz(const struct node *output)
{
	bool pi4 = node_is_compatible(node_root(output), "brcm,bcm2711") ||
		   node_is_compatible(endpoint_owner(output), "brcm,bcm2711-*");

	return (uint64_t)(pi4 ? PI4_PLL_KHZ : PI3_PLL_KHZ) * dsi_lanes(output) / DSI_BITS_PER_PIXEL;
}

static void check_pi_dsi(const struct panel *panel, const struct node *output)
{
	uint32_t set_khz = only_clock_khz(panel->node);
	struct limit_range allowed = clock_range(panel->limits);
	uint32_t top_khz = pi_dsi_top_khz(output);
	const char *clocks = NULL, *cure;

	for (unsigned int divider = 1; divider <= DSI_DIVIDER_MAX; divider++) {
		uint32_t khz = top_khz / divider;

		if (khz < allowed.min || khz > allowed.max)
			continue;
		if (khz == set_khz)
			return;
		clocks = pool_printf("%s%s%u000", clocks ?: "", clocks ? " or " : "", khz);
	}

	cure = pool_printf("set pixel-clock-hz in the panel's node to %s", clocks ?: "");
	if (!clocks)
		report_problem(PAIRING, "use the DPI output, or another board",
			       "the Raspberry Pi's DSI cannot make a clock that this panel takes");
	else if (set_khz)
		report_problem(PAIRING, cure, "the Raspberry Pi's DSI cannot make %u kHz", set_khz);
	else
		report_unknown(PAIRING, cure,
			       "the Raspberry Pi's DSI raises the pixel clock and htotal as it needs");
}

/* An SN65DSI8x divides its DSI clock by a fixed number, whatever the mode. */
static void check_burst_clock(const struct panel *panel, const struct node *output)
{
	const struct node *host = endpoint_owner(output);
	const char *who = pool_printf(BURST_CLOCK " in %s", host->path);
	uint64_t rate = node_cell(host, BURST_CLOCK, 0);

	if (rate && check_forced_clock(panel, who, "set it to 0, so that it follows the mode",
				       rate * dsi_lanes(output) / DSI_BITS_PER_PIXEL / 1000, 0))
		check_one_clock(panel, who);
}

/* The route names an output of the display controller, which leads to an encoder. */
static bool route_leads_to(const struct node *route, const struct node *panel)
{
	const struct node *output = node_reference(route, "connect", 0);
	const struct node *input = output ? node_reference(output, "remote-endpoint", 0) : NULL;

	for (unsigned int port = 0; input && port < 2; port++)
		if (endpoint_owner(input) == endpoint_owner(node_remote_endpoint(panel, port)))
			return true;

	return false;
}

/* Rockchip's kernel hands such a panel to panel_simple_loader_protect(), whatever its driver. */
static void check_rockchip_logo(const struct panel *panel)
{
	for (const struct node *node = node_root(panel->node); node; node = node->next)
		if (node->parent && same(path_name(node->parent->path), "route") &&
		    !node_disabled_by(node) && route_leads_to(node, panel->node))
			report_problem(PAIRING,
				       pool_printf("set status = \"disabled\" in %s", node->path),
				       "the boot logo is on, so Rockchip's kernel %s",
				       "takes this panel for a panel-simple and corrupts its memory");
}

void check_soc(const struct panel *panel, const struct node *encoder)
{
	const struct node *output = node_remote_endpoint(encoder, 0);

	if (output && panel->limits &&
	    node_is_compatible(endpoint_owner(output), "brcm,bcm2*-dsi[01]"))
		check_pi_dsi(panel, output);
	if (output && panel->limits && node_is_compatible(encoder, "ti,sn65dsi8[34]"))
		check_burst_clock(panel, output);

	check_rockchip_logo(panel);
}
