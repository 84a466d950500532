// SPDX-License-Identifier: GPL-2.0
#include <fnmatch.h>
#include <string.h>

#include "channels.h"
#include "parse.h"

#define UNPLACED_NAMED 3
#define LONGEST_LIST 512

/* What the datasheets call the pins. */
static const char *const pin_names[SIGNAL_COUNT] = {
	[SIGNAL_SUPPLY] = "vlcd",
	[SIGNAL_LVDS_SELECT] = "sellvds",
	[SIGNAL_INVERTER_SUPPLY] = "vbl",
	[SIGNAL_PWM] = "extvbr-b",
	[SIGNAL_LIGHT] = "von/off",
};

enum match { MATCH_NONE, MATCH_ALIAS, MATCH_TAIL, MATCH_NAME, MATCH_PATH };

static bool is_scope_mark(char c)
{
	return c == '.' || c == '/' || c == '|';
}

/* Whether @name is the last few parts of the first @length bytes of @path. */
static bool is_tail(const char *path, size_t length, const char *name)
{
	size_t size = strlen(name);

	if (size > length || (size < length && !is_scope_mark(path[length - size - 1])))
		return false;
	for (path += length - size; *name; path++, name++)
		if (!letters_match(*path, *name) && !(is_scope_mark(*path) && is_scope_mark(*name)))
			return false;
	return true;
}

/* "CH1(V)", "v(supply)" and "enable [0:0]" also answer to the name inside. */
static bool is_bare_tail(const char *path, const char *name)
{
	const char *index = strrchr(path, '[');
	size_t length = strlen(path);
	double volts;

	if (after_prefix(path, "v(") && path[length - 1] == ')')
		return is_tail(path + strlen("v("), length - strlen("v()"), name);
	if (index && is_one_of(index, "[0:0]|[0]"))
		return is_tail(path, index - path - (index > path && is_blank(index[-1])), name);
	return is_tail(path, split_volt_unit(path, &volts), name);
}

static enum match match(const struct channel *channel, const char *name)
{
	if (names_match(channel->name, name))
		return MATCH_NAME;
	if (names_match(channel->path, name))
		return MATCH_PATH;
	name += *name == '/';
	return is_tail(channel->path, strlen(channel->path), name) ||
	       (*name && is_bare_tail(channel->path, name)) ? MATCH_TAIL : MATCH_NONE;
}

/* The command line may also give a channel's alias or column, its file, or "FILE:CHANNEL". */
static enum match match_typed(const struct channel *channel, const char *name)
{
	const char *const files[] = { channel->file, basename(channel->file) };
	char column[32];

	for (size_t i = 0; i < ARRAY_SIZE(files); i++) {
		size_t length = strlen(files[i]);

		if (length && !strncmp(name, files[i], length) && name[length] == ':')
			return match_typed(channel, name + length + 1);
		if (length && !strcmp(name, files[i]))
			return match(channel, name) ?: MATCH_ALIAS;
	}
	snprintf(column, sizeof(column), "column %zu", channel->column);
	if (match(channel, name) || !channel->column)
		return match(channel, name);
	if (*name && (names_match(channel->alias, name) || is_bare_tail(channel->alias, name)))
		return MATCH_ALIAS;
	return names_match(column, name) ? MATCH_ALIAS : MATCH_NONE;
}

static enum match match_signal(const struct options *options, const struct channel *channel,
			       enum signal signal)
{
	if (options->map[signal])
		return match_typed(channel, options->map[signal]);
	return match(channel, signal_names[signal]) ?:
	       pin_names[signal] ? match(channel, pin_names[signal]) : MATCH_NONE;
}

bool bind_is_wanted(const struct options *options, const char *title, size_t column)
{
	const struct channel channel = {
		.path = title, .name = title, .alias = "", .file = "", .column = column,
	};

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (match_signal(options, &channel, signal))
			return true;
	return false;
}

static const char *list_names(const struct channels *channels)
{
	const char *list = channels->count ? "" : " missing";

	for (size_t i = 0; i < channels->count && strlen(list) < LONGEST_LIST; i++)
		list = pool_printf("%s '%s'", list, channels->list[i].name);
	return strlen(list) < LONGEST_LIST ? list : pool_printf("%.*s...", LONGEST_LIST - 1, list);
}

/* Sets @found to NULL if none matches. Fails if two wires match equally well. */
static bool find_channel(struct channels *channels, enum signal signal, struct channel **found)
{
	const struct options *options = channels->capture->options;
	const struct channel *rival = NULL;
	enum match best = MATCH_NONE;

	*found = NULL;
	for (size_t i = channels->first; i < channels->count; i++) {
		struct channel *channel = &channels->list[i];
		enum match quality = match_signal(options, channel, signal);

		/* A channel that --map has given to a signal no longer answers to its name. */
		if (!quality || quality < best ||
		    (!options->map[signal] && options->mapped & SIGNAL_BIT(channel->wire->signal)))
			continue;
		if (quality > best) {
			best = quality;
			*found = channel;
			rival = NULL;
		} else if (channel->wire != (*found)->wire) {
			rival = channel;
		}
	}
	if (rival)
		return line_error(channels->input, "'%.300s' and '%.300s' could both be %s: %s%s",
				  (*found)->path, rival->path, signal_names[signal],
				  "rename one, or --map it", rival->column ? " as column-N" : "");
	return !*found || !channels->capture->channel[signal] ||
	       line_error(channels->input, "'%.300s' could be %s, but so could '%.300s': %s",
			  (*found)->path, signal_names[signal], channels->capture->channel[signal],
			  "--map one as FILE:CHANNEL");
}

static bool bind_signal(struct channels *channels, enum signal signal)
{
	struct capture *capture = channels->capture;
	const char *mapped = capture->options->map[signal], *name;
	struct channel *found, *wire;

	if (!find_channel(channels, signal, &found))
		return false;
	if (!found && mapped && !capture->channel[signal] && channels->is_last_file)
		return line_error(channels->input,
				  "--map names '%.200s', which is not here; the channels are%s",
				  mapped, list_names(channels));
	if (!found)
		return true;

	wire = found->wire;
	if (!wire->is_level)
		return file_error(channels->input, "channel '%s' is not one bit wide", found->name);
	if (wire->signal != SIGNAL_NONE)
		return line_error(channels->input, "channel '%s' cannot be both %s and %s: %s",
				  found->name, signal_names[wire->signal], signal_names[signal],
				  "the time between them would not be measured");
	wire->signal = signal;
	channels->bound |= SIGNAL_BIT(signal);
	name = mapped && strlen(mapped) > strlen(found->name) ? found->path : found->name;
	capture->channel[signal] = capture->options->path_count == 1 ? name :
				   pool_printf("%s:%s", basename(found->file), name);
	return true;
}

/* False for a signal that the panel cannot have: a channel of that name is something else. */
static bool is_expected(const struct options *options, enum signal signal)
{
	if (signal >= SIGNAL_ENABLE && signal <= SIGNAL_OPTION7)
		return options->panel->has_generic_pins;
	return (signal != SIGNAL_SUPPLY || !options->panel->always_on) &&
	       (signal != SIGNAL_LIGHT || !options->pwm_only);
}

static enum signal first_missing(const struct capture *capture, unsigned int present)
{
	const enum signal essential[] = {
		SIGNAL_SUPPLY, SIGNAL_LVDS, capture->options->pwm_only ? SIGNAL_PWM : SIGNAL_LIGHT
	};

	for (size_t i = 0; i < ARRAY_SIZE(essential) && !capture->is_exact; i++)
		if (!(present & SIGNAL_BIT(essential[i])) &&
		    is_expected(capture->options, essential[i]))
			return essential[i];
	return SIGNAL_NONE;
}

bool bind_channels(struct channels *channels)
{
	unsigned int mapped = channels->capture->options->mapped;

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (mapped & SIGNAL_BIT(signal) && !bind_signal(channels, signal))
			return false;
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++)
		if (!(mapped & SIGNAL_BIT(signal)) &&
		    is_expected(channels->capture->options, signal) &&
		    !bind_signal(channels, signal))
			return false;

	channels->watch_unplaced = first_missing(channels->capture, channels->bound) != SIGNAL_NONE;
	return channels->bound || !channels->is_last_file ||
	       line_error(channels->input, "no channel has a signal's name: %s; the channels are%s",
			  "use --map SIGNAL=CHANNEL", list_names(channels));
}

static bool is_unused(const struct capture *capture, const struct channel *channel)
{
	const struct options *options = capture->options;

	for (size_t i = 0; i < options->unused_count; i++)
		if (match_typed(channel, options->unused[i]) ||
		    !fnmatch(options->unused[i], channel->name, FNM_CASEFOLD) ||
		    !fnmatch(options->unused[i], channel->path, FNM_CASEFOLD))
			return true;
	/* Peak detect's column is a second view of another channel. */
	return channel->is_housekeeping || strcasestr(channel->name, " peak detect");
}

void bind_doubt_unplaced(struct channels *channels)
{
	struct capture *capture = channels->capture;
	enum signal missing = first_missing(capture, capture->latest.present);
	const char *first = NULL, *names = "", *advice;
	size_t count = 0;

	for (size_t i = 0; i < channels->count && missing != SIGNAL_NONE; i++) {
		struct channel *channel = &channels->list[i];

		if (!activity_seen(&channel->activity) || is_unused(capture, channel))
			continue;
		if (!first && channel->is_level)
			first = channel->name;
		if (count++ < UNPLACED_NAMED)
			names = pool_printf("%s%s'%.64s'", names, *names ? ", " : "",
					    channel->name);
	}
	if (!count || capture->doubt)
		return;
	advice = pool_printf("%s --map '%s=%.160s', or name it with --unused",
			     first ? "try" : "export each bit by itself for", signal_names[missing],
			     first ?: "BIT");
	capture->doubt = pool_printf("there is no %s, but %s%s changed and has no signal: %s",
				     signal_names[missing], names,
				     count > UNPLACED_NAMED ? " and more" : "", advice);
}
