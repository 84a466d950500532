// SPDX-License-Identifier: GPL-2.0
/* Memory that lasts until the command ends. */
#include <stdio.h>
#include <stdlib.h>

#include "command.h"
#include "pool.h"

struct block {
	struct block *next;
	max_align_t data[];
};

static struct block *blocks;

void *pool_alloc(size_t size)
{
	struct block *block = calloc(1, sizeof(*block) + size);

	if (!block)
		exit(bad_input("out of memory"));

	block->next = blocks;
	blocks = block;
	return block->data;
}

char *pool_vprintf(const char *format, va_list args)
{
	va_list again;
	size_t size;
	char *text;

	va_copy(again, args);
	size = vsnprintf(NULL, 0, format, args) + 1;
	text = pool_alloc(size);
	vsnprintf(text, size, format, again);
	va_end(again);
	return text;
}

char *pool_printf(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	text = pool_vprintf(format, args);
	va_end(args);
	return text;
}

void pool_release(void)
{
	while (blocks) {
		struct block *next = blocks->next;

		free(blocks);
		blocks = next;
	}
}
