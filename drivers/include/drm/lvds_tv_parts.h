/* SPDX-License-Identifier: GPL-2.0 */
/* Gaps in the GPIO core and in DRM that both drivers meet. */

#ifndef __LVDS_TV_PARTS_H__
#define __LVDS_TV_PARTS_H__

#include <linux/cleanup.h>
#include <linux/gpio/driver.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_crtc.h>

/* Longer than the longest power cycle that a device tree can ask for. */
#define LVDS_TV_LONGEST_COMMIT	(60 * HZ)

/*
 * Gap: a GPIO that is freed may become an input, so a probe that takes one and then
 * defers can end a boot splash. Check first that each controller is there.
 */
static inline int lvds_tv_check_gpios(struct device *dev, const char *name)
{
	struct of_phandle_args args;
	char property[32];

	snprintf(property, sizeof(property), "%s-gpios", name);
	if (!of_property_present(dev->of_node, property))
		snprintf(property, sizeof(property), "%s-gpio", name);

	for (int i = 0; !of_parse_phandle_with_args_map(dev->of_node, property, "gpio", i, &args);
	     i++) {
		struct device_node *np __free(device_node) = args.np;
		struct gpio_device *controller = gpio_device_find_by_fwnode(of_fwnode_handle(np));

		if (!controller)
			return dev_err_probe(dev, -EPROBE_DEFER, "cannot get %s\n", property);

		gpio_device_put(controller);
	}

	return 0;
}

/*
 * Gap: a nonblocking commit runs on through a suspend, unless the display driver waits
 * for it. This is for &dev_pm_ops.prepare, when user space can start no more commits.
 */
static inline int lvds_tv_wait_for_commits(struct drm_device *drm)
{
	struct drm_crtc *crtc;
	bool done = true;

	if (!drm)
		return 0;

	drm_for_each_crtc(crtc, drm) {
		struct drm_crtc_commit *newest;

		spin_lock(&crtc->commit_lock);
		newest = list_first_entry_or_null(&crtc->commit_list, struct drm_crtc_commit,
						  commit_entry);
		if (newest)
			drm_crtc_commit_get(newest);
		spin_unlock(&crtc->commit_lock);

		if (newest) {
			done &= !!wait_for_completion_timeout(&newest->hw_done,
							      LVDS_TV_LONGEST_COMMIT);
			drm_crtc_commit_put(newest);
		}
	}

	return done ? 0 : -EBUSY;
}

#endif
