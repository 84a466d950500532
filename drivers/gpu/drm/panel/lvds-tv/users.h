/* SPDX-License-Identifier: GPL-2.0 */

#ifndef LVDS_TV_USERS_H
#define LVDS_TV_USERS_H

#include <linux/device.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

struct drm_connector;
struct drm_device;

/**
 * struct lvds_tv_users - The DRM device and connector that use a panel
 * @dev: the panel
 * @bound: links the encoders once the panel is bound
 * @link_work: links @display
 * @lock: protects the fields below
 * @display: a reference to the display device that last used the panel
 * @connector: from the last mode probe; valid while @connector_dev is registered
 * @connector_dev: a reference to that connector's sysfs device
 * @unbound: the panel's driver is gone, and the other fields are invalid
 */
struct lvds_tv_users {
	struct device *dev;
	struct notifier_block bound;
	struct work_struct link_work;
	struct mutex lock;	/* never held through the panel's waits */
	struct device *display;
	struct drm_connector *connector;
	struct device *connector_dev;
	bool unbound;
};

int lvds_tv_users_init(struct device *dev, struct lvds_tv_users *users);
void lvds_tv_hold_module(struct drm_device *drm);
void lvds_tv_set_connector(struct lvds_tv_users *users, struct drm_connector *connector);
struct drm_encoder *lvds_tv_find_encoder(struct lvds_tv_users *users);
struct drm_device *lvds_tv_find_drm(struct lvds_tv_users *users);
bool lvds_tv_encoder_is_bound(struct lvds_tv_users *users);

#endif
