// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <stdlib.h>

#include "condition.h"

#define BLOCK_SAMPLES 48
#define BLOCK_CROSSINGS 32
/* Mean deviations, in volts: of the smallest LVDS clock, and of one with logic levels. */
#define LEAST_LVDS_DEVIATION 0.06f
#define LEAST_LOGIC_DEVIATION 0.5f
#define LARGEST_LVDS_VOLTS 2.0f
/* Less is chatter. */
#define LEAST_RUN_NS (20 * NS_PER_MS)
#define LEAST_RUN_CROSSINGS 16
#define HUM_CROSSINGS 8
#define LARGEST_OVER_STRONG 5
/* Random samples agree this many times in a row once in 16 million. */
#define STOP_SAMPLES 24
/* Logic levels that pause this long may be a pin that switches, and after the second they are. */
#define SLOW_PAUSE_NS (2 * NS_PER_MS)
#define PIN_PAUSE_NS (100 * NS_PER_MS)

/* The mean of the next samples, and their mean deviation from it. False at the end. */
static bool read_block(struct trace_reader *reader, float *mean, float *deviation)
{
	float values[BLOCK_SAMPLES], sum = 0;
	int64_t step = reader->trace->step, left;

	for (int count = 0; count < BLOCK_SAMPLES;) {
		if (!trace_read(reader))
			return false;
		/* Only changes are stored, so a value may stand for many samples. */
		left = larger(reader->next.time - reader->now.time - step / 2, 1);
		for (; left > 0 && count < BLOCK_SAMPLES && isfinite(reader->now.value);
		     left -= step) {
			values[count] = reader->now.value;
			sum += values[count++];
		}
	}
	*mean = sum / BLOCK_SAMPLES;
	*deviation = 0;
	for (int i = 0; i < BLOCK_SAMPLES; i++)
		*deviation += fabsf(values[i] - *mean) / BLOCK_SAMPLES;
	return true;
}

/* The line may be biased long before it is clocked, so only its movement counts. */
static bool find_amplitude(struct clock_finder *clock)
{
	float mean, deviation, busy = 0, peak = 0, idle = INFINITY, last_mean = 0, last[2] = { };

	while (clock->reader.trace->step && read_block(&clock->reader, &mean, &deviation)) {
		/* A step or a spike disturbs one block, and a clock three in a row. */
		float lasting = least(deviation, least(last[0], last[1]));

		clock->middle = lasting > busy ? last_mean : clock->middle;
		busy = most(busy, lasting);
		if (fabsf(mean - clock->middle) < deviation / 4)	/* so it holds no step */
			peak = most(peak, least(deviation, last[0]));
		idle = least(idle, deviation);
		last[1] = last[0];
		last[0] = deviation;
		last_mean = mean;
	}
	clock->band = most(busy / 4, busy > LEAST_LOGIC_DEVIATION ? 0 : 5 * idle);
	clock->strong = most(0.9f * most(busy, peak), 1.6f * clock->band);
	return clock->band <= 0.7f * busy &&
	       busy > (clock->reader.trace->top < LARGEST_LVDS_VOLTS ? LEAST_LVDS_DEVIATION :
								       LEAST_LOGIC_DEVIATION);
}

/* Returns how long that took, holes apart. */
static int64_t next_crossing(struct clock_finder *clock)
{
	const struct sample *now = &clock->reader.now, *next = &clock->reader.next;
	int64_t since = now->time, moves = 0;

	while ((clock->has_crossing = trace_read(&clock->reader))) {
		float offset = now->value - clock->middle;

		/* What lies much further out is a spike, or a line that is no longer biased. */
		if (!clock->strong || (fabsf(offset) >= clock->strong &&
				       fabsf(offset) < LARGEST_OVER_STRONG * clock->strong))
			clock->last_strong = now->time;
		if ((clock->high ? -offset : offset) > clock->band) {
			clock->high = !clock->high;
			break;
		}
		/* A line that keeps moving has not stopped: its middle was misjudged. */
		moves = fabsf(next->value - now->value) > 2 * clock->band ? moves + 1 : 0;
		clock->ambiguous |= clock->strong && moves > STOP_SAMPLES;
		if (isnan(offset))
			since += next->time - now->time;
	}
	return now->time - since;
}

static void rewind_crossings(struct clock_finder *clock)
{
	trace_rewind(&clock->reader, clock->reader.trace, clock->reader.end);
	clock->high = clock->reader.next.value > clock->middle;
	clock->last_strong = clock->start;
	next_crossing(clock);
}

/* The usual longest pause among a block of crossings; 0 if the channel does not keep toggling. */
static int64_t usual_pause(struct clock_finder *clock)
{
	int64_t toggling = 0, longest_sum = 0, blocks = 0;

	for (rewind_crossings(clock); clock->has_crossing;) {
		int64_t length = 0, paired = 0, longest = 0, before = 0;

		for (int i = 0; i < BLOCK_CROSSINGS && clock->has_crossing; i++) {
			int64_t pause = larger(next_crossing(clock), clock->reader.trace->step);

			length += pause;
			paired += smaller(pause, before);
			before = pause;
			longest = larger(longest, pause);
		}
		/* Neither a block that holds a stop nor a train of spikes. */
		if (clock->has_crossing && longest <= smaller(length / 3, PIN_PAUSE_NS) &&
		    paired >= length / 4) {
			toggling += length;
			longest_sum += longest;
			blocks++;
		}
	}
	return toggling > smaller(LEAST_RUN_NS, (clock->reader.end - clock->start) / 4) ?
	       longest_sum / blocks : 0;
}

/* Whether HUM_CROSSINGS in this time may be mains hum, which a floating probe picks up. */
static bool is_hum(const struct clock_finder *clock, int64_t length)
{
	int64_t error = clock->reader.trace->step + NS_PER_MS;

	return llabs(length - HUM_CROSSINGS * NS_PER_S / (2 * 50)) <= error ||
	       llabs(length - HUM_CROSSINGS * NS_PER_S / (2 * 60)) <= error;
}

/* Skips spikes, and the single crossing of a bias that is switched on. */
static bool read_run(struct clock_finder *clock)
{
	while (clock->has_crossing) {
		int64_t fade = clock->stop / 3, strong_since = NEVER, strong_until;
		struct range *run = &clock->run;
		int64_t mark = clock->reader.now.time, overdue = 0;
		uint64_t count = 0, hums = 0;

		*run = exactly(mark);
		do {
			/* A stray crossing splits a stop into pauses that are each too short. */
			overdue = larger(overdue - clock->pause, 0);
			overdue += clock->reader.now.time - run->max;
			clock->ambiguous |= overdue > clock->stop;
			run->max = clock->reader.now.time;
			strong_until = clock->last_strong;
			if (strong_since == NEVER && strong_until >= run->min)
				strong_since = strong_until;
			if (!(count++ % HUM_CROSSINGS)) {
				hums = is_hum(clock, run->max - mark) ? hums + 1 : 0;
				clock->ambiguous |= hums > 1;
				mark = run->max;
			}
			next_crossing(clock);
		} while (clock->has_crossing && clock->reader.now.time - run->max <= clock->stop);
		if (run->max - run->min <= clock->spike)
			continue;

		/* A clock starts and stops at full amplitude. An alias fades in and out. */
		clock->ambiguous |= count < LEAST_RUN_CROSSINGS || strong_since == NEVER ||
				    larger(strong_since - run->min, run->max - strong_until) > fade;
		return true;
	}
	return false;
}

/* At an end of the capture, a pause that is too short for a stop may be part of one. */
static bool may_be_stop(const struct clock_finder *clock, int64_t pause)
{
	return pause > clock->stop / 2 && pause <= clock->stop;
}

bool clock_start(struct clock_finder *clock, struct capture *capture, const struct levels *levels)
{
	struct trace *trace = &capture->traces[SIGNAL_LVDS];
	int64_t last = NEVER;

	*clock = (struct clock_finder){
		.middle = (levels->low + levels->high) / 2,
		.band = (levels->high - levels->low) / 2,
		.start = capture->start,
		.spike = capture->options->filter,
	};
	trace_rewind(&clock->reader, trace, capture->end);
	if (capture->is_exact || !clock->spike ||
	    (trace->is_analog && !levels->given && !find_amplitude(clock)))
		return false;
	clock->pause = usual_pause(clock);
	if (!clock->pause)
		return false;

	clock->stop = larger(larger(3 * clock->pause, STOP_SAMPLES * trace->step), clock->spike);
	clock->ambiguous = (!trace->is_analog || trace->top > LARGEST_LVDS_VOLTS) &&
			   clock->pause > larger(SLOW_PAUSE_NS, STOP_SAMPLES / 2 * trace->step);
	/* A pause that is only just a stop may still be chance. */
	for (rewind_crossings(clock); read_run(clock); last = clock->run.max)
		clock->ambiguous |= clock->run.min - clock->stop * 3 / 2 < last ||
				    may_be_stop(clock, clock->run.min - clock->start) ||
				    may_be_stop(clock, clock->reader.end - clock->run.max);
	rewind_crossings(clock);
	return true;
}

bool clock_next(struct clock_finder *clock, struct edge *edge)
{
	int64_t time = clock->run.max;

	if (!clock->started) {
		/* A clock that moves at once was running before the capture began. */
		clock->started = true;
		clock->running = clock->reader.now.time - clock->start <= clock->stop &&
				 read_run(clock);
		if (clock->running && clock->run.min - clock->start > clock->stop) {
			clock->running = false;
			rewind_crossings(clock);
		}
		*edge = (struct edge){ .at = exactly(clock->start), .level = clock->running };
		return true;
	}
	if (clock->running ? clock->reader.end - time <= clock->stop : !read_run(clock))
		return false;
	clock->running = !clock->running;
	time = clock->running ? clock->run.min : time;
	*edge = (struct edge){ { time - clock->stop, time + clock->stop }, clock->running, 0 };
	return true;
}
