// SPDX-License-Identifier: GPL-2.0
/* Reading /sys and /dev, or a copy of them. */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "files.h"

/* Far more than any attribute or property that is read. */
#define FILE_SIZE_MAX	(256 * 1024)

static const char *root_prefix = "";

bool files_set_root(const char *root)
{
	const char *real;

	errno = ENOENT;
	real = *root ? file_resolve(root, ".") : NULL;
	if (!file_exists(real, "sys/."))
		return false;

	root_prefix = same(real, "/") ? "" : real;
	return true;
}

const char *rooted(const char *path)
{
	return pool_printf("%s%s", root_prefix, path);
}

const char *path_join(const char *folder, const char *name)
{
	return folder ? pool_printf("%s/%s", folder, name) : NULL;
}

const char *path_name(const char *path)
{
	const char *slash = path ? strrchr(path, '/') : NULL;

	return slash ? slash + 1 : path;
}

const char *path_parent(const char *path)
{
	const char *slash = path ? strrchr(path, '/') : NULL;

	return slash ? pool_printf("%.*s", (int)(slash - path), path) : NULL;
}

bool path_within(const char *path, const char *folder)
{
	size_t length = folder ? strlen(folder) : 0;

	return path && folder && !strncmp(path, folder, length) &&
	       (!path[length] || path[length] == '/');
}

bool file_exists(const char *folder, const char *name)
{
	return folder && !access(path_join(folder, name), F_OK);
}

const char *file_resolve(const char *folder, const char *name)
{
	char real[PATH_MAX];

	return folder && realpath(path_join(folder, name), real) ? pool_printf("%s", real) : NULL;
}

char *file_bytes(const char *folder, const char *name, size_t *size)
{
	static char buffer[FILE_SIZE_MAX];
	ssize_t got;
	int fd;

	*size = 0;
	errno = ENOENT;
	fd = folder ? open(path_join(folder, name), O_RDONLY | O_NONBLOCK) : -1;
	if (fd < 0)
		return NULL;

	while ((got = read(fd, buffer + *size, sizeof(buffer) - *size)) > 0)
		*size += got;
	close(fd);

	return got ? NULL : memcpy(pool_alloc(*size + 1), buffer, *size);
}

char *file_text(const char *folder, const char *name)
{
	size_t size;
	char *text = file_bytes(folder, name, &size);

	/* tar pads its copy of a sysfs file with zeros. */
	size = text ? strlen(text) : 0;
	if (size && text[size - 1] == '\n')
		text[size - 1] = '\0';

	return text;
}

const char **folder_list(const char *folder, const char *pattern)
{
	struct dirent **entries = NULL;
	int count = folder ? scandir(folder, &entries, NULL, alphasort) : -1;
	const char **paths = pool_alloc((count + 2) * sizeof(*paths));
	size_t found = 0;

	for (int i = 0; i < count; i++) {
		if (!fnmatch(pattern, entries[i]->d_name, FNM_PERIOD))
			paths[found++] = path_join(folder, entries[i]->d_name);
		free(entries[i]);
	}

	free(entries);
	return paths;
}

const char *line_after(const char *text, const char *prefix)
{
	size_t skip = strlen(prefix);

	while (text && *text) {
		size_t length = strcspn(text, "\n");

		if (length >= skip && !strncmp(text, prefix, skip))
			return pool_printf("%.*s", (int)(length - skip), text + skip);

		text += length + !!text[length];
	}

	return NULL;
}

bool same(const char *a, const char *b)
{
	return a && b && !strcmp(a, b);
}
