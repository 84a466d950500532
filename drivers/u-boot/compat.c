// SPDX-License-Identifier: GPL-2.0
/* The functions that compat.h promises. */

#include "linux/of/of.h"

int of_property_read_variable_u32_array(const struct device_node *np, const char *name, u32 *values,
					size_t least, size_t most)
{
	int count = ofnode_read_size(NODE(np), name);

	if (count < 0)
		return -EINVAL;

	count /= sizeof(u32);
	if (count < least || count > most)
		return -EOVERFLOW;

	return ofnode_read_u32_array(NODE(np), name, values, count) ?: count;
}

int of_get_display_timing(const struct device_node *np, const char *name, struct display_timing *t)
{
	if (!ofnode_valid(ofnode_find_subnode(NODE(np), name)))
		return -ENOENT;

	return ofnode_decode_panel_timing(NODE(np), t) ? -EINVAL : 0;
}

int drm_of_lvds_get_data_mapping(const struct device_node *np)
{
	/* In the order of the bus formats. */
	static const char * const names[] = {
		"jeida-18", "jeida-24", "vesa-24", "jeida-30", "vesa-30",
	};

	for (int i = 0; i < ARRAY_SIZE(names); i++)
		if (!ofnode_stringlist_search(NODE(np), "data-mapping", names[i]))
			return i;

	return -EINVAL;
}

void videomode_from_timing(const struct display_timing *t, struct videomode *video)
{
	*video = (struct videomode){
		t->pixelclock.typ,
		t->hactive.typ, t->hfront_porch.typ, t->hsync_len.typ, t->hback_porch.typ,
		t->vactive.typ, t->vfront_porch.typ, t->vsync_len.typ, t->vback_porch.typ,
		t->flags,
	};
}

void drm_display_mode_from_videomode(const struct videomode *v, struct drm_display_mode *mode)
{
	u32 hsync = v->hactive + v->hfront_porch, vsync = v->vactive + v->vfront_porch;

	*mode = (struct drm_display_mode){
		v->pixelclock / KILO,
		v->hactive, hsync, hsync + v->hsync_len, hsync + v->hsync_len + v->hback_porch,
		v->vactive, vsync, vsync + v->vsync_len, vsync + v->vsync_len + v->vback_porch,
		.flags = v->flags,
	};
}

void drm_display_mode_to_videomode(const struct drm_display_mode *m, struct videomode *video)
{
	*video = (struct videomode){
		m->clock * KILO,
		m->hdisplay, m->hsync_start - m->hdisplay, m->hsync_end - m->hsync_start,
		m->htotal - m->hsync_end,
		m->vdisplay, m->vsync_start - m->vdisplay, m->vsync_end - m->vsync_start,
		m->vtotal - m->vsync_end,
		m->flags,
	};
}
