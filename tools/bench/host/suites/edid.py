# SPDX-License-Identifier: GPL-2.0
"""The EDID of running connectors, as Debian's edid-decode reads it."""

import re
import subprocess

from .. import apt, kernel
from ..common import Failure
from ..guest import Guest, Outcome, boot

LG_WHITE = (.279, .292)
# From the datasheets: maker, model, size, ranges, and the colours' x and y.
EXPECTED = {
    "lc470wuf": ("LGD", "LC470WUF-SBN1", "1040 mm x 585 mm",
                 "95-122 Hz V, 121-137 kHz H, max dotclock 320 MHz",
                 (.636, .331, .291, .607, .146, .062, *LG_WHITE)),
    "lc420wue": ("LGD", "LC420WUE-SCA3", "930 mm x 523 mm",
                 "47-63 Hz V, 65-70 kHz H, max dotclock 160 MHz",
                 (.636, .335, .291, .603, .146, .061, *LG_WHITE)),
    "lc370wue": ("LGD", "LC370WUE-SBB2", "819 mm x 461 mm",
                 "47-63 Hz V, 64-71 kHz H, max dotclock 160 MHz",
                 (.639, .334, .289, .606, .145, .065, *LG_WHITE)),
    "lc320wun": ("LGD", "LC320WUN-SCA2", "698 mm x 393 mm",
                 "47-61 Hz V, 65-70 kHz H, max dotclock 160 MHz",
                 (.642, .334, .292, .607, .146, .056, *LG_WHITE)),
    "v470h2": ("CMO", "V470H2-P03", "1040 mm x 585 mm",
               "47-63 Hz V, 52-77 kHz H, max dotclock 160 MHz",
               (.641, .332, .272, .598, .151, .067, .290, .295)),
    "wxga": ("LNX", "WXGA", "698 mm x 392 mm",
             "35-55 kHz H, max dotclock 80 MHz", (0.,) * 8),
    "ledtv": ("LNX", "Made-up LED t", "930 mm x 523 mm",
              "47-63 Hz V, 65-70 kHz H, max dotclock 160 MHz",
              (.640, .330, .300, .600, .150, .060, .280, .290)),
    "fhd": ("AUO", "MADE-UP-FULL-", "886 mm x 498 mm",
            "48-61 Hz V, 54-76 kHz H, max dotclock 160 MHz", (0.,) * 8),
}
# A board for each thing that bears on the EDID: its depth and preferred rate.
BOARDS = {
    "lc470wuf": (10, 120.), "lc470wuf+vesa-24+one-clock": (8, 120.),
    "lc420wue": (10, 60.), "lc420wue-direct+lone-port": (8, 60.),
    "lc420wue+timing": (10, 59.524), "lc370wue": (10, 60.),
    "lc370wue-direct+odd-clock": (8, 60.), "lc320wun": (10, 60.),
    "lc320wun-direct+reverse+rotated": (8, 60.), "v470h2": (8, 60.),
    "v470h2-direct+one-clock": (8, 60.), "wxga": (8, 59.967),
    "wxga-direct+tight": (8, 59.967), "fhd": (10, 60.),
    "fhd-direct+odd-clock": (8, 60.), "wxga+jeida-18": (6, 59.967),
    "ledtv": (8, 60.),
}


def _check(board: str, edid: bytes) -> None:
    done = subprocess.run(["edid-decode", "--check"], input=edid,
                          capture_output=True)
    text = done.stdout.decode(errors="replace")
    maker, model, size, ranges, colours = EXPECTED[re.split("[-+]", board)[0]]
    bits, hertz = BOARDS[board]
    wanted = ["EDID conformity: PASS", f"Manufacturer: {maker}", f"'{model}'",
              size, ranges, f"Bits per primary color channel: {bits}",
              "Gamma: 2.20"]
    missing = [words for words in wanted if words not in text]

    found = [float(number) for pair in re.findall(
        r"(?:Red|Green|Blue|White) *: ([\d.]+), ([\d.]+)", text)
        for number in pair]
    # The fields count in 1024ths.
    if len(found) != 8 or any(abs(one - other) > 0.0006
                              for one, other in zip(found, colours)):
        missing.append(f"the colours {colours}")
    rates = re.findall(r"DTD \d+: +\S+ +([\d.]+) Hz", text)
    if len(rates) != 1 or abs(float(rates[0]) - hertz) > 0.005:
        missing.append(f"one timing, of {hertz} Hz")
    if done.returncode or missing:
        raise Failure(f"{board}: expected {missing} in:\n{text}")


def conforms(linux: kernel.Kernel, after: str) -> Outcome:
    apt.install("edid-decode")
    outcome = boot(Guest(linux, list(BOARDS), f"""
        mkdir -p /out
        for board in {" ".join(BOARDS)}; do
            cd /sys/devices/platform/$board/*/drm/card*/*-LVDS-*
            echo detect >status
            cat edid >/out/$board
        done
        {after}"""))
    for board in BOARDS:
        _check(board, outcome.files[board])
    return outcome
