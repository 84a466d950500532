// SPDX-License-Identifier: GPL-2.0
/* Binding and unbinding the parts of a bench board, named as in its device tree. */

#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tv.h"

#define DEVICES "/sys/bus/platform/devices"

bool tv_is_bound(struct tv *tv, const char *part)
{
	return find_file(NULL, DEVICES "/%s:%s/driver", tv->board, part);
}

bool tv_unbind(struct tv *tv, const char *part)
{
	char device[NAME_MAX];

	snprintf(device, sizeof(device), "%s:%s", tv->board, part);
	tv->worn = true;

	return !tv_is_bound(tv, part) || write_file(device, DEVICES "/%s/driver/unbind", device);
}

/* A part that is held back finds no driver, as if its module were not yet loaded. */
bool tv_hold(struct tv *tv, const char *part, bool held)
{
	return write_file(held ? "none" : "\n", DEVICES "/%s:%s/driver_override", tv->board, part);
}

/* The probe may fail or defer. The pause lets other deferred probes run. */
void tv_probe(struct tv *tv, const char *part)
{
	char device[PATH_MAX];
	int fd;

	/* Mainline's devices are named by their addresses. */
	if (!find_file(device, DEVICES "/%s:%s", tv->board, part) &&
	    !find_file(device, "/sys/devices/platform/%s/*.%s", tv->board, part) &&
	    !find_file(device, "/sys/devices/platform/%s/*.syscon/*.%s", tv->board, part))
		return;

	fd = open("/sys/bus/platform/drivers_probe", O_WRONLY);
	dprintf(fd, "%s", strrchr(device, '/') + 1);
	close(fd);
	sleep_ms(10);
}

static bool has_connector(struct tv *tv)
{
	return find_file(NULL, "/sys/devices/platform/%s/*display/drm/card*/*-LVDS-*", tv->board);
}

/* Opens the new card, but does not probe its modes. */
bool tv_bind_all(struct tv *tv)
{
	static const char * const parts[] = {
		"pwm", "backlight", "panel", "source", "bridge", "display",
	};

	tv_close_card(tv);

	/* The kernel may be probing some of them already, and that cannot be waited for. */
	for (int tries = 0; tries < 100 && !has_connector(tv); tries++)
		for (size_t i = 0; i < sizeof(parts) / sizeof(*parts); i++)
			tv_probe(tv, parts[i]);

	if (!find_file(tv->backlight, DEVICES "/%s:%s/backlight/*", tv->board,
		       tv->lamps ? "panel" : "backlight"))
		return complain("%s has no backlight", tv->board);

	return tv_open_card(tv) ||
	       complain("deferred: %s", read_file("/sys/kernel/debug/devices_deferred"));
}

bool tv_rebind(struct tv *tv, const char *part)
{
	tv_close_card(tv);

	return tv_unbind(tv, part) && tv_bind_all(tv);
}
