# SPDX-License-Identifier: GPL-2.0
"""U-Boot for the bench, built from Debian's source package."""

import functools
import shutil
import tempfile
from pathlib import Path

from . import apt, kernel
from .common import (BUILD, CACHE, CROSS, JOBS, ROOT, Failure, digest, locked,
                     run, sources, stale, step, sync)

# Debian 12's own is too old. A mirror may lack the files of one of these.
SUITES = ("trixie", "sid")
UNUSED = ("doc", "dts/upstream/src", "dts/upstream/Bindings", "configs")
BENCH = ROOT / "tools/bench/u-boot"
BOARD = "board/emulation/qemu-arm"
MAKEFILES = {
    f"{BOARD}/Makefile": b"obj-y += qemu-arm.o bench.o parts.o\n",
    # The other host tools would double the time, and need OpenSSL.
    "tools/Makefile": (b"hostprogs-y := relocate-rela\n"
                       b"always := $(hostprogs-y)\n"
                       b"HOST_EXTRACFLAGS := -DUSE_HOSTCC -idirafter include"),
}
MAKE = ("-s", f"CROSS_COMPILE={CROSS}", "DTC=/usr/bin/dtc")
# For our files alone: another compiler may warn of U-Boot's own.
STRICT = "EXTRA_CFLAGS=$(if $(findstring lvds-tv,$(obj)),-Werror)"
LINUX = ("qfw load 40400000 46000000; "
         "booti 40400000 46000000:${filesize} ${fdtcontroladdr}")


def _download(folder: Path) -> Path:
    problem = None
    for suite in SUITES:
        try:
            archive = apt.Archive("", suite, kind="deb-src")
            run("apt-get", *archive.options, "source", "--download-only",
                "u-boot", cwd=folder)
            return next(folder.glob("u-boot_*.orig.tar.*[z2]"))
        except Failure as error:
            problem = error
    raise Failure(f"apt has U-Boot's source in none of {SUITES}: {problem}")


def source() -> Path:
    """A pristine source tree. Builds share its files: never write to it."""
    tree = CACHE / "sources/u-boot"
    with stale(tree, str(UNUSED)) as needed:
        if needed:
            apt.install("bzip2", "xz-utils")
            shutil.rmtree(tree, ignore_errors=True)
            tree.mkdir()
            with (step("fetching the source of U-Boot"),
                  tempfile.TemporaryDirectory(dir=CACHE) as folder):
                run("tar", "-xf", _download(Path(folder)), "-C", tree,
                    "--strip-components=1", "--anchored",
                    "--no-wildcards-match-slash",
                    *(f"--exclude=*/{name}" for name in UNUSED))
    return tree


def prepare(tree: Path, options: str = "") -> None:
    """Install our drivers as a user would, and the bench's board."""
    apt.install(*kernel.TOOLCHAIN, *kernel.KCONFIG, "device-tree-compiler")
    if not tree.exists():
        run("cp", "-al", source(), tree)
        for name in MAKEFILES:
            (tree / name).unlink()
    run("make", "-C", ROOT, "install-u-boot", f"USRC={tree}")
    journal = (ROOT / "tools/bench/module/journal.h").read_bytes()
    sync(tree, {**sources(BENCH, f"{BOARD}/"), **MAKEFILES,
                f"{BOARD}/journal.h": journal})
    fragment = (BENCH / "config").read_text() + options
    with stale(tree, fragment) as needed:
        if needed or not (tree / ".config").exists():
            kernel.configure(tree, fragment, *MAKE)


@functools.cache
def image() -> Path:
    tree = CACHE / "u-boot-bench"
    with locked("u-boot-build"):
        prepare(tree)
        files = {**sources(tree / "drivers/video/lvds-tv"),
                 **sources(tree / BOARD), "": (tree / ".config").read_bytes()}
        with stale(tree / "u-boot.bin",
                   digest(*map(files.__getitem__, sorted(files)))) as needed:
            if needed:
                with step("building U-Boot"):
                    run("make", "-C", tree, *MAKE, f"-j{JOBS}",
                        STRICT, "u-boot.bin")
        sync(BUILD, {"u-boot.bin": (tree / "u-boot.bin").read_bytes()})
    return BUILD / "u-boot.bin"
