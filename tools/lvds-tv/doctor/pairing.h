/* SPDX-License-Identifier: GPL-2.0 */
/* A panel and its encoder, for the checks of the two together. */
#ifndef DOCTOR_PAIRING_H
#define DOCTOR_PAIRING_H

#include "checks.h"
#include "encoders.h"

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
