/* SPDX-License-Identifier: GPL-2.0 */
/* The parts of `lvds-tv pattern`. */
#ifndef PATTERN_PATTERN_H
#define PATTERN_PATTERN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "common/command.h"

/* card.c: the test card, as a function of the position. */
#define LEVEL_BITS	10
#define LEVEL_MAX	1023

/* The link band repeats after this many pixels. */
#define CARD_TILE_WIDTH	120

struct pixel {
	uint16_t r, g, b;
};

struct card_size {
	unsigned int width, height;
};

struct pixel card_pixel(struct card_size size, unsigned int x, unsigned int y);
unsigned int card_link_band_top(struct card_size size);

/* field.c: what fills the screen: the test card, or one colour. */
#define FIELDS_MAX	32

struct field {
	const char *name;
	bool is_card;
	struct pixel colour;
};

/* Shown in turn, again and again. */
struct cycle {
	const struct field *fields[FIELDS_MAX];
	unsigned int count;
};

/* Adds the fields of a list such as "white,black". Returns an exit code. */
int cycle_add(struct cycle *cycle, const char *list);

/* fault.c: what wrong wiring does to a picture. */
struct fault {
	/* The level that the panel shows for each level in the framebuffer. */
	uint16_t level[LEVEL_MAX + 1];
	/* Column x shows the pixel that was meant for x ^ column_swap. */
	unsigned int column_swap;
};

/* Returns false if no fault has this name. */
bool fault_find(const char *name, struct fault *fault);
struct pixel fault_card_pixel(const struct fault *fault, struct card_size size,
			      unsigned int x, unsigned int y);

/* framebuffer.c: a framebuffer that holds the test card or a solid field. */
struct framebuffer {
	uint32_t id, handle;
	struct card_size size;
	unsigned int depth, pitch;
	void *pixels;
	size_t length;
};

/* XRGB8888 or XRGB2101010, for a @depth of 8 or 10. Returns 0 or a negative errno. */
int framebuffer_create(int fd, struct framebuffer *fb, struct card_size size, unsigned int depth);
/* Also after a failed create. Closing @fd does the same. */
void framebuffer_destroy(int fd, struct framebuffer *fb);
/* Draws in place, so that a new field needs no commit and no second buffer. */
void framebuffer_draw(int fd, const struct framebuffer *fb, const struct field *field);

/* picture.c: the test card as a PNG file. */
#define PICTURE_WIDTH		1920
#define PICTURE_CARD_HEIGHT	1080
/* Below the card: a grey bar, then the start of the link band, magnified. */
#define PICTURE_ZOOM_TOP	(PICTURE_CARD_HEIGHT + 16)
#define PICTURE_ZOOM		(PICTURE_WIDTH / CARD_TILE_WIDTH)
#define PICTURE_HEIGHT		(PICTURE_ZOOM_TOP + 24 * PICTURE_ZOOM)

/* A @depth of 10 takes 16-bit samples. Returns 0 or a negative errno. */
int picture_write(const char *path, const struct fault *fault, unsigned int depth);

/* pattern.c, choose.c, show.c: what the user asked for, and the steps that carry it out. */
/* NULL and 0 stand for an option that was not given. */
struct request {
	const char *device, *card, *connector;
	const char *png, *fault;
	double rate;
	/* Negative: until a signal comes. */
	double seconds;
	struct cycle cycle;
	/* How long each field of a cycle stays, in seconds. */
	double hold;
	unsigned int depth;
	bool json;
};

/* The options were valid, but the machine could not do it. */
#define cannot(...)	(bad_input(__VA_ARGS__), EXIT_RULE_BROKEN)

/* Both return an exit code. Connectors are named as in /sys/class/drm: card0-LVDS-1. */
int choose_connector(const struct request *request, const char **connector);
int show_pattern(const struct request *request, const char *connector);

#endif
