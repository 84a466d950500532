// SPDX-License-Identifier: GPL-2.0
/* The rows of a CSV export: an analyser's or an oscilloscope's, maybe through a spreadsheet. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "csv.h"
#include "read.h"

struct csv {
	struct input *input;
	struct channels *channels;
	struct csv_head head;
	struct csv_layout layout;
	char decimal_mark;
	bool has_dates;
	const char *clock_cell;		/* of the present row */
	uint64_t rows;
	/* The last row's levels as text: a row that repeats them needs no parsing. */
	char last[LINE_MAX_BYTES + 1];
	size_t last_length;
	uint32_t last_hash;		/* of the channels' cells alone */
};

static bool reach_count(struct csv *csv, double count)
{
	int64_t time;

	if (!count_to_ns(count, csv->layout.ns_per_count, csv->layout.origin_ns, &time))
		return line_error(csv->input, "the sample number is out of range");
	return channels_row(csv->channels, time);
}

static bool check_mark(struct csv *csv, char mark, const char *cell)
{
	if (mark && csv->decimal_mark && mark != csv->decimal_mark)
		return line_error(csv->input, "'%.40s' is ambiguous: earlier numbers used '%c' %s",
				  cell, csv->decimal_mark, "as their decimal mark");
	csv->decimal_mark = mark ?: csv->decimal_mark;
	return true;
}

/* Times count from the first row of the first file. */
static bool read_date(struct csv *csv, const char *cell)
{
	int64_t time;

	if (!parse_iso_time(cell, &time) || llabs(time - csv->channels->first_date) > TIME_MAX)
		return line_error(csv->input, "'%.40s' is not an ISO 8601 time, as the first was",
				  cell);
	return channels_row(csv->channels, time - csv->channels->first_date);
}

static bool read_time(struct csv *csv, const char *cell)
{
	struct decimal number;
	const char *tail = parse_decimal(cell, &number);
	int unit = tail && *tail ? parse_time_unit(tail) : csv->layout.time_unit;
	int64_t time;

	csv->clock_cell = cell;
	if (!csv->rows && parse_iso_time(cell, &time)) {
		csv->has_dates = true;
		if (!csv->channels->first)
			csv->channels->first_date = time;
	}
	if (csv->has_dates)
		return read_date(csv, cell);
	if (!tail || (*tail && unit == UNIT_UNKNOWN))
		return line_error(csv->input, "'%.40s' is not a time: %s", cell,
				  "write all as plain numbers with no grouping, or all in ISO 8601");
	if (!check_mark(csv, number.mark, cell))
		return false;

	if (csv->layout.clock == CSV_SAMPLE_COLUMN) {
		if (*tail || !decimal_to_ns(number, UNIT_NANOSECONDS, &time) ||
		    decimal_value(number) != time)
			return line_error(csv->input, "'%.40s' is not a sample number", cell);
		return reach_count(csv, time);
	}
	if (unit == UNIT_UNKNOWN)
		return line_error(csv->input, "the time '%.40s' has no unit: %s", cell,
				  "head its column like 'Time [s]', or give --time-unit");
	if (!decimal_to_ns(number, unit, &time))
		return line_error(csv->input, "the time '%.40s' is out of range", cell);
	return channels_row(csv->channels, time);
}

static bool parse_level(const struct channel *channel, const char *cell, float *value)
{
	if ((*cell == '0' || *cell == '1') && !cell[1])
		*value = (*cell - '0') * channel->scale;
	else if (parse_volts(cell, channel->scale, value))
		return true;
	else if (is_one_of(cell, "high|true|h") || is_one_of(cell, "low|false|l"))
		*value = is_one_of(cell, "high|true|h");
	else if (!*cell || is_one_of(cell, "x|z|u|nan"))
		*value = NAN;
	else
		return false;
	return true;
}

/* A change in an index or in a spare analog channel adds no row to a list of changes. */
static bool can_add_rows(const struct channel *channel, const char *cell)
{
	return channel->signal != SIGNAL_NONE || !(channel->is_housekeeping || strpbrk(cell, ".,"));
}

/* A column of remarks is not a channel, but one in hexadecimal holds several. */
static bool read_other(struct csv *csv, struct channel *channel, const char *cell)
{
	if (channel->signal != SIGNAL_NONE)
		return line_error(csv->input, "channel '%s' is '%.40s', which is neither %s",
				  channel->name, cell, "0, 1 nor volts");
	if (is_one_of(cell, "on|off"))
		channels_set(csv->channels, channel, is_one_of(cell, "on"));
	else if (!cell[strspn(cell, "0123456789abcdefABCDEFx")])
		channels_set_word(csv->channels, channel, cell);
	return true;
}

static bool read_level(struct csv *csv, struct channel *channel, const char *cell)
{
	const char *mark;
	float value;

	if (channel->signal == SIGNAL_NONE && !csv->channels->watch_unplaced)
		return true;
	if (!parse_level(channel, cell, &value))
		return read_other(csv, channel, cell);
	/* In millivolts, 3.300 may well have its digits grouped. */
	mark = channel->scale < 1 ? strpbrk(cell, ".,") : NULL;
	if (mark && !check_mark(csv, *mark, cell))
		return false;
	channels_set(csv->channels, channel, value);
	return true;
}

/* Reads the cells from @column on. */
static bool read_cells(struct csv *csv, char *row, size_t column)
{
	const struct csv_layout *layout = &csv->layout;
	struct channel *channel = &csv->channels->list[csv->channels->first];
	struct rows *rows = &csv->channels->rows;
	char separator = csv->head.separator;
	uint32_t hash = 0;

	for (; row || column < layout->columns; column++) {
		/* A line's last tabs are trimmed, and its empty cells with them. */
		bool is_missing = !row && separator != '\t';
		const char *cell = csv_next_cell(&row, separator);

		if (is_missing || (column >= layout->columns && *cell))
			return line_error(csv->input, "%s cells than the header's %zu",
					  is_missing ? "fewer" : "more", layout->columns);
		if (layout->role[column] == CSV_CHANNEL && !rows->has_ramps &&
		    can_add_rows(channel, cell))
			hash = hash_text(hash + 1, cell);
		if (layout->role[column] == CSV_CHANNEL && !read_level(csv, channel++, cell))
			return false;
		if (layout->role[column] == CSV_CLOCK_COPY && strcmp(cell, csv->clock_cell))
			return line_error(csv->input, "two time columns differ, at '%.40s': %s",
					  cell, "export each channel to a file of its own");
	}
	rows->changes += hash != csv->last_hash;
	csv->last_hash = hash;
	return true;
}

static bool read_row(struct csv *csv, char *row)
{
	const struct csv_layout *layout = &csv->layout;
	char copy[LINE_MAX_BYTES + 1], *cells = copy, separator = csv->head.separator;
	const char *end = csv->input->line_end;
	size_t column = 0, length;

	if (layout->clock == CSV_ROW_IS_SAMPLE) {
		if (!reach_count(csv, csv->rows))
			return false;
	} else if (layout->clock_column == 0) {
		if (!read_time(csv, csv_next_cell(&row, separator)))
			return false;
		column++;
	} else {
		memcpy(copy, row, end - row + 1);
		for (size_t i = 0; i < layout->clock_column; i++)
			csv_next_cell(&cells, separator);
		if (!read_time(csv, csv_next_cell(&cells, separator)))
			return false;
	}

	csv->rows++;
	length = row ? end - row : 0;
	if (length && length == csv->last_length && !memcmp(row, csv->last, length) &&
	    !csv->channels->rows.follows_hole)
		return true;
	csv->last_length = length;
	memcpy(csv->last, end - length, length);
	return read_cells(csv, row, column);
}

bool read_csv(struct channels *channels)
{
	struct csv csv = { .input = channels->input, .channels = channels };
	char *row;

	if (!csv_read_head(csv.input, &csv.head) ||
	    !csv_find_layout(channels, &csv.head, &csv.layout))
		return false;
	while ((row = csv_next_row(csv.input, &csv.head)))
		if (!read_row(&csv, row))
			return false;
	if (csv.rows > 1 && channels->rows.count == 1)
		return file_error(csv.input, "the time column never advances: %s",
				  "from sigrok-cli, export without time=true");
	return true;
}
