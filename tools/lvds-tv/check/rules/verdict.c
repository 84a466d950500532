// SPDX-License-Identifier: GPL-2.0
#include <stdlib.h>

#include "verdict.h"

/* A wider error does not come from the sampling. */
#define MOST_SAMPLES_IN_ERROR 64

void verdict_init(struct verdict *verdict, const struct panel_limits *panel,
		  const struct board *board, struct policy policy)
{
	struct tally *tallies = verdict->tallies;

	verdict->panel = panel;
	verdict->policy = policy;
	for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
		const struct limit_interval *interval = rule_interval(rule, panel);

		tallies[rule].bounds = UNBOUNDED;
		if (!rule_applies(rule, panel) ||
		    (rule == RULE_LIT_GAP && !board_allows_lit_gap(board)))
			verdict->absent |= RULE_BIT(rule);
		if (!interval || !rule_applies(rule, panel) || policy.unlimited & RULE_BIT(rule))
			continue;
		tallies[rule].symbol = interval->symbol;
		tallies[rule].assumed = interval->assumed;
		if (!(RULE_BIT(rule) & MAXIMUM_RULES))
			tallies[rule].bounds.min = interval->min_us * NS_PER_US;
		if (interval->max_us != LIMIT_NONE && !policy.minimums_only)
			tallies[rule].bounds.max = interval->max_us * NS_PER_US;
	}
	verdict->policy.ignored |= verdict->absent | (policy.minimums_only ? MAXIMUM_RULES : 0);

	if (tallies[RULE_OFF_TIME].bounds.min != NO_MIN)
		tallies[RULE_OFF_TIME].bounds.min += board_ns(board, BOARD_DISCHARGE);
	if (panel->lamp) {
		if (!panel->lamp->deep_rest_factor)
			tallies[RULE_DUTY_RANGE].bounds.min =
				panel->lamp->duty_percent.min * PPM_PER_PERCENT;
		tallies[RULE_DUTY_RANGE].bounds.max =
			panel->lamp->duty_percent.max * PPM_PER_PERCENT;
		tallies[RULE_BURST_RATE].bounds.min = panel->lamp->burst_hz.min * 1000000LL;
		tallies[RULE_BURST_RATE].bounds.max = panel->lamp->burst_hz.max * 1000000LL;
	}
}

const char *const cause_texts[] = {
	[CAUSE_PULSE] = "pulses too short to measure; sample faster, or raise --filter",
	[CAUSE_MARGINAL] = "within its noise of a threshold; reduce the noise",
	[CAUSE_BETWEEN] = "between its low and high levels; check the pin and the probe",
	[CAUSE_OVER] = "above its range, or clipped; check the rail and the probe",
	[CAUSE_HOLE] = "samples are missing; export one unbroken capture",
	[CAUSE_SWING] = "never at its high level; see the warning",
	[CAUSE_CLOCK] = "cannot tell a clock from a bias or noise; try another sample rate",
	[CAUSE_BIAS] = "the clock's line is not at 0 V; is it driven or biased?",
};

bool finding_margin(const struct finding *finding, int64_t *margin)
{
	const struct range *bounds = &finding->bounds;
	int64_t value = range_middle(finding->value);

	*margin = INT64_MAX;
	if (!finding->measured)
		return false;
	if (bounds->min != NO_MIN)
		*margin = value - bounds->min;
	if (bounds->max != NO_MAX && bounds->max - value < *margin)
		*margin = bounds->max - value;
	return *margin != INT64_MAX;
}

int64_t finding_time(const struct finding *finding)
{
	return larger(finding->from.max, finding->to.max);
}

bool finding_worse(const struct finding *finding, const struct finding *worst)
{
	int64_t margin, worst_margin;

	if (finding->status != worst->status)
		return finding->status > worst->status;
	finding_margin(worst, &worst_margin);
	return finding_margin(finding, &margin) && margin < worst_margin;
}

/* Finds the next power of ten at which the sampling error would be less than the margin. */
static void advise(const struct verdict *verdict, struct finding *finding)
{
	int64_t margin, step = NS_PER_S, error = range_error(finding->value);
	double longest = verdict->step;

	finding_margin(finding, &margin);
	if (rule_table[finding->rule].unit == UNIT_NS && margin)
		longest = error / MOST_SAMPLES_IN_ERROR > longest ? 0 :
			  longest * llabs(margin) / error / 2;
	while (step && (step >= verdict->step || step > longest))
		step /= 10;
	finding->settling_hz = step ? NS_PER_S / step : 0;
	finding->detail = step ? "too close to the limit to tell" :
				 "too close to the limit to tell, for edges this slow or noisy";
}

static void check_certainty(const struct verdict *verdict, struct finding *finding)
{
	unsigned int signals = rule_table[finding->rule].needs | finding->signals |
			       verdict->implied;
	int64_t since = smaller(finding->from.min, finding->to.min);

	signals &= verdict->were_unknown | verdict->overlaps;
	for (; signals; signals &= signals - 1) {
		enum signal signal = __builtin_ctz(signals);

		if (verdict->were_unknown & SIGNAL_BIT(signal) &&
		    since <= verdict->unknown_until[signal])
			finding->detail = cause_texts[verdict->cause[signal]];
		else if (verdict->overlaps & SIGNAL_BIT(signal) && !finding->measured)
			finding->detail = ORDER_UNKNOWN;
		else
			continue;
		finding->status = STATUS_UNCERTAIN;
		finding->subject = signal_names[signal];
		finding->settling_hz = 0;
	}
}

void verdict_add(struct verdict *verdict, struct finding finding)
{
	struct range value = finding.value, bounds = finding.bounds;
	struct tally *tally = &verdict->tallies[finding.rule];

	if ((verdict->policy.ignored | verdict->policy.unlimited) & RULE_BIT(finding.rule))
		return;

	if (finding.measured && finding.status == STATUS_KEPT) {
		if (value.max < bounds.min || value.min > bounds.max) {
			finding.status = STATUS_BROKEN;
		} else if (value.min < bounds.min || value.max > bounds.max) {
			finding.status = STATUS_UNCERTAIN;
			advise(verdict, &finding);
		}
	}
	check_certainty(verdict, &finding);

	if (!tally->found++ || finding_worse(&finding, &tally->worst))
		tally->worst = finding;
	tally->judged += finding.status == STATUS_KEPT || finding.status == STATUS_BROKEN;
	tally->uncertain += finding.status == STATUS_UNCERTAIN;
	if (finding.status == STATUS_BROKEN && !tally->broken++)
		tally->first_broken = finding;

	if (verdict->found < FINDINGS_LISTED)
		verdict->listed[verdict->found] = finding;
	verdict->found++;
	if (verdict->observe)
		verdict->observe(verdict->observer, &finding);
}

void verdict_within(struct verdict *verdict, enum rule rule, struct range from, struct range to,
		    int64_t max, const char *detail)
{
	if (seen(from) && seen(to))
		verdict_add(verdict, (struct finding){
			.rule = rule, .status = STATUS_KEPT, .from = from, .to = to,
			.measured = true, .value = range_between(from, to),
			.bounds = { verdict->tallies[rule].bounds.min, max }, .detail = detail,
		});
}

void verdict_interval(struct verdict *verdict, enum rule rule, struct range from, struct range to)
{
	verdict_within(verdict, rule, from, to, verdict->tallies[rule].bounds.max, NULL);
}

void verdict_overdue(struct verdict *verdict, enum rule rule, struct range from, struct range now,
		     const char *detail)
{
	if (seen(from) && range_between(from, now).max > verdict->tallies[rule].bounds.max)
		verdict_within(verdict, rule, from, now, verdict->tallies[rule].bounds.max, detail);
}

void verdict_at_most(struct verdict *verdict, enum rule rule, struct range from, struct range to,
		     const char *detail)
{
	if (seen(from) && range_between(from, to).min < verdict->tallies[rule].bounds.min)
		verdict_within(verdict, rule, from, to, verdict->tallies[rule].bounds.max, detail);
}

void verdict_state(struct verdict *verdict, enum rule rule, enum status status, struct range from,
		   struct range to, const char *subject, const char *detail)
{
	verdict_add(verdict, (struct finding){
		.rule = rule, .status = status, .from = from, .to = to,
		.bounds = verdict->tallies[rule].bounds, .subject = subject, .detail = detail,
	});
}

void verdict_fact(struct verdict *verdict, enum rule rule, struct range time, const char *subject,
		  const char *problem)
{
	verdict_state(verdict, rule, problem ? STATUS_BROKEN : STATUS_KEPT, time, time,
		      problem ? subject : NULL, problem);
}

void verdict_doubt(struct verdict *verdict, unsigned int rules, struct range time,
		   enum signal signal, const char *reason)
{
	for (enum rule rule = 0; rule < RULE_COUNT; rule++)
		if (rules & RULE_BIT(rule) && !verdict->tallies[rule].uncertain)
			verdict_state(verdict, rule, STATUS_UNCERTAIN, time, time,
				      signal_names[signal], reason);
}

enum status verdict_status(const struct verdict *verdict, enum rule rule)
{
	const struct tally *tally = &verdict->tallies[rule];

	if (verdict->absent & RULE_BIT(rule))
		return STATUS_NOT_APPLICABLE;
	if (verdict->policy.ignored & RULE_BIT(rule))
		return STATUS_IGNORED;
	if (tally->broken)
		return STATUS_BROKEN;
	return tally->judged && !tally->uncertain ? STATUS_KEPT : STATUS_NOT_JUDGED;
}

unsigned int verdict_count(const struct verdict *verdict, enum status status)
{
	unsigned int count = 0;

	for (enum rule rule = 0; rule < RULE_COUNT; rule++)
		count += verdict_status(verdict, rule) == status;
	return count;
}

bool verdict_unmet(const struct verdict *verdict, enum rule rule)
{
	enum status status = verdict_status(verdict, rule);

	return verdict->policy.required & RULE_BIT(rule) && status != STATUS_KEPT &&
	       status != STATUS_BROKEN;
}

unsigned int verdict_open(const struct verdict *verdict, unsigned int present)
{
	unsigned int count = 0;

	for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
		bool never_applied = RULE_BIT(rule) & OCCASIONAL_RULES &&
				     !verdict->tallies[rule].found && !rule_lacks(rule, present);

		count += verdict_unmet(verdict, rule) ||
			 (verdict_status(verdict, rule) == STATUS_NOT_JUDGED && !never_applied &&
			  !(verdict->policy.unlimited & RULE_BIT(rule)));
	}
	return count;
}
