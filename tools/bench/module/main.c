// SPDX-License-Identifier: GPL-2.0

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/suspend.h>

#include <asm/barrier.h>

#include "bench.h"

static struct platform_driver * const bench_drivers[] = {
	&bench_board_driver,
	&bench_supply_driver,
	&bench_load_driver,
	&bench_pwm_driver,
	&bench_dsi_driver,
	&bench_rcar_driver,
	&bench_encoder_driver,
	&bench_panel_encoder_driver,
	&bench_display_driver,
};

/* Suspend to RAM, which QEMU lacks. Unlike suspend to idle, it stops the kernel's clock. */
static int bench_sleep_enter(suspend_state_t state)
{
	wfi();

	return 0;
}

static const struct platform_suspend_ops bench_sleep_ops = {
	.valid = suspend_valid_only_mem,
	.enter = bench_sleep_enter,
};

static int bench_time_get(void *unused, u64 *ns)
{
	*ns = bench_time();

	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(bench_time_fops, bench_time_get, NULL, "%llu\n");

/* There is no exit: a board cannot be taken from under a running system. */
static int __init bench_init(void)
{
	bench_debugfs = debugfs_create_dir("lvds-tv-bench", NULL);
	debugfs_create_file_unsafe("time", 0444, bench_debugfs, NULL, &bench_time_fops);
	suspend_set_ops(&bench_sleep_ops);

	return platform_register_drivers(bench_drivers, ARRAY_SIZE(bench_drivers));
}
module_init(bench_init);

MODULE_DESCRIPTION("Virtual board for testing the LVDS television drivers");
MODULE_LICENSE("GPL");
