// SPDX-License-Identifier: GPL-2.0
/* LVDS television panels: the device, and the moments of U-Boot's life that it acts on. */

#include <backlight.h>
#include <event.h>
#include <sysreset.h>
#include <dm/lists.h>
#include <dm/root.h>
#include <dm/uclass-internal.h>

#include "lvds-tv.h"

static struct udevice *lvds_tv_probing_video __section(".data");

/* Pass NULL for the first. This includes panels that have not probed. */
struct lvds_tv *lvds_tv_next(struct lvds_tv *tv)
{
	struct udevice *dev = tv ? tv->dev : NULL;

	do {
		if (dev)
			uclass_find_next_device(&dev);
		else
			uclass_find_first_device(UCLASS_PANEL, &dev);
	} while (dev && dev->driver != DM_DRIVER_GET(lvds_tv_panel));

	return dev ? dev_get_plat(dev) : NULL;
}

/* Video drivers ask for this before their picture runs, or never. So it waits for their probe. */
static int lvds_tv_enable_backlight(struct udevice *dev)
{
	struct lvds_tv *tv = dev_get_plat(dev);

	if (!tv->powered)
		return tv->error ?: -ESHUTDOWN;

	if (!tv->awaits_video)
		lvds_tv_show(tv);
	else if (tv->tx)
		lvds_tv_start_lvds(tv);

	return lvds_tv_conclude(tv);
}

/* The level that a video driver asks for in its probe gives way to default-brightness. */
static int lvds_tv_set_backlight(struct udevice *dev, int percent)
{
	struct lvds_tv *tv = dev_get_plat(dev);

	if (!tv->awaits_video && percent > 0)
		lvds_tv_light_dim(tv, min(percent, 100));
	if (tv->awaits_video || percent > 0 || percent == BACKLIGHT_DEFAULT)
		return lvds_tv_enable_backlight(dev);

	lvds_tv_light_off(tv);

	return lvds_tv_conclude(tv);
}

static struct timing_entry lvds_tv_only(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

static int lvds_tv_get_display_timing(struct udevice *dev, struct display_timing *timing)
{
	struct lvds_tv *tv = dev_get_plat(dev);
	struct videomode v;

	drm_display_mode_to_videomode(&tv->board.preferred, &v);
	v.pixelclock = tv->board.clock_hz ?: v.pixelclock;
	if (tv->tx && dev_read_u32_default(tv->encoder, "pclk-sample", 0))
		v.flags |= DISPLAY_FLAGS_PIXDATA_NEGEDGE;
	else if (tv->tx)
		v.flags |= DISPLAY_FLAGS_PIXDATA_POSEDGE;

	*timing = (struct display_timing){
		.pixelclock = lvds_tv_only(v.pixelclock),
		.hactive = lvds_tv_only(v.hactive), .hfront_porch = lvds_tv_only(v.hfront_porch),
		.hsync_len = lvds_tv_only(v.hsync_len), .hback_porch = lvds_tv_only(v.hback_porch),
		.vactive = lvds_tv_only(v.vactive), .vfront_porch = lvds_tv_only(v.vfront_porch),
		.vsync_len = lvds_tv_only(v.vsync_len), .vback_porch = lvds_tv_only(v.vback_porch),
		.flags = v.flags | DISPLAY_FLAGS_DE_HIGH,
	};

	return 0;
}

/* U-Boot's panels have no prepare, so they power up in their probe. */
static int lvds_tv_probe(struct udevice *dev)
{
	struct lvds_tv *tv = dev_get_plat(dev);

	lvds_tv_take_over(tv);
	if (!tv->error && !tv->powered) {
		tv->video = lvds_tv_probing_video;
		tv->awaits_video = tv->video;
		lvds_tv_power_up(tv);
	}

	return lvds_tv_conclude(tv);
}

static int lvds_tv_video_event(void *context, struct event *event)
{
	struct udevice *dev = event->data.dm.dev;

	if (device_get_uclass_id(dev) != UCLASS_VIDEO)
		return 0;

	lvds_tv_probing_video = event->type == EVT_DM_PRE_PROBE ? dev : NULL;
	for (struct lvds_tv *tv = lvds_tv_next(NULL); tv; tv = lvds_tv_next(tv)) {
		if (tv->awaits_video && tv->video == dev && !lvds_tv_probing_video) {
			tv->awaits_video = false;
			lvds_tv_show(tv);
			lvds_tv_conclude(tv);
		}
	}

	return 0;
}

EVENT_SPY_FULL(EVT_DM_PRE_PROBE, lvds_tv_video_event);
EVENT_SPY_FULL(EVT_DM_POST_PROBE, lvds_tv_video_event);

/* A panel must not stay powered because its video device has failed, or is not used. */
static int lvds_tv_last_stage(void)
{
	lvds_tv_probing_video = NULL;
	for (struct lvds_tv *tv = lvds_tv_next(NULL); tv; tv = lvds_tv_next(tv)) {
		lvds_tv_take_over(tv);
		if (tv->awaits_video && tv->powered)
			lvds_tv_check(tv, "the video device", -ENODEV);
		lvds_tv_conclude(tv);
	}

	return 0;
}

EVENT_SPY_SIMPLE(EVT_LAST_STAGE_INIT, lvds_tv_last_stage);

/* Resets nothing, so that U-Boot goes on to the next device. */
static int lvds_tv_before_reset(struct udevice *dev, enum sysreset_t type)
{
	for (struct lvds_tv *tv = lvds_tv_next(NULL); tv; tv = lvds_tv_next(tv)) {
		if (tv->powered)
			lvds_tv_power_down(tv);
		if (tv->off_at_reset_ms)
			lvds_tv_wait_off_time(tv);
	}

	return -EPROTONOSUPPORT;
}

static const struct sysreset_ops lvds_tv_reset_ops = {
	.request = lvds_tv_before_reset,
};

U_BOOT_DRIVER(lvds_tv_reset) = {
	.name = "lvds_tv_reset",
	.id = UCLASS_SYSRESET,
	.ops = &lvds_tv_reset_ops,
};

/* U-Boot removes no device before a reset. It only asks the reset devices, in their order. */
static int lvds_tv_bind(struct udevice *dev)
{
	struct lvds_tv *tv = dev_get_plat(dev);
	struct udevice *reset;
	int ret;

	tv->dev = dev;
	ret = device_bind_driver(dm_root(), "lvds_tv_reset", "lvds-tv-reset", &reset);
	if (!ret)
		list_move(&reset->uclass_node, &reset->uclass->dev_head);

	return ret;
}

static const struct panel_ops lvds_tv_ops = {
	.enable_backlight = lvds_tv_enable_backlight,
	.set_backlight = lvds_tv_set_backlight,
	.get_display_timing = lvds_tv_get_display_timing,
};

U_BOOT_DRIVER(lvds_tv_panel) = {
	.name = "lvds_tv_panel",
	.id = UCLASS_PANEL,
	.of_match = (const struct udevice_id *)lvds_tv_of_match,
	.ops = &lvds_tv_ops,
	.bind = lvds_tv_bind,
	.probe = lvds_tv_probe,
	.plat_auto = sizeof(struct lvds_tv),
};
