// SPDX-License-Identifier: GPL-2.0
/*
 * Does another driver match one of the panel's compatibles? The driver that is
 * loaded first takes the node, whether or not its match is the better one.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "checks.h"

#define OUR_MODULE	"panel_lvds_tv"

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
