/* SPDX-License-Identifier: GPL-2.0 */
/* The commands, and what they share: exit codes, error messages and options. */
#ifndef LVDS_TV_COMMON_COMMAND_H
#define LVDS_TV_COMMON_COMMAND_H

#include <stdbool.h>

enum exit_code {
	EXIT_FINE = 0,
	EXIT_RULE_BROKEN = 1,
	EXIT_BAD_INPUT = 2,
};

/* argv[0] is the command's name; the result is an enum exit_code. */
int check_main(int argc, char **argv);
int doctor_main(int argc, char **argv);
int gather_main(int argc, char **argv);
int pattern_main(int argc, char **argv);

/*
 * Prints "lvds-tv: <message>" as one line on standard error, with control
 * characters made harmless. Returns EXIT_BAD_INPUT.
 */
int bad_input(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same, for a function that returns false when it fails. */
#define reject(...) (bad_input(__VA_ARGS__), false)

/* Looks ahead for --json, after which bad_input() also prints {"error": "<message>"} on stdout. */
bool options_want_json(int argc, char **argv);
/* Explains getopt_long()'s ':' or '?'. Returns EXIT_BAD_INPUT. */
int options_refuse(int option, char **argv);

#endif
