/* SPDX-License-Identifier: GPL-2.0 */
/* The doctor's checks. Each reports its own findings. */
#ifndef DOCTOR_CHECKS_H
#define DOCTOR_CHECKS_H

#include "common/files.h"
#include "facts.h"
#include "report.h"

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

/* kmsg.c: warnings and errors in the kernel log. */
void kmsg_load(void);
/* 0, or the errno that kept the log from being read. */
int kmsg_error(void);
/* The last warning or error from a device's driver, or NULL. */
const char *kmsg_last_warning(const char *device_name);
/* Why the device's last failed probe failed, or NULL if none is logged. */
const char *kmsg_probe_failure(const char *device_name);

/* path.c: the nodes that a picture depends on, from the display controller to the panel. */

/* One entry of a property that names a supply, GPIO, PWM, PHY, clock or backlight. */
struct reference {
	struct reference *next;
	const struct node *user;
	const char *property;
	/* NULL if the phandle leads nowhere. */
	const struct node *provider;
	/* Where its arguments are in the property, and how many it has. */
	unsigned int first, count;
	bool is_gpio;
};

struct path {
	struct path *next;
	const struct node *node;
	/* The panel, or one of its suppliers, as opposed to the source of its video. */
	bool of_panel;
};

struct reference *node_references(const struct node *node);
uint32_t reference_cell(const struct reference *reference, unsigned int index);

/* Reports what is disabled or leads nowhere. The panel comes first. */
const struct path *check_path(const struct node *panel);
/* @base is the tree without the panel's overlay, or NULL. */
void check_lines(const struct path *path, const struct node *base);
void check_kconfig(const struct path *path);

#endif
