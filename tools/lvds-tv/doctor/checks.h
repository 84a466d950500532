/* SPDX-License-Identifier: GPL-2.0 */
/* The doctor's checks. Each reports its own findings. */
#ifndef DOCTOR_CHECKS_H
#define DOCTOR_CHECKS_H

#include "facts.h"

#define DEBUGFS		"/sys/kernel/debug"

enum video {
	VIDEO_OFF,
	VIDEO_ON,
	VIDEO_UNKNOWN,
};

/* Each returns true if the answer is yes. @driver is NULL if any will do. */
bool check_enabled(const char *check, const struct node *node);
bool check_bound(const char *check, const struct node *node, const char *driver);

/* Returns false if another driver has taken the panel. */
bool check_rivals(const struct panel *panel);

void check_properties(const struct panel *panel);
void check_pairing(const struct panel *panel);
void check_splash(const struct node *panel);
enum video check_display(const struct panel *panel);
void check_light(const struct panel *panel, enum video video);
void offer_check_command(const struct panel *panel);
/* The row of the table that applies, and what the encoder's own node sets. */
void offer_encoder_facts(const struct panel *panel);

/* What the command line adds to the machine's files. Each reports bad input. */
bool timing_add_mode(const char *text);
bool kconfig_load(const char *name);
/* The kernel's release by that file; 0 if unknown. */
unsigned int kconfig_release(void);

/* Why a debugfs file has just failed to open, and what to do about it. */
const char *debugfs_obstacle(const char **cure);

#endif
