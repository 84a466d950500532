/* SPDX-License-Identifier: GPL-2.0 */
/* The doctor's checks, each of which reports its own findings, and what they share. */
#ifndef DOCTOR_CHECKS_H
#define DOCTOR_CHECKS_H

#include "common/files.h"
#include "common/panel.h"

#define DEBUGFS		"/sys/kernel/debug"
/* Ends a loop of regulators. */
#define SUPPLY_DEPTH_MAX	8

/* report.c: the findings, printed as they are made, as text or JSON. */
void report_begin(bool json);
/* Findings that follow are about this panel; NULL for the machine as a whole. */
void report_subject(const struct panel *panel);
/* How many findings there are so far. */
unsigned int report_count(void);
/* Returns true if no problem was found. */
bool report_end(void);
/* Prints @before, then a JSON member whose value is a string, or null. */
void put_member(const char *before, const char *name, const char *value);

enum finding_status {
	FINDING_OK,
	FINDING_PROBLEM,
	/* It may do harm, or may be meant. */
	FINDING_WARNING,
	/* It cannot be seen. The cure says how to make it visible. */
	FINDING_UNKNOWN,
};

void report_finding(enum finding_status status, const char *check, const char *cure,
		    const char *format, ...) __attribute__((format(printf, 4, 5)));

#define report_ok(check, ...)	report_finding(FINDING_OK, check, NULL, __VA_ARGS__)
#define report_problem(...)	report_finding(FINDING_PROBLEM, __VA_ARGS__)
#define report_warning(...)	report_finding(FINDING_WARNING, __VA_ARGS__)
#define report_unknown(...)	report_finding(FINDING_UNKNOWN, __VA_ARGS__)

static inline bool is_built_in(const struct panel *panel)
{
	return panel->limits && panel->limits->compatible;
}

/* The LG panels have fluorescent lamps. Any other backlight is described by the node. */
static inline bool has_lamps(const struct panel *panel)
{
	return is_built_in(panel) && limits_find(panel->limits->compatible)->lamp;
}

/* The regulator that switches one of the node's supplies; NULL if nothing does. */
const struct node *supply_switch(const struct node *node, const char *property);
/* From that switch's edge to a good rail. */
uint32_t supply_rise_us(const struct node *node, const char *property);
/* The regulator's lowest and highest setting; 0 if the tree has none. */
struct limit_range supply_microvolts(const struct node *node, const char *property);
bool supply_is_always_on(const struct node *panel);

/* 0 if the board can make any. */
static inline uint32_t only_clock_khz(const struct node *panel)
{
	return node_cell(panel, "pixel-clock-hz", 0) / 1000;
}

/* In kHz, for the whole picture. */
static inline struct limit_range clock_range(const struct panel_limits *limits)
{
	uint32_t links = limits->whole_picture ? 1 : limits->links;

	return (struct limit_range){ limits->clock_khz.min * links, limits->clock_khz.max * links };
}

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
/* By that file, or else the running kernel's; 0 if unknown. */
unsigned int kernel_release(void);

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
