/* SPDX-License-Identifier: GPL-2.0 */
/* The parts from which diagram.c draws the timing diagram. */
#ifndef LVDS_TV_CHECK_REPORT_PICTURE_H
#define LVDS_TV_CHECK_REPORT_PICTURE_H

#include "report.h"

#define WINDOW_EVENTS 48
#define WINDOW_FINDINGS 256
#define PAD 6
#define MARGIN 20
#define PLOT_LEFT 210
#define PLOT_MIN_WIDTH 640
#define PLOT_MAX_WIDTH 880
#define LIMITS_WIDTH 262
#define AXIS_MOMENTS (2 + 2 * WINDOW_EVENTS + 2 * WINDOW_FINDINGS)

/* Both arrays are rings, and hold the newest of what was counted. */
struct window {
	int64_t start, end;
	struct pins pins;	/* as at @start */
	struct video_mode mode;	/* likewise; zero if unknown */
	uint64_t event_count, finding_count;
	struct event events[WINDOW_EVENTS];
	struct finding findings[WINDOW_FINDINGS];
};

struct axis {
	size_t count;
	int64_t time[AXIS_MOMENTS];
	int x[AXIS_MOMENTS];
};

/* A finding, placed in a row. */
struct callout {
	const struct finding *finding;
	const char *label;
	int row, y, left, right, label_x;
	int start, end;		/* with the label */
};

struct picture {
	FILE *out;
	struct capture *capture;
	const struct window *window;
	unsigned int signals;	/* the SIGNAL_BITs to draw */
	struct axis axis;
	int right, width;
	int lanes_top, ruler_top, rows_top, bottom;
	int row_count;
	bool crowded;		/* not every finding found room */
	size_t callout_count;
	struct callout callouts[WINDOW_FINDINGS];
};

/* window.c: the part of the capture to draw. */
const struct window *timeline_end(struct timeline *timeline, int64_t end);

/* Oldest first; NULL after the last. */
const struct event *window_event(const struct window *window, uint64_t index);
const struct finding *window_finding(const struct window *window, uint64_t index);

/* svg.c: shapes. Text is always escaped, so it stays text. */
/* Each @style is a list of classes from the sheet that svg_begin() writes. */
void svg_begin(FILE *out, int width, int height, const char *title);
void svg_line(FILE *out, const char *style, int x1, int y1, int x2, int y2);
void svg_rect(FILE *out, const char *style, int x, int y, int width, int height);
void svg_text(FILE *out, const char *style, int x, int y, const char *text);

/* Ends in an ellipsis if it would be wider than @width. */
void svg_text_within(FILE *out, const char *style, int x, int y, int width, const char *text);

/* A dimension line between two edges, or a diamond if they coincide. */
void svg_span(FILE *out, const char *style, int left, int right, int y);

/* A tick or a cross, centred on the point. Drawn, as not every font has them. */
void svg_sign(FILE *out, bool is_tick, int x, int y);

/* A generous guess: the viewer chooses the font. */
int svg_text_width(const char *text);

/* time_axis.c: a gap is as wide as the logarithm of its length, so 0.5 ms shows beside 2 s. */
void axis_build(struct picture *picture);

/* Time runs evenly within a gap. A time outside the axis gives its nearer end. */
int x_of(const struct picture *picture, int64_t time);

/* waveform.c: one signal's levels or volts, and their labels. @base is the y of its low level. */
void waveform_draw(const struct picture *picture, enum signal signal, int base);

#endif
