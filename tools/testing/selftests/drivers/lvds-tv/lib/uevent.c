// SPDX-License-Identifier: GPL-2.0
/* The backlight's uevents: from netlink, or from the uevent helper on a kernel without sockets. */

#include <sys/socket.h>
#include <sys/stat.h>

#include <linux/netlink.h>

#include "tv.h"

#define HELPER_SETTING	"/sys/kernel/uevent_helper"
#define HELPER		"/tmp/uevent-helper"
#define HELPER_LOG	"/tmp/uevents"

static int netlink = -1;
static FILE *helper_log;

static bool start_helper(void)
{
	helper_log = fopen(HELPER_LOG, "a+");
	if (!helper_log || ftruncate(fileno(helper_log), 0) || close(creat(HELPER, 0700)))
		return complain("cannot set up the uevent helper: %m");

	return write_file("#!/bin/sh\necho $(env) >>" HELPER_LOG "\n", HELPER) &&
	       write_file(HELPER, HELPER_SETTING);
}

bool tv_catch_uevents(void)
{
	struct sockaddr_nl kernel = { .nl_family = AF_NETLINK, .nl_groups = 1 };

	netlink = socket(AF_NETLINK, SOCK_DGRAM | SOCK_NONBLOCK, NETLINK_KOBJECT_UEVENT);
	if (netlink < 0)
		return start_helper();

	return !bind(netlink, (void *)&kernel, sizeof(kernel)) ||
	       complain("cannot listen for uevents: %m");
}

bool tv_release_uevents(void)
{
	return !helper_log || write_file("\n", HELPER_SETTING);
}

/* Gives the next uevent's variables, with a space before and after each. */
static bool next_uevent(char *text, size_t size)
{
	ssize_t length;

	if (helper_log) {
		clearerr(helper_log);
		length = fgets(text + 1, size - 2, helper_log) ? strlen(text + 1) : 0;
	} else {
		length = read(netlink, text + 1, size - 2);
	}
	if (length <= 0)
		return false;

	text[0] = ' ';
	for (ssize_t i = 1; i <= length; i++)
		if (!text[i] || text[i] == '\n')
			text[i] = ' ';
	text[length + 1] = '\0';

	return true;
}

const char *tv_backlight_uevents(struct tv *tv, const char *variable)
{
	const char *device = formatted("%s ", strstr(tv->backlight, "/backlight/"));
	const char *key = formatted(" %s=", variable);
	static char values[256];
	char text[2048];

	memset(values, 0, sizeof(values));

	/* The kernel does not wait for the helper. */
	sleep_ms(50);

	while (next_uevent(text, sizeof(text))) {
		const char *value = strstr(text, key);
		size_t used = strlen(values);

		if (!value || !strstr(text, " ACTION=change ") || !strstr(text, device))
			continue;

		value += strlen(key);
		snprintf(values + used, sizeof(values) - used, "%s%.*s", used ? " " : "",
			 (int)strcspn(value, " "), value);
	}

	return values;
}
