// SPDX-License-Identifier: GPL-2.0
/* Linux's side of journal.h. A machine that boots through U-Boot has one board. */

#include <linux/io.h>

#include "bench.h"

/* Begins the record, with all that happened before this kernel. */
int bench_replay_journal(struct bench_board *board)
{
	struct device_node *chosen __free(device_node) = of_find_node_by_path("/chosen");
	struct bench_journal *journal = NULL;

	if (of_property_present(chosen, "u-boot,version"))
		journal = devm_memremap(board->dev, BENCH_JOURNAL_AT, sizeof(*journal),
					MEMREMAP_WB);
	if (IS_ERR(journal))
		return PTR_ERR(journal);

	for (unsigned int i = 0; journal && i <= journal->last; i++) {
		const struct bench_state *state = &journal->states[i];

		board->event_time = &state->time;
		board->lines = state->lines;
		board->pwm = state->pwm;
		board->video = state->video;
		board->pixel_clock = state->pixel_clock;
		board->encoder = state->encoder;
		bench_settle(board);
		if (*state->mark)
			bench_record(board, "mark %s", state->mark);
	}

	board->event_time = NULL;
	board->journal = journal;
	bench_settle(board);

	return 0;
}

void bench_update_journal(struct bench_board *board)
{
	struct bench_state *state;

	if (!board->journal)
		return;

	state = bench_journal_add(board->journal, bench_time());
	state->lines = board->lines;
	state->pwm = board->pwm;
	state->video = board->video;
	state->pixel_clock = board->pixel_clock;
	state->encoder = board->encoder;
}
