# SPDX-License-Identifier: GPL-2.0
"""Running the kselftests in the bench."""

import functools
import os
import re
import shlex
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Callable, Container, Sequence

from . import userland
from .architecture import ARM64, Architecture
from .common import CROSS, JOBS, Failure, run
from .guest import MAINLINE, Guest, Outcome, boot, prepare
from .kernel import Kernel
from .results import Tally

# These take about as long as all the others.
SLOWEST = ["faults", "lifecycle", "stress", "handover"]
# These fixtures check a delay to within a few milliseconds,
# and the sanitizers' housekeeping can stall a kernel for longer.
EXACTING = ("tight", "twin", "floor")
# These need a machine of their own, so the system suite runs them.
OWN_MACHINE = ("boot", "distro")
# Tests of what an old kernel cannot give. install.rst lists it.
IMPOSSIBLE = {"5.10": ("reports_its_orientation", "reports_its_depth",
                       "a_missing_supplier_is_named")}
# arcpgu itself uses its freed clock in this test, which KASAN reports.
OTHERS_BUGS = ("a_connector_can_be_probed_during_an_unbind",)
# The first has only 512 GPIO numbers, and the second runs out of memory.
MOST_BOARDS = {"stock-5.10": 26, "6.12-debug": 60}
SAMPLE = ("lc320wun", "v470h2", "lc420wue-direct")


def _source(program: str) -> str:
    return (userland.SELFTESTS / f"{program}.c").read_text()


def programs() -> list[str]:
    """Those that name their boards, and can share a machine."""
    return sorted(path.stem for path in userland.SELFTESTS.glob("*.c")
                  if path.stem not in OWN_MACHINE and
                  "FIXTURE(" in _source(path.stem))


@functools.cache
def _board_lists(program: str) -> dict[str, list[str]]:
    """Each list in the program's section tv_boards, by its fixture."""
    binary = userland.selftests(ARM64) / program
    dump = run(f"{CROSS}objdump", "-h", "-t", "-j", "tv_boards", binary)
    address, offset = (int(number, 16) for number in re.findall(
        r"\d tv_boards +\w+ +(\w+) +\w+ +(\w+)", dump)[0])
    section = binary.read_bytes()[offset:]
    return {fixture: section[int(start, 16) - address:][:int(size, 16)]
            .replace(b"\0", b" ").decode().split()
            for start, size, fixture in re.findall(
                r"^(\w+) .* tv_boards\s+(\w+) +(\w+)_boards$", dump, re.M)}


def boards(program: str) -> list[str]:
    """The boards that a program's tests run on."""
    return sorted({board for some in _board_lists(program).values()
                   for board in some})


def tests(program: str) -> list[str]:
    """As the harness names them: FIXTURE.BOARD.TEST."""
    return [f"{fixture}.{board}.{test}" for fixture, test in
            re.findall(r"^\w*TV_TEST\((\w+),\s+(\w+)", _source(program), re.M)
            for board in _board_lists(program)[fixture]]


def files(*names: str, arch: Architecture = ARM64) -> dict[str, Path]:
    """The programs and the checker, as a guest needs them."""
    return {"bin/lvds-tv": userland.guest_tool(arch),
            **{f"tests/{name}": userland.selftests(arch) / name
               for name in names}}


def guest(kernel: Kernel, program: str, args: Sequence[str] = (),
          before: str = "", after: str = "") -> Guest:
    # A failed test shows in the TAP output, not in the script's status.
    script = f"{before}\n/tests/{program} {shlex.join(args)} || true\n{after}"
    # Without KASAN, this makes a use after free crash. It slows the boot.
    wipe = "init_on_free=1" if program in ("mainline", "lifecycle") else ""
    return Guest(kernel, boards(program), script,
                 files=files(program, arch=kernel.arch),
                 command_line=wipe, timeout=1200)


def count(tally: Tally, name: str, output: str) -> None:
    """The bench has every board, so a skip there means that one is broken."""
    tally.tap(name, re.sub(r"^ok (.*)# SKIP", r"not ok \1skipped:",
                           output, flags=re.M))


def _sample_boards(program: str) -> list[str]:
    """Where a test runs on every panel, only the three that differ most."""
    every = boards(program)
    return [board for board in every
            if board.partition("+")[0] in SAMPLE or
            re.sub(r"^[^+]*", SAMPLE[0], board) not in every]


def _possible(kernel: Kernel, program: str) -> list[str]:
    left_out = set(IMPOSSIBLE.get(kernel.series, ()))
    if kernel.name.endswith("-debug"):
        left_out.update(EXACTING, OTHERS_BUGS)
    return [test for test in tests(program)
            if left_out.isdisjoint(test.split("."))]


def wanted(tally: Tally, kernel: Kernel, program: str) -> list[str]:
    return [test for test in _possible(kernel, program)
            if tally.wants(f"{kernel.name} {program} {test}")]


def with_tests(kernel: Kernel, program: str, chosen: Sequence[str]) -> Guest:
    """A guest that runs these tests, and has no board that they can spare."""
    if chosen == tests(program):
        return guest(kernel, program)
    one = guest(kernel, program,
                [word for test in chosen for word in ("-r", test)])
    # A test may use a second board, from a list that is no fixture's.
    fixtures = {test.split(".")[0] for test in tests(program)}
    further = {board for name, some in _board_lists(program).items()
               if name not in fixtures for board in some}
    one.boards = sorted({test.split(".")[1] for test in chosen} | further)
    return one


def _on(boards: Container[str], some: Sequence[str]) -> list[str]:
    return [test for test in some if test.split(".")[1] in boards]


def on_board(kernel: Kernel, program: str, board: str) -> Guest:
    return with_tests(kernel, program,
                      _on([board], _possible(kernel, program)))


def sampled(kernel: Kernel, program: str) -> Guest:
    return with_tests(kernel, program,
                      _on(_sample_boards(program), _possible(kernel, program)))


def sample(tally: Tally, kernel: Kernel, program: str) -> list[str]:
    """The wanted tests on fewer panels, unless BOARDS=all."""
    every = os.environ.get("BOARDS") == "all"
    return _on(boards(program) if every else _sample_boards(program),
               wanted(tally, kernel, program))


def _all_boards(parts: Sequence[Guest]) -> list[str]:
    return sorted({board for part in parts for board in part.boards})


def _packed(parts: Sequence[Guest], most_boards: int) -> list[list[Guest]]:
    groups: list[list[Guest]] = []
    for part in parts:
        if groups and len(_all_boards([*groups[-1], part])) <= most_boards:
            groups[-1].append(part)
        else:
            groups.append([part])
    return groups


def shared_guests(kernel: Kernel, choose: Callable[[str], Sequence[str]],
                  after: str = "") -> list[Guest]:
    """Few guests for each program's chosen tests, where a boot is slow."""
    guests = []
    for group in (SLOWEST, [name for name in programs()
                            if name not in SLOWEST]):
        parts = [with_tests(kernel, program, names) for program in group
                 if (names := choose(program))]
        for some in _packed(parts, MOST_BOARDS.get(kernel.name, 1000)):
            guests.append(Guest(
                kernel, _all_boards(some),
                "".join(part.script for part in some) + after,
                files=files(*group, arch=kernel.arch), timeout=2400))
    return guests


def run_all(tally: Tally, guests: Sequence[Guest]) -> list[Outcome]:
    for one in guests[:1]:
        prepare(one)
    outcomes = []
    with ThreadPoolExecutor(JOBS) as pool:
        running = [pool.submit(boot, one) for one in guests]
        for one, result in zip(guests, running):
            names = re.findall(r"/tests/(\w+)", one.script)
            with tally.guard(f"{one.kernel.name} {', '.join(names)}"):
                outcomes.append(result.result())
                reports = outcomes[-1].output.split("TAP version")[1:]
                if len(reports) != len(names):
                    raise Failure(f"not all started:\n{outcomes[-1].output}")
                for name, report in zip(names, reports):
                    count(tally, f"{one.kernel.name} {name}", report)
    return outcomes


def run_on_stock(tally: Tally, kernel: Kernel) -> None:
    """Debian's kernels lack the mainline drivers that some boards need."""
    run_all(tally, shared_guests(kernel, lambda program: [
        test for test in sample(tally, kernel, program)
        if not any(part in test.split(".")[1] for part in MAINLINE)]))
