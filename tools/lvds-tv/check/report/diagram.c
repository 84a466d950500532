// SPDX-License-Identifier: GPL-2.0
/* Lays out the timing diagram: the signals' waveforms, and under them a row for each rule. */
#include <string.h>

#include "picture.h"

#define MAX_HEIGHT 900
#define HEADING_HEIGHT 62
#define MARKS_HEIGHT 32
#define LANE_HEIGHT 32
#define RULER_HEIGHT 42
#define ROW_HEIGHT 22
#define ROWS_PER_RULE 3
#define FOOTER_HEIGHT 38
#define SIGN_WIDTH 20

static const char *style_of(const struct finding *finding)
{
	return finding->status == STATUS_KEPT || finding->status == STATUS_BROKEN ?
	       status_names[finding->status] : "quiet";
}

static struct callout make_callout(const struct picture *picture, const struct finding *finding)
{
	int from = x_of(picture, finding->from.max), to = x_of(picture, finding->to.max), width;
	struct callout callout = {
		.finding = finding,
		.label = format_detail(finding),
		.left = smaller(from, to),
		.right = larger(from, to),
	};

	if (finding->measured)
		callout.label = pool_printf("%s%s%s", format_measured(finding),
					    finding->detail ? ", " : "", callout.label);
	if (finding->status == STATUS_UNCERTAIN && finding->measured)
		callout.label = format_measured(finding);

	width = svg_text_width(callout.label);
	callout.label_x = callout.right + PAD;
	if (callout.label_x + width > picture->right && callout.left - PAD - width >= PLOT_LEFT)
		callout.label_x = callout.left - PAD - width;
	callout.start = smaller(callout.left, callout.label_x);
	callout.end = larger(callout.right, callout.label_x + width);
	return callout;
}

static bool collides(const struct picture *picture, const struct callout *callout)
{
	for (size_t i = 0; i < picture->callout_count; i++) {
		const struct callout *other = &picture->callouts[i];

		if (other->row != callout->row)
			continue;
		if (callout->start < other->end + PAD && other->start < callout->end + PAD)
			return true;
		/* A row shows one limit. */
		if (memcmp(&other->finding->bounds, &callout->finding->bounds,
			   sizeof(struct range)))
			return true;
	}
	return false;
}

/* Worst first, so that what is left out for lack of room matters least. */
static const struct finding *next_worst(const struct picture *picture, enum rule rule, bool *taken)
{
	const struct finding *finding, *worst = NULL;
	size_t index = 0;

	for (size_t i = 0; (finding = window_finding(picture->window, i)); i++) {
		if (taken[i] || finding->rule != rule ||
		    finding_time(finding) < picture->window->start)
			continue;
		if (!worst || finding_worse(finding, worst)) {
			worst = finding;
			index = i;
		}
	}
	taken[index] |= !!worst;
	return worst;
}

/* A rule gets one row, and up to @rows where its findings would overlap. */
static void place_callouts(struct picture *picture, enum rule rule, int rows)
{
	bool taken[WINDOW_FINDINGS] = { };
	int first_row = picture->row_count;
	const struct finding *finding;

	while ((finding = next_worst(picture, rule, taken))) {
		struct callout callout = make_callout(picture, finding);

		for (callout.row = first_row; collides(picture, &callout); callout.row++)
			;
		if (callout.row >= first_row + rows) {
			picture->crowded = true;
			continue;
		}
		callout.y = picture->rows_top + callout.row * ROW_HEIGHT + ROW_HEIGHT / 2;
		picture->callouts[picture->callout_count++] = callout;
		if (callout.row == picture->row_count)
			picture->row_count++;
	}
}

/* Gives each rule fewer rows until all fit, and in the end none to the last that are kept. */
static void place_rows(struct picture *picture, int most)
{
	const struct tally *tallies = picture->capture->verdict.tallies;
	int shown = RULE_COUNT;

	for (int rows = ROWS_PER_RULE; shown >= 0; rows > 1 ? rows-- : shown--) {
		picture->row_count = 0;
		picture->callout_count = 0;
		for (enum rule rule = 0; rule < RULE_COUNT; rule++)
			place_callouts(picture, rule,
				       (int)rule < shown || tallies[rule].broken ? rows : 0);
		if (picture->row_count <= most)
			return;
	}
}

/* A pin that the panel lacks is left out, as long as it stays low. */
static void lay_out(struct picture *picture)
{
	const struct panel_limits *panel = picture->capture->verdict.panel;
	unsigned int idle = OPTION_SIGNALS & ~(panel->pins << SIGNAL_LVDS_SELECT);
	const struct event *event;
	bool has_marks = false;

	if (!panel->inverter)
		idle |= SIGNAL_BIT(SIGNAL_INVERTER_SUPPLY) | SIGNAL_BIT(SIGNAL_INVERTER_STATUS);
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (picture->window->pins.level[signal] == LEVEL_HIGH)
			idle &= ~SIGNAL_BIT(signal);
	for (size_t i = 0; (event = window_event(picture->window, i)); i++) {
		has_marks |= event->kind == EVENT_MARK;
		if (event->kind == EVENT_LEVEL && event->level == LEVEL_HIGH)
			idle &= ~SIGNAL_BIT(event->signal);
	}
	picture->signals = picture->capture->latest.present & ~idle;

	axis_build(picture);
	picture->right = larger(x_of(picture, picture->window->end), PLOT_LEFT + PLOT_MIN_WIDTH);
	picture->width = picture->right + LIMITS_WIDTH;
	picture->lanes_top = HEADING_HEIGHT + (has_marks ? MARKS_HEIGHT : 0);
	picture->ruler_top = picture->lanes_top + PAD +
			     __builtin_popcount(picture->signals) * LANE_HEIGHT;
	picture->rows_top = picture->ruler_top + RULER_HEIGHT;
	place_rows(picture, (MAX_HEIGHT - FOOTER_HEIGHT - picture->rows_top) / ROW_HEIGHT);
	picture->bottom = picture->rows_top + picture->row_count * ROW_HEIGHT;
}

static void draw_heading(const struct picture *picture, const char *title)
{
	const struct verdict *verdict = &picture->capture->verdict;
	static const char *const styles[] = { "kept bold end", "bold end", "broken end" };
	enum outcome outcome = capture_outcome(picture->capture);
	const struct window *window = picture->window;
	bool is_whole = window->start == picture->capture->start &&
			window->end == picture->capture->end;

	svg_text(picture->out, "title", MARGIN, 32, title);
	svg_text(picture->out, "quiet", MARGIN, 51,
		 pool_printf("%.3f s to %.3f s%s", window->start / 1e9, window->end / 1e9,
			     is_whole ? "" : ", part of the capture"));
	svg_text(picture->out, styles[outcome], picture->width - MARGIN, 32,
		 pool_printf("%s. Rules: %s", outcome_names[outcome], format_summary(verdict)));
	if (!picture->row_count)
		return;
	svg_text(picture->out, "quiet small", picture->right + 2 * PAD, picture->rows_top - PAD,
		 "limit");
	svg_text(picture->out, "quiet small end", picture->width - MARGIN - SIGN_WIDTH,
		 picture->rows_top - PAD, "margin");
}

static void draw_backdrop(const struct picture *picture)
{
	for (int row = 0; row < picture->row_count; row += 2)
		svg_rect(picture->out, "stripe", MARGIN - PAD, picture->rows_top + row * ROW_HEIGHT,
			 picture->width - 2 * (MARGIN - PAD), ROW_HEIGHT);

	for (size_t i = 1; i + 1 < picture->axis.count; i++) {
		int x = picture->axis.x[i];

		svg_line(picture->out, "guide", x, picture->lanes_top, x, picture->ruler_top + 4);
	}
}

/* Labels go on the upper of two lines if there is room, else on the lower, else nowhere. */
static int free_line(int ends[2], int start, int width)
{
	for (int line = 0; line < 2; line++) {
		if (start >= ends[line]) {
			ends[line] = start + width;
			return line;
		}
	}
	return -1;
}

static void draw_marks(const struct picture *picture)
{
	const struct event *event;
	int ends[2] = { };

	for (size_t i = 0; (event = window_event(picture->window, i)); i++) {
		int x = x_of(picture, event->time), line, y;

		if (event->kind != EVENT_MARK)
			continue;
		line = free_line(ends, x, svg_text_width(event->mark) + PAD);
		if (line < 0)
			continue;
		y = picture->lanes_top - 6 - 13 * line;
		svg_line(picture->out, "rule", x, y - 9, x, picture->lanes_top);
		svg_text_within(picture->out, "quiet small", x + 4, y, picture->width - x - MARGIN,
				event->mark);
	}
}

static void draw_ruler(const struct picture *picture)
{
	const struct axis *axis = &picture->axis;
	int y = picture->ruler_top, ends[2] = { };

	svg_line(picture->out, "rule", PLOT_LEFT, y, picture->right, y);
	svg_text(picture->out, "quiet small end", PLOT_LEFT - 2 * PAD, y + 16,
		 "time between edges");
	for (size_t i = 1; i < axis->count; i++) {
		const char *label = format_length(axis->time[i] - axis->time[i - 1]);
		int middle = (axis->x[i - 1] + axis->x[i]) / 2, line;
		int width = svg_text_width(label) - PAD;

		if (axis->x[i] - axis->x[i - 1] < 2 * PAD + 2)
			continue;
		line = free_line(ends, middle - width / 2, width + 2);
		if (line >= 0)
			svg_text(picture->out, "quiet small middle", middle, y + 16 + 13 * line,
				 label);
	}
}

static void draw_row_labels(const struct picture *picture, int row)
{
	int y = picture->rows_top + row * ROW_HEIGHT + 15;
	const struct finding *finding = NULL;
	const struct tally *tally;
	int right = picture->width - MARGIN;
	bool broken;

	for (size_t i = 0; i < picture->callout_count; i++) {
		const struct callout *callout = &picture->callouts[i];

		if (callout->row == row && (!finding || finding_worse(callout->finding, finding)))
			finding = callout->finding;
	}
	broken = finding->status == STATUS_BROKEN;
	tally = &picture->capture->verdict.tallies[finding->rule];

	svg_text(picture->out, "quiet", MARGIN, y, tally->symbol ?: "");
	svg_text(picture->out, broken ? "broken end" : "end", PLOT_LEFT - 2 * PAD, y,
		 rule_table[finding->rule].name);
	svg_text(picture->out, "quiet", picture->right + 2 * PAD, y,
		 pool_printf("%s%s", format_bounds(rule_table[finding->rule].unit, finding->bounds),
			     tally->assumed ? " (a)" : ""));
	svg_text(picture->out, pool_printf("%s end", style_of(finding)), right - SIGN_WIDTH, y,
		 format_margin(finding, status_names[finding->status]));
	if (broken || finding->status == STATUS_KEPT)
		svg_sign(picture->out, !broken, right - PAD, y - 4);
}

/* Ties a callout to its edges: faintly if it is kept, in red if it is broken. */
static void draw_leaders(const struct picture *picture, const struct callout *callout)
{
	bool broken = callout->finding->status == STATUS_BROKEN;
	int top = broken ? picture->lanes_top : picture->rows_top - PAD;
	const char *style = broken ? "fault" : "guide";
	int y = callout->y;

	svg_line(picture->out, style, callout->left, top, callout->left, y);
	if (callout->right == callout->left)
		return;
	svg_line(picture->out, style, callout->right, top, callout->right, y);
	if (broken)
		svg_rect(picture->out, "alarm", callout->left, top, callout->right - callout->left,
			 y - top);
}

static void draw_callout(const struct picture *picture, const struct callout *callout)
{
	bool broken = callout->finding->status == STATUS_BROKEN;
	int y = callout->y;

	/* Keeps the guide lines out of the label. */
	svg_rect(picture->out, callout->row % 2 ? "paper" : "stripe", callout->label_x - 1,
		 y - ROW_HEIGHT / 2 + 3, svg_text_width(callout->label), ROW_HEIGHT - 6);
	svg_span(picture->out, style_of(callout->finding), callout->left, callout->right, y);
	if (callout->label_x < callout->left)
		svg_text(picture->out, broken ? "broken end" : "end", callout->left - PAD, y + 5,
			 callout->label);
	else
		svg_text(picture->out, broken ? "broken" : "", callout->label_x, y + 5,
			 callout->label);
}

static void draw_footer(const struct picture *picture)
{
	const struct tally *tallies = picture->capture->verdict.tallies;
	bool any_assumed = false;

	for (size_t i = 0; i < picture->callout_count; i++)
		any_assumed |= tallies[picture->callouts[i].finding->rule].assumed;
	svg_text(picture->out, "quiet small", MARGIN, picture->bottom + 23,
		 pool_printf("Each gap has a logarithmic width. %s%s%s",
			     "A slope is a rise or lock time.",
			     any_assumed ? " (a): an assumed limit." : "",
			     picture->crowded ? " Only the worst that fit are shown." : ""));
}

void report_svg(struct capture *capture, FILE *out)
{
	const char *title = pool_printf("%.140s power sequence", capture->verdict.panel->title);
	struct picture picture = {
		.out = out,
		.capture = capture,
		.window = timeline_end(capture->timeline, capture->end),
	};
	int base;

	lay_out(&picture);
	svg_begin(out, picture.width, picture.bottom + FOOTER_HEIGHT, title);
	draw_heading(&picture, title);
	draw_backdrop(&picture);
	for (size_t i = 0; i < picture.callout_count; i++)
		draw_leaders(&picture, &picture.callouts[i]);
	draw_marks(&picture);

	base = picture.lanes_top + LANE_HEIGHT - 4;
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (picture.signals & SIGNAL_BIT(signal)) {
			waveform_draw(&picture, signal, base);
			base += LANE_HEIGHT;
		}
	}
	draw_ruler(&picture);

	for (int row = 0; row < picture.row_count; row++)
		draw_row_labels(&picture, row);
	for (size_t i = 0; i < picture.callout_count; i++)
		draw_callout(&picture, &picture.callouts[i]);
	draw_footer(&picture);
	fputs("</svg>\n", out);
}
