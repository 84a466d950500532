# SPDX-License-Identifier: GPL-2.0
obj-$(CONFIG_DRM_THINE_THC63LVD103) += thc63lvd103.o
