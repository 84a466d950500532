# SPDX-License-Identifier: GPL-2.0

panel-lvds-tv-y := \
	debugfs.o \
	drv.o \
	handover.o \
	hooks.o \
	panels.o \
	power.o \
	rails.o \
	sequence.o \
	users.o

panel-lvds-tv-y += \
	backlight/dimming.o \
	backlight/external.o \
	backlight/pwm.o \
	backlight/pwm-ops.o \
	backlight/pwm-probe.o \
	backlight/sysfs.o

panel-lvds-tv-y += \
	io/plan.o \
	io/schedule.o \
	io/switch.o \
	io/trace.o

panel-lvds-tv-y += \
	modes/connector.o \
	modes/edid.o \
	modes/generic-rates.o \
	modes/limits.o \
	modes/search.o

panel-lvds-tv-y += \
	of/backlight.o \
	of/board.o \
	of/encoder.o \
	of/generic.o \
	of/generic-timing.o \
	of/links.o \
	of/timing.o \
	of/unused.o

CFLAGS_io/trace.o := -I$(src)/io

obj-$(CONFIG_DRM_PANEL_LVDS_TV) += panel-lvds-tv.o
obj-$(CONFIG_DRM_PANEL_LVDS_TV_KUNIT_TEST) += tests/
