// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "csv.h"

#define TITLE_SIZE 256

char *csv_next_cell(char **row, char separator)
{
	static char none[1];
	char *from = *row, *cell, *to;
	bool quoted;

	if (!from)
		return none;
	while (*from == ' ' || (*from == '\t' && separator != '\t'))
		from++;
	quoted = *from == '"';
	from += quoted;

	for (cell = from, to = from; *from && (quoted || *from != separator); from++) {
		if (quoted && *from == '"' && from[1] != '"') {
			quoted = false;
			continue;
		}
		from += quoted && *from == '"';
		*to++ = *from;
	}
	*row = *from ? from + 1 : NULL;
	*to = '\0';
	return to > cell && (is_blank(*cell) || is_blank(to[-1])) ? trim(cell) : cell;
}

void csv_split(struct csv_cells *cells, const char *line, char separator)
{
	char *rest = cells->text;

	snprintf(cells->text, sizeof(cells->text), "%s", line);
	cells->filled = 0;
	cells->first = 0;
	for (cells->count = 0; rest && *line; cells->count++) {
		const char *cell = csv_next_cell(&rest, separator);

		cells->start[cells->count] = cell - cells->text;
		if (*cell && !cells->filled++)
			cells->first = cells->count;
	}
}

/* The comma is tried last, since it may be a decimal mark. */
char csv_separator(const char *line)
{
	for (const char *separator = CSV_SEPARATORS; *separator; separator++) {
		bool quoted = false;

		for (const char *c = line; *c; c++) {
			quoted ^= *c == '"';
			if (!quoted && *c == *separator)
				return *separator;
		}
	}
	return ' ';
}

/* "#VALUE!,0,1" is a row that a spreadsheet has damaged, and must not be skipped. */
static bool is_error_row(const char *line)
{
	line += strspn(line, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?\"");
	return *line && strchr(CSV_SEPARATORS, *line) && is_digit(line[1 + (line[1] == '"')]);
}

bool csv_is_comment(const char *line)
{
	line += *line == '"';
	if (*line == '#')
		return !is_error_row(line);
	/* sigrok starts its comments with ';', which elsewhere follows an empty first cell. */
	if (*line == ';')
		return is_blank(line[1]) && !is_digit(line[1 + strspn(line + 1, " \t;-")]);
	return (*line == '/' && line[1] == '/') || after_prefix(line, "META ");
}

bool csv_is_number(const char *cell)
{
	struct decimal number;

	return parse_time(cell, UNIT_SECONDS, &number);
}

int csv_time_unit(const char *cell)
{
	char bare[TITLE_SIZE];

	cell += strspn(cell, "([");
	snprintf(bare, sizeof(bare), "%.*s", (int)strcspn(cell, ")]"), cell);
	return parse_time_unit(bare);
}

enum csv_clock csv_classify(const char *title, int *unit)
{
	static const char lengths[] = "delta|dt|duration|period|width";
	static const char breaks[] = " _-/,:[]()\"";
	const char *first, *word, *last = "", *before_last = "";
	const char *bracket = strrchr(title, '[') ?: strrchr(title, '(');
	char copy[TITLE_SIZE], *rest;
	bool is_time, is_length = false;
	size_t words = 0;

	snprintf(copy, sizeof(copy), "%s", title);
	first = strtok_r(copy, breaks, &rest);
	for (word = first; word; word = strtok_r(NULL, breaks, &rest), words++) {
		before_last = last;
		last = word;
		is_length |= is_one_of(word, lengths);
	}
	first = first ?: "";
	*unit = parse_time_unit(last);

	/* "T-CON" and "T_data[2:0]" are channels. */
	is_time = is_one_of(first, "time|timestamp") ||
		  (is_one_of(first, "t") && (words == 1 || (words == 2 && *unit != UNIT_UNKNOWN) ||
					     bracket == title + 1 + (title[1] == ' '))) ||
		  (*unit != UNIT_UNKNOWN &&
		   (bracket || is_one_of(before_last, "in") || strcasestr(last, "seconds")));
	/* "10 ms" is not "ms". */
	if (bracket && strpbrk(bracket, "0123456789"))
		*unit = UNIT_UNKNOWN;
	if (is_time && !is_length)
		return CSV_TIME_COLUMN;
	return is_one_of(first, "sample|samples") ? CSV_SAMPLE_COLUMN : CSV_ROW_IS_SAMPLE;
}
