// SPDX-License-Identifier: GPL-2.0
#include <math.h>

#include "condition.h"

/* Noise takes a good level too near a threshold for a few samples, but not for this long. */
#define MARGINAL_SAMPLES 16
#define MARGINAL_NS NS_PER_MS
/* A slow ramp does so again and again, so the next level must last this long. */
#define SETTLE_NS (50 * NS_PER_MS)
/* An edge may chatter for this many times the time that a level must hold. */
#define CHATTER_HOLDS 10

#define CAUSE_BIT(cause) (1U << (cause))
#define SAW_OTHER_LEVEL CAUSE_BIT(CAUSE_NONE)

void edges_start(struct edge_finder *finder, struct capture *capture, enum signal signal,
		 const struct levels *levels)
{
	int64_t filter = capture->is_exact ? 0 : capture->options->filter;

	*finder = (struct edge_finder){
		.levels = *levels,
		.inverted = capture->options->inverted & SIGNAL_BIT(signal),
		.spike = filter,
		.hold = filter ?: -1,
		.level = LEVEL_UNKNOWN,
		.last_seen = capture->start,
		.candidate = LEVEL_UNKNOWN,
	};
	trace_rewind(&finder->reader, &capture->traces[signal], capture->end);
	if (finder->reader.next.time > capture->start)
		finder->causes = CAUSE_BIT(CAUSE_HOLE);
}

static inline enum level classify(const struct levels *levels, float volts, enum cause *cause)
{
	float size = levels->is_line ? fabsf(volts) : volts;
	float lowest = size - levels->error, highest = size + levels->error;

	if (highest < levels->low)
		return LEVEL_LOW;
	if (lowest > levels->high && !(highest > levels->over))
		return LEVEL_HIGH;
	if (isnan(volts))
		*cause = CAUSE_HOLE;
	else if (lowest > levels->over)
		*cause = levels->is_line ? CAUSE_BIAS : CAUSE_OVER;
	else
		*cause = lowest > levels->low && highest < levels->high ? CAUSE_BETWEEN :
									  CAUSE_MARGINAL;
	return LEVEL_UNKNOWN;
}

/* Returns whether the candidate has now lasted long enough to end an edge or a spike. */
static bool take_sample(struct edge_finder *finder)
{
	const struct trace_reader *reader = &finder->reader;
	int64_t step = reader->trace->step, time = reader->now.time, hold = finder->hold;
	int64_t length = larger(reader->next.time - time, step);
	enum cause cause = CAUSE_PULSE;
	enum level level = classify(&finder->levels, reader->now.value, &cause);

	finder->marginal = cause == CAUSE_MARGINAL ? finder->marginal + length : 0;
	if (finder->marginal && finder->marginal <= larger(MARGINAL_NS, MARGINAL_SAMPLES * step))
		return false;
	if (level == finder->level && level != LEVEL_UNKNOWN && !finder->causes) {
		finder->last_seen = time + length - step;
		return false;
	}

	if (level != finder->candidate) {
		finder->candidate = level;
		finder->since = time;
	}
	finder->until = time + length - step;
	if (level != finder->level || level == LEVEL_UNKNOWN) {
		finder->away = smaller(finder->away, TIME_MAX) + smaller(length, TIME_MAX);
		finder->causes |= level == LEVEL_UNKNOWN ? CAUSE_BIT(cause) : SAW_OTHER_LEVEL;
	} else if (finder->causes & SAW_OTHER_LEVEL) {
		finder->causes |= CAUSE_BIT(CAUSE_PULSE);
	}
	if (finder->causes & CAUSE_BIT(CAUSE_MARGINAL) && reader->more)
		hold = SETTLE_NS;
	/* A list of changes may start or end with the very one that matters. */
	if (reader->trace->lists_changes && (!reader->more || finder->level == LEVEL_UNKNOWN))
		hold = -1;
	return level != LEVEL_UNKNOWN && finder->until - finder->since > hold;
}

/* Whether the time since the last level may hide edges. */
static bool hides_edges(const struct edge_finder *finder, struct range gap)
{
	if (finder->causes & CAUSE_BIT(CAUSE_HOLE))
		return true;
	if (finder->level == LEVEL_UNKNOWN || finder->candidate == LEVEL_UNKNOWN)
		return gap.max > gap.min;
	if (finder->candidate == finder->level)
		return finder->away > finder->spike;
	return finder->causes & CAUSE_BIT(CAUSE_PULSE) &&
	       gap.max - gap.min > CHATTER_HOLDS * finder->hold;
}

/* Returns true if the gap is unknown, and then fills in @unknown. */
static bool close_gap(struct edge_finder *finder, struct edge *unknown)
{
	const struct trace *trace = finder->reader.trace;
	struct range gap = { finder->last_seen, larger(finder->since, finder->last_seen) };
	bool is_unknown = hides_edges(finder, gap);

	*unknown = (struct edge){
		gap, LEVEL_UNKNOWN, 31 - __builtin_clz(finder->causes | CAUSE_BIT(CAUSE_PULSE))
	};
	/* A minimum and a maximum may be dated by the start of their interval. */
	gap.max += trace->peak_detect ? trace->step : 0;
	finder->edge = (struct edge){ gap, finder->candidate ^ finder->inverted, CAUSE_NONE };
	finder->has_edge = finder->candidate != finder->level && finder->candidate != LEVEL_UNKNOWN;
	finder->spikes += !finder->has_edge && !is_unknown;

	finder->level = finder->candidate;
	finder->last_seen = finder->until;
	finder->away = 0;
	finder->causes = 0;
	return is_unknown;
}

bool edges_next(struct edge_finder *finder, struct edge *edge)
{
	while (!finder->has_edge && trace_read(&finder->reader))
		if (take_sample(finder) && close_gap(finder, edge))
			return true;

	if (finder->has_edge) {
		finder->has_edge = false;
		*edge = finder->edge;
		return true;
	}
	if (!finder->causes && !finder->marginal)
		return false;
	/* The capture ends before the next level. */
	finder->causes |= finder->marginal ? CAUSE_BIT(CAUSE_MARGINAL) : 0;
	finder->marginal = 0;
	finder->candidate = LEVEL_UNKNOWN;
	finder->since = finder->reader.end;
	return close_gap(finder, edge);
}
