/* SPDX-License-Identifier: GPL-2.0 */
/* What the Linux driver's files need of Linux, in U-Boot's terms. */

#ifndef LVDS_TV_COMPAT_H
#define LVDS_TV_COMPAT_H

#include <dm.h>
#include <log.h>
#include <panel.h>
#include <time.h>
#include <vsprintf.h>
#include <asm/gpio.h>
#include <linux/compat.h>
#include <linux/time.h>

#define KILO	1000UL
#define MEGA	1000000UL
#define GIGA	1000000000UL

#undef MODULE_DEVICE_TABLE
#define MODULE_DEVICE_TABLE(...)
#undef __free
#define __free(...)
#define EXPORT_SYMBOL_IF_KUNIT EXPORT_SYMBOL

#define DIV64_U64_ROUND_CLOSEST(n, d)	((div64_u64(2 * (n), d) + 1) / 2)
#define strscpy				strlcpy
#define str_has_prefix(text, prefix)	({ const char *_t = text; strstr(_t, prefix) == _t; })

typedef s64 ktime_t;
#define KTIME_MAX			S64_MAX
#define ktime_get_raw()			((ktime_t)timer_get_us() * NSEC_PER_USEC)
#define ktime_set(s, ns)		((ktime_t)(s) * NSEC_PER_SEC + (ns))
#define ktime_add(a, b)			((a) + (b))
#define ktime_sub(a, b)			((a) - (b))
#define ktime_to_us(time)		div_s64(time, NSEC_PER_USEC)
#define usleep_range(min, ...)		udelay(min)

/* Laid out as struct udevice_id is. */
struct of_device_id {
	const char *compatible;
	const void *data;
};

/* A node is an ofnode, passed as its pointer member. */
#define device lvds_tv_device
struct device {
	struct udevice *udev;
	struct device_node *of_node;
};

#define NODE(pointer)	((union ofnode_union){ .np = (struct device_node *)(pointer) })

#define dev_warn(dev, format, ...) log_warning("%s: " format, (dev)->udev->name, ##__VA_ARGS__)
#define dev_err_probe(dev, error, format, ...) \
	(log_err("%s: " format, (dev)->udev->name, ##__VA_ARGS__), (error))
#define device_get_match_data(dev)		((void *)dev_get_driver_data((dev)->udev))
#define gpiod_count(dev, pin)			gpio_get_list_count((dev)->udev, pin "-gpios")
#define of_device_is_compatible(np, name)	ofnode_device_is_compatible(NODE(np), name)
#define of_graph_get_port_by_id(node, id)	(lvds_tv_port(NODE(node), id).np)
#define of_property_present(np, name)		ofnode_has_property(NODE(np), name)
#define of_property_read_bool			of_property_present
#define of_property_read_string(np, name, text)	ofnode_read_string_index(NODE(np), name, 0, text)
#define of_property_read_u32(np, name, value) \
	min(of_property_read_variable_u32_array(np, name, value, 1, 1), 0)

int of_property_read_variable_u32_array(const struct device_node *np, const char *name, u32 *values,
					size_t least, size_t most);
int of_get_display_timing(const struct device_node *np, const char *name, struct display_timing *t);

/* graph.c */
ofnode lvds_tv_port(ofnode node, u32 id);
u32 lvds_tv_count_ports(ofnode node, u32 first);
ofnode lvds_tv_remote(ofnode node, u32 id);

enum {
	MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	MEDIA_BUS_FMT_RGB888_1X7X4_JEIDA,
	MEDIA_BUS_FMT_RGB888_1X7X4_SPWG,
	MEDIA_BUS_FMT_RGB101010_1X7X5_JEIDA,
	MEDIA_BUS_FMT_RGB101010_1X7X5_SPWG,
};

int drm_of_lvds_get_data_mapping(const struct device_node *np);

/* U-Boot's panels have no orientation. */
enum drm_panel_orientation { DRM_MODE_PANEL_ORIENTATION_UNKNOWN };
#define drm_of_get_panel_orientation(...)	0

struct drm_connector;

enum drm_mode_status {
	MODE_OK, MODE_BAD_VSCAN, MODE_CLOCK_RANGE, MODE_H_ILLEGAL, MODE_HSYNC, MODE_NOCLOCK,
	MODE_ONE_HEIGHT, MODE_ONE_WIDTH, MODE_V_ILLEGAL, MODE_VSYNC,
};

/* A mode keeps a timing's flags as they are. */
#define DRM_MODE_FLAG_PHSYNC	DISPLAY_FLAGS_HSYNC_HIGH
#define DRM_MODE_FLAG_NHSYNC	DISPLAY_FLAGS_HSYNC_LOW
#define DRM_MODE_FLAG_PVSYNC	DISPLAY_FLAGS_VSYNC_HIGH
#define DRM_MODE_FLAG_NVSYNC	DISPLAY_FLAGS_VSYNC_LOW
#define DRM_MODE_FLAG_INTERLACE	DISPLAY_FLAGS_INTERLACED
#define DRM_MODE_FLAG_DBLSCAN	DISPLAY_FLAGS_DOUBLESCAN

#define drm_display_mode lvds_tv_mode	/* newer releases have one of their own */
struct drm_display_mode {
	int clock;
	u16 hdisplay, hsync_start, hsync_end, htotal;
	u16 vdisplay, vsync_start, vsync_end, vtotal, vscan;
	u32 flags;
};

struct videomode {
	u32 pixelclock;
	u32 hactive, hfront_porch, hsync_len, hback_porch;
	u32 vactive, vfront_porch, vsync_len, vback_porch;
	u32 flags;
};

#define drm_mode_copy(to, from)	(*(to) = *(from))
void videomode_from_timing(const struct display_timing *timing, struct videomode *video);
void drm_display_mode_from_videomode(const struct videomode *video, struct drm_display_mode *mode);
void drm_display_mode_to_videomode(const struct drm_display_mode *mode, struct videomode *video);

#endif
