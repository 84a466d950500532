/* SPDX-License-Identifier: GPL-2.0 */
/* Streams a file as trimmed UTF-8 lines, whatever its encoding and line ends. */
#ifndef LVDS_TV_CHECK_READ_INPUT_H
#define LVDS_TV_CHECK_READ_INPUT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define LINE_MAX_BYTES 16384
#define PRESENT_LINE UINT64_MAX
#define INPUT_BLOCK 65536
#define EXPORT_ADVICE "If this is an instrument's own format, export it as CSV"

struct input {
	const char *name;
	FILE *file;
	unsigned int unit_bytes;	/* 1, 2 or 4 for UTF-8, UTF-16 or UTF-32 */
	bool big_endian;
	uint32_t high_surrogate;
	bool at_end, after_cr, failed;
	bool is_preview;
	uint64_t line_number;
	char *untrimmed;	/* the present line with its leading blanks */
	char *line_end, terminator;	/* where it was cut off, and what stood there */
	size_t next, end;
	/* A block of UTF-16 grows by at most half as UTF-8. */
	char text[LINE_MAX_BYTES + 2 * INPUT_BLOCK];
};

/* "-" is standard input. The caller closes any other file, even after an error. */
bool input_open(struct input *input, const char *path);

/* Makes @preview give the next block or so of lines, leaving them unread in @input. */
void input_preview(struct input *input, struct input *preview);

/* The next line that is not blank. NULL at the end, or after an error that sets @failed. */
char *input_line(struct input *input);

/* Makes input_line() return the present line again. */
void input_unread(struct input *input);

/* These print the first error only, and return false. */
bool input_error(struct input *input, uint64_t line, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
#define file_error(in, ...) input_error(in, 0, __VA_ARGS__)
#define line_error(in, ...) input_error(in, PRESENT_LINE, __VA_ARGS__)
bool backwards_error(struct input *input, int64_t ns);

#endif
