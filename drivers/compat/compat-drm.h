/* SPDX-License-Identifier: GPL-2.0 */
/* Shims for bridges and panels. */

#ifndef LVDS_TV_COMPAT_DRM_H
#define LVDS_TV_COMPAT_DRM_H

#include <linux/delay.h>
#include <linux/device.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_state_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

/* The drivers never look into this argument of the bridge hooks. */
#if defined(COMPAT_HOOKS_TAKE_BRIDGE_STATE)
#define drm_atomic_commit drm_bridge_state
#elif defined(COMPAT_NO_ATOMIC_COMMIT)
#define drm_atomic_commit drm_atomic_state
#endif

#ifdef COMPAT_NO_BRIDGE_CREATE_STATE
#define atomic_create_state atomic_reset
#define drm_atomic_helper_bridge_create_state drm_atomic_helper_bridge_reset
#endif

#ifdef COMPAT_NO_BRIDGE_ALLOC
static inline void *compat_bridge_alloc(struct device *dev, size_t size, size_t offset,
					const struct drm_bridge_funcs *funcs)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	((struct drm_bridge *)(container + offset))->funcs = funcs;

	return container;
}

#define devm_drm_bridge_alloc(dev, type, member, funcs) \
	compat_bridge_alloc(dev, sizeof(type), offsetof(type, member), funcs)
#endif

#ifdef COMPAT_NO_BRIDGE_HELD_BY_ENCODER
#define COMPAT_CONNECTOR_WAIT_MS 200

/*
 * An ioctl goes on using a connector after it has dropped DRM's locks. So keep new ones
 * from finding it, and wait for the others. A console's reference may never go.
 */
static inline void compat_hide_connectors(struct drm_device *drm, struct drm_encoder *encoder)
{
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter) {
		if (!(connector->possible_encoders & drm_encoder_mask(encoder)))
			continue;

		mutex_lock(&drm->mode_config.idr_mutex);
		idr_replace(&drm->mode_config.object_idr, NULL, connector->base.id);
		mutex_unlock(&drm->mode_config.idr_mutex);

		/* One reference is its own, and one is the iterator's. */
		for (int ms = 0; ms < COMPAT_CONNECTOR_WAIT_MS &&
		     kref_read(&connector->base.refcount) > 2; ms++)
			usleep_range(1000, 1100);
	}
	drm_connector_list_iter_end(&iter);
}

/*
 * A card that is held open outlives the unbinding of its driver, and would
 * reach into our freed bridges when it is closed. Take them off its encoder.
 */
static inline void compat_bridge_unchain(void *data)
{
	struct drm_bridge *bridge = data, *next;
	struct drm_device *drm = bridge->dev;

	if (!drm)
		return;

	compat_hide_connectors(drm, bridge->encoder);

	/* A mode probe walks the chain under the first lock, an atomic check under the second. */
	mutex_lock(&drm->mode_config.mutex);
	drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);

	for (; bridge && bridge->dev; bridge = next) {
		next = drm_bridge_get_next_bridge(bridge);

		if (bridge->funcs->atomic_reset)
			drm_atomic_private_obj_fini(&bridge->base);
		if (bridge->funcs->detach)
			bridge->funcs->detach(bridge);

		list_del(&bridge->chain_node);
		bridge->dev = NULL;
	}

	drm_modeset_unlock(&drm->mode_config.connection_mutex);
	mutex_unlock(&drm->mode_config.mutex);
}

static inline int compat_bridge_add(struct device *dev, struct drm_bridge *bridge)
{
	int ret = devm_add_action(dev, compat_bridge_unchain, bridge);

	return ret ?: devm_drm_bridge_add(dev, bridge);
}

#define devm_drm_bridge_add compat_bridge_add
#endif

#ifdef COMPAT_NO_BRIDGE_PUT
static inline void drm_bridge_put(struct drm_bridge *bridge)
{
}

#define of_drm_find_and_get_bridge of_drm_find_bridge
#elif defined(COMPAT_NO_FIND_AND_GET_BRIDGE)
/* A driver from before the counting allocates its own bridge, which has no count. */
static inline struct drm_bridge *compat_find_bridge(struct device_node *np)
{
	struct drm_bridge *bridge = of_drm_find_bridge(np);

	return bridge && bridge->container ? drm_bridge_get(bridge) : bridge;
}

static inline void compat_bridge_put(struct drm_bridge *bridge)
{
	if (bridge && bridge->container)
		drm_bridge_put(bridge);
}

#define of_drm_find_and_get_bridge compat_find_bridge
#define drm_bridge_put(bridge) compat_bridge_put(bridge)
#endif

#ifdef COMPAT_NO_PANEL_ALLOC
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);

	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#ifdef COMPAT_NO_PANEL_PUT
static inline struct drm_panel *drm_panel_get(struct drm_panel *panel)
{
	return panel;
}

static inline void drm_panel_put(struct drm_panel *panel)
{
}
#elif defined(COMPAT_NO_OF_ORIENTATION)
/* A panel that was set up with drm_panel_init() has no count. */
static inline struct drm_panel *compat_panel_get(struct drm_panel *panel)
{
	return panel && panel->container ? drm_panel_get(panel) : panel;
}

static inline void compat_panel_put(struct drm_panel *panel)
{
	if (panel && panel->container)
		drm_panel_put(panel);
}

#define drm_panel_get compat_panel_get
#define drm_panel_put compat_panel_put
#endif

/*
 * No header says whether of_drm_find_panel() takes a reference, so infer it from
 * helpers of the same release. A wrong guess leaks a reference, which is safe.
 */
#if defined(COMPAT_NO_PANEL_ADD) || defined(COMPAT_NO_OF_ORIENTATION)
static inline struct drm_panel *compat_find_panel(const struct device_node *np)
{
	struct drm_panel *panel = of_drm_find_panel(np);

	return IS_ERR(panel) ? panel : drm_panel_get(panel);
}

#define of_drm_find_panel compat_find_panel
#endif

#ifdef COMPAT_NO_PANEL_ADD
static inline void compat_panel_remove(void *panel)
{
	drm_panel_remove(panel);
}

static inline int devm_drm_panel_add(struct device *dev, struct drm_panel *panel)
{
	drm_panel_add(panel);

	return devm_add_action_or_reset(dev, compat_panel_remove, panel);
}
#endif

#ifdef COMPAT_NO_OF_ORIENTATION
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

#ifdef COMPAT_NO_EDID_ADD_MODES
/* Before that call was split off, this one added the EDID's modes as well. */
#define drm_edid_connector_update(connector, edid) \
	drm_connector_update_edid_property(connector, drm_edid_raw(edid))
#endif

#ifdef COMPAT_NO_30_BIT_LVDS
#define MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG	0x1026
#define MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA	0x1027

static inline int compat_lvds_get_data_mapping(const struct device_node *np)
{
	if (!of_property_match_string(np, "data-mapping", "vesa-30"))
		return MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG;
	if (!of_property_match_string(np, "data-mapping", "jeida-30"))
		return MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA;

	return drm_of_lvds_get_data_mapping(np);
}

#define drm_of_lvds_get_data_mapping compat_lvds_get_data_mapping
#endif

#endif
