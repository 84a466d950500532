# SPDX-License-Identifier: GPL-2.0
"""The arm64 kernels that the bench boots, fetched or built on demand."""

import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import apt
from .common import CACHE, CROSS, JOBS, ROOT, Failure, run, stale, step

# Each release, and the Debian suite that has it if the machine's do not.
RELEASES = {"6.1": "", "6.12": "", "7.3": "trixie-backports"}
CONFIGS = ROOT / "tools/bench/configs"
TOOLCHAIN = ("make", "gcc", "libc6-dev", "gcc-aarch64-linux-gnu", "kmod",
             "perl", "xz-utils")
ARM64 = ("ARCH=arm64", f"CROSS_COMPILE={CROSS}")


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    kdir: Path
    modules: Path  # the folder that holds modules.dep
    make_args: tuple[str, ...] = ARM64


def source(release: str) -> Path:
    """A pristine source tree. Builds share its files: never write to it."""
    tree = CACHE / "sources" / f"linux-source-{release}"
    with stale(tree, release) as needed:
        if needed:
            apt.install("xz-utils")
            with step(f"fetching the source of Linux {release}"):
                deb = tree.with_name(tree.name + ".deb")
                shutil.rmtree(tree, ignore_errors=True)
                apt.Archive(suite=RELEASES[release]).unpack(deb, tree.name)
                run("tar", "-xf", deb / f"usr/src/{tree.name}.tar.xz",
                    "-C", tree.parent)
                shutil.rmtree(deb)
    return tree


def configure(tree: Path, fragment: str, *make_args: str) -> None:
    """Configure a tree from a fragment, and insist that all of it took."""
    (tree / "bench.config").write_text(fragment)
    run("make", "-C", tree, *make_args, "KCONFIG_ALLCONFIG=bench.config",
        "allnoconfig")
    result = (tree / ".config").read_text().splitlines()
    lost = [line for line in fragment.splitlines()
            if line.startswith("CONFIG_") and line not in result]
    if lost:
        raise Failure(f"{tree.name} dropped {', '.join(lost)}")


def compile_tree(name: str, tree: Path) -> None:
    """Build a configured tree and install its modules inside it."""
    with step(f"building Linux {name}; from nothing, this takes minutes"):
        run("make", "-C", tree, *ARM64, f"-j{JOBS}", "Image", "modules")
        run("make", "-C", tree, *ARM64, "INSTALL_MOD_PATH=installed",
            "modules_install")


def from_tree(name: str, tree: Path) -> Kernel:
    release = (tree / "include/config/kernel.release").read_text().strip()
    return Kernel(name, tree / "arch/arm64/boot/Image", tree,
                  tree / "installed/lib/modules" / release)


def _built(name: str, release: str, debug: bool) -> Kernel:
    tree = CACHE / "kernels" / f"linux-{name}"
    fragment = (CONFIGS / "base.config").read_text()
    if debug:
        fragment += (CONFIGS / "debug.config").read_text()
    apt.install(*TOOLCHAIN, "bc", "bison", "flex")
    with stale(tree, fragment) as needed:
        if needed:
            if not (tree / ".config").exists():
                shutil.rmtree(tree, ignore_errors=True)
                run("cp", "-al", source(release), tree)
            configure(tree, fragment, *ARM64)
            compile_tree(name, tree)
    return from_tree(name, tree)


def unpack_headers(root: Path, archive: apt.Archive, flavour: str) -> str:
    """Fetch Debian's headers, ready to build against. Returns the release."""
    headers = archive.newest(rf"linux-headers-6\.12\.\d+\+deb\d+-{flavour}")
    release = headers.removeprefix("linux-headers-")
    abi = release.removesuffix(f"-{flavour}")
    archive.unpack(root, headers, f"linux-headers-{abi}-common")
    apt.Archive().unpack(root, f"linux-kbuild-{abi}")

    makefile = root / "usr/src" / headers / "Makefile"
    makefile.write_text(
        makefile.read_text().replace("/usr/src/", f"{root}/usr/src/"))
    return release


def _unpack_stock(root: Path) -> None:
    arm64 = apt.Archive("arm64")
    release = unpack_headers(root, arm64, "arm64")
    arm64.unpack(root, arm64.newest(
        f"linux-image-{re.escape(release)}(-unsigned)?"))
    if not (root / "lib").exists():
        (root / "lib").symlink_to("usr/lib")
    run("/sbin/depmod", "-b", root, release)


def _stock() -> Kernel:
    root = CACHE / "kernels" / "stock"
    apt.install(*TOOLCHAIN, "libelf1")
    with stale(root, str(root)) as needed:
        if needed:
            with step("fetching Debian's arm64 kernel"):
                shutil.rmtree(root, ignore_errors=True)
                _unpack_stock(root)
    image = next(root.glob("boot/vmlinuz-*"))
    release = image.name.removeprefix("vmlinuz-")
    return Kernel("stock", image, root / f"usr/src/linux-headers-{release}",
                  root / "lib/modules" / release,
                  ARM64 + ("CONFIG_DEBUG_INFO_BTF_MODULES=",))


def get(name: str) -> Kernel:
    """The kernel called "stock", "6.12", "6.12-debug" and so on."""
    if name == "stock":
        return _stock()
    release = name.removesuffix("-debug")
    if release not in RELEASES:
        raise Failure(f"no kernel '{name}': choose stock or one of "
                      f"{', '.join(RELEASES)}, with or without -debug")
    return _built(name, release, name != release)
