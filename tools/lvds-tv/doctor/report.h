/* SPDX-License-Identifier: GPL-2.0 */
/* The findings, printed as they are made, as text or JSON. */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include <stdbool.h>

#include "common/panel.h"

void report_begin(bool json);
/* Findings that follow are about this panel; NULL for the machine as a whole. */
void report_subject(const struct panel *panel);
/* How many findings there are so far. */
unsigned int report_count(void);
/* Returns true if no problem was found. */
bool report_end(void);

enum finding_status {
	FINDING_OK,
	FINDING_PROBLEM,
	/* It may do harm, or may be meant. */
	FINDING_WARNING,
	/* It cannot be seen. The cure says how to make it visible. */
	FINDING_UNKNOWN,
};

void report_finding(enum finding_status status, const char *check, const char *cure,
		    const char *format, ...) __attribute__((format(printf, 4, 5)));

#define report_ok(check, ...)	report_finding(FINDING_OK, check, NULL, __VA_ARGS__)
#define report_problem(...)	report_finding(FINDING_PROBLEM, __VA_ARGS__)
#define report_warning(...)	report_finding(FINDING_WARNING, __VA_ARGS__)
#define report_unknown(...)	report_finding(FINDING_UNKNOWN, __VA_ARGS__)

#endif
