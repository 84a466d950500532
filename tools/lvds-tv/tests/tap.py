# SPDX-License-Identifier: GPL-2.0
"""Test cases as TAP, and running the program under test."""
import json
import os
import subprocess
import sys
import traceback
from typing import Callable

Body = Callable[[], None]
CASES: list[tuple[str, Body]] = []


class Skip(Exception):
    """Raised by a case that cannot run here, with the reason."""


def case(name: str) -> Callable[[Body], None]:
    return lambda body: CASES.append((name, body))


def run_cases() -> None:
    print(f"1..{len(CASES)}")
    failed = False
    for number, (name, body) in enumerate(CASES, 1):
        try:
            body()
            print(f"ok {number} {name}")
        except Skip as reason:
            print(f"ok {number} {name} # SKIP {reason}")
        except Exception:
            failed = True
            for line in traceback.format_exc().splitlines():
                print(f"# {line:.2000}")
            print(f"not ok {number} {name}")
    sys.exit(failed)


def equal(found: object, expected: object) -> None:
    if found != expected:
        raise AssertionError(f"found {found!r}\nexpected {expected!r}")


def lvds_tv(*arguments: str) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([os.environ["LVDS_TV"], *arguments], check=False,
                          capture_output=True, encoding="utf-8")


def refused(command: str, arguments: list[str], cause: str) -> None:
    """Bad input gives status 2 and its cause, as text and as JSON."""
    done = lvds_tv(command, "--json", *arguments)
    message = json.loads(done.stdout)["error"]
    equal((done.returncode, done.stderr), (2, f"lvds-tv: {message}\n"))
    if cause not in message:
        raise AssertionError(f"'{cause}' is not in '{message}'")
