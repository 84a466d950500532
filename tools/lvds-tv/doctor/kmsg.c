// SPDX-License-Identifier: GPL-2.0
/* Warnings and errors in the kernel log. */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "checks.h"

/* /dev/kmsg refuses a read that is shorter than its next record. */
#define RECORD_MAX	8192

struct message {
	const struct message *older;
	const char *text;
};

static const struct message *newest;
static int load_error;

/* A record is "priority,sequence,time,flags;text". */
static void keep_if_warning(const char *record)
{
	const char *text = strchr(record, ';');
	struct message *message;
	char *end;
	/* Programs that write to the log get a facility, and so a higher number. */
	unsigned long priority = strtoul(record, &end, 10);

	if (!text || end == record || *end != ',' || priority > LOG_WARNING)
		return;

	message = pool_alloc(sizeof(*message));
	message->text = pool_printf("%.*s", (int)strcspn(text + 1, "\n"), text + 1);
	message->older = newest;
	newest = message;
}

void kmsg_load(void)
{
	static char buffer[RECORD_MAX];
	char record[RECORD_MAX];
	int fd = open(rooted("/dev/kmsg"), O_RDONLY | O_NONBLOCK);
	FILE *log = fd < 0 ? NULL : fdopen(fd, "r");

	load_error = log ? 0 : errno;
	if (!log)
		return;

	setvbuf(log, buffer, _IOFBF, sizeof(buffer));
	for (;;) {
		errno = 0;
		if (fgets(record, sizeof(record), log))
			keep_if_warning(record);
		else if (errno == EPIPE)	/* overtaken by new records */
			clearerr(log);
		else
			break;
	}

	fclose(log);
}

int kmsg_error(void)
{
	return load_error;
}

/* What follows "<driver> <device>: ", or NULL if the message is about another device. */
static const char *said_by(const struct message *message, const char *device_name)
{
	const char *name = strchr(message->text, ' ');
	size_t length = strlen(device_name);

	if (!name++ || strncmp(name, device_name, length) || strncmp(name + length, ": ", 2))
		return NULL;

	return name + length + 2;
}

/* The driver core's own line, in its present and its older wording. */
static bool is_probe_failure(const struct message *message, const char *device_name)
{
	const char *said = said_by(message, device_name);

	if (said)
		return line_after(said, "probe with driver ");

	said = line_after(strchr(message->text, ':'), ": probe of ");
	return said && line_after(line_after(said, device_name), " failed ");
}

const char *kmsg_last_warning(const char *device_name)
{
	for (const struct message *message = newest; message; message = message->older) {
		/* Anything older is about an earlier attempt to bind. */
		if (is_probe_failure(message, device_name))
			break;
		if (said_by(message, device_name))
			return message->text;
	}

	return NULL;
}

const char *kmsg_probe_failure(const char *device_name)
{
	const struct message *failure = NULL;

	for (const struct message *message = newest; message; message = message->older) {
		const char *said = said_by(message, device_name);

		if (is_probe_failure(message, device_name)) {
			if (failure)
				break;
			failure = message;
		} else if (said && (failure || line_after(said, "error -"))) {
			return message->text;
		}
	}

	return failure ? failure->text : NULL;
}
