// SPDX-License-Identifier: GPL-2.0
/* The driver's tracepoints, as tracefs, `trace-cmd report` or `perf script` print them. */
#include <string.h>

#include "parse.h"
#include "read.h"

#define SYSTEM_PREFIX "lvds_tv:"
#define EVENT_PREFIX "lvds_tv_"

/* Finds " 12.345678: " and returns what follows. A task's name may hold anything before it. */
static const char *find_timestamp(const char *line, struct decimal *time)
{
	const char *cpu_end = strstr(line, "] ");
	const char *colon = cpu_end ?: line;

	for (; (colon = strstr(colon, ": ")); colon++) {
		const char *word = colon;

		while (word > line && !is_blank(word[-1]))
			word--;
		if (is_digit(*word) && parse_decimal(word, time) == colon)
			return colon + strspn(colon, ": ");
	}
	return NULL;
}

static const char *our_event(const char *event)
{
	return after_prefix(after_prefix(event, SYSTEM_PREFIX) ?: event, EVENT_PREFIX);
}

bool is_ftrace(const char *line)
{
	struct decimal time;
	const char *event = find_timestamp(line, &time);

	return after_prefix(line, "# tracer:") ||
	       (event && (our_event(event) || (time.mark && strstr(line, " [0"))));
}

/* Each event is a change, so a signal's first one also tells its level before. */
static void start_signal(struct capture *capture, enum signal signal, enum level level)
{
	if (!(capture->latest.present & SIGNAL_BIT(signal)))
		capture_level(capture, capture->end, signal, level);
}

static bool read_step(struct input *input, struct capture *capture, char *rest)
{
	enum signal signal = signal_find(next_word(&rest));
	uint32_t level;

	if (!parse_u32(next_word(&rest), &level) || level > 1 || signal == SIGNAL_PWM)
		return line_error(input, "lvds_tv_step needs a device, a signal and 0 or 1");
	if (signal != SIGNAL_NONE) {
		start_signal(capture, signal, !level);
		capture_level(capture, capture->end, signal, level);
	}
	return true;
}

/* @first is the first device that the trace named. */
static bool read_event(struct input *input, struct capture *capture, const char **first, char *rest)
{
	const char *wanted = capture->options->device;
	const char *event = our_event(next_word(&rest));
	const char *device = next_word(&rest);

	if (*device && !*first)
		*first = pool_printf("%s", device);
	if (wanted && strcmp(device, wanted))
		return true;
	if (!wanted && strcmp(device, *first ?: ""))
		return line_error(input, "the trace holds both '%.255s' and '%.255s': %s", *first,
				  device, "choose with --device");

	if (names_match(event, "step:"))
		return read_step(input, capture, rest);
	if (names_match(event, "mode:"))
		return read_mode_event(input, capture, rest, true);
	if (!names_match(event, "pwm:"))
		return true;
	start_signal(capture, SIGNAL_PWM, LEVEL_UNKNOWN);
	return read_pwm_event(input, capture, rest, true);
}

static bool read_line(struct input *input, struct capture *capture, const char **first, char *line)
{
	struct decimal stamp;
	const char *event;
	int64_t time;

	if (after_prefix(line, "CPU:") && (strstr(line, "[LOST") || strstr(line, "DROPPED]")))
		return line_error(input, "events were lost here: raise buffer_size_kb");

	event = find_timestamp(line, &stamp);
	if (!event && strstr(line, EVENT_PREFIX) && strstr(line, ": "))
		return line_error(input, "an event with no timestamp");
	if (!event)
		return true;
	if (!stamp.mark || !decimal_to_ns(stamp, UNIT_SECONDS, &time))
		return line_error(input,
				  "the timestamp is not in seconds: set trace_clock to boot");

	/* Other events still show how long the capture lasted. */
	if (!our_event(event)) {
		capture_reach(capture, time);
		return true;
	}
	return reader_reach(input, capture, time) &&
	       read_event(input, capture, first, line + (event - line));
}

bool read_ftrace(struct input *input, struct capture *capture)
{
	const char *first = NULL;
	char *line;

	capture->board.edges_settled = true;
	while ((line = input_line(input)))
		if (*line != '#' && !read_line(input, capture, &first, line))
			return false;

	if (!first)
		return file_error(input, "no lvds_tv events: write 1 to events/lvds_tv/enable");
	if (!capture->latest.present && capture->options->device)
		return file_error(input, "no steps of device '%.255s'; the trace begins with '%s'",
				  capture->options->device, first);
	return true;
}
