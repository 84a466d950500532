/* SPDX-License-Identifier: GPL-2.0 */
/*
 * CSV is read in steps. csv_head.c finds the table under or beside the instrument's settings,
 * which csv_settings.c understands. csv_layout.c works out what each column holds and how the
 * rows are timed, and csv.c reads them. csv_cells.c splits lines and interprets titles.
 */
#ifndef LVDS_TV_CHECK_READ_CSV_H
#define LVDS_TV_CHECK_READ_CSV_H

#include "channels.h"
#include "parse.h"

#define CSV_SEPARATORS "\t;|,"
#define CSV_COLUMNS_MAX (LINE_MAX_BYTES + 1)

/* In order of preference. */
enum csv_clock {
	CSV_ROW_IS_SAMPLE,	/* no column gives the time */
	CSV_SAMPLE_COLUMN,
	CSV_TIME_COLUMN,
};

struct csv_cells {
	size_t count;
	size_t filled;		/* how many of them are not empty */
	size_t first;		/* the first of those */
	uint16_t start[CSV_COLUMNS_MAX];
	char text[LINE_MAX_BYTES + 1];
};

/*
 * Cuts the next cell out of @row, trimmed and unquoted.
 * After the last cell @row is NULL, and further cells are empty.
 */
char *csv_next_cell(char **row, char separator);

void csv_split(struct csv_cells *cells, const char *line, char separator);

static inline const char *csv_cell(const struct csv_cells *cells, size_t column)
{
	return column < cells->count ? cells->text + cells->start[column] : "";
}

/* A blank if the line has none of CSV_SEPARATORS. */
char csv_separator(const char *line);

bool csv_is_comment(const char *line);
bool csv_is_number(const char *cell);

/* parse_time_unit(), with or without brackets. */
int csv_time_unit(const char *cell);

/* Knows "Time [s]", "time_us", "t/ms", "in s", "microseconds", "samples" and the like. */
enum csv_clock csv_classify(const char *title, int *unit);

/* Whatever the file does not say is 0. */
struct csv_settings {
	char names[LINE_MAX_BYTES + 2];		/* the channels, each followed by a comma */
	size_t name_count;
	bool in_seconds;
	double volts;		/* what a value of 1 stands for */
	double sample_rate, step_ns, origin_ns;
	bool holds_adc_codes;
	bool from_sigrok, from_sigrok_0_5;
};

/* Returns whether the line is a known setting. */
bool csv_take_setting(struct csv_settings *settings, const char *line);

/* Tektronix gives each channel six columns: a key, a value, a unit, a time, volts, nothing. */
#define BESIDE_COLUMNS 6
#define BESIDE_TIME 3
#define SURVEYED_COLUMNS 64

/* What a column does in the first rows. Titles alone do not tell a time from a channel. */
struct csv_survey {
	bool exceeds_logic;	/* it holds numbers other than 0 and 1, or dates */
	bool differs;		/* from the table's first column */
	bool has_values, has_words;
	double last, least_step, most_step;
};

struct csv_head {
	struct csv_settings settings;
	char title_line[LINE_MAX_BYTES + 1];	/* the last line of words that is not units */
	uint64_t title_line_number;
	struct csv_cells titles, units, row;	/* each may be empty, but for the first row */
	char separator;
	bool is_beside;		/* the settings share the table's first rows */
	bool has_echoes;	/* of sigrok's analog samples, between the rows */
	size_t first_column;	/* of the table */
	size_t surveyed_rows;
	struct csv_survey survey[SURVEYED_COLUMNS];
};

/* @head is zeroed already. Leaves the first row unread. Prints what is wrong if it fails. */
bool csv_read_head(struct input *input, struct csv_head *head);

/* The next line of the table, without comments, rules and repeated titles. */
char *csv_next_row(struct input *input, const struct csv_head *head);

enum csv_role {
	CSV_SKIPPED,
	CSV_CLOCK,
	CSV_CLOCK_COPY,		/* another channel's time column, which must say the same */
	CSV_CHANNEL,		/* the next in the list */
};

struct csv_layout {
	enum csv_clock clock;
	size_t clock_column;
	int time_unit;
	/* What one count of a CSV_SAMPLE_COLUMN, or one row, lasts; and when the first is. */
	double ns_per_count, origin_ns;
	size_t columns;		/* up to the last one that has a role */
	unsigned char role[CSV_COLUMNS_MAX];
};

/* Adds and binds the channels. @layout is zeroed already. Prints what is wrong if it fails. */
bool csv_find_layout(struct channels *channels, struct csv_head *head, struct csv_layout *layout);

#endif
