// SPDX-License-Identifier: GPL-2.0
/*
 * A pin record for a real board, made from a trace. No one interface of the kernel tells
 * which GPIO number or PWM is a given pin. But the driver reports each step right after
 * taking it, so the event before the first report of a signal names its line. From then
 * on, that line's events give every time and level.
 */

#include <sys/stat.h>

#include "tv.h"

#define INSTANCE	TRACING "/instances/lvds-tv-selftest"
#define MAX_EVENTS	65536
#define MAX_SIGNALS	32

static const char DRIVER[] = "the driver's own", GPIO[] = "GPIO", PWM[] = "PWM",
		  REGULATOR[] = "regulator";

static struct event {
	long long us;
	int task;		/* 0 in an interrupt */
	const char *kind;
	char name[64];		/* the line; in the driver's events, the signal */
	char value[64];		/* as in a record */
	bool on;
} events[MAX_EVENTS];

static struct signal {
	const char *name, *value;
	const struct event *rise;	/* the first one on its line */
} signals[MAX_SIGNALS];

static int num_events, num_signals;
static FILE *trace;
static bool overflowed;

/* The panel must be off. @clock is a trace_clock. */
bool trace_start(const char *clock)
{
	static const char * const groups[] = { "gpio/gpio_value", "pwm", "regulator", "lvds_tv" };
	bool started;

	trace_stop();
	started = !mkdir(INSTANCE, 0700) && write_file(clock, INSTANCE "/trace_clock");
	for (size_t i = 0; i < sizeof(groups) / sizeof(*groups) && started; i++)
		if (find_file(NULL, INSTANCE "/events/%s", groups[i]))
			started = write_file("1", INSTANCE "/events/%s/enable", groups[i]);

	/* The file "trace" of Linux 6.1 gives wrong times for events that come as it is read. */
	trace = fdopen(open(INSTANCE "/trace_pipe", O_RDONLY | O_NONBLOCK | O_CLOEXEC), "r");

	return started && trace;
}

void trace_stop(void)
{
	if (trace)
		fclose(trace);
	rmdir(INSTANCE);
}

static bool parse(const char *line, struct event *e)
{
	unsigned int n[5] = { }, seconds, us;
	char flags[16], text[256];

	/* The task's name fills 16 columns. */
	if (strlen(line) < 16 || sscanf(line + 16, "-%d [%*d] %15s %u.%u: %255[^\n]", &e->task,
					flags, &seconds, &us, text) != 5)
		return false;

	*e = (struct event){ seconds * 1000000LL + us, flags[2] == '.' ? e->task : 0, DRIVER };
	if (sscanf(text, "lvds_tv_mode: %*s clock=%u hdisplay=%u htotal=%u vdisplay=%u vtotal=%u",
		   n, n + 1, n + 2, n + 3, n + 4) == 5) {
		sprintf(e->name, "mode");
		sprintf(e->value, "%u %u %u %u %u", n[0], n[1], n[2], n[3], n[4]);
	} else if (sscanf(text, "lvds_tv_pwm: %*s period=%u high=%u", n + 1, n) == 2) {
		sprintf(e->name, "pwm");
		sprintf(e->value, "%u %u", n[1], n[0]);
	} else if (sscanf(text, "pwm_apply: %63[^:]: period=%u duty_cycle=%u %*s enabled=%u",
			  e->name, n + 1, n, n + 2) == 4 && !strstr(text, "err=-")) {
		e->kind = PWM;
		n[0] *= n[2];
		sprintf(e->value, "%u %u", n[0] ? n[1] : 0, n[0]);
	} else if (sscanf(text, "gpio_value: %63s set %u", e->name, n) == 2) {
		e->kind = GPIO;
	} else if (sscanf(text, "regulator_enable_delay: name=%63[^\n]", e->name) == 1 ||
		   sscanf(text, "regulator_disable_complete: name=%63[^\n]", e->name) == 1) {
		e->kind = REGULATOR;
		n[0] = !strncmp(text, "regulator_enable", 16);
	} else if (sscanf(text, "lvds_tv_step: %*s %63s %u", e->name, n) != 2) {
		return false;
	}
	e->on = n[0];

	return true;
}

/* The last event of a kind that the same task caused since its report before @step. */
static const struct event *cause(const struct event *step, const char *kind)
{
	for (int i = step - events - 1; i >= 0; i--)
		if (events[i].task == step->task &&
		    (events[i].kind == kind || events[i].kind == DRIVER))
			return events[i].kind == kind ? &events[i] : NULL;

	return NULL;
}

/* Keeps the first line that a signal is given, and returns that. */
static const struct event *assign(const char *name, const struct event *rise)
{
	for (int i = 0; i < num_signals; i++)
		if (!strcmp(signals[i].name, name))
			return signals[i].rise;

	if (rise && num_signals < MAX_SIGNALS)
		signals[num_signals++] = (struct signal){ name, "", rise };

	return rise;
}

static const struct event *line_of(struct tv *tv, const struct event *step)
{
	const struct event *pwm;

	/* The driver's word is not taken for a rail, which another consumer may keep on. */
	if (strstr(step->name, "supply"))
		return cause(step, REGULATOR);
	if (!strcmp(step->name, "pwm"))
		return cause(step, PWM) ?: step;
	if (!strcmp(step->name, "mode") || (!strcmp(step->name, "lvds") && !tv->transmitter))
		return step;
	if (strcmp(step->name, "light"))
		return cause(step, GPIO) ?: step;

	/* The lamps' rules do not hold for another driver's PWM, so it gets another name. */
	pwm = assign(tv->lamps ? "pwm" : "dimming", cause(step, PWM));
	if (!tv->lamps && !find_file(NULL, "%s/device/of_node/*gpios", tv->backlight))
		return pwm ?: step;

	return cause(step, GPIO) ?: pwm ?: step;
}

/* A PWM that is also the backlight's switch gives both a duty and a level. */
static bool is_level(const struct signal *signal)
{
	return !*signal->rise->value || !strcmp(signal->name, "light");
}

static void put_value(FILE *record, struct signal *signal, long long us, const char *value)
{
	if (strcmp(value, signal->value))
		fprintf(record, "%lld000 %s %s\n", us, signal->name, value);
	signal->value = value;
}

static void put_event(FILE *record, struct signal *signal, const struct event *e)
{
	const char *level = e->on == signal->rise->on ? "1" : "0";

	if (e->kind == signal->rise->kind && !strcmp(e->name, signal->rise->name))
		put_value(record, signal, e->us, is_level(signal) ? level : e->value);
}

/* Writes the trace so far to tv->record, where the functions of record.c read it. */
bool trace_to_record(struct tv *tv)
{
	FILE *record = fopen(tv->record, "w");
	struct event new;
	char line[512];

	if (!record)
		return complain("cannot write %s: %m", tv->record);

	for (clearerr(trace); !overflowed && fgets(line, sizeof(line), trace);) {
		int i = num_events;

		overflowed = strstr(line, "[LOST") || i == MAX_EVENTS - 1;
		if (!parse(line, &new))
			continue;

		/* Another CPU may hand in an earlier event later. */
		for (num_events++; i && events[i - 1].us > new.us; i--)
			events[i] = events[i - 1];
		events[i] = new;
	}

	num_signals = 0;
	for (const struct event *e = events; e < events + num_events; e++)
		if (e->kind == DRIVER && e->on && strcmp(e->name, "wanted"))
			assign(e->name, line_of(tv, e));

	for (struct signal *signal = signals; signal < signals + num_signals; signal++)
		if (strcmp(signal->name, "mode"))
			put_value(record, signal, events->us, is_level(signal) ? "0" : "0 0");
	fprintf(record, "%lld000 wanted 1\n", events->us);

	/* Where one event is both, the PWM starts before the backlight, and stops after it. */
	for (const struct event *e = events; e < events + num_events; e++)
		for (int i = 0; i < num_signals; i++)
			put_event(record, &signals[e->on ? i : num_signals - 1 - i], e);

	return !fclose(record) && (!overflowed || complain("the trace has overflowed"));
}

void trace_show_sources(void)
{
	for (int i = 0; i < num_signals; i++)
		printf("# %-16s from %s events: %s\n", signals[i].name, signals[i].rise->kind,
		       signals[i].rise->name);
	puts("# A trace shows what the kernel asked of each line: no voltages, and no wiring.");
}
