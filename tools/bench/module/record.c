// SPDX-License-Identifier: GPL-2.0
/* The logic analyser: a list of timed events, in the format that "lvds-tv check" reads. */

#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include <asm/arch_timer.h>

#include "bench.h"

/* Assumed. The driver has its own copy, so that a change there is caught. */
#define BENCH_PLL_LOCK_US 10000

struct bench_event {
	struct list_head node;
	ktime_t time;
	char text[56];
};

/*
 * The CPU's counter, in nanoseconds since reset. Unlike the kernel's clocks, it
 * cannot be steered, and it runs on through a suspend and a kexec.
 */
ktime_t bench_time(void)
{
	return mul_u64_u32_div(arch_timer_read_counter(), NSEC_PER_SEC, arch_timer_get_cntfrq());
}

void bench_record(struct bench_board *board, const char *format, ...)
{
	ktime_t now = board->event_time ? *board->event_time : bench_time();
	struct bench_event *event;
	va_list args;

	event = kmalloc(sizeof(*event), GFP_KERNEL | __GFP_NOFAIL);
	event->time = now;
	va_start(args, format);
	vsnprintf(event->text, sizeof(event->text), format, args);
	va_end(args);
	list_add_tail(&event->node, &board->events);
}

void bench_clear_record(struct bench_board *board)
{
	struct bench_event *event, *next;

	list_for_each_entry_safe(event, next, &board->events, node)
		kfree(event);

	INIT_LIST_HEAD(&board->events);
}

/* To the console if there is no file. */
static __printf(2, 3) void bench_print(struct seq_file *file, const char *format, ...)
{
	struct va_format line = { .fmt = format };
	va_list args;

	va_start(args, format);
	line.va = &args;
	if (file)
		seq_printf(file, "%pV\n", &line);
	else
		pr_emerg("record: %pV\n", &line);
	va_end(args);
}

/* A rail is good once every regulator whose node is named @prefix* has started up. */
static void bench_print_rise(struct seq_file *file, struct bench_board *board, const char *fact,
			     const char *prefix)
{
	struct device_node *np;
	u32 total_us = 0, us;

	for_each_child_of_node(board->dev->of_node->parent, np)
		if (of_node_name_prefix(np, prefix) &&
		    !of_property_read_u32(np, "startup-delay-us", &us))
			total_us += us;

	if (total_us)
		bench_print(file, "board %s %u", fact, total_us);
}

/* The bench has no voltages, so it believes what the panel's node says of the board. */
static void bench_print_fact(struct seq_file *file, struct bench_board *board, const char *fact,
			     const char *name)
{
	struct device_node *np __free(device_node) =
		of_get_child_by_name(board->dev->of_node->parent, "panel");
	u32 value = 1;

	if (!of_property_present(np, name))
		return;

	of_property_read_u32(np, name, &value);
	bench_print(file, "board %s %u", fact, value);
}

static u32 bench_lock_us(struct bench_board *board)
{
	struct device_node *np __free(device_node) =
		of_get_child_by_name(board->dev->of_node->parent, "source");
	u32 ms;

	return of_property_read_u32(np, "lock-time-ms", &ms) ? BENCH_PLL_LOCK_US : ms * 1000;
}

static void bench_print_record(struct seq_file *file, struct bench_board *board)
{
	struct bench_event *event;

	bench_print(file, "# lvds-tv record 1");
	bench_print_rise(file, board, "supply-rise-us", "panel-");
	bench_print_rise(file, board, "inverter-rise-us", "inverter-");
	bench_print_fact(file, board, "discharge-ms", "discharge-delay-ms");
	bench_print_fact(file, board, "lvds-biased", "lvds-biased");
	bench_print_fact(file, board, "no-signal-black", "lg,no-signal-black");
	bench_print_fact(file, board, "no-signal-black", "no-signal-black");
	if (board->tx_lines && !of_property_read_bool(board->dev->of_node, "lvds-tv,instant-lock"))
		bench_print(file, "board lvds-lock-us %u", bench_lock_us(board));

	list_for_each_entry(event, &board->events, node)
		bench_print(file, "%lld %s", event->time, event->text);

	bench_print(file, "%lld end", bench_time());
}

static int bench_record_show(struct seq_file *file, void *unused)
{
	struct bench_board *board = file->private;

	guard(mutex)(&board->lock);

	bench_print_record(file, board);

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(bench_record);

/* Nothing can read the file after this, so the record goes to the console. */
void bench_report_halt(struct bench_board *board)
{
	bench_record(board, "mark halt");
	bench_print_record(NULL, board);
}

void bench_record_add(struct bench_board *board)
{
	debugfs_create_file("record", 0444, board->folder, board, &bench_record_fops);
}
