// SPDX-License-Identifier: GPL-2.0
/* The state of each panel, and the intervals of its last power sequence. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/seq_file.h>

#include "lvds-tv.h"

struct dentry *lvds_tv_debugfs_root;

static void lvds_tv_show_ms(struct seq_file *m, const char *before, u64 us)
{
	u32 fraction;
	u64 ms = div_u64_rem(us, USEC_PER_MSEC, &fraction);

	seq_printf(m, "%s%llu.%03u ms", before, ms, fraction);
}

static void lvds_tv_show_interval(struct seq_file *m, struct lvds_tv_schedule *schedule,
				  unsigned int row)
{
	const struct lvds_tv_range *limit = &schedule->limits_us[row];
	ktime_t measured = lvds_tv_schedule_measured(schedule, row);

	/* The panel's own intervals are always shown, and the others once they have mattered. */
	if (row >= LVDS_TV_NUM_INTERVALS &&
	    (!lvds_tv_rows[row].name || !limit->min || measured < 0))
		return;

	seq_printf(m, "%s: ", lvds_tv_rows[row].name);
	if (measured < 0)
		seq_putc(m, '-');
	else
		lvds_tv_show_ms(m, "", ktime_to_us(measured));

	lvds_tv_show_ms(m, " (min ", limit->min);
	if (limit->max)
		lvds_tv_show_ms(m, ", max ", limit->max);
	seq_puts(m, ")\n");
}

static int lvds_tv_state_show(struct seq_file *m, void *unused)
{
	static const char * const states[] = {
		[LVDS_TV_OFF] = "off",
		[LVDS_TV_INHERITED_POWER] = "inherited",
		[LVDS_TV_INHERITED_LVDS] = "inherited",
		[LVDS_TV_SPLASH] = "inherited",
		[LVDS_TV_PREPARED] = "powered",
		[LVDS_TV_ENABLED] = "showing",
		[LVDS_TV_MODE_CHANGE] = "changing",
		[LVDS_TV_DISABLED] = "powered",
		[LVDS_TV_STOPPING] = "stopping",
		[LVDS_TV_SUSPENDED] = "powered",
		[LVDS_TV_REMOVED] = "off",
	};
	struct lvds_tv *tv = dev_get_drvdata(m->private);

	guard(mutex)(&tv->lock);

	if (tv->board.label)
		seq_printf(m, "label: %*pEp\n", (int)strlen(tv->board.label), tv->board.label);

	seq_printf(m, "state: %s\n", states[tv->state]);

	if (tv->mode.clock && tv->state != LVDS_TV_OFF)
		seq_printf(m, "mode: %ux%u clock=%d htotal=%u vtotal=%u\n", tv->mode.hdisplay,
			   tv->mode.vdisplay, tv->mode.clock, tv->mode.htotal, tv->mode.vtotal);
	else
		seq_puts(m, "mode: none\n");

	seq_printf(m, "mapping: %s\n", tv->board.mapping);
	if (tv->backlight->ops->show)
		tv->backlight->ops->show(tv->backlight, m);

	for (unsigned int i = 0; i < LVDS_TV_NUM_ROWS; i++)
		lvds_tv_show_interval(m, &tv->schedule, i);

	return 0;
}

static void lvds_tv_debugfs_remove(void *dev)
{
	debugfs_lookup_and_remove(dev_name(dev), lvds_tv_debugfs_root);
}

/* Not under the connector: this is needed most while there is none. */
int lvds_tv_debugfs_add(struct device *dev)
{
	debugfs_create_devm_seqfile(dev, dev_name(dev), lvds_tv_debugfs_root, lvds_tv_state_show);

	return devm_add_action_or_reset(dev, lvds_tv_debugfs_remove, dev);
}
