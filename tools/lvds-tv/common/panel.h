/* SPDX-License-Identifier: GPL-2.0 */
/* Finding a panel, the devices that feed it, and its DRM card. */
#ifndef LVDS_TV_COMMON_PANEL_H
#define LVDS_TV_COMMON_PANEL_H

#include "panel_limits.h"
#include "tree.h"

/* Also a generic panel's compatible. */
#define PANEL_DRIVER	"panel-lvds-tv"
#define SOURCES_MAX	8

struct panel {
	const struct node *node;
	/* NULL if neither this program nor the node has numbers for the panel. */
	const struct panel_limits *limits;
	unsigned int links;
	/* From the transmitter or encoder towards the display controller. */
	const struct node *sources[SOURCES_MAX];
	unsigned int source_count;
	/* Its folder in /sys/class/drm, or NULL. */
	const char *card;
};

bool node_is_panel(const struct node *node);
/* One that our own bridge driver runs. */
bool node_is_transmitter(const struct node *node);
/* By device name or by path in the device tree; NULL if there is none. */
const struct node *panel_find_node(const struct node *root, const char *name);
void panel_init(struct panel *panel, const struct node *root, const struct node *node);

/* node_limits.c. NULL unless the node is a generic panel's, with every value that it requires. */
const struct panel_limits *node_described_limits(const struct node *node, unsigned int links);
/* Adds the node's own backlight to a panel that has no lamps. False if a value is malformed. */
bool node_backlight_limits(const struct node *node, struct panel_limits *limits);

/* The name of the driver bound to a device, or NULL. */
const char *device_driver(const char *device);
/* The folders in /sys/class/drm of a card's LVDS connectors, or of all for NULL. */
const char **card_lvds_connectors(const char *card);

#endif
