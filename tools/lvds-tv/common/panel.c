// SPDX-License-Identifier: GPL-2.0
/* Finding a panel, the devices that feed it, and its DRM card. */
#include <string.h>

#include "files.h"
#include "panel.h"

const char *device_driver(const char *device)
{
	return path_name(file_resolve(device, "driver"));
}

const char **card_lvds_connectors(const char *card)
{
	return folder_list(rooted("/sys/class/drm"),
			   pool_printf("%s-LVDS-*", card ? path_name(card) : "card*"));
}

static const struct panel_limits *built_in_limits(const struct node *node)
{
	const char *compatible;

	/* limits_find() also takes short names, which no driver would match. */
	for (unsigned int i = 0; (compatible = node_string(node, "compatible", i)); i++) {
		struct panel_limits *limits;

		if (!strchr(compatible, ',') || !limits_find(compatible))
			continue;
		limits = pool_alloc(sizeof(*limits));
		*limits = *limits_find(compatible);
		return node_backlight_limits(node, limits) ? limits : limits_find(compatible);
	}

	return NULL;
}

bool node_is_panel(const struct node *node)
{
	return built_in_limits(node) || node_is_compatible(node, PANEL_DRIVER) ||
	       same(device_driver(node->device), PANEL_DRIVER);
}

bool node_is_transmitter(const struct node *node)
{
	return node_is_compatible(node, "thine,thc63lvd103") ||
	       node_is_compatible(node, "lvds-tv-transmitter");
}

/* A lone port may stand for several links. */
static unsigned int count_links(const struct node *node)
{
	unsigned int links = 0;

	if (node_has(node, "lvds-links"))
		return node_cell(node, "lvds-links", 0);

	for (const struct node *below = node->next; below; below = below->next)
		links += endpoint_owner(below) == node && node_has(below, "remote-endpoint");

	return links;
}

/* The name that the kernel would give to the device of a node with no address. */
static const char *expected_name(const struct node *node)
{
	const char *name = path_name(node->path);

	for (node = node->parent; node && node->parent; node = node->parent)
		name = pool_printf("%s:%s", path_name(node->path), name);

	return name;
}

const struct node *panel_find_node(const struct node *root, const char *name)
{
	const struct node *node;

	for (node = root; node; node = node->next)
		if (same(name, node_name(node)) || same(name, node->path))
			return node;

	for (node = root; node; node = node->next)
		if (!node->device && same(name, expected_name(node)))
			break;

	return node;
}

static bool card_drives(const char *card, const struct node *source)
{
	const struct node *own = tree_find_folder(file_resolve(card, "device/of_node"));
	const struct node *port;

	if (!own || !own->parent)
		return false;
	if (path_within(source->folder, own->folder))
		return true;

	/* A card made of components has a node that lists their ports. */
	for (unsigned int i = 0; (port = node_reference(own, "ports", i)); i++)
		if (path_within(port->folder, source->folder))
			return true;

	return false;
}

static const char *card_of_source(const struct node *source)
{
	for (const char **card = folder_list(rooted("/sys/class/drm"), "card*"); *card; card++)
		if (!strchr(path_name(*card), '-') && card_drives(*card, source))
			return *card;

	return NULL;
}

static void trace_sources(struct panel *panel)
{
	const struct node *node = panel->node;

	for (unsigned int hop = 0; hop < SOURCES_MAX && !panel->card; hop++) {
		const struct node *endpoint = node_remote_endpoint(node, 0);
		const struct node *source;

		node = endpoint_owner(endpoint);
		if (!node)
			return;

		source = node_disabled_by(node) ? node : node_host(node);
		if (!hop || source != panel->sources[panel->source_count - 1])
			panel->sources[panel->source_count++] = source;
		panel->card = card_of_source(node);

		/* A node whose port 0 is an output has no input. */
		if (!endpoint_port(endpoint))
			return;
	}
}

static const char *card_of_connector(const char *connector)
{
	const char *name = path_name(connector);

	return pool_printf("%s/%.*s", path_parent(connector), (int)strcspn(name, "-"), name);
}

/* The display driver is a consumer of the panel, so that it is unbound first. */
static const char *card_by_device_link(const struct node *node)
{
	const char **links = folder_list(node->device, "consumer:*");

	for (const char **connector = card_lvds_connectors(NULL); *connector; connector++) {
		const char *card = card_of_connector(*connector);

		for (const char **link = links; *link; link++)
			if (same(file_resolve(*link, "consumer"), file_resolve(card, "device")))
				return card;
	}

	return NULL;
}

static bool is_only_panel(const struct node *root, const struct node *node)
{
	for (const struct node *other = root; other; other = other->next)
		if (other != node && !node_disabled_by(other) &&
		    (node_is_panel(other) || !strncmp(path_name(other->path), "panel", 5)))
			return false;

	return true;
}

void panel_init(struct panel *panel, const struct node *root, const struct node *node)
{
	const char **connectors = card_lvds_connectors(NULL);

	*panel = (struct panel){ .node = node, .links = count_links(node) };
	panel->limits = built_in_limits(node) ?: node_described_limits(node, panel->links);
	trace_sources(panel);

	if (panel->card || !panel->source_count)
		return;

	/* Some cards have no place in the graph. */
	panel->card = card_by_device_link(node);
	if (!panel->card && connectors[0] && !connectors[1] && device_driver(node->device) &&
	    is_only_panel(root, node))
		panel->card = card_of_connector(connectors[0]);

	/* The trace then had no card to stop at, and may have run too far. */
	if (panel->card)
		panel->source_count = 1;
}
