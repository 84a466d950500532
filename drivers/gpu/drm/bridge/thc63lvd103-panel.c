// SPDX-License-Identifier: GPL-2.0
/*
 * Gap: a bridge cannot ask to be powered before its panel, and DRM holds neither
 * a bridge's module nor its panel. This file connects the transmitter to whatever
 * follows it, and makes up for both.
 */

#include <linux/module.h>
#include <linux/property.h>

#include "thc63lvd103.h"

#ifdef COMPAT_NO_ATTACH_ENCODER
int thc63_attach(struct drm_bridge *bridge, enum drm_bridge_attach_flags flags)
#else
int thc63_attach(struct drm_bridge *bridge, struct drm_encoder *encoder,
		 enum drm_bridge_attach_flags flags)
#endif
{
	struct thc63 *tx = to_thc63(bridge);
	int ret;

	/* The display driver must unbind, suspend and shut down before the transmitter. */
	device_link_add(bridge->dev->dev, tx->dev, DL_FLAG_AUTOPROBE_CONSUMER);

	ret = drm_bridge_attach(bridge->encoder, tx->next, bridge, flags);
	if (ret)
		return ret;

	/*
	 * A card that is held open keeps calling its bridges after all have unbound.
	 * Only the core could also cover the few steps that follow the detach.
	 */
	__module_get(THIS_MODULE);
	__module_get(tx->panel_owner);
	drm_panel_get(tx->panel);

	return 0;
}

void thc63_detach(struct drm_bridge *bridge)
{
	struct thc63 *tx = to_thc63(bridge);

	drm_panel_put(tx->panel);
	module_put(tx->panel_owner);
	module_put(THIS_MODULE);
}

/* Returns true if there is no way to tell. */
bool thc63_panel_is_powered(struct thc63 *tx)
{
	if (tx->sink)
		return tx->sink->is_powered(tx->panel);

#ifndef COMPAT_NO_PANEL_PREPARED
	if (tx->panel && !tx->panel->prepared)
		return false;
#endif

	return true;
}

static void thc63_put_bridge(void *bridge)
{
	drm_bridge_put(bridge);
}

static void thc63_run_first(struct thc63 *tx)
{
#ifdef COMPAT_NO_PRE_ENABLE_PREV_FIRST
	struct lvds_tv_sink *sink = container_of(tx->panel, struct lvds_tv_sink, panel);

	/* DRM cannot reorder the two hooks, so take them from it, and let the panel call them. */
	if (!tx->sink)
		return;

	sink->source = &tx->bridge;
	sink->source_funcs = tx->bridge.funcs;
	tx->other_funcs = *tx->bridge.funcs;
	tx->other_funcs.atomic_pre_enable = NULL;
	tx->other_funcs.atomic_post_disable = NULL;
	tx->bridge.funcs = &tx->other_funcs;
#else
	/* Not drm_panel.prepare_prev_first: Linux 7.4 reads that only when the panel is added. */
	tx->next->pre_enable_prev_first = true;
#endif
}

/* Returns NULL for another driver's panel. A device tree cannot fake this property. */
static const struct lvds_tv_sink_funcs *thc63_find_sink(struct thc63 *tx)
{
	struct fwnode_handle *node = dev_fwnode(tx->panel->dev)->secondary;
	u32 version = 0;

	fwnode_property_read_u32(node, LVDS_TV_SINK_PROPERTY, &version);
	if (version == LVDS_TV_SINK_VERSION)
		return container_of(tx->panel, struct lvds_tv_sink, panel)->funcs;

	if (!strcmp(tx->panel->dev->driver->name, "panel-lvds-tv"))
		dev_warn(tx->dev,
			 "panel-lvds-tv is from another release; install both modules together\n");

	return NULL;
}

/* Gets the panel or bridge at @np. Our pre_enable will run before a panel's prepare. */
int thc63_get_panel(struct thc63 *tx, struct device_node *np)
{
	struct drm_panel *panel = of_drm_find_panel(np);
	struct device *dev = tx->dev;
	struct lvds_tv_rail panel_rail;
	struct device_link *link;

	if (IS_ERR(panel)) {
		tx->next = of_drm_find_and_get_bridge(np);
		if (!tx->next)
			return dev_err_probe(dev, PTR_ERR(panel), "cannot get %pOF\n", np);

		return devm_add_action_or_reset(dev, thc63_put_bridge, tx->next);
	}

	/* Until it is linked, the panel can unbind. */
	link = device_link_add(dev, panel->dev, DL_FLAG_AUTOPROBE_CONSUMER);
	if (link && READ_ONCE(link->status) != DL_STATE_CONSUMER_PROBE) {
		drm_panel_put(panel);
		return dev_err_probe(dev, -EPROBE_DEFER, "%pOF is unbinding\n", np);
	}

	tx->panel = panel;
	tx->panel_owner = panel->dev->driver->owner;
	tx->sink = thc63_find_sink(tx);

	lvds_tv_read_rail(np, "power", &panel_rail);
	tx->behind_panel = lvds_tv_rail_behind(&tx->supply.rail, &panel_rail) >= 0;

	/* This holds a reference for as long as @dev is bound. */
	tx->next = devm_drm_panel_bridge_add(dev, panel);
	drm_panel_put(panel);
	if (IS_ERR(tx->next))
		return PTR_ERR(tx->next);

	thc63_run_first(tx);

	return 0;
}
