/* SPDX-License-Identifier: GPL-2.0 */
/* The nodes that a picture depends on, from the display controller to the panel. */
#ifndef DOCTOR_PATH_H
#define DOCTOR_PATH_H

#include "common/tree.h"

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
