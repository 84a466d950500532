// SPDX-License-Identifier: GPL-2.0
#include <math.h>
#include <string.h>
#include <strings.h>
#include <time.h>

#include "check/event.h"
#include "parse.h"

#define MINUS_SIGN "\u2212"
#define MANTISSA_MAX (TIME_MAX / 10)
#define EXPONENT_MAX 1000
#define RATE_MAX 1e12
#define INFINITY_SIGN "\u221e"
/* Instruments write 9.9e37 for what lies beyond their range. */
#define VOLTS_MAX 1e9

char *next_word(char **text)
{
	char *word = *text, *end;

	while (is_blank(*word))
		word++;
	for (end = word; *end && !is_blank(*end); end++)
		;
	*text = end + !!*end;
	*end = '\0';
	return word;
}

char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && is_blank(end[-1]))
		*--end = '\0';
	while (is_blank(*text))
		text++;
	return text;
}

const char *after_prefix(const char *text, const char *prefix)
{
	size_t length = strlen(prefix);

	return strncasecmp(text, prefix, length) ? NULL : text + length;
}

bool is_one_of(const char *word, const char *list)
{
	for (size_t length; *list; list += length + !!list[length]) {
		length = strcspn(list, "|");
		if (!strncasecmp(word, list, length) && !word[length])
			return true;
	}
	return false;
}

bool parse_u32(const char *text, uint32_t *value)
{
	const char *start = text;
	uint64_t sum = 0;

	while (is_digit(*text) && sum <= UINT32_MAX)
		sum = sum * 10 + (*text++ - '0');
	*value = sum;
	return text != start && !*text && sum <= UINT32_MAX;
}

static const char *parse_sign(const char *text, bool *negative)
{
	*negative = *text == '-';
	if (*text == '-' || *text == '+')
		return text + 1;
	if (*text != *MINUS_SIGN || !after_prefix(text, MINUS_SIGN))
		return text;
	*negative = true;
	return text + strlen(MINUS_SIGN);
}

static const char *parse_exponent(const char *text, int *exponent)
{
	const char *digit;
	bool negative;
	int sum = 0;

	if (*text != 'e' && *text != 'E')
		return text;
	digit = parse_sign(text + 1, &negative);
	if (!is_digit(*digit))
		return text;
	for (; is_digit(*digit); digit++)
		if (sum < EXPONENT_MAX)
			sum = sum * 10 + (*digit - '0');
	*exponent += negative ? -sum : sum;
	return digit;
}

const char *parse_decimal(const char *text, struct decimal *number)
{
	struct decimal sum = { };
	bool negative, has_digit = false;

	for (text = parse_sign(text, &negative);; text++) {
		if (is_digit(*text)) {
			has_digit = true;
			if (sum.mantissa <= MANTISSA_MAX) {
				sum.mantissa = sum.mantissa * 10 + (*text - '0');
				sum.exponent -= !!sum.mark;
			} else {
				sum.exponent += !sum.mark;
			}
		} else if ((*text == '.' || *text == ',') && !sum.mark) {
			sum.mark = *text;
		} else {
			break;
		}
	}
	if (!has_digit)
		return NULL;

	text = parse_exponent(text, &sum.exponent);
	if (negative)
		sum.mantissa = -sum.mantissa;
	*number = sum;
	while (is_blank(*text))
		text++;
	return text;
}

bool decimal_to_ns(struct decimal number, int unit, int64_t *ns)
{
	int64_t size = number.mantissa < 0 ? -number.mantissa : number.mantissa;
	int exponent = number.exponent + unit;

	for (; exponent > 0 && size; exponent--) {
		if (size > MANTISSA_MAX)
			return false;
		size *= 10;
	}
	for (; exponent < 0 && size; exponent++)
		size = (size + (exponent == -1 ? 5 : 0)) / 10;
	*ns = number.mantissa < 0 ? -size : size;
	return size <= TIME_MAX;
}

bool count_to_ns(double count, double step_ns, double origin_ns, int64_t *ns)
{
	double time = origin_ns + count * step_ns;

	if (!(fabs(time) <= TIME_MAX))
		return false;
	*ns = time + (time < 0 ? -0.5 : 0.5);
	return true;
}

int parse_time_unit(const char *text)
{
	static const struct {
		const char *symbol, *word;
		int unit;
	} prefixes[] = {
		{ "", "", UNIT_SECONDS },
		{ "m", "milli", 6 },
		{ "u", "micro", 3 },
		{ "\u00b5", "\u03bc", 3 },	/* the micro sign, and Greek mu */
		{ "\xb5", "\xb5", 3 },		/* the micro sign in Windows code pages */
		{ "n", "nano", UNIT_NANOSECONDS },
		{ "p", "pico", -3 },
		{ "f", "femto", -6 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(prefixes); i++) {
		const char *rest = after_prefix(text, prefixes[i].word);

		if (!rest)
			rest = after_prefix(text, prefixes[i].symbol);
		if (rest && is_one_of(rest, "s|sec|secs|second|seconds"))
			return prefixes[i].unit;
	}
	return UNIT_UNKNOWN;
}

double parse_volt_unit(const char *text)
{
	static const struct {
		const char *name;
		double volts;
	} units[] = {
		{ "volts", 1 }, { "volt", 1 }, { "v", 1 }, { "mv", 1 / 1e3 }, { "kv", 1e3 },
		{ "uv", 1 / 1e6 }, { "\u00b5v", 1 / 1e6 }, { "\u03bcv", 1 / 1e6 }, { "v dc", 1 },
	};

	text += strspn(text, "([");
	for (size_t i = 0; i < ARRAY_SIZE(units); i++) {
		const char *rest = after_prefix(text, units[i].name);

		if (rest && !rest[strspn(rest, ")]")])
			return units[i].volts;
	}
	return 0;
}

size_t split_volt_unit(const char *title, double *volts)
{
	size_t length = strlen(title);
	const char *unit = strrchr(title, '(') ?: strrchr(title, '[') ?: strrchr(title, '/');
	const char *in = strcasestr(title, " in ");

	*volts = parse_volt_unit(unit ? unit + (*unit == '/') : in ? in + strlen(" in ") : title);
	if (*volts)
		length = (unit ?: in ?: title) - title;
	else if (length > 2 && title[length - 1] == 'V' && is_digit(title[length - 2]))
		length--;
	while (length && is_blank(title[length - 1]))
		length--;
	return length;
}

double decimal_value(struct decimal number)
{
	double power = 1;

	for (int i = number.exponent < 0 ? -number.exponent : number.exponent; i; i--)
		power *= 10;
	if (!number.mantissa)
		return 0;
	return number.exponent < 0 ? number.mantissa / power : number.mantissa * power;
}

bool parse_volts(const char *text, double scale, float *volts)
{
	struct decimal number;
	const char *tail = parse_decimal(text, &number);
	bool negative;
	double value;

	if (!tail) {
		text = parse_sign(text, &negative);
		*volts = negative ? -INFINITY : INFINITY;
		return is_one_of(text, INFINITY_SIGN "|inf|infinity");
	}
	scale = *tail ? parse_volt_unit(tail) : scale;
	value = decimal_value(number) * (scale ?: 1);
	*volts = fabs(value) < VOLTS_MAX ? value : value * INFINITY;
	return scale;
}

/* ISO 8601 writes each part with its separators, or without. */
static const char *take_part(const char *text, const char *extended, const char *basic,
			     struct tm *date)
{
	return strptime(text, extended, date) ?: strptime(text, basic, date);
}

static bool parse_zone(const char *text, int *minutes)
{
	struct tm zone = { };
	const char *digits;
	bool west;

	text += strspn(text, " ");
	digits = parse_sign(text, &west);
	if (digits != text)
		text = take_part(digits, "%H:%M", "%H%M", &zone) ?: strptime(digits, "%H", &zone);
	*minutes = (zone.tm_hour * 60 + zone.tm_min) * (west ? -1 : 1);
	return text && (!*text || (text == digits && !strcasecmp(text, "Z")));
}

bool parse_iso_time(const char *text, int64_t *ns)
{
	struct tm date = { .tm_year = 70, .tm_mday = 1 };
	int64_t fraction = 0;
	struct decimal number;
	int zone, day;

	if (strcspn(text, ":") != 2 || !text[2]) {
		text = take_part(text, "%Y-%m-%d", "%Y%m%d", &date);
		if (!text || !*text || !strchr("Tt ", *text++) || date.tm_year / 100 > 1 ||
		    date.tm_year < 0)
			return false;
	}
	text = take_part(text, "%H:%M:%S", "%H%M%S", &date);
	if (text && (*text == '.' || *text == ',')) {
		text = parse_decimal(text, &number);
		if (!text || !decimal_to_ns(number, UNIT_SECONDS, &fraction) || fraction > NS_PER_S)
			return false;
	}
	if (!text || !parse_zone(text, &zone))
		return false;

	day = date.tm_mday;
	*ns = (timegm(&date) - zone * 60LL) * NS_PER_S + fraction;
	return day == date.tm_mday;
}

bool parse_time(const char *text, int unit, struct decimal *ns)
{
	text = parse_decimal(text, ns);
	if (!text)
		return false;
	unit = *text ? parse_time_unit(text) : unit;
	ns->exponent += unit;
	return unit != UNIT_UNKNOWN;
}

bool parse_duration(const char *text, int unit, int64_t *ns)
{
	struct decimal time;

	return parse_time(text, unit, &time) && decimal_to_ns(time, UNIT_NANOSECONDS, ns);
}

/* Returns what follows "74.25 MHz", "24M" or "1 MS/s". A bare number is in 10^@exponent Hz. */
static const char *parse_hertz(const char *text, int exponent, struct decimal *hertz)
{
	static const char prefixes[] = "kKmMgG";
	const char *prefix;

	text = parse_decimal(text + strspn(text, " \t"), hertz);
	if (!text)
		return NULL;
	prefix = *text ? strchr(prefixes, *text) : NULL;
	hertz->exponent += prefix ? 3 * (1 + (prefix - prefixes) / 2) : *text ? 0 : exponent;
	text += !!prefix;
	return after_prefix(text, "Hz") ?: after_prefix(text, "S/s") ?:
	       after_prefix(text, "Sa/s") ?: text;
}

bool parse_frequency(const char *text, int exponent, int64_t *millihertz)
{
	struct decimal hertz;

	text = parse_hertz(text, exponent, &hertz);
	return text && !*text && decimal_to_ns(hertz, 3, millihertz);
}

double parse_rate(const char *text)
{
	struct decimal hertz;
	double rate;

	text = parse_hertz(text, 0, &hertz);
	/* A spreadsheet pads a comment with empty cells. */
	rate = text && !text[strspn(text, " \t,;\"")] ? decimal_value(hertz) : 0;
	return rate >= 1 && rate <= RATE_MAX ? rate : 0;
}
