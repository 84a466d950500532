// SPDX-License-Identifier: GPL-2.0
/*
 * What a pair of mainline's rcar_lvds needs of an R-Car E3: their resets, and
 * a dot clock that starts and stops them as rcar-du's CRTC does.
 *
 * Their registers are RAM, where a write cannot be seen. So we look at them
 * after each call into that driver: from a bridge behind it, and from the clock.
 */

#include <linux/io.h>
#include <linux/module.h>
#include <linux/reset-controller.h>

#include <drm/drm_atomic_helper.h>
#include <drm/drm_bridge.h>

#include "bench.h"

#define RCAR_ENCODERS		2
#define RCAR_REGISTERS_SIZE	0x20
#define RCAR_CONTROL		0x00
#define RCAR_CONTROL_OUTPUT_ON	BIT(0)

struct bench_rcar {
	struct drm_bridge tap;
	struct bench_chip chip;
	struct bench_board *board;
	struct clk_hw dot_clock;
	struct reset_controller_dev resets;
	void __iomem *registers[RCAR_ENCODERS];
};

static void bench_rcar_follow(struct bench_chip *chip)
{
	struct bench_rcar *rcar = container_of(chip, struct bench_rcar, chip);

	rcar->board->encoder = (readl(rcar->registers[0] + RCAR_CONTROL) |
				readl(rcar->registers[1] + RCAR_CONTROL)) & RCAR_CONTROL_OUTPUT_ON;
}

static void bench_rcar_look(struct bench_rcar *rcar)
{
	guard(mutex)(&rcar->board->lock);

	bench_settle(rcar->board);
}

static void bench_rcar_tap(struct drm_bridge *bridge, struct bench_bridge_commit *state)
{
	bench_rcar_look(container_of(bridge, struct bench_rcar, tap));
}

static const struct drm_bridge_funcs bench_rcar_tap_funcs = {
	.atomic_enable = bench_rcar_tap,
	.atomic_post_disable = bench_rcar_tap,
	.atomic_get_input_bus_fmts = drm_atomic_helper_bridge_propagate_bus_fmt,
	BENCH_BRIDGE_STATE_FUNCS,
};

/* The calls are looked up, so that the bench loads on a kernel without that driver. */
static int bench_rcar_clock_prepare(struct clk_hw *hw)
{
	struct bench_rcar *rcar = container_of(hw, struct bench_rcar, dot_clock);
	typeof(rcar_lvds_pclk_enable) *enable = symbol_get(rcar_lvds_pclk_enable);
	int ret;

	if (!enable)
		return -ENODEV;

	ret = enable(list_prev_entry(&rcar->tap, chain_node), clk_hw_get_rate(hw), false);
	symbol_put(rcar_lvds_pclk_enable);

	return ret;
}

static void bench_rcar_clock_unprepare(struct clk_hw *hw)
{
	struct bench_rcar *rcar = container_of(hw, struct bench_rcar, dot_clock);
	typeof(rcar_lvds_pclk_disable) *disable = symbol_get(rcar_lvds_pclk_disable);

	if (!disable)
		return;

	disable(list_prev_entry(&rcar->tap, chain_node), false);
	symbol_put(rcar_lvds_pclk_disable);
	bench_rcar_look(rcar);
}

static const struct clk_ops bench_rcar_clock_ops = {
	.prepare = bench_rcar_clock_prepare,
	.unprepare = bench_rcar_clock_unprepare,
};

static int bench_rcar_assert(struct reset_controller_dev *resets, unsigned long id)
{
	struct bench_rcar *rcar = container_of(resets, struct bench_rcar, resets);

	memset_io(rcar->registers[id], 0, RCAR_REGISTERS_SIZE);
	bench_rcar_look(rcar);

	return 0;
}

static int bench_rcar_deassert(struct reset_controller_dev *resets, unsigned long id)
{
	return 0;
}

static const struct reset_control_ops bench_rcar_reset_ops = {
	.assert = bench_rcar_assert,
	.deassert = bench_rcar_deassert,
};

/* Not requested, as the encoders' driver does that. */
static int bench_rcar_map(struct platform_device *pdev, struct bench_rcar *rcar)
{
	for (unsigned int i = 0; i < RCAR_ENCODERS; i++) {
		u32 base;

		if (of_property_read_u32_index(pdev->dev.of_node, "lvds-tv,registers", i, &base))
			return -EINVAL;

		rcar->registers[i] = devm_ioremap(&pdev->dev, base, RCAR_REGISTERS_SIZE);
		if (!rcar->registers[i])
			return -ENOMEM;
	}

	return 0;
}

static int bench_rcar_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct clk_init_data clock = {
		.name = dev_name(dev),
		.ops = &bench_rcar_clock_ops,
		.parent_data = &(struct clk_parent_data){ .index = 0 },
		.num_parents = 1,
		.flags = CLK_SET_RATE_PARENT,
	};
	struct bench_rcar *rcar;
	int ret;

	rcar = devm_drm_bridge_alloc(dev, struct bench_rcar, tap, &bench_rcar_tap_funcs);
	if (IS_ERR(rcar))
		return PTR_ERR(rcar);

	rcar->board = bench_board_of(dev);
	if (IS_ERR(rcar->board))
		return PTR_ERR(rcar->board);

	rcar->chip = (struct bench_chip){ .follow = bench_rcar_follow, .tap = &rcar->tap };
	rcar->dot_clock.init = &clock;
	rcar->resets.ops = &bench_rcar_reset_ops;
	rcar->resets.of_node = dev->of_node;
	rcar->resets.nr_resets = RCAR_ENCODERS;

	ret = bench_rcar_map(pdev, rcar) ?: devm_drm_bridge_add(dev, &rcar->tap) ?:
	      devm_clk_hw_register(dev, &rcar->dot_clock) ?:
	      devm_of_clk_add_hw_provider(dev, of_clk_hw_simple_get, &rcar->dot_clock) ?:
	      devm_reset_controller_register(dev, &rcar->resets);
	if (ret)
		return ret;

	guard(mutex)(&rcar->board->lock);

	rcar->board->chip = &rcar->chip;

	return 0;
}

BENCH_DRIVER(bench_rcar_driver, "bench-rcar", "lvds-tv,bench-rcar", .probe = bench_rcar_probe,
	     .driver.suppress_bind_attrs = true);
