/* SPDX-License-Identifier: GPL-2.0 */
/* A small compressor for very regular pictures. */
#ifndef PATTERN_DEFLATE_H
#define PATTERN_DEFLATE_H

#include <stdint.h>
#include <stdio.h>

/* Writes @data to @out as a zlib stream (RFC 1950 and 1951). */
void deflate_write(FILE *out, const uint8_t *data, size_t size);

#endif
