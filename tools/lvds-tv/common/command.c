// SPDX-License-Identifier: GPL-2.0
#include <getopt.h>
#include <stdarg.h>
#include <string.h>

#include "command.h"
#include "text.h"

static bool as_json;

int bad_input(const char *format, ...)
{
	char message[2048];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	fputs("lvds-tv: ", stderr);
	utf8_put_printable(stderr, message);
	fputc('\n', stderr);
	if (as_json) {
		fputs("{\"error\": ", stdout);
		json_string(stdout, message);
		fputs("}\n", stdout);
		as_json = false;	/* standard output holds one document */
	}
	return EXIT_BAD_INPUT;
}

bool options_want_json(int argc, char **argv)
{
	for (int i = 1; i < argc && strcmp(argv[i], "--"); i++) {
		if (!strcmp(argv[i], "--json")) {
			as_json = true;
			return true;
		}
	}

	return false;
}

int options_refuse(int option, char **argv)
{
	const char *word = argv[optind - 1];
	char letter[] = { '-', optopt, '\0' };

	if (option == ':')
		return bad_input("%s needs a value", word);

	return bad_input("unknown option '%s'; 'lvds-tv %s --help' lists them",
			 optopt && strncmp(word, "--", 2) ? letter : word, argv[0]);
}
