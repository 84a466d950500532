# SPDX-License-Identifier: GPL-2.0
"""Mainline's LVDS panels as generic nodes, given only the five delays.

They are read from Debian's kernel sources each time; the project holds none.
With BOARDS=all, make try also boots each different panel-lvds board.
"""

import os
import re
import tempfile
from pathlib import Path

from .. import apt, fdt, kernel, mainline
from ..commands import try_tree
from ..common import Failure, run as run_program
from ..convert import Conversion
from ..guest import Guest, boot
from ..results import Tally
from ..transplant import Transplant, source_of

BOOTS = os.environ.get("BOARDS") == "all"
RELEASES = ("6.12", "7.3")
DELAYS = {"supply-to-lvds-ms": "0 50", "lvds-to-light-ms": "200",
          "light-to-lvds-off-ms": "200", "lvds-to-supply-off-ms": "0",
          "off-time-ms": "500"}
# Descriptions that contradict themselves, and what the driver says of each.
REFUSED = {"boe_av101hdt_a10": "expected <min typ max> in rising order"}
# Boards that make try fails, and the true cause of each fault.
FAULTS = {"sun8i-a83t-tbs-a711": "tcon-lcd cannot work",
          "r8a774.1-beacon-.*": "needs 31000 kHz",
          "imx8mm-phg": "hfront-porch of 312",
          "stm32mp2..f-(dk|ev1)": "transmits before the panel|same GPIO"}
# What the driver reads of a node, apart from its pins and supplies.
DESCRIPTION = re.compile(r"^\t(?:data-mapping|\w+-mm) = .*?;|"
                         r"^\tpanel-timing {.*?^\t};", re.M | re.S)


def _cause(board: str) -> str:
    return "".join(words for pattern, words in FAULTS.items()
                   if re.fullmatch(pattern, board))


def _converted(source: Path, board: Path, blob: Path,
               booted: dict[str, list[str]]) -> list[mainline.Panel]:
    """make try on each enabled panel of a board, once its gaps are filled."""
    text, panels = mainline.preprocessed(source, board), []

    def load(more: str) -> fdt.Node:
        run_program("dtc", "-qq", "-@", "-i", board.parent, "-o", blob, "-",
                    stdin=text + more)
        return fdt.load(blob)

    for node in load("").walk():
        if "panel-lvds" not in node.strings("compatible") or not node.enabled:
            continue
        ours = Conversion(node).text
        for name, value in DELAYS.items():
            ours = ours.replace(name.upper().replace("-", "_"), value)
        panel = try_tree.find_panel(load(ours), blob)
        encoder = source_of(panel) or panel
        key = f"{Transplant(panel, {}).text} {encoder.strings('compatible')}"
        if BOOTS and key not in booted:
            booted[key] = try_tree.examine(blob).problems
        problems = try_tree.inspect(blob).problems + booted.get(key, [])
        cause = _cause(board.stem)
        if bool(cause) != bool(problems) or not all(
                re.search(cause, problem) for problem in problems):
            raise Failure("\n".join(problems) or f"no '{cause}'")
        panels.append(mainline.Panel(
            board.stem, "\n".join(DESCRIPTION.findall(ours)) +
            "\nport { endpoint { }; };"))
    return panels


def _boards(tally: Tally, release: str,
            booted: dict[str, list[str]]) -> list[mainline.Panel]:
    source, panels = kernel.source(release), []
    with tempfile.TemporaryDirectory() as folder:
        for board in mainline.lvds_boards(source):
            with tally.guard(f"make try on {board.name} of Linux {release}"):
                panels += _converted(source, board,
                                     Path(folder, f"{board.stem}.dtb"), booted)
    failed = sum(bool(_cause(panel.name)) for panel in panels)
    with tally.case(f"make try passes {len(panels) - failed} converted panel-"
                    f"lvds nodes of Linux {release}, and rightly fails "
                    f"{failed}"):
        if not 0 < failed < len(panels):
            raise Failure("too few boards were found")
    return panels


def _tree(bodies: list[str]) -> str:
    delays = " ".join(f"{name} = <{ms}>;" for name, ms in DELAYS.items())
    return "&{/} {" + "".join(f"""
        mainline{number} {{ compatible = "simple-bus";
            panel {{ compatible = "panel-lvds-tv"; {delays} {body} }};
        }};""" for number, body in enumerate(bodies)) + "};"


def _check(panels: list[mainline.Panel], numbers: dict[str, int], bound: str,
           log: str) -> None:
    problems = []
    for panel in panels:
        device = f"mainline{numbers[panel.body]}:panel"
        said = "\n".join(line for line in log.splitlines()
                         if f" {device}:" in line)
        if panel.name in REFUSED:
            good = REFUSED[panel.name] in said and device not in bound.split()
        else:
            good = not said and device in bound.split()
        if not good:
            problems.append(f"{panel.name}: {said or 'not as expected'}")
    if problems or not panels:
        raise Failure("\n".join(problems) or "found no panel")


def run(tally: Tally) -> None:
    apt.install("cpp", "device-tree-compiler")
    groups: dict[str, list[mainline.Panel]] = {}
    booted: dict[str, list[str]] = {}
    for release in RELEASES:
        groups[f"panel-simple entries of Linux {release}"] = list(
            mainline.simple_panels(kernel.source(release)))
        groups[f"panel-lvds nodes of Linux {release}"] = _boards(
            tally, release, booted)
    bodies = sorted({panel.body for panels in groups.values()
                     for panel in panels})
    outcome = boot(Guest(kernel.get("6.12"), ["wxga-direct"],
                         "ls /sys/bus/platform/drivers/panel-lvds-tv",
                         extra_dts=_tree(bodies)))
    numbers = {body: number for number, body in enumerate(bodies)}
    for what, panels in groups.items():
        refused = [panel.name for panel in panels if panel.name in REFUSED]
        but = f", all but {', '.join(refused)}" if refused else ""
        with tally.case(f"{len(panels) - len(refused)} of the {len(panels)} "
                        f"complete {what} bind{but}"):
            _check(panels, numbers, outcome.output, outcome.log)
