// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>

#include "channels.h"
#include "check/condition/condition.h"

/* It takes this many rows to show that they are evenly spaced. */
#define EVEN_ROWS 16
/* Times that were printed with few digits step this unevenly. A longer step is a hole. */
#define UNEVEN_STEPS 2.5
/* So many times on so fine a grid come from a sampler, and are not just round numbers. */
#define GRID_ROWS 64
#define COARSEST_GRID_NS (250 * NS_PER_US)
/* A simulation is past its reset by then. */
#define UNDRIVEN_NS (100 * NS_PER_US)
/* So that a time plus a few steps cannot overflow. */
#define LONGEST_STEP_NS (TIME_MAX / 1000)
#define LOWEST_WHOLE_VOLTS 3

struct channel *channels_add(struct channels *channels, const char *scope, const char *name,
			     const char *alias)
{
	size_t count = channels->count;
	const char *path = pool_printf("%s%s", scope, name);

	if (count == CHANNELS_MAX) {
		line_error(channels->input, "more than the limit of %d channels", CHANNELS_MAX);
		return NULL;
	}
	channels->list[count] = (struct channel){
		.path = path,
		.name = path + strlen(scope),
		.alias = pool_printf("%s", alias),
		.file = channels->input->name,
		.wire = &channels->list[count],
		.signal = SIGNAL_NONE,
		.is_level = true,
	};
	return &channels->list[channels->count++];
}

static void put(struct channels *channels, struct channel *channel, int64_t time, float value)
{
	struct pending *pending = &channel->pending;

	/* A VCD may give values before its first time. */
	if (pending->exists)
		pending->time = larger(pending->time, channels->rows.first);
	/* In a VCD the later value wins. In CSV two at one time may be a minimum and a maximum. */
	if (pending->exists && (pending->time != time || !channels->rows.lists_changes))
		trace_add(&channels->capture->traces[channel->signal], pending->time,
			  pending->value);
	pending->exists = true;
	pending->time = time;
	pending->value = value;
}

static bool is_even(const struct rows *rows)
{
	return rows->count >= EVEN_ROWS &&
	       rows->longest_step * (rows->count - 1.0) <=
	       UNEVEN_STEPS * (rows->last - rows->first - rows->in_holes);
}

/* A list of changes has no ramps, and few rows in which nothing changes. */
static bool looks_sampled(const struct rows *rows)
{
	bool repeats = rows->count > rows->changes + 2 &&
		       (2 * rows->count > 3 * rows->changes || is_even(rows));
	bool at_stated_rate = is_even(rows) && rows->longest_step < 1.5 * rows->stated_step;

	return !rows->lists_changes && (rows->has_ramps || repeats || at_stated_rate);
}

bool channels_row(struct channels *channels, int64_t time)
{
	struct rows *rows = &channels->rows;
	int64_t step = rows->count ? time - rows->last : 0;

	if (step < 0)
		return backwards_error(channels->input, -step);
	rows->follows_hole = step > UNEVEN_STEPS * rows->longest_step && is_even(rows) &&
			     looks_sampled(rows);
	if (rows->follows_hole) {
		for (size_t i = channels->first; i < channels->count; i++)
			if (channels->list[i].pending.exists)
				put(channels, &channels->list[i], rows->last + rows->longest_step,
				    NAN);
		rows->in_holes += step - rows->longest_step;
	} else {
		rows->longest_step = larger(rows->longest_step, step);
	}

	rows->first = rows->count ? rows->first : time;
	rows->last = time;
	rows->repeats_a_time |= rows->count && !step && !rows->lists_changes;
	rows->count += step || !rows->count;
	if (step && (step < rows->shortest_step || !rows->shortest_step))
		rows->shortest_step = step;
	/* The greatest common divisor. */
	while (step && step != rows->grid && rows->grid != 1) {
		int64_t rest = rows->grid % step;

		rows->grid = step;
		step = rest;
	}
	return true;
}

static void survey_value(struct channels *channels, struct channel *channel, float value)
{
	struct pending *pending = &channel->pending;

	if (!pending->exists)
		pending->levels[0] = value;
	if (!pending->exists || pending->levels[1] == pending->levels[0])
		pending->levels[1] = value;
	channels->rows.has_ramps |= value != pending->levels[0] && value != pending->levels[1];

	pending->has_one |= value == 1;
	if (value == 0 || value == 1 || pending->has_fraction)
		return;
	channels->capture->traces[channel->signal].is_analog = true;
	pending->has_fraction = channel->in_volts || fabsf(value) > 1e9f || value != (int)value;
	pending->largest = most(value, pending->largest);
	if (!pending->odd_line) {
		pending->odd_line = channels->input->line_number;
		pending->odd_value = value;
	}
}

void channels_set(struct channels *channels, struct channel *channel, float value)
{
	const struct options *options = channels->capture->options;
	const struct rows *rows = &channels->rows;
	int64_t time = rows->count ? rows->last : NEVER;
	struct pending *pending = &channel->pending;

	if (channel->signal == SIGNAL_NONE) {
		if (!isnan(value))
			activity_add(&channel->activity, time, value, options->filter);
		return;
	}
	if (isnan(value) ? !pending->exists || isnan(pending->value) :
			   pending->exists && pending->value == value)
		return;
	if (!isnan(value))
		survey_value(channels, channel, value);

	if (!pending->exists && channel->starts_undriven && rows->count) {
		if (time - rows->first > UNDRIVEN_NS) {
			put(channels, channel, rows->first,
			    !!(options->inverted & SIGNAL_BIT(channel->signal)));
			capture_warn(channels->capture, "%s is taken as off until %s",
				     signal_names[channel->signal], "it is first driven");
		} else {
			time = rows->first;
		}
	}
	if (!rows->count)
		pending->exists = false;
	put(channels, channel, time, value);
}

void channels_set_word(struct channels *channels, struct channel *channel, const char *digits)
{
	uint32_t word = 0;

	/* Unknown bits count as 0, so that a reset is not a change. */
	for (; *digits; digits++)
		word = word * 17 + (strchr("0xXzZuU", *digits) ? 0 : (unsigned char)*digits);
	if (channel->signal == SIGNAL_NONE && (word != channel->word || !channel->activity.started))
		channels_set(channels, channel, !channel->activity.value);
	channel->is_level = false;
	channel->word = word;
}

/* Whole numbers with no unit are volts only if they cannot be a damaged 0 or 1. */
static bool check_levels(struct channels *channels, const struct channel *channel)
{
	const struct threshold *threshold = channels->capture->options->threshold;
	const struct pending *pending = &channel->pending;

	if (!pending->exists && !channels->rows.lists_changes)
		return file_error(channels->input, "channel '%s' has no values", channel->name);
	if (!pending->odd_line || pending->has_fraction || threshold[channel->signal].given ||
	    threshold[SIGNAL_NONE].given ||
	    (!pending->has_one && pending->largest >= LOWEST_WHOLE_VOLTS))
		return true;
	channels->input->line_number = pending->odd_line;
	return line_error(channels->input, "channel '%s' is '%g', which is neither 0 nor 1: %s",
			  channel->name, pending->odd_value, "if it is in volts, give --threshold");
}

/* The longest time between two samples, holes apart; 0 if the times of changes are exact. */
static int64_t find_step(const struct channels *channels)
{
	const struct rows *rows = &channels->rows;
	double rate = channels->capture->options->sample_rate;
	double step = rate ? NS_PER_S / rate : rows->stated_step;

	if (channels->capture->is_exact)
		return 0;
	if (looks_sampled(rows) || (is_even(rows) && (rows->has_ramps || !rows->lists_changes)))
		return rows->longest_step;
	/* The times themselves may show that the stated rate is too low. */
	if (rows->shortest_step < step / 2)
		step = rows->shortest_step;
	if (rows->count >= GRID_ROWS && rows->grid <= COARSEST_GRID_NS && rows->grid > step)
		step = rows->grid;
	return step + 0.5;
}

bool channels_end_file(struct channels *channels)
{
	struct capture *capture = channels->capture;
	const struct rows *rows = &channels->rows;
	int64_t step = smaller(find_step(channels), LONGEST_STEP_NS);

	for (size_t i = channels->first; i < channels->count; i++) {
		enum signal signal = channels->list[i].signal;
		struct pending *pending = &channels->list[i].pending;

		if (signal == SIGNAL_NONE)
			continue;
		if (!check_levels(channels, &channels->list[i]))
			return false;
		if (pending->exists)
			trace_add(&capture->traces[signal], larger(pending->time, rows->first),
				  pending->value);
		pending->known_until = rows->last + larger(step, 1);
		capture->traces[signal].step = step;
		capture->traces[signal].lists_changes = !step || !looks_sampled(rows);
		capture->traces[signal].peak_detect = rows->repeats_a_time;
	}
	if (capture->start == NEVER || rows->first < capture->start)
		capture->start = rows->first;
	capture->end = larger(capture->end, rows->last);
	channels->first = channels->count;
	channels->rows = (struct rows){ };
	return true;
}

bool channels_end(struct channels *channels)
{
	struct capture *capture = channels->capture;
	int error;

	/* One file may end before another. */
	for (struct channel *each = channels->list; each < channels->list + channels->count; each++)
		if (each->pending.exists && each->pending.known_until <= capture->end)
			trace_add(&capture->traces[each->signal], each->pending.known_until, NAN);
	error = condition_capture(capture);
	return !error || file_error(channels->input, "cannot keep its samples in %s: %s",
				    "a temporary file (see TMPDIR)", strerror(error));
}
