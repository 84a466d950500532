/* SPDX-License-Identifier: GPL-2.0 */
/* Checks measurements against limits, and collects the results, in a fixed amount of memory. */
#ifndef LVDS_TV_CHECK_RULES_VERDICT_H
#define LVDS_TV_CHECK_RULES_VERDICT_H

#include <stddef.h>

#include "rules.h"

#define NO_MIN INT64_MIN
#define NO_MAX INT64_MAX
#define FINDINGS_LISTED 1000

enum status {
	STATUS_NOT_JUDGED,
	STATUS_KEPT,
	STATUS_UNCERTAIN,	/* of a finding only: it leaves its rule not judged */
	STATUS_BROKEN,
	/* Of a rule only, never of a finding. */
	STATUS_IGNORED,
	STATUS_NOT_APPLICABLE,
};

#define UNBOUNDED ((struct range){ NO_MIN, NO_MAX })

/* One application of one rule. */
struct finding {
	enum rule rule;
	enum status status;
	struct range from, to;	/* the two edges; @to comes first if the order was wrong */
	bool measured;
	struct range value;	/* in the rule's unit */
	struct range bounds;
	unsigned int signals;	/* that it depends on, besides those that its rule needs */
	int64_t settling_hz;	/* a sample rate that would settle it, or 0 */
	const char *subject;	/* a signal or a limit; may be NULL */
	const char *detail;	/* may be NULL */
};

struct tally {
	struct range bounds;
	const char *symbol;
	bool assumed;
	uint64_t found, judged, broken, uncertain;
	struct finding worst, first_broken;
};

/* What the user asked for, as RULE_BITs. */
struct policy {
	unsigned int required, ignored;
	unsigned int unlimited;		/* no limit is known, so they are not judged */
	int minimums_only;
};

struct verdict {
	const struct panel_limits *panel;
	struct policy policy;
	int64_t step;		/* between samples */
	/* The SIGNAL_BITs that have been unknown, until when, and why. */
	unsigned int were_unknown;
	int64_t unknown_until[SIGNAL_COUNT];
	enum cause cause[SIGNAL_COUNT];
	unsigned int overlaps;	/* SIGNAL_BITs with an edge in no known order with the latest */
	unsigned int implied;	/* SIGNAL_BITs that stand in for a missing one */
	unsigned int absent;	/* RULE_BITs that this panel on this board does not have */
	struct tally tallies[RULE_COUNT];
	struct finding listed[FINDINGS_LISTED];
	uint64_t found;
	/* Told of every finding of a rule that counts. */
	void (*observe)(void *observer, const struct finding *finding);
	void *observer;
};

void verdict_init(struct verdict *verdict, const struct panel_limits *panel,
		  const struct board *board, struct policy policy);

/* Sets a measurement's status from its range, and makes uncertain what depends on the unknown. */
void verdict_add(struct verdict *verdict, struct finding finding);

/* Checks the time between two edges; does nothing if the capture lacks either. */
void verdict_interval(struct verdict *verdict, enum rule rule, struct range from, struct range to);

/* The same, with @max in place of the rule's maximum. */
void verdict_within(struct verdict *verdict, enum rule rule, struct range from, struct range to,
		    int64_t max, const char *detail);

/* For an interval whose end is missing: it can be too long already, but never kept. */
void verdict_overdue(struct verdict *verdict, enum rule rule, struct range from, struct range now,
		     const char *detail);

/* For an interval that cannot be longer than this: it can be too short, but never kept. */
void verdict_at_most(struct verdict *verdict, enum rule rule, struct range from, struct range to,
		     const char *detail);

/* For what is not measured. */
void verdict_state(struct verdict *verdict, enum rule rule, enum status status, struct range from,
		   struct range to, const char *subject, const char *detail);

/* The same at one moment. It is broken unless @problem is NULL. */
void verdict_fact(struct verdict *verdict, enum rule rule, struct range time, const char *subject,
		  const char *problem);

/* Leaves these RULE_BITs not judged, unless they are broken elsewhere. */
void verdict_doubt(struct verdict *verdict, unsigned int rules, struct range time,
		   enum signal signal, const char *reason);

/* What is wrong with a signal that is unknown for this cause, and what to do. */
extern const char *const cause_texts[];
#define ORDER_UNKNOWN "its edge and another are too close to tell their order; sample faster"

/* The distance to the nearer bound, negative outside. False if there is none. */
bool finding_margin(const struct finding *finding, int64_t *margin);

/* By status, and between equals by the smaller margin. */
bool finding_worse(const struct finding *finding, const struct finding *worst);

/* The later edge, at which the finding was certain. */
int64_t finding_time(const struct finding *finding);

enum status verdict_status(const struct verdict *verdict, enum rule rule);
unsigned int verdict_count(const struct verdict *verdict, enum status status);

/* Required, yet never judged. */
bool verdict_unmet(const struct verdict *verdict, enum rule rule);

/* How many rules keep the verdict from being PASS. @present has the capture's SIGNAL_BITs. */
unsigned int verdict_open(const struct verdict *verdict, unsigned int present);

#endif
