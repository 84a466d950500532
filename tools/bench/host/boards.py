# SPDX-License-Identifier: GPL-2.0
"""The bench's device trees.

A board's name is a file in tools/bench/trees or a row of wrong_trees.py, and
then any files from with/: "lc420wue+biased+flaky". It also names its bus.
"""

from pathlib import Path
from typing import Sequence

from .common import ROOT, Failure, run
from .wrong_trees import TABLE

DTS = ROOT / "tools/bench/trees"
PANELS = ("lc470wuf", "lc420wue", "lc370wue", "lc320wun", "v470h2")
WRONG = sorted(TABLE)
# The source of each board that a suite has made up, by name.
GENERATED: dict[str, str] = {}


def _include(name: str, file: Path) -> str:
    if not file.exists():
        raise Failure(f"no board '{name}': there is no {file}")
    return f'#include "{file}"\n'


def _source(name: str) -> str:
    base, *changes = name.split("+")
    if wrong := TABLE.get(base):
        text = f"{_source(wrong.board)}{wrong.source()}\n"
    else:
        text = GENERATED.get(base) or _include(name, DTS / f"{base}.dtso")
    return text + "".join(_include(name, DTS / "with" / f"{change}.dtsi")
                          for change in changes)


def refusal(name: str) -> tuple[list[str], str]:
    """Which devices of a wrong board must refuse it, and their message."""
    return TABLE[name].by.split(), TABLE[name].error


def overlay(name: str, folder: Path, extra: str = "") -> Path:
    """Compile a board, with any further source text after it."""
    blob = folder / f"{name}.dtbo"
    text = run("cpp", "-nostdinc", "-undef", "-P", "-x", "assembler-with-cpp",
               f"-DBOARD={name}", "-I", DTS, "-", stdin=_source(name) + extra)
    run("dtc", "-q", "-o", blob, "-", stdin=text)
    return blob


def install(machine: Path, names: Sequence[str], extra: str = "") -> None:
    """Add the boards to a machine's blob."""
    overlays = [overlay(name, machine.parent, extra) for name in names]
    if overlays:
        run("fdtoverlay", "-i", machine, "-o", machine, *overlays)
