/* SPDX-License-Identifier: GPL-2.0 */
/* The command line of `lvds-tv check`. */
#ifndef LVDS_TV_CHECK_OPTIONS_H
#define LVDS_TV_CHECK_OPTIONS_H

#include "check/rules/verdict.h"
#include "common/command.h"

#define UNUSED_MAX 32

/* The keys of --limit that are not the name of a rule. */
enum {
	LIMIT_SIZE = RULE_COUNT,
	LIMIT_LINKS,
	LIMIT_CLOCK,
	LIMIT_HTOTAL,
	LIMIT_VTOTAL,
	LIMIT_REFRESH,
	LIMIT_LINE_RATE,
	LIMIT_SUPPLY,
	LIMIT_SUPPLY_VOLTS,
	LIMIT_INVERTER_VOLTS,
	LIMIT_COUNT
};

/* The limits of a generic panel, or of a backlight added to an open cell. */
struct given_limits {
	bool any;
	unsigned int count[LIMIT_COUNT];	/* of ranges; 0 if the key was not given */
	/* In us, mHz, mV or as written. The size is a width and a height. */
	struct range range[LIMIT_COUNT][LIMITS_MAX_BANDS];
	struct panel_limits panel;
	struct lamp_limits lamp;
	struct inverter_limits inverter;
};

/* In volts: a channel is low under @low, and high over @high. */
struct threshold {
	bool given;
	float low, high;
};

struct options {
	int help, json, each, all, allow_unjudged, strict, pwm_only;
	const char *panel_name;
	const struct panel_limits *panel;
	struct given_limits limits;
	const char *svg_path, *vcd_path;
	int64_t svg_from;		/* or NEVER */
	struct policy policy;

	char **paths;
	size_t path_count;
	const struct reader *reader;	/* NULL to tell from the file */
	const char *map[SIGNAL_COUNT];	/* each signal's channel; NULL to match by name */
	unsigned int mapped, inverted;	/* SIGNAL_BITs */
	size_t unused_count;
	const char *unused[UNUSED_MAX];	/* patterns */
	const char *device;
	int time_unit;
	double sample_rate;

	struct threshold threshold[SIGNAL_COUNT + 1];	/* the last is for every signal */
	float probe[SIGNAL_COUNT + 1];	/* likewise; 0 if not given */
	unsigned int enable_pins;	/* SIGNAL_BITs */
	int64_t filter;			/* the longest spike, in ns */
	struct board board;
	bool has_mode, mode_is_rate_only;
	struct video_mode mode;
};

#define bad_option(option, value, problem) reject("--%s: '%s' %s", option, value, problem)

/* Prints what is wrong if it returns false. */
bool options_parse(struct options *options, int argc, char **argv);
void options_print_help(void);

/* rules/limit_option.c. Both print what is wrong if they return false. */
bool given_limits_parse(struct given_limits *given, char *value);

/* Fills in @given->panel, and marks in @policy the rules that have no limit. */
bool given_limits_finish(struct given_limits *given, const char *name, struct policy *policy);

#endif
