// SPDX-License-Identifier: GPL-2.0
/*
 * Is there a connector, is a mode set, and does it fit?
 *
 * The card itself is never opened. The first to open it becomes DRM master,
 * and the last to close it makes the console set its own mode again.
 */
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "checks.h"

/* The driver's debugfs file, or why there is none. */
struct debugfs_file {
	const char *text;
	const char *obstacle, *cure;
};

static const char *cure_no_mode(const struct panel *panel)
{
	return pool_printf("start a program that shows something: lvds-tv pattern --device %s",
			   node_name(panel->node));
}

static bool is_enabled(const char *connector)
{
	return same(file_text(connector, "enabled"), "enabled");
}

static bool is_active(const char *connector)
{
	return is_enabled(connector) && same(file_text(connector, "dpms"), "On");
}

static enum video check_only_connector(const struct panel *panel, const char *connector)
{
	const char *name = path_name(connector);

	if (same(file_text(connector, "status"), "disconnected") && !is_active(connector)) {
		report_problem("connector",
			       pool_printf("drop video=...:d from the kernel %s/%s/status",
					   "command line, or write detect to /sys/class/drm", name),
			       "%s is forced off", name);
		return VIDEO_OFF;
	}
	report_ok("connector", "%s", name);

	if (is_active(connector)) {
		report_ok("mode", "a mode is set");
		return VIDEO_ON;
	}

	if (is_enabled(connector))
		report_problem("mode", "wake the screen in the program or console that blanked it",
			       "a mode is set, but the output is blanked");
	else
		report_problem("mode", cure_no_mode(panel), "no mode is set");

	return VIDEO_OFF;
}

/* sysfs does not say which of a card's connectors leads to which panel. */
static enum video check_shared_card(const struct panel *panel, const char **connectors,
				    const struct debugfs_file *debugfs)
{
	unsigned int count, active = 0;

	for (count = 0; connectors[count]; count++)
		active += is_active(connectors[count]);
	report_ok("connector", "one of the %u LVDS connectors of %s", count,
		  path_name(panel->card));

	if (active == count || same(line_after(debugfs->text, "state: "), "showing")) {
		report_ok("mode", "a mode is set");
		return VIDEO_ON;
	}

	if (active && !debugfs->text) {
		report_unknown("mode", debugfs->cure, "only some of the connectors are on, and %s",
			       debugfs->obstacle);
		return VIDEO_UNKNOWN;
	}

	report_problem("mode", cure_no_mode(panel), "no mode is set, or the output is blanked");
	return VIDEO_OFF;
}

static enum video check_connector(const struct panel *panel, const struct debugfs_file *debugfs)
{
	const char **connectors;

	if (!panel->card) {
		report_problem("connector",
			       "fix any problem above, then load the display controller's driver",
			       "no DRM card leads to this panel");
		return VIDEO_OFF;
	}

	connectors = card_lvds_connectors(panel->card);
	if (!connectors[0]) {
		report_problem("connector", "see the display driver's messages in the kernel log",
			       "%s has no LVDS connector", path_name(panel->card));
		return VIDEO_OFF;
	}

	return connectors[1] ? check_shared_card(panel, connectors, debugfs) :
			       check_only_connector(panel, connectors[0]);
}

static void check_pixel_clock(const struct panel *panel, const struct video_mode *mode)
{
	uint32_t hz = node_cell(panel->node, "pixel-clock-hz", 0);

	if (!hz)
		return;

	/* A mode's clock is in whole kHz. */
	if (llabs(mode->clock_khz * 1000LL - hz) < 1000)
		report_ok("clock", "the mode runs at the board's only pixel clock, %u Hz", hz);
	else
		report_problem("clock",
			       "use a listed mode; if this is one, correct pixel-clock-hz",
			       "the mode runs at %u kHz, but pixel-clock-hz is %u", mode->clock_khz,
			       hz);
}

static void check_limits(const struct panel *panel, const struct debugfs_file *debugfs)
{
	const char *line = line_after(debugfs->text, "mode: ");
	const char *broken, *name;
	struct video_mode mode;

	if (!line || sscanf(line, "%" SCNu32 "x%" SCNu32 " clock=%" SCNu32 " htotal=%" SCNu32
			    " vtotal=%" SCNu32, &mode.hdisplay, &mode.vdisplay, &mode.clock_khz,
			    &mode.htotal, &mode.vtotal) != 5 || !mode.htotal || !mode.vtotal) {
		report_unknown("limits", "compare the mode that modetest -p shows with the manual",
			       "the panel's driver has not been told the mode");
		return;
	}

	name = pool_printf("%ux%u at %.2f Hz (%u kHz, htotal %u, vtotal %u)", mode.hdisplay,
			   mode.vdisplay, mode.clock_khz * 1000.0 / mode.htotal / mode.vtotal,
			   mode.clock_khz, mode.htotal, mode.vtotal);
	check_pixel_clock(panel, &mode);
	if (!panel->limits) {
		report_unknown("limits", "compare the mode with the panel's datasheet",
			       "%s; this program has no limits for the panel", name);
		return;
	}

	broken = limits_mode_problem(panel->limits, &mode);
	if (broken)
		report_problem("limits",
			       "use a listed mode, or name the board's one clock in pixel-clock-hz",
			       "%s is outside the panel's limits: %s", name, broken);
	else
		report_ok("limits", "%s is within the panel's limits", name);
}

/* The DRM core reports success even if the panel did not come up. */
static enum video check_power(const struct panel *panel, const struct debugfs_file *debugfs)
{
	const char *state = line_after(debugfs->text, "state: ") ?: "not given";
	const char *said = kmsg_last_warning(node_name(panel->node));

	if (same(state, "showing")) {
		report_ok("power", "the panel is powered and has video");
		return VIDEO_ON;
	}

	if (!said && panel->source_count)
		said = kmsg_last_warning(node_name(panel->sources[0]));

	report_problem("power",
		       said ? "repair the part that the message names, then set the mode again" :
			      "ask again in a few seconds: the panel may be switching",
		       "a mode is set, but the panel's state is %s%s%s", state,
		       said ? "; last logged: " : "", said ?: "");
	return VIDEO_OFF;
}

enum video check_display(const struct panel *panel)
{
	struct debugfs_file debugfs = {
		.text = file_text(rooted(DEBUGFS "/" PANEL_DRIVER), node_name(panel->node)),
	};
	enum video video;

	if (!debugfs.text)
		debugfs.obstacle = debugfs_obstacle(&debugfs.cure);

	video = check_connector(panel, &debugfs);
	if (same(line_after(debugfs.text, "state: "), "inherited")) {
		report_ok("power", "the panel is still on as the bootloader left it");
		return video;
	}
	if (video != VIDEO_ON)
		return video;

	if (!debugfs.text) {
		report_unknown("limits", debugfs.cure,
			       "cannot read the timing and power state: %s", debugfs.obstacle);
		return video;
	}

	check_limits(panel, &debugfs);
	return check_power(panel, &debugfs);
}
