/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Reading /sys and /dev, or a copy of them. Results live in the pool. A NULL
 * path or folder is treated as a missing file, so look-ups can be chained.
 */
#ifndef LVDS_TV_COMMON_FILES_H
#define LVDS_TV_COMMON_FILES_H

#include <stdbool.h>

#include "pool.h"

/* Returns false, with errno set, unless @root holds a sys folder. */
bool files_set_root(const char *root);
/* Where an absolute path of the machine is found. */
const char *rooted(const char *path);

const char *path_join(const char *folder, const char *name);
const char *path_name(const char *path);
const char *path_parent(const char *path);
/* True if @path is @folder or lies below it. */
bool path_within(const char *path, const char *folder);

bool file_exists(const char *folder, const char *name);
/* With all links followed; NULL if missing. */
const char *file_resolve(const char *folder, const char *name);
/* With a zero byte added; NULL, with errno set, if it cannot be read. */
char *file_bytes(const char *folder, const char *name, size_t *size);
/* The same, less the last newline. */
char *file_text(const char *folder, const char *name);
/* The paths of the entries whose names match a shell pattern, sorted, then NULL. */
const char **folder_list(const char *folder, const char *pattern);

/* What follows @prefix on the first line of @text that starts with it, or NULL. */
const char *line_after(const char *text, const char *prefix);

/* Unlike strcmp(), this takes NULL, which equals nothing. */
bool same(const char *a, const char *b);

#endif
