// SPDX-License-Identifier: GPL-2.0
/* Small files. */

#include <glob.h>
#include <stdarg.h>

#include "tv.h"

const char *format_into(struct text *text, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(text->chars, sizeof(text->chars), format, args);
	va_end(args);

	return text->chars;
}

bool write_path(const char *text, const char *path)
{
	int fd = open(path, O_WRONLY | O_TRUNC);
	bool written = fd >= 0 && write(fd, text, strlen(text)) == strlen(text);

	if (!written)
		fprintf(stderr, "# cannot write '%.*s' to %s: %m\n", (int)strcspn(text, "\n"), text,
			path);
	close(fd);

	return written;
}

/* Without the last newline; "" if it cannot be read. Valid until the thread's next call. */
const char *read_path(const char *path)
{
	static __thread char text[4096];
	int fd = open(path, O_RDONLY);
	ssize_t length = read(fd, text, sizeof(text) - 1);

	close(fd);
	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length > 0 ? length : 0] = '\0';

	return text;
}

/* @found, if given, takes the first match and holds PATH_MAX. A miss is silent. */
bool find_path(char *found, const char *pattern)
{
	glob_t matches;

	if (glob(pattern, 0, NULL, &matches))
		return false;

	if (found)
		snprintf(found, PATH_MAX, "%s", matches.gl_pathv[0]);
	globfree(&matches);

	return true;
}
