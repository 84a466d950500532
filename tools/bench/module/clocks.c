// SPDX-License-Identifier: GPL-2.0
/*
 * Clock 0 is the pixel clock. Clock 1 is the serial clock of a SoC's encoder,
 * which shows when a mainline driver has LVDS on.
 */

#include "bench.h"

/* The i.MX8MP's video PLL, which feeds both clocks. */
#define BENCH_SHARED_PLL_HZ 1039500000

static struct bench_clock *to_bench_clock(struct clk_hw *hw)
{
	return container_of(hw, struct bench_clock, hw);
}

static void bench_clock_switch(struct bench_clock *clock, bool running)
{
	guard(mutex)(&clock->board->lock);

	*clock->running = running;
	bench_settle(clock->board);
}

static int bench_clock_prepare(struct clk_hw *hw)
{
	bench_clock_switch(to_bench_clock(hw), true);

	return 0;
}

static void bench_clock_unprepare(struct clk_hw *hw)
{
	bench_clock_switch(to_bench_clock(hw), false);
}

static unsigned long bench_clock_recalc_rate(struct clk_hw *hw, unsigned long parent_rate)
{
	struct bench_clock *clock = to_bench_clock(hw);
	struct bench_board *board = clock->board;

	/* Once the pixel clock has changed the PLL, the serial clock can go no faster. */
	return board->pll_changed ? board->clocks[0].rate : clock->rate;
}

static int bench_clock_determine_rate(struct clk_hw *hw, struct clk_rate_request *request)
{
	return 0;
}

static int bench_clock_set_rate(struct clk_hw *hw, unsigned long rate, unsigned long parent_rate)
{
	struct bench_clock *clock = to_bench_clock(hw);
	struct bench_board *board = clock->board;

	clock->rate = rate;
	if (!board->quirks[QUIRK_SHARED_PLL])
		board->pll_changed = false;
	else if (clock == &board->clocks[0] && rate && BENCH_SHARED_PLL_HZ % rate)
		board->pll_changed = true;

	return 0;
}

static const struct clk_ops bench_clock_ops = {
	.prepare = bench_clock_prepare,
	.unprepare = bench_clock_unprepare,
	.recalc_rate = bench_clock_recalc_rate,
	.determine_rate = bench_clock_determine_rate,
	.set_rate = bench_clock_set_rate,
};

static struct clk_hw *bench_clock_get(struct of_phandle_args *spec, void *data)
{
	struct bench_board *board = data;

	if (spec->args[0] >= ARRAY_SIZE(board->clocks))
		return ERR_PTR(-EINVAL);

	return &board->clocks[spec->args[0]].hw;
}

int bench_clocks_add(struct bench_board *board)
{
	board->clocks[0].running = &board->pixel_clock;
	board->clocks[1].running = &board->encoder;

	for (unsigned int i = 0; i < ARRAY_SIZE(board->clocks); i++) {
		struct clk_init_data init = {
			.name = devm_kasprintf(board->dev, GFP_KERNEL, "%s-%u",
					       dev_name(board->dev), i),
			.ops = &bench_clock_ops,
			.flags = CLK_GET_RATE_NOCACHE,
		};
		int ret;

		board->clocks[i].board = board;
		board->clocks[i].hw.init = &init;
		ret = init.name ? devm_clk_hw_register(board->dev, &board->clocks[i].hw) : -ENOMEM;
		if (ret)
			return ret;
	}

	return devm_of_clk_add_hw_provider(board->dev, bench_clock_get, board);
}
