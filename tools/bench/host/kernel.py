# SPDX-License-Identifier: GPL-2.0
"""The kernels that the bench boots, fetched or built on demand."""

import functools
import os
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import apt, architecture, stock
from .common import (CACHE, JOBS, ROOT, Failure, digest, file_marks, run,
                     stale, step)

# Each release, and the Debian suites that have it if the machine's may not.
RELEASES = {"6.1": stock.BOOKWORM, "6.12": (), "7.3": stock.TRIXIE}
# The kernel that is built from the user's own source, in $KSRC.
OWN = "own"
CONFIGS = ROOT / "tools/bench/configs"
TOOLCHAIN = ("make", "gcc", "libc6-dev", architecture.ARM64.compiler, "kmod",
             "perl", "xz-utils")
KCONFIG = ("bc", "bison", "flex")
ARM64 = architecture.ARM64.make_args
# The configuration has these modules only for the helpers that they select.
UNUSED = ("CONFIG_DRM_TIDSS=", "CONFIG_DRM_VGEM=", "CONFIG_DRM_RCAR_DU=")
# It makes vaguer messages and the same code, in less time.
QUICKER = "KCFLAGS=-ftrack-macro-expansion=0"


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    kdir: Path
    modules: Path  # the folder that holds modules.dep
    make_args: tuple[str, ...] = ARM64
    arch: architecture.Architecture = architecture.ARM64

    @property
    def series(self) -> str:
        return ".".join(self.modules.name.split(".")[:2])


def source(release: str) -> Path:
    """A pristine source tree. Builds share its files: never write to it."""
    tree = CACHE / "sources" / f"linux-source-{release}"
    with stale(tree, release) as needed:
        if needed:
            apt.install("xz-utils")
            with step(f"fetching the source of Linux {release}"):
                deb = tree.with_name(tree.name + ".deb")
                shutil.rmtree(tree, ignore_errors=True)
                apt.Archive("", *RELEASES[release]).unpack(deb, tree.name)
                run("tar", "-xf", deb / f"usr/src/{tree.name}.tar.xz",
                    "-C", tree.parent)
                shutil.rmtree(deb)
    return tree


def configure(tree: Path, fragment: str, *make_args: str) -> None:
    """Configure a tree from a fragment, and fail if any option is dropped."""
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
    with step(f"building Linux {name}; the first build takes minutes"):
        run("make", "-C", tree, *ARM64, *UNUSED, QUICKER, f"-j{JOBS}",
            "Image", "modules")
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
    apt.install(*TOOLCHAIN, *KCONFIG)
    with stale(tree, fragment) as needed:
        if needed:
            if not (tree / ".config").exists():
                shutil.rmtree(tree, ignore_errors=True)
                run("cp", "-al", source(release), tree)
            configure(tree, fragment, *ARM64)
            compile_tree(name, tree)
    return from_tree(name, tree)


def own_source() -> Path:
    folder = os.environ.get("KSRC", "")
    if not folder or not Path(folder, "arch/arm64/kernel/head.S").exists():
        raise Failure(f"'{folder}' is not the whole source of a kernel with "
                      "arm64: set KSRC")
    return Path(folder).resolve()


@functools.cache
def _own() -> Kernel:
    original = own_source()
    version = run("make", "-s", "-C", original, "kernelversion").strip()
    name = f"{version}-{digest(bytes(original))[:6]}"
    tree = CACHE / "kernels" / f"own-{name}"
    fragment = (CONFIGS / "base.config").read_text()
    marks = sorted(f"{file} {mark}" for file, mark in
                   file_marks(original).items()
                   if ".git" not in file.split("/"))
    apt.install(*TOOLCHAIN, *KCONFIG)
    with stale(tree, digest(fragment, *marks)) as needed:
        if needed:
            shutil.rmtree(tree, ignore_errors=True)
            tree.mkdir()
            # Not hard links, through which a build could write to the user's.
            run("cp", "-R", *(path for path in original.iterdir()
                              if path.name != ".git"), tree)
            # Only where needed: it fails on drivers that Debian has removed.
            if (tree / ".config").exists():
                run("make", "-C", tree, *ARM64, "mrproper")
            configure(tree, fragment, *ARM64)
            compile_tree(name, tree)
    return from_tree(name, tree)


def prepared(name: str, release: str, options: tuple[str, ...],
             make_args: tuple[str, ...]) -> Path:
    """A kernel tree that is configured and prepared, but not built."""
    tree = CACHE / "kernels" / f"prepared-{name}"
    fragment = "".join(f"CONFIG_{option}\n" for option in options)
    apt.install(*TOOLCHAIN, *KCONFIG)
    with stale(tree, release + fragment) as needed:
        if needed:
            pristine = source(release)
            with step(f"preparing Linux {release} ({name})"):
                shutil.rmtree(tree, ignore_errors=True)
                run("cp", "-al", pristine, tree)
                configure(tree, fragment, *make_args)
                run("make", "-C", tree, *make_args, f"-j{JOBS}",
                    "modules_prepare")
    return tree


def bare_arm() -> Path:
    """A 32-bit tree with a minimal configuration."""
    apt.install(architecture.ARMHF.compiler)
    return prepared("bare-arm", "6.12", ("MODULES=y", "MMU=y"),
                    architecture.ARMHF.make_args)


def _stock(name: str) -> Kernel:
    choice = stock.CHOICES[name]
    arch = choice.arch
    apt.install(*TOOLCHAIN, arch.compiler)
    root, release = stock.fetch(name)
    make_args = [*arch.make_args, "CONFIG_DEBUG_INFO=",
                 "CONFIG_DEBUG_INFO_BTF_MODULES="]
    if choice.suites:
        # Another Debian's headers name its own gcc, and need that gcc's flags.
        make_args += [f"CC={arch.cross}gcc",
                      "CONFIG_CC_HAS_MIN_FUNCTION_ALIGNMENT="]
    if arch == architecture.ARMHF:
        # Debian's 64-bit modpost gets the size of 32-bit tables wrong.
        make_args.append(f"MODPOST={bare_arm()}/scripts/mod/modpost")
    return Kernel(name, root / f"boot/vmlinuz-{release}",
                  root / f"usr/src/linux-headers-{release}",
                  root / "lib/modules" / release, tuple(make_args), arch)


def get(name: str) -> Kernel:
    """The kernel called "stock", "6.12", "6.12-debug" and so on."""
    if name in stock.CHOICES:
        return _stock(name)
    if name == OWN:
        return _own()
    release = name.removesuffix("-debug")
    if release not in RELEASES:
        raise Failure(f"no kernel '{name}': choose one of "
                      f"{', '.join(stock.CHOICES)}, or one of "
                      f"{', '.join(RELEASES)}, with or without -debug")
    return _built(name, release, name != release)
