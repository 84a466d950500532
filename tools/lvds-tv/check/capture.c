// SPDX-License-Identifier: GPL-2.0
#include <string.h>
#include <unistd.h>

#include "check/report/report.h"

struct capture *capture_open(const struct options *options)
{
	struct capture *capture = pool_alloc(sizeof(*capture));

	capture->options = options;
	capture->board = options->board;
	capture->start = NEVER;
	capture->end = NEVER;
	capture->initial = NO_PINS;
	capture->latest = NO_PINS;
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		capture->traces[signal].probe = options->probe[signal] ?:
						options->probe[SIGNAL_NONE] ?: 1;
	return capture;
}

bool capture_reach(struct capture *capture, int64_t time)
{
	if (time < capture->end)
		return false;
	if (capture->start == NEVER)
		capture->start = time;
	capture->end = time;
	return true;
}

static void deliver(struct capture *capture, const struct event *event)
{
	if (capture->timeline)
		timeline_event(capture->timeline, event);
	if (capture->vcd)
		vcd_event(capture, event);
	judge_event(&capture->judge, event);
}

static void start_checking(struct capture *capture)
{
	const struct options *options = capture->options;

	capture->checking = true;
	verdict_init(&capture->verdict, options->panel, &capture->board, options->policy);
	capture->verdict.step = capture->resolution;
	if (options->svg_path) {
		capture->timeline = timeline_start(&capture->initial, capture->start,
						   options->svg_from);
		capture->verdict.observe = timeline_finding;
		capture->verdict.observer = capture->timeline;
	}
	if (capture->vcd)
		vcd_start(capture);
	judge_start(&capture->judge, &capture->verdict, &capture->board, &capture->initial,
		    capture->start);
	capture->judge.rate_only = options->mode_is_rate_only;

	if (options->has_mode)
		deliver(capture, &(struct event){
			.time = capture->start, .kind = EVENT_MODE, .mode = options->mode,
		});
	for (size_t i = 0; i < capture->held_count; i++)
		deliver(capture, &capture->held[i]);
}

static bool changes_nothing(const struct pins *pins, const struct event *event)
{
	return pins->level[event->signal] == event->level &&
	       (event->signal != SIGNAL_PWM || !memcmp(&pins->pwm, &event->pwm, sizeof(pins->pwm)));
}

static void add_event(struct capture *capture, const struct event *event)
{
	if (event->kind == EVENT_MODE && capture->options->has_mode)
		return;

	if (event->kind == EVENT_LEVEL) {
		bool is_first = !(capture->latest.present & SIGNAL_BIT(event->signal));

		if (!is_first && changes_nothing(&capture->latest, event))
			return;
		pins_apply(&capture->latest, event);
		if (is_first && !capture->checking) {
			pins_apply(&capture->initial, event);
			return;
		}
	}

	if (capture->checking) {
		deliver(capture, event);
		return;
	}
	capture->held[capture->held_count++] = *event;
	if (capture->held_count == HELD_EVENTS)
		start_checking(capture);
}

/* The light comes just after the PWM's start, and goes just before its end. */
static void add_with_light(struct capture *capture, struct event event)
{
	struct event light = event;

	light.signal = SIGNAL_LIGHT;
	if (event.overlaps & SIGNAL_BIT(SIGNAL_PWM))
		event.overlaps |= SIGNAL_BIT(SIGNAL_LIGHT);
	if (event.signal == SIGNAL_PWM && event.level != LEVEL_HIGH)
		add_event(capture, &light);
	add_event(capture, &event);
	if (event.signal == SIGNAL_PWM && event.level == LEVEL_HIGH)
		add_event(capture, &light);
}

void capture_add(struct capture *capture, const struct event *event)
{
	if (!capture->options->pwm_only)
		add_event(capture, event);
	else if (event->signal != SIGNAL_LIGHT)
		add_with_light(capture, *event);
}

void capture_level(struct capture *capture, int64_t time, enum signal signal, enum level level)
{
	capture_add(capture, &(struct event){ .time = time, .signal = signal, .level = level });
}

void capture_add_note(struct capture *capture, const char *text)
{
	if (capture->note_count < NOTES_MAX)
		capture->notes[capture->note_count++] = text;
}

/* A mode from the command line is not something that the capture shows. */
static bool judged_anything(const struct capture *capture)
{
	const struct verdict *verdict = &capture->verdict;
	bool given_mode = capture->options->has_mode &&
			  verdict_status(verdict, RULE_MODE_LIMITS) == STATUS_KEPT;

	return verdict_count(verdict, STATUS_BROKEN) ||
	       verdict_count(verdict, STATUS_KEPT) > given_mode;
}

void capture_finish(struct capture *capture)
{
	if (!capture->checking)
		start_checking(capture);
	judge_end(&capture->judge, capture->end);
	if (!capture->doubt && !judged_anything(capture) && !capture->options->allow_unjudged)
		capture->doubt = "nothing in this capture could be judged; --all says why";
	if (capture->vcd)
		vcd_time(capture, capture->end);
}

enum outcome capture_outcome(const struct capture *capture)
{
	const struct verdict *verdict = &capture->verdict;

	if (verdict_count(verdict, STATUS_BROKEN))
		return OUTCOME_FAIL;
	if (capture->doubt || !judged_anything(capture) ||
	    verdict_open(verdict, capture->latest.present))
		return OUTCOME_INCOMPLETE;
	return OUTCOME_PASS;
}

bool capture_passes(const struct capture *capture)
{
	for (enum rule rule = 0; rule < RULE_COUNT; rule++)
		if (verdict_unmet(&capture->verdict, rule))
			return false;
	return !capture->doubt &&
	       capture_outcome(capture) <= (capture->options->strict ? OUTCOME_PASS :
								       OUTCOME_INCOMPLETE);
}

void capture_close(struct capture *capture)
{
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (capture->traces[signal].end.offset >= STORE_BLOCK)
			close(capture->traces[signal].file);
}
