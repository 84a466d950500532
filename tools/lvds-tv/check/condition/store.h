/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Stores one signal's samples, because its noise must be known before its edges can be found.
 * All but the newest block are in a temporary file, as differences of about three bytes each.
 */
#ifndef LVDS_TV_CHECK_CONDITION_STORE_H
#define LVDS_TV_CHECK_CONDITION_STORE_H

#include "check/event.h"

#define STORE_BLOCK 16384

struct sample {
	int64_t time;
	float value;
};

/* What the next sample is stored relative to. */
struct store_position {
	uint64_t offset;
	int64_t time, interval, millivolts;
};

/* What an instrument recorded of one signal. */
struct trace {
	bool is_analog;
	bool lists_changes;	/* its file has no rows but those in which something changes */
	bool peak_detect;	/* it has a minimum and a maximum for each time */
	int64_t step;		/* the longest time between two samples; 0 if times are exact */
	float probe;		/* the factor that every value is multiplied by */
	float bottom, top;	/* in volts, for the picture */
	float floor, ceiling;	/* where the instrument clips, or 0 */

	int file;		/* once a block is full */
	int error;		/* an errno, once samples were lost */
	struct store_position end;
	uint8_t block[STORE_BLOCK];
};

struct trace_reader {
	struct trace *trace;
	struct store_position at;
	uint8_t block[STORE_BLOCK];
	/* @now has its value until @next, which is the end of the capture unless @more. */
	struct sample now, next;
	bool more;
	int64_t end;
};

/* @value holds until the next one. It is 0, 1 or volts, or NAN for unknown. */
void trace_add(struct trace *trace, int64_t time, float value);

void trace_rewind(struct trace_reader *reader, struct trace *trace, int64_t end);

/* Moves on to the next sample. False at the end, or after an error. */
bool trace_read(struct trace_reader *reader);

#endif
