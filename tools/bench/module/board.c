// SPDX-License-Identifier: GPL-2.0
/* The board as a device, put together from its parts. */

#include <linux/debugfs.h>
#include <linux/of_platform.h>

#include "bench.h"

struct dentry *bench_debugfs;

/* For the bench's other devices, which are the board node's siblings. */
struct bench_board *bench_board_of(struct device *dev)
{
	struct device_node *np __free(device_node) =
		of_get_compatible_child(dev->of_node->parent, "lvds-tv,bench-board");
	struct platform_device *pdev = of_find_device_by_node(np);
	struct bench_board *board = NULL;

	if (pdev) {
		board = platform_get_drvdata(pdev);
		put_device(&pdev->dev);
	}

	return board ?: ERR_PTR(-EPROBE_DEFER);
}

static int bench_board_start(struct bench_board *board)
{
	struct property *property;
	const char *command;

	guard(mutex)(&board->lock);

	of_property_for_each_string(board->dev->of_node, "lvds-tv,bootloader", property, command)
		if (bench_command(board, command))
			return dev_err_probe(board->dev, -EINVAL, "bad command '%s'\n", command);

	bench_clear_record(board);

	return bench_replay_journal(board);
}

static int bench_board_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct device_node *np = dev->of_node;
	struct bench_board *board;
	int ret;

	board = devm_kzalloc(dev, sizeof(*board), GFP_KERNEL);
	if (!board)
		return -ENOMEM;

	board->dev = dev;
	board->wanted = true;
	board->num_lines = LINE_ENABLE;
	if (of_property_read_bool(np, "lvds-tv,generic-pins"))
		board->num_lines = NUM_LINES;
	board->own_backlight = !of_property_read_bool(np, "lvds-tv,led-backlight");
	board->no_enable_pin = of_property_read_bool(np, "lvds-tv,no-enable-pin");
	board->pwm_inverting = of_property_read_bool(np, "lvds-tv,inverting-pwm-buffer");
	board->enable_inverting = of_property_read_bool(np, "lvds-tv,inverting-enable-buffer");
	of_property_read_u32(np, "lvds-tv,powerdown-lines", &board->tx_lines);
	mutex_init(&board->lock);
	INIT_LIST_HEAD(&board->events);

	ret = bench_board_start(board) ?: bench_clocks_add(board) ?: bench_gpio_add(board);
	if (ret)
		return ret;

	board->folder = debugfs_create_dir(np->parent->name, bench_debugfs);
	bench_record_add(board);
	bench_control_add(board);
	platform_set_drvdata(pdev, board);

	return 0;
}

/* Every other part depends on the board, and has shut down by now. */
static void bench_board_shutdown(struct platform_device *pdev)
{
	struct bench_board *board = platform_get_drvdata(pdev);

	guard(mutex)(&board->lock);

	if (board->report_at_halt)
		bench_report_halt(board);
}

BENCH_DRIVER(bench_board_driver, "bench-board", "lvds-tv,bench-board", .probe = bench_board_probe,
	     .shutdown = bench_board_shutdown, .driver.suppress_bind_attrs = true);
