# SPDX-License-Identifier: GPL-2.0

obj-y += backlight.o compat.o graph.o handover.o panel.o rail.o sequence.o transmitter.o

# The Linux driver's own files, which install-u-boot copies.
obj-y += linux/panels.o linux/backlight/dimming.o
obj-y += linux/modes/generic-rates.o linux/modes/limits.o linux/modes/search.o
obj-y += linux/of/backlight.o linux/of/board.o linux/of/generic.o linux/of/generic-timing.o
obj-y += linux/of/timing.o

ours := $(srctree)/drivers/video/lvds-tv
ccflags-y += -I$(ours)/include -include $(ours)/compat.h
ccflags-y += $(shell grep -q get_display_timing $(srctree)/include/video_bridge.h && \
		     echo -DLVDS_TV_BRIDGE_HAS_TIMING)
