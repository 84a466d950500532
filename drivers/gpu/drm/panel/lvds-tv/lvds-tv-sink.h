/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What a transmitter needs from the panel beyond struct drm_panel. It is all
 * inline, so that a transmitter's module does not depend on the panel's.
 */

#ifndef LVDS_TV_SINK_H
#define LVDS_TV_SINK_H

#include <linux/container_of.h>
#include <linux/device.h>
#include <linux/string.h>

#include <drm/drm_modes.h>
#include <drm/drm_panel.h>

#define LVDS_TV_DRIVER_NAME	"panel-lvds-tv"

struct lvds_tv_sink;

/**
 * struct lvds_tv_sink_funcs - A transmitter's calls into the panel; all may sleep
 * @mode_valid: does the mode fit the panel's limits?
 * @is_powered: may the panel be sent a signal?
 * @can_take_over: may the bootloader's picture stay up as this mode is set?
 * @light_off: outside a commit's own order, make it safe to stop the signal
 * @power_off: finish what @light_off began, once the signal has stopped
 */
struct lvds_tv_sink_funcs {
	enum drm_mode_status (*mode_valid)(struct lvds_tv_sink *sink,
					   const struct drm_display_mode *mode);
	bool (*is_powered)(struct lvds_tv_sink *sink);
	bool (*can_take_over)(struct lvds_tv_sink *sink, const struct drm_display_mode *mode);
	void (*light_off)(struct lvds_tv_sink *sink);
	void (*power_off)(struct lvds_tv_sink *sink);
};

/**
 * struct lvds_tv_sink - A panel that works with its transmitter
 * @panel: the panel as DRM knows it
 * @funcs: set by the panel
 * @has_transmitter: set by the transmitter, which thereby promises that the
 *	signal has stopped by the time that the panel is unprepared
 */
struct lvds_tv_sink {
	struct drm_panel panel;
	const struct lvds_tv_sink_funcs *funcs;
	bool has_transmitter;
};

/* Returns NULL for another driver's panel. */
static inline struct lvds_tv_sink *lvds_tv_sink_from_panel(struct drm_panel *panel)
{
	if (strcmp(dev_driver_string(panel->dev), LVDS_TV_DRIVER_NAME))
		return NULL;

	return container_of(panel, struct lvds_tv_sink, panel);
}

#endif
