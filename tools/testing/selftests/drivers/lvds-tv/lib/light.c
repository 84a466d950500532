// SPDX-License-Identifier: GPL-2.0
/* The backlight's and the lamp's files. */

#include <poll.h>

#include "tv.h"

/* The pins cannot show whether the user wants the backlight on, so tell the record. */
static bool set_light(struct tv *tv, const char *file, int value, bool wanted)
{
	return (wanted || tv_control(tv, "wanted 0")) &&
	       write_file(formatted("%d", value), "%s/%s", tv->backlight, file) &&
	       tv_control(tv, "wanted %d", wanted);
}

bool tv_set_level(struct tv *tv, int level)
{
	return set_light(tv, "brightness", level, level && !tv_backlight(tv, "bl_power"));
}

bool tv_set_blank(struct tv *tv, bool blank)
{
	return set_light(tv, "bl_power", blank ? 4 : 0, !blank && tv_backlight(tv, "brightness"));
}

bool tv_set_deep(struct tv *tv, bool deep)
{
	tv->needs_rebind = true;

	return write_file(deep ? "1" : "0", "%s/deep_dimming", tv->panel);
}

int tv_backlight(struct tv *tv, const char *file)
{
	const char *text = read_file("%s/%s", tv->backlight, file);

	return *text ? atoi(text) : -1;
}

const char *tv_attribute(struct tv *tv, const char *file)
{
	return read_file("%s/%s", tv->panel, file);
}

int tv_watch(struct tv *tv, const char *file)
{
	int fd = open(formatted("%s/%s", tv->panel, file), O_RDONLY);
	char text[32];

	return read(fd, text, sizeof(text)) > 0 ? fd : -1;
}

/* Waits for a change of a watched file, and ends the watch. */
bool tv_woken(int watch, int timeout_ms)
{
	struct pollfd change = { .fd = watch, .events = POLLPRI };
	bool woken = poll(&change, 1, timeout_ms) == 1 && change.revents & POLLPRI;

	close(watch);

	return woken;
}
