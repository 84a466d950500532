# SPDX-License-Identifier: GPL-2.0
"""Counting test results."""

import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from fnmatch import fnmatchcase
from typing import Callable, Iterator, Mapping, TypeVar

from .common import JOBS, Failure, Unavailable

T = TypeVar("T")

TAP_RESULT = re.compile(r"^(?:# )*(not )?ok \d+ (?:- )?(.*?)\s*$", re.M)
TAP_PLAN = re.compile(r"^1\.\.(\d+)", re.M)


class Tally:
    def __init__(self, only: str = "") -> None:
        self.only = only
        self.passed: list[str] = []
        self.failed: list[str] = []
        self.skipped: list[str] = []
        self._begun: set[str] = set()
        self._lock = threading.Lock()

    def wants(self, *names: str) -> bool:
        """Whether ONLY is part of any of these names; * and ? are wild."""
        return any(fnmatchcase(name, f"*{self.only}*") for name in names)

    def first_time(self, work: str) -> bool:
        """Two suites may ask for the same work, which should count once."""
        with self._lock:
            new = work not in self._begun
            self._begun.add(work)
        return new

    def ok(self, name: str) -> None:
        if self.wants(name):
            self.passed.append(name)
            print(f"ok    {name}", flush=True)

    def fail(self, name: str, why: str = "") -> None:
        self.failed.append(name)
        print(f"FAIL  {name}\n{why}".rstrip(), flush=True)

    def skip(self, name: str, why: str) -> None:
        if self.wants(name):
            self.skipped.append(name)
            print(f"skip  {name}: {why}", flush=True)

    @contextmanager
    def guard(self, name: str) -> Iterator[None]:
        """Turn a block's Failure into a result, so that the run goes on."""
        try:
            yield
        except Unavailable as error:
            self.skip(name, str(error))
        except Failure as error:
            self.fail(name, str(error))

    @contextmanager
    def case(self, name: str) -> Iterator[None]:
        """One test: it passes unless the block raises Failure.

        The block always runs. Use check() for work that ONLY should spare.
        """
        with self.guard(name):
            yield
            self.ok(name)

    def check(self, name: str, test: Callable[..., object],
              *args: object) -> None:
        """A case that runs only if it is wanted."""
        if self.wants(name):
            with self.case(name):
                test(*args)

    def side_by_side(self, prefix: str,
                     cases: Mapping[str, Callable[[], T]]) -> list[T]:
        """Run wanted cases on all CPUs; return what those that passed did."""
        results = []
        with ThreadPoolExecutor(JOBS) as pool:
            running = {name: pool.submit(case) for name, case in cases.items()
                       if self.wants(f"{prefix} {name}")}
            for name, future in running.items():
                with self.case(f"{prefix} {name}"):
                    results.append(future.result())
        return results

    def tap(self, prefix: str, text: str) -> None:
        """Count a program's TAP output, which must fulfil its plan."""
        start = count = 0
        for result in TAP_RESULT.finditer(text):
            name, skipped, why = result[2].partition("# SKIP")
            name = f"{prefix} {name.strip()}"
            if result[1]:
                self.fail(name, text[start:result.start()].strip())
            elif skipped:
                self.skip(name, why.strip())
            else:
                self.ok(name)
            start = result.end()
            count += not result[0].startswith("#")
        plan = TAP_PLAN.search(text)
        if not plan or not count or int(plan[1]) != count:
            self.fail(f"{prefix} stopped short of its plan", text[start:])

    def conclude(self) -> bool:
        """Print the summary. A run in which nothing passed is no success."""
        if self.only and not (self.passed or self.failed or self.skipped):
            raise Failure(f"ONLY={self.only} is part of no test's name in "
                          "these suites: change it, or set SUITES")
        lines = [f"skipped: {name}" for name in self.skipped]
        lines += [f"failed: {name}" for name in self.failed]
        total = f"{len(self.passed)} passed, {len(self.failed)} failed"
        if self.skipped:
            total += f", {len(self.skipped)} skipped"
        print("\n".join([*lines, total]))
        return bool(self.passed) and not self.failed
