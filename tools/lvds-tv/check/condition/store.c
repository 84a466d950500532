// SPDX-License-Identifier: GPL-2.0
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "common/pool.h"
#include "store.h"

/* In millivolts. The first also stands for anything larger. */
#define STORED_INFINITY 1000000000
#define STORED_NAN (STORED_INFINITY + 1)

static void write_block(struct trace *trace)
{
	errno = ENOSPC;		/* what a short write means */
	if (trace->end.offset == STORE_BLOCK) {
		char *path = pool_printf("%s/lvds-tv-XXXXXX", getenv("TMPDIR") ?: P_tmpdir);

		trace->file = mkstemp(path);
		if (trace->file >= 0)
			unlink(path);
	}
	if (trace->file < 0 || write(trace->file, trace->block, STORE_BLOCK) != STORE_BLOCK)
		trace->error = errno;
}

/* Seven bits to a byte, whose top bit says that more follow. */
static void put_number(struct trace *trace, uint64_t number)
{
	do {
		trace->block[trace->end.offset++ % STORE_BLOCK] = number | (number > 127) << 7;
		if (!(trace->end.offset % STORE_BLOCK) && !trace->error)
			write_block(trace);
	} while (number >>= 7);
}

static bool read_block(struct trace_reader *reader, uint64_t offset)
{
	struct trace *trace = reader->trace;

	if (offset + STORE_BLOCK > trace->end.offset)
		memcpy(reader->block, trace->block, STORE_BLOCK);
	else if (pread(trace->file, reader->block, STORE_BLOCK, offset) != STORE_BLOCK)
		trace->error = EIO;
	return !trace->error;
}

static inline uint64_t get_number(struct trace_reader *reader)
{
	uint64_t number = 0, byte = 128, offset = reader->at.offset;

	for (int shift = 0; byte & 128; shift += 7) {
		if (!(offset % STORE_BLOCK) && !read_block(reader, offset))
			return 0;
		byte = reader->block[offset++ % STORE_BLOCK];
		number |= (byte & 127) << shift;
	}
	reader->at.offset = offset;
	return number;
}

void trace_add(struct trace *trace, int64_t time, float value)
{
	struct store_position *end = &trace->end;
	double scaled = value * 1000.0 * trace->probe, size = fabs(scaled) + 0.5;
	int64_t millivolts = size < STORED_INFINITY ? size : STORED_INFINITY;
	int64_t interval = time - end->time, change;

	millivolts = isnan(scaled) ? STORED_NAN : scaled < 0 ? -millivolts : millivolts;
	change = millivolts - end->millivolts;

	put_number(trace, llabs(change) << 2 | (change < 0) << 1 | (interval != end->interval));
	if (interval != end->interval)
		put_number(trace, interval);
	*end = (struct store_position){ end->offset, time, interval, millivolts };
}

bool trace_read(struct trace_reader *reader)
{
	struct store_position *at = &reader->at;
	int64_t code;

	if (!reader->more || reader->trace->error)
		return false;
	reader->now = reader->next;
	reader->more = at->offset < reader->trace->end.offset;
	if (!reader->more) {
		reader->next.time = reader->end + reader->trace->step;
		return true;
	}

	code = get_number(reader);
	at->millivolts += code & 2 ? -(code >> 2) : code >> 2;
	if (code & 1)
		at->interval = get_number(reader);
	at->time += at->interval;
	reader->next = (struct sample){ at->time, at->millivolts * 0.001f };
	if (llabs(at->millivolts) >= STORED_INFINITY)
		reader->next.value *= at->millivolts == STORED_NAN ? NAN : INFINITY;
	else if (reader->trace->ceiling && reader->next.value == reader->trace->ceiling)
		reader->next.value = INFINITY;
	else if (reader->trace->floor && reader->next.value == reader->trace->floor)
		reader->next.value = NAN;
	return true;
}

void trace_rewind(struct trace_reader *reader, struct trace *trace, int64_t end)
{
	*reader = (struct trace_reader){ .trace = trace, .more = true, .end = end };
	trace_read(reader);
}
