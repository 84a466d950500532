// SPDX-License-Identifier: GPL-2.0
/* Is a node enabled and bound to its driver, and if not, why? Could another driver take it? */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checks.h"

#define OUR_MODULE	"panel_lvds_tv"

const char *debugfs_obstacle(const char **cure)
{
	if (errno == EACCES || errno == EPERM) {
		*cure = "run as root";
		return "debugfs may not be read";
	}

	if (*folder_list(rooted(DEBUGFS), "*")) {
		*cure = "use a kernel and modules built with CONFIG_DEBUG_FS";
		return "debugfs has no file for it";
	}

	*cure = "as root: mount -t debugfs none " DEBUGFS;
	return "debugfs is not mounted";
}

bool check_enabled(const char *check, const struct node *node)
{
	const struct node *disabled = node_disabled_by(node);

	if (disabled)
		report_problem(check, pool_printf("set status = \"okay\" in %s", disabled->path),
			       "%s is disabled: %s status is \"%s\"", node->path,
			       disabled == node ? "its" : pool_printf("%s's", disabled->path),
			       node_string(disabled, "status", 0));

	return !disabled;
}

/* Device links are open to any user, and need no debugfs. */
static const char *unbound_supplier(const char *device)
{
	for (const char **link = folder_list(device, "supplier:*"); *link; link++) {
		const char *supplier = file_resolve(*link, "supplier");

		/* The two ends of a graph link do not defer each other's probe. */
		if (same(file_text(*link, "sync_state_only"), "1"))
			continue;
		if (supplier && same(file_text(*link, "status"), "dormant"))
			return path_name(supplier);
	}

	return NULL;
}

static void explain_unbound(const char *check, const struct node *node, const char *driver)
{
	const char *name = node_name(node), *obstacle = NULL, *cure = NULL;
	const char *supplier = unbound_supplier(node->device);
	const char *failure = kmsg_probe_failure(name);
	const char *list = file_text(rooted(DEBUGFS), "devices_deferred");
	const char *reason;

	if (!list)
		obstacle = debugfs_obstacle(&cure);

	reason = line_after(list, pool_printf("%s\t", name));
	if (supplier && (!reason || !*reason))
		reason = pool_printf("supplier %s has no driver", supplier);
	if (!reason && !failure && same(file_text(node->device, "waiting_for_supplier"), "1"))
		reason = "a node that it refers to has no device";

	if (reason) {
		report_problem(check,
			       "enable the node that it waits for, and load that node's driver",
			       "%s is deferred: %s", name,
			       *reason ? reason : "its driver does not say what it waits for");
	} else if (failure) {
		report_problem(check, "correct what the message names, then boot again",
			       "%s failed to probe: %s", name, failure);
	} else if (kmsg_error()) {
		report_problem(check, "run as root",
			       "%s is not bound, and the kernel log cannot be read: %s",
			       name, strerror(kmsg_error()));
	} else if (obstacle) {
		report_problem(check, cure, "%s is not bound; it may be deferred, but %s",
			       name, obstacle);
	} else if (driver) {
		report_problem(check,
			       pool_printf("write %s to /sys/bus/platform/drivers/%s/bind",
					   name, driver),
			       "%s is not bound or deferred, and the log has no error", name);
	} else {
		report_problem(check,
			       pool_printf("build and load the driver for %s",
					   node_string(node, "compatible", 0) ?: name),
			       "%s has no driver", name);
	}
}

bool check_bound(const char *check, const struct node *node, const char *driver)
{
	const char *bound = device_driver(node->device);
	const char *name = node_name(node);

	if (bound && (!driver || same(bound, driver))) {
		report_ok(check, "%s is bound to %s", name, bound);
		return true;
	}

	if (!node->device)
		report_problem(check,
			       "put the node under the root, or under a bus whose driver is loaded",
			       "the kernel has made no device for %s", name);
	else if (bound)
		report_problem(check, "remove that driver's string from the node's compatible",
			       "%s is bound to %s instead of %s", name, bound, driver);
	else if (driver && !file_exists(rooted("/sys/bus/platform/drivers"), driver))
		report_problem(check, pool_printf("modprobe %s", driver),
			       "%s is not bound: the module %s is not loaded", name, driver);
	else
		explain_unbound(check, node, driver);

	return false;
}

/* An entry is a line of modules.alias, or a string of modules.builtin.modinfo. */
static bool parse_alias(const char *entry, char module[static 64], char compatible[static 128])
{
	return sscanf(entry, "alias of:N*T*C%127s %63s", compatible, module) == 2 ||
	       sscanf(entry, "%63[^.].alias=of:N*T*C%127s", module, compatible) == 2;
}

static const char *search(const char *folder, const char *name, char separator, const char *wanted)
{
	FILE *file = fopen(path_join(folder, name), "r");
	char module[64], compatible[128], *entry = NULL;
	const char *rival = NULL;
	size_t size = 0;

	if (!file)
		return NULL;

	while (!rival && getdelim(&entry, &size, separator, file) > 0)
		if (parse_alias(entry, module, compatible) && !strcasecmp(compatible, wanted) &&
		    !same(module, OUR_MODULE))
			rival = pool_printf("%s", module);

	free(entry);
	fclose(file);
	return rival;
}

/* A copy of a machine's files need not say which kernel runs: then any will do. */
static const char *find_rival(const char *compatible)
{
	const char *release = file_text(rooted("/proc/sys/kernel"), "osrelease") ?: "*";
	const char *rival = NULL;

	for (const char **folder = folder_list(rooted("/lib/modules"), release);
	     *folder && !rival; folder++)
		rival = search(*folder, "modules.alias", '\n', compatible) ?:
			search(*folder, "modules.builtin.modinfo", '\0', compatible);

	return rival;
}

static const char *cure_rival(const struct panel *panel)
{
	if (is_built_in(panel))
		return pool_printf("set compatible = \"%s\" alone", panel->limits->compatible);

	return "set compatible = \"" PANEL_DRIVER "\" alone, and name the panel in label";
}

/* The driver that is loaded first takes the node, whether or not its match is the better one. */
bool check_rivals(const struct panel *panel)
{
	const char *bound = device_driver(panel->node->device);
	const char *compatible;

	if (bound && !same(bound, PANEL_DRIVER)) {
		report_problem("driver", cure_rival(panel),
			       "%s is bound to %s instead of %s, so its power sequence is not kept",
			       node_name(panel->node), bound, PANEL_DRIVER);
		return false;
	}

	for (unsigned int i = 0; (compatible = node_string(panel->node, "compatible", i)); i++) {
		const char *rival = find_rival(compatible);

		if (rival)
			report_problem("node", cure_rival(panel),
				       "%s also matches \"%s\", and takes the panel if it loads first",
				       rival, compatible);
	}

	return true;
}
