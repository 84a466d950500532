/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the files that read the panel's node. */

#ifndef LVDS_TV_OF_H
#define LVDS_TV_OF_H

#include <linux/device.h>
#include <linux/of.h>

#include "../board.h"

#define LVDS_TV_PER_LINK_HINT \
	". These look like the values of one link: multiply the clock and all horizontal values by the number of links"

/* Log what is wrong with the node, and return the error that fails the probe. */
#define lvds_tv_refuse(dev, format, ...) dev_err_probe(dev, -EINVAL, format "\n", ##__VA_ARGS__)

int lvds_tv_read_number(struct device *dev, const char *name, u32 min, u32 max, u32 *value);
int lvds_tv_read_ranges(struct device *dev, const char *name, u32 min, u32 max,
			struct lvds_tv_range *ranges, int room);
bool lvds_tv_has_pin(struct device *dev, const char *name);

void lvds_tv_parse_encoder(struct device *dev, struct lvds_tv_encoder *encoder);
int lvds_tv_parse_backlight(struct device *dev, struct lvds_tv_board *board);
int lvds_tv_count_links(struct device *dev, u32 *links);
int lvds_tv_check_links(struct device *dev, const struct lvds_tv_desc *desc);
int lvds_tv_parse_modes(struct device *dev, struct lvds_tv_board *board);

int lvds_tv_parse_generic(struct device *dev, struct lvds_tv_board *board);
int lvds_tv_parse_generic_timing(struct device *dev, struct lvds_tv_board *board);

#endif
