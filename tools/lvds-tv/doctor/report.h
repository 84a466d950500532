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

void report_ok(const char *check, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
void report_problem(const char *check, const char *cure, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* For what may do harm, or may be meant. */
void report_warning(const char *check, const char *cure, const char *format, ...)
	__attribute__((format(printf, 3, 4)));
/* For what cannot be seen. The cure says how to make it visible. */
void report_unknown(const char *check, const char *cure, const char *format, ...)
	__attribute__((format(printf, 3, 4)));

#endif
