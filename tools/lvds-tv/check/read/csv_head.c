// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "csv.h"

#define BESIDE_ROWS 40
/* All that an empty row, a rule or a code fence consists of. */
#define DECORATION CSV_SEPARATORS "\" -=:`\f"

/* sigrok-cli prints each analog sample among the rows too, as in "A0: 3.30 V DC". */
static bool is_sigrok_echo(const char *line)
{
	const char *colon = strstr(line, ": ");

	return colon && is_digit(colon[2 + (colon[2] == '-')]) && !csv_is_comment(line);
}

/* Unlike a setting such as "Sample Interval,1e-6", titles are only words. */
static bool titles_a_clock(const struct csv_cells *titles)
{
	bool has_clock = false;
	int unit;

	for (size_t column = 0; column < titles->count; column++) {
		const char *title = csv_cell(titles, column);

		if (is_digit(title[*title == '-' || *title == '+']) ||
		    (column > titles->first && parse_time_unit(title) != UNIT_UNKNOWN))
			return false;
		has_clock |= csv_classify(title, &unit) != CSV_ROW_IS_SAMPLE;
	}
	return has_clock && titles->filled > 1;
}

/* As in "(ms),(V)" or "Second,Volt". */
static bool is_units(const struct csv_head *head)
{
	const char *first = csv_cell(&head->row, 0), *second = csv_cell(&head->row, 1);
	const char *above = csv_cell(&head->titles, 0);
	bool has_titles = head->titles.count > 1;
	int unit;

	if (has_titles && (after_prefix(first, "Radix") || parse_volt_unit(first) ||
			   is_one_of(first, "Sequence") || strstr(head->title_line, "Increment")))
		return true;
	if (csv_time_unit(first) == UNIT_UNKNOWN)
		return false;
	return parse_volt_unit(second) || is_one_of(second, "value|ampere") ||
	       (has_titles && (*second == '(' || is_one_of(above, "x|x-axis") ||
			       (csv_classify(above, &unit) == CSV_TIME_COLUMN &&
				!is_digit(*csv_cell(&head->titles, 1)))));
}

/* A row starts with a number. So may a heading, but no second number follows that. */
static bool is_row(const struct csv_head *head)
{
	const struct csv_cells *row = &head->row;
	const char *first = csv_cell(row, row->first);
	bool has_level = false;
	int64_t time;
	int unit;

	if (csv_is_number(first) && row->count == row->first + 1)
		return head->titles.count || is_one_of(first, "0|1") || strchr(first, '.') ||
		       head->settings.name_count;
	if (csv_is_number(first) || parse_iso_time(first, &time))
		return csv_is_number(csv_cell(row, row->first + 1)) || head->settings.in_seconds ||
		       titles_a_clock(&head->titles) ||
		       (head->separator != ' ' && strpbrk(head->title_line, CSV_SEPARATORS));

	/* Right under the titles, even a row that starts with a word is one. */
	for (size_t column = row->first + 1; column < row->count; column++)
		has_level |= csv_is_number(csv_cell(row, column)) ||
			     is_one_of(csv_cell(row, column), "x");
	return has_level && head->separator != ' ' && titles_a_clock(&head->titles) &&
	       !is_units(head) && csv_classify(first, &unit) == CSV_ROW_IS_SAMPLE;
}

static bool has_table_beside(const struct csv_head *head)
{
	const struct csv_cells *row = &head->row;

	return *csv_cell(row, 0) && csv_is_number(csv_cell(row, 1)) &&
	       !csv_is_number(csv_cell(row, BESIDE_TIME - 1)) && head->separator != ' ' &&
	       csv_is_number(csv_cell(row, BESIDE_TIME)) &&
	       csv_is_number(csv_cell(row, BESIDE_TIME + 1));
}

static void take_settings_beside(struct csv_head *head, const struct csv_cells *row)
{
	char line[LINE_MAX_BYTES + 1];
	size_t used = 0;

	for (size_t column = 0; column < row->count && used < sizeof(line); column++)
		if (column % BESIDE_COLUMNS < BESIDE_TIME)
			used += snprintf(line + used, sizeof(line) - used, "%s\t",
					 csv_cell(row, column));
	csv_take_setting(&head->settings, line);
}

static void set_titles(struct csv_head *head, const char *line, uint64_t line_number)
{
	snprintf(head->title_line, sizeof(head->title_line), "%s", line);
	head->title_line_number = line_number;
	csv_split(&head->titles, line, head->separator);
	head->units.count = 0;
}

/* A date or a time of day, which is a setting's value and names no channel. */
static bool is_stamp(const char *cell)
{
	return is_digit(*cell) && strpbrk(cell, ":/") && !cell[strspn(cell, "0123456789:/-., T")];
}

/* Takes a line above the table, which @head->row holds. */
static void take_words(const struct input *input, struct csv_head *head, const char *line)
{
	const char *value = csv_cell(&head->titles, 1);

	if (csv_take_setting(&head->settings, line) || is_stamp(csv_cell(&head->row, 1))) {
		set_titles(head, "", 0);
	} else if (is_units(head)) {
		/* The line above was a setting if it holds a fraction, which names no channel. */
		if (csv_is_number(value) && strpbrk(value, ".,"))
			set_titles(head, "", 0);
		csv_split(&head->units, input->untrimmed, head->separator);
	} else if (head->separator != ' ' || !strpbrk(head->title_line, CSV_SEPARATORS)) {
		set_titles(head, input->untrimmed, input->line_number);
	}
}

static void survey_cell(struct csv_survey *survey, const char *cell, const char *first, size_t row)
{
	struct decimal number = { };
	const char *tail = parse_decimal(cell, &number);
	double value = decimal_value(number), step = value - survey->last;

	survey->exceeds_logic |= value != 0 && value != 1;
	survey->differs |= !!strcmp(cell, first);
	survey->has_values |= *cell;
	survey->has_words |= !tail;
	survey->last = value;
	if (row == 1 || (row && step < survey->least_step))
		survey->least_step = step;
	if (row == 1 || (row && step > survey->most_step))
		survey->most_step = step;
}

static void survey_rows(struct input *input, struct csv_head *head)
{
	struct csv_cells row;
	struct input preview;
	const char *line;

	input_preview(input, &preview);
	for (; (line = csv_next_row(&preview, head)); head->surveyed_rows++) {
		csv_split(&row, line, head->separator);
		if (head->is_beside && head->surveyed_rows < BESIDE_ROWS)
			take_settings_beside(head, &row);
		for (size_t column = 0; column < row.count && column < SURVEYED_COLUMNS; column++)
			survey_cell(&head->survey[column], csv_cell(&row, column),
				    csv_cell(&row, head->first_column), head->surveyed_rows);
	}
}

/* The first row decides the separator, since a title may hold any character. */
static void split_titles(struct csv_head *head)
{
	struct csv_cells *titles = &head->titles;
	int unit;

	if (head->row.count == 1 && head->separator == ' ')
		head->separator = strpbrk(head->title_line, CSV_SEPARATORS) ?
				  csv_separator(head->title_line) : ',';
	/* ngspice's print command has blanks between the titles, and tabs between the values. */
	csv_split(titles, head->title_line, ' ');
	if (head->separator != '\t' || strchr(head->title_line, '\t') ||
	    titles->count != head->row.count)
		csv_split(titles, head->title_line, head->separator);
	/* One cell over several columns is the heading of the whole table. */
	if (head->is_beside ||
	    (titles->filled == 1 && !titles->first && head->row.filled > 1 &&
	     csv_classify(csv_cell(titles, 0), &unit) != CSV_SAMPLE_COLUMN && unit == UNIT_UNKNOWN))
		set_titles(head, "", 0);
}

bool csv_read_head(struct input *input, struct csv_head *head)
{
	char declared = 0, *line;

	while ((line = input_line(input))) {
		if (head->settings.from_sigrok && is_sigrok_echo(line)) {
			head->has_echoes = true;
			continue;
		}
		if (!line[strspn(line, DECORATION)])
			continue;
		if (csv_is_comment(line)) {
			csv_take_setting(&head->settings, line);
			continue;
		}
		if (after_prefix(line, "sep=")) {
			declared = line[strlen("sep=")] ?: '\t';
			continue;
		}
		head->separator = declared ?: csv_separator(line);
		csv_split(&head->row, input->untrimmed, head->separator);
		if (is_row(head))
			break;
		head->is_beside = has_table_beside(head);
		if (head->is_beside)
			break;
		take_words(input, head, line);
	}
	if (!line)
		return file_error(input, "not a record, ftrace text or VCD, and no rows of CSV %s",
				  "either. " EXPORT_ADVICE);

	split_titles(head);
	head->first_column = head->is_beside ? BESIDE_TIME : 0;
	input_unread(input);
	survey_rows(input, head);
	return true;
}

char *csv_next_row(struct input *input, const struct csv_head *head)
{
	char *line;

	while ((line = input_line(input))) {
		if (head->has_echoes && is_sigrok_echo(line))
			continue;
		if (is_digit(*line) || (line[strspn(line, DECORATION)] && !csv_is_comment(line) &&
					strcmp(input->untrimmed, head->title_line)))
			return head->separator == '\t' ? input->untrimmed : line;
	}
	return NULL;
}
