# SPDX-License-Identifier: GPL-2.0

LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://LICENSE;md5=b234ee4d69f5fce4486a80fdaf4a4263"
PV = "0.4.0"

# Each recipe lists the files and folders that it needs in LVDS_TV_FILES.
FILESEXTRAPATHS:prepend := "${LVDS_TV_TOP}:"
SRC_URI = "${@' '.join('file://%s;subdir=${BP}' % name for name in d.getVar('LVDS_TV_FILES').split())}"
LVDS_TV_FILES:append = " LICENSE Makefile"
