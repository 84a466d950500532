/* SPDX-License-Identifier: GPL-2.0 */
/* A logic analyser's channels: which signal each carries, and their samples. */
#ifndef LVDS_TV_CHECK_CHANNELS_H
#define LVDS_TV_CHECK_CHANNELS_H

#include "input.h"
#include "raw_pwm.h"

#define CHANNELS_MAX 256

struct channels {
	struct input *input;
	struct capture *capture;
	size_t count;
	char name[CHANNELS_MAX][CHANNEL_NAME_SIZE];
	/* The rest are SIGNAL_BITs. */
	unsigned int carries[CHANNELS_MAX];
	unsigned int known, levels;
	unsigned int committed_known, committed_levels;
	struct raw_pwm raw;
};

void channels_init(struct channels *channels, struct input *input, struct capture *capture);

/* The functions that return bool print what is wrong if it is false. */
bool channels_add(struct channels *channels, const char *name);

/* Gives each signal its channel, by --map or else by name. */
bool channels_bind(struct channels *channels);

/* Says how finely the capture was sampled. --sample-rate overrides it. */
void channels_set_step(struct channels *channels, double ns);

static inline void channels_set(struct channels *channels, unsigned int signals, bool high)
{
	channels->known |= signals;
	channels->levels = high ? channels->levels | signals : channels->levels & ~signals;
}

/* Passes on what changed since the last commit, as of the capture's latest time. */
void channels_commit(struct channels *channels);
void channels_end(struct channels *channels);

#endif
