# SPDX-License-Identifier: GPL-2.0
"""The manual's recipes for a new panel work: the node, and the descriptor."""

import fnmatch
import re
import textwrap
from pathlib import Path
from typing import Mapping

from .. import kernel, modules, verdict
from ..commands.demo import REQUIRED, light
from ..common import ROOT, Failure
from ..guest import Guest, boot
from ..results import Tally

PAGE = ROOT / "Documentation/gpu/lvds-tv/adding-a-panel.rst"
PANELS = "gpu/drm/panel/lvds-tv/panels.c"
TABLE = "const struct of_device_id lvds_tv_of_match[] = {\n"
BINDINGS = ROOT / "Documentation/devicetree/bindings/display/panel"
UNUSED = ROOT / "drivers/gpu/drm/panel/lvds-tv/of/unused.c"
CHILD_NODES = {"panel-timing", "port", "ports"}
BOARD = "ledtv-direct+lone-port"
# The page's names for the parts of a board, and the bench's.
LABELS = {"panel_12v": "panel_supply", "led_24v": "inverter_supply",
          "pwm2": "pwm", "gpio1 10": "pins LINE_LIGHT",
          "panel_in": "panel_link0", "encoder_out": "source_link0"}
# What a descriptor makes needless in the node.
DATASHEET = r"	width-mm.*?vback-porch.*?};"


def _blocks(language: str) -> list[str]:
    return [textwrap.dedent(block) for block in re.findall(
        rf"code-block:: {language}\n\n((?:(?:\t.*)?\n)+)", PAGE.read_text())]


def _on_bench(node: str) -> str:
    for theirs, ours in LABELS.items():
        node = node.replace(theirs, ours)
    return f"/delete-node/ &panel; &board {{ {node} }};"


def _light(linux: kernel.Kernel, node: str, built: Mapping[str, Path]) -> None:
    """At 60 and 50 Hz, checked by the page's own command."""
    outcome = boot(Guest(linux, [BOARD], f"""
        echo 500 >/sys/class/backlight/{BOARD}:panel/brightness
        {light(3)} >&2
        {light(3, mode="2")} >&2
        sleep 1
        cat {verdict.folder(BOARD)}/record
    """, replace=built, extra_dts=_on_bench(node)))
    if not all(f"pwm {period} " in outcome.output
               for period in (8333333, 10000000)):
        raise Failure(outcome.output)
    if f"{BOARD}:panel" in outcome.log:
        raise Failure(outcome.log)
    limits = re.findall(r"--limit \S+", _blocks("sh")[0])
    verdict.insist(BOARD, outcome.output[outcome.output.index("# lvds-tv"):],
                   f"{REQUIRED},burst-rate,duty-range,inverter-to-light",
                   *" ".join(limits).split())


def _readme_node_lights(linux: kernel.Kernel) -> None:
    board = "lc420wue-direct+lone-port"
    node = (ROOT / "README.md").read_text().split("```")[1].removeprefix("dts")
    outcome = boot(Guest(linux, [board], f"""
        {light(3)} >&2
        sleep 1
        cat {verdict.folder(board)}/record""", extra_dts=_on_bench(node)))
    verdict.insist(board, outcome.output[outcome.output.index("# lvds-tv"):],
                   "lvds-to-light,light-to-lvds-off,strike-hold")


def lights(linux: kernel.Kernel, label: str, changed: dict[str, str]) -> None:
    """Raise Failure unless the descriptor does, with other files changed."""
    descriptor, entry = _blocks("c")
    source = (ROOT / "drivers" / PANELS).read_text().replace(
        TABLE, descriptor + TABLE + entry)
    node = re.sub(DATASHEET, "", _blocks("dts")[0], flags=re.S)
    _light(linux, node.replace("panel-lvds-tv", "example,led-fhd"),
           modules.product(linux, label, {**changed, PANELS: source}))


def _the_known_properties_are_those_of_the_bindings() -> None:
    text = UNUSED.read_text().partition("static bool")[0]
    read = re.findall(r'"([\w#*,-]+)"', text.partition("/* A final")[2])
    ours = re.findall(r'"([\w#*,-]+)"', text.partition("/* Ours */")[2])
    schemas = "".join(binding.read_text().partition("\nproperties:")[2]
                      for binding in BINDINGS.glob("panel-lvds-tv*.yaml"))
    named = set(re.findall(r"^  ([a-z][\w,-]*):", schemas, re.M))
    named |= {f"{name}-ms" for names in
              re.findall(r"^  '\^\((.*)\)-ms\$':", schemas, re.M)
              for name in names.split("|")}
    named |= {name[:-1] for name in named if name.endswith("-gpios")}
    missing = [name for name in sorted(named - CHILD_NODES)
               if not any(fnmatch.fnmatch(name, one) for one in read)]
    extra = [one for one in ours if not fnmatch.filter(named, one)]
    if missing or extra or "vtotal-range" not in ours:
        raise Failure(f"{UNUSED.name} lacks {missing}; the bindings {extra}")


def run(tally: Tally) -> None:
    tally.check("the driver knows the properties of its bindings, no more",
                _the_known_properties_are_those_of_the_bindings)
    linux = kernel.get("6.12")
    tally.check("the README's node lights", _readme_node_lights, linux)
    tally.check("the manual's node lights a sixth panel",
                _light, linux, _blocks("dts")[0], {})
    tally.check("the manual's descriptor lights a sixth panel",
                lights, linux, "changed", {})
