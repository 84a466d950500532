// SPDX-License-Identifier: GPL-2.0
/* Choosing the connector. This uses sysfs, since opening a card can disturb its display. */
#include <string.h>

#include "common/files.h"
#include "common/panel.h"
#include "pattern.h"

static int card_of_device(const char *device, const char **card)
{
	const struct node *root = tree_load();
	const struct node *node = panel_find_node(root, device);
	struct panel panel;

	if (!node)
		return bad_input("the device tree has no device or node '%s'", device);

	panel_init(&panel, root, node);
	*card = panel.card;
	if (!*card)
		return cannot("no DRM card leads to %s; 'lvds-tv doctor' says why", device);

	return EXIT_FINE;
}

/* Takes 0, card0, /dev/dri/card0, or a link to that. */
static int card_by_name(const char *name, const char **card)
{
	if (strchr(name, '/'))
		*card = path_name(file_resolve(path_parent(name), path_name(name)));
	else
		*card = line_after(name, "card") ? name : pool_printf("card%s", name);

	if (!line_after(*card, "card") || strchr(*card, '-') ||
	    !file_exists("/sys/class/drm", *card))
		return bad_input("there is no DRM card '%s'", name);

	return EXIT_FINE;
}

int choose_connector(const struct request *request, const char **connector)
{
	const char *card = NULL, *names = "";
	unsigned int count = 0;
	int status = EXIT_FINE;

	if (request->device)
		status = card_of_device(request->device, &card);
	else if (request->card)
		status = card_by_name(request->card, &card);
	if (status)
		return status;

	for (const char **folder = card_lvds_connectors(card); *folder; folder++) {
		const char *name = path_name(*folder);

		names = pool_printf("%s %s", names, name);
		if (!request->connector || same(request->connector, name) ||
		    same(request->connector, strchr(name, '-') + 1)) {
			*connector = name;
			count++;
		}
	}

	if (!*names)
		return cannot("%s has no LVDS connector; 'lvds-tv doctor' says why",
			      path_name(card) ?: "this machine");
	if (!count)
		return bad_input("there is no connector '%s', only:%s", request->connector, names);
	if (count > 1)
		return bad_input("choose with --device, --card or --connector among:%s", names);

	return EXIT_FINE;
}
