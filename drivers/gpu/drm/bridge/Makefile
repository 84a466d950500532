# SPDX-License-Identifier: GPL-2.0
thc63lvd103-y := thc63lvd103-drv.o thc63lvd103-panel.o thc63lvd103-state.o
obj-$(CONFIG_DRM_THINE_THC63LVD103) += thc63lvd103.o
