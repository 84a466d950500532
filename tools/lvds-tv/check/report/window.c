// SPDX-License-Identifier: GPL-2.0
/*
 * Keeps the part of a capture that is worth drawing, in a fixed amount of
 * memory: the events around the first broken rule, or else the first events.
 */
#include "picture.h"

#define NO_LIMIT UINT64_MAX
#define EVENTS_AFTER_BREAK (WINDOW_EVENTS / 3)

struct timeline {
	struct window recent, opening;
	int64_t from;
	/* The counts at which @recent stops following the capture. */
	uint64_t event_limit, finding_limit;
	bool frozen;
};

struct timeline *timeline_start(const struct pins *pins, int64_t start, int64_t from)
{
	struct timeline *timeline = pool_alloc(sizeof(*timeline));

	timeline->recent.start = larger(from, start);
	timeline->recent.pins = *pins;
	timeline->from = from;
	timeline->event_limit = from == NEVER ? NO_LIMIT : WINDOW_EVENTS;
	timeline->finding_limit = from == NEVER ? NO_LIMIT : WINDOW_FINDINGS;
	return timeline;
}

static void fold_into_start(struct window *window, const struct event *event)
{
	pins_apply(&window->pins, event);
	if (event->kind == EVENT_MODE)
		window->mode = event->mode;
	window->start = larger(window->start, event->time);
}

void timeline_event(struct timeline *timeline, const struct event *event)
{
	struct window *recent = &timeline->recent;
	struct event *slot = &recent->events[recent->event_count % WINDOW_EVENTS];

	if (timeline->frozen || event->kind == EVENT_BURST || event->kind == EVENT_UNKNOWN ||
	    (event->kind == EVENT_RAMP && event->level == LEVEL_UNKNOWN))
		return;
	if (event->time < timeline->from) {
		fold_into_start(recent, event);
		return;
	}

	recent->end = event->time;
	if (recent->event_count == timeline->event_limit) {
		timeline->frozen = true;
		return;
	}
	if (recent->event_count == WINDOW_EVENTS)
		timeline->opening = *recent;
	if (recent->event_count >= WINDOW_EVENTS)
		fold_into_start(recent, slot);
	*slot = *event;
	recent->event_count++;
}

void timeline_finding(void *observer, const struct finding *finding)
{
	bool is_broken = finding->status == STATUS_BROKEN;
	struct timeline *timeline = observer;
	struct window *recent = &timeline->recent;

	if (timeline->frozen || finding_time(finding) < timeline->from ||
	    recent->finding_count == timeline->finding_limit ||
	    (!is_broken && (!finding->measured || rule_table[finding->rule].unit != UNIT_NS)))
		return;

	if (is_broken && timeline->event_limit == NO_LIMIT) {
		timeline->event_limit = larger(recent->event_count + EVENTS_AFTER_BREAK,
					       WINDOW_EVENTS);
		timeline->finding_limit = recent->finding_count + WINDOW_FINDINGS / 2;
	}
	recent->findings[recent->finding_count++ % WINDOW_FINDINGS] = *finding;
}

const struct window *timeline_end(struct timeline *timeline, int64_t end)
{
	if (timeline->event_limit == NO_LIMIT && timeline->opening.event_count)
		return &timeline->opening;
	if (!timeline->frozen)
		timeline->recent.end = larger(end, timeline->recent.start);
	return &timeline->recent;
}

const struct event *window_event(const struct window *window, uint64_t index)
{
	index += larger(window->event_count - WINDOW_EVENTS, 0);
	return index < window->event_count ? &window->events[index % WINDOW_EVENTS] : NULL;
}

const struct finding *window_finding(const struct window *window, uint64_t index)
{
	index += larger(window->finding_count - WINDOW_FINDINGS, 0);
	return index < window->finding_count ? &window->findings[index % WINDOW_FINDINGS] : NULL;
}
