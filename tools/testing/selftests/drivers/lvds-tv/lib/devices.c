// SPDX-License-Identifier: GPL-2.0
/* Binding and unbinding the parts of a bench board, named as in its device tree. */

#include "tv.h"

#define DEVICES	"/sys/bus/platform/devices"
#define BUSES	"/sys/devices/platform"

/* Mainline's devices are named by their addresses. The one on an I2C bus is the source. */
static bool find_part(struct tv *tv, const char *part, char *device)
{
	return find_file(device, DEVICES "/%s:%s", tv->board, part) ||
	       find_file(device, BUSES "/%s/*.%s", tv->board, part) ||
	       find_file(device, BUSES "/%s/*.syscon/*.%s", tv->board, part) ||
	       (!strcmp(part, "source") && find_file(device, BUSES "/%s/*/i2c-*/*-00*", tv->board));
}

bool tv_is_bound(struct tv *tv, const char *part)
{
	char device[PATH_MAX];

	return find_part(tv, part, device) && find_file(NULL, "%s/driver", device);
}

bool tv_unbind(struct tv *tv, const char *part)
{
	char device[PATH_MAX];

	tv->needs_rebind = true;

	return !find_part(tv, part, device) || !tv_is_bound(tv, part) ||
	       write_file(strrchr(device, '/') + 1, "%s/driver/unbind", device);
}

/* With the card closed first. */
bool tv_remove(struct tv *tv, const char *part)
{
	tv_close_card(tv);

	return tv_unbind(tv, part);
}

/* A part that is held back finds no driver, as if its module were not yet loaded. */
bool tv_hold(struct tv *tv, const char *part, bool held)
{
	return write_file(held ? "none" : "\n", DEVICES "/%s:%s/driver_override", tv->board, part);
}

/* The probe may fail or defer. The pause lets other deferred probes run. */
void tv_probe(struct tv *tv, const char *part)
{
	char device[PATH_MAX], probe[PATH_MAX];
	int fd;

	if (!find_part(tv, part, device) || !find_file(probe, "%s/subsystem/drivers_probe", device))
		return;

	fd = open(probe, O_WRONLY);
	dprintf(fd, "%s", strrchr(device, '/') + 1);
	close(fd);
	sleep_ms(10);
}

static bool has_connector(struct tv *tv)
{
	return find_file(NULL, BUSES "/%s/*display/drm/card*/*-LVDS-*", tv->board);
}

/* Opens the new card, but does not probe its modes. */
bool tv_bind_all(struct tv *tv)
{
	static const char * const parts[] = {
		"pwm", "backlight", "panel", "companion", "source", "bridge", "display",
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

bool tv_take_over(struct tv *tv)
{
	tv->probed = now_ns();

	return tv_bind_all(tv) && tv_probe_modes(tv);
}

bool tv_rebind(struct tv *tv, const char *part)
{
	return tv_remove(tv, part) && tv_bind_all(tv);
}
