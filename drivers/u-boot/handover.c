// SPDX-License-Identifier: GPL-2.0
/* Telling Linux, in its device tree, what state the panel is in. */

#include <event.h>
#include <fdt_support.h>

#include "lvds-tv.h"

#if CONFIG_IS_ENABLED(OF_LIVE) || !CONFIG_IS_ENABLED(OFNODE_MULTI_TREE)
#error "U-Boot would not edit Linux's tree: turn OF_LIVE off, and OFNODE_MULTI_TREE on"
#endif

/* A device's node in Linux's tree, which need not be U-Boot's. An edit moves the nodes after it. */
static int lvds_tv_find_node(void *fdt, struct udevice *dev)
{
	const char *compatible = dev_read_string(dev, "compatible");
	char path[256];
	int node;

	node = ofnode_get_path(dev_ofnode(dev), path, sizeof(path)) ?: fdt_path_offset(fdt, path);
	if (node < 0 || fdt_node_check_compatible(fdt, node, compatible))
		node = fdt_node_offset_by_compatible(fdt, -1, compatible);

	return node < 0 || fdtdec_get_is_enabled(fdt, node) ? node : -FDT_ERR_NOTFOUND;
}

/* Linux would cut each switch that feeds a rail, or turn on the last, unless its node agrees. */
static int lvds_tv_mark_rail(oftree tree, struct udevice *dev, const struct lvds_tv_rail *rail)
{
	const char *name = rail->name;
	void *fdt = oftree_lookup_fdt(tree);
	int node = lvds_tv_find_node(fdt, dev), ret = min(node, 0);

	for (int i = 0; i < LVDS_TV_MAX_REGULATORS && !ret; i++, name = "vin-supply") {
		node = fdtdec_lookup_phandle(fdt, node, name);
		if (node < 0)
			break;
		if (!lvds_tv_has_switch(noffset_to_ofnode(oftree_root(tree), node)))
			continue;
		if (!rail->held) {
			fdt_delprop(fdt, node, "regulator-boot-on");
			break;
		}

		ret = fdt_setprop_empty(fdt, node, "regulator-boot-on");
	}

	return ret;
}

static int lvds_tv_mark_rails(oftree tree, struct lvds_tv *tv)
{
	struct lvds_tv_light *light = &tv->light;
	int ret = 0;

	if (light->supply.held)
		ret = lvds_tv_mark_rail(tree, light->external ?: tv->dev, &light->supply);
	if (!ret && tv->tx && tv->tx->supply.held)
		ret = lvds_tv_mark_rail(tree, tv->encoder, &tv->tx->supply);

	return ret ?: lvds_tv_mark_rail(tree, tv->dev, &tv->supply);
}

/* With this link, a framebuffer cannot let go of the rails before the panel's driver has them. */
static int lvds_tv_link_framebuffers(void *fdt, struct lvds_tv *tv)
{
	u32 panel = fdt_create_phandle(fdt, lvds_tv_find_node(fdt, tv->dev));
	int node, ret = panel ? 0 : -FDT_ERR_NOSPACE;

	fdt_for_each_node_by_compatible(node, fdt, -1, "simple-framebuffer")
		if (!ret && !fdt_getprop(fdt, node, "panel", NULL))
			ret = fdt_setprop_u32(fdt, node, "panel", panel);

	return ret;
}

static int lvds_tv_hand_over_on(oftree tree, struct lvds_tv *tv)
{
	const struct drm_display_mode *mode = &tv->board.preferred;
	const fdt32_t timing[] = {
		cpu_to_fdt32(tv->board.clock_hz ?: mode->clock * KILO),
		cpu_to_fdt32(mode->htotal), cpu_to_fdt32(mode->vtotal),
	};
	void *fdt = oftree_lookup_fdt(tree);
	int ret;

	ret = lvds_tv_mark_rails(tree, tv) ?: lvds_tv_link_framebuffers(fdt, tv);
	if (ret)
		return ret;

	return fdt_setprop(fdt, lvds_tv_find_node(fdt, tv->dev), "bootloader-timing", timing,
			   sizeof(timing));
}

static void lvds_tv_hand_over_off(oftree tree, struct lvds_tv *tv)
{
	u64 off_ms = div_u64(lvds_tv_at_most(ktime_get_raw() - tv->off_at), NSEC_PER_MSEC);
	void *fdt = oftree_lookup_fdt(tree);
	int node;

	lvds_tv_mark_rail(tree, tv->dev, &tv->supply);

	/* A value that was there already knows nothing of our time with the panel on. */
	node = lvds_tv_find_node(fdt, tv->dev);
	fdt_delprop(fdt, node, "bootloader-timing");
	fdt_delprop(fdt, node, "off-before-boot-ms");
	fdt_setprop_u32(fdt, node, "off-before-boot-ms", min_t(u64, off_ms, U32_MAX));
}

/* U-Boot removes some video devices as it starts the kernel, and cuts their power domain. */
static bool lvds_tv_splash_survives(struct lvds_tv *tv)
{
	u32 flags = tv->video ? tv->video->driver->flags : 0;

	return !tv->board.no_handover &&
	       (!(flags & DM_REMOVE_ACTIVE_ALL) || flags & DM_FLAG_LEAVE_PD_ON);
}

/* Never fails, as that would stop the boot. A panel that cannot be handed over goes off. */
static int lvds_tv_hand_over(void *context, struct event *event)
{
	oftree tree = event->data.ft_fixup.tree;

	for (struct lvds_tv *tv = lvds_tv_next(NULL); tv; tv = lvds_tv_next(tv)) {
		/* If LVDS cannot be stopped, the panel keeps its supply and Linux cuts that. */
		if (tv->powered && !(tv->light.on && lvds_tv_splash_survives(tv))) {
			if (tv->tx || (tv->encoder && tv->encoder->driver->remove))
				lvds_tv_power_down(tv);
			else
				lvds_tv_hide(tv);
		}
		if (tv->powered)
			lvds_tv_check(tv, "Linux's device tree", lvds_tv_hand_over_on(tree, tv));

		lvds_tv_conclude(tv);
		if (tv->off_at && !lvds_tv_is_powered(tv))
			lvds_tv_hand_over_off(tree, tv);
	}

	return 0;
}

EVENT_SPY_FULL(EVT_FT_FIXUP, lvds_tv_hand_over);
