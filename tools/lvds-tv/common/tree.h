/* SPDX-License-Identifier: GPL-2.0 */
/* The running device tree, and the devices made from it. */
#ifndef LVDS_TV_COMMON_TREE_H
#define LVDS_TV_COMMON_TREE_H

#include <stdbool.h>
#include <stdint.h>

struct node {
	/* The next in a depth-first walk of the whole tree. */
	struct node *next;
	struct node *parent;
	const char *folder;
	/* The paths of its properties and children, then NULL. */
	const char **entries;
	/* As in a .dts file. */
	const char *path;
	/* The sysfs folder of its device, or NULL. */
	const char *device;
	uint32_t phandle;
};

/* Returns the root, or NULL if the machine has no device tree. */
const struct node *tree_load(void);
/* Another tree in the same form, with no devices. */
struct node *tree_read(const char *folder);
const struct node *tree_find_folder(const char *folder);
const struct node *node_root(const struct node *node);

/* The @index-th of a list of strings, or NULL. */
const char *node_string(const struct node *node, const char *property, unsigned int index);
/* A name that ends in "gpios" is also found without its "s". */
bool node_has(const struct node *node, const char *property);
unsigned int node_cell_count(const struct node *node, const char *property);
/* 0 if the property has no such cell. */
uint32_t node_cell(const struct node *node, const char *property, unsigned int index);
/* Whether a shell pattern matches any of its compatibles. */
bool node_is_compatible(const struct node *node, const char *pattern);
/* NULL if there is none of that name. */
const struct node *node_child(const struct node *node, const char *name);
/* The node that the @index-th cell of a property points to, or NULL. */
const struct node *node_reference(const struct node *node, const char *property,
				  unsigned int index);
/* The node itself or the ancestor whose status switches it off, or NULL. */
const struct node *node_disabled_by(const struct node *node);
/* The node, or the ancestor it is a part of if it has no compatible: a channel's encoder. */
const struct node *node_host(const struct node *node);
/* Its device's name, or else its path. */
const char *node_name(const struct node *node);

/* The endpoint's port's owner. */
const struct node *endpoint_owner(const struct node *endpoint);
unsigned int endpoint_port(const struct node *endpoint);
/* The far end of one of the node's ports, or NULL. By convention port 0 is its input. */
const struct node *node_remote_endpoint(const struct node *node, unsigned int port);

#endif
