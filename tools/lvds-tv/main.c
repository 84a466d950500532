// SPDX-License-Identifier: GPL-2.0
/* lvds-tv: the bring-up tool for LVDS TV panels. This file picks the command. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "common/command.h"

static const struct command {
	const char *name;
	int (*run)(int argc, char **argv);
	const char *summary;
} commands[] = {
	{ "check", check_main, "check a capture against a panel's datasheet, and draw it" },
	{ "doctor", doctor_main, "say why the screen is black" },
	{ "gather", gather_main, "print what to send with a report of a failure" },
	{ "pattern", pattern_main, "show a test card that reveals wrong wiring, or solid fields" },
	{ }
};

static void print_usage(FILE *out)
{
	fputs("Usage: lvds-tv COMMAND [OPTION]...\n\nCommands:\n", out);
	for (const struct command *command = commands; command->name; command++)
		fprintf(out, "  %-9s %s\n", command->name, command->summary);
	fputs("\n'lvds-tv COMMAND --help' lists a command's options; --version gives the version.\n"
	      "Exit status: 0 fine, 1 a rule is broken, 2 bad input.\n", out);
}

static int run_command(int argc, char **argv)
{
	if (!strcmp(argv[0], "--help") || !strcmp(argv[0], "-h") || !strcmp(argv[0], "help")) {
		print_usage(stdout);
		return EXIT_FINE;
	}
	if (!strcmp(argv[0], "--version") || (argc == 2 && !strcmp(argv[1], "--version"))) {
		puts("lvds-tv " VERSION);
		return EXIT_FINE;
	}
	for (const struct command *command = commands; command->name; command++)
		if (!strcmp(argv[0], command->name))
			return command->run(argc, argv);
	return bad_input("unknown command '%s'; 'lvds-tv --help' lists them", argv[0]);
}

int main(int argc, char **argv)
{
	int status;

	if (argc < 2) {
		print_usage(stderr);
		return EXIT_BAD_INPUT;
	}

	status = run_command(argc - 1, argv + 1);
	if (fflush(stdout) || ferror(stdout))
		return bad_input("cannot write to standard output: %s", strerror(errno));
	return status;
}
