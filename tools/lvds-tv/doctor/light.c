// SPDX-License-Identifier: GPL-2.0
/* What is the backlight doing? It is the panel driver's own, or another driver's. */
#include <stdlib.h>

#include "checks.h"

/* Returns true unless one of the backlight's settings keeps it off. */
static bool check_settings(const char *backlight, enum video video)
{
	const char *shown = pool_printf("/sys/class/backlight/%s", path_name(backlight));
	const char *power = file_text(backlight, "bl_power");
	bool allowed = true;

	if (same(file_text(backlight, "brightness"), "0")) {
		report_problem("light",
			       pool_printf("write a level from 1 to %s to %s/brightness",
					   file_text(backlight, "max_brightness") ?: "the maximum",
					   shown),
			       "the brightness is 0");
		allowed = false;
	}

	/* The kernel itself raises bl_power while a panel is off. */
	if (video == VIDEO_ON && power && !same(power, "0")) {
		report_problem("light", pool_printf("write 0 to %s/bl_power", shown),
			       "the backlight is switched off: bl_power is %s", power);
		allowed = false;
	}

	return allowed;
}

static const char *describe_level(const char *backlight)
{
	return pool_printf("brightness %s of %s", file_text(backlight, "brightness") ?: "?",
			   file_text(backlight, "max_brightness") ?: "?");
}

/* A strike or a dimming limit changes the duty, but not the level. Older drivers lack this. */
static const char *describe_duty(const char *device)
{
	const char *ppm = file_text(device, "lamp_duty");
	const char *deep = file_text(device, "deep_dimming_state");
	const char *duty = ppm ? pool_printf(", duty %.1f %%", atof(ppm) / 10000) : "";

	return deep && !same(deep, "off") ? pool_printf("%s, deep dimming %s", duty, deep) : duty;
}

static void check_own_backlight(const struct panel *panel, enum video video)
{
	const struct node *node = panel->node;
	const char *backlight = *folder_list(path_join(node->device, "backlight"), "*");
	const char *state = file_text(node->device, "lamp_state");
	const char *warning = kmsg_last_warning(node_name(node));
	const char *logged = warning ? pool_printf("; last logged: %s", warning) : "";
	const char *fault_cure = has_lamps(panel) ?
		"unplug, then check the lamps (high voltage), the 24 V supply and the status wire" :
		"unplug, then check the backlight, its supply and backlight-fault-gpios' polarity";

	if (!backlight || !state) {
		report_unknown("light", "use the version of lvds-tv that came with the driver",
			       "the driver has no backlight device or no lamp_state");
		return;
	}

	if (!check_settings(backlight, video))
		return;

	if (same(state, "failed"))
		report_problem("light", fault_cure, "the backlight has failed and stays off%s",
			       logged);
	else if (same(state, "restarting"))
		report_problem("light", fault_cure,
			       "the backlight reports a fault, and is being restarted");
	else if (same(state, "lit") || same(state, "striking"))
		report_ok("light", "the backlight is %s, %s%s", same(state, "lit") ? "on" : state,
			  describe_level(backlight), describe_duty(node->device));
	else if (video == VIDEO_ON)
		report_problem("light", "fix any logged error, then set brightness 0 and back",
			       "the backlight is %s although there is video%s", state, logged);
	else
		report_ok("light", "the backlight is %s until there is video, %s", state,
			  describe_level(backlight));
}

static void check_other_backlight(const struct node *node, enum video video)
{
	const char *backlight;

	if (node_disabled_by(node))
		return;

	node = node_host(node);
	if (!check_bound("backlight", node, NULL))
		return;

	backlight = *folder_list(path_join(node->device, "backlight"), "*");
	if (!backlight)
		report_unknown("light", "look at its settings under /sys/class/backlight",
			       "%s shows no backlight device of its own", node_name(node));
	else if (check_settings(backlight, video))
		report_ok("light", "%s is %s, %s", path_name(backlight),
			  video == VIDEO_ON ? "on" : "set to follow the video",
			  describe_level(backlight));
}

void check_light(const struct panel *panel, enum video video)
{
	const struct node *node = panel->node;
	const struct node *backlight = node_reference(node, "backlight", 0);

	if (backlight)
		check_other_backlight(backlight, video);
	else if (!same(device_driver(node->device), PANEL_DRIVER))
		return;
	else if (file_exists(node->folder, "pwms"))
		check_own_backlight(panel, video);
	else
		report_unknown("light", "shine a torch at the screen: a picture means it is off",
			       "the backlight is hard-wired: the node has no pwms or backlight");
}
