# SPDX-License-Identifier: GPL-2.0
"""The KUnit tests."""

import re

from .. import kernel, modules
from ..common import ROOT, Failure
from ..guest import Guest, Outcome, boot
from ..results import Tally

FILTER = "/sys/module/kunit/parameters/filter_glob"


def _cases() -> list[str]:
    """SUITE.CASE for each case in the source, be it in a Makefile or not."""
    return [f"{suite}.{case}" for top in ("drivers", "tools/bench/kunit")
            for path in sorted((ROOT / top).rglob("*.c"))
            for table, suite in re.findall(
                r'struct kunit_case (.*?)struct kunit_suite .*?name = "(.*?)"',
                path.read_text(), re.S)
            for case in re.findall(r"KUNIT_CASE\w*\((\w+)", table)]


def guest(linux: kernel.Kernel, after: str = "", glob: str = "*") -> Guest:
    # Before Linux 6.6, a module's tests cannot be filtered.
    return Guest(linux, [], f"""
        [ ! -w {FILTER} ] || printf '{glob}' >{FILTER} || true
        for name in {" ".join(modules.KUNIT)}; do
            insmod /modules/$name.ko
        done
        dmesg | sed 's/^[^]]*] //'
        {after}""", load=(), carry=modules.KUNIT)


def _count(tally: Tally, prefix: str, cases: list[str], output: str) -> None:
    """Each case counts, and its parameters' results are part of it."""
    start, missing = 0, set(cases)
    for result in re.finditer(r"^    (not )?ok \d+ (?:- )?(\w+)(.*)", output,
                              re.M):
        suite = re.findall(r"^    # Subtest: (\S+)", output[:result.start()],
                           re.M)[-1]
        name = f"{suite}.{result[2]}"
        missing.discard(name)
        if result[1] or "# SKIP" in result[3]:
            tally.fail(f"{prefix} {name}", output[start:result.end()])
        else:
            tally.ok(f"{prefix} {name}")
        start = result.end()
    if missing:
        raise Failure(f"{sorted(missing)} did not run:\n{output[-2000:]}")


def run(tally: Tally, release: str = "6.12", after: str = "") -> list[Outcome]:
    prefix = f"{release} kunit"
    cases = [case for case in _cases() if tally.wants(f"{prefix} {case}")]
    if not cases or not tally.first_time(prefix):
        return []
    glob = ".".join(names[0] if len({*names}) == 1 else "*"
                    for names in zip(*(case.split(".") for case in cases)))
    outcome = boot(guest(kernel.get(release), after, glob))
    _count(tally, prefix, cases, outcome.output)
    return [outcome]
