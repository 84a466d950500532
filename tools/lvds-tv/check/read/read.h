/* SPDX-License-Identifier: GPL-2.0 */
/* Reads a capture's files, each with the reader of its format. */
#ifndef LVDS_TV_CHECK_READ_READ_H
#define LVDS_TV_CHECK_READ_READ_H

#include "channels.h"

struct reader {
	const char *name;
	/* Whether this line identifies the format. NULL for CSV, which is the default. */
	bool (*recognises)(const char *line);
	/*
	 * One of the two: exact events go straight to the rules, and an instrument's
	 * channels are conditioned first. They print what is wrong if they return false.
	 */
	bool (*read_events)(struct input *input, struct capture *capture);
	bool (*read_channels)(struct channels *channels);
};

bool is_record(const char *line);
bool is_ftrace(const char *line);
bool is_vcd(const char *line);
bool read_record(struct input *input, struct capture *capture);
bool read_ftrace(struct input *input, struct capture *capture);
bool read_vcd(struct channels *channels);
bool read_csv(struct channels *channels);

const struct reader *reader_find(const char *name);

/* Reads every file into @capture, and finishes it. Prints what is wrong if it fails. */
bool read_capture(struct capture *capture);

/* A board value from the file. One from the command line overrides it. */
bool read_board(struct input *input, struct capture *capture, const char *name, const char *value);

/* The numbers of a pwm or mode event, which the trace labels as in "high=5". */
bool read_pwm_event(struct input *input, struct capture *capture, char *rest, bool labelled);
bool read_mode_event(struct input *input, struct capture *capture, char *rest, bool labelled);

/* capture_reach(), with an error if time runs backwards. */
static inline bool reader_reach(struct input *input, struct capture *capture, int64_t time)
{
	return capture_reach(capture, time) || backwards_error(input, capture->end - time);
}

#endif
