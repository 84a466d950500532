# SPDX-License-Identifier: GPL-2.0
"""Building the product's and the bench's modules, away from their sources."""

import functools
import hashlib
import re
import shutil
from pathlib import Path
from typing import Mapping, Optional

from .common import (CACHE, JOBS, ROOT, Failure, locked, run, sources, step,
                     sync)
from .kernel import Kernel

PRODUCT = ("panel-lvds-tv", "thc63lvd103")
BENCH = "lvds-tv-bench"
KUNIT = ("lvds-tv-test", "lvds-tv-cross-check")


def workshop(kernel: Kernel) -> Path:
    """Where this checkout's modules are built; a new clone can reuse it."""
    checkout = hashlib.sha256(bytes(ROOT)).hexdigest()[:8]
    return CACHE / "modules" / checkout / kernel.name


def _make(kernel: Kernel, folder: Path, *args: str) -> dict[str, Path]:
    output = run("make", "-s", "-C", kernel.kdir, *kernel.make_args, "W=1",
                 f"-j{JOBS}", f"M={folder}", *args, "modules")
    if re.search("warning|error", output, re.I):
        # Or the next run would find nothing to compile, and pass.
        shutil.rmtree(folder)
        raise Failure(f"building for {kernel.name} warned:\n{output}")
    return {path.stem: path for path in folder.rglob("*.ko")}


def product(kernel: Kernel, label: str = "product",
            changed: Optional[Mapping[str, str]] = None,
            *args: str) -> dict[str, Path]:
    """The drivers, with any files under drivers/ replaced by other text."""
    folder = workshop(kernel) / label
    files = sources(ROOT / "drivers")
    files.update({name: text.encode()
                 for name, text in (changed or {}).items()})
    with locked(f"{kernel.name}-{label}"):
        sync(folder, files)
        return _make(kernel, folder, *args)


@functools.cache
def _drivers(kernel: Kernel) -> dict[str, Path]:
    args = ["GCOV_PROFILE=y"] if kernel.name.endswith("-debug") else []
    with step(f"building the drivers for Linux {kernel.name}"):
        return product(kernel, "product", None, *args)


@functools.cache
def _bench(kernel: Kernel) -> dict[str, Path]:
    folder = workshop(kernel) / "bench"
    files = sources(ROOT / "tools/bench/module")
    files.update(sources(ROOT / "drivers/compat", "compat/"))
    with locked(f"{kernel.name}-bench"), \
            step(f"building the bench for Linux {kernel.name}"):
        sync(folder, files)
        return _make(kernel, folder)


@functools.cache
def _kunit(kernel: Kernel) -> dict[str, Path]:
    folder = workshop(kernel) / "kunit"
    panel = "drivers/gpu/drm/panel/lvds-tv"
    files = sources(ROOT / "tools/bench/kunit")
    files.update(sources(ROOT / "drivers/compat", "compat/"))
    files.update(sources(ROOT / panel, "panel/"))
    files.update({f"checker/{name}": (ROOT / "tools/lvds-tv" / name)
                  .read_bytes() for name in ("limits.c", "limits.h")})
    symbols = _drivers(kernel)[PRODUCT[1]].parents[3] / "Module.symvers"
    with locked(f"{kernel.name}-kunit"):
        sync(folder, files)
        return _make(kernel, folder, f"KBUILD_EXTRA_SYMBOLS={symbols}")


def find(kernel: Kernel, name: str) -> Optional[Path]:
    """One of our modules, built on demand; None if it is the kernel's own."""
    if name in PRODUCT:
        return _drivers(kernel)[name]
    if name in KUNIT:
        return _kunit(kernel)[name]
    return _bench(kernel)[name] if name == BENCH else None
