/* SPDX-License-Identifier: GPL-2.0 */
/* The table of encoders: what each one's Linux driver can do for a panel. */
#ifndef DOCTOR_ENCODERS_H
#define DOCTOR_ENCODERS_H

#include "common/panel.h"

#define RELEASE(major, minor)	((major) * 1000 + (minor))
/* Later than any release. */
#define NEVER			RELEASE(1000, 0)

/* Why a panel cannot work with an encoder's driver. */
struct defect {
	/* Completes "it ...". */
	const char *text;
	/* The change to that driver that would cure it, if one is known. */
	const char *fix;
	/*
	 * The releases in which it was read, and the next one that was read
	 * without it. All three are 0 if every release has it.
	 */
	unsigned int first, last, fixed_in;
	/* It does no harm to a panel whose supply is never switched off. */
	bool only_if_switched;
	/* It also breaks a transmitter that the encoder feeds with parallel RGB. */
	bool breaks_bridges;
};

struct encoder {
	const char *name;
	/* Shell patterns, then NULL. */
	const char *compatibles[5];
	/* The vendor's kernel that the row is about; NULL for mainline. */
	const char *kernel;
	/* Tells the vendor's node from a mainline one with the same compatible. */
	bool (*is_vendors)(const struct node *node);
	/* Its driver runs on the bench. Otherwise it was only read. */
	bool run;

	/* 0 for a parallel or DSI output, which feeds an encoder. */
	unsigned int links;
	/* The values of data-mapping that it can send; NULL for the usual three. */
	const char *mappings;
	/* For the whole picture; 0 if no limit is known. */
	uint32_t min_clock_khz, max_clock_khz, max_one_link_khz;
	/* It changes a clock outside those, and does not refuse the mode. */
	bool clamps_clock;
	/* It runs each link at this clock, or two links at half of it, whatever the mode. */
	uint32_t forced_link_khz;
	/* What its registers hold. A horizontal porch is counted for each link. */
	unsigned int max_porch, max_sync;
	/* fsl,data-mapping and fsl,data-width in its channel's node override the panel's. */
	bool own_mapping;
	/* Its pixel clock must not change. */
	bool one_clock;
	/* Its driver's waits: from the panel's supply to LVDS, and from LVDS off to supply off. */
	unsigned int start_ms, stop_ms;

	/* What its node needs for two links: a property, another name for it, its value. */
	const char *dual_property, *dual_alias, *dual_value;
	/* That property only names a second encoder, and so does not force two links. */
	bool dual_is_companion;
	/* All its links leave by one endpoint, so the panel's node needs lvds-links. */
	bool one_endpoint;
	/* Its first link has the odd pixels, whatever the panel's markers say. */
	bool fixed_order;
	/* Its probe stops a bootloader's signal; for some, only through powerdown-gpios. */
	bool stops_splash, stops_splash_by_pin;
	/* It makes its own connector until this release, so a panel cannot add a property. */
	unsigned int loses_rotation_before;

	/* Then NULL. */
	const struct defect *defects[3];
	/* Completes "it ...", for what the device tree cannot settle. */
	const char *doubt;
	/* Whole sentences, for what the fields above cannot say. */
	const char *note;
};

/* A row with no name ends it. */
extern const struct encoder encoders[];

bool encoder_matches(const struct encoder *encoder, const char *compatible);
/* NULL if the table does not have it. */
const struct encoder *encoder_find(const struct node *node);
/* dual_property with its value, as source text; NULL if it has none. */
const char *encoder_dual_setting(const struct encoder *encoder);

/* verdict.c: a row in words. */
const char *encoder_verdict(const struct encoder *encoder);
/* Such as " in Linux 7.3"; empty if every release has the defect. */
const char *defect_releases(const struct defect *defect);
/* Prints the rows for a compatible, or for "all". Returns false if there is none. */
bool encoders_print(const char *compatible, bool json);

#define PAIRING		"pairing"
#define OTHER_ENCODER	"choose another encoder: see \"Encoders\" in the manual"

struct pairing {
	const struct panel *panel;
	/* The encoder, and the part of it that has the port: a channel, or the same node. */
	const struct node *node, *channel;
	const struct encoder *encoder;
	const char *name;
	/* Of the kernel; 0 if unknown. */
	unsigned int release;
};

/* timing.c. These need the panel's limits. */
void check_modes(const struct pairing *pair);
void check_delays(const struct pairing *pair);
void check_dsi_host(const struct pairing *pair);
void check_one_clock(const struct panel *panel, const char *who);
unsigned int board_delay_ms(const struct pairing *pair);

#endif
