# SPDX-License-Identifier: GPL-2.0
"""The commands in our Yocto and Buildroot recipes, without those systems.

The Yocto recipes run with clang and Debian's hardening flags, and the
Buildroot package with musl. The crossbuild suite has the modules' commands.
"""

import re
import shutil
import tempfile
from pathlib import Path
from unittest.mock import Mock

from .. import apt, common, kernel, shipping
from ..common import JOBS, ROOT, Failure
from ..results import Tally

RECIPES = ROOT / "tools/ship/meta-lvds-tv/recipes-kernel/lvds-tv"
EXTERNAL = ROOT / "tools/ship/buildroot"
BOARD, PANEL = "imx8mp-evk", "lc420wue"
SELFTEST = "usr/libexec/lvds-tv-selftests/real_board"
STRICT = "-Werror=implicit-function-declaration"
# What Debian's musl-gcc does not find by itself. None is part of glibc.
HEADERS = ("linux", "asm-generic", "*-linux-gnu/asm", "libdrm", "libpng16",
           "xf86drm*.h")


def _bitbake(work: Path, recipe: str, env: list[str]) -> str:
    """Unpack the files that a recipe lists, and run its two tasks."""
    text = "".join((RECIPES / name).read_text()
                   for name in ("lvds-tv.inc", f"{recipe}.bb"))
    source = work / recipe
    source.mkdir()
    names = " ".join(re.findall(r'^LVDS_TV_FILES\S* = "(.*)"', text, re.M))
    common.run("cp", "-R", "--parents", *names.split(), source, cwd=ROOT)
    tasks = re.findall(r"^do_(?:compile|install)\(\) {\n(.*?)^}", text,
                       re.M | re.S)
    return common.run(
        "env", *env, f"B={source}", f"D={work}/root", "prefix=/usr",
        f"STAGING_KERNEL_DIR={kernel.source('6.12')}", "KERNEL_SRC_PATH=/src",
        f"LVDS_TV_BOARD={BOARD}", f"LVDS_TV_PANEL={PANEL}", "sh", "-euc",
        f'oe_runmake() {{ make -s -j{JOBS} "$@"; }}\n{"".join(tasks)}',
        cwd=source)


def _installed(root: Path, *patterns: str) -> None:
    if missing := [name for name in patterns if not any(root.glob(name))]:
        raise Failure(f"not installed: {', '.join(missing)}")


def _own_halves(work: Path) -> None:
    """Run the Python in the overlay's recipe, with a mock of BitBake."""
    files = {work / "board.dtsi": '#include "../pair.dtsi"\n',
             work / "panel.dtsi": '#include BOARD\n#include "delays.dtsi"\n',
             work / "delays.dtsi": '/include/ "panel.dtsi"\n'}
    for path, text in files.items():
        path.write_text(text)
    data = Mock(getVar={"LVDS_TV_BOARD": f"{work}/board.dtsi",
                        "LVDS_TV_PANEL": f"{work}/panel.dtsi"}.get)
    recipe = (RECIPES / "lvds-tv-overlay.bb").read_text()
    code = recipe[recipe.index("\ndef "):recipe.index("\n}\n")]
    exec(code.replace("python () {", "if True:"), {"d": data, "bb": Mock()})
    flags = {call.args for call in data.appendVarFlag.call_args_list}
    if flags != {("do_compile", "file-checksums", f" {path}:True")
                 for path in files}:
        raise Failure(str(flags))


def _yocto(tally: Tally, work: Path) -> None:
    env = ["CC=clang", *common.run(
        "env", "DEB_BUILD_MAINT_OPTIONS=hardening=+all",
        f"DEB_CFLAGS_MAINT_APPEND=-O1 {STRICT}", "dpkg-buildflags"
    ).splitlines()]
    root = work / "root"
    with tally.case("Yocto: the tool builds with clang and hardening flags"):
        shipping.no_warnings(_bitbake(work, "lvds-tv", env))
        _installed(root, "usr/share/man/man1/lvds-tv.1")
        version = common.run(root / "usr/bin/lvds-tv", "--version").split()[-1]
        if f'PV = "{version}"' not in (RECIPES / "lvds-tv.inc").read_text():
            raise Failure(f"lvds-tv.inc does not have version {version}")
    with tally.case("Yocto: the selftests build, and skip without a panel"):
        _bitbake(work, "lvds-tv-selftests", env)
        if "# SKIP" not in (output := shipping.refused(root / SELFTEST)):
            raise Failure(output)
        if bytes(kernel.source("6.12")) in (root / SELFTEST).read_bytes():
            raise Failure("it has the kernel's path, which Yocto refuses")
    with tally.case("Yocto: the overlay builds"):
        _bitbake(work, "lvds-tv-overlay", env)
        _installed(root, f"boot/devicetree/*{PANEL}*.dtbo")
    tally.check("Yocto: one's own halves are in the overlay's checksum",
                _own_halves, work)


def _buildroot(work: Path) -> None:
    """Run the package's commands from a makefile that stands for Buildroot."""
    include = work / "include"
    include.mkdir(parents=True)
    for pattern in HEADERS:
        for path in Path("/usr/include").glob(pattern):
            if not (include / path.name).exists():
                (include / path.name).symlink_to(path)
    libraries = work / "lib"
    libraries.mkdir()
    for name in ("libdrm", "libpng16"):
        shutil.copy(Path(common.run("pkg-config", "--variable=libdir", name)
                         .strip(), f"{name}.so"), libraries)
    project = shipping.copy_project(work / "lvds-tv")
    (work / "Makefile").write_text(f"""
qstrip = $(subst ",,$(1))
include {EXTERNAL}/external.mk
{project}/installed:
\t+$(LVDS_TV_BUILD_CMDS)
\t+$(LVDS_TV_INSTALL_TARGET_CMDS)
\t$(LVDS_TV_INSTALL_INIT_SYSV)
\t$(foreach hook,$(LVDS_TV_TARGET_FINALIZE_HOOKS),$($(hook)))
""")
    # The two libraries are glibc's builds, so the programs link but never run.
    common.run(
        "make", "-s", f"-j{JOBS}", "-C", work, "HOSTCPP=cpp",
        "INSTALL=install", f"LVDS_TV_PKGDIR={EXTERNAL}/package/lvds-tv",
        "HOST_DIR=/usr", f"BR2_EXTERNAL_LVDS_TV_PATH={EXTERNAL}",
        "BR2_PACKAGE_LVDS_TV_TOOL=y", "BR2_PACKAGE_LVDS_TV_SELFTESTS=y",
        f'BR2_PACKAGE_LVDS_TV_BOARD="{BOARD}"',
        f'BR2_PACKAGE_LVDS_TV_PANEL="{PANEL}"',
        f"LINUX_DIR={kernel.source('6.1')}", f"TARGET_DIR={work}/root",
        f"BINARIES_DIR={work}/root/images",
        f"TARGET_CONFIGURE_OPTS=CC=musl-gcc CFLAGS='-I{include} {STRICT}' "
        f"LDFLAGS='-L{libraries} -Wl,--allow-shlib-undefined'")
    _installed(work / "root", SELFTEST, f"images/*{PANEL}*.dtbo")
    if "ld-musl" not in common.run("readelf", "--program-headers",
                                   work / "root/usr/bin/lvds-tv"):
        raise Failure("the tool was not linked with musl")


def _loads_modules(root: Path) -> None:
    """Run the init scripts as rcS and rcK do, with echo for modprobe."""
    _installed(root, "etc/init.d/S??*")
    (root / "modprobe").symlink_to("/bin/echo")
    for action, words in (("start", {"-a", *shipping.MODULES}), ("stop", ())):
        output = "".join(common.run("env", f"PATH={root}", script, action)
                         for script in root.glob("etc/init.d/S??*"))
        if sorted(output.split()) != sorted(words):
            raise Failure(f"{action}: modprobe {output}")


def run(tally: Tally) -> None:
    apt.install("clang", "cpp", "device-tree-compiler", "dpkg-dev",
                "libdrm-dev", "libpng-dev", "musl-tools", "pkgconf")
    with tempfile.TemporaryDirectory() as folder:
        _yocto(tally, Path(folder))
        with tally.case("Buildroot: tool, selftests (musl) and overlay"):
            _buildroot(Path(folder, "buildroot"))
        with tally.case("Buildroot: the modules load without udev"):
            _loads_modules(Path(folder, "buildroot/root"))
