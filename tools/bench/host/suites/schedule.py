# SPDX-License-Identifier: GPL-2.0
"""A node keeps every limit on the pins, unless its probe says which it cannot.

Each board is switched on and off twice, and its user turns the backlight off
and on once.
"""

import itertools
import random
import re
from functools import partial
from pathlib import Path
from typing import Callable, Mapping, Optional

from .. import boards, kernel, verdict
from ..commands.demo import light
from ..common import Failure
from ..guest import Guest, Outcome, boot
from ..random_boards import RULES, Board, Rail, make
from ..results import Tally

SEED = 1
BOARDS = 32
BOARDS_PER_BOOT = 24
NUMBERS = itertools.count()
FIFTY = {"supply-to-lvds": 50, "lvds-to-supply-off": 50}
SLOW_LEDS = {"backlight-supply-to-enable": 1000}
LINGERING_LEDS = {"backlight-enable-to-supply-off": 400}

# A board, and the words of the probe's warning; None if it may warn or not.
Case = tuple[Board, Optional[tuple[str, ...]]]
CASES: dict[str, Case] = {
    "the transmitter is fed from the panel's rail": (
        Board({}, FIFTY, transmitter=Rail("switch", 2)), ()),
    "the transmitter's supply needs a long off time": (
        Board({}, FIFTY, transmitter=Rail("switch", off_on_ms=900)), ()),
    "a fed transmitter is quicker than planned": (
        Board({}, {"lvds-to-light": 203}, transmitter=Rail("switch", 15)), ()),
    "one GPIO switches all three rails": (
        Board(LINGERING_LEDS, FIFTY, transmitter=Rail("line", 2, False),
              backlight=Rail("line", 20, False)), ()),
    "a fed backlight's supply needs a long off time": (
        Board({}, {**FIFTY, "lvds-to-light": 250},
              backlight=Rail("switch", off_on_ms=900)), ()),
    "the backlight's supply goes off late": (
        Board(LINGERING_LEDS, FIFTY, backlight=Rail()), ()),
    "the backlight's supply holds the panel's rail up": (
        Board(LINGERING_LEDS, FIFTY, backlight=Rail("switch")), ()),
    "a soft start is fed from the panel's rail": (
        Board({}, FIFTY, backlight=Rail("switch", 100)), ()),
    "a soft start has the panel's input": (
        Board(SLOW_LEDS, FIFTY, Rail("parent", 1),
              backlight=Rail("parent", 100)), ()),
    "the backlight's supply must lead the panel's": (
        Board(SLOW_LEDS, {**FIFTY, "lvds-to-light": 600},
              backlight=Rail("", 100)), ()),
    "LVDS waits for a backlight that the panel's rail feeds": (
        Board(SLOW_LEDS, {"lvds-to-light": 600}, backlight=Rail("switch")),
        ()),
    "the PWM leads and trails the enable pin": (
        Board({"backlight-pwm-to-enable": 30,
               "backlight-enable-to-pwm-off": 300},
              {**FIFTY, "lvds-to-light": 205}), ()),
    "a fed backlight cannot be on in time": (
        Board(SLOW_LEDS, {**FIFTY, "lvds-to-light": 600},
              backlight=Rail("switch")),
        ("lvds-to-light-ms cannot", "backlight-supply-to-enable-ms",
         "vin-supply")),
    "a fed backlight cannot be off in time": (
        Board(LINGERING_LEDS, {**FIFTY, "light-to-lvds-off": 150},
              backlight=Rail("switch")),
        ("light-to-lvds-off-ms cannot", "lvds-to-supply-off-ms",
         "backlight-enable-to-supply-off-ms")),
    "a fed transmitter starts too slowly": (
        Board({}, FIFTY, transmitter=Rail("switch", 60)),
        ("supply-to-lvds-ms cannot", "transmitter")),
    "our own margin overruns a maximum": (
        Board({"lvds-to-light": 5000}, {"lvds-to-light": 5003}),
        ("lvds-to-light-ms cannot", "its own minimum", "margin")),
}


def _script(name: str, board: Board) -> str:
    seconds = sum(board.minimums.values()) // 1000 + 3
    control = f"{verdict.folder(name)}/control"
    brightness = f"/sys/class/backlight/{name}:panel/brightness"
    return f"""
        echo {name}:display >bind
        {light(seconds + 3)} >/dev/null &
        sleep {seconds}
        echo wanted 0 >{control}; echo 0 >{brightness}
        sleep 1
        echo 500 >{brightness}; echo wanted 1 >{control}
        wait
        {light(seconds)} >/dev/null
        sleep 2
        echo {name}:display >unbind
        cat {verdict.folder(name)}/record >/out/{name}"""


def _check_rails(board: Board, record: str) -> None:
    """What the checker does not see: the transmitter's supply, and ends."""
    rail, rose, levels = board.transmitter, 0, {}
    switch = "tx-supply 1" if rail and rail.switched else "supply 1"
    for time, text in verdict.edges(record):
        levels[text.split()[0]] = text.split()[1]
        rose = time if text == switch else rose
        if rail and text == "tx-run0 1" and \
                time - rose < board.rise_ms(rail) * 10 ** 6:
            raise Failure(f"LVDS starts before its supply is good:\n{record}")
    if any(level != "0" for name, level in levels.items() if "supply" in name):
        raise Failure(f"a supply was left on:\n{record}")


def _check(name: str, case: Case, outcome: Outcome) -> None:
    board, words = case
    record = outcome.files[name].decode()
    log = "\n".join(re.findall(rf" {name}:.*", outcome.log))
    given_up = set(re.findall(r"(\S+)-ms cannot be met", log))
    unforeseen = [line for line in log.splitlines()
                  if "cannot be met" not in line and
                  not any(f"{RULES.get(delay, delay)} took" in line and
                          "the probe has logged why" in line
                          for delay in given_up)]
    if board.backlight and not board.backlight.switched:
        record = re.sub(r"^\d+ inverter-supply .*\n", "", record, flags=re.M)
        record = re.sub(r"^(\d+) supply (\d)\n",
                        r"\g<0>\1 inverter-supply \2\n", record, flags=re.M)
    try:
        if unforeseen or words == () and log or \
                not all(word in log for word in words or ()):
            raise Failure(f"expected {words} in the log")
        rules = [RULES.get(delay, delay) for delay in board.minimums]
        good, table = verdict.check_with(record, *board.limits(given_up),
                                         "--require", ",".join(rules))
        if not good:
            raise Failure(f"{table}\n{record}")
        _check_rails(board, record)
    except Failure as error:
        raise Failure(f"{board}\n{log}\n{error}") from None


def _boot(cases: Mapping[str, Case],
          built: Mapping[str, Path]) -> dict[str, Callable[[], None]]:
    """Run the boards in one guest. Returns each case's check."""
    named = {f"made{next(NUMBERS)}": title for title in cases}
    # modetest opens the first card, so bind one at a time.
    script = """mkdir /out; cd /sys/bus/platform/drivers/bench-display
        for display in *:display; do echo $display >unbind; done"""
    for name, title in named.items():
        boards.GENERATED[name] = cases[title][0].source()
        script += _script(name, cases[title][0])
    outcome = boot(Guest(kernel.get("6.12"), list(named), script,
                         replace=built))
    return {title: partial(_check, name, cases[title], outcome)
            for name, title in named.items()}


def holds(built: Mapping[str, Path]) -> None:
    """Raise Failure unless these builds of the drivers pass the set cases."""
    for check in _boot(CASES, built).values():
        check()


def check_cases(tally: Tally, cases: Mapping[str, Case]) -> None:
    titles = [title for title in cases if tally.wants(f"schedule: {title}")]
    for first in range(0, len(titles), BOARDS_PER_BOOT):
        some = {title: cases[title]
                for title in titles[first:first + BOARDS_PER_BOOT]}
        for title, check in _boot(some, {}).items():
            tally.check(f"schedule: {title}", check)


def random_cases(seed: int, count: int) -> dict[str, Case]:
    cases: dict[str, Case] = {}
    for i in range(count):
        kind = "tight" if i % 2 else "ordinary"
        cases[f"{kind} random board {i} of seed {seed}"] = (
            make(random.Random(f"{seed} {i}"), not i % 2),
            None if i % 2 else ())
    return cases


def run(tally: Tally) -> None:
    check_cases(tally, {**CASES, **random_cases(SEED, BOARDS)})
