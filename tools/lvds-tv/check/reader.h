/* SPDX-License-Identifier: GPL-2.0 */
/* The capture formats. */
#ifndef LVDS_TV_CHECK_READER_H
#define LVDS_TV_CHECK_READER_H

#include "capture.h"
#include "input.h"

struct reader {
	const char *name;
	bool has_channels;
	/* Whether this line gives the format away. NULL for CSV, which is what remains. */
	bool (*recognises)(const char *line);
	/* Prints what is wrong if it returns false. */
	bool (*read)(struct input *input, struct capture *capture);
};

extern const struct reader record_reader, ftrace_reader, vcd_reader, csv_reader;

const struct reader *reader_find(const char *name);

/* Reads the whole of @input into @capture, and finishes it. */
bool read_capture(struct input *input, struct capture *capture);

/* capture_reach(), with an error if time runs backwards. */
bool reader_reach(struct input *input, struct capture *capture, int64_t time);

#endif
