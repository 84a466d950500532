# SPDX-License-Identifier: GPL-2.0
"""The bindings, and the device trees that we ship, validated against them."""

import re
import tempfile
from pathlib import Path

from .. import apt, common, examples, kernel
from .. import boards as bench
from ..changes import CHANGES
from ..common import Failure
from ..results import Tally
from ..schemas import OURS, Schemas
from ..wrong_trees import TABLE
from .binding_cases import CASES

# Beside the overlays in dts/, these cover each board's other number of links,
# and each panel. The suite "overlays" applies every pair, without the schemas.
PAIRS = (("imx6q-novena", "v470h2"), ("imx8mp-evk", "led-wxga"),
         ("k3-am625-beagleplay", "led-wxga"), ("zynqmp-zcu102", "led-wxga"),
         ("rpi-4-dpi", "led-fhd"), ("rpi-4-dpi", "led-wxga"),
         ("rpi-cm4-dsi", "v470h2"), ("rpi-cm4-dsi", "led-wxga"))
# Gaps in other people's schemas: dt-schema's core takes no min/typ/max clock,
# and vc4's DSI binding has no port for the bridge that its driver looks for.
GAPS = re.compile(r"panel-timing: clock-frequency: .*/clock/clock\.yaml|"
                  r"dsi@7e700000: .*'port' was unexpected", re.S)

# A name, a blob, and a word that its rejection must contain ("" if valid).
Tree = tuple[str, Path, str]


def _decompile(blob: Path) -> str:
    """A blob as source text, after dtc's warnings about it."""
    return common.run("dtc", "-I", "dtb", "-O", "dts", blob)


def _devices(blob: Path) -> set[tuple[str, str]]:
    """Each node's first compatible, and its text up to the next such node."""
    return set(re.findall(r'\tcompatible = "([^"\\]*)(.*?)(?=\tcompatible|$)',
                          _decompile(blob), re.S))


def _touched(board: Path) -> set[str]:
    """The compatibles of the devices that an overlay added or changed."""
    changed = _devices(board) - _devices(board.with_suffix(".base.dtb"))
    return {compatible for compatible, _ in changed}


def _insist(problems: list[str]) -> None:
    if problems:
        raise Failure("\n".join(problems))


def _apply_boards(release: str, work: Path) -> list[Path]:
    source = kernel.source(release)
    return [examples.applied(overlay, work, source)
            for overlay in sorted(examples.DTS.glob("*.dtso"))
            if release in examples.releases(overlay)] + [
        examples.overlay(board, panel, work, source) for board, panel in PAIRS
        if board in examples.boards_for(release)]


def _check_bindings(schemas: Schemas) -> None:
    if schemas.log.strip():
        raise Failure(schemas.log)
    compiled = {blob.name.split(".")[0] for blob in schemas.examples()}
    _insist([f"the examples of {path.name} were not compiled" for path in OURS
             if path.stem not in compiled and "-common" not in path.stem])
    # dt_binding_check validated them against our schemas only.
    _insist([line for lines in schemas.complaints(schemas.examples()).values()
             for line in lines])


def _check_boards(tally: Tally, release: str, schemas: Schemas,
                  boards: list[Path]) -> None:
    case = f"{release}: {{.stem}} adds no complaint".format
    bases = {board: board.with_suffix(".base.dtb") for board in boards
             if tally.wants(case(board))}
    # Validating takes seconds, so each base tree is validated once.
    distinct = {base.read_bytes(): base for base in bases.values()}
    found = schemas.complaints([*bases, *distinct.values()])
    for board, base in bases.items():
        before = found[distinct[base.read_bytes()]]
        with tally.case(case(board)):
            _insist([line for line in found[board]
                     if line not in before and not GAPS.match(line)])


def _check_trees(tally: Tally, release: str, schemas: Schemas,
                 trees: list[Tree]) -> None:
    cases = [(f"{release}: the bindings {'reject' if word else 'accept'} "
              f"{name}", blob, word) for name, blob, word in trees]
    wanted = [case for case in cases if tally.wants(case[0])]
    # This is part of each of our schemas' names, and of few others.
    found = schemas.complaints([blob for _, blob, _ in wanted], "lvd")
    for case, blob, word in wanted:
        ours = [line for line in found[blob]
                if any(path.name in line for path in OURS)]
        with tally.case(case):
            if not word:
                _insist(ours)
            elif not any(word in line for line in ours):
                raise Failure(f"no complaint names {word}: {ours}")


def _compile_cases(work: Path) -> list[Tree]:
    trees = []
    for number, (name, text, word) in enumerate(CASES):
        blob = work / f"case{number}.dtb"
        common.run("dtc", "-q", "-o", blob, "-", stdin=text)
        trees.append((name, blob, word))
    return trees


def _header(path: Path, key: str, otherwise: str = "") -> str:
    """What a bench file's opening comment says after a key."""
    line = re.search(rf"^ \* {key}: (\S+)", path.read_text(), re.M)
    return line[1] if line else otherwise


def _compile_bench(work: Path) -> list[Tree]:
    words = {path.stem: "" for path in bench.DTS.glob("*.dtso")}
    words.update({panel + part: "" for part in ("", "-direct")
                  for panel in (*bench.PANELS, "fhd", "ledtv", "wxga")})
    words.update({f"{panel}-{chip}": "" for panel in ("lc320wun", "v470h2")
                  for chip in ("lt9211", "sn65dsi84", "tc358775")})
    words.update({f"{change.base}+{name}": ""
                  for name, change in CHANGES.items()})
    for path in (bench.DTS / "with").glob("*.dtsi"):
        base = _header(path, "Base", "lc470wuf")
        words[f"{base}+{path.stem}"] = _header(path, "The binding rejects")
    words.update({name: wrong.binding or re.split("[ :]", wrong.error)[0]
                  for name, wrong in TABLE.items()
                  if wrong.binding is not None})
    empty = work / "empty.dtb"
    # With the nodes of QEMU's machine that some boards change.
    common.run("dtc", "-q", "-o", empty, "-",
               stdin="/dts-v1/; / { pl031@9010000 {}; timer {}; };")
    trees = []
    for name, word in sorted(words.items()):
        blob = work / f"{name}.dtb"
        common.run("fdtoverlay", "-i", empty, "-o", blob,
                   bench.overlay(name, work))
        trees.append((name, blob, word))
    return trees


def run(tally: Tally) -> None:
    apt.install("cpp", "device-tree-compiler")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        trees = _compile_cases(work) + _compile_bench(work)
        for release in examples.RELEASES:
            with tally.guard(f"{release}: device trees"):
                boards = _apply_boards(release, work / release)
                schemas = Schemas(release, {name for board in boards
                                            for name in _touched(board)})
                tally.check(f"{release}: dt_binding_check",
                            _check_bindings, schemas)
                _check_boards(tally, release, schemas, boards)
                _check_trees(tally, release, schemas, trees)
