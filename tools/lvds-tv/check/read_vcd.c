// SPDX-License-Identifier: GPL-2.0
/* Value change dumps, as sigrok, Saleae, simulators and --vcd write them. */
#include <string.h>
#include <strings.h>

#include "channels.h"
#include "parse.h"
#include "reader.h"

#define CODE_SIZE 16
#define SECTION_SIZE 1024
/* A power of two, well above CHANNELS_MAX. */
#define CODE_SLOTS 1024

struct variable {
	char code[CODE_SIZE];
	unsigned int signals;
};

struct vcd {
	struct input *input;
	struct capture *capture;
	char *rest;			/* of the present line */
	struct decimal tick;
	int tick_unit;
	double sample_rate;
	struct variable variables[CODE_SLOTS];		/* hashed by code */
	struct variable *variable_of[CHANNELS_MAX];	/* NULL unless one bit wide */
	struct channels channels;
};

static bool recognises(const char *line)
{
	static const char *const keywords[] = {
		"$date", "$version", "$comment", "$timescale", "$scope", "$var",
	};

	for (size_t i = 0; *line == '$' && i < ARRAY_SIZE(keywords); i++)
		if (after_prefix(line, keywords[i]))
			return true;
	return false;
}

/* NULL at the end of the file. The word lasts until the next call. */
static const char *next_token(struct vcd *vcd)
{
	while (!vcd->rest || !*vcd->rest) {
		vcd->rest = input_line(vcd->input);
		if (!vcd->rest)
			return NULL;
	}
	return next_word(&vcd->rest);
}

/* Joins the words up to $end. What does not fit is dropped. */
static bool read_section(struct vcd *vcd, char text[SECTION_SIZE])
{
	const char *token;
	size_t used = 0;

	*text = '\0';
	while ((token = next_token(vcd))) {
		if (!strcasecmp(token, "$end"))
			return true;
		if (used < SECTION_SIZE)
			used += snprintf(text + used, SECTION_SIZE - used, used ? " %s" : "%s",
					 token);
	}
	return line_error(vcd->input, "the file ends inside a section that has no $end");
}

/* The variable with this code, or the empty slot where it belongs. */
static struct variable *find_variable(struct vcd *vcd, const char *code)
{
	unsigned int slot = 0;

	for (const char *c = code; *c; c++)
		slot = slot * 131 + (unsigned char)*c;
	for (;; slot++) {
		struct variable *variable = &vcd->variables[slot % CODE_SLOTS];

		if (!*variable->code || !strcmp(variable->code, code))
			return variable;
	}
}

static bool read_var(struct vcd *vcd, char *text)
{
	const char *type = next_word(&text), *width = next_word(&text), *code = next_word(&text);
	struct channels *channels = &vcd->channels;
	struct variable *variable;

	if (!*text)
		return line_error(vcd->input, "$var needs a type, a width, a code and a name");
	if (strlen(code) >= CODE_SIZE)
		return line_error(vcd->input, "a code over the limit of %d bytes", CODE_SIZE - 1);

	variable = find_variable(vcd, code);
	/* A simulator lists one wire again in each scope that sees it. */
	for (size_t i = 0; i < channels->count; i++)
		if (vcd->variable_of[i] == variable && !strcmp(channels->name[i], text))
			return true;
	if (!channels_add(channels, text))
		return false;

	memcpy(variable->code, code, strlen(code) + 1);
	if (!strcmp(width, "1") && strcasecmp(type, "real"))
		vcd->variable_of[channels->count - 1] = variable;
	return true;
}

static bool read_timescale(struct vcd *vcd, const char *text)
{
	const char *unit = parse_decimal(text, &vcd->tick);

	vcd->tick_unit = unit ? parse_time_unit(unit) : UNIT_UNKNOWN;
	if (vcd->tick_unit == UNIT_UNKNOWN || vcd->tick.mantissa <= 0)
		return line_error(vcd->input, "'%.40s' is not a timescale such as 1 us", text);
	return true;
}

static bool read_comment(struct vcd *vcd, char *text)
{
	static const char rate_lead[] = "channels at ";
	const char *rate = strcasestr(text, rate_lead);
	const char *key, *problem;

	if (rate)
		vcd->sample_rate = parse_rate(rate + strlen(rate_lead));
	if (!after_prefix(text, VCD_BOARD_COMMENT))
		return true;

	text += strlen(VCD_BOARD_COMMENT);
	key = next_word(&text);
	if (names_match(key, VCD_EDGES_SETTLED)) {
		vcd->capture->board.edges_settled = true;
		return true;
	}
	problem = capture_declare(vcd->capture, key, text);
	return !problem || line_error(vcd->input, "'board %.40s %.40s' %s", key, text, problem);
}

static bool end_definitions(struct vcd *vcd)
{
	struct channels *channels = &vcd->channels;
	int64_t tick_ns;

	if (vcd->tick_unit == UNIT_UNKNOWN)
		return line_error(vcd->input, "no $timescale: give the unit with --time-unit");
	if (!decimal_to_ns(vcd->tick, vcd->tick_unit, &tick_ns))
		return line_error(vcd->input, "the timescale is out of range");
	channels_set_step(channels, vcd->sample_rate ? NS_PER_S / vcd->sample_rate : tick_ns);

	if (!channels_bind(channels))
		return false;
	for (size_t i = 0; i < channels->count; i++) {
		if (vcd->variable_of[i])
			vcd->variable_of[i]->signals |= channels->carries[i];
		else if (channels->carries[i])
			return file_error(vcd->input, "channel '%s' is not one bit wide",
					  channels->name[i]);
	}
	return true;
}

static bool read_definitions(struct vcd *vcd)
{
	char keyword[24], text[SECTION_SIZE];
	const char *token;
	bool ok = true;

	while (ok && (token = next_token(vcd))) {
		if (*token != '$')
			continue;	/* a title, or sigrok's META line */
		snprintf(keyword, sizeof(keyword), "%s", token);
		if (!read_section(vcd, text))
			return false;

		if (!strcasecmp(keyword, "$enddefinitions"))
			return end_definitions(vcd);
		if (!strcasecmp(keyword, "$var"))
			ok = read_var(vcd, text);
		else if (!strcasecmp(keyword, "$timescale"))
			ok = read_timescale(vcd, text);
		else if (!strcasecmp(keyword, "$comment"))
			ok = read_comment(vcd, text);
	}
	return line_error(vcd->input, "the file ends before $enddefinitions");
}

static bool read_time(struct vcd *vcd, const char *token)
{
	struct decimal ticks;
	const char *tail = parse_decimal(token + 1, &ticks);
	int64_t time;

	if (!tail || *tail)
		return line_error(vcd->input, "'%.40s' is not a time", token);
	ticks.exponent += vcd->tick.exponent;
	if (__builtin_mul_overflow(ticks.mantissa, vcd->tick.mantissa, &ticks.mantissa) ||
	    ticks.mantissa == INT64_MIN || !decimal_to_ns(ticks, vcd->tick_unit, &time))
		return line_error(vcd->input, "the time '%.40s' is out of range", token);

	/* Values that precede the first time belong to it. */
	if (vcd->capture->start == NEVER)
		capture_reach(vcd->capture, time);
	if (time != vcd->capture->end)
		channels_commit(&vcd->channels);
	return reader_reach(vcd->input, vcd->capture, time);
}

static bool read_value(struct vcd *vcd, char value, const char *code)
{
	const struct variable *variable;
	unsigned int signals;

	if (!code || !*code)
		return line_error(vcd->input, "a value with no channel code");
	variable = find_variable(vcd, code);
	signals = variable->signals;
	if (!*variable->code)
		return line_error(vcd->input, "no $var declares the code '%.40s'", code);

	if (value == '0' || value == '1')
		channels_set(&vcd->channels, signals, value == '1');
	else if (signals & vcd->channels.known)
		return line_error(vcd->input, "channel '%s' turns '%c', which is neither 0 nor 1",
				  vcd->capture->channel[__builtin_ctz(signals)], value);
	return true;
}

static bool read_change(struct vcd *vcd, const char *token)
{
	char text[SECTION_SIZE], value;

	switch (*token) {
	case '#':
		if (token[1] || !*vcd->rest)
			return read_time(vcd, token);
		vcd->rest = NULL;	/* "# a comment" */
		return true;
	case '$':
		/* $dumpvars and its kin only bracket ordinary values. */
		return strcasecmp(token, "$comment") || read_section(vcd, text);
	case '0':
	case '1':
	case 'x':
	case 'X':
	case 'z':
	case 'Z':
		return read_value(vcd, *token, token + 1);
	case 'b':
	case 'B':
	case 'r':
	case 'R':
		value = token[strlen(token) - 1];
		return read_value(vcd, value, next_token(vcd));
	default:
		return line_error(vcd->input, "'%.40s' is neither a time nor a value", token);
	}
}

static bool read_vcd(struct input *input, struct capture *capture)
{
	struct vcd vcd = {
		.input = input,
		.capture = capture,
		.tick = { .mantissa = 1 },
		.tick_unit = capture->options->time_unit,
	};
	const char *token;

	channels_init(&vcd.channels, input, capture);
	if (!read_definitions(&vcd))
		return false;
	while ((token = next_token(&vcd)))
		if (!read_change(&vcd, token))
			return false;
	if (capture->start == NEVER)
		return line_error(input, "the file ends before its first time");
	channels_end(&vcd.channels);
	return true;
}

const struct reader vcd_reader = {
	.name = "vcd",
	.has_channels = true,
	.recognises = recognises,
	.read = read_vcd,
};
