// SPDX-License-Identifier: GPL-2.0
#include "picture.h"

#define WAVE_HEIGHT 19
/* So that noise does not fill the height. */
#define LEAST_SCALE_VOLTS 1.5f

/* The colour's class, and what to say of a signal that has no channel's name. */
static const struct {
	const char *colour, *caption;
} styles[SIGNAL_COUNT] = {
	[SIGNAL_WANTED] = { "control", "light is asked for" },
	[SIGNAL_SUPPLY] = { "power", "the panel's supply" },
	[SIGNAL_LVDS_SELECT] = { "control", "option pin: high for JEIDA" },
	[SIGNAL_BIT_SELECT] = { "control", "option pin: high for 10 bits" },
	[SIGNAL_ODSEL] = { "control", "option pin: high for 50 Hz" },
	[SIGNAL_OPC_ENABLE] = { "control", "option pin: adaptive dimming" },
	[SIGNAL_REVERSE] = { "control", "option pin: Reverse" },
	[SIGNAL_ENABLE] = { "control", "the enable pin" },
	[SIGNAL_RESET] = { "control", "the reset pin" },
	[SIGNAL_OPTION0 ... SIGNAL_OPTION7] = { "control", "option pin" },
	[SIGNAL_LVDS_DRIVEN] = { "video", "the LVDS lines are driven" },
	[SIGNAL_LVDS] = { "video", "valid video" },
	[SIGNAL_INVERTER_SUPPLY] = { "power", "the inverter's supply" },
	[SIGNAL_PWM] = { "lamp", "the backlight's duty" },
	[SIGNAL_LIGHT] = { "lamp", "the backlight is on" },
	[SIGNAL_INVERTER_STATUS] = { "control", "high on an inverter fault" },
};

/* A PWM is drawn as its envelope, as high as its duty. */
static int wave_y(const struct pins *pins, enum signal signal, int base)
{
	if (signal == SIGNAL_PWM && pins->pwm.period)
		return base - (int64_t)WAVE_HEIGHT * pins->pwm.high / pins->pwm.period;
	return base - (signal != SIGNAL_PWM && pins->level[signal] == LEVEL_HIGH ? WAVE_HEIGHT : 0);
}

static void draw_wave(const struct picture *picture, enum signal signal, int base, bool as_area)
{
	const struct board *board = &picture->capture->board;
	struct pins pins = picture->window->pins;
	const struct event *event;

	fprintf(picture->out, "<path class=\"%s %s\" d=\"M%d %dV%d", styles[signal].colour,
		as_area ? "area" : "wave", PLOT_LEFT,
		as_area ? base : wave_y(&pins, signal, base), wave_y(&pins, signal, base));
	for (size_t i = 0; (event = window_event(picture->window, i)); i++) {
		int64_t from = event->time - board_lead(board, event);
		int64_t to = event->time + board_lag(board, event);

		if (event->kind != EVENT_LEVEL || event->signal != signal)
			continue;
		pins_apply(&pins, event);
		fprintf(picture->out, "H%dL%d %d", x_of(picture, from), x_of(picture, to),
			wave_y(&pins, signal, base));
	}
	fprintf(picture->out, as_area ? "H%dV%dz\"/>\n" : "H%d\"/>\n", picture->right, base);
}

static double trace_y(const struct trace *trace, float volts, int base)
{
	double part = (volts - least(trace->bottom, 0)) /
		      most(trace->top - least(trace->bottom, 0), LEAST_SCALE_VOLTS);

	return base - WAVE_HEIGHT * (!(part > -0.2) ? -0.2 : part > 1.3 ? 1.3 : part);
}

/* The volts themselves: for each column of pixels, the lowest and the highest. */
static void draw_trace(const struct picture *picture, enum signal signal, int base)
{
	struct trace *trace = &picture->capture->traces[signal];
	double top = base, bottom = base, y = base;
	struct trace_reader reader;
	int column = PLOT_LEFT;
	struct sample sample;
	int64_t time = NEVER;
	char command = 'M';

	fprintf(picture->out, "<path class=\"%s wave trace\" d=\"", styles[signal].colour);
	trace_rewind(&reader, trace, picture->capture->end);
	for (bool more = true; more; time = sample.time) {
		int x;

		more = trace_read(&reader) && reader.now.time <= picture->window->end;
		sample = reader.now;
		x = more ? x_of(picture, sample.time) : picture->right + 1;
		if (x > column) {
			fprintf(picture->out, "%c%d %.1fV%.1fV%.1f", command, column, top,
				bottom, y);
			/* A value that held is not a slope towards the next. */
			if (!more || sample.time - time > 3 * trace->step / 2)
				fprintf(picture->out, "H%d", x - 1);
			command = 'L';
		}
		y = more ? trace_y(trace, sample.value, base) : y;
		if (x > column || time < picture->window->start) {
			top = y;
			bottom = y;
		}
		top = y < top ? y : top;
		bottom = y > bottom ? y : bottom;
		column = x;
	}
	fputs("\"/>\n", picture->out);
}

/* Writes the duty and rate into the PWM's waveform, and the mode into that of LVDS. */
static void label_level(const struct picture *picture, enum signal signal, int base,
			const struct pins *pins, const struct video_mode *mode, int left, int right)
{
	const struct pwm *pwm = &pins->pwm;
	const char *full, *brief;
	int y = base - 5;

	if (pins->level[signal] != LEVEL_HIGH)
		return;
	if (signal == SIGNAL_SUPPLY && picture->capture->traces[signal].is_analog) {
		brief = pool_printf("%.1f V", picture->capture->traces[signal].top);
		full = brief;
	} else if (signal == SIGNAL_LVDS && mode->clock_khz) {
		brief = pool_printf("%.5g Hz", mode_refresh(mode));
		full = pool_printf("%u\u00d7%u at %s", mode->hdisplay, mode->vdisplay, brief);
	} else if (signal == SIGNAL_PWM && pwm->period > 2 * pwm->error) {
		brief = pool_printf("%.3g %%", 100.0 * pwm->high / pwm->period);
		full = pwm->high == pwm->period ? brief :
		       pool_printf("%s at %.*g Hz", brief, pwm->error ? 3 : 5, 1e9 / pwm->period);
		if (base - wave_y(pins, signal, base) < 14)
			y = wave_y(pins, signal, base) - 4;
	} else if (signal == SIGNAL_PWM) {
		brief = "?";
		full = "duty unknown";
	} else {
		return;
	}

	if (svg_text_width(full) > right - left + PAD)
		full = brief;
	if (svg_text_width(full) <= right - left + PAD)
		svg_text(picture->out, "level small middle", (left + right) / 2, y, full);
}

static void label_wave(const struct picture *picture, enum signal signal, int base)
{
	struct video_mode mode = picture->window->mode;
	struct pins pins = picture->window->pins;
	const struct event *event;
	int left = PLOT_LEFT;

	for (size_t i = 0; (event = window_event(picture->window, i)); i++) {
		bool is_mode = event->kind == EVENT_MODE && signal == SIGNAL_LVDS;

		if (!is_mode && (event->kind != EVENT_LEVEL || event->signal != signal))
			continue;
		label_level(picture, signal, base, &pins, &mode, left, x_of(picture, event->time));
		pins_apply(&pins, event);
		if (is_mode)
			mode = event->mode;
		left = x_of(picture, event->time + board_lag(&picture->capture->board, event));
	}
	label_level(picture, signal, base, &pins, &mode, left, picture->right);
}

void waveform_draw(const struct picture *picture, enum signal signal, int base)
{
	bool inverted = picture->capture->options->inverted & SIGNAL_BIT(signal);
	const char *source = picture->capture->channel[signal];

	svg_text(picture->out, "bold end", PLOT_LEFT - 2 * PAD, base - 5, signal_names[signal]);
	draw_wave(picture, signal, base, true);
	if (picture->capture->traces[signal].is_analog)
		draw_trace(picture, signal, base);
	else
		draw_wave(picture, signal, base, false);
	label_wave(picture, signal, base);

	if (source && inverted)
		source = pool_printf("inverted %s", source);
	svg_text_within(picture->out, "quiet small", picture->right + 2 * PAD, base - 5,
			LIMITS_WIDTH - MARGIN,
			source && !names_match(source, signal_names[signal]) ?
			source : styles[signal].caption);
}
