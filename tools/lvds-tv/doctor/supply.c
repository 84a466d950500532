// SPDX-License-Identifier: GPL-2.0
/* What a chain of regulators amounts to. A fixed one with no GPIO is a fuse or a converter. */
#include "checks.h"

static bool is_switch(const struct node *regulator)
{
	return !node_is_compatible(regulator, "regulator-fixed") || node_has(regulator, "gpios");
}

/* A supply's regulators, from its user as far as the first that can switch; then NULL. */
static const struct node **chain(const struct node *node, const char *property)
{
	const struct node **list = pool_alloc((SUPPLY_DEPTH_MAX + 1) * sizeof(*list));

	for (unsigned int i = 0; node && i < SUPPLY_DEPTH_MAX; i++) {
		node = node_reference(node, i ? "vin-supply" : property, 0);
		list[i] = node;
		if (node && is_switch(node))
			break;
	}

	return list;
}

const struct node *supply_switch(const struct node *node, const char *property)
{
	const struct node **each = chain(node, property);

	while (*each && !node_has(*each, "regulator-always-on") && !is_switch(*each))
		each++;

	return *each && !node_has(*each, "regulator-always-on") ? *each : NULL;
}

uint32_t supply_rise_us(const struct node *node, const char *property)
{
	uint32_t us = 0;

	for (const struct node **each = chain(node, property); *each; each++)
		us += node_cell(*each, "regulator-enable-ramp-delay", 0) ?:
		      node_cell(*each, "startup-delay-us", 0);

	return us;
}

struct limit_range supply_microvolts(const struct node *node, const char *property)
{
	for (const struct node **each = chain(node, property); *each; each++)
		if (node_has(*each, "regulator-min-microvolt"))
			return (struct limit_range){
				node_cell(*each, "regulator-min-microvolt", 0),
				node_cell(*each, "regulator-max-microvolt", 0)
			};

	return (struct limit_range){ };
}

bool supply_is_always_on(const struct node *panel)
{
	if (!node_reference(panel, "power-supply", 0))
		return !node_has(panel, "power-supply");

	return !supply_switch(panel, "power-supply");
}
