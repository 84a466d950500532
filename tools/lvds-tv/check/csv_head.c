// SPDX-License-Identifier: GPL-2.0
/* Works out a CSV file's layout from what stands above its first row. */
#include <string.h>
#include <strings.h>

#include "csv.h"
#include "parse.h"

#define SEPARATORS "\t;|,"

struct head {
	char header[LINE_MAX_BYTES + 1];	/* the last line of words */
	char listed[LINE_MAX_BYTES + 1];	/* sigrok's "; Channels (2/8): a, b" */
	uint64_t header_line;
	char separator;				/* from a "sep=;" line */
	int time_unit;				/* from a row of units */
	double sample_rate;
	bool from_sigrok_0_5;
};

char *csv_next_cell(char **row, char separator)
{
	static char none[1];
	char *from = *row, *cell, *to;
	bool quoted;

	if (!from)
		return none;
	while (is_blank(*from) && *from != separator)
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

	while (to > cell && is_blank(to[-1]))
		to--;
	*to = '\0';
	while (is_blank(*cell))
		cell++;
	return cell;
}

/* "#VALUE!,0,1" is a row that a spreadsheet has spoilt, and must not vanish as a comment. */
static bool is_error_row(const char *line)
{
	line += strspn(line, "#ABCDEFGHIJKLMNOPQRSTUVWXYZ/0!?\"");
	return *line && strchr(SEPARATORS, *line) && is_digit(line[1 + (line[1] == '"')]);
}

bool csv_is_comment(const char *line)
{
	line += *line == '"';
	if (*line == '#')
		return !is_error_row(line);
	if (*line == ';')
		return is_blank(line[1]) && !is_digit(line[1 + strspn(line + 1, " \t;-")]);
	return (*line == '/' && line[1] == '/') || after_prefix(line, "META ");
}

/* A row of numbers has a comma as its separator only if it has none of the others. */
static char find_separator(const char *row)
{
	for (const char *separator = SEPARATORS; *separator; separator++) {
		bool quoted = false;

		for (const char *c = row; *c; c++) {
			quoted ^= *c == '"';
			if (!quoted && *c == *separator)
				return *separator;
		}
	}
	return ',';
}

static bool is_number(const char *cell)
{
	struct decimal number;
	const char *tail = parse_decimal(cell, &number);

	return tail && (!*tail || parse_time_unit(tail) != UNIT_UNKNOWN);
}

static bool is_one_of(const char *word, const char *const *words)
{
	while (*words && strcasecmp(word, *words))
		words++;
	return *words;
}

/* Knows "Time [s]", "time_us", "t/ms", "microseconds", "samples" and the like. */
static enum csv_clock classify_column(const char *title, int *unit)
{
	static const char *const times[] = { "time", "t", "timestamp", NULL };
	static const char *const samples[] = { "sample", "samples", NULL };
	static const char breaks[] = " _-/,[]()\"";
	char copy[CHANNEL_NAME_SIZE], *rest;
	const char *first, *word;
	bool bracketed = strpbrk(title, "[(");

	snprintf(copy, sizeof(copy), "%s", title);
	first = strtok_r(copy, breaks, &rest) ?: "";
	*unit = parse_time_unit(title);
	while ((word = strtok_r(NULL, breaks, &rest)))
		*unit = parse_time_unit(word);

	if (is_one_of(first, times) || (*unit != UNIT_UNKNOWN && bracketed) ||
	    after_prefix(title + strcspn(title, "sS"), "seconds"))
		return CSV_TIME_COLUMN;
	return is_one_of(first, samples) ? CSV_SAMPLE_COLUMN : CSV_ROW_IS_SAMPLE;
}

/* A row starts with a number. So may a title, but no level follows that. */
static bool is_row(const char *line, const char *header)
{
	char copy[LINE_MAX_BYTES + 1], *rest = copy, separator = find_separator(line);
	bool after_columns = strpbrk(header, SEPARATORS);
	const char *cell;
	int unit;

	snprintf(copy, sizeof(copy), "%s", line);
	do {
		cell = csv_next_cell(&rest, separator);
	} while (rest && !*cell);

	if (is_number(cell) && !rest)
		return *header || !strcmp(cell, "0") || !strcmp(cell, "1");
	if (is_number(cell))
		return after_columns || is_number(csv_next_cell(&rest, separator));
	/* A date or a word is no use as a time, but its row gets the clearer message. */
	return after_columns && classify_column(cell, &unit) == CSV_ROW_IS_SAMPLE &&
	       is_number(csv_next_cell(&rest, separator));
}

/* Oscilloscopes write the units under the header, as in "(ms),(V)". */
static bool take_units_row(struct head *head, const char *line)
{
	char cell[CHANNEL_NAME_SIZE];
	int unit;

	snprintf(cell, sizeof(cell), "%.*s", (int)strcspn(head->header, SEPARATORS), head->header);
	if (classify_column(cell, &unit) != CSV_TIME_COLUMN || !strpbrk(head->header, SEPARATORS))
		return false;

	line += strspn(line, "\"([");
	snprintf(cell, sizeof(cell), "%.*s", (int)strcspn(line, SEPARATORS "\")]"), line);
	head->time_unit = parse_time_unit(cell);
	return head->time_unit != UNIT_UNKNOWN;
}

/* A spreadsheet splits sigrok's list into cells, and may quote them. */
static void take_listed(struct head *head, const char *list, bool quoted)
{
	char *to = head->listed;

	for (; *list; list++)
		if (!quoted || *list != '"')
			*to++ = *list;
	*to = '\0';
}

static void read_comment(struct head *head, const char *line)
{
	const char *colon = strchr(line, ':');
	bool quoted = *line == '"';

	line += strspn(line, "\";#/ \t");
	line = after_prefix(line, "META ") ?: line;
	if (colon && (after_prefix(line, "samplerate") || after_prefix(line, "sample rate")))
		head->sample_rate = parse_rate(colon + 1);
	else if (colon && after_prefix(line, "Channels ("))
		take_listed(head, colon + 1, quoted);
	else if (after_prefix(line, "CSV generated by libsigrok 0.5"))
		head->from_sigrok_0_5 = true;
}

static char *read_to_first_row(struct input *input, struct head *head)
{
	char *line;

	while ((line = input_line(input))) {
		if (csv_is_comment(line)) {
			read_comment(head, line);
		} else if (after_prefix(line, "sep=")) {
			head->separator = line[strlen("sep=")] ?: '\t';
		} else if (is_row(line, head->header)) {
			return line;
		} else if (take_units_row(head, line)) {
			continue;
		} else if (line[strspn(line, SEPARATORS "\" -=:")] &&
			   (!strpbrk(head->header, SEPARATORS) || strpbrk(line, SEPARATORS))) {
			snprintf(head->header, sizeof(head->header), "%s", line);
			head->header_line = input->line_number;
		}
	}
	file_error(input, "not a record, ftrace text or VCD, and no rows of CSV either");
	return NULL;
}

/* sigrok heads each channel "logic" and names them in a comment. */
static bool read_header(struct channels *channels, struct head *head, struct csv_layout *layout)
{
	char *titles = *head->header ? head->header : NULL;
	char *listed = *head->listed ? head->listed : NULL;
	char list_separator = strchr(head->listed, ',') ? ',' : layout->separator;
	bool has_header = titles;

	for (size_t column = 0; has_header ? titles : listed; column++) {
		const char *title = csv_next_cell(&titles, layout->separator);
		int unit;
		enum csv_clock clock = classify_column(title, &unit);

		if (*title || !has_header)
			layout->columns = column + 1;
		if (clock > layout->clock) {
			layout->clock = clock;
			layout->clock_column = column;
			layout->time_unit = unit;
		}
		if (clock != CSV_ROW_IS_SAMPLE || (!*title && has_header))
			continue;

		if (listed) {
			const char *name = csv_next_cell(&listed, list_separator);

			if (!has_header || !strcasecmp(title, "logic"))
				title = name;
		}
		if (!channels_add(channels, title))
			return false;
		layout->column_of[channels->count - 1] = column;
	}
	return true;
}

/*
 * libsigrok 0.5 adds a whole number of time units for each sample, so at 24 MHz
 * its column runs 1.6 % slow. Dividing that number out leaves the sample count.
 */
static void count_sigrok_samples(struct csv_layout *layout)
{
	double units_per_second = 1;

	while (units_per_second < layout->sample_rate)
		units_per_second *= 1000;
	layout->clock = CSV_SAMPLE_COLUMN;
	layout->ns_per_count /= (int64_t)(units_per_second / layout->sample_rate);
}

static bool settle_clock(struct channels *channels, struct head *head, struct csv_layout *layout)
{
	const struct options *options = channels->capture->options;

	layout->sample_rate = options->sample_rate ?: head->sample_rate;
	if (layout->sample_rate) {
		layout->ns_per_count = NS_PER_S / layout->sample_rate;
		channels_set_step(channels, layout->ns_per_count);
	}

	if (layout->clock == CSV_TIME_COLUMN && head->from_sigrok_0_5 && layout->sample_rate)
		count_sigrok_samples(layout);
	if (layout->time_unit == UNIT_UNKNOWN)
		layout->time_unit = head->time_unit;
	if (layout->time_unit == UNIT_UNKNOWN)
		layout->time_unit = options->time_unit;
	if (layout->clock != CSV_TIME_COLUMN && !layout->sample_rate)
		return line_error(channels->input,
				  "no column is headed like 'Time [s]': %s",
				  "add one, or give --sample-rate if each row is a sample");
	return true;
}

char *csv_read_head(struct channels *channels, struct csv_layout *layout)
{
	struct input *input = channels->input;
	struct head head = { .time_unit = UNIT_UNKNOWN };
	char *row = read_to_first_row(input, &head);
	uint64_t row_line = input->line_number;

	if (!row)
		return NULL;
	if (!*head.header && !*head.listed) {
		line_error(input, "no header names the columns of this row");
		return NULL;
	}

	*layout = (struct csv_layout){ .separator = head.separator ?: find_separator(row) };
	input->line_number = head.header_line ?: row_line;
	if (!read_header(channels, &head, layout) || !channels_bind(channels) ||
	    !settle_clock(channels, &head, layout))
		return NULL;
	input->line_number = row_line;
	return row;
}
