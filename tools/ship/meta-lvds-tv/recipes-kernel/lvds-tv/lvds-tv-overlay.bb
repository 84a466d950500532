# SPDX-License-Identifier: GPL-2.0

SUMMARY = "Device tree overlay for a board with an LVDS television panel"
DEPENDS = "dtc-native"
INHIBIT_DEFAULT_DEPS = "1"

require lvds-tv.inc
LVDS_TV_FILES = "dts tools/ship/overlay tools/ship/apply-overlay"

inherit deploy

# The BOARD and PANEL of "make overlay": a name, or the absolute path of your own half.
LVDS_TV_BOARD ??= ""
LVDS_TV_PANEL ??= ""

def lvds_tv_own_files(d):
    """The halves outside SRC_URI, and the files beside them that they include."""
    import os, re
    found = []
    paths = [d.getVar("LVDS_TV_BOARD"), d.getVar("LVDS_TV_PANEL")]
    while paths:
        path = os.path.normpath(paths.pop())
        if os.path.isabs(path) and os.path.isfile(path) and path not in found:
            found.append(path)
            with open(path, errors="replace") as file:
                names = re.findall(r'include[/\s]*"(.*?)"', file.read())
            paths += [os.path.join(os.path.dirname(path), name) for name in names]
    return found

python () {
    if not d.getVar("LVDS_TV_BOARD") or not d.getVar("LVDS_TV_PANEL"):
        raise bb.parse.SkipRecipe("set LVDS_TV_BOARD and LVDS_TV_PANEL")
    # An edited delay must not ship in the old overlay.
    for path in lvds_tv_own_files(d):
        bb.parse.mark_dependency(d, path)
        d.appendVarFlag("do_compile", "file-checksums", " %s:True" % path)
}

PACKAGE_ARCH = "${MACHINE_ARCH}"
do_configure[noexec] = "1"
do_compile[cleandirs] = "${B}/overlay"

do_compile() {
	CPP=cpp ${B}/tools/ship/overlay "${LVDS_TV_BOARD}" "${LVDS_TV_PANEL}" ${B}/overlay
}

do_install() {
	install -D -m 644 -t ${D}/boot/devicetree ${B}/overlay/*.dtbo
}

do_deploy() {
	install -D -m 644 -t ${DEPLOYDIR}/devicetree ${B}/overlay/*.dtbo
}
addtask deploy after do_compile before do_build

FILES:${PN} = "/boot/devicetree"
