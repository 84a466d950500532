// SPDX-License-Identifier: GPL-2.0
/* Does this encoder suit this panel, and does the tree say what the pair needs? */
#include <string.h>
#include <strings.h>

#include "checks.h"
#include "encoders.h"

#define EVEN_FIRST_PANEL	"innolux,v470h2-p03"

static void check_defect(const struct pairing *pair, const char *name, const struct defect *defect)
{
	unsigned int release = pair->release;
	const char *cure = OTHER_ENCODER;

	if (defect->only_if_switched && supply_is_always_on(pair->panel->node))
		return;
	if (release && (release < defect->first || release >= (defect->fixed_in ?: NEVER)))
		return;

	if (defect->only_if_switched)
		cure = "make the panel's supply regulator-always-on, or " OTHER_ENCODER;
	else if (defect->first || defect->fixed_in)
		cure = pool_printf("use %s kernel", defect->first ? "an older" : "a newer");

	if (!defect->last || (release && release <= defect->last))
		report_problem(PAIRING, cure, "%s cannot work%s: it %s", name,
			       defect_releases(defect), defect->text);
	else
		report_unknown(PAIRING, cure, "%s may not work in this kernel:%s it %s", name,
			       defect_releases(defect), defect->text);
}

static void check_driver(const struct pairing *pair)
{
	const struct encoder *encoder = pair->encoder;
	unsigned int keeps_rotation = encoder->loses_rotation_before;

	for (const struct defect *const *defect = encoder->defects; *defect; defect++)
		check_defect(pair, pair->name, *defect);

	if (encoder->doubt)
		report_unknown(PAIRING, "see that the limits check passes once a mode is set",
			       "%s %s", pair->name, encoder->doubt);

	if ((keeps_rotation == NEVER || (pair->release && pair->release < keeps_rotation)) &&
	    node_cell(pair->panel->node, "rotation", 0))
		report_problem(PAIRING, "rotate the picture in the compositor",
			       "%s does not pass rotation on in this kernel", pair->name);
}

/* What the channel's own node makes it send, whatever the panel takes; NULL if nothing. */
static const char *forced_mapping(const struct pairing *pair)
{
	const char *name = node_string(pair->channel, "fsl,data-mapping", 0);
	uint32_t bits = node_cell(pair->channel, "fsl,data-width", 0);

	if (!name || !pair->encoder->own_mapping)
		return NULL;

	/* The two layouts are one at 18 bits. */
	return pool_printf("%s-%u", bits == 18 || !strcasecmp(name, "jeida") ? "jeida" : "vesa",
			   bits);
}

static void check_mapping(const struct pairing *pair)
{
	const char *mapping = node_string(pair->panel->node, "data-mapping", 0);
	const char *offered = pair->encoder->mappings ?: "jeida-18, jeida-24 or vesa-24";
	const char *forced = forced_mapping(pair);

	if (mapping && !strstr(offered, mapping))
		report_problem(PAIRING,
			       pool_printf("set data-mapping to %s if the panel takes it", offered),
			       "%s cannot send %s", pair->name, mapping);
	else if (mapping && forced && !same(forced, mapping))
		report_problem(PAIRING, "remove those two, or make them agree with the panel",
			       "fsl,data-mapping and fsl,data-width in %s send %s, not %s",
			       pair->channel->path, forced, mapping);
}

/* A parallel or DSI output has limits too, and an LVDS encoder may feed a transmitter. */
static void check_input(const struct pairing *pair)
{
	struct pairing input = *pair;

	input.node = endpoint_owner(node_remote_endpoint(pair->node, 0));
	input.encoder = input.node ? encoder_find(input.node) : NULL;
	if (!input.encoder)
		return;

	input.name = node_string(input.node, "compatible", 0);
	for (const struct defect *const *defect = input.encoder->defects; *defect; defect++)
		if ((*defect)->breaks_bridges)
			check_defect(pair, input.name, *defect);

	if (!input.encoder->links)
		check_mapping(&input);
	if (!input.encoder->links && pair->panel->limits)
		check_modes(&input);
}

static bool is_set_for_two_links(const struct encoder *encoder, const struct node *endpoint)
{
	const struct node *node = endpoint ? node_host(endpoint_owner(endpoint)) : NULL;

	if (node && encoder->dual_value)
		return same(node_string(node, encoder->dual_property, 0), encoder->dual_value);

	return node && (node_has(node, encoder->dual_property) ||
			(encoder->dual_alias && node_has(node, encoder->dual_alias)));
}

static bool is_forced_to_two_links(const struct pairing *pair)
{
	return pair->encoder->dual_property && !pair->encoder->dual_is_companion &&
	       is_set_for_two_links(pair->encoder, node_remote_endpoint(pair->panel->node, 0));
}

static void check_links(const struct pairing *pair)
{
	const struct encoder *encoder = pair->encoder;
	const struct panel *panel = pair->panel;
	const struct node *second = node_remote_endpoint(panel->node, 1);
	unsigned int links = panel->limits ? panel->limits->links : panel->links;
	const char *property = encoder_dual_setting(encoder);

	if (links > encoder->links)
		report_problem(PAIRING, OTHER_ENCODER, "the panel takes %u links, but %s sends %u",
			       links, pair->name, encoder->links);
	else if (links == 2 && property && !is_set_for_two_links(encoder, second) &&
		 !is_set_for_two_links(encoder, node_remote_endpoint(panel->node, 0)))
		report_problem(PAIRING, pool_printf("set %s in %s", property, pair->node->path),
			       "the panel takes 2 links, but %s is set to send 1", pair->name);
	else if (links == 1 && is_forced_to_two_links(pair))
		report_problem(PAIRING, "remove it, or give the panel lvds-links = <2>",
			       "the panel takes 1 link, but %s in %s sends 2", property,
			       pair->node->path);
	else if (links > 1 && node_has(panel->node, "lvds-links") && !encoder->one_endpoint &&
		 !is_forced_to_two_links(pair) && !node_is_transmitter(pair->node))
		report_problem(PAIRING, "give the panel a port for each link, and no lvds-links",
			       "%s sends one link for each endpoint", pair->name);
}

static void check_handover(const struct pairing *pair)
{
	const struct node *node = pair->panel->node;
	const struct node *supply = supply_switch(node, "power-supply");
	const struct encoder *encoder = pair->encoder;

	if (node_has(node, "lvds-no-handover") ||
	    !(encoder->stops_splash ||
	      (encoder->stops_splash_by_pin && node_has(pair->node, "powerdown-gpios"))))
		return;

	if (supply && node_has(supply, "regulator-boot-on"))
		report_problem(PAIRING, "add lvds-no-handover to the panel's node",
			       "the bootloader powers the panel, and %s stops its signal",
			       pair->name);
	else
		report_ok(PAIRING, "with %s, a boot splash needs lvds-no-handover", pair->name);
}

/* Two links leave by two ports of one node, or by two numbered nodes. */
static bool leaves_first(const struct node *endpoint, const struct node *other)
{
	const struct node *owner = endpoint_owner(endpoint);

	if (owner == endpoint_owner(other))
		return endpoint_port(endpoint) < endpoint_port(other);

	return node_cell(owner, "reg", 0) < node_cell(endpoint_owner(other), "reg", 0);
}

static void check_order(const struct pairing *pair)
{
	const struct node *node = pair->panel->node;
	const struct node *first = node_remote_endpoint(node, 0);
	const struct node *second = node_remote_endpoint(node, 1);
	const struct node *port = node_child(node, "ports/port@0");

	if (pair->encoder->fixed_order && second && port &&
	    leaves_first(first, second) == node_has(port, "dual-lvds-even-pixels"))
		report_problem(PAIRING,
			       "swap the endpoints in the tree, and the links in the cable too",
			       "%s cannot swap links, and its odd pixels go to the even port",
			       pair->name);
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

static void check_encoder(const struct pairing *pair)
{
	if (!pair->encoder || !pair->encoder->links) {
		report_unknown(PAIRING, "capture the pins, and run lvds-tv check on them",
			       "%s is not in the table of LVDS encoders, so it is unchecked",
			       pair->name ?: pair->node->path);
		return;
	}

	check_input(pair);
	check_driver(pair);
	check_links(pair);
	check_mapping(pair);
	check_order(pair);
	if (pair->panel->limits) {
		check_delays(pair);
		check_modes(pair);
		if (pair->encoder->one_clock)
			check_one_clock(pair->panel, pair->name);
	}
}

static bool find_pairing(const struct panel *panel, struct pairing *pair)
{
	*pair = (struct pairing){ .panel = panel, .release = kernel_release() };
	pair->channel = endpoint_owner(node_remote_endpoint(panel->node, 0));
	if (!pair->channel)
		return false;

	pair->node = node_host(pair->channel);
	pair->encoder = encoder_find(pair->node);
	pair->name = node_string(pair->node, "compatible", 0);
	return true;
}

void offer_encoder_facts(const struct panel *panel)
{
	struct pairing pair;

	if (!find_pairing(panel, &pair) || !pair.encoder || !pair.encoder->links)
		return;

	report_ok("encoder", "%s, %s kernel: %s", pair.encoder->name,
		  pair.encoder->kernel ?: "mainline", encoder_verdict(pair.encoder));
	report_ok("start-ms", "%u", pair.encoder->start_ms);
	report_ok("board-ms", "%u", board_delay_ms(&pair));
	if (is_forced_to_two_links(&pair))
		report_ok("links", "2");
	if (forced_mapping(&pair))
		report_ok("mapping", "%s", forced_mapping(&pair));
}

void check_pairing(const struct panel *panel)
{
	unsigned int findings = report_count();
	struct pairing pair;

	if (!find_pairing(panel, &pair))
		return;

	if (node_has(panel->node, "lvds-links") &&
	    node_is_compatible(panel->node, EVEN_FIRST_PANEL))
		report_unknown(PAIRING, "see that the card of lvds-tv pattern has no split bars",
			       "behind one endpoint, this panel needs a crossed cable");

	if (panel->limits)
		check_dsi_host(&pair);
	check_rockchip_logo(panel);
	check_encoder(&pair);

	if (report_count() == findings)
		report_ok(PAIRING, "%s suits this panel; its driver was %s", pair.name,
			  pair.encoder->run ? "run on the virtual board" : "read, but never run");
	if (pair.encoder)
		check_handover(&pair);
}
