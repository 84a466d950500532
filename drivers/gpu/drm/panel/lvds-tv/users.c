// SPDX-License-Identifier: GPL-2.0
/*
 * Gap: a panel is not told who uses it. Encoders keep using one that has unbound,
 * and nothing orders their suspend against its own. This file finds a panel's
 * encoder and display driver, and adds device links, which make them unbind,
 * suspend and shut down first.
 */

#include <linux/cleanup.h>
#include <linux/module.h>
#include <linux/of.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_managed.h>

#include "board.h"
#include "users.h"

#define LVDS_TV_MAX_LINKS	4

/* The driver core refuses a link that would close a cycle; the existing order then stands. */
static bool lvds_tv_link(struct device *consumer, struct device *supplier)
{
	return consumer && supplier && consumer != supplier &&
	       device_link_add(consumer, supplier, DL_FLAG_AUTOPROBE_CONSUMER);
}

/* @display may be NULL. */
static void lvds_tv_link_users(struct device *dev, struct device *display)
{
	bool ordered = false;

	for (unsigned int i = 0; i < LVDS_TV_MAX_LINKS; i++) {
		struct device_node *np __free(device_node) = lvds_tv_encoder_node(dev->of_node, i);
		struct device *encoder __free(put_device) = np ? get_device(np->fwnode.dev) : NULL;
		bool encoder_linked = lvds_tv_link(encoder, dev);

		ordered |= lvds_tv_link(display, encoder) && encoder_linked;
	}

	/* One path is enough, and with two the core may warn as it unbinds the display. */
	if (!ordered)
		lvds_tv_link(display, dev);
}

/* A link to an encoder that is already bound takes effect only if the panel is bound too. */
static int lvds_tv_bus_event(struct notifier_block *nb, unsigned long event, void *dev)
{
	if (event == BUS_NOTIFY_BOUND_DRIVER &&
	    dev == container_of(nb, struct lvds_tv_users, bound)->dev)
		lvds_tv_link_users(dev, NULL);

	return NOTIFY_DONE;
}

static void lvds_tv_link_work(struct work_struct *work)
{
	struct lvds_tv_users *users = container_of(work, struct lvds_tv_users, link_work);
	struct device *display __free(put_device) = NULL;

	scoped_guard(mutex, &users->lock) {
		display = get_device(users->display);
	}

	lvds_tv_link_users(users->dev, display);
}

/* A hook may run during a suspend, when no link may be added. So this queue is freezable. */
static void lvds_tv_set_display(struct lvds_tv_users *users, struct drm_device *drm)
{
	if (users->display == drm->dev)
		return;

	put_device(users->display);
	users->display = get_device(drm->dev);
	queue_work(system_freezable_wq, &users->link_work);
}

static void lvds_tv_put_module(struct drm_device *drm, void *module)
{
	module_put(module);
}

/*
 * A card that is held open outlives its driver, and reaches into its bridges as it
 * is closed. An rmmod would have freed those, so refuse it until the card is gone.
 */
void lvds_tv_hold_module(struct drm_device *drm)
{
	if (try_module_get(THIS_MODULE) && drmm_add_action(drm, lvds_tv_put_module, THIS_MODULE))
		module_put(THIS_MODULE);
}

/*
 * Nothing tells a panel that its connector is gone. But a connector is
 * unregistered before it is freed, and its sysfs device can be held past that.
 */
void lvds_tv_set_connector(struct lvds_tv_users *users, struct drm_connector *connector)
{
	guard(mutex)(&users->lock);

	if (users->unbound)
		return;

	lvds_tv_set_display(users, connector->dev);
	if (connector != users->connector || connector->kdev != users->connector_dev)
		lvds_tv_hold_module(connector->dev);

	put_device(users->connector_dev);
	users->connector_dev = get_device(connector->kdev);
	users->connector = connector;
}

static struct drm_encoder *lvds_tv_encoder_at(struct device_node *np)
{
	struct drm_bridge *bridge = np ? of_drm_find_and_get_bridge(np) : NULL;
	struct drm_encoder *encoder = bridge && bridge->dev ? bridge->encoder : NULL;

	drm_bridge_put(bridge);

	return encoder;
}

/*
 * Call this only where the display driver cannot unbind, as in a panel's hook.
 * Returns NULL if no bridge leads to the panel, and no mode probe came first.
 */
struct drm_encoder *lvds_tv_find_encoder(struct lvds_tv_users *users)
{
	struct drm_encoder *encoder;

	guard(mutex)(&users->lock);

	if (users->unbound)
		return NULL;

	/* Paired encoders each make a panel bridge, and attach only one. */
	encoder = lvds_tv_encoder_at(users->dev->of_node);
	for (unsigned int i = 0; i < LVDS_TV_MAX_LINKS && !encoder; i++) {
		struct device_node *np __free(device_node) =
			lvds_tv_encoder_node(users->dev->of_node, i);

		encoder = lvds_tv_encoder_at(np);
	}

	if (encoder)
		lvds_tv_set_display(users, encoder->dev);
	else if (users->connector_dev && device_is_registered(users->connector_dev))
		encoder = users->connector->encoder;

	return encoder;
}

/* The same holds for this. It also finds a connector that has no encoder at present. */
struct drm_device *lvds_tv_find_drm(struct lvds_tv_users *users)
{
	struct drm_encoder *encoder = lvds_tv_find_encoder(users);

	guard(mutex)(&users->lock);

	if (!encoder && users->connector_dev && device_is_registered(users->connector_dev))
		return users->connector->dev;

	return encoder ? encoder->dev : NULL;
}

bool lvds_tv_encoder_is_bound(struct lvds_tv_users *users)
{
	struct device_node *np __free(device_node) = lvds_tv_encoder_node(users->dev->of_node, 0);
	struct device *encoder __free(put_device) = np ? get_device(np->fwnode.dev) : NULL;

	return encoder && READ_ONCE(encoder->links.status) == DL_DEV_DRIVER_BOUND;
}

static void lvds_tv_users_release(void *data)
{
	struct lvds_tv_users *users = data;

	bus_unregister_notifier(users->dev->bus, &users->bound);

	scoped_guard(mutex, &users->lock) {
		users->unbound = true;
	}

	cancel_work_sync(&users->link_work);
	put_device(users->connector_dev);
	put_device(users->display);
}

int lvds_tv_users_init(struct device *dev, struct lvds_tv_users *users)
{
	int ret;

	users->dev = dev;
	users->bound.notifier_call = lvds_tv_bus_event;
	INIT_WORK(&users->link_work, lvds_tv_link_work);
	mutex_init(&users->lock);

	ret = bus_register_notifier(dev->bus, &users->bound);
	if (ret)
		return ret;

	return devm_add_action_or_reset(dev, lvds_tv_users_release, users);
}
