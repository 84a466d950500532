# SPDX-License-Identifier: GPL-2.0
"""Building the product's and the bench's modules, away from their sources."""

import functools
import hashlib
import re
import shutil
from pathlib import Path
from typing import Mapping, Optional, Sequence

from .common import (CACHE, JOBS, ROOT, Failure, digest, locked, run, sources,
                     step, sync)
from .kernel import Kernel

PRODUCT = ("panel-lvds-tv", "thc63lvd103")
BENCH = "lvds-tv-bench"
KUNIT = ("lvds-tv-test", "lvds-tv-cross-check")
STAMP = "built-from"
# Debian's headers name the tools of the release that they come from.
OTHER_TOOLS = r"warning: (the compiler|pahole version) differs from the one "


def workshop(kernel: Kernel) -> Path:
    """Where this checkout's modules are built."""
    checkout = hashlib.sha256(bytes(ROOT)).hexdigest()[:8]
    return CACHE / "modules" / checkout / kernel.name


@functools.cache
def _kernel_digest(kernel: Kernel) -> str:
    """What a module takes from the kernel and the compiler."""
    return digest(run(f"{kernel.arch.cross}gcc", "--version"), *(
        f"{path} {path.stat().st_mtime_ns}" for path in
        (kernel.kdir / ".config", kernel.kdir / "Module.symvers")))


def _borrow(folder: Path, recipe: str) -> bool:
    """Copy modules that another checkout has built from the same inputs."""
    pattern = f"*/{folder.parent.name}/{folder.name}/{STAMP}"
    for stamp in (CACHE / "modules").glob(pattern):
        if stamp.read_text() == recipe:
            shutil.rmtree(folder, ignore_errors=True)
            for path in stamp.parent.rglob("*"):
                if path.suffix in (".ko", ".gcno", ".symvers"):
                    sync(folder, {str(path.relative_to(stamp.parent)):
                                  path.read_bytes()})
            return True
    return False


def _make(kernel: Kernel, folder: Path, files: Mapping[str, bytes],
          args: Sequence[str]) -> None:
    # Start afresh if a source was deleted, so that it cannot be used.
    if sources(folder).keys() - files.keys():
        shutil.rmtree(folder)
    sync(folder, files)
    with step(f"building the {folder.name} modules for Linux {kernel.name}"):
        output = run("make", "-s", "-C", kernel.kdir, *kernel.make_args, "W=1",
                     f"-j{JOBS}", f"M={folder}", *args, "modules")
    if re.search("warning|error", re.sub(OTHER_TOOLS, "", output), re.I):
        # Otherwise the next run would find nothing to compile, and pass.
        shutil.rmtree(folder)
        raise Failure(f"building for {kernel.name} warned:\n{output}")


def build(kernel: Kernel, label: str, files: Mapping[str, bytes],
          *args: str) -> dict[str, Path]:
    folder = workshop(kernel) / label
    stamp = folder / STAMP
    recipe = digest(_kernel_digest(kernel), *kernel.make_args, *args,
                    *(digest(name, files[name]) for name in sorted(files)))
    with locked(f"{kernel.name}-{label}"):
        if not stamp.exists() or stamp.read_text() != recipe:
            stamp.unlink(missing_ok=True)
            if not _borrow(folder, recipe):
                _make(kernel, folder, files, args)
            stamp.write_text(recipe)
    return {path.stem: path for path in folder.rglob("*.ko")}


def product(kernel: Kernel, label: str = "product",
            changed: Optional[Mapping[str, str]] = None,
            *args: str) -> dict[str, Path]:
    """The drivers, with any files under drivers/ replaced by other text."""
    files = sources(ROOT / "drivers")
    files.update({name: text.encode()
                 for name, text in (changed or {}).items()})
    return build(kernel, label, files, *args)


def _shims() -> dict[str, bytes]:
    return {**sources(ROOT / "drivers/compat", "compat/"),
            **sources(ROOT / "drivers/include", "include/")}


@functools.cache
def _drivers(kernel: Kernel) -> dict[str, Path]:
    args = ["GCOV_PROFILE=y"] if kernel.name.endswith("-debug") else []
    return product(kernel, "product", None, *args)


@functools.cache
def _bench(kernel: Kernel) -> dict[str, Path]:
    return build(kernel, "bench",
                 {**sources(ROOT / "tools/bench/module"), **_shims()})


@functools.cache
def _kunit(kernel: Kernel) -> dict[str, Path]:
    files = {**sources(ROOT / "tools/bench/kunit"), **_shims(),
             **sources(ROOT / "drivers/gpu/drm/panel/lvds-tv", "panel/")}
    files.update({f"checker/{name}": (ROOT / "tools/lvds-tv/common" / name)
                  .read_bytes()
                  for name in ("panel_limits.c", "panel_limits.h")})
    _drivers(kernel)
    return build(kernel, "kunit", files,
                 "KBUILD_EXTRA_SYMBOLS=$(KBUILD_EXTMOD)/../product/"
                 "Module.symvers")


def find(kernel: Kernel, name: str) -> Optional[Path]:
    """One of our modules, built on demand; None if it is the kernel's own."""
    if name in PRODUCT:
        return _drivers(kernel)[name]
    if name in KUNIT:
        return _kunit(kernel)[name]
    return _bench(kernel)[name] if name == BENCH else None
