// SPDX-License-Identifier: GPL-2.0
/* The display controller as a DRM device. */

#ifdef BENCH_HAS_APERTURE
#include <linux/aperture.h>
#endif
#include <linux/delay.h>
#include <linux/list.h>
#include <linux/module.h>
#include <linux/pm.h>
#include <linux/poison.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_bridge_connector.h>
#include <drm/drm_drv.h>
#ifdef BENCH_HAS_FBDEV_SHMEM_SETUP
#include <drm/drm_fbdev_shmem.h>
#endif
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_modeset_helper.h>
#include <drm/drm_modeset_helper_vtables.h>

#include "pipe.h"

DEFINE_DRM_GEM_FOPS(bench_fops);

/* Not const, as Linux 5.10 takes no such driver. */
static struct drm_driver bench_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_GEM | DRIVER_ATOMIC,
	.name = "lvds-tv-bench",
	.desc = "Virtual TV board",
	BENCH_DRM_DATE
	.fops = &bench_fops,
	DRM_GEM_SHMEM_DRIVER_OPS,
};

static const struct drm_mode_config_funcs bench_mode_config_funcs = {
	.fb_create = drm_gem_fb_create,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* Planes last, so that the flip's event waits for a real vblank. */
static void bench_commit_tail(struct drm_atomic_commit *state)
{
	drm_atomic_helper_commit_modeset_disables(state->dev, state);
	drm_atomic_helper_commit_modeset_enables(state->dev, state);
	drm_atomic_helper_commit_planes(state->dev, state, 0);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(state->dev, state);
	drm_atomic_helper_cleanup_planes(state->dev, state);
}

static const struct drm_mode_config_helper_funcs bench_mode_config_helpers = {
	.atomic_commit_tail = bench_commit_tail,
};

static int bench_display_connect(struct bench_pipe *display, struct drm_bridge *bridge)
{
	struct drm_encoder *encoder = &display->encoder;
	struct bench_chip *chip = display->board->chip;
	struct drm_connector *connector;
	int ret;

	if (display->board->quirks[QUIRK_BRIDGE_CONNECTOR] ||
	    of_property_read_bool(display->drm.dev->of_node, "lvds-tv,bridge-connector"))
		return drm_bridge_attach(encoder, bridge, NULL, 0);

	ret = drm_bridge_attach(encoder, bridge, NULL, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (!ret && chip && chip->tap)
		ret = drm_bridge_attach(encoder, chip->tap, bridge, DRM_BRIDGE_ATTACH_NO_CONNECTOR);
	if (ret)
		return ret;

	connector = drm_bridge_connector_init(&display->drm, encoder);
	if (IS_ERR(connector))
		return PTR_ERR(connector);

	return drm_connector_attach_encoder(connector, encoder);
}

static void bench_display_unplug(void *drm)
{
	drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
}

static void bench_evict_framebuffer(struct bench_board *board, enum bench_quirk when)
{
#ifdef BENCH_HAS_APERTURE
	if (board->quirks[when])
		aperture_remove_all_conflicting_devices(bench_drm_driver.name);
#endif
}

/* A framebuffer console sets modes by itself, so it is opt-in. */
static bool console;
module_param(console, bool, 0644);
MODULE_PARM_DESC(console, "Give a console to the displays that are bound from now on");

static int bench_console_add(struct drm_device *drm)
{
	if (!console)
		return 0;

#ifdef BENCH_HAS_FBDEV_SHMEM_SETUP
	drm_fbdev_shmem_setup(drm, 32);

	return 0;
#else
	return dev_err_probe(drm->dev, -EOPNOTSUPP, "the bench has no console on this kernel\n");
#endif
}

static int bench_display_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct bench_board *board = bench_board_of(dev);
	struct bench_pipe *display;
	struct drm_bridge *bridge;
	struct drm_device *drm;
	int ret;

	if (IS_ERR(board))
		return PTR_ERR(board);

	/* As in vc4, rockchip and stm, this comes before the probe can defer. */
	bench_evict_framebuffer(board, QUIRK_EVICT_EARLY);

	bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, -1);
	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	display = devm_drm_dev_alloc(dev, &bench_drm_driver, struct bench_pipe, drm);
	if (IS_ERR(display))
		return PTR_ERR(display);

	drm = &display->drm;
	display->board = board;
	platform_set_drvdata(pdev, display);

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->mode_config.max_width = 4096;
	drm->mode_config.max_height = 4096;
	drm->mode_config.funcs = &bench_mode_config_funcs;
	drm->mode_config.helper_private = &bench_mode_config_helpers;

	ret = bench_pipe_init(display) ?: bench_display_connect(display, bridge);
	if (ret)
		return ret;

	drm_mode_config_reset(drm);
	bench_evict_framebuffer(board, QUIRK_EVICT_LATE);

	return drm_dev_register(drm, 0) ?:
	       devm_add_action_or_reset(dev, bench_display_unplug, drm) ?: bench_console_add(drm);
}

static void bench_display_shutdown(struct platform_device *pdev)
{
	struct bench_pipe *display = platform_get_drvdata(pdev);

	if (!display->board->quirks[QUIRK_NO_SHUTDOWN]) {
		drm_atomic_helper_shutdown(&display->drm);
		return;
	}

	/* As if a page flip had just freed the state: to read it without the lock oopses. */
	drm_modeset_lock(&display->crtc.mutex, NULL);
	display->crtc.state = LIST_POISON1;
}

static unsigned int bench_count_suppliers(struct device *dev)
{
	struct list_head *link;
	unsigned int count = 0;

	list_for_each(link, &dev->links.suppliers)
		count++;

	return count;
}

/* As a hotplug worker might. A new device link would reorder the list that is being walked. */
static void bench_display_probe_modes(struct drm_device *drm)
{
	unsigned int suppliers = bench_count_suppliers(drm->dev);
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	mutex_lock(&drm->mode_config.mutex);
	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		connector->funcs->fill_modes(connector, 0, 0);
	drm_connector_list_iter_end(&iter);
	mutex_unlock(&drm->mode_config.mutex);

	/* Long enough for a work item that is not frozen to run. */
	msleep(20);

	if (bench_count_suppliers(drm->dev) != suppliers)
		dev_err(drm->dev, "a device link was added during a suspend\n");
}

static bool bench_display_suspends_on_time(struct bench_pipe *display)
{
	const int *quirks = display->board->quirks;

	return !quirks[QUIRK_NO_SUSPEND] && !quirks[QUIRK_LATE_SUSPEND];
}

static int bench_display_suspend(struct device *dev)
{
	struct bench_pipe *display = dev_get_drvdata(dev);

	if (display->board->quirks[QUIRK_PROBE_IN_SUSPEND])
		bench_display_probe_modes(&display->drm);

	if (!bench_display_suspends_on_time(display))
		return 0;

	return drm_mode_config_helper_suspend(&display->drm);
}

static int bench_display_resume(struct device *dev)
{
	struct bench_pipe *display = dev_get_drvdata(dev);

	if (!bench_display_suspends_on_time(display))
		return 0;

	return drm_mode_config_helper_resume(&display->drm);
}

/* With these two, the output is off from after the panel's suspend until after its resume. */
static int bench_display_suspend_late(struct device *dev)
{
	struct bench_pipe *display = dev_get_drvdata(dev);

	if (!display->board->quirks[QUIRK_LATE_SUSPEND])
		return 0;

	return drm_mode_config_helper_suspend(&display->drm);
}

static void bench_display_complete(struct device *dev)
{
	struct bench_pipe *display = dev_get_drvdata(dev);

	if (display->board->quirks[QUIRK_LATE_SUSPEND])
		drm_mode_config_helper_resume(&display->drm);
}

static const struct dev_pm_ops bench_display_pm_ops = {
	.suspend = bench_display_suspend,
	.suspend_late = bench_display_suspend_late,
	.resume = bench_display_resume,
	.complete = bench_display_complete,
};

BENCH_DRIVER(bench_display_driver, "bench-display", "lvds-tv,bench-display",
	     .probe = bench_display_probe, .shutdown = bench_display_shutdown,
	     .driver.pm = pm_sleep_ptr(&bench_display_pm_ops));
