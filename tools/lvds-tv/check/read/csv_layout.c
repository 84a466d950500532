// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>

#include "csv.h"

#define QUARTUS_TITLE "time unit:"

/* Rigol gives the time base as two columns: "Start" over its value, or "t0 = -25s". */
static bool take_time_base(struct csv_head *head, size_t column, struct csv_layout *layout)
{
	const char *title = csv_cell(&head->titles, column), *equals = strchr(title, '=');
	const char *value = equals ? equals + 1 : csv_cell(&head->units, column);
	struct decimal number;
	char key[16];

	if (!parse_time(value + strspn(value, " "), UNIT_SECONDS, &number))
		return false;
	snprintf(key, sizeof(key), "%.*s", (int)strcspn(title, " ="), title);
	if (is_one_of(key, "Start|t0"))
		layout->origin_ns = decimal_value(number);
	else if (is_one_of(key, "Increment|tInc"))
		layout->ns_per_count = decimal_value(number);
	else
		return false;
	return true;
}

/* A column that never falls and is not logic, so it may be a time whatever its title. */
static const struct csv_survey *counts_up(const struct csv_head *head, size_t column)
{
	const struct csv_survey *survey = &head->survey[column % SURVEYED_COLUMNS];

	/* Further to the right, what counts up slowly is more likely a bus. */
	return column < SURVEYED_COLUMNS && survey->exceeds_logic && !survey->has_words &&
	       survey->most_step > 0 && survey->least_step >= 0 &&
	       (!column || survey->least_step > 0) ? survey : NULL;
}

/* What a value of 1 stands for, or 0 if the file does not say that the column is in volts. */
static double column_volts(const struct csv_head *head, size_t column)
{
	const char *title = csv_cell(&head->titles, column);
	double volts;

	split_volt_unit(title, &volts);
	return parse_volt_unit(csv_cell(&head->units, column)) ?: volts ?: head->settings.volts ?:
	       !!after_prefix(title, "v(");
}

static void set_clock(struct csv_layout *layout, enum csv_clock clock, size_t column, int unit)
{
	layout->clock = clock;
	layout->clock_column = column;
	layout->time_unit = unit;
}

/* The leftmost time column, or else the leftmost that counts samples. */
static bool find_titled_clock(struct input *input, const struct csv_head *head,
			      struct csv_layout *layout)
{
	for (size_t column = 0; column < head->titles.count || column < head->units.count;
	     column++) {
		const char *title = csv_cell(&head->titles, column);
		const char *under = csv_cell(&head->units, column);
		int unit;
		enum csv_clock clock = csv_classify(title, &unit);

		if (csv_time_unit(under) != UNIT_UNKNOWN) {
			if (unit != UNIT_UNKNOWN && unit != csv_time_unit(under))
				return line_error(input, "'%.40s' contradicts '%.40s' under it; %s",
						  title, under, "correct the unit that is wrong");
			clock = CSV_TIME_COLUMN;
			unit = csv_time_unit(under);
		} else if (is_one_of(under, "Sequence") ||
			   (is_one_of(title, "X") && layout->ns_per_count)) {
			clock = CSV_SAMPLE_COLUMN;
		} else if (column && column < SURVEYED_COLUMNS && head->surveyed_rows > 2 &&
			   !head->survey[column].exceeds_logic) {
			continue;	/* a logic channel with a name such as "time_out" */
		}
		if (clock > layout->clock)
			set_clock(layout, clock, column, unit);
	}
	return true;
}

/* The unit in which every step of the column is one sample; UNIT_UNKNOWN if there is none. */
static int unit_at_rate(const struct csv_survey *survey, double step_ns)
{
	double unit_ns = 1;

	for (int unit = UNIT_NANOSECONDS; unit <= UNIT_SECONDS; unit += 3, unit_ns *= 1000)
		if (survey->least_step * unit_ns > step_ns / 2 &&
		    survey->most_step * unit_ns < step_ns * 3 / 2)
			return unit;
	return UNIT_UNKNOWN;
}

static bool is_index(const struct csv_survey *survey)
{
	return survey && survey->least_step == 1 && survey->most_step == 1;
}

/* A first column with no telling title is the clock only if something else says so. */
static void find_untitled_clock(const struct options *options, const struct csv_head *head,
				double sample_rate, struct csv_layout *layout)
{
	const struct csv_settings *settings = &head->settings;
	size_t first = head->first_column;
	const char *title = csv_cell(&head->titles, first);
	const struct csv_survey *survey = counts_up(head, first);
	int unit = survey && sample_rate ? unit_at_rate(survey, NS_PER_S / sample_rate) :
					   UNIT_UNKNOWN;
	int64_t time;
	double volts;

	split_volt_unit(title, &volts);
	if (volts || layout->ns_per_count || settings->name_count == head->row.filled ||
	    bind_is_wanted(options, title, first + 1))
		return;

	if (is_index(survey) && settings->step_ns)
		set_clock(layout, CSV_SAMPLE_COLUMN, first, UNIT_UNKNOWN);
	else if (options->time_unit != UNIT_UNKNOWN || settings->in_seconds || head->is_beside ||
		 parse_iso_time(csv_cell(&head->row, first), &time))
		set_clock(layout, CSV_TIME_COLUMN, first, UNIT_UNKNOWN);
	else if (is_index(survey) && sample_rate)
		set_clock(layout, CSV_SAMPLE_COLUMN, first, UNIT_UNKNOWN);
	else if (unit != UNIT_UNKNOWN)
		set_clock(layout, CSV_TIME_COLUMN, first, unit);
}

static bool is_clock_copy(const struct csv_head *head, const struct csv_layout *layout,
			  size_t column)
{
	const char *title = csv_cell(&head->titles, column);

	if (layout->clock == CSV_ROW_IS_SAMPLE || column < layout->clock_column)
		return false;
	if (head->is_beside)
		return column % BESIDE_COLUMNS == BESIDE_TIME;
	if (csv_time_unit(csv_cell(&head->units, column)) != UNIT_UNKNOWN)
		return true;
	if (*title)
		return names_match(title, csv_cell(&head->titles, layout->clock_column)) ||
		       names_match(title, "Sample in Window");
	return column < SURVEYED_COLUMNS && head->surveyed_rows > 2 &&
	       !head->survey[column].differs;
}

/* Returns how many columns are channels. */
static size_t assign_roles(struct csv_head *head, struct csv_layout *layout)
{
	size_t end = head->titles.count ?: head->row.count, channel_count = 0;

	for (size_t column = 0; column < end; column++) {
		bool has_values = *csv_cell(&head->row, column) ||
				  (column < SURVEYED_COLUMNS && head->survey[column].has_values);

		if (layout->clock != CSV_ROW_IS_SAMPLE && column == layout->clock_column)
			layout->role[column] = CSV_CLOCK;
		else if (take_time_base(head, column, layout) ||
			 (!has_values && !*csv_cell(&head->titles, column)) ||
			 (head->is_beside && column % BESIDE_COLUMNS < BESIDE_TIME))
			continue;
		else if (is_clock_copy(head, layout, column))
			layout->role[column] = CSV_CLOCK_COPY;
		else
			layout->role[column] = CSV_CHANNEL;
		channel_count += layout->role[column] == CSV_CHANNEL;
		layout->columns = column + 1;
	}
	return channel_count;
}

/* @listed is the settings' name for it, or empty. A title such as "Voltage (V)" names nothing. */
static bool add_channel(struct channels *channels, const struct csv_head *head, size_t column,
			const char *listed)
{
	const char *title = csv_cell(&head->titles, column);
	const struct csv_survey *survey = counts_up(head, column);
	struct channel *channel;
	const char *name;
	double volts;
	int unit;

	name = pool_printf("%.*s", (int)split_volt_unit(title, &volts), title);
	if (*listed &&
	    (!*name || is_one_of(name, "logic|value|ampl") || strcasestr(name, "voltage")))
		channel = channels_add(channels, "", listed, title);
	else if (*title)
		channel = channels_add(channels, "", title, listed);
	else if (head->titles.count)
		channel = channels_add(channels, "", pool_printf("column %zu", column + 1), "");
	else
		channel = channels_add(channels, "", pool_printf("%zu", channels->count + 1), "");
	if (!channel)
		return false;

	channel->column = column + 1;
	channel->in_volts = column_volts(head, column);
	channel->scale = column_volts(head, column) ?: 1;
	channel->is_housekeeping =
		(!strcmp(title, "TRIGGER") && after_prefix(csv_cell(&head->titles, 0), "Sample")) ||
		(survey && !channel->in_volts &&
		 (csv_classify(title, &unit) != CSV_ROW_IS_SAMPLE || survey->least_step >= 1));
	return true;
}

/* The settings' names are used only if there is one for each channel. */
static bool add_channels(struct channels *channels, struct csv_head *head,
			 struct csv_layout *layout)
{
	struct csv_settings *settings = &head->settings;
	char *names = assign_roles(head, layout) == settings->name_count ? settings->names : NULL;

	for (size_t column = 0; column < layout->columns; column++)
		if (layout->role[column] == CSV_CHANNEL &&
		    !add_channel(channels, head, column, csv_next_cell(&names, ',')))
			return false;
	return true;
}

/*
 * libsigrok 0.5 adds a whole number of time units for each sample, so at 24 MHz
 * its column runs 1.6 % slow. Dividing that number out leaves the sample count.
 */
static double sigrok_units_per_sample(double sample_rate)
{
	double units_per_second = 1;

	while (units_per_second < sample_rate)
		units_per_second *= 1000;
	return (int64_t)(units_per_second / sample_rate);
}

/* Counting rows would be wrong if a column without a signal is the real time. */
static bool check_rows_are_samples(struct channels *channels, const struct csv_head *head,
				   double step_ns)
{
	for (size_t i = channels->first; i < channels->count; i++) {
		const struct channel *channel = &channels->list[i];
		const struct csv_survey *survey = counts_up(head, channel->column - 1);

		if (survey && channel->signal == SIGNAL_NONE && !channel->in_volts &&
		    !is_index(survey) && unit_at_rate(survey, step_ns) == UNIT_UNKNOWN)
			return line_error(channels->input, "column %zu looks like a time, and %s%s",
					  channel->column,
					  "says that a row is not one sample: title it like 'Time [s]'",
					  channel->column > 1 ? "" : ", or give --time-unit");
	}
	return true;
}

static bool find_step(struct channels *channels, const struct csv_head *head, double sample_rate,
		      struct csv_layout *layout)
{
	const struct csv_survey *survey = counts_up(head, layout->clock_column);
	bool from_quartus = after_prefix(csv_cell(&head->titles, layout->clock_column),
					 QUARTUS_TITLE);
	double stated = layout->ns_per_count;
	bool has_time_base = stated;
	struct input *input = channels->input;

	if (!stated && layout->clock != CSV_TIME_COLUMN)
		stated = head->settings.step_ns;
	if (sample_rate && stated && fabs(stated * sample_rate / NS_PER_S - 1) > 0.01)
		return line_error(input, "this time base contradicts --sample-rate");
	channels->rows.stated_step = sample_rate ? NS_PER_S / sample_rate : stated;
	layout->ns_per_count = channels->rows.stated_step;

	if (layout->clock == CSV_TIME_COLUMN && sample_rate && head->settings.from_sigrok_0_5) {
		layout->clock = CSV_SAMPLE_COLUMN;
		layout->ns_per_count /= sigrok_units_per_sample(sample_rate);
	} else if (from_quartus && (sample_rate || layout->time_unit == UNIT_SECONDS)) {
		/* It multiplies the sample number by whatever period was typed in on export. */
		layout->clock = CSV_SAMPLE_COLUMN;
		layout->ns_per_count /= survey && survey->least_step ? survey->least_step : 1;
	} else if (from_quartus) {
		capture_warn(channels->capture, "%s; if not, give --sample-rate",
			     "Quartus's times are right only if its clock period was set on export");
	}

	if (layout->clock == CSV_TIME_COLUMN)
		return true;
	if (layout->ns_per_count > 0)
		return layout->clock == CSV_SAMPLE_COLUMN || has_time_base ||
		       check_rows_are_samples(channels, head, layout->ns_per_count);
	if (layout->clock == CSV_SAMPLE_COLUMN)
		return line_error(input, "the rows count samples, of no known length: %s",
				  "give --sample-rate");
	return line_error(input, "no column is headed like 'Time [s]': %s %s",
			  "give --time-unit if the first is the time,",
			  "or --sample-rate if each row is a sample");
}

/* libsigrok 0.5 moves the analog values to other rows and columns if there is logic too. */
static void doubt_mixed_sigrok(struct channels *channels, const struct csv_head *head)
{
	bool has_logic = false, uses_analog = false;

	for (size_t i = channels->first; i < channels->count; i++) {
		const struct channel *channel = &channels->list[i];
		bool is_analog = channel->in_volts || channel->column > SURVEYED_COLUMNS ||
				 head->survey[channel->column - 1].exceeds_logic;

		has_logic |= !is_analog;
		uses_analog |= is_analog && channel->signal != SIGNAL_NONE;
	}
	if (head->settings.from_sigrok_0_5 && has_logic && uses_analog)
		channels->capture->doubt =
			"libsigrok 0.5 misplaces analog samples in a CSV file that has logic too; "
			"export the two kinds of channel to two files, and give both";
}

bool csv_find_layout(struct channels *channels, struct csv_head *head, struct csv_layout *layout)
{
	const struct options *options = channels->capture->options;
	double sample_rate = options->sample_rate ?: head->settings.sample_rate;
	struct input *input = channels->input;
	uint64_t line_number = input->line_number;

	if (head->settings.holds_adc_codes)
		return file_error(input, "GW Instek's Fast CSV holds no times or volts; %s",
				  "save the waveform as Detail CSV");

	layout->origin_ns = head->settings.origin_ns;
	input->line_number = head->title_line_number ?: line_number + 1;
	for (size_t column = 0; column < head->titles.count; column++)
		take_time_base(head, column, layout);
	layout->time_unit = UNIT_UNKNOWN;
	if (!find_titled_clock(input, head, layout))
		return false;
	if (layout->clock == CSV_ROW_IS_SAMPLE)
		find_untitled_clock(options, head, sample_rate, layout);
	if (layout->clock == CSV_ROW_IS_SAMPLE && !sample_rate && !head->titles.count &&
	    !head->settings.name_count && !layout->ns_per_count)
		return line_error(input, "no header names the columns: %s %s",
				  "give --time-unit if the first is the time, or --sample-rate,",
				  "and --map SIGNAL=column-N");
	if (layout->time_unit == UNIT_UNKNOWN)
		layout->time_unit = options->time_unit;
	/* SPICE titles a voltage "v(node)", and counts in seconds. */
	if (layout->time_unit == UNIT_UNKNOWN &&
	    (head->settings.in_seconds ||
	     after_prefix(csv_cell(&head->titles, layout->clock_column + 1), "v(")))
		layout->time_unit = UNIT_SECONDS;

	if (!add_channels(channels, head, layout) || !bind_channels(channels) ||
	    !find_step(channels, head, sample_rate, layout))
		return false;
	doubt_mixed_sigrok(channels, head);
	/* With nothing but rows to count, titles further down mean that files were joined. */
	if (layout->clock == CSV_ROW_IS_SAMPLE)
		*head->title_line = '\0';
	input->line_number = line_number;
	return true;
}
