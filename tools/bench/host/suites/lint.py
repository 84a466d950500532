# SPDX-License-Identifier: GPL-2.0
"""The linters on all code, and the type checkers on what is not a test."""

import re
from functools import partial
from pathlib import Path
from typing import Callable

from .. import apt, common, kernel, modules
from ..common import BUILD, ROOT, Arg, Failure
from ..results import Tally

# These advise the kernel's own types and macros, which user space lacks.
KERNEL_ONLY = ("PREFER_KERNEL_TYPES,CAMELCASE,BIT_MACRO,"
               "PREFER_DEFINED_ATTRIBUTE_MACRO")
# The kernel's own enum has this name.
UNAVOIDABLE = "Avoid CamelCase: <SubPixelHorizontalRGB>"
# Its macros declare variables, so they cannot be put in parentheses.
CLEANUP = "drivers/compat/include/linux/cleanup.h"
# Any other C is a kernel's or a bootloader's.
USER_SPACE = ("tools/lvds-tv/", "tools/testing/", "tools/bench/kexec/",
              "tools/bench/speed/")
DEBIAN_PYTHON = ("/usr/bin/python3", "-m")


def _files() -> list[str]:
    found = (path for top in ("drivers", "dts", "tools", ".ci")
             for path in (ROOT / top).rglob("*") if path.is_file())
    return sorted(str(path.relative_to(ROOT)) for path in found
                  if not path.name.endswith(".mod.c"))


def _scripts(suffix: str, interpreter: bytes) -> list[str]:
    def is_one(path: Path) -> bool:
        line = path.read_bytes().partition(b"\n")[0]
        return path.suffix == suffix or (line.startswith(b"#!") and
                                         interpreter in line)
    return [name for name in _files() if is_one(ROOT / name)]


def run_checkpatch(*command: Arg, cwd: Path) -> None:
    """Raise Failure for any finding that can be fixed."""
    try:
        common.run(*command, cwd=cwd)
    except Failure as error:
        found = re.findall(r"(?:ERROR|WARNING|CHECK):.*", str(error))
        if len(found) != 1 or UNAVOIDABLE not in found[0]:
            raise


def _checkpatch(files: list[str], *args: str) -> None:
    script = kernel.source("6.12") / "scripts/checkpatch.pl"
    options = ("--strict", "--no-tree", "--terse", "--show-types", *args)
    version = common.digest(script.read_bytes(), *options)
    marks = {name: common.passed(version, name, (ROOT / name).read_bytes())
             for name in files}
    if new := [name for name in files if not marks[name].exists()]:
        run_checkpatch("perl", script, *options, "-f", *new, cwd=ROOT)
    for name in new:
        marks[name].touch()


def _sparse() -> None:
    # The version is among the sources, so that a new sparse runs again.
    version = {"sparse.version": common.run("sparse", "--version")}
    if not modules.product(kernel.get("6.12"), "sparse", version, "C=2"):
        raise Failure("nothing was built")


def _mypy() -> None:
    source = [name for name in _scripts(".py", b"python")
              if "/tests/" not in name]
    # Scripts without a suffix are all called __main__, so each goes alone.
    groups = [[name for name in source if name.endswith(".py")]]
    groups += [[name] for name in source if not name.endswith(".py")]
    for group in groups:
        common.run("env", "MYPYPATH=tools/bench:tools/ship", *DEBIAN_PYTHON,
                   "mypy", "--strict", "--explicit-package-bases",
                   f"--cache-dir={BUILD / 'mypy'}", *group, cwd=ROOT)


def run(tally: Tally) -> None:
    apt.install("perl", "sparse", "shellcheck", "flake8", "mypy")
    kernel.source("6.12")
    c_files = [name for name in _files()
               if name.endswith((".c", ".h")) and name != CLEANUP]
    in_kernel = [name for name in c_files if not name.startswith(USER_SPACE)]
    checks: dict[str, Callable[[], object]] = {
        "checkpatch on kernel code": partial(_checkpatch, in_kernel),
        "checkpatch on the cleanup macros": partial(
            _checkpatch, [CLEANUP], "--ignore=COMPLEX_MACRO"),
        "checkpatch on user-space code": partial(
            _checkpatch, sorted({*c_files} - {*in_kernel}),
            f"--ignore={KERNEL_ONLY}"),
        "W=1 and sparse on the drivers": _sparse,
        "shellcheck": partial(common.run, "shellcheck",
                              *_scripts(".sh", b"sh"), cwd=ROOT),
        "flake8": partial(common.run, *DEBIAN_PYTHON, "flake8",
                          *_scripts(".py", b"python"), cwd=ROOT),
        "mypy": _mypy,
    }
    tally.side_by_side("lint:", checks)
