// SPDX-License-Identifier: GPL-2.0
/* The running device tree, and the devices made from it. */
#include <fnmatch.h>
#include <string.h>
#include <sys/stat.h>

#include "files.h"
#include "tree.h"

static struct node *root;

uint32_t node_cell(const struct node *node, const char *property, unsigned int index)
{
	size_t size;
	const uint8_t *bytes = (const uint8_t *)file_bytes(node->folder, property, &size);
	uint32_t cell = 0;

	if (!bytes || size / 4 <= index)
		return 0;

	for (unsigned int i = 0; i < 4; i++)
		cell = cell << 8 | bytes[4 * index + i];

	return cell;
}

/* Returns the last node of the subtree. */
static struct node *load_subtree(struct node *node)
{
	struct node *last = node;
	struct stat info;

	node->path = node->parent ? node->folder + strlen(node_root(node)->folder) : "/";
	node->entries = folder_list(node->folder, "*");
	node->phandle = node_has(node, "phandle") ? node_cell(node, "phandle", 0) : 0;

	for (const char **entry = node->entries; *entry; entry++) {
		struct node *child;

		if (lstat(*entry, &info) || !S_ISDIR(info.st_mode))
			continue;

		child = pool_alloc(sizeof(*child));
		child->parent = node;
		child->folder = *entry;
		last->next = child;
		last = load_subtree(child);
	}

	return last;
}

static struct node *find_folder(struct node *node, const char *folder)
{
	while (node && !same(node->folder, folder))
		node = node->next;

	return node;
}

const struct node *tree_find_folder(const char *folder)
{
	return find_folder(root, folder);
}

static void attach_devices(const char *bus)
{
	for (const char **link = folder_list(path_join(bus, "devices"), "*"); *link; link++) {
		struct node *node = find_folder(root, file_resolve(*link, "of_node"));
		const char *device = node ? file_resolve(*link, ".") : NULL;

		/* A device may lend its node to its children: keep the topmost. */
		if (device && (!node->device || path_within(node->device, device)))
			node->device = device;
	}
}

struct node *tree_read(const char *folder)
{
	struct node *top = pool_alloc(sizeof(*top));

	top->folder = file_resolve(folder, ".");
	if (!top->folder)
		return NULL;

	load_subtree(top);
	return top;
}

const struct node *tree_load(void)
{
	root = tree_read(rooted("/sys/firmware/devicetree/base"));

	for (const char **bus = folder_list(rooted("/sys/bus"), "*"); *bus; bus++)
		attach_devices(*bus);

	return root;
}

const struct node *node_root(const struct node *node)
{
	while (node->parent)
		node = node->parent;

	return node;
}

const char *node_string(const struct node *node, const char *property, unsigned int index)
{
	size_t size = 0, at = 0;
	const char *strings = node_has(node, property) ? file_bytes(node->folder, property, &size) :
							 NULL;

	while (strings && at < size && index--)
		at += strlen(strings + at) + 1;

	return strings && at < size ? strings + at : NULL;
}

bool node_has(const struct node *node, const char *property)
{
	for (const char **entry = node->entries; *entry; entry++) {
		const char *name = path_name(*entry);
		size_t length = strlen(name);

		/* gpiolib also takes the old suffix -gpio. */
		if (!strncmp(name, property, length) &&
		    (!property[length] || (same(property + length, "s") && strstr(name, "gpio"))))
			return true;
	}

	return false;
}

unsigned int node_cell_count(const struct node *node, const char *property)
{
	size_t size;

	return file_bytes(node->folder, property, &size) ? size / 4 : 0;
}

bool node_is_compatible(const struct node *node, const char *pattern)
{
	const char *own;

	for (unsigned int i = 0; (own = node_string(node, "compatible", i)); i++)
		if (!fnmatch(pattern, own, FNM_CASEFOLD))
			break;

	return own;
}

const struct node *node_child(const struct node *node, const char *name)
{
	return find_folder(node->next, path_join(node->folder, name));
}

const struct node *node_reference(const struct node *node, const char *property, unsigned int index)
{
	uint32_t phandle = node_cell(node, property, index);
	const struct node *target = phandle ? node_root(node) : NULL;

	while (target && target->phandle != phandle)
		target = target->next;

	return target;
}

const struct node *node_disabled_by(const struct node *node)
{
	for (; node; node = node->parent) {
		const char *status = node_string(node, "status", 0);

		if (status && !same(status, "okay") && !same(status, "ok"))
			break;
	}

	return node;
}

const struct node *node_host(const struct node *node)
{
	for (const struct node *host = node; host->parent; host = host->parent)
		if (host->device || node_string(host, "compatible", 0))
			return host;

	return node;
}

const char *node_name(const struct node *node)
{
	return node->device ? path_name(node->device) : node->path;
}

static bool is_named(const struct node *node, const char *name)
{
	const char *own = path_name(node->path);

	return strcspn(own, "@") == strlen(name) && !strncmp(own, name, strlen(name));
}

const struct node *endpoint_owner(const struct node *endpoint)
{
	const struct node *port = endpoint ? endpoint->parent : NULL;
	const struct node *owner = port ? port->parent : NULL;

	return owner && is_named(owner, "ports") ? owner->parent : owner;
}

unsigned int endpoint_port(const struct node *endpoint)
{
	return node_cell(endpoint->parent, "reg", 0);
}

const struct node *node_remote_endpoint(const struct node *node, unsigned int port)
{
	const struct node *found = NULL;
	bool in_use = false;

	for (const struct node *below = node->next;
	     below && path_within(below->folder, node->folder); below = below->next) {
		const struct node *remote;

		if (endpoint_owner(below) != node || !is_named(below->parent, "port") ||
		    endpoint_port(below) != port)
			continue;

		/* Of several sources behind a multiplexer, take one that is in use. */
		remote = node_reference(below, "remote-endpoint", 0);
		if (endpoint_owner(remote) && !in_use) {
			found = remote;
			in_use = !node_disabled_by(remote) && !node_disabled_by(below);
		}
	}

	return found;
}
