/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The board's state, and its past, in spare RAM that a reset leaves alone. U-Boot
 * and Linux both add to it, so that one record covers all the boots of a run.
 */

#ifndef BENCH_JOURNAL_H
#define BENCH_JOURNAL_H

#include <linux/kernel.h>

#define BENCH_JOURNAL_AT 0x4ff00000

struct bench_video {
	u32 clock_khz, hdisplay, htotal, vdisplay, vtotal;
};

/* The PWM controller's registers. */
struct bench_pwm {
	u32 period, duty;
	bool inverted, enabled;
	bool idles_active;
};

struct bench_state {
	s64 time;
	unsigned long lines;
	struct bench_pwm pwm;
	struct bench_video video;
	bool pixel_clock, encoder;
	char mark[16];
};

/* The first state has everything off. */
struct bench_journal {
	u32 boots, last;
	struct bench_state states[4096];
};

/* A copy of the present state, for the caller to change. */
static inline struct bench_state *bench_journal_add(struct bench_journal *journal, s64 time)
{
	struct bench_state *state = &journal->states[journal->last];

	if (++journal->last == ARRAY_SIZE(journal->states))
		panic("the bench's journal is full\n");

	state[1] = state[0];
	state[1].time = time;
	state[1].mark[0] = '\0';

	return &state[1];
}

#endif
