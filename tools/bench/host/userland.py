# SPDX-License-Identifier: GPL-2.0
"""The guest's programs: Debian's, and ours cross-built for it."""

import functools
import shutil
from pathlib import Path

from . import apt, ccache, kernel
from .architecture import ARM64, Architecture
from .common import (BUILD, CACHE, CROSS, JOBS, ROOT, locked, run, stale,
                     step)

SELFTESTS = ROOT / "tools/testing/selftests/drivers/lvds-tv"
PACKAGES = ("busybox-static", "libc6", "libdrm2", "libdrm-dev", "libdrm-tests")
PNG_PACKAGES = ("libpng-dev", "zlib1g-dev")
# The harness itself casts 32-bit pointers to 64-bit integers. Only a kernel
# that has the drivers in its tree has their change to the DRM core.
SELFTEST_FLAGS = ("-Werror -Wno-pointer-to-int-cast "
                  "-DCOMPAT_NO_PANEL_MODE_VALID")
LIBRARIES = ("libc.so.6", "libm.so.6", "libdrm.so.2")


def _named(name: str, arch: Architecture) -> str:
    return name if arch == ARM64 else f"{name}-{arch.debian}"


def _unpacked(name: str, what: str, packages: tuple[str, ...],
              arch: Architecture) -> Path:
    """A folder in the cache with these packages of another architecture."""
    root = CACHE / _named(name, arch)
    with stale(root, " ".join(packages)) as needed:
        if needed:
            with step(f"fetching {what} for {arch.debian}"):
                shutil.rmtree(root, ignore_errors=True)
                apt.Archive(arch.debian).unpack(root, *packages)
    return root


@functools.cache
def sysroot(arch: Architecture = ARM64) -> Path:
    return _unpacked("userland", "busybox and libdrm", PACKAGES, arch)


@functools.cache
def base(arch: Architecture = ARM64) -> dict[str, Path]:
    """What every guest holds, by its path there."""
    root = sysroot(arch)
    files = {f"lib/{name}": next(root.glob(f"**/{arch.triplet}/{name}"))
             for name in (arch.loader, *LIBRARIES)}
    files["bin/busybox"] = next(root.glob("**/bin/busybox"))
    files["bin/modetest"] = root / "usr/bin/modetest"
    return files


def _drm_flags(arch: Architecture = ARM64) -> tuple[list[str], list[str]]:
    """What compiles, and what links, against the guest's libdrm."""
    usr = sysroot(arch) / "usr"
    return ([f"-isystem{usr}/include", f"-isystem{usr}/include/libdrm"],
            [f"-L{usr}/lib/{arch.triplet}", "-ldrm"])


def _png_make_args(arch: Architecture) -> list[str]:
    """The static libraries, whose packages have one name in every Debian."""
    root = _unpacked("libpng", "libpng", PNG_PACKAGES, arch)
    lib = root / "usr/lib" / arch.triplet
    return [f"PNG_CFLAGS=-isystem{root}/usr/include/libpng16",
            f"PNG_LIBS={lib}/libpng16.a {lib}/libz.a -lm"]


def cross_make_args(arch: Architecture = ARM64) -> list[str]:
    """What a makefile of ours needs to build for the guest."""
    apt.install(*kernel.TOOLCHAIN, arch.compiler,
                f"libc6-dev-{arch.debian}-cross")
    cflags, libs = map(" ".join, _drm_flags(arch))
    return [f"CC={arch.cross}gcc", f"DRM_CFLAGS={cflags}", f"DRM_LIBS={libs}",
            *_png_make_args(arch)]


def _tool(name: str, *args: str) -> Path:
    with locked(name), step(f"building {name}"):
        run("env", *ccache.settings(), "make", "-C", ROOT / "tools/lvds-tv",
            f"-j{JOBS}", f"O={BUILD / name}", *args)
    return BUILD / name / "lvds-tv"


@functools.cache
def host_tool() -> Path:
    apt.install("make", "gcc", "libc6-dev", "libdrm-dev", "libpng-dev",
                "pkgconf")
    return _tool("lvds-tv")


@functools.cache
def guest_tool(arch: Architecture = ARM64) -> Path:
    return _tool(f"lvds-tv-{arch.debian}", *cross_make_args(arch))


@functools.cache
def speed_program() -> Path:
    """The benchmark's guest side, which drives the display as the tests do."""
    program = BUILD / "speed"
    cflags, libs = _drm_flags()
    run(f"{CROSS}gcc", "-O1", "-Wall", "-Werror", "-D_GNU_SOURCE",
        f"-I{SELFTESTS}", *cflags, "-o", program,
        ROOT / "tools/bench/speed/speed.c",
        *(selftests() / f"lib-{source.stem}.o"
          for source in SELFTESTS.glob("lib/*.c")), *libs)
    return program


@functools.cache
def kexec_program() -> Path:
    program = BUILD / "kexec"
    cross_make_args()
    BUILD.mkdir(exist_ok=True)
    run(f"{CROSS}gcc", "-O1", "-Wall", "-Werror", "-o", program,
        ROOT / "tools/bench/kexec/kexec.c")
    return program


@functools.cache
def selftests(arch: Architecture = ARM64) -> Path:
    """The folder of the built selftests."""
    folder = BUILD / _named("selftests", arch)
    harness = kernel.source("6.12") / "tools/testing/selftests"
    folder.mkdir(parents=True, exist_ok=True)
    with locked(folder.name), step("building the selftests"):
        run("env", *ccache.settings(), "make", "-C", SELFTESTS, f"-j{JOBS}",
            f"OUTPUT={folder}", f"KSELFTEST={harness}",
            f"USERCFLAGS={SELFTEST_FLAGS}", *cross_make_args(arch))
    return folder
