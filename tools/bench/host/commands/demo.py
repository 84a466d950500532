# SPDX-License-Identifier: GPL-2.0
"""Light one panel with modetest, then check and draw what the pins did."""

import os
import re

from .. import kernel, uboot, verdict
from ..boards import PANELS
from ..common import BUILD, ROOT, Failure, step
from ..guest import Guest, boot, prepare

DRIVER = "lvds-tv-bench"
REQUIRED = ("supply-to-lvds,lvds-to-light,light-to-lvds-off,"
            "lvds-to-supply-off,off-time,mode-limits")
HALF_BRIGHT = "&panel { default-brightness = <500>; };"


def light(seconds: int, driver: str = DRIVER, mode: str = "0") -> str:
    """A command that shows a mode, by default the preferred one."""
    return f"sleep {seconds} | modetest -M {driver} -s 'LVDS-1:#'{mode}"


def show(panel: str, bootloader: str = "") -> tuple[bool, str]:
    """Whether every rule was kept, and the text to print."""
    panel = panel.lower()
    if panel not in PANELS:
        raise Failure(f"no panel '{panel}': choose {', '.join(PANELS)}")
    if bootloader not in ("", "u-boot"):
        raise Failure(f"no bootloader '{bootloader}': choose u-boot, or "
                      "leave BOOT out")

    dim = f"""
        cd /sys/class/backlight/*
        echo $(($(cat max_brightness) / 2)) >brightness
        sleep 2
        echo restart >{verdict.folder(panel)}/control"""
    guest = Guest(kernel.get("stock"), [panel], f"""
        modetest -M {DRIVER} -c
        {"" if bootloader else dim}
        {light(3)}
        {light(3)}
        mkdir /out
        cat {verdict.folder(panel)}/record >/out/record
    """)
    if bootloader:
        guest.u_boot = [uboot.LINUX]
        guest.extra_dts = HALF_BRIGHT * (panel != "v470h2")
    prepare(guest)
    with step(f"booting Debian's arm64 kernel with the {panel.upper()}"):
        outcome = boot(guest)

    modes = re.sub(r"  props:\n.*?(?=^setting mode)", "\n", outcome.output,
                   count=1, flags=re.S | re.M)
    stem = BUILD / "demo" / panel
    stem.parent.mkdir(parents=True, exist_ok=True)
    stem.with_suffix(".record").write_bytes(outcome.files["record"])
    good, table = verdict.check(
        panel, outcome.files["record"].decode(), "--require", REQUIRED,
        "--svg", stem.with_suffix(".svg"), "--vcd", stem.with_suffix(".vcd"))
    return good, (f"{modes}\n{table}\n"
                  f"Wrote {stem.relative_to(ROOT)}.svg, .vcd and .record")


def run(panel: str) -> bool:
    good, text = show(panel, os.environ.get("BOOT", ""))
    print(text)
    return good
