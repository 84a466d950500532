// SPDX-License-Identifier: GPL-2.0
/* A generic panel's timing limits and modes, from its node. */

#include <linux/units.h>

#include <video/of_display_timing.h>

#include "../modes/modes.h"
#include "of.h"

/* A value outside these is taken for a mistake, such as a wrong unit. */
static const struct lvds_tv_range lvds_tv_sane_active = { 64, 8191 };
static const struct lvds_tv_range lvds_tv_sane_porch = { 0, 8191 };
static const struct lvds_tv_range lvds_tv_sane_link_hz = { 5 * MEGA, 200 * MEGA };
#define LVDS_TV_MIN_REFRESH_HZ	10
#define LVDS_TV_MAX_REFRESH_HZ	480
#define LVDS_TV_MAX_VTOTAL	16383

static int lvds_tv_check_triplet(struct device *dev, const char *name, struct timing_entry value,
				 struct lvds_tv_range sane)
{
	if (value.min > value.typ || value.typ > value.max)
		return lvds_tv_refuse(dev,
				      "panel-timing: %s is <%u %u %u>; expected <min typ max> in rising order",
				      name, value.min, value.typ, value.max);
	if (value.min < sane.min || value.max > sane.max)
		return lvds_tv_refuse(dev, "panel-timing: %s is %u; expected %u to %u", name,
				      value.min < sane.min ? value.min : value.max, sane.min,
				      sane.max);

	return 0;
}

static int lvds_tv_read_timing(struct device *dev, unsigned int links, struct display_timing *t)
{
	struct lvds_tv_range clock_hz = {
		lvds_tv_sane_link_hz.min * links, lvds_tv_sane_link_hz.max * links,
	};
	const struct {
		const char *name;
		const struct timing_entry *value;
		struct lvds_tv_range sane;
	} triplets[] = {
		{ "clock-frequency", &t->pixelclock, clock_hz },
		{ "hactive", &t->hactive, lvds_tv_sane_active },
		{ "hfront-porch", &t->hfront_porch, lvds_tv_sane_porch },
		{ "hsync-len", &t->hsync_len, lvds_tv_sane_porch },
		{ "hback-porch", &t->hback_porch, lvds_tv_sane_porch },
		{ "vactive", &t->vactive, lvds_tv_sane_active },
		{ "vfront-porch", &t->vfront_porch, lvds_tv_sane_porch },
		{ "vsync-len", &t->vsync_len, lvds_tv_sane_porch },
		{ "vback-porch", &t->vback_porch, lvds_tv_sane_porch },
	};
	int ret = 0;

	if (of_get_display_timing(dev->of_node, "panel-timing", t))
		return lvds_tv_refuse(dev,
				      "panel-timing is missing or incomplete; give the clock, the size and all porches");
	if (t->hactive.min != t->hactive.max || t->vactive.min != t->vactive.max)
		return lvds_tv_refuse(dev,
				      "panel-timing: hactive or vactive is a range; give one size");
	if (t->flags & DISPLAY_FLAGS_DE_LOW)
		return lvds_tv_refuse(dev,
				      "panel-timing: de-active is 0; data enable is active high on LVDS, so remove it");

	for (unsigned int i = 0; i < ARRAY_SIZE(triplets) && !ret; i++)
		ret = lvds_tv_check_triplet(dev, triplets[i].name, *triplets[i].value,
					    triplets[i].sane);

	return ret;
}

static struct timing_entry lvds_tv_blanking(struct timing_entry front, struct timing_entry sync,
					    struct timing_entry back)
{
	return (struct timing_entry){
		.min = front.min + sync.min + back.min,
		.typ = front.typ + sync.typ + back.typ,
		.max = front.max + sync.max + back.max,
	};
}

/* Pixels are about square. Is hactive one link's share of what width-mm implies, within 10 %? */
static bool lvds_tv_is_one_link_wide(const struct lvds_tv_desc *desc)
{
	int square = desc->vactive * desc->width_mm / desc->height_mm;

	return desc->links > 1 && abs(desc->hactive * desc->links - square) < square / 10;
}

/* The triplets of panel-timing are the limits, and their typical values the first mode. */
static int lvds_tv_take_limits(struct device *dev, struct lvds_tv_desc *desc,
			       struct lvds_tv_timing *typical)
{
	const struct display_timing *timing = desc->porches;
	struct lvds_tv_limits *limits = &desc->limits;
	struct timing_entry hblank, vblank;

	desc->hactive = timing->hactive.typ;
	desc->vactive = timing->vactive.typ;
	hblank = lvds_tv_blanking(timing->hfront_porch, timing->hsync_len, timing->hback_porch);
	vblank = lvds_tv_blanking(timing->vfront_porch, timing->vsync_len, timing->vback_porch);

	if (lvds_tv_is_one_link_wide(desc))
		return lvds_tv_refuse(dev, "panel-timing: hactive %u is too small for width-mm%s",
				      desc->hactive, LVDS_TV_PER_LINK_HINT);
	if (!hblank.min || !vblank.min)
		return lvds_tv_refuse(dev,
				      "panel-timing: the minimum blanking is 0; raise a porch's minimum");
	if (desc->hactive % desc->links || hblank.typ % desc->links)
		return lvds_tv_refuse(dev,
				      "panel-timing: hactive is %u and its blanking %u; expected multiples of %u",
				      desc->hactive, hblank.typ, desc->links);

	/* A mode's clock is in kHz, and may have been rounded up or down. */
	limits->clock_khz.min = timing->pixelclock.min / (desc->links * KILO);
	limits->clock_khz.max = DIV_ROUND_UP(timing->pixelclock.max, desc->links * KILO);
	limits->hblank.min = DIV_ROUND_UP(hblank.min, desc->links);
	limits->hblank.max = hblank.max / desc->links;
	for (unsigned int i = 0; i < LVDS_TV_MAX_BANDS; i++)
		limits->bands[i].vblank = (struct lvds_tv_range){ vblank.min, vblank.max };

	typical->clock_khz = timing->pixelclock.typ / KILO;
	typical->htotal = desc->hactive + hblank.typ;
	typical->vtotal = desc->vactive + vblank.typ;

	return 0;
}

/* Returns how many bands the node gives. With none, there is one band for any sane rate. */
static int lvds_tv_parse_bands(struct device *dev, struct lvds_tv_limits *limits)
{
	bool fine = of_property_present(dev->of_node, "refresh-range-millihz");
	const char *name = fine ? "refresh-range-millihz" : "refresh-range-hz";
	u32 per_hz = fine ? KILO : 1;
	struct lvds_tv_range rates[LVDS_TV_MAX_BANDS] = {
		{ LVDS_TV_MIN_REFRESH_HZ * per_hz, LVDS_TV_MAX_REFRESH_HZ * per_hz },
	};
	int count;

	if (fine && of_property_present(dev->of_node, "refresh-range-hz"))
		return lvds_tv_refuse(dev,
				      "%s and refresh-range-hz are mutually exclusive; remove one",
				      name);

	count = lvds_tv_read_ranges(dev, name, rates[0].min, rates[0].max, rates,
				    ARRAY_SIZE(rates));
	if (count == 2 && rates[0].min < rates[1].max && rates[1].min < rates[0].max)
		return lvds_tv_refuse(dev, "%s has bands that overlap; narrow or merge them", name);

	limits->num_bands = max(count, 1);
	for (unsigned int i = 0; i < limits->num_bands; i++) {
		limits->bands[i].millihertz.min = rates[i].min * (KILO / per_hz);
		limits->bands[i].millihertz.max = rates[i].max * (KILO / per_hz);
	}

	return count;
}

/* vtotal-range overrides the vertical porches, so widen their limits until they can reach it. */
static void lvds_tv_widen_porches(struct display_timing *t, struct lvds_tv_range vblank)
{
	struct timing_entry *porches[] = { &t->vfront_porch, &t->vback_porch, &t->vsync_len };
	struct timing_entry reach = lvds_tv_blanking(*porches[0], *porches[1], *porches[2]);

	if (vblank.max > reach.max)
		t->vfront_porch.max += vblank.max - reach.max;

	for (unsigned int i = 0; i < ARRAY_SIZE(porches); i++)
		for (; reach.min > vblank.min && porches[i]->min > 1; reach.min--)
			porches[i]->min--;
}

static int lvds_tv_parse_vtotals(struct device *dev, struct lvds_tv_desc *desc,
				 struct display_timing *porches)
{
	struct lvds_tv_range vtotals[LVDS_TV_MAX_BANDS];
	/* Leave a line for each porch and for the sync. */
	int count = lvds_tv_read_ranges(dev, "vtotal-range", desc->vactive + 3, LVDS_TV_MAX_VTOTAL,
					vtotals, ARRAY_SIZE(vtotals));

	if (count <= 0)
		return count;
	if (count != desc->limits.num_bands)
		return lvds_tv_refuse(dev,
				      "vtotal-range and refresh-range-hz differ in length; give a <min max> for each band");

	for (unsigned int i = 0; i < count; i++) {
		struct lvds_tv_range *vblank = &desc->limits.bands[i].vblank;

		vblank->min = vtotals[i].min - desc->vactive;
		vblank->max = vtotals[i].max - desc->vactive;
		lvds_tv_widen_porches(porches, *vblank);
	}

	return 0;
}

int lvds_tv_parse_generic_timing(struct device *dev, struct lvds_tv_board *board)
{
	struct lvds_tv_timing *timings = board->storage.timings;
	struct lvds_tv_desc *desc = &board->storage.desc;
	int bands, ret;

	desc->porches = &board->storage.porches;
	desc->timings = timings;
	desc->num_timings = 1;

	ret = lvds_tv_read_timing(dev, desc->links, &board->storage.porches);
	if (ret)
		return ret;

	ret = lvds_tv_take_limits(dev, desc, timings);
	if (ret)
		return ret;

	ret = lvds_tv_read_ranges(dev, "line-rate-range-hz", KILO, MEGA, &desc->limits.line_hz, 1);
	if (ret < 0)
		return ret;

	bands = lvds_tv_parse_bands(dev, &desc->limits);
	if (bands < 0)
		return bands;

	ret = lvds_tv_parse_vtotals(dev, desc, &board->storage.porches);

	/* Without a band, only the typical mode is known to work. timing.c checks that one. */
	if (!ret && bands)
		desc->num_timings = lvds_tv_add_video_rates(desc, timings);

	return ret;
}
