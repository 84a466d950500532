// SPDX-License-Identifier: GPL-2.0
/* Does another node use one of the path's GPIOs or PWMs, in this tree or in its base? */
#include <string.h>

#include "checks.h"

#define CHECK		"lines"
#define GPIO_ACTIVE_LOW	1

static bool is_line(const struct reference *line)
{
	return line->provider && line->count && (line->is_gpio || same(line->property, "pwms"));
}

/* By the provider's path, so that the two may be in different trees. */
static bool same_line(const struct reference *a, const struct reference *b)
{
	/* A GPIO ends in its flags, and a PWM has its period after its channel. */
	unsigned int cells = a->is_gpio ? a->count - 1 ?: 1 : a->count > 1;

	if (!is_line(b) || a->is_gpio != b->is_gpio || !same(a->provider->path, b->provider->path))
		return false;
	if (node_is_compatible(a->provider, "gpio-delay"))
		cells = 1;

	while (cells && reference_cell(a, cells - 1) == reference_cell(b, cells - 1))
		cells--;

	return !cells;
}

static bool is_regulator(const struct node *node)
{
	return node_is_compatible(node, "regulator-fixed");
}

static bool is_active_low(const struct reference *line)
{
	if (is_regulator(line->user))
		return !node_has(line->user, "enable-active-high");

	return line->count > 1 && reference_cell(line, line->count - 1) & GPIO_ACTIVE_LOW;
}

static const struct path *find(const struct path *path, const struct node *node)
{
	while (path && path->node != node)
		path = path->next;

	return path;
}

static void report_clash(const struct path *path, const struct reference *ours,
			 const struct reference *other)
{
	const struct path *own = find(path, ours->user), *peer = find(path, other->user);
	bool is_rail = ours->user == supply_switch(path->node, "power-supply");
	/* Fixed regulators may share a line, which is then on while any of them is. */
	bool allowed = is_regulator(ours->user) && is_regulator(other->user) && (peer || !is_rail);
	int order = strcmp(ours->property, other->property) ?: (int)(ours->first - other->first);

	/* A pair within the path is met from both sides. */
	if (peer == own ? order >= 0 : peer && !find(own, other->user))
		return;

	report_finding(allowed ? FINDING_WARNING : FINDING_PROBLEM, CHECK,
		       "move one of them, or disable the other",
		       "%s in %s is the same %s as %s in %s", ours->property, ours->user->path,
		       ours->is_gpio ? "GPIO" : "PWM", other->property, other->user->path);
}

/* The level that the node's driver sets as the kernel starts; -1 if it is not known. */
static int boot_level(const struct reference *line)
{
	const struct node *node = line->user;
	bool on = node_has(node, "regulator-boot-on") || node_has(node, "regulator-always-on") ||
		  node_has(node, "output-high") || node_is_compatible(node, "*-backlight") ||
		  same(node_string(node, "default-state", 0), "on");

	if (!on && !is_regulator(node) && !node_has(node, "output-low"))
		return -1;

	return on != is_active_low(line);
}

static void report_raised(const struct path *path, const struct reference *ours,
			  const struct reference *other)
{
	if (find(path, ours->user)->of_panel && ours->is_gpio &&
	    !node_has(ours->user, "regulator-always-on") && !strstr(ours->property, "reset") &&
	    boot_level(other) == !is_active_low(ours))
		report_warning(CHECK, "choose a line that the base tree leaves alone",
			       "without the overlay, %s switches on the line of %s in %s at boot",
			       other->user->path, ours->property, ours->user->path);
}

static void each_match(const struct path *path, const struct node *root,
		       void (*report)(const struct path *, const struct reference *ours,
				      const struct reference *other))
{
	struct reference *lines = NULL, **end = &lines;

	for (const struct path *each = path; each; each = each->next)
		for (*end = node_references(each->node); *end;)
			end = &(*end)->next;

	for (const struct node *node = root; node; node = node->next)
		for (const struct reference *other = node_references(node); other;
		     other = other->next)
			for (const struct reference *ours = lines; ours; ours = ours->next)
				if (is_line(ours) && same_line(ours, other) &&
				    !node_disabled_by(node))
					report(path, ours, other);
}

void check_lines(const struct path *path, const struct node *base)
{
	each_match(path, node_root(path->node), report_clash);
	each_match(path, base, report_raised);
}
