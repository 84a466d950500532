// SPDX-License-Identifier: GPL-2.0
/* The bench as a U-Boot board: its boots, its reset and its waits. */

#include <bootm.h>
#include <command.h>
#include <dm.h>
#include <env.h>
#include <event.h>
#include <panel.h>
#include <sysreset.h>
#include <time.h>
#include <vsprintf.h>
#include <asm/io.h>

#include "bench.h"

#define PSCI_SYSTEM_OFF		0x84000008
#define PSCI_SYSTEM_RESET	0x84000009

/* The interrupt controller of QEMU's virt machine, and the timer's line. */
#define GICD_CTLR	0x08000000
#define GICD_ISENABLER	0x08000100
#define GICC_CTLR	0x08010000
#define GICC_PMR	0x08010004
#define TIMER_IRQ	30

/* In virtual time a busy loop is slow, and a halt is free. The interrupt is never taken. */
void __udelay(unsigned long us)
{
	u64 end = get_ticks() + DIV_ROUND_UP(us * get_tbclk(), 1000000);

	writel(BIT(TIMER_IRQ), GICD_ISENABLER);
	writel(0xff, GICC_PMR);
	writel(1, GICD_CTLR);
	writel(1, GICC_CTLR);
	asm volatile("msr cntp_cval_el0, %0; msr cntp_ctl_el0, %1" : : "r" (end), "r" (1UL));
	while (get_ticks() < end)
		asm volatile("wfi");
	asm volatile("msr cntp_ctl_el0, xzr");
}

static void bench_psci(unsigned long call)
{
	asm volatile("mov x0, %0; hvc #0" : : "r" (call) : "x0");
}

/* After a power-off too, someone presses the button: only Linux can give us the record. */
static int bench_reset(struct udevice *dev, enum sysreset_t type)
{
	bench_mark(type == SYSRESET_POWER_OFF ? "poweroff" : "reset");
	bench_psci(PSCI_SYSTEM_RESET);

	return -EINPROGRESS;
}

U_BOOT_DRIVER(bench_reset) = {
	.name = "bench_reset",
	.id = UCLASS_SYSRESET,
	.ops = &(const struct sysreset_ops){ .request = bench_reset },
};

U_BOOT_DRVINFO(bench_reset) = { .name = "bench_reset" };

static int bench_start(void)
{
	const char *commands;

	if (ofnode_read_string_index(ofnode_path("/chosen"), "lvds-tv,commands", JOURNAL->boots++,
				     &commands))
		bench_psci(PSCI_SYSTEM_OFF);

	bench_mark("u-boot");

	return env_set("bootcmd", commands);
}

EVENT_SPY_SIMPLE(EVT_SETTINGS_R, bench_start);

bool board_lvds_tv_cold_start(struct udevice *panel)
{
	return JOURNAL->boots == 1;
}

/* The kernel passes a parameter that it does not know on to init. */
char *board_fdt_chosen_bootargs(void)
{
	static char line[512];

	snprintf(line, sizeof(line), "%s boot=%u", env_get("bootargs"), JOURNAL->boots);

	return line;
}

void board_quiesce_devices(void)
{
	bench_mark("kernel");
}

static int do_backlight(struct cmd_tbl *cmd, int flag, int argc, char *const argv[])
{
	struct udevice *panel;

	return uclass_first_device_err(UCLASS_PANEL, &panel) ||
	       panel_set_backlight(panel, dectoul(argv[1], NULL));
}

U_BOOT_CMD(backlight, 2, 0, do_backlight, "set the backlight, as a board's code might", "PERCENT");
