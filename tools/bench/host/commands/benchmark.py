# SPDX-License-Identifier: GPL-2.0
"""How soon there is a picture, beside the datasheets and mainline's drivers.

All times but the capture readers' are virtual: one instruction takes 1 ns.
"""

import re
from dataclasses import dataclass
from typing import Sequence

from . import capture_speed
from .demo import light
from .. import kernel, modules, uboot, userland, verdict
from ..boards import PANELS
from ..common import CROSS, Failure, step
from ..common import run as run_program
from ..guest import MODULES, Guest, boot

# What the bench's boards add, in ms.
RISE, LOCK, INVERTER_RISE = 1, 10, 20
INTERVALS = ("request to backlight", "power-down",
             "off and on again", "change of refresh rate")
OWN_SECTIONS = r"(?:\.(?:init|exit|ref))?\.(?:text|rodata|data|bss)"
# Probes that search for their modes: at one clock, and from a description.
SEARCHING = ("lc470wuf+one-clock", "lc370wue-direct+odd-clock", "wxga",
             "fhd-direct+odd-clock")
MAINLINE = "+biased+panel-lvds+lvds-codec"
# Half brightness, as U-Boot's pwm-backlight counts it.
SIMPLE_PANEL = """&panel { compatible = "simple-panel"; };
                  &backlight { default-brightness-level = <128>; };"""


@dataclass(frozen=True)
class Minimums:
    """A datasheet's least times, in ms."""

    lvds_to_light: int
    light_to_lvds_off: int
    lvds_to_supply_off: int
    off_time: int
    may_stay_powered: bool
    inverter_to_light: int = 0

    def shortest(self) -> list[int]:
        up = RISE + LOCK + self.lvds_to_light
        if self.inverter_to_light:
            up = max(up, INVERTER_RISE + self.inverter_to_light)
        down = self.light_to_lvds_off + self.lvds_to_supply_off
        cycle = down + self.off_time + up
        change = self.light_to_lvds_off + LOCK + self.lvds_to_light
        return [up, down, cycle, change if self.may_stay_powered else cycle]

    def tuning(self) -> str:
        """Every delay that mainline's drivers offer, at its least."""
        return f"""
            &backlight {{
                post-pwm-on-delay-ms = <{max(
                    LOCK + self.lvds_to_light - INVERTER_RISE *
                    bool(self.inverter_to_light), self.inverter_to_light)}>;
                pwm-off-delay-ms = <{self.light_to_lvds_off}>;
            }};
            &panel_supply {{ off-on-delay-us = <{self.off_time * 1000}>; }};
        """


MINIMUMS = {
    "lc470wuf": Minimums(200, 200, 0, 2000, False),
    "lc420wue": Minimums(500, 200, 100, 1000, True),
    "lc370wue": Minimums(200, 200, 0, 1000, True),
    "lc320wun": Minimums(500, 200, 100, 1000, True, 500),
    "v470h2": Minimums(500, 100, 0, 500, False),
}


def _intervals(record: str) -> list[float]:
    events = verdict.edges(record)

    def first(text: str, after: int = 0) -> int:
        for time, event in events:
            if event == text and time >= after:
                return time
        raise Failure(f"no '{text}' in:\n{record}")

    def to_light(mark: str) -> int:
        asked = first(f"mark {mark}")
        return first("light 1", asked) - asked

    dark = first("light 0", first("mark off"))
    return [ns / 1e6 for ns in (to_light("on"), first("supply 0", dark) - dark,
                                to_light("cycle"), to_light("change"))]


def _lit_change(record: str) -> str:
    """From the request until LVDS is valid, and what the backlight did."""
    events = verdict.edges(record)
    texts = [text for _, text in events]
    change = events[texts.index("mark change"):texts.index("mark off")]
    back = next(time for time, text in change if text == "lvds 1")
    off = any(text == "light 0" for _, text in change)
    backlight = "goes off" if off else "stays on"
    return (f"black: in a change the backlight {backlight}, and LVDS is back "
            f"in {(back - change[0][0]) / 1e6 + LOCK:.1f} ms")


def _broken(panel: str, record: str) -> str:
    return ", ".join(rule for rule, result in
                     verdict.rules(panel, record).items()
                     if result["broken"]) or "nothing"


def _sequences(linux: kernel.Kernel, panel: str) -> None:
    limits = MINIMUMS[panel]
    setups = {"lvds-tv": f"{panel}+biased", "usual": f"{panel}{MAINLINE}",
              "tuned": f"{panel}{MAINLINE}+tuned"}
    boards = dict(setups)
    if limits.may_stay_powered:
        boards["black"] = f"{panel}+black"
    with step(f"measuring the {panel.upper()}"):
        outcome = boot(Guest(
            linux, list(boards.values()), "mkdir /out\n" + "".join(
                f"speed {board}; cat {verdict.folder(board)}/record "
                f">/out/{name}\n" for name, board in boards.items()),
            files={"bin/speed": userland.speed_program()},
            extra_dts=f"#ifdef TUNED\n{limits.tuning()}\n#endif\n"))
    records = {name: outcome.files[name].decode() for name in boards}
    times = {name: _intervals(records[name]) for name in setups}

    print(f"\n{panel.upper() + ', ms':24}{'shortest':>9}" +
          "".join(f"{name:>18}" for name in setups))
    for i, shortest in enumerate(limits.shortest()):
        print(f"{INTERVALS[i]:24}{shortest:9}" + "".join(
            f"{row[i]:10.1f} ({row[i] / shortest:.3f})"
            for row in times.values()))
    if "black" in records:
        print(_lit_change(records["black"]))
    for name, record in records.items():
        print(f"{name} breaks: {_broken(panel, record)}")


def _first_picture(linux: kernel.Kernel, panel: str, changes: str) -> float:
    """From loading the drivers on a machine that has just started, in ms."""
    board = panel + changes
    drivers = (("panel-lvds", "lvds-codec") if MAINLINE in changes else
               modules.PRODUCT)
    paths = " ".join(f"/modules/{name}.ko" for name in drivers)
    return int(boot(Guest(
        linux, [board], f"speed {board} boot {paths}", load=[modules.BENCH],
        carry=drivers, files={"bin/speed": userland.speed_program()},
        extra_dts=MINIMUMS[panel].tuning() * ("+tuned" in changes))
    ).output) / 1e6


def _first_pictures(linux: kernel.Kernel) -> None:
    setups = {"lvds-tv": "", "off-before-boot": "+long-off",
              "usual": MAINLINE, "tuned": f"{MAINLINE}+tuned"}
    with step("measuring the first picture"):
        times = {panel: [_first_picture(linux, panel, changes)
                         for changes in setups.values()] for panel in PANELS}
    print(f"\n{'load to backlight, ms':22}{'shortest':>9}" +
          "".join(f"{name:>17}" for name in setups))
    for panel, row in times.items():
        shortest = MINIMUMS[panel].shortest()[0]
        print(f"{panel.upper():22}{shortest:9}" + "".join(
            f"{time:8.1f} ({time / shortest:6.3f})" for time in row))


def _from_reset(linux: kernel.Kernel, board: str, dts: str = "",
                boots: Sequence[str] = ()) -> str:
    """The record of a machine that shows a picture as soon as it can."""
    show = "" if boots else f"""
        until [ -e /dev/dri/card0 ]; do usleep 500; done
        {light(3)}"""
    return boot(Guest(
        linux, [board], f"""{show}
            mkdir /out; cat {verdict.folder(board)}/record >/out/record""",
        load=[modules.BENCH] if boots else MODULES, extra_dts=dts,
        u_boot=boots, pause=0)).files["record"].decode()


def _resets(linux: kernel.Kernel, panel: str) -> None:
    """U-Boot shows a picture for 3 s and resets. Linux reads the record."""
    twice = ["sleep 3; reset", uboot.LINUX]
    ours = panel + "+own-leds" * (panel == "v470h2")
    with step(f"booting with the {panel.upper()}"):
        records = {
            "lvds-tv in U-Boot": _from_reset(linux, ours, boots=twice),
            "U-Boot's own": _from_reset(
                linux, f"{panel}-direct+panel-lvds",
                SIMPLE_PANEL, twice),
            "Linux alone": _from_reset(linux, ours),
            "with off-before-boot-ms": _from_reset(linux, f"{ours}+long-off")}
    shortest = MINIMUMS[panel].shortest()[0]
    print(f"\n{panel.upper()}, reset to backlight, ms")
    for name, record in records.items():
        record = re.sub("mark reset.*", "end\n", record, flags=re.S)
        first = {text: time / 1e6 for time, text in
                 reversed(verdict.edges(record))}
        line = f"{name:24}{first['light 1']:8.1f}"
        if "mark probe" in first:
            took = first["light 1"] - first["mark probe"]
            line += f", {took:.1f} from the probe ({took / shortest:.3f})"
        if "supply 0" not in first:
            line += "; still on at the reset"
        print(f"{line}; breaks {_broken(panel, record)}")


def _costs(linux: kernel.Kernel) -> None:
    with step("counting calls and timing probes"):
        output = boot(Guest(
            linux, [*PANELS, *SEARCHING], f"""
                dmesg | grep -o 'probe of.*'
                cd /sys/kernel/tracing
                echo :mod:panel_lvds_tv :mod:thc63lvd103 >set_ftrace_filter
                for panel in {" ".join(PANELS)}; do speed $panel calls; done
            """,
            files={"bin/speed": userland.speed_program()},
            command_line="initcall_debug log_buf_len=4M")).output

    print("\nCalls into the two modules, summed over the five panels:")
    for key, what in (("dark", "10 minutes off"), ("lit", "10 minutes on"),
                      ("flips", "100 page flips"),
                      ("modeset", "one modeset, for comparison")):
        counts = re.findall(rf"^{key} (\d+)$", output, re.M)
        print(f"  {what}: {sum(map(int, counts))}")

    for boards, part, name in (
            (PANELS, "panel", "the panel"),
            (SEARCHING, "panel", "a panel that searches for its modes"),
            (PANELS, "source", "the transmitter")):
        times = [int(time) for board, time in re.findall(
            rf"of (\S+):{part} returned 0 after (\d+) usecs", output)
            if board in boards]
        print(f"Longest probe of {name}: {max(times)} us")


def _size(linux: kernel.Kernel) -> None:
    built = [modules.find(linux, name) for name in modules.PRODUCT]
    table = run_program(f"{CROSS}size", "-A", *filter(None, built))
    own = sum(int(size) for size in re.findall(
        rf"^{OWN_SECTIONS}\S* +(\d+)", table, re.M))
    table = run_program(f"{CROSS}size", "--totals", *filter(None, built))
    print(f"Both modules for {linux.name}: {own} bytes of code and data; "
          f"{table.splitlines()[-1].split()[3]} with the loader's tables")


def run() -> bool:
    linux = kernel.get("stock")
    for panel in PANELS:
        _sequences(linux, panel)
    _first_pictures(linux)
    for panel in PANELS:
        _resets(linux, panel)
    _costs(linux)
    _size(linux)
    _size(kernel.get("6.12"))
    print(f"\n{capture_speed.measure(userland.host_tool())}")
    return True
