// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "channels.h"

/* A smaller swing may be noise. */
#define LEAST_VOLTS 1.0f
#define LEAST_NOISY_VOLTS 1.5f
#define OFF_SCREEN_VOLTS 30.0f
/* More changes than this are not spikes, however brief. */
#define BUSY_CHANGES 64
#define NOISY_CHANGES 8
/* An LVDS clock, or logic through a x10 probe, shows only in the means. */
#define WINDOW_NS (20 * NS_PER_MS)
#define WINDOW_CHANGES 32
#define LEAST_MEAN_VOLTS 0.12f
#define MEAN_FACTOR 3

/* A noisy voltage counts once two samples in a row reach it, and any other once it lasts. */
static void end_value(struct activity *activity, bool lasted)
{
	bool is_noisy = activity->is_analog && activity->changes > NOISY_CHANGES;
	float a = activity->value, b = is_noisy ? activity->before : a;
	float upper = most(a, b), lower = least(a, b);

	if (!is_noisy && !lasted)
		return;
	if (!activity->held || upper < activity->least)
		activity->least = upper;
	if (!activity->held || lower > activity->most)
		activity->most = lower;
	activity->held = true;
}

static void add_to_window(struct activity *activity, int64_t time)
{
	float mean;

	if (!activity->window_changes++)
		activity->window_start = activity->since;
	activity->area += (double)(time - activity->since) * fabsf(activity->value);
	if (activity->window_changes < WINDOW_CHANGES || time - activity->window_start < WINDOW_NS)
		return;
	mean = activity->area / (time - activity->window_start);
	if (!activity->windows++ || mean < activity->least_mean)
		activity->least_mean = mean;
	activity->most_mean = most(mean, activity->most_mean);
	activity->window_changes = 0;
	activity->area = 0;
}

void activity_add(struct activity *activity, int64_t time, float value, int64_t spike)
{
	if (isinf(value))
		value = value > 0 ? OFF_SCREEN_VOLTS : 0;
	if (activity->started && value == activity->value)
		return;

	activity->is_analog |= value != 0 && value != 1;
	if (activity->started) {
		end_value(activity, activity->since == NEVER || time - activity->since > spike);
		if (activity->since != NEVER)
			add_to_window(activity, time);
		activity->changes++;
	}
	activity->before = activity->started ? activity->value : value;
	activity->value = value;
	activity->since = time;
	activity->started = true;
}

bool activity_seen(struct activity *activity)
{
	/* A list of changes may end with the very one that matters. */
	end_value(activity, true);
	if (!activity->is_analog)
		return activity->most > activity->least || activity->changes > BUSY_CHANGES;
	return activity->most - activity->least >=
	       (activity->changes > BUSY_CHANGES ? LEAST_NOISY_VOLTS : LEAST_VOLTS) ||
	       (activity->most_mean - activity->least_mean >= LEAST_MEAN_VOLTS &&
		activity->most_mean >= MEAN_FACTOR * activity->least_mean);
}
