/* SPDX-License-Identifier: GPL-2.0 */
/* Takes a reader's events, and passes them to the rules and the pictures. */
#ifndef LVDS_TV_CHECK_CAPTURE_H
#define LVDS_TV_CHECK_CAPTURE_H

#include "check/condition/store.h"
#include "check/rules/checker.h"
#include "common/pool.h"
#include "options.h"

/*
 * A signal's first event is its level at the start, however late it comes.
 * This many events are held back, so that the rules start knowing them all.
 */
#define HELD_EVENTS 4096
#define NOTES_MAX (4 * SIGNAL_COUNT)
#define NOTE_WARNING "WARNING: "

enum outcome { OUTCOME_PASS, OUTCOME_INCOMPLETE, OUTCOME_FAIL };

struct capture {
	const struct options *options;
	const char *format;
	struct board board;
	int64_t start, end;
	struct pins initial, latest;
	const char *channel[SIGNAL_COUNT];	/* NULL if the format has none */

	bool is_exact;		/* a dump of our own, with no noise to filter */
	int64_t resolution;	/* the longest step of any trace */
	struct trace traces[SIGNAL_COUNT];
	size_t note_count;
	const char *notes[NOTES_MAX];
	const char *doubt;	/* why it cannot pass, even with no rule broken; or NULL */

	bool checking;
	size_t held_count;
	struct event held[HELD_EVENTS];

	struct verdict verdict;
	struct judge judge;
	struct timeline *timeline;	/* NULL without --svg */
	FILE *vcd;			/* NULL without --vcd */
	int64_t vcd_time;		/* the last one written */
};

/* In the pool. */
struct capture *capture_open(const struct options *options);

/* The capture lasts at least until @time. False if it had got further already. */
bool capture_reach(struct capture *capture, int64_t time);

void capture_add(struct capture *capture, const struct event *event);
void capture_level(struct capture *capture, int64_t time, enum signal signal, enum level level);

/* Tells the user how the capture was read. */
void capture_add_note(struct capture *capture, const char *text);
#define capture_note(capture, ...) capture_add_note(capture, pool_printf(__VA_ARGS__))
#define capture_warn(capture, ...) capture_note(capture, NOTE_WARNING __VA_ARGS__)

void capture_finish(struct capture *capture);
enum outcome capture_outcome(const struct capture *capture);

/* Whether the exit status is 0. */
bool capture_passes(const struct capture *capture);
void capture_close(struct capture *capture);

#endif
