# SPDX-License-Identifier: GPL-2.0

# The source is the checkout that holds this file, without its build products.
LVDS_TV_SITE = $(BR2_EXTERNAL_LVDS_TV_PATH)/../../..
LVDS_TV_SITE_METHOD = local
LVDS_TV_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = \
	--exclude=/build --exclude='*.o' --exclude='*.ko' --exclude='.*.cmd'
LVDS_TV_LICENSE = GPL-2.0
LVDS_TV_LICENSE_FILES = LICENSE

LVDS_TV_RUN_MAKE = $(TARGET_MAKE_ENV) $(TARGET_CONFIGURE_OPTS) $(MAKE) -C $(@D) \
	KSRC=$(LINUX_DIR) DESTDIR=$(TARGET_DIR) PREFIX=/usr

# The last two select DRM helpers that have no prompt.
define LVDS_TV_LINUX_CONFIG_FIXUPS
	$(call KCONFIG_ENABLE_OPT,CONFIG_OF)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_GPIOLIB)
	$(call KCONFIG_ENABLE_OPT,CONFIG_REGULATOR)
	$(call KCONFIG_ENABLE_OPT,CONFIG_PWM)
	$(call KCONFIG_ENABLE_OPT,CONFIG_BACKLIGHT_CLASS_DEVICE)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_PANEL_LVDS)
	$(call KCONFIG_ENABLE_OPT,CONFIG_DRM_LVDS_CODEC)
endef

ifeq ($(BR2_PACKAGE_LVDS_TV_TOOL),y)
LVDS_TV_DEPENDENCIES += host-pkgconf libdrm libpng
LVDS_TV_PARTS += tool
endif

ifeq ($(BR2_PACKAGE_LVDS_TV_SELFTESTS),y)
LVDS_TV_PARTS += selftests
endif

define LVDS_TV_BUILD_CMDS
	$(if $(LVDS_TV_PARTS),$(LVDS_TV_RUN_MAKE) $(LVDS_TV_PARTS))
endef

define LVDS_TV_INSTALL_TARGET_CMDS
	$(if $(LVDS_TV_PARTS),$(LVDS_TV_RUN_MAKE) $(addsuffix _install,$(LVDS_TV_PARTS)))
endef

define LVDS_TV_INSTALL_INIT_SYSV
	$(INSTALL) -D -m 755 -t $(TARGET_DIR)/etc/init.d $(LVDS_TV_PKGDIR)/S11lvds-tv
endef

ifneq ($(call qstrip,$(BR2_PACKAGE_LVDS_TV_BOARD)),)
LVDS_TV_DEPENDENCIES += host-dtc
LVDS_TV_INSTALL_IMAGES = YES

define LVDS_TV_INSTALL_IMAGES_CMDS
	CPP="$(HOSTCPP)" DTC=$(HOST_DIR)/bin/dtc $(LVDS_TV_SITE)/tools/ship/overlay \
		$(BR2_PACKAGE_LVDS_TV_BOARD) $(BR2_PACKAGE_LVDS_TV_PANEL) $(BINARIES_DIR)
endef
# Again at each make, so that an edited delay does not ship in the old overlay.
LVDS_TV_TARGET_FINALIZE_HOOKS += LVDS_TV_INSTALL_IMAGES_CMDS
endif

$(eval $(kernel-module))
$(eval $(generic-package))
