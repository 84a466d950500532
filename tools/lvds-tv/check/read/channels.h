/* SPDX-License-Identifier: GPL-2.0 */
/* An instrument's channels: passes their samples on, and finds how often they were taken. */
#ifndef LVDS_TV_CHECK_READ_CHANNELS_H
#define LVDS_TV_CHECK_READ_CHANNELS_H

#include "check/capture.h"
#include "input.h"

#define CHANNELS_MAX 100000

/* Tells whether a channel without a signal is active, without storing its samples. */
struct activity {
	bool started, is_analog, held;
	uint64_t changes;
	int64_t since;
	float value, before, least, most;

	/* The mean absolute voltage, over windows long enough to average out noise and hum. */
	int64_t window_start;
	uint32_t window_changes, windows;
	double area;
	float least_mean, most_mean;
};

/* A signal's newest value, which another at the same time may still replace. */
struct pending {
	bool exists, has_fraction, has_one;
	int64_t time;
	float value, largest;
	float levels[2];	/* the first two values that it took */
	/* The first whole number that is not a logic level. */
	uint64_t odd_line;
	float odd_value;
	int64_t known_until;	/* set once its file is read */
};

struct channel {
	const char *path;	/* with its scopes */
	const char *name;	/* the end of @path */
	const char *alias;	/* in CSV a second name for --map, or empty; in a VCD the code */
	const char *file;
	size_t column;		/* from 1; 0 in a VCD */
	struct channel *wire;	/* the first channel that shows the same one, maybe itself */
	enum signal signal;
	bool is_level;		/* not a bus or a string */
	bool is_housekeeping;	/* the instrument's own, such as a trigger or an index */
	bool starts_undriven;	/* x or z, until its first level */
	bool in_volts;
	double scale;		/* what a value of 1 stands for */
	uint32_t word;		/* a hash of a bus's value */
	struct activity activity;	/* without a signal */
	struct pending pending;		/* with one */
};

/* The times of one file's rows. */
struct rows {
	bool lists_changes;	/* by its format; for CSV, the rows have to tell */
	bool has_ramps;		/* a signal took more than two values */
	bool repeats_a_time;	/* as peak detect does */
	double stated_step;	/* in ns; 0 if the file does not say */
	uint64_t count;		/* of different times */
	uint64_t changes;	/* CSV rows in which a channel changed; counted until a ramp */
	int64_t first, last;
	int64_t shortest_step, longest_step, grid, in_holes;
	bool follows_hole;	/* so the present row must give every value again */
};

struct channels {
	struct input *input;
	struct capture *capture;
	struct channel *list;
	size_t count;
	size_t first;		/* of the present file */
	unsigned int bound;	/* SIGNAL_BITs */
	bool is_last_file;
	bool watch_unplaced;	/* supply, LVDS or light may be missing */
	int64_t first_date;	/* of the first file that has dates, or 0 */
	struct rows rows;
};

/* All that can fail print what is wrong. @scope is empty or ends in a dot. */
struct channel *channels_add(struct channels *channels, const char *scope, const char *name,
			     const char *alias);

/* Starts a row. */
bool channels_row(struct channels *channels, int64_t time);

/* Takes 0, 1, volts, or NAN for a value that is not known. */
void channels_set(struct channels *channels, struct channel *channel, float value);

/* The digits of a bus, which cannot carry a signal but may hide one. */
void channels_set_word(struct channels *channels, struct channel *channel, const char *digits);

bool channels_end_file(struct channels *channels);

/* Has the samples of all files conditioned and checked. */
bool channels_end(struct channels *channels);

/* Values that last no longer than @spike do not count. */
void activity_add(struct activity *activity, int64_t time, float value, int64_t spike);

bool activity_seen(struct activity *activity);

/* Whether a column with this title, counted from 1, would get a signal. */
bool bind_is_wanted(const struct options *options, const char *title, size_t column);

/* Binds the present file's channels. Prints what is wrong if it returns false. */
bool bind_channels(struct channels *channels);

/* Once all is read: an active channel may be a signal that is missing, so it is no pass. */
void bind_doubt_unplaced(struct channels *channels);

#endif
