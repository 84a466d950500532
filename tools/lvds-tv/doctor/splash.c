// SPDX-License-Identifier: GPL-2.0
/* Does the tree keep a boot splash powered until the panel's driver has taken over? */
#include "checks.h"

#define CHECK	"splash"

static const char *const supplies[] = {
	"power-supply", "inverter-supply", "backlight-supply", NULL
};

static bool holds_supply(const struct node *framebuffer, const struct node *panel)
{
	for (const char **entry = folder_list(framebuffer->folder, "*-supply"); *entry; entry++) {
		const struct node *held = supply_switch(framebuffer, path_name(*entry));

		for (const char *const *supply = supplies; held && *supply; supply++)
			if (held == supply_switch(panel, *supply))
				return true;
	}

	return false;
}

/* Returns true if it shows on this panel. A disabled one is there for a bootloader to enable. */
static bool check_framebuffer(const struct node *node, const struct node *panel)
{
	const char *cure = pool_printf("add panel = <&{%s}> to it", panel->path);
	bool enabled = !node_disabled_by(node), holds = holds_supply(node, panel);

	if (node_has(node, "panel"))
		return enabled && node_reference(node, "panel", 0) == panel;

	if (holds)
		report_finding(enabled ? FINDING_PROBLEM : FINDING_WARNING, CHECK, cure,
			       "%s holds the panel's supply and has no panel link, so %s",
			       node->path, "its removal can cut that supply under LVDS");
	else if (enabled)
		report_warning(CHECK, pool_printf("if it shows on this panel, %s", cure),
			       "%s has no panel link", node->path);

	return enabled && holds;
}

void check_splash(const struct node *panel)
{
	bool splash = node_has(panel, "bootloader-timing");

	for (const struct node *node = node_root(panel); node; node = node->next)
		if (node_is_compatible(node, "simple-framebuffer"))
			splash |= check_framebuffer(node, panel);

	for (const char *const *supply = supplies; splash && *supply; supply++) {
		const struct node *node = supply_switch(panel, *supply);

		if (node && !node_has(node, "regulator-boot-on"))
			report_problem(CHECK,
				       pool_printf("add regulator-boot-on to %s", node->path),
				       "the kernel cuts %s under the boot splash", *supply);
	}
}
