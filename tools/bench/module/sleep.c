// SPDX-License-Identifier: GPL-2.0
/* Suspend to RAM, which QEMU lacks. Unlike suspend to idle, it stops the kernel's clock. */

#include <linux/suspend.h>

#include <asm/barrier.h>

#include "bench.h"

static int bench_sleep_enter(suspend_state_t state)
{
	wfi();

	return 0;
}

static const struct platform_suspend_ops bench_sleep_ops = {
	.valid = suspend_valid_only_mem,
	.enter = bench_sleep_enter,
};

void bench_sleep_init(void)
{
	suspend_set_ops(&bench_sleep_ops);
}
