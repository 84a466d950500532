// SPDX-License-Identifier: GPL-2.0
/* Writes events as a value change dump. */
#include <inttypes.h>

#include "report.h"

#define FIRST_CODE 'a'
#define DUTY_CODE 'D'
#define RATE_CODE 'F'

/* Viewers take no time below zero. */
void vcd_time(struct capture *capture, int64_t time)
{
	if (time != capture->vcd_time)
		fprintf(capture->vcd, "#%" PRId64 "\n", time - smaller(capture->start, 0));
	capture->vcd_time = time;
}

static void put_level(FILE *out, enum signal signal, enum level level, const struct pwm *pwm)
{
	fprintf(out, "%c%c\n", "01x"[level], FIRST_CODE + signal);
	if (signal == SIGNAL_PWM && pwm->period)
		fprintf(out, "r%.7g %c\nr%.7g %c\n", 100.0 * pwm->high / pwm->period, DUTY_CODE,
			pwm->period > 1 ? 1e9 / pwm->period : 0, RATE_CODE);
}

void vcd_start(struct capture *capture)
{
	const struct board *board = &capture->board;
	const struct pins *pins = &capture->initial;
	FILE *out = capture->vcd;

	fputs("$version " VCD_VERSION " $end\n", out);
	for (enum board_key key = 0; key < BOARD_KEY_COUNT; key++)
		if (board->declared[key])
			fprintf(out, "$comment " VCD_BOARD_COMMENT "%s %u $end\n",
				board_keys[key].name, board->value[key]);
	if (board->edges_settled)
		fputs("$comment " VCD_BOARD_COMMENT VCD_EDGES_SETTLED " $end\n", out);

	fputs("$timescale 1 ns $end\n$scope module panel $end\n", out);
	/* The PWM's wire is its envelope, and must not be taken for the raw pin. */
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (pins->present & SIGNAL_BIT(signal))
			fprintf(out, "$var wire 1 %c %s $end\n", FIRST_CODE + signal,
				signal == SIGNAL_PWM ? "pwm-running" : signal_names[signal]);
	if (pins->present & SIGNAL_BIT(SIGNAL_PWM))
		fprintf(out, "$var real 64 %c duty-percent $end\n$var real 64 %c burst-hz $end\n",
			DUTY_CODE, RATE_CODE);
	fputs("$upscope $end\n$enddefinitions $end\n", out);

	capture->vcd_time = NEVER;
	vcd_time(capture, capture->start);
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (pins->present & SIGNAL_BIT(signal))
			put_level(out, signal, pins->level[signal], &pins->pwm);
}

void vcd_event(struct capture *capture, const struct event *event)
{
	if (event->kind != EVENT_LEVEL || !(capture->initial.present & SIGNAL_BIT(event->signal)))
		return;
	vcd_time(capture, event->time);
	put_level(capture->vcd, event->signal, event->level, &event->pwm);
}
