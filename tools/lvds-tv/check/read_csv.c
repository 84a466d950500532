// SPDX-License-Identifier: GPL-2.0
/* The rows of a CSV export: sigrok's, Saleae's, or either through a spreadsheet. */
#include <string.h>
#include <strings.h>

#include "csv.h"
#include "parse.h"
#include "reader.h"

/* This many rows without a change show that the file lists samples, not transitions. */
#define IDLE_ROWS 3

struct csv {
	struct input *input;
	struct capture *capture;
	struct csv_layout layout;
	char decimal_mark;
	uint64_t rows, idle_rows;
	int64_t shortest_step;
	/* The last row's levels as text: a row that repeats them needs no parsing. */
	char last[LINE_MAX_BYTES + 1];
	size_t last_length;
	struct channels channels;
};

static bool reach_count(struct csv *csv, double count)
{
	double time = count * csv->layout.ns_per_count;

	if (time > TIME_MAX || time < -TIME_MAX)
		return line_error(csv->input, "the sample number is out of range");
	return reader_reach(csv->input, csv->capture, time + (time < 0 ? -0.5 : 0.5));
}

static bool is_whole(struct decimal number)
{
	for (; number.exponent < 0; number.exponent++, number.mantissa /= 10)
		if (number.mantissa % 10)
			return false;
	return true;
}

static bool read_time(struct csv *csv, const char *cell)
{
	struct decimal number;
	const char *tail = parse_decimal(cell, &number);
	int unit = tail && *tail ? parse_time_unit(tail) : csv->layout.time_unit;
	int64_t time;

	if (!tail || (*tail && unit == UNIT_UNKNOWN))
		return line_error(csv->input, "'%.40s' is not a time: %s", cell,
				  "write a plain number, with no date or digit grouping");
	if (number.mark && csv->decimal_mark && number.mark != csv->decimal_mark)
		return line_error(csv->input, "'%.40s' is ambiguous: earlier times used '%c' %s",
				  cell, csv->decimal_mark, "as their decimal mark");
	csv->decimal_mark = number.mark ?: csv->decimal_mark;

	if (csv->layout.clock == CSV_SAMPLE_COLUMN) {
		if (*tail || !is_whole(number) || !decimal_to_ns(number, UNIT_NANOSECONDS, &time))
			return line_error(csv->input, "'%.40s' is not a sample number", cell);
		return reach_count(csv, time);
	}
	if (unit == UNIT_UNKNOWN)
		return line_error(csv->input, "the time '%.40s' has no unit: %s", cell,
				  "head its column like 'Time [s]', or give --time-unit");
	if (!decimal_to_ns(number, unit, &time))
		return line_error(csv->input, "the time '%.40s' is out of range", cell);
	return reader_reach(csv->input, csv->capture, time);
}

static enum level parse_level(const char *cell)
{
	static const char *const words[] = { "low", "high", "false", "true", "l", "h" };
	struct decimal number;
	const char *tail;
	int64_t billionths;

	if ((*cell == '0' || *cell == '1') && !cell[1])
		return *cell - '0';
	for (size_t i = 0; i < ARRAY_SIZE(words); i++)
		if (!strcasecmp(cell, words[i]))
			return i % 2;

	tail = parse_decimal(cell, &number);
	if (!tail || *tail || !decimal_to_ns(number, UNIT_SECONDS, &billionths) ||
	    (billionths && billionths != NS_PER_S))
		return LEVEL_UNKNOWN;
	return billionths ? LEVEL_HIGH : LEVEL_LOW;
}

static bool read_level(struct csv *csv, size_t channel, const char *cell)
{
	struct channels *channels = &csv->channels;
	enum level level;

	if (!channels->carries[channel])
		return true;
	level = parse_level(cell);
	if (level == LEVEL_UNKNOWN)
		return line_error(csv->input, "channel '%s' is '%.40s', which is neither 0 nor 1",
				  channels->name[channel], cell);
	channels_set(channels, channels->carries[channel], level);
	return true;
}

/* Reads the cells from @column on. */
static bool read_cells(struct csv *csv, char *row, size_t column)
{
	const struct csv_layout *layout = &csv->layout;
	size_t channel = 0;

	for (; row || column < layout->columns; column++) {
		bool is_missing = !row;
		const char *cell = csv_next_cell(&row, layout->separator);
		bool ok = true;

		if (is_missing || (column >= layout->columns && *cell))
			ok = line_error(csv->input, "%s cells than the header's %zu",
					is_missing ? "fewer" : "more", layout->columns);
		else if (layout->clock != CSV_ROW_IS_SAMPLE && column == layout->clock_column)
			ok = read_time(csv, cell);
		else if (channel < csv->channels.count && column == layout->column_of[channel])
			ok = read_level(csv, channel++, cell);
		if (!ok)
			return false;
	}
	channels_commit(&csv->channels);
	return true;
}

static void learn_step(struct csv *csv, int64_t previous_time, bool idle)
{
	int64_t step = csv->capture->end - previous_time;

	if (step && step < csv->shortest_step)
		csv->shortest_step = step;
	csv->idle_rows += idle;
	if (idle && csv->idle_rows >= IDLE_ROWS && csv->shortest_step != NO_MAX)
		channels_set_step(&csv->channels, csv->shortest_step);
}

static bool read_row(struct csv *csv, char *row)
{
	const struct csv_layout *layout = &csv->layout;
	const char *end = row + csv->input->line_length;
	int64_t previous_time = csv->capture->end;
	size_t column = 0, length;
	bool idle;

	if (layout->clock == CSV_ROW_IS_SAMPLE) {
		if (!reach_count(csv, csv->rows))
			return false;
	} else if (layout->clock_column == 0) {
		if (!read_time(csv, csv_next_cell(&row, layout->separator)))
			return false;
		column++;
	}

	length = row ? end - row : 0;
	idle = length && length == csv->last_length && !memcmp(row, csv->last, length);
	if (!idle) {
		csv->last_length = length;
		memcpy(csv->last, end - length, length);
		if (!read_cells(csv, row, column))
			return false;
	}
	if (csv->rows++ && !layout->sample_rate)
		learn_step(csv, previous_time, idle);
	return true;
}

static bool holds_data(const char *row)
{
	return is_digit(*row) || (!csv_is_comment(row) && row[strspn(row, ",;|\"` \t")]);
}

static bool read_csv(struct input *input, struct capture *capture)
{
	struct csv csv = { .input = input, .capture = capture, .shortest_step = NO_MAX };
	char *row;

	channels_init(&csv.channels, input, capture);
	for (row = csv_read_head(&csv.channels, &csv.layout); row; row = input_line(input))
		if (holds_data(row) && !read_row(&csv, row))
			return false;
	if (input->failed)
		return false;

	if (csv.rows > 1 && capture->start == capture->end)
		return file_error(input, "the time column never advances: %s",
				  "from sigrok-cli, export without time=true");
	channels_end(&csv.channels);
	return true;
}

const struct reader csv_reader = {
	.name = "csv",
	.has_channels = true,
	.read = read_csv,
};
