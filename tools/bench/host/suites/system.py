# SPDX-License-Identifier: GPL-2.0
"""What takes a whole machine: booting, halting and loading modules."""

import itertools
import re
from functools import partial
from pathlib import Path
from typing import Callable, Optional, Sequence

from .. import boards, kernel, modules, selftests, userland, verdict
from ..commands.demo import DRIVER, light
from ..common import Failure
from ..guest import MODULES, Guest, Outcome, boot, prepare
from ..results import Tally
from ..verdict import folder
from . import edid

# Where it does not apply, this advice would mislead.
HINT = "These look like"
UP = "supply-to-lvds,lvds-to-light"
DOWN = "light-to-lvds-off,lvds-to-supply-off"
STAY_ON = f"{light(1000)} >/dev/null &\nsleep 5"


def _expect(condition: object, problem: str) -> None:
    if not condition:
        raise Failure(problem)


def _save(board: str, name: str = "record") -> str:
    return f"mkdir -p /out; cat {folder(board)}/record >/out/{name}"


def _load_order(linux: kernel.Kernel, order: tuple[str, ...],
                after: str) -> Outcome:
    outcome = boot(Guest(linux, ["lc470wuf"], f"""
        {_save("lc470wuf", "idle")}
        {light(3)}
        {_save("lc470wuf")}
        {after}""", load=order))
    _expect(not verdict.edges(outcome.files["idle"].decode()),
            "a pin moved before the first modeset")
    verdict.insist("lc470wuf", outcome.files["record"].decode(),
                   f"{UP},{DOWN}")
    return outcome


def _splash(linux: kernel.Kernel, base: str, after: str) -> Outcome:
    board = f"{base}+splash"
    # The transmitter has to defer, and must not free a GPIO as it does.
    order = (modules.BENCH, "thc63lvd103", "panel-lvds-tv")
    outcome = boot(Guest(linux, [board], f"""
        sleep 40
        {STAY_ON}
        {_save(board, "lit")}
        grep -x "state: showing" /sys/kernel/debug/panel-lvds-tv/*
        killall modetest
        sleep 1
        {_save(board)}
        {after}""", load=order))
    moved = [text for _, text in verdict.edges(outcome.files["lit"].decode())
             if not text.startswith(("bus", "pwm"))]
    _expect(not moved, f"the takeover moved {moved}")
    verdict.insist(board, outcome.files["record"].decode(), DOWN)
    return outcome


def _rmmod(linux: kernel.Kernel, after: str) -> Outcome:
    board = "lc320wun"
    outcome = boot(Guest(linux, [board], f"""
        {STAY_ON}
        rmmod thc63lvd103 && exit 1
        rmmod panel-lvds-tv && exit 1
        echo {board}:display >/sys/bus/platform/drivers/bench-display/unbind
        killall modetest
        sleep 1
        rmmod panel-lvds-tv thc63lvd103
        {_save(board, "removed")}
        insmod /modules/thc63lvd103.ko
        insmod /modules/panel-lvds-tv.ko
        sleep 1
        echo {board}:display >/sys/bus/platform/drivers_probe
        sleep 1
        {light(3)}
        {_save(board)}
        {after}"""))
    verdict.insist(board, outcome.files["removed"].decode(), DOWN)
    verdict.insist(board, outcome.files["record"].decode(),
                   f"{UP},{DOWN},off-time")
    return outcome


def _rmmod_direct(linux: kernel.Kernel, after: str) -> Outcome:
    board = "lc420wue-ldb"
    outcome = boot(Guest(linux, [board], f"""
        {STAY_ON}
        rmmod panel-lvds-tv && exit 1
        echo {board}:display >/sys/bus/platform/drivers/bench-display/unbind
        rmmod panel-lvds-tv && exit 1
        killall modetest
        sleep 1
        rmmod panel-lvds-tv
        {_save(board)}
        {after}"""))
    verdict.insist(board, outcome.files["record"].decode(), DOWN)
    return outcome


def _foreign_failure(linux: kernel.Kernel, after: str) -> Outcome:
    board = "lc420wue+flaky+panel-lvds"
    outcome = boot(Guest(linux, [board], f"""
        echo stuck supply 1 >{folder(board)}/control
        {STAY_ON}
        {_save(board)}
        {after}"""))
    events = [text for _, text in
              verdict.edges(outcome.files["record"].decode())]
    _expect("failed supply" in events and "lvds-driven 1" not in events,
            "\n".join(events))
    return outcome


def _boot_wrong(linux: kernel.Kernel, after: str, names: Sequence[str],
                built: dict[str, Path]) -> Outcome:
    saves = "\n".join(_save(name, name) for name in names)
    return boot(Guest(linux, names, f"""
        {saves}
        ls -d /sys/bus/platform/drivers/*/*:*
        {after}""", replace=built))


def _is_refused(outcome: Outcome, name: str) -> None:
    parts, error = boards.refusal(name)
    lines = [line for line in outcome.log.splitlines()
             if f" {name}:" in line and "with error" not in line and
             "deferred probe" not in line]
    _expect(len(lines) == len(parts) and
            all(error in line and (HINT in line) == (HINT in error)
                for line in lines),
            f"{name}: expected '{error}' from {parts}, got {lines}")
    _expect(not re.search(f"/{name}:({'|'.join(parts)}|display)$",
                          outcome.output, re.M), f"{name} was bound")
    _expect(not verdict.edges(outcome.files[name].decode()),
            f"{name} moved a pin")


def wrong_trees(linux: kernel.Kernel, after: str,
                built: dict[str, Path]) -> None:
    """Raise Failure unless these builds of the drivers refuse them all."""
    outcome = _boot_wrong(linux, after, list(boards.WRONG), built)
    for name in boards.WRONG:
        _is_refused(outcome, name)


def _refusals(tally: Tally, linux: kernel.Kernel, after: str) -> list[Outcome]:
    case = f"{linux.name} the wrong tree {{}} is refused".format
    wanted = [name for name in boards.WRONG if tally.wants(case(name))]
    # The oldest kernel has room for only 512 GPIO lines.
    room = 30 if linux.series == "6.1" else len(boards.WRONG)
    outcomes = []
    for first in range(0, len(wanted), room):
        names = wanted[first:first + room]
        with tally.guard(f"{linux.name} wrong trees from {names[0]} on"):
            outcomes.append(_boot_wrong(linux, after, names, {}))
            for name in names:
                tally.check(case(name), _is_refused, outcomes[-1], name)
    return outcomes


def _last_record(outcome: Outcome) -> str:
    record = "".join(re.findall(r"record: (.*\n)", outcome.log))
    _expect("mark halt" in record, f"no record in:\n{outcome.log}")
    return record


def _kexec(linux: kernel.Kernel, board: str) -> None:
    """The second kernel runs the same script, on the same clock."""
    outcome = boot(Guest(linux, [board], f"""
        if ! grep -q second /proc/cmdline; then
            find / -xdev ! -name Image | cpio -o -H newc >/dev/initramfs
            echo report-at-halt >{folder(board)}/control
            {STAY_ON}
            kexec /Image /dev/initramfs "$(cat /proc/cmdline) second"
        fi
        {light(3)}
        {_save(board)}""", files={"Image": linux.image,
                                  "bin/kexec": userland.kexec_program()}))
    second = verdict.edges(outcome.files["record"].decode())
    verdict.insist(board, re.sub(r"\d+ end\n", "", _last_record(outcome)) +
                   "".join(f"{time} {text}\n" for time, text in second),
                   f"{UP},{DOWN},off-time")


def _selftest(guest: Guest) -> Outcome:
    outcome = boot(guest)
    _expect(re.search(r"Totals: pass:[1-9]\d* fail:0 .* skip:0 error:0",
                      outcome.output), outcome.output)
    return outcome


def _tests(program: str, board: str) -> str:
    """A name for a boot that holds the name of each test in it."""
    return ", ".join(f"{program} {test}" for test in selftests.tests(program)
                     if f".{board}." in test)


def _first_boot(linux: kernel.Kernel, board: str, after: str) -> Outcome:
    guest = selftests.on_board(linux, "boot", board)
    guest.load, guest.carry = [modules.BENCH], modules.PRODUCT
    guest.script += after
    return _selftest(guest)


def on_stock(board: str, built: Optional[dict[str, Path]] = None) -> Outcome:
    guest = selftests.on_board(kernel.get("stock"), "distro", board)
    # A hibernation needs room for its image, and for a RAM disk to hold it.
    guest.load, guest.memory_mib = [*MODULES, "brd"], 512
    guest.replace = built or {}
    return _selftest(guest)


def _halt(linux: kernel.Kernel, board: str, how: str, hook: bool,
          built: Optional[dict[str, Path]] = None) -> None:
    driver = "arcpgu" if "arcpgu" in board else DRIVER
    outcome = boot(Guest(linux, [board], f"""
        echo report-at-halt >{folder(board)}/control
        echo no-shutdown {int(not hook)} >{folder(board)}/control
        {light(1000, driver)} >/dev/null &
        sleep 5
        {how} -f""", halts=True, replace=built or {}))
    record = _last_record(outcome)

    if "direct" in board and not hook:
        # Nothing stops the encoder here, but the lamp must still go first.
        _expect([text for _, text in verdict.edges(record) if text in
                 ("light 0", "supply 0")] == ["light 0", "supply 0"], record)
    elif how == "reboot":
        # The bootloader powers the panel at once.
        verdict.insist(board, re.sub(r"(\d+) mark halt\n.*", r"\1 supply 1\n",
                                     record, flags=re.S), f"{DOWN},off-time")
    else:
        verdict.insist(board, record, DOWN)


def reboots(linux: kernel.Kernel, built: dict[str, Path]) -> None:
    """Raise Failure unless these builds of the drivers reboot in order."""
    for board in ("lc470wuf", "lc420wue-direct"):
        _halt(linux, board, "reboot", False, built)


def removals(linux: kernel.Kernel,
             after: str) -> dict[str, Callable[[], Outcome]]:
    return {"rmmod is refused until the display is unbound":
            partial(_rmmod, linux, after),
            "rmmod on a direct board": partial(_rmmod_direct, linux, after)}


def run(tally: Tally, release: str = "6.12", after: str = "") -> list[Outcome]:
    if not tally.first_time(f"system on {release}"):
        return []
    linux = kernel.get(release)
    cases: dict[str, Callable[[], Optional[Outcome]]] = {
        **removals(linux, after),
        f"the EDIDs of {len(edid.BOARDS)} boards pass edid-decode":
            partial(edid.conforms, linux, after),
    }
    orders = list(itertools.permutations(MODULES))
    halts = [("lc470wuf", "reboot", False), ("v470h2-direct", "reboot", True)]
    splashes = ["lc470wuf"]
    first_boots = ["lc470wuf+long-off"]
    if release == "6.12":
        first_boots = selftests.boards("boot")
        cases["a kexec keeps the off time despite off-before-boot-ms"] = (
            partial(_kexec, linux, "lc470wuf+long-off"))
        for board in selftests.boards("distro"):
            cases[f"on Debian's kernel, {_tests('distro', board)}"] = partial(
                on_stock, board)
        splashes += ["lc420wue", "lc370wue", "lc320wun", "lc420wue-direct"]
        halts += [(panel, "reboot", True) for panel in boards.PANELS]
        halts += [("lc320wun", "poweroff", True),
                  ("v470h2", "poweroff", False),
                  ("lc420wue-direct", "poweroff", True),
                  ("lc420wue-direct", "reboot", False),
                  ("lc470wuf-arcpgu", "reboot", False),
                  ("lc470wuf+long-off", "reboot", True)]
    else:
        orders = orders[-1:]

    # The oldest kernel does not record whether a panel is prepared.
    if linux.series != "6.1":
        cases["another driver's unpowered panel gets no LVDS"] = partial(
            _foreign_failure, linux, after)
    for board in splashes:
        cases[f"a boot splash on {board} survives the cut of unused "
              "supplies"] = partial(_splash, linux, board, after)
    for board in first_boots:
        cases[_tests("boot", board)] = partial(
            _first_boot, linux, board, after)
    for order in orders:
        cases[f"loading {', '.join(order)}"] = partial(
            _load_order, linux, order, after)
    for board, how, hook in halts:
        cases[f"{how} of {board}, with{'' if hook else 'out'} a shutdown "
              "hook"] = partial(_halt, linux, board, how, hook)

    prepare(Guest(linux, [], ""))
    userland.host_tool()
    selftests.files()
    return [*filter(None, tally.side_by_side(release, cases)),
            *_refusals(tally, linux, after)]
