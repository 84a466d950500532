// SPDX-License-Identifier: GPL-2.0
#include <string.h>

#include "channels.h"

#define NO_CHANNEL CHANNELS_MAX

/* What the datasheets call the pins. */
static const char *const pin_names[SIGNAL_COUNT] = {
	[SIGNAL_SUPPLY] = "vlcd",
	[SIGNAL_LVDS_SELECT] = "sellvds",
	[SIGNAL_INVERTER_SUPPLY] = "vbl",
	[SIGNAL_PWM] = "extvbr-b",
	[SIGNAL_LIGHT] = "von/off",
};

void channels_init(struct channels *channels, struct input *input, struct capture *capture)
{
	memset(channels, 0, sizeof(*channels));
	channels->input = input;
	channels->capture = capture;
	channels->raw.capture = capture;
	channels->raw.delivered = NEVER;
	channels_set_step(channels, 0);
}

bool channels_add(struct channels *channels, const char *name)
{
	if (channels->count == CHANNELS_MAX)
		return line_error(channels->input, "more than the limit of %d channels",
				  CHANNELS_MAX);
	if (strlen(name) >= CHANNEL_NAME_SIZE)
		return line_error(channels->input, "a channel name over the limit of %d bytes",
				  CHANNEL_NAME_SIZE - 1);
	memcpy(channels->name[channels->count++], name, strlen(name) + 1);
	return true;
}

static bool refuse_listing(struct channels *channels, const char *problem)
{
	char list[512] = "";
	size_t used = 0;

	for (size_t i = 0; i < channels->count && used < sizeof(list); i++)
		used += snprintf(list + used, sizeof(list) - used, " '%s'", channels->name[i]);
	return line_error(channels->input, "%s; the channels are%s%s", problem,
			  used ? list : " missing", used < sizeof(list) ? "" : "...");
}

/* Sets @found to NO_CHANNEL if none matches. Fails if two do. */
static bool find_channel(struct channels *channels, enum signal signal, size_t *found)
{
	const struct channel_map *map = &channels->capture->options->map;
	const char *name = map->channel[signal] ?: signal_name(signal);
	const char *other_name = map->channel[signal] ?: pin_names[signal] ?: name;

	*found = NO_CHANNEL;
	for (size_t i = 0; i < channels->count; i++) {
		const char *channel = channels->name[i];

		/* A channel that --map has given away no longer answers to its name. */
		if ((!map->channel[signal] && channels->carries[i]) ||
		    (!names_match(channel, name) && !names_match(channel, other_name)))
			continue;
		if (*found != NO_CHANNEL)
			return line_error(channels->input,
					  "'%s' and '%s' could both be %s: rename or --map one",
					  channels->name[*found], channel, signal_name(signal));
		*found = i;
	}
	return true;
}

static bool bind_signals(struct channels *channels, unsigned int signals)
{
	const struct channel_map *map = &channels->capture->options->map;
	char problem[CHANNEL_NAME_SIZE];
	size_t found;

	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		if (!(signals & SIGNAL_BIT(signal)))
			continue;
		if (!find_channel(channels, signal, &found))
			return false;

		if (found != NO_CHANNEL) {
			channels->carries[found] |= SIGNAL_BIT(signal);
			memcpy(channels->capture->channel[signal], channels->name[found],
			       CHANNEL_NAME_SIZE);
		} else if (map->channel[signal]) {
			snprintf(problem, sizeof(problem), "--map names '%.80s', which is not here",
				 map->channel[signal]);
			return refuse_listing(channels, problem);
		}
	}
	return true;
}

bool channels_bind(struct channels *channels)
{
	unsigned int mapped = channels->capture->options->map.mapped;

	if (!bind_signals(channels, mapped) || !bind_signals(channels, ~mapped))
		return false;
	for (size_t i = 0; i < channels->count; i++)
		if (channels->carries[i])
			return true;
	return refuse_listing(channels, "no channel has a signal's name: use --map SIGNAL=CHANNEL");
}

void channels_set_step(struct channels *channels, double ns)
{
	double rate = channels->capture->options->sample_rate;

	if (rate)
		ns = NS_PER_S / rate;
	channels->raw.sample_step = ns < NS_PER_S ? (int64_t)(ns + 0.5) : NS_PER_S;
}

/*
 * Changes within one sample have no order, so they get the legal one: falls
 * from the light down to the supply, then rises from the supply up.
 */
void channels_commit(struct channels *channels)
{
	unsigned int changed = (channels->levels ^ channels->committed_levels) |
			       (channels->known ^ channels->committed_known);
	unsigned int high = channels->levels ^ channels->capture->options->map.inverted;
	unsigned int falls = changed & ~high, rises = changed & high;
	int64_t time = channels->capture->end;

	while (falls) {
		enum signal signal = 31 - __builtin_clz(falls);

		raw_pwm_level(&channels->raw, time, signal, false);
		falls &= ~SIGNAL_BIT(signal);
	}
	for (; rises; rises &= rises - 1)
		raw_pwm_level(&channels->raw, time, __builtin_ctz(rises), true);

	channels->committed_levels = channels->levels;
	channels->committed_known = channels->known;
}

void channels_end(struct channels *channels)
{
	channels_commit(channels);
	raw_pwm_end(&channels->raw, channels->capture->end);
}
