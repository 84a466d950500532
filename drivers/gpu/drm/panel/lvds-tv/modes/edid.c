// SPDX-License-Identifier: GPL-2.0
/* An EDID 1.4 base block for a panel that has none, made from its descriptor. */

#include <kunit/visibility.h>
#include <linux/export.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/units.h>

#include <drm/drm_edid.h>

#include "modes.h"

#define LVDS_TV_EDID_DUMMY		0x10
/* Assumed. An EDID cannot leave it open: 0xff promises an extension block. */
#define LVDS_TV_EDID_USUAL_GAMMA	220
#define LVDS_TV_EDID_CLOCK_STEP_KHZ	10
#define LVDS_TV_EDID_RANGE_OFFSET	255

/* The year is unknown but mandatory. This is the earliest that EDID 1.4 allows. */
#define LVDS_TV_EDID_YEAR		(2006 - 1990)

static void lvds_tv_edid_colors(struct edid *edid, const struct lvds_tv_desc *desc)
{
	u8 * const high[] = {
		&edid->red_x, &edid->red_y, &edid->green_x, &edid->green_y,
		&edid->blue_x, &edid->blue_y, &edid->white_x, &edid->white_y,
	};
	u16 low = 0;

	for (unsigned int i = 0; i < ARRAY_SIZE(high); i++) {
		u32 value = DIV_ROUND_CLOSEST(desc->chromaticity[i] * 1024, 1000);

		*high[i] = value >> 2;
		low = low << 2 | (value & 3);
	}

	edid->red_green_lo = low >> 8;
	edid->blue_white_lo = low;
	edid->gamma = (desc->gamma ?: LVDS_TV_EDID_USUAL_GAMMA) - 100;
}

/* Fit the front porch and the sync into their fields. No porch and no sync may be 0. */
static void lvds_tv_edid_porches(int blank, int limit, int *front, int *sync)
{
	*front = max(min3(*front, limit, blank - 2), 1);
	*sync = max(min3(*sync, limit, blank - *front - 1), 1);
}

/* Returns false for a mode that is too large for the fields, or so slow that it looks corrupt. */
static bool lvds_tv_edid_timing(struct detailed_timing *timing, const struct lvds_tv_board *board)
{
	struct detailed_pixel_timing *data = &timing->data.pixel_data;
	const struct drm_display_mode *mode = &board->preferred;
	u16 width_mm = board->desc->width_mm, height_mm = board->desc->height_mm;
	int hblank = mode->htotal - mode->hdisplay, vblank = mode->vtotal - mode->vdisplay;
	int hfront = mode->hsync_start - mode->hdisplay;
	int hsync = mode->hsync_end - mode->hsync_start;
	int vfront = mode->vsync_start - mode->vdisplay;
	int vsync = mode->vsync_end - mode->vsync_start;
	int clock = DIV_ROUND_CLOSEST(mode->clock, LVDS_TV_EDID_CLOCK_STEP_KHZ);

	if (mode->clock < 10 * KILO || clock > U16_MAX ||
	    (mode->hdisplay | hblank | mode->vdisplay | vblank) >> 12)
		return false;

	lvds_tv_edid_porches(hblank, BIT(10) - 1, &hfront, &hsync);
	lvds_tv_edid_porches(vblank, BIT(6) - 1, &vfront, &vsync);

	timing->pixel_clock = cpu_to_le16(clock);
	*data = (struct detailed_pixel_timing){
		.hactive_lo = mode->hdisplay,
		.hblank_lo = hblank,
		.hactive_hblank_hi = mode->hdisplay >> 8 << 4 | hblank >> 8,
		.vactive_lo = mode->vdisplay,
		.vblank_lo = vblank,
		.vactive_vblank_hi = mode->vdisplay >> 8 << 4 | vblank >> 8,
		.hsync_offset_lo = hfront,
		.hsync_pulse_width_lo = hsync,
		.vsync_offset_pulse_width_lo = (vfront & 0xf) << 4 | (vsync & 0xf),
		.hsync_vsync_offset_pulse_width_hi = hfront >> 8 << 6 | hsync >> 8 << 4 |
						     vfront >> 4 << 2 | vsync >> 4,
		.width_mm_lo = width_mm,
		.height_mm_lo = height_mm,
		.width_height_mm_hi = width_mm >> 8 << 4 | height_mm >> 8,
		.misc = DRM_EDID_PT_SEPARATE_SYNC,
	};

	if (mode->flags & DRM_MODE_FLAG_PHSYNC)
		data->misc |= DRM_EDID_PT_HSYNC_POSITIVE;
	if (mode->flags & DRM_MODE_FLAG_PVSYNC)
		data->misc |= DRM_EDID_PT_VSYNC_POSITIVE;

	return true;
}

/* From a clock in kHz to a line rate in Hz, or from that to a refresh rate in mHz. */
static struct lvds_tv_range lvds_tv_divide(struct lvds_tv_range rates, u32 active,
					   struct lvds_tv_range blank)
{
	return (struct lvds_tv_range){
		div_u64((u64)rates.min * KILO, active + blank.max),
		DIV_ROUND_UP_ULL((u64)rates.max * KILO, active + blank.min),
	};
}

static u8 lvds_tv_edid_rate(struct detailed_non_pixel *data, u32 rate, u8 offset_flag)
{
	if (rate <= LVDS_TV_EDID_RANGE_OFFSET)
		return max(rate, 1U);

	data->pad2 |= offset_flag;

	return min_t(u32, rate - LVDS_TV_EDID_RANGE_OFFSET, U8_MAX);
}

/* An EDID has one range, which must span all bands: not every mode in it fits the panel. */
static void lvds_tv_edid_ranges(struct detailed_non_pixel *data, const struct lvds_tv_desc *desc)
{
	struct detailed_data_monitor_range *range = &data->data.range;
	const struct lvds_tv_limits *limits = &desc->limits;
	struct lvds_tv_range line_hz = limits->line_hz, millihertz = { U32_MAX, 0 };

	if (!line_hz.max)
		line_hz = lvds_tv_divide(limits->clock_khz, desc->hactive / desc->links,
					 limits->hblank);

	for (unsigned int i = 0; i < limits->num_bands; i++) {
		const struct lvds_tv_band *band = &limits->bands[i];
		struct lvds_tv_range reach = lvds_tv_divide(line_hz, desc->vactive, band->vblank);

		millihertz.min = min(millihertz.min, max_t(u32, band->millihertz.min, reach.min));
		millihertz.max = max(millihertz.max, min_t(u32, band->millihertz.max, reach.max));
	}

	data->type = EDID_DETAIL_MONITOR_RANGE;
	range->min_vfreq = lvds_tv_edid_rate(data, millihertz.min / KILO,
					     DRM_EDID_RANGE_OFFSET_MIN_VFREQ);
	range->max_vfreq = lvds_tv_edid_rate(data, DIV_ROUND_UP(millihertz.max, KILO),
					     DRM_EDID_RANGE_OFFSET_MAX_VFREQ);
	range->min_hfreq_khz = lvds_tv_edid_rate(data, line_hz.min / KILO,
						 DRM_EDID_RANGE_OFFSET_MIN_HFREQ);
	range->max_hfreq_khz = lvds_tv_edid_rate(data, DIV_ROUND_UP(line_hz.max, KILO),
						 DRM_EDID_RANGE_OFFSET_MAX_HFREQ);
	range->pixel_clock_mhz = DIV_ROUND_UP(limits->clock_khz.max * desc->links, 10 * KILO);

	/* Name no timing formula, so that nobody infers modes from the ranges. */
	range->flags = DRM_EDID_RANGE_LIMITS_ONLY_FLAG;
	memcpy_and_pad(&range->formula, sizeof(range->formula), "\n", 1, ' ');
}

static void lvds_tv_edid_name(struct detailed_non_pixel *data, const char *name)
{
	u8 *text = data->data.str.str;
	size_t length = strlen(name);

	data->type = EDID_DETAIL_MONITOR_NAME;
	memcpy_and_pad(text, sizeof(data->data.str.str), name, length, ' ');
	if (length < sizeof(data->data.str.str))
		text[length] = '\n';
}

/* Returns false if the format cannot describe the panel. */
bool lvds_tv_make_edid(const struct lvds_tv_board *board, struct edid *edid)
{
	const struct lvds_tv_desc *desc = board->desc;
	/* The Linux Foundation's ID stands in for a maker that is not known. */
	const char *maker = desc->maker ?: "LNX";
	u16 maker_id = drm_edid_encode_panel_id(maker[0], maker[1], maker[2], 0) >> 16;
	struct detailed_timing *details = edid->detailed_timings;
	u8 sum = 0;

	*edid = (struct edid){
		.header = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 },
		.mfg_id = { maker_id >> 8, maker_id },
		.mfg_year = LVDS_TV_EDID_YEAR,
		.version = 1,
		.revision = 4,
		.input = DRM_EDID_INPUT_DIGITAL |
			 (board->bpc == 10 ? DRM_EDID_DIGITAL_DEPTH_10 :
			  board->bpc == 8 ? DRM_EDID_DIGITAL_DEPTH_8 : DRM_EDID_DIGITAL_DEPTH_6),
		.width_cm = DIV_ROUND_CLOSEST(desc->width_mm, 10),
		.height_cm = DIV_ROUND_CLOSEST(desc->height_mm, 10),
		.features = DRM_EDID_FEATURE_PREFERRED_TIMING,
	};

	/* 0x0101 marks a standard timing as unused. */
	memset(edid->standard_timings, 1, sizeof(edid->standard_timings));

	if (!lvds_tv_edid_timing(&details[0], board))
		return false;

	lvds_tv_edid_colors(edid, desc);
	lvds_tv_edid_ranges(&details[1].data.other_data, desc);
	lvds_tv_edid_name(&details[2].data.other_data, desc->model ?: "LVDS TV");
	details[3].data.other_data.type = LVDS_TV_EDID_DUMMY;

	for (unsigned int i = 0; i < sizeof(*edid); i++)
		sum += ((u8 *)edid)[i];
	edid->checksum = -sum;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(lvds_tv_make_edid);
