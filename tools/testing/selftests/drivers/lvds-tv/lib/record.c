// SPDX-License-Identifier: GPL-2.0
/* Reading a pin record, and running the checker on it. */

#include <sys/wait.h>

#include "tv.h"

/* A line of the record, and the file that holds the next. */
struct event {
	FILE *file;
	char line[128];
	int64_t time;
	char *signal, *rest;
	bool initial, started;
};

static struct event open_record(struct tv *tv)
{
	return (struct event){ .file = fopen(tv->record, "r") };
}

/* Closes the file at its end. The initial levels end with that of "wanted". */
static bool next_event(struct event *event)
{
	while (event->file && fgets(event->line, sizeof(event->line), event->file)) {
		event->time = strtoll(event->line, &event->rest, 10);
		if (*event->rest++ != ' ' || !event->time)
			continue;

		event->signal = strsep(&event->rest, "\n ");
		event->initial = !event->started;
		event->started |= !strcmp(event->signal, "wanted");
		return true;
	}

	if (event->file)
		fclose(event->file);

	return false;
}

/* A number of the signal's last line, or -1. */
int64_t tv_value(struct tv *tv, const char *signal, int index)
{
	struct event event = open_record(tv);
	int64_t value = -1;

	while (next_event(&event))
		for (int i = 0; i <= index && !strcmp(event.signal, signal); i++)
			value = strtoll(event.rest, &event.rest, 10);

	return value;
}

int tv_level(struct tv *tv, const char *signal)
{
	return tv_value(tv, signal, 0);
}

static bool is_edge(const struct event *event, const char *signal, int level)
{
	static const char * const notes[] = { "mark", "end", "wanted", "failed", "bus" };

	if (event->initial || (level >= 0 && !atoi(event->rest) != !level))
		return false;
	if (signal)
		return !strcmp(event->signal, signal);

	for (size_t i = 0; i < sizeof(notes) / sizeof(*notes); i++)
		if (!strcmp(event->signal, notes[i]))
			return false;

	return true;
}

int tv_edges(struct tv *tv, const char *signal, int level, int64_t since)
{
	struct event event = open_record(tv);
	int count = event.file ? 0 : -1;

	while (next_event(&event))
		count += event.time >= since && is_edge(&event, signal, level);

	return count;
}

int64_t tv_last_edge(struct tv *tv, const char *signal, int level)
{
	struct event event = open_record(tv);
	int64_t time = -1;

	while (next_event(&event))
		if (is_edge(&event, signal, level))
			time = event.time;

	return time;
}

/* The time from the last edge of one kind to the last of another. */
int64_t tv_between(struct tv *tv, const char *from, int from_level, const char *to, int to_level)
{
	return tv_last_edge(tv, to, to_level) - tv_last_edge(tv, from, from_level);
}

/* Returns how many there are, which may be more than there is room for. */
int tv_list_edges(struct tv *tv, struct edge *edges, int room)
{
	struct event event = open_record(tv);
	int count = 0;

	while (next_event(&event)) {
		if (!is_edge(&event, NULL, -1) || count++ >= room)
			continue;

		edges->time = event.time;
		snprintf(edges->text, sizeof(edges->text), "%s %.*s", event.signal,
			 (int)strcspn(event.rest, "\n"), event.rest);
		edges++;
	}

	return count;
}

/* The part that the bench has made fail, or NULL. */
const char *tv_failed_part(struct tv *tv, int64_t since)
{
	struct event event = open_record(tv);
	static char part[32];

	*part = '\0';
	while (next_event(&event))
		if (event.time >= since && !strcmp(event.signal, "failed"))
			sscanf(event.rest, "%31s", part);

	return *part ? part : NULL;
}

int tv_duty_ppm(struct tv *tv)
{
	int64_t period = tv_value(tv, "pwm", 0);

	return period > 0 ? (tv_value(tv, "pwm", 1) * 1000000 + period / 2) / period : period;
}

bool tv_is_lit(struct tv *tv)
{
	/* The LC320WUN's inverter may need a moment longer than the commit. */
	if (tv->model->has_inverter && !tv_level(tv, "light"))
		sleep_ms(30);

	return tv_level(tv, "light") == 1 && tv_level(tv, "lvds") == 1 &&
	       (!tv->lamps || tv_duty_ppm(tv) > 0);
}

bool tv_is_off(struct tv *tv)
{
	static const char * const pins[] = {
		"light", "lvds-driven", "supply", "inverter-supply", "tx-supply",
	};

	if (!tv->transmitter)
		sleep_ms(200);

	for (size_t i = 0; i < sizeof(pins) / sizeof(*pins); i++)
		if (tv_level(tv, pins[i]))
			return complain("%s is high", pins[i]);

	return !tv->lamps || !tv_duty_ppm(tv) || complain("the PWM runs");
}

static const char **add_option(const char **args, const char *option, const char *value)
{
	if (value) {
		*args++ = option;
		*args++ = value;
	}

	return args;
}

bool tv_judge_file(struct tv *tv, const char *path)
{
	const char *args[16] = { "lvds-tv", "check", "--panel", tv->model->name, path };
	const char **next = args + 5;
	FILE *report = tmpfile();
	int status = -1;
	pid_t checker;

	if (!report)
		return complain("cannot make a temporary file: %m");

	next = add_option(next, "--limit", tv->limits);
	next = add_option(next, "--limit", tv->model->limits);
	next = add_option(next, "--require", tv->require);
	next = add_option(next, "--ignore", tv->ignore);
	if (getenv("LVDS_TV_REAL_TIME"))
		*next++ = "--minimums-only";
	/* Some tests move no pin, and assert that themselves. */
	if (!tv->require)
		*next++ = "--allow-unjudged";

	checker = fork();
	if (!checker) {
		dup2(fileno(report), STDOUT_FILENO);
		execvp(*args, (char **)args);
		perror("# cannot run lvds-tv");
		_exit(127);
	}

	if (checker > 0 && waitpid(checker, &status, 0) == checker && !status)
		return !fclose(report);

	if (system(formatted("{ tail -n 60 /proc/self/fd/%d; tail -n 80 %s; } | sed 's/^/# /' >&2",
			     fileno(report), path)))
		fputs("# cannot show the checker's report\n", stderr);
	fclose(report);

	return false;
}

/* Checks the record as it would be if the CPU's crystal were off, and times were scaled so. */
static bool check_scaled(struct tv *tv, int multiplier, int divisor)
{
	struct event event = open_record(tv);
	char path[] = "/tmp/record-XXXXXX";
	FILE *scaled = fdopen(mkstemp(path), "w");
	bool good;

	if (!event.file || !scaled)
		return complain("cannot copy the record: %m");

	while (fgets(event.line, sizeof(event.line), event.file)) {
		char *rest;
		long long time = strtoll(event.line, &rest, 10);

		if (time)
			fprintf(scaled, "%lld", time * multiplier / divisor);
		fputs(rest, scaled);
	}
	fclose(event.file);

	good = !fclose(scaled) && tv_judge_file(tv, path);
	unlink(path);

	return good || complain("these times were scaled by %d/%d", multiplier, divisor);
}

bool tv_judge(struct tv *tv)
{
	if (tv->with_margin)
		return check_scaled(tv, 1000, 1001) && check_scaled(tv, 1001, 1000);

	return tv_judge_file(tv, tv->record);
}
