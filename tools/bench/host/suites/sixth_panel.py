# SPDX-License-Identifier: GPL-2.0
"""The manual's recipe for a new panel works: a descriptor and a compatible."""

import re
import textwrap

from .. import kernel, modules, verdict
from ..common import ROOT, Failure
from ..demo import light
from ..guest import Guest, boot
from ..results import Tally

PANELS = "gpu/drm/panel/lvds-tv/lvds-tv-panels.c"
TABLE = "const struct of_device_id lvds_tv_of_match[] = {\n"
BOARD = "v470h2"
ONE_LINK = """
/delete-node/ &source_port1;
/delete-node/ &panel_port1;
&panel_port0 { /delete-property/ dual-lvds-even-pixels; };
&panel { compatible = "example,hd-ready"; /delete-property/ odsel-gpios; };
"""
# Two events, and the least time in ms between them by the manual's example.
EXPECTED = (("supply 1", "lvds 1", 6), ("lvds 1", "light 1", 260),
            ("light 0", "lvds 0", 150), ("lvds 0", "supply 0", 20))


def _patched_source() -> str:
    page = (ROOT / "Documentation/gpu/lvds-tv/adding-a-panel.rst").read_text()
    descriptor, entry = (textwrap.dedent(block) for block in re.findall(
        r"code-block:: c\n\n((?:(?:\t.*)?\n)+)", page))
    return (ROOT / "drivers" / PANELS).read_text().replace(
        TABLE, descriptor + TABLE + entry)


def lights(linux: kernel.Kernel, label: str, changed: dict[str, str]) -> None:
    """Raise Failure unless it does, with any other files changed too."""
    built = modules.product(linux, label,
                            {**changed, PANELS: _patched_source()})
    record = boot(Guest(linux, [BOARD], f"""
        {light(3)} >&2
        cat {verdict.folder(BOARD)}/record
    """, replace=built, extra_dts=ONE_LINK)).output
    times = {text: time for time, text in verdict.edges(record)}
    if "mode 75400 1366 1560 768 806" not in times:
        raise Failure(record)
    for first, second, ms in EXPECTED:
        if times.get(second, 0) - times.get(first, 0) < ms * 10 ** 6:
            raise Failure(f"{first} to {second} is short:\n{record}")


def run(tally: Tally) -> None:
    with tally.case("a sixth panel, with one link and 1366x768, lights up"):
        lights(kernel.get("6.12"), "changed", {})
