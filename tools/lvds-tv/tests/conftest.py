# SPDX-License-Identifier: GPL-2.0
"""What pytest needs for the tool's tests."""
import os
from fnmatch import fnmatchcase

import pytest
from doctor_machine import Machine


def pytest_collection_modifyitems(items):
    """ONLY=pattern chooses tests by their names on the bench."""
    pattern = f"*{os.environ.get('ONLY', '')}*"
    items[:] = [item for item in items if fnmatchcase(
        f"lvds-tv {item.path.stem}: {item.name}", pattern)]


@pytest.fixture(name="m")
def machine_with_a_panel(tmp_path_factory):
    """For the doctor. Its folder's name must not be taken for a pattern."""
    machine = Machine(tmp_path_factory.mktemp("root [*]"))
    machine.add_board("tv", "card1")
    return machine
