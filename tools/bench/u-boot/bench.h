/* SPDX-License-Identifier: GPL-2.0 */

#include <time.h>
#include <vsprintf.h>

#include "journal.h"

#define JOURNAL ((struct bench_journal *)BENCH_JOURNAL_AT)

static inline struct bench_state *bench_change(void)
{
	return bench_journal_add(JOURNAL, get_ticks() * 1000000 / (get_tbclk() / 1000));
}

static inline void bench_mark(const char *text)
{
	snprintf(bench_change()->mark, FIELD_SIZEOF(struct bench_state, mark), "%s", text);
}
