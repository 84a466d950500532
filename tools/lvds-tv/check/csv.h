/* SPDX-License-Identifier: GPL-2.0 */
/* What the CSV reader's two halves share: the layout that the head gives the rows. */
#ifndef LVDS_TV_CHECK_CSV_H
#define LVDS_TV_CHECK_CSV_H

#include "channels.h"

enum csv_clock {
	CSV_ROW_IS_SAMPLE,	/* no time column */
	CSV_SAMPLE_COLUMN,
	CSV_TIME_COLUMN,
};

struct csv_layout {
	char separator;
	enum csv_clock clock;
	size_t clock_column;
	int time_unit;
	double sample_rate;	/* 0 if unknown */
	/* What one count of a CSV_SAMPLE_COLUMN, or one row, lasts. */
	double ns_per_count;
	size_t columns;		/* up to the last one that has a name */
	size_t column_of[CHANNELS_MAX];
};

/*
 * Cuts the next cell out of @row, trimmed and unquoted.
 * After the last cell @row is NULL, and further cells are empty.
 */
char *csv_next_cell(char **row, char separator);

/* sigrok starts its comments with ';', which elsewhere may be an empty first cell. */
bool csv_is_comment(const char *line);

/* Reads titles, comments and the header, binds the channels, and returns the first row. */
char *csv_read_head(struct channels *channels, struct csv_layout *layout);

#endif
