// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>
#include <string.h>

#include "report.h"

#define LONGEST_IN_MS (100 * NS_PER_S)

struct scale {
	int64_t per_unit;
	const char *name;
};

static struct scale scale_for(enum unit unit, int64_t value)
{
	if (unit == UNIT_PPM)
		return (struct scale){ PPM_PER_PERCENT, "%" };
	if (unit == UNIT_MICROHERTZ)
		return (struct scale){ 1000000, "Hz" };
	if (llabs(value) < LONGEST_IN_MS)
		return (struct scale){ NS_PER_MS, "ms" };
	return (struct scale){ NS_PER_S, "s" };
}

static char *fixed_point(int64_t value, int64_t per_unit, int decimals)
{
	int64_t last_digit = per_unit;

	for (int i = 0; i < decimals; i++)
		last_digit /= 10;
	/* What is not zero never reads as zero. */
	for (; value && llabs(value) < last_digit; last_digit /= 10)
		decimals++;
	return pool_printf("%s%lld.%0*lld", value < 0 ? "-" : "", llabs(value) / per_unit, decimals,
			   llabs(value) % per_unit / last_digit);
}

static const char *brief_number(int64_t value, struct scale scale)
{
	char *number = fixed_point(value, scale.per_unit, 3), *last = strchr(number, '\0') - 1;

	while (*last == '0')
		*last-- = '\0';
	if (*last == '.')
		*last = '\0';
	return number;
}

const char *format_value(enum unit unit, int64_t value)
{
	struct scale scale = scale_for(unit, value);

	return pool_printf("%s %s", fixed_point(value, scale.per_unit, 3), scale.name);
}

const char *format_measured(const struct finding *finding)
{
	int64_t value = range_middle(finding->value), error = range_error(finding->value);
	enum unit unit = rule_table[finding->rule].unit;
	struct scale scale = scale_for(unit, value);

	if (!error)
		return format_value(unit, value);
	return pool_printf("%s \u00b1%s %s", brief_number(value, scale), brief_number(error, scale),
			   scale.name);
}

const char *format_length(int64_t length)
{
	static const char *const units[] = { "ns", "us", "ms", "s" };
	double value = length;
	size_t unit = 0;

	for (; value >= 999.5 && unit + 1 < ARRAY_SIZE(units); unit++)
		value /= 1000;
	return pool_printf(value < 999.5 ? "%.3g %s" : "%.0f %s", value, units[unit]);
}

const char *format_time(int64_t time)
{
	return pool_printf("%s s", fixed_point(time, NS_PER_S, 6));
}

const char *format_bounds(enum unit unit, struct range bounds)
{
	int64_t last = bounds.max == NO_MAX ? bounds.min : bounds.max;
	struct scale scale;

	if (last == NO_MIN)
		return "";
	scale = scale_for(unit, last);
	return pool_printf("%s %s %s", bounds.max == NO_MAX ? "min" : bounds.min == NO_MIN ? "max" :
			   pool_printf("%s to", brief_number(bounds.min, scale)),
			   brief_number(last, scale), scale.name);
}

const char *format_margin(const struct finding *finding, const char *otherwise)
{
	int64_t margin;

	if (!finding_margin(finding, &margin))
		return otherwise;
	return pool_printf("%s%s", margin < 0 ? "" : "+",
			   format_value(rule_table[finding->rule].unit, margin));
}

const char *format_detail(const struct finding *finding)
{
	static const char *const units[] = { "Hz", "kHz", "MHz", "GHz" };
	int64_t rate = finding->settling_hz;
	size_t unit = 0;

	for (; rate >= 1000; rate /= 1000)
		unit++;
	return pool_printf("%s%s%s%s", finding->subject ?: "", finding->subject ? ": " : "",
			   finding->detail ?: "", rate ? pool_printf("; sample at %d %s or faster",
								     (int)rate, units[unit]) : "");
}

const char *format_summary(const struct verdict *verdict)
{
	unsigned int ignored = verdict_count(verdict, STATUS_IGNORED);

	return pool_printf("%u broken, %u kept, %u not judged%s",
			   verdict_count(verdict, STATUS_BROKEN),
			   verdict_count(verdict, STATUS_KEPT),
			   verdict_count(verdict, STATUS_NOT_JUDGED),
			   ignored ? pool_printf(", %u ignored", ignored) : "");
}

const char *format_reason(const struct capture *capture, enum rule rule)
{
	unsigned int missing = rule_lacks(rule, capture->latest.present);
	enum status status = verdict_status(&capture->verdict, rule);
	const struct tally *tally = &capture->verdict.tallies[rule];
	const struct policy *policy = &capture->options->policy;

	if (!rule_applies(rule, capture->verdict.panel))
		return "this panel has no such rule";
	if (status == STATUS_NOT_APPLICABLE)
		return "the board does not declare lvds-biased and no-signal-black";
	if (status == STATUS_IGNORED)
		return pool_printf("left out by %s",
			      policy->ignored & RULE_BIT(rule) ? "--ignore" : "--minimums-only");
	if (policy->unlimited & RULE_BIT(rule))
		return "no --limit was given";
	if (tally->found)
		return format_detail(&tally->worst);
	if ((missing & OPTION_SIGNALS) == OPTION_SIGNALS)
		return "no option pin in the capture";
	if (missing)
		return pool_printf("no %s in the capture", signal_names[__builtin_ctz(missing)]);
	return rule_table[rule].unjudged ?: "not in the capture, or cut off";
}

const char *const outcome_names[] = { "PASS", "INCOMPLETE", "FAIL" };

const char *const status_names[] = {
	[STATUS_NOT_JUDGED] = "not judged",
	[STATUS_KEPT] = "kept",
	[STATUS_UNCERTAIN] = "not judged",
	[STATUS_BROKEN] = "broken",
	[STATUS_IGNORED] = "ignored",
	[STATUS_NOT_APPLICABLE] = "not applicable",
};
