/* SPDX-License-Identifier: GPL-2.0 */
/* The verdict on a finished capture as a table, JSON and a picture, and the words they share. */
#ifndef LVDS_TV_CHECK_REPORT_REPORT_H
#define LVDS_TV_CHECK_REPORT_REPORT_H

#include "check/capture.h"

void report_text(const struct capture *capture);
void report_json(const struct capture *capture);
void report_svg(struct capture *capture, FILE *out);

/* window.c. With @from other than NEVER, it keeps the events from then, broken rules or not. */
struct timeline *timeline_start(const struct pins *pins, int64_t start, int64_t from);
void timeline_event(struct timeline *timeline, const struct event *event);
void timeline_finding(void *timeline, const struct finding *finding);

/* vcd.c writes events as they pass. Its comments keep the board's values, for a later check. */
#define VCD_VERSION "lvds-tv"
#define VCD_BOARD_COMMENT "lvds-tv board "
#define VCD_EDGES_SETTLED "edges-settled"

void vcd_start(struct capture *capture);
void vcd_event(struct capture *capture, const struct event *event);

/* Moves on to @time. The last call marks the end of the capture. */
void vcd_time(struct capture *capture, int64_t time);

/* Breaks @text at blanks where it can, and indents what follows. */
void print_in_columns(size_t columns, char *text);

/* "200.012 ms". Cut off and not rounded, so 199.9999 never reads as 200. */
const char *format_value(enum unit unit, int64_t value);

/* A finding's value: as above, or "200.5 +-0.25 ms". */
const char *format_measured(const struct finding *finding);

/* "40 ns", "2.5 ms": three digits of a length. */
const char *format_length(int64_t length);

/* A moment of the capture: "1.210500 s". */
const char *format_time(int64_t time);

/* "min 200 ms", "0 to 50 ms", or nothing. */
const char *format_bounds(enum unit unit, struct range bounds);

/* "+0.012 ms", or @otherwise if the finding has no margin. */
const char *format_margin(const struct finding *finding, const char *otherwise);

/* "odsel: low in the 50 Hz band", or nothing. */
const char *format_detail(const struct finding *finding);

/* "2 broken, 14 kept, 3 not judged" */
const char *format_summary(const struct verdict *verdict);

/* Why a rule that is neither kept nor broken is so. */
const char *format_reason(const struct capture *capture, enum rule rule);

extern const char *const outcome_names[], *const status_names[];

#endif
