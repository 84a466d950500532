// SPDX-License-Identifier: GPL-2.0
/* The findings, printed as they are made, as text or JSON. */
#include <stdio.h>

#include "checks.h"
#include "common/text.h"

static struct report {
	bool json;
	const struct panel *panel;
	unsigned int findings, problems, unknowns;
} report;

void put_member(const char *before, const char *name, const char *value)
{
	printf("%s\"%s\": ", before, name);
	json_string(stdout, value);
}

static void put_json(const char *status, const char *check, const char *text, const char *cure)
{
	const struct panel *panel = report.panel;

	fputs(report.findings ? ",\n  " : "\n  ", stdout);
	put_member("{", "panel", panel ? node_name(panel->node) : NULL);
	put_member(", ", "card", panel ? path_name(panel->card) : NULL);
	put_member(", ", "check", check);
	put_member(", ", "status", status);
	put_member(", ", "text", text);
	put_member(", ", "cure", cure);
	putchar('}');
}

static void put_line(const char *status, const char *label, const char *text)
{
	printf("  %-8s %-10s ", status, label);
	utf8_put_printable(stdout, text);
	putchar('\n');
}

void report_finding(enum finding_status status, const char *check, const char *cure,
		    const char *format, ...)
{
	static const char *const names[] = { "ok", "problem", "warning", "unknown" };
	const char *text;
	va_list args;

	va_start(args, format);
	text = pool_vprintf(format, args);
	va_end(args);

	if (report.json) {
		put_json(names[status], check, text, cure);
	} else {
		put_line(names[status], check, text);
		if (cure)
			put_line("", "cure:", cure);
	}

	report.findings++;
	report.problems += status == FINDING_PROBLEM;
	report.unknowns += status == FINDING_UNKNOWN;
}

unsigned int report_count(void)
{
	return report.findings;
}

void report_begin(bool json)
{
	report = (struct report){ .json = json };
	if (json)
		fputs("{\"findings\": [", stdout);
}

void report_subject(const struct panel *panel)
{
	report.panel = panel;
	if (report.json || !panel)
		return;

	if (report.findings)
		putchar('\n');
	utf8_put_printable(stdout, node_name(panel->node));
	putchar('\n');
}

bool report_end(void)
{
	if (report.json)
		printf("\n], \"problems\": %u, \"unknown\": %u}\n",
		       report.problems, report.unknowns);
	else if (report.problems)
		printf("\n%u problem%s found.\n", report.problems, report.problems > 1 ? "s" : "");
	else if (report.unknowns)
		printf("\nNo problem found, but %u check%s could not be made.\n",
		       report.unknowns, report.unknowns > 1 ? "s" : "");
	else
		puts("\nNo problem found. If the screen is black, measure the supply and cables.");

	return !report.problems;
}
