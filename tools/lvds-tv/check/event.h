/* SPDX-License-Identifier: GPL-2.0 */
/* What every reader turns its file into: signals, and events in time order. */
#ifndef LVDS_TV_CHECK_EVENT_H
#define LVDS_TV_CHECK_EVENT_H

#include <stdio.h>

#include "common/panel_limits.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

/* Times are nanoseconds. Within this bound, any two can be subtracted. */
#define TIME_MAX 4000000000000000000LL
#define NEVER INT64_MIN
#define NS_PER_US 1000LL
#define NS_PER_MS 1000000LL
#define NS_PER_S 1000000000LL

#define PPM_PER_PERCENT 10000
#define PPM_FULL (100 * PPM_PER_PERCENT)

/* A limit, a measurement, or the span of time in which an edge lies. Both ends are included. */
struct range {
	int64_t min, max;
};

static inline struct range exactly(int64_t value)
{
	return (struct range){ value, value };
}

/* An edge that is not in the capture. */
#define NO_EDGE exactly(NEVER)

/* In power-up order, which is also the order of the picture's waveforms. */
enum signal {
	SIGNAL_WANTED,
	SIGNAL_SUPPLY,
	SIGNAL_LVDS_SELECT,
	SIGNAL_BIT_SELECT,
	SIGNAL_ODSEL,
	SIGNAL_OPC_ENABLE,
	SIGNAL_REVERSE,
	/* These are a generic panel's, up to the last option. */
	SIGNAL_ENABLE,
	SIGNAL_RESET,
	SIGNAL_OPTION0,
	SIGNAL_OPTION7 = SIGNAL_OPTION0 + 7,
	SIGNAL_LVDS_DRIVEN,
	SIGNAL_LVDS,
	SIGNAL_INVERTER_SUPPLY,
	SIGNAL_PWM,
	SIGNAL_LIGHT,
	SIGNAL_INVERTER_STATUS,
	SIGNAL_COUNT,
	SIGNAL_NONE = SIGNAL_COUNT
};

#define SIGNAL_BIT(signal) (1U << (signal))
#define OPTION_SIGNALS (SIGNAL_BIT(SIGNAL_OPTION7 + 1) - SIGNAL_BIT(SIGNAL_LVDS_SELECT))

enum level { LEVEL_LOW, LEVEL_HIGH, LEVEL_UNKNOWN };

/* Why a level is unknown. Where several apply, the last is reported. */
enum cause {
	CAUSE_NONE,
	CAUSE_PULSE,
	CAUSE_MARGINAL,
	CAUSE_BETWEEN,
	CAUSE_OVER,
	CAUSE_HOLE,
	CAUSE_SWING,
	CAUSE_CLOCK,
	CAUSE_BIAS,
};

/* A period of 0 means that the capture ends or starts before the duty shows. */
struct pwm {
	uint32_t period, high;
	uint32_t error;		/* of @high, either way; 0 if the PWM was not sampled */
};

#define PWM_STEADY(is_high) ((struct pwm){ .period = 1, .high = (is_high) })

/* A run of equal cycles on a raw PWM channel. It ends at the event's time. */
struct burst {
	int64_t since;
	uint32_t cycles;
	int64_t error;		/* of the run's length */
};

enum event_kind {
	EVENT_LEVEL,
	EVENT_RAMP,		/* a rail passes 10 % of its voltage, or may have */
	EVENT_UNKNOWN,		/* a signal is unknown throughout the event's span */
	EVENT_MODE,
	EVENT_BURST,
	EVENT_MARK,
};

#define MARK_SIZE 40

struct event {
	int64_t time;
	int64_t before, after;	/* how much earlier or later it may have happened */
	unsigned int overlaps;	/* SIGNAL_BITs whose next edge may have come first */
	enum event_kind kind;
	enum signal signal;
	enum level level;	/* the PWM is high while it has any high time */
	enum cause cause;
	bool is_rail;		/* measured in volts, so that high means good */
	bool at_border;		/* it only marks the start or the end of the capture */
	union {
		struct pwm pwm;
		struct video_mode mode;
		struct burst burst;
		char mark[MARK_SIZE];
	};
};

/* Every signal at one moment. */
struct pins {
	unsigned int present;	/* a SIGNAL_BIT for each signal that the capture has */
	enum level level[SIGNAL_COUNT];
	struct pwm pwm;
};

#define NO_PINS ((struct pins){ .level = { [0 ... SIGNAL_COUNT - 1] = LEVEL_UNKNOWN } })

static inline int64_t larger(int64_t a, int64_t b)
{
	return a > b ? a : b;
}

static inline int64_t smaller(int64_t a, int64_t b)
{
	return a < b ? a : b;
}

static inline float most(float a, float b)
{
	return a > b ? a : b;
}

static inline float least(float a, float b)
{
	return a < b ? a : b;
}

static inline bool seen(struct range edge)
{
	return edge.max != NEVER;
}

/* The most by which the middle may be off. */
static inline int64_t range_error(struct range range)
{
	return ((uint64_t)range.max - range.min + 1) / 2;
}

static inline int64_t range_middle(struct range range)
{
	return range.max - range_error(range);
}

static inline struct range range_between(struct range from, struct range to)
{
	return (struct range){ to.min - from.max, to.max - from.min };
}

static inline struct range range_plus(struct range edge, int64_t time)
{
	return seen(edge) ? (struct range){ edge.min + time, edge.max + time } : edge;
}

static inline struct range range_later(struct range a, struct range b)
{
	return (struct range){ larger(a.min, b.min), larger(a.max, b.max) };
}

static inline struct range event_span(const struct event *event)
{
	return (struct range){ event->time - event->before, event->time + event->after };
}

static inline void event_set_time(struct event *event, struct range span)
{
	event->time = span.max;
	event->before = span.max - span.min;
}

void pins_apply(struct pins *pins, const struct event *event);

extern const char *const signal_names[SIGNAL_COUNT];

/* Letter case does not matter, and '-', '_' and ' ' are alike. */
bool letters_match(char a, char b);
bool names_match(const char *a, const char *b);
enum signal signal_find(const char *name);

/* In hertz; 0 for a mode without totals. */
double mode_refresh(const struct video_mode *mode);

#endif
