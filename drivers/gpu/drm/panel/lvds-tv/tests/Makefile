# SPDX-License-Identifier: GPL-2.0

lvds-tv-test-y := \
	lvds-tv-dimming-test.o \
	lvds-tv-modes-test.o \
	lvds-tv-schedule-test.o \
	lvds-tv-search-test.o

obj-$(CONFIG_DRM_PANEL_LVDS_TV_KUNIT_TEST) += lvds-tv-test.o
