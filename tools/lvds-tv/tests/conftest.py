# SPDX-License-Identifier: GPL-2.0
"""ONLY=pattern chooses tests by their names on the bench."""
import os
from fnmatch import fnmatchcase


def pytest_collection_modifyitems(items):
    pattern = f"*{os.environ.get('ONLY', '')}*"
    items[:] = [item for item in items if fnmatchcase(
        f"lvds-tv {item.path.stem}: {item.name}", pattern)]
