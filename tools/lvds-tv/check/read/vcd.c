// SPDX-License-Identifier: GPL-2.0
/* Value change dumps, as sigrok, Saleae, Vivado, simulators and --vcd write them. */
#include <math.h>
#include <string.h>
#include <strings.h>

#include "check/report/report.h"
#include "parse.h"
#include "read.h"

#define SECTION_SIZE 1024
#define SCOPE_SIZE 1024
#define SLOTS (2 * CHANNELS_MAX)

/* Its path ends in a dot. One that would be too long leaves out its own name. */
struct scope {
	const struct scope *outer;
	const char *path;
};

struct vcd {
	struct input *input;
	struct capture *capture;
	char *rest;			/* of the present line */
	struct decimal tick;		/* in ns; 0 if unknown */
	/* Vivado's analyser counts samples, under a timescale that means nothing. */
	bool from_vivado, has_window;
	bool from_simulator;		/* so the timescale is no sample rate */
	double ns_per_sample;
	const struct scope *scope;
	struct channel **by_code;	/* a hash table; a channel's alias is its code */
	struct channels *channels;
};

bool is_vcd(const char *line)
{
	char word[16];

	return sscanf(line, "$%15s", word) == 1 &&
	       is_one_of(word, "date|version|comment|timescale|scope|var");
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

/* The slot of the channel with this code, or the empty one where it belongs. */
static struct channel **find_slot(struct vcd *vcd, const char *code)
{
	for (uint32_t hash = hash_text(0, code);; hash++) {
		struct channel **slot = &vcd->by_code[hash % SLOTS];

		if (!*slot || !strcmp((*slot)->alias, code))
			return slot;
	}
}

static bool read_var(struct vcd *vcd, char *text)
{
	const char *type = next_word(&text), *width = next_word(&text), *code = next_word(&text);
	struct channel *channel, **slot = find_slot(vcd, code);

	if (!*text)
		return line_error(vcd->input, "$var needs a type, a width, a code and a name");
	channel = channels_add(vcd->channels, vcd->scope->path, text, code);
	if (!channel)
		return false;

	/* A simulator lists one wire again in each scope that sees it. */
	*slot = *slot ?: channel;
	channel->wire = (*slot)->wire;
	channel->starts_undriven = !vcd->capture->is_exact;
	channel->in_volts = !strcasecmp(type, "real");
	channel->is_level = channel->in_volts ||
			    (!strcmp(width, "1") && strcasecmp(type, "string"));
	channel->is_housekeeping = is_one_of(text, "_TRIGGER|_WINDOW|_GAP") ||
				   is_one_of(type, "integer");
	vcd->has_window |= names_match(text, "_WINDOW");
	return true;
}

static void enter_scope(struct vcd *vcd, char *text)
{
	struct scope *scope = pool_alloc(sizeof(*scope));

	next_word(&text);
	/* A dot marks where a scope ends, and a slash matches one in --map. */
	for (char *dot = text; (dot = strchr(dot, '.'));)
		*dot = '/';
	*scope = (struct scope){ vcd->scope, vcd->scope->path };
	if (strlen(scope->path) + strlen(text) < SCOPE_SIZE)
		scope->path = pool_printf("%s%s.", scope->path, text);
	vcd->scope = scope;
}

static bool read_timescale(struct vcd *vcd, const char *text)
{
	return (parse_time(text, UNIT_UNKNOWN, &vcd->tick) && vcd->tick.mantissa > 0) ||
	       line_error(vcd->input, "'%.40s' is not a timescale such as 1 us", text);
}

static bool read_comment(struct vcd *vcd, char *text)
{
	static const char rate_lead[] = "channels at ";
	const char *rate = strcasestr(text, rate_lead), *key;

	if (rate && parse_rate(rate + strlen(rate_lead)))
		vcd->channels->rows.stated_step = NS_PER_S / parse_rate(rate + strlen(rate_lead));
	if (!after_prefix(text, VCD_BOARD_COMMENT))
		return true;

	text += strlen(VCD_BOARD_COMMENT);
	key = next_word(&text);
	if (!names_match(key, VCD_EDGES_SETTLED))
		return read_board(vcd->input, vcd->capture, key, text);
	vcd->capture->board.edges_settled = true;
	return true;
}

static bool find_tick(struct vcd *vcd)
{
	const struct options *options = vcd->capture->options;
	int64_t tick_ns;

	if (vcd->has_window || (vcd->from_vivado && options->time_unit == UNIT_UNKNOWN)) {
		if (!options->sample_rate)
			return line_error(vcd->input, "%s, whatever $timescale says: %s%s",
					  "Vivado's analyser counts samples",
					  "give its clock with --sample-rate",
					  vcd->has_window ? "" :
					  ", or --time-unit for a simulation");
		vcd->ns_per_sample = NS_PER_S / options->sample_rate;
		return true;
	}

	if (!vcd->tick.mantissa)
		return line_error(vcd->input, "no $timescale: give the unit with --time-unit");
	if (!decimal_to_ns(vcd->tick, UNIT_NANOSECONDS, &tick_ns))
		return line_error(vcd->input, "the timescale is out of range");
	if (!vcd->channels->rows.stated_step && !vcd->from_simulator)
		vcd->channels->rows.stated_step = tick_ns;
	return true;
}

static void read_version(struct vcd *vcd, const char *text)
{
	static const char *const simulators[] = { "Simulat", "Icarus", "GHDL", "Verilat", "nvc" };

	for (size_t i = 0; i < ARRAY_SIZE(simulators); i++)
		vcd->from_simulator |= !!strcasestr(text, simulators[i]);
	vcd->from_vivado = strcasestr(text, "Vivado") && !vcd->from_simulator;
	vcd->capture->is_exact = !strcmp(text, VCD_VERSION);
}

/* Up to and with $enddefinitions. */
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
			return true;
		if (!strcasecmp(keyword, "$var"))
			ok = read_var(vcd, text);
		else if (!strcasecmp(keyword, "$timescale"))
			ok = read_timescale(vcd, text);
		else if (!strcasecmp(keyword, "$comment"))
			ok = read_comment(vcd, text);
		else if (!strcasecmp(keyword, "$version"))
			read_version(vcd, text);
		else if (!strcasecmp(keyword, "$scope"))
			enter_scope(vcd, text);
		else if (!strcasecmp(keyword, "$upscope"))
			vcd->scope = vcd->scope->outer ?: vcd->scope;
	}
	return line_error(vcd->input, "the file ends before $enddefinitions");
}

static bool ticks_to_ns(const struct vcd *vcd, struct decimal ticks, int64_t *time)
{
	if (vcd->ns_per_sample)
		return count_to_ns(decimal_value(ticks), vcd->ns_per_sample, 0, time);
	ticks.exponent += vcd->tick.exponent;
	return !__builtin_mul_overflow(ticks.mantissa, vcd->tick.mantissa, &ticks.mantissa) &&
	       ticks.mantissa != INT64_MIN && decimal_to_ns(ticks, UNIT_NANOSECONDS, time);
}

static bool read_time(struct vcd *vcd, const char *token)
{
	struct decimal ticks;
	const char *tail = parse_decimal(token + 1, &ticks);
	int64_t time;

	if (!tail || *tail)
		return line_error(vcd->input, "'%.40s' is not a time", token);
	if (!ticks_to_ns(vcd, ticks, &time))
		return line_error(vcd->input, "the time '%.40s' is out of range", token);
	return channels_row(vcd->channels, time);
}

/* Between two of Vivado's windows, and in a gap, an unknown time has passed. */
static bool watch_windows(struct vcd *vcd, struct channel *channel, float value)
{
	bool changes = channel->activity.started && channel->activity.value != value;

	if ((names_match(channel->name, "_WINDOW") && changes) ||
	    (names_match(channel->name, "_GAP") && value))
		return line_error(vcd->input, "%s shows a break in the samples, of unknown length",
				  channel->name);
	channels_set(vcd->channels, channel, value);
	return true;
}

/* @value is NAN for x, z and the like. @bits may be NULL. */
static bool read_value(struct vcd *vcd, float value, const char *bits, const char *code)
{
	struct channel *channel;

	if (!code || !*code)
		return line_error(vcd->input, "a value with no channel code");
	channel = *find_slot(vcd, code);
	if (!channel)
		return line_error(vcd->input, "no $var declares the code '%.40s'", code);

	if (!channel->is_level && bits)
		channels_set_word(vcd->channels, channel, bits);
	if (!channel->is_level)
		return true;

	/* On a channel without a signal, leaving the reset for 0 is no activity. */
	if (isnan(value) && channel->signal == SIGNAL_NONE)
		value = 0;
	if (channel->is_housekeeping && channel->signal == SIGNAL_NONE)
		return watch_windows(vcd, channel, value);
	channels_set(vcd->channels, channel, value);
	return true;
}

/* VHDL simulators write a weak level as L or H. */
static float level_of(char letter)
{
	return strchr("0lL", letter) ? 0 : strchr("1hH", letter) ? 1 : NAN;
}

static bool read_change(struct vcd *vcd, const char *token)
{
	char text[SECTION_SIZE], letter;
	float volts;

	switch (*token) {
	case '#':
		if (token[1] || !*vcd->rest)
			return read_time(vcd, token);
		vcd->rest = NULL;	/* "# a comment" */
		return true;
	case '$':
		/* $dumpvars and its kin only bracket ordinary values. */
		return strcasecmp(token, "$comment") || read_section(vcd, text);
	case 'b':
	case 'B':
		letter = token[strlen(token) - 1];
		/* The code may be on the next line, which replaces this one. */
		*(char *)mempcpy(text, token + 1, strnlen(token + 1, sizeof(text) - 1)) = '\0';
		return read_value(vcd, level_of(letter), text, next_token(vcd));
	case 'r':
	case 'R':
		if (!parse_volts(token + 1, 1, &volts))
			volts = NAN;
		return read_value(vcd, volts, NULL, next_token(vcd));
	case 's':
	case 'S':
		return read_value(vcd, NAN, NULL, next_token(vcd));
	default:
		if (*token == '0' || *token == '1' || strchr("xXzZ", *token) ||
		    (strchr("uUwWlLhH-", *token) && *find_slot(vcd, token + 1)))
			return read_value(vcd, level_of(*token), NULL, token + 1);
		/* sigrok-cli prints analog samples among the changes, as in "A0: 3.30 V DC". */
		if (token[strlen(token) - 1] == ':' && strstr(vcd->rest, "V DC")) {
			vcd->rest = NULL;
			return true;
		}
		return line_error(vcd->input, "'%.40s' is neither a time nor a value", token);
	}
}

bool read_vcd(struct channels *channels)
{
	int unit = channels->capture->options->time_unit;
	struct vcd vcd = {
		.input = channels->input,
		.capture = channels->capture,
		.channels = channels,
		.by_code = pool_alloc(SLOTS * sizeof(*vcd.by_code)),
		.scope = &(struct scope){ .path = "" },
		.tick = { unit != UNIT_UNKNOWN, unit, 0 },
	};
	const char *token;

	channels->rows.lists_changes = true;
	if (!read_definitions(&vcd) || !find_tick(&vcd) || !bind_channels(channels))
		return false;

	/* A signal that is declared may never get a level. */
	channels->watch_unplaced = true;
	while ((token = next_token(&vcd)))
		if (!read_change(&vcd, token))
			return false;
	return channels->rows.count || line_error(vcd.input, "the file ends before its first time");
}
