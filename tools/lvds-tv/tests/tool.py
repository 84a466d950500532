# SPDX-License-Identifier: GPL-2.0
"""Running the program under test, and making tests from a table's rows."""
import inspect
import json
import os
import subprocess

import pytest

each = pytest.mark.parametrize


def case(name):
    """A decorator that adds a test to the module that is being imported."""
    frame = inspect.currentframe()
    while frame.f_code.co_name != "<module>":
        frame = frame.f_back
    while f"test[{name}]" in frame.f_globals:
        name += " again"
    return lambda body: frame.f_globals.update({f"test[{name}]": body})


def equal(found, expected):
    assert found == expected


def lvds_tv(*arguments, stdin=None):
    return subprocess.run([os.environ["LVDS_TV"], *arguments], check=False,
                          input=stdin, capture_output=True, encoding="utf-8")


def refused(command, arguments, cause):
    """Bad input gives status 2 and its cause, as text and as JSON."""
    done = lvds_tv(command, "--json", *arguments)
    message = json.loads(done.stdout)["error"]
    assert (done.returncode, done.stderr) == (2, f"lvds-tv: {message}\n")
    assert cause in message
