// SPDX-License-Identifier: GPL-2.0
/*
 * Finding the display driver. A drm_panel is told neither its mode nor who
 * uses it, yet the lamp needs the one and a safe unbind needs the other.
 */

#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/of.h>
#include <linux/of_graph.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>

#include "lvds-tv.h"

/*
 * A link makes its consumer unbind, suspend and shut down first. The core
 * refuses one that would close a cycle, and then that order stands.
 */
static void lvds_tv_link(struct device *consumer, struct device *supplier)
{
	if (consumer && supplier && consumer != supplier)
		device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
}

/* The encoder or transmitter that feeds the first link, if it is a device. */
static struct device *lvds_tv_get_source(struct lvds_tv *tv)
{
	struct device_node *node __free(device_node) =
		of_graph_get_remote_node(tv->dev->of_node, 0, -1);

	return node ? get_dev_from_fwnode(of_fwnode_handle(node)) : NULL;
}

void lvds_tv_link_source(struct lvds_tv *tv)
{
	struct device *source __free(put_device) = lvds_tv_get_source(tv);

	lvds_tv_link(source, tv->dev);
}

static void lvds_tv_link_display(struct lvds_tv *tv, struct device *display)
{
	struct device *source;

	if (tv->display.linked == display)
		return;

	source = lvds_tv_get_source(tv);
	lvds_tv_link(source, tv->dev);
	lvds_tv_link(display, source);
	lvds_tv_link(display, tv->dev);
	put_device(source);

	tv->display.linked = display;
}

/*
 * Nothing tells a panel that its connector is gone. But a connector is
 * unregistered before it is freed, and its sysfs device can be held past that.
 */
void lvds_tv_note_connector(struct lvds_tv *tv, struct drm_connector *connector)
{
	struct lvds_tv_display *display = &tv->display;

	guard(mutex)(&display->lock);

	lvds_tv_link_display(tv, connector->dev->dev);

	put_device(display->connector_dev);
	display->connector_dev = get_device(connector->kdev);
	display->connector = connector;
}

/*
 * Only for the panel's hooks, through which the display driver stays put.
 * Returns NULL if there is no panel bridge, and no mode probe came first.
 */
struct drm_encoder *lvds_tv_find_encoder(struct lvds_tv *tv)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(tv->dev->of_node);
	struct lvds_tv_display *display = &tv->display;
	struct drm_encoder *encoder = NULL;

	guard(mutex)(&display->lock);

	if (bridge && bridge->dev) {
		encoder = bridge->encoder;
		lvds_tv_link_display(tv, bridge->dev->dev);
	} else if (display->connector_dev && device_is_registered(display->connector_dev)) {
		encoder = display->connector->encoder;
	}

	drm_bridge_put(bridge);

	return encoder;
}

static void lvds_tv_display_release(void *data)
{
	struct lvds_tv_display *display = data;

	put_device(display->connector_dev);
}

int lvds_tv_display_init(struct lvds_tv *tv)
{
	int ret;

	ret = devm_mutex_init(tv->dev, &tv->display.lock);
	if (ret)
		return ret;

	return devm_add_action_or_reset(tv->dev, lvds_tv_display_release, &tv->display);
}
