# SPDX-License-Identifier: GPL-2.0
"""The bench's device trees.

A name such as "lc420wue-direct+biased+flaky" is a base and any changes to it,
and also names the board's bus. The base is a file in tools/bench/trees, a row
of wrong_trees.py, or a panel and a source of LVDS from parts/. A change is a
row of changes.py, or a file in with/.
"""

from pathlib import Path
from typing import Sequence

from .changes import CHANGES, source
from .common import ROOT, Failure, run
from .wrong_trees import TABLE

DTS = ROOT / "tools/bench/trees"
PANELS = ("lc470wuf", "lc420wue", "lc370wue", "lc320wun", "v470h2")
WRONG = sorted(TABLE)
# The source of each board that a suite has made up, by name.
GENERATED: dict[str, str] = {}


def _include(name: str) -> str:
    if not (DTS / name).exists():
        raise Failure(f"no such board: there is no {DTS / name}")
    return f'#include "{name}"\n'


def _base(name: str) -> str:
    if name in TABLE:
        return _source(TABLE[name].board) + source(TABLE[name].change)
    if (DTS / f"{name}.dtso").exists():
        return _include(f"{name}.dtso")
    panel, _, part = name.partition("-")
    part = {"": "transmitter", "direct": "encoder"}.get(part, part)
    return _include(f"parts/{panel}.dtsi") + _include(f"parts/{part}.dtsi")


def _source(name: str) -> str:
    base, *changes = name.split("+")
    return (GENERATED.get(base) or _base(base)) + "".join(
        source(CHANGES[change].text) if change in CHANGES else
        _include(f"with/{change}.dtsi") for change in changes)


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
