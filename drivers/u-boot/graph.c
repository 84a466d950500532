// SPDX-License-Identifier: GPL-2.0
/* The links between the nodes. U-Boot 2025.01 has no helpers for a graph. */

#include "linux/of/of.h"

ofnode lvds_tv_port(ofnode node, u32 id)
{
	ofnode ports = ofnode_find_subnode(node, "ports"), port;

	ofnode_for_each_subnode(port, ofnode_valid(ports) ? ports : node)
		if (str_has_prefix(ofnode_get_name(port), "port") &&
		    ofnode_read_u32_default(port, "reg", 0) == id)
			break;

	return port;
}

/* The device at the other end of a port. Some encoders have a subnode for each channel. */
ofnode lvds_tv_remote(ofnode node, u32 id)
{
	node = lvds_tv_port(node, id);
	if (ofnode_valid(node))
		node = ofnode_first_subnode(node);
	if (ofnode_valid(node))
		node = ofnode_get_by_phandle(ofnode_read_u32_default(node, "remote-endpoint", 0));
	while (ofnode_valid(node) && !ofnode_has_property(node, "compatible"))
		node = ofnode_get_parent(node);

	return node;
}

u32 lvds_tv_count_ports(ofnode node, u32 first)
{
	u32 count = 0;

	while (ofnode_valid(lvds_tv_remote(node, first + count)))
		count++;

	return count;
}

int lvds_tv_count_links(struct device *dev, u32 *links)
{
	*links = lvds_tv_count_ports(NODE(dev->of_node), 0);

	return lvds_tv_read_number(dev, "lvds-links", 1, 4, links);
}

/* Of the graph, U-Boot needs only the count of links. Linux and "make try" check the rest. */
int lvds_tv_check_links(struct device *dev, const struct lvds_tv_desc *desc)
{
	return 0;
}

void lvds_tv_parse_encoder(struct device *dev, struct lvds_tv_encoder *encoder)
{
}
