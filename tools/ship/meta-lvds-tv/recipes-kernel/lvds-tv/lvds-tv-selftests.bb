# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Selftests for a board with an LVDS television panel"
DEPENDS = "libdrm"
RDEPENDS:${PN} = "lvds-tv"

require lvds-tv.inc
LVDS_TV_FILES = "drivers/compat tools/testing"

inherit pkgconfig

# The test harness comes from the kernel's source.
PACKAGE_ARCH = "${MACHINE_ARCH}"
do_compile[depends] += "virtual/kernel:do_shared_workdir"

do_compile() {
	# Or the harness's path stays in the programs, which the buildpaths check refuses.
	CFLAGS="$CFLAGS -ffile-prefix-map=$(realpath ${STAGING_KERNEL_DIR})=${KERNEL_SRC_PATH}"
	oe_runmake selftests KSRC=${STAGING_KERNEL_DIR}
}

do_install() {
	oe_runmake selftests_install DESTDIR=${D} PREFIX=${prefix}
}

FILES:${PN} += "${prefix}/libexec/lvds-tv-selftests"
