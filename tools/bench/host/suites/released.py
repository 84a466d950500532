# SPDX-License-Identifier: GPL-2.0
"""What was stored with a release still opens, and the pins move as they did.

tools/bench/released has a folder of records for each format version, made by
play() with that release's drivers. A board called NAME-vN is a tree of
version N, flattened so that it cannot follow the bench's other files.
NAME.modes lists the modes that the release offered on that board. Each version
has one board here. Its others are read from the last release, in git.
"""

import difflib
import fnmatch
import re
import tempfile
from pathlib import Path
from typing import Mapping, Sequence

from .. import common, kernel, modules, userland, verdict
from ..boards import GENERATED
from ..commands.demo import DRIVER, light
from ..common import ROOT, Failure, Unavailable
from ..guest import Guest, boot
from ..results import Tally

RECORDS = ROOT / "tools/bench/released"
RELEASE = "4a4f3d6"
RULES = ("supply-to-lvds,lvds-to-light,light-to-lvds-off,lvds-to-supply-off,"
         "off-time,mode-limits")


def play(boards: Sequence[str], drivers: Mapping[str, Path]) -> dict[str, str]:
    """On, a cycle, a change of rate, off, two suspends and an unbind."""
    script = "mkdir /out\n" + "".join(f"""
        speed {board} life
        cat {verdict.folder(board)}/record >/out/{board}
    """ for board in boards)
    outcome = boot(Guest(kernel.get("stock"), boards, script, replace=drivers,
                         files={"bin/speed": userland.speed_program()}))
    return {board: outcome.files[board].decode() for board in boards}


def offered(boards: Sequence[str],
            drivers: Mapping[str, Path]) -> dict[str, list[str]]:
    """Each board's modes. modetest opens the first card, so bind one only."""
    outcome = boot(Guest(kernel.get("6.12"), boards, f"""
        mkdir /out
        cd /sys/bus/platform/drivers/bench-display
        for display in *:display; do echo $display >unbind; done
        for board in {" ".join(boards)}; do
            echo $board:display >bind
            modetest -M {DRIVER} -c >/out/$board
            echo $board:display >unbind
        done""", replace=drivers))
    return {board: re.findall(r"^  #\d+ (.*)", outcome.files[board].decode(),
                              re.M) for board in boards}


def _order(record: str) -> list[str]:
    # The connector's bus follows the bridge's, and not every version has it.
    edges = [re.sub(r"^(bus \d+ \d+) .*", r"\1", text)
             for _, text in verdict.edges(record)]
    # The inverter's supply rises alongside the panel's, in no set order.
    return sorted(edges, key=lambda text: text == "inverter-supply 1")


def _same(released: list[str], found: list[str]) -> None:
    if found != released:
        raise Failure("\n".join(difflib.unified_diff(released, found,
                                                     lineterm="")))


def mixed_pair_warns(drivers: Mapping[str, Path]) -> None:
    """The two modules still keep the sequence, without the private hooks."""
    outcome = boot(Guest(kernel.get("6.12"), ["lc420wue"], f"""
        {light(3)} >&2
        cat {verdict.folder("lc420wue")}/record""", replace=drivers))
    if "is from another release" not in outcome.log:
        raise Failure(f"no warning in:\n{outcome.log}")
    verdict.insist("lc420wue", outcome.output[outcome.output.index("# lvds"):],
                   "lvds-to-light,light-to-lvds-off,lvds-to-supply-off")


def _other_release() -> None:
    """Earlier releases gave the panel's private hooks another name."""
    ours = modules.find(kernel.get("6.12"), "panel-lvds-tv")
    assert ours
    with tempfile.NamedTemporaryFile(suffix=".ko") as other:
        Path(other.name).write_bytes(ours.read_bytes().replace(
            b"linux,lvds-tv-sink", b"linux,lvds-sink\0\0\0"))
        mixed_pair_warns({"panel-lvds-tv": Path(other.name)})


def _from_release(pattern: str) -> dict[str, str]:
    git = ("git", "-C", str(ROOT))
    try:
        names = common.run(*git, "ls-tree", "-r", "--name-only", RELEASE)
    except (Failure, FileNotFoundError):
        raise Unavailable("they need the git history") from None
    return {Path(name).stem: common.run(*git, "show", f"{RELEASE}:{name}")
            for name in fnmatch.filter(names.split(), pattern)}


def _stored(suffix: str) -> dict[str, str]:
    return {path.stem: path.read_text()
            for path in sorted(RECORDS.glob(f"*/*.{suffix}"))}


def run(tally: Tally) -> None:
    tally.check("modules of two releases notice it", _other_release)
    stored, modes = _stored("record"), _stored("modes")
    with tally.guard("the release's other boards"):
        stored = {**_from_release("*/released/*.record"), **stored}
        modes = {**_from_release("*/released/*.modes"), **modes}
        GENERATED.update(_from_release("*/trees/fhd-v2.dtso"))

    for board, record in stored.items():
        tally.check(f"the released record of {board} passes",
                    verdict.insist, board, record, RULES)

    case = "{} has the released edges, in their order".format
    if boards := [board for board in stored if tally.wants(case(board))]:
        for board, record in play(boards, {}).items():
            tally.check(case(board), _same, _order(stored[board]),
                        _order(record))

    case = "{} offers the released modes".format
    if boards := [board for board in modes if tally.wants(case(board))]:
        for board, found in offered(boards, {}).items():
            tally.check(case(board), _same, modes[board].splitlines(), found)
