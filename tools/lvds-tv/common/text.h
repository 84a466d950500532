/* SPDX-License-Identifier: GPL-2.0 */
/* UTF-8 and JSON for text that may hold any bytes. */
#ifndef LVDS_TV_COMMON_TEXT_H
#define LVDS_TV_COMMON_TEXT_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

#define UTF8_REPLACEMENT 0xfffd
#define UTF8_MAX_BYTES 4

/* Decodes one character and steps over it. A bad byte gives UTF8_REPLACEMENT. */
uint32_t utf8_next(const char **text);

/* Returns the number of bytes written, at most UTF8_MAX_BYTES. */
size_t utf8_encode(char *out, uint32_t character);

/* Writes one character, or UTF8_REPLACEMENT if a terminal or XML would not show it. */
void utf8_put_character(FILE *out, uint32_t character);
void utf8_put_printable(FILE *out, const char *text);

/*
 * Writes text as a JSON string, quotes included, or null for NULL.
 * Bytes that are not UTF-8 become U+FFFD, so the result is always valid.
 */
void json_string(FILE *out, const char *text);

#endif
