// SPDX-License-Identifier: GPL-2.0
/* Follows a panel's node to everything that it depends on. Is all of that enabled? */
#include <fnmatch.h>
#include <string.h>

#include "checks.h"
#include "encoders.h"

static bool names_gpios(const char *name)
{
	const char *last = strrchr(name, '-') ?: strrchr(name, ',');

	last = last ? last + 1 : name;

	return !strstr(name, "nr-gpio") && (same(last, "gpio") || same(last, "gpios"));
}

uint32_t reference_cell(const struct reference *reference, unsigned int index)
{
	return node_cell(reference->user, reference->property, reference->first + index);
}

/* The provider's property that counts the arguments; "" for none, NULL if it is no reference. */
static const char *cells_property(const char *name)
{
	if (names_gpios(name))
		return "#gpio-cells";
	if (same(name, "pwms") || same(name, "phys") || same(name, "clocks"))
		return pool_printf("#%.*s-cells", (int)strlen(name) - 1, name);

	return same(name, "backlight") || !fnmatch("*-supply", name, 0) ? "" : NULL;
}

struct reference *node_references(const struct node *node)
{
	struct reference *list = NULL, **end = &list;
	/* A hog names lines of its parent, with no phandle. */
	bool hog = node->parent && node_has(node, "gpio-hog");

	for (const char **entry = node->entries; *entry; entry++) {
		const char *name = path_name(*entry), *cells = cells_property(name);
		unsigned int size = cells ? node_cell_count(node, name) : 0;

		for (unsigned int at = 0; at < size; at++) {
			const struct node *provider = hog ? node->parent :
							    node_reference(node, name, at);
			unsigned int count = provider && *cells ? node_cell(provider, cells, 0) : 0;

			/* A zero leaves an entry out. */
			if (!hog && !node_cell(node, name, at))
				continue;

			*end = pool_alloc(sizeof(**end));
			**end = (struct reference){
				NULL, node, name, provider, at + !hog, count, names_gpios(name)
			};
			end = &(*end)->next;
			if (!provider || count > size || (!count && names_gpios(name)))
				break;
			at += count - hog;
		}
	}

	return list;
}

/* Returns false if the path has the node already. */
static bool append(struct path *path, const struct node *node, bool of_panel)
{
	while (path->next && path->node != node)
		path = path->next;
	if (path->node == node)
		return false;

	path->next = pool_alloc(sizeof(*path));
	*path->next = (struct path){ .node = node, .of_panel = of_panel };
	return true;
}

static bool feeds_itself(const struct node *regulator)
{
	const struct node *input = regulator;

	for (unsigned int i = 0; input && i < SUPPLY_DEPTH_MAX && (!i || input != regulator); i++)
		input = node_reference(input, "vin-supply", 0);

	return input == regulator;
}

static void add_suppliers(struct path *path, const struct node *node, bool of_panel)
{
	for (const struct reference *each = node_references(node); each; each = each->next) {
		const struct node *provider = each->provider;

		/* Many a clock is optional, so one counts only for its driver. */
		if (same(each->property, "clocks")) {
			if (provider && !node_disabled_by(provider))
				append(path, provider, false);
		} else if (!provider) {
			report_problem("supplier", "correct the phandle",
				       "%s in %s refers to no node", each->property, node->path);
		} else if (append(path, provider, of_panel)) {
			check_enabled("supplier", provider);
			if (feeds_itself(provider))
				report_problem("supplier", "correct its vin-supply",
					       "%s is its own supply", provider->path);
			add_suppliers(path, provider, of_panel);
		}
	}
}

/* A bridge's port 0 is its input, but a display controller's is one more output. */
static bool has_input(const struct node *node)
{
	const struct node *host = node_host(node);

	if (encoder_find(host))
		return !node_is_compatible(host, "ti,*-dss");

	return node_is_compatible(host, "*dsi*") || node_is_compatible(host, "*lvds*") ||
	       node_is_compatible(host, "*ldb*") || strstr(path_name(host->path), "bridge");
}

static void add_source(struct path *path, const struct node *output)
{
	const struct node *node = endpoint_owner(output);

	if (!node || !append(path, node, false))
		return;

	if (check_enabled("source", node))
		check_enabled("source", output);
	add_suppliers(path, node, false);
	if (append(path, node_host(node), false))
		add_suppliers(path, node_host(node), false);

	if (endpoint_port(output) && has_input(node))
		add_source(path, node_remote_endpoint(node, 0));
}

static void add_sources(struct path *path, const struct node *panel)
{
	bool connected = false;

	for (const struct node *input = panel->next; input; input = input->next) {
		const struct node *output = endpoint_owner(input) == panel ?
			node_reference(input, "remote-endpoint", 0) : NULL;

		if (!output)
			continue;

		connected = true;
		/* One that an overlay only refers to has no owner. */
		if (endpoint_owner(output) && node_reference(output, "remote-endpoint", 0) != input)
			report_problem("source", "give it a remote-endpoint",
				       "%s does not lead back to %s", output->path, input->path);
		add_source(path, output);
	}

	if (!connected)
		report_problem("source", "give each port's endpoint a remote-endpoint, both ways",
			       "%s leads to no transmitter or encoder", panel->path);
}

const struct path *check_path(const struct node *panel)
{
	struct path *path = pool_alloc(sizeof(*path));

	*path = (struct path){ .node = panel, .of_panel = true };
	add_suppliers(path, panel, true);
	add_sources(path, panel);

	return path;
}
