// SPDX-License-Identifier: GPL-2.0
/* The kernel's warnings and errors. */

#include <syslog.h>

#include "tv.h"

/* The kernel's frameworks report some failures again, after the driver has. */
static bool is_repeat(const char *message)
{
	return strstr(message, "failed with error") || strstr(message, ": Skipping ") ||
	       strstr(message, "failed to disable: -EIO") || strstr(message, "setup of GPIO") ||
	       strstr(message, "is_enabled() failed");
}

/* Newer kernels log the first at each probe of arcpgu. A slow clock causes the second. */
static bool is_unrelated(const char *message)
{
	return strstr(message, "blend mode not setup") ||
	       strstr(message, "hrtimer: interrupt took");
}

/* NULL at the log's end. Messages that were lost count as an error. */
const char *next_message(int kmsg, int *level)
{
	static char entry[8192];
	ssize_t length = read(kmsg, entry, sizeof(entry) - 1);

	*level = LOG_ERR;
	if (length <= 0)
		return errno == EPIPE ? "the log overflowed" : NULL;

	entry[length] = '\0';
	*level = atoi(entry);
	*strchrnul(entry, '\n') = '\0';

	return strchr(entry, ';') + 1;
}

/* Counts the warnings and errors that hold @text, and shows all others. */
static bool read_log(struct tv *tv, const char *text, int expected)
{
	int found = 0, others = 0, level;
	const char *message;

	while ((message = next_message(tv->kmsg, &level))) {
		if (level > LOG_WARNING || is_unrelated(message) || (text && is_repeat(message)))
			continue;

		if (text && strstr(message, text))
			found++;
		else
			others += !complain("the kernel logged: %s", message);
	}

	if (found != expected)
		return complain("the kernel logged '%s' %d times", text, found);

	return !others;
}

bool tv_logged_once(struct tv *tv, const char *text)
{
	return read_log(tv, text, 1);
}

bool tv_logged_nothing(struct tv *tv)
{
	return read_log(tv, NULL, 0);
}

/* The log gives the device tree's name for what the record calls a part. */
bool tv_logged_failure(struct tv *tv, const char *part)
{
	static const char * const names[][2] = {
		{ "supply", "power-supply" },
		{ "tx-supply", "power-supply" },
		{ "pwm", "pwms" },
		{ "light", "inverter-enable-gpios" },
		{ "tx-run0", "powerdown-gpios" },
		{ "option0", "option-gpios" },
		{ "option1", "option-gpios" },
	};

	for (size_t i = 0; i < sizeof(names) / sizeof(*names); i++)
		if (!strcmp(part, names[i][0]))
			return tv_logged_once(tv, names[i][1]);

	return tv_logged_once(tv, part);
}
