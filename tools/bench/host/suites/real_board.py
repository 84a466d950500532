# SPDX-License-Identifier: GPL-2.0
"""The kselftests for a real board, and lvds-tv gather, without the bench."""

import re
from functools import partial
from typing import Mapping

from .. import initramfs, kernel, modules, selftests, userland
from ..common import ROOT, Failure, run as execute
from ..guest import Guest, boot
from ..results import Tally

PARTS = ("gpio-generic", "pwm-bcm2835", "arcpgu")
DELAYS = "include/drm/lvds_tv_delay.h"
TESTS = 27
# For each board: its lines that the kernel traces, and how many tests skip.
BOARDS = {
    "lc320wun": ("bit-select inverter-supply light lvds lvds-select pwm "
                 "supply", 0),
    "ledtv": ("enable inverter-supply light lvds odsel option0 option1 pwm "
              "reset supply", 1),
    "lc370wue-ldb+led": ("dimming light lvds-select supply", 5),
    "qvga-direct+lvds-codec": ("enable", 12),
}
EXTRA = {
    "lc370wue-ldb+led": "&board { syscon@REGISTERS { bridge@5c { "
                        "clocks = <&clock>; }; }; };",
    # The least that a board can have: no supply to switch, and no backlight.
    "qvga-direct+lvds-codec": "&panel { /delete-property/ backlight; }; "
                              "&clock { clock-frequency = <6410857>; };",
}
# The brightness must be put back.
RUN = """level=$(echo /sys/class/backlight/*/brightness)
    echo 77 >$level
    {} /tests/real_board || echo status $?
    test $(cat $level) = 77"""


def guest(linux: kernel.Kernel, script: str,
          files: Mapping[str, initramfs.Content],
          board: str = "lc320wun") -> Guest:
    return Guest(linux, [f"{board}+no-bench"], script, files=files,
                 load=modules.PRODUCT + PARTS, extra_dts=EXTRA.get(board, ""))


def _guest(script: str, board: str = "lc320wun", on: str = "6.12") -> Guest:
    return guest(kernel.get(on), script, selftests.files("real_board"), board)


def expect(output: str, skips: int = 1) -> None:
    if not re.search(f"pass:{TESTS - skips} fail:0 .* skip:{skips} ", output):
        raise Failure(output)


def passes(board: str, release: str = "6.12") -> None:
    lines, skips = BOARDS[board]
    suspend = "" if skips else "LVDS_TV_SUSPEND=1"
    output = boot(_guest(RUN.format(suspend), board, release)).output
    expect(output, skips)
    traced = re.findall(r"(\S+) +from (?:GPIO|PWM|regulator) events", output)
    if sorted(traced) != lines.split() or "status" in output:
        raise Failure(output)


def _fails_with_short_delays() -> None:
    """The verdict needs no more than two power-ups."""
    source = (ROOT / "drivers" / DELAYS).read_text()
    one = _guest(RUN.format(""), "lc420wue")
    one.replace = modules.product(one.kernel, "short-delays", {
        DELAYS: source.replace("us * NSEC_PER_USEC", "us * 990")})
    output = boot(one).output
    broken = re.findall(r"^# (\S+) is broken", output, re.M)
    if (broken != ["lvds-to-light", "light-to-lvds-off", "lvds-to-supply-off",
                   "off-time", "strike-hold"] or "status 1" not in output or
            not re.search(r"# lvds-to-light .* 2 BROKEN", output)):
        raise Failure(output)


def _stops_and_skips() -> None:
    # The program cannot tell an unmounted tracefs from a kernel without one.
    output = boot(_guest(f"""{RUN.format("timeout 3")}
        ls /sys/kernel/tracing/instances /tmp | grep lvds && exit 1
        umount /sys/kernel/tracing
        {RUN.format("")}""")).output
    if not re.search("status 1.*SKIP no tracing: enable CONFIG_FTRACE.*"
                     "status 4", output, re.S):
        raise Failure(output)


def _gather() -> None:
    files = boot(_guest("""mkdir /out
        lvds-tv gather >/out/lit
        rmmod arcpgu thc63lvd103 panel-lvds-tv
        lvds-tv gather >/out/unloaded""")).files
    lit, unloaded = (dict(re.findall(r"^===== (.*)\n((?:(?!=====).*\n)*)",
                                     files[name].decode(), re.M))
                     for name in ("lit", "unloaded"))
    execute(userland.host_tool(), "check", "--panel", "lc320wun", "--require",
            "lvds-to-light,lvds-to-supply-off", "-",
            stdin=lit["/sys/kernel/tracing/instances/lvds-tv-gather/trace"])
    tree = execute("dtc", "-q", "-O", "dts", "-", stdin=lit["device tree"])
    if not (b"lg,lc320wun-sca2".hex(" ") in tree and
            "arc_pgu ID" in lit["/dev/kmsg"] and
            "state: off" in lit["/sys/kernel/debug/panel-lvds-tv/"
                                "lc320wun+no-bench:panel"] and
            "problem  driver" in unloaded["lvds-tv doctor"]):
        raise Failure(b"".join(files.values()).decode())


def run(tally: Tally) -> None:
    tally.side_by_side("real_board", {
        "fails when the delays are 1 % short": _fails_with_short_delays,
        **{f"passes on {board}": partial(passes, board) for board in BOARDS},
        "cleans up at a signal, and skips without tracing": _stops_and_skips,
        "lvds-tv gather": _gather})
