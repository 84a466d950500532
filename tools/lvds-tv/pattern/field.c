// SPDX-License-Identifier: GPL-2.0
/* Solid fields, which show dead pixels, stains and an uneven backlight. */
#include <string.h>
#include <strings.h>

#include "common/pool.h"
#include "pattern.h"

#define HALF		((LEVEL_MAX + 1) / 2)
#define ALL_COLOURS	"white,black,red,green,blue,grey"

static const struct field fields[] = {
	{ "white", .colour = { LEVEL_MAX, LEVEL_MAX, LEVEL_MAX } },
	{ "black", .colour = { 0, 0, 0 } },
	{ "red",   .colour = { LEVEL_MAX, 0, 0 } },
	{ "green", .colour = { 0, LEVEL_MAX, 0 } },
	{ "blue",  .colour = { 0, 0, LEVEL_MAX } },
	{ "grey",  .colour = { HALF, HALF, HALF } },
	{ "gray",  .colour = { HALF, HALF, HALF } },
	{ "card",  .is_card = true },
	{ }
};

static int add_one(struct cycle *cycle, const char *name)
{
	const struct field *field = fields;

	if (!strcasecmp(name, "all"))
		return cycle_add(cycle, ALL_COLOURS);

	while (field->name && strcasecmp(name, field->name))
		field++;

	if (!field->name)
		return bad_input("unknown field '%s'; choose among " ALL_COLOURS ",card or all",
				 name);
	if (cycle->count == FIELDS_MAX)
		return bad_input("--field takes at most %d fields", FIELDS_MAX);

	cycle->fields[cycle->count++] = field;
	return EXIT_FINE;
}

int cycle_add(struct cycle *cycle, const char *list)
{
	char *rest = pool_printf("%s", list);
	int status = EXIT_FINE;

	while (rest && !status)
		status = add_one(cycle, strsep(&rest, ","));

	return status;
}
