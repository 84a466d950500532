/* SPDX-License-Identifier: GPL-2.0 */
/* Words, numbers and times, as people and programs write them. */
#ifndef LVDS_TV_CHECK_READ_PARSE_H
#define LVDS_TV_CHECK_READ_PARSE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* A time unit is a power of ten of nanoseconds. */
#define UNIT_NANOSECONDS 0
#define UNIT_MILLISECONDS 6
#define UNIT_SECONDS 9
#define UNIT_UNKNOWN 99

/* mantissa * 10^exponent, exact to 18 digits. */
struct decimal {
	int64_t mantissa;
	int exponent;
	char mark;	/* the decimal point or comma that it had, or 0 */
};

static inline bool is_blank(char c)
{
	return c == ' ' || c == '\t';
}

static inline bool is_digit(char c)
{
	return c >= '0' && c <= '9';
}

static inline uint32_t hash_text(uint32_t hash, const char *text)
{
	for (; *text; text++)
		hash = (hash + (unsigned char)*text) * 0x9e3779b1U;
	return hash ^ hash >> 16;
}

/* Cuts the next word out of @text. At the end of the text, the word is empty. */
char *next_word(char **text);
char *trim(char *text);

/* What follows @prefix in @text, ignoring case; NULL if it starts otherwise. */
const char *after_prefix(const char *text, const char *prefix);

/* @list is like "on|off". Letter case does not matter. */
bool is_one_of(const char *word, const char *list);

bool parse_u32(const char *text, uint32_t *value);

/* Returns what follows the number and its blanks, or NULL if there is no number. */
const char *parse_decimal(const char *text, struct decimal *number);

/* Rounds to the nanosecond. False beyond TIME_MAX. */
bool decimal_to_ns(struct decimal number, int unit, int64_t *ns);

/* @origin plus @count steps, rounded. False beyond TIME_MAX. */
bool count_to_ns(double count, double step_ns, double origin_ns, int64_t *ns);

/* "ms", "microseconds" and the like; UNIT_UNKNOWN for anything else. */
int parse_time_unit(const char *text);

/* The volts in one "mV", "(V)" or "Volt"; 0 for anything else. */
double parse_volt_unit(const char *text);

/* The length of "CH1 (mV)", "C1 in V" or "CH1V" without its unit; @volts as above. */
size_t split_volt_unit(const char *title, double *volts);

double decimal_value(struct decimal number);

/* A number with an optional unit of volts, or else of @scale volts; or an infinity. */
bool parse_volts(const char *text, double scale, float *volts);

/* An ISO 8601 date and time, or a time of day, in ns since 1970. */
bool parse_iso_time(const char *text, int64_t *ns);

/* "1.5 s", or a bare number of @unit: in ns as written, or rounded. */
bool parse_time(const char *text, int unit, struct decimal *ns);
bool parse_duration(const char *text, int unit, int64_t *ns);

/* "74.25 MHz", or a bare number of 10^@exponent Hz, in millihertz. */
bool parse_frequency(const char *text, int exponent, int64_t *millihertz);

/* "20000", "24 MHz" or "1 MS/s", in hertz; 0 if it is not a sample rate. */
double parse_rate(const char *text);

#endif
