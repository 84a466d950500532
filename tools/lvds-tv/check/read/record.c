// SPDX-License-Identifier: GPL-2.0
/* The bench's pin record. */
#include <string.h>

#include "parse.h"
#include "read.h"

#define RECORD_HEADER "# lvds-tv record"
#define RECORD_VERSION 1

/* A record cut out of a longer one has no header, but its lines tell. */
bool is_record(const char *line)
{
	char word[24];

	return after_prefix(line, RECORD_HEADER) ||
	       (sscanf(line, "%*[0-9-]%*[ \t]%23s %*1[0-9]", word) == 1 &&
		signal_find(word) != SIGNAL_NONE);
}

static bool read_comment(struct input *input, char *line)
{
	uint32_t version;

	if (!after_prefix(line, RECORD_HEADER " "))
		return true;
	line += strlen(RECORD_HEADER);
	if (parse_u32(next_word(&line), &version) && version != RECORD_VERSION)
		return line_error(input, "record version %u, but only %d is known", version,
				  RECORD_VERSION);
	return true;
}

bool read_board(struct input *input, struct capture *capture, const char *name, const char *value)
{
	const char *problem = NULL;
	enum board_key key = 0;

	while (key < BOARD_KEY_COUNT && !names_match(name, board_keys[key].name))
		key++;
	if (key == BOARD_KEY_COUNT)
		problem = "is not a known board value";
	else if (capture->checking)
		problem = "comes too late: board values go first";
	else if (!capture->options->board.declared[key])
		problem = board_declare(&capture->board, key, value) ?:
			  board_conflict(&capture->board, capture->options->panel);
	return !problem || line_error(input, "'board %.40s %.40s' %s", name, value, problem);
}

/* A trace may have more fields than we know. */
static bool read_numbers(char *rest, const char *const *labels, uint32_t *values, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (!parse_u32(labels ? after_prefix(next_word(&rest), labels[i]) ?: "" :
					next_word(&rest), &values[i]))
			return false;
	return labels || !*next_word(&rest);
}

bool read_pwm_event(struct input *input, struct capture *capture, char *rest, bool labelled)
{
	static const char *const labels[] = { "period=", "high=" };
	uint32_t values[ARRAY_SIZE(labels)];
	struct pwm pwm;

	if (!read_numbers(rest, labelled ? labels : NULL, values, ARRAY_SIZE(values)))
		return line_error(input, "pwm needs a period and a high time, in 32-bit ns");
	pwm = (struct pwm){ .period = values[0], .high = values[1] };
	if (pwm.high > pwm.period)
		return line_error(input, "the PWM's high time is longer than its period");
	capture_add(capture, &(struct event){
		.time = capture->end,
		.signal = SIGNAL_PWM,
		.level = pwm.high ? LEVEL_HIGH : LEVEL_LOW,
		.pwm = pwm.high ? pwm : PWM_STEADY(0),
	});
	return true;
}

bool read_mode_event(struct input *input, struct capture *capture, char *rest, bool labelled)
{
	static const char *const labels[] = {
		"clock=", "hdisplay=", "htotal=", "vdisplay=", "vtotal="
	};
	uint32_t values[ARRAY_SIZE(labels)];

	if (!read_numbers(rest, labelled ? labels : NULL, values, ARRAY_SIZE(values)))
		return line_error(input, "mode needs clock_khz hdisplay htotal vdisplay vtotal");
	capture_add(capture, &(struct event){
		.time = capture->end,
		.kind = EVENT_MODE,
		.mode = { values[0], values[1], values[2], values[3], values[4] },
	});
	return true;
}

static bool read_event(struct input *input, struct capture *capture, char *rest, bool *ended)
{
	const char *name = next_word(&rest);
	enum signal signal = signal_find(name);
	uint32_t level;

	if (signal == SIGNAL_PWM)
		return read_pwm_event(input, capture, rest, false);
	if (signal != SIGNAL_NONE) {
		if (!read_numbers(rest, NULL, &level, 1) || level > 1)
			return line_error(input, "%s needs one level, 0 or 1", name);
		capture_level(capture, capture->end, signal, level);
	} else if (names_match(name, "mode")) {
		return read_mode_event(input, capture, rest, false);
	} else if (names_match(name, "mark")) {
		struct event event = { .time = capture->end, .kind = EVENT_MARK };

		snprintf(event.mark, sizeof(event.mark), "%s", trim(rest));
		capture_add(capture, &event);
	} else {
		*ended = names_match(name, "end");
	}
	return *name || line_error(input, "a time with no signal");
}

bool read_record(struct input *input, struct capture *capture)
{
	bool ok = true, ended = false;
	char *line;

	while (ok && (line = input_line(input))) {
		const char *first, *tail;
		struct decimal number;
		int64_t time;

		if (*line == '#') {
			ok = read_comment(input, line);
			continue;
		}
		first = next_word(&line);
		if (names_match(first, "board")) {
			const char *name = next_word(&line);

			ok = read_board(input, capture, name, trim(line));
			continue;
		}
		tail = parse_decimal(first, &number);
		if ((!tail || *tail) && capture->start == NEVER)
			continue;	/* a title */
		if (!tail || *tail || number.mark ||
		    !decimal_to_ns(number, UNIT_NANOSECONDS, &time))
			ok = line_error(input, "'%.40s' is not a time in whole nanoseconds", first);
		else if (ended)
			ok = line_error(input, "an event after the record's end");
		else
			ok = reader_reach(input, capture, time) &&
			     read_event(input, capture, line, &ended);
	}
	return ok;
}
