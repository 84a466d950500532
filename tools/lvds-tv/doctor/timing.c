// SPDX-License-Identifier: GPL-2.0
/* Can the encoder send the panel's modes, and does it start and stop in time? */
#include <stdio.h>

#include "checks.h"
#include "common/command.h"
#include "encoders.h"

#define NUM_LENGTHS		6
/* The rate at which the firmware is assumed to run the PLL that DSI divides. */
#define PI4_PLL_KHZ		3000000
#define PI3_PLL_KHZ		2000000
#define DSI_BITS_PER_PIXEL	24
#define DSI_DIVIDER_MAX		255
#define BURST_CLOCK		"samsung,burst-clock-frequency"

static const char *const length_names[NUM_LENGTHS] = {
	"hfront-porch", "hsync-len", "hback-porch", "vfront-porch", "vsync-len", "vback-porch",
};

static struct mode {
	struct mode *next;
	unsigned int khz, lengths[NUM_LENGTHS];
} *given_modes;

bool timing_add_mode(const char *text)
{
	struct mode *mode = pool_alloc(sizeof(*mode)), **end = &given_modes;
	unsigned int *n = mode->lengths;
	char more;

	while (*end)
		end = &(*end)->next;
	*end = mode;

	return sscanf(text, "%7u:%5u,%5u,%5u:%5u,%5u,%5u%c", &mode->khz, n, n + 1, n + 2, n + 3,
		      n + 4, n + 5, &more) == 1 + NUM_LENGTHS ||
	       reject("--mode needs KHZ:HFRONT,HSYNC,HBACK:VFRONT,VSYNC,VBACK, not '%s'", text);
}

static uint32_t typical(const struct node *timing, const char *name)
{
	return node_cell(timing, name, node_cell_count(timing, name) / 2);
}

/* The preferred mode, if the node gives it. Another pixel clock brings other porches. */
static const struct mode *node_mode(const struct node *panel)
{
	const struct node *timing = node_child(panel, "panel-timing");
	struct mode *mode = pool_alloc(sizeof(*mode));

	if (!timing)
		return NULL;

	mode->khz = typical(timing, "clock-frequency") / 1000;
	for (unsigned int i = 0; i < NUM_LENGTHS; i++)
		mode->lengths[i] = typical(timing, length_names[i]);

	return !only_clock_khz(panel) || only_clock_khz(panel) == mode->khz ? mode : NULL;
}

static struct limit_range panel_clocks(const struct panel *panel)
{
	uint32_t khz = only_clock_khz(panel->node);

	return khz ? (struct limit_range){ khz, khz } : clock_range(panel->limits);
}

/* Returns true if the panel takes either clock. */
static bool check_forced_clock(const struct panel *panel, const char *who, const char *cure,
			       uint32_t khz, uint32_t other_khz)
{
	const struct mode *mode = node_mode(panel->node);
	struct limit_range own = panel_clocks(panel);

	if ((khz < own.min || khz > own.max) && (other_khz < own.min || other_khz > own.max)) {
		report_problem(PAIRING, cure, "%s forces a clock of %u kHz, but the panel takes %s",
			       who, khz, own.min == own.max ? pool_printf("%u", own.min) :
			       pool_printf("%u to %u", own.min, own.max));
		return false;
	}

	if (mode && mode->khz != khz && mode->khz != other_khz)
		report_warning(PAIRING, "set pixel-clock-hz to that clock",
			       "%s forces %u kHz, so the refresh rate is not the mode's", who, khz);
	return true;
}

/* A generic panel without a range of refresh rates has only one mode. */
void check_one_clock(const struct panel *panel, const char *who)
{
	if (!only_clock_khz(panel->node) &&
	    (is_built_in(panel) || *folder_list(panel->node->folder, "refresh-range-*")))
		report_problem(PAIRING,
			       "add pixel-clock-hz to the panel's node: 148500000 for full HD",
			       "%s cannot follow a change of pixel clock", who);
}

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

void check_dsi_host(const struct pairing *pair)
{
	const struct node *output = node_remote_endpoint(pair->node, 0);

	if (output && node_is_compatible(endpoint_owner(output), "brcm,bcm2*-dsi[01]"))
		check_pi_dsi(pair->panel, output);
	if (output && node_is_compatible(pair->node, "ti,sn65dsi8[34]"))
		check_burst_clock(pair->panel, output);
}

static void check_registers(const struct pairing *pair, const struct mode *mode)
{
	for (unsigned int i = 0; i < NUM_LENGTHS; i++) {
		unsigned int most = i % 3 == 1 ? pair->encoder->max_sync : pair->encoder->max_porch;
		unsigned int share = i < 3 && i % 3 != 1 ? pair->panel->limits->links : 1;

		if (most && mode->lengths[i] / share > most)
			report_problem(PAIRING, "move the rest to another part of the blanking",
				       "a mode has a %s of %u, but the register of %s holds %u",
				       length_names[i], mode->lengths[i], pair->name, most * share);
	}
}

void check_modes(const struct pairing *pair)
{
	const struct encoder *encoder = pair->encoder;
	const struct panel *panel = pair->panel;
	const struct mode *preferred = given_modes ?: node_mode(panel->node);
	uint32_t links = panel->limits->links, forced = encoder->forced_link_khz;
	uint32_t min = encoder->min_clock_khz, max = encoder->max_clock_khz ?: LIMIT_NONE;
	struct limit_range own = panel_clocks(panel);
	bool fits = false;

	if (links == 1 && encoder->max_one_link_khz)
		max = encoder->max_one_link_khz;

	if (forced)
		check_forced_clock(panel, pair->name, OTHER_ENCODER, forced * links, forced);
	else if (own.min > max)
		report_problem(PAIRING, OTHER_ENCODER,
			       "the panel needs %u kHz or more, but %s takes %u kHz at most%s",
			       own.min, pair->name, max,
			       max == encoder->max_one_link_khz ? " on one link" : "");
	else if (own.max < min)
		report_problem(PAIRING, OTHER_ENCODER,
			       "the panel takes %u kHz at most, but %s needs %u kHz or more",
			       own.max, pair->name, min);
	else
		fits = true;

	for (const struct mode *mode = preferred; mode; mode = mode->next) {
		/* Any other driver takes such a mode off the list. */
		bool fatal = mode == preferred || encoder->clamps_clock;

		check_registers(pair, mode);
		if (fits && (mode->khz < min || mode->khz > max))
			report_finding(fatal ? FINDING_PROBLEM : FINDING_WARNING, PAIRING,
				       "set pixel-clock-hz to a clock that both take",
				       "%s mode runs at %u kHz, but the limit of %s is %u kHz",
				       mode == preferred ? "the preferred" : "one", mode->khz,
				       pair->name, mode->khz < min ? min : max);
	}
}

/* What the board adds to a bridge that is switched on with the panel: slow supplies and pins. */
unsigned int board_delay_ms(const struct pairing *pair)
{
	const struct node *rail = supply_switch(pair->panel->node, "power-supply");
	uint64_t us = 0;

	if (!pair->encoder->start_ms && !pair->encoder->stops_splash_by_pin)
		return 0;

	for (const struct reference *to = node_references(pair->node); to; to = to->next) {
		const struct node *own = to->count ? NULL : supply_switch(to->user, to->property);

		if (to->provider && node_is_compatible(to->provider, "gpio-delay"))
			us += reference_cell(to, 1);
		else if (own && own != rail)
			us += supply_rise_us(to->user, to->property);
	}

	return us / 1000;
}

/* The panel's driver cannot see the encoder's wait, which so adds to its own. */
static void check_delay(const struct pairing *pair, const struct limit_interval *limit,
			unsigned int ms, const char *edges)
{
	if (limit->max_us != LIMIT_NONE && limit->max_us < limit->min_us + ms * 1000ULL)
		report_problem(PAIRING, OTHER_ENCODER,
			       "the panel allows %u ms at most from %s, but %s adds %u ms to its %g",
			       limit->max_us / 1000, edges, pair->name, ms, limit->min_us / 1000.0);
}

void check_delays(const struct pairing *pair)
{
	const struct panel_limits *limits = pair->panel->limits;
	unsigned int start_ms = pair->encoder->start_ms + board_delay_ms(pair);

	if (supply_is_always_on(pair->panel->node))
		return;

	if (start_ms)
		check_delay(pair, &limits->supply_to_lvds, start_ms,
			    "supply on to LVDS on (supply-to-lvds)");
	if (pair->encoder->stop_ms)
		check_delay(pair, &limits->lvds_to_supply_off, pair->encoder->stop_ms,
			    "LVDS off to supply off (lvds-to-supply-off)");
}
