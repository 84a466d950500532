// SPDX-License-Identifier: GPL-2.0
/* The verdict table. */
#include <inttypes.h>
#include <string.h>

#include "common/text.h"
#include "report.h"

#define PAGE_COLUMNS 100
#define INDENT "    "
#define VALUE_COLUMNS "%*s  %-21s %12s "
#define VALUE_WIDTH 17

#define print_wrapped(...) print_in_columns(PAGE_COLUMNS, pool_printf(__VA_ARGS__))

static const char *loud_status(enum status status)
{
	return status == STATUS_BROKEN ? "BROKEN" : status_names[status];
}

void print_in_columns(size_t columns, char *rest)
{
	for (size_t width = columns; strlen(rest) > width; width = columns - strlen(INDENT)) {
		char *end = memrchr(rest + 1, ' ', width) ?: rest + width, saved;

		while (end > rest + 1 && (*end & 0xc0) == 0x80)
			end--;
		saved = *end;
		*end = '\0';
		utf8_put_printable(stdout, rest);
		fputs("\n" INDENT, stdout);
		*end = saved;
		rest = end + (saved == ' ');
	}
	utf8_put_printable(stdout, rest);
	putchar('\n');
}

static const char *format_columns(const struct verdict *verdict, enum rule rule,
				  const struct finding *finding)
{
	const struct tally *tally = &verdict->tallies[rule];
	enum unit unit = rule_table[rule].unit;
	const char *limit = format_bounds(unit, finding ? finding->bounds : tally->bounds);
	const char *value = finding && finding->measured ? format_measured(finding) : "-";

	/* The plus-minus sign has two bytes. */
	return pool_printf(VALUE_COLUMNS, VALUE_WIDTH + !!strstr(value, "\u00b1"), value,
			   pool_printf("%s%s", limit, tally->assumed ? " (a)" : ""),
			   finding ? format_margin(finding, "-") : "-");
}

static void print_each(const struct verdict *verdict)
{
	printf("%-21s " VALUE_COLUMNS "%12s verdict\n", "rule", VALUE_WIDTH, "measured", "limit",
	       "margin", "at");
	for (size_t i = 0; i < verdict->found && i < FINDINGS_LISTED; i++) {
		const struct finding *finding = &verdict->listed[i];

		print_wrapped("%-21s %s%12s %s", rule_table[finding->rule].name,
			      format_columns(verdict, finding->rule, finding),
			      format_time(finding_time(finding)), loud_status(finding->status));
		if (finding->detail)
			print_wrapped(INDENT "%s", format_detail(finding));
	}
	if (verdict->found > FINDINGS_LISTED)
		printf("... and %" PRIu64 " more, which the table below covers\n",
		       verdict->found - FINDINGS_LISTED);
	putchar('\n');
}

static void print_rule(const struct capture *capture, enum rule rule, enum status status)
{
	const struct tally *tally = &capture->verdict.tallies[rule];
	const struct finding *worst = tally->found ? &tally->worst : NULL;

	print_wrapped("%-21s %-6s %s%5" PRIu64 " %s", rule_table[rule].name, tally->symbol ?: "",
		      format_columns(&capture->verdict, rule, worst), tally->judged,
		      loud_status(status));
	if (status == STATUS_NOT_JUDGED || (status == STATUS_KEPT && tally->worst.detail))
		print_wrapped(INDENT "%s", format_reason(capture, rule));
}

/* A rule that was measured but left open keeps its row. */
static void print_rules(const struct capture *capture)
{
	static const enum status order[] = {
		STATUS_BROKEN, STATUS_KEPT, STATUS_IGNORED, STATUS_NOT_JUDGED,
	};
	const struct verdict *verdict = &capture->verdict;
	bool any_assumed = false;
	unsigned int folded = 0;

	printf("%-21s %-6s " VALUE_COLUMNS "%5s verdict\n", "rule", "symbol", VALUE_WIDTH, "worst",
	       "limit", "margin", "count");
	for (size_t i = 0; i < ARRAY_SIZE(order); i++) {
		for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
			if (verdict_status(verdict, rule) != order[i])
				continue;
			if (order[i] == STATUS_NOT_JUDGED && !verdict->tallies[rule].found &&
			    !capture->options->all) {
				folded++;
				continue;
			}
			any_assumed |= verdict->tallies[rule].assumed;
			print_rule(capture, rule, order[i]);
		}
	}
	if (folded)
		printf("%u more not judged: --all says which, and why\n", folded);
	if (any_assumed)
		puts("(a) assumed: the datasheet leaves it open, and this is the cautious reading");
}

static void print_break(const struct tally *tally)
{
	const struct finding *first = &tally->first_broken;
	const struct rule_info *info = &rule_table[first->rule];
	const char *limit = format_bounds(info->unit, first->bounds);

	print_wrapped("BROKEN %s, %" PRIu64 " of %" PRIu64 ", first at %s: %s%s%s%s", info->name,
		      tally->broken, tally->judged, format_time(finding_time(first)),
		      first->measured ? format_measured(first) : "",
		      first->measured && first->detail ? ", " : "", format_detail(first),
		      first->measured && *limit ? pool_printf(" (%s)", limit) : "");
}

static void print_channels(const struct capture *capture)
{
	for (enum signal signal = 0; signal < SIGNAL_COUNT; signal++) {
		bool inverted = capture->options->inverted & SIGNAL_BIT(signal);
		const char *channel = capture->channel[signal];

		if (channel && (inverted || !names_match(channel, signal_names[signal])))
			print_wrapped("%s is channel '%s'%s", signal_names[signal], channel,
				      inverted ? ", inverted" : "");
	}
}

static void print_notes(const struct capture *capture, bool warnings)
{
	for (size_t i = 0; i < capture->note_count; i++)
		if (!strncmp(capture->notes[i], NOTE_WARNING, strlen(NOTE_WARNING)) == warnings)
			print_wrapped("%s", capture->notes[i]);
}

void report_text(const struct capture *capture)
{
	const struct verdict *verdict = &capture->verdict;
	unsigned int open = verdict_open(verdict, capture->latest.present);
	enum outcome outcome = capture_outcome(capture);

	print_wrapped("%.200s, %s from %s to %s", verdict->panel->title, capture->format,
		      format_time(capture->start), format_time(capture->end));
	print_channels(capture);
	print_notes(capture, false);
	putchar('\n');
	if (capture->options->each)
		print_each(verdict);
	print_rules(capture);
	putchar('\n');

	for (enum rule rule = 0; rule < RULE_COUNT; rule++) {
		if (verdict->tallies[rule].broken)
			print_break(&verdict->tallies[rule]);
		if (verdict_unmet(verdict, rule))
			print_wrapped("REQUIRED %s was not judged: %s", rule_table[rule].name,
				      format_reason(capture, rule));
	}
	print_notes(capture, true);
	if (capture->doubt)
		print_wrapped("NO PASS: %s", capture->doubt);
	printf("Rules: %s\n", format_summary(verdict));
	printf("Verdict: %s%s\n", outcome_names[outcome], outcome == OUTCOME_INCOMPLETE && open ?
	       pool_printf(" (the capture does not settle %u of the rules)", open) : "");
}
