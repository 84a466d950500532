# SPDX-License-Identifier: GPL-2.0
"""Changes to a kernel tree, gathered in memory and written together."""

import re
import shutil
import subprocess
from fnmatch import fnmatch
from pathlib import Path
from typing import Iterable, Iterator

ROOT = Path(__file__).resolve().parents[2]
BUILD_PRODUCTS = ("*.o", "*.ko", "*.mod", "*.mod.c", ".*.cmd", ".*.d",
                  "*.gcno", "Module.symvers", "modules.order", "__pycache__",
                  ".*_cache", "*~", "*.orig", "*.rej", ".*.sw?")


class Refusal(Exception):
    """A problem whose message is all that the user needs."""


def run(*command: str, cwd: Path = ROOT, stdin: str = "") -> str:
    if not shutil.which(command[0]):
        raise Refusal(f"{command[0]} is missing: install it")
    done = subprocess.run(command, cwd=cwd, input=stdin, capture_output=True,
                          encoding="utf-8", errors="surrogateescape")
    if done.returncode:
        raise Refusal(f"{command[0]} failed:\n{done.stdout}{done.stderr}")
    return done.stdout


def _files(paths: Iterable[Path]) -> Iterator[str]:
    for path in sorted(paths):
        if any(fnmatch(path.name, pattern) for pattern in BUILD_PRODUCTS):
            continue
        if path.is_dir():
            yield from _files(path.iterdir())
        else:
            yield str(path.relative_to(ROOT))


def sources(pattern: str) -> list[str]:
    """This project's files that fit a pattern, or lie below what does."""
    found = list(_files(ROOT.glob(pattern)))
    if not found:
        raise Refusal(f"{ROOT / pattern} is missing")
    return found


class Edits:
    def __init__(self, tree: Path) -> None:
        self.tree = tree
        self.contents: dict[str, bytes] = {}
        self.executable: set[str] = set()
        self.copied: set[str] = set()  # the files that are wholly ours

    def text(self, name: str) -> str:
        """A file of the tree as the edits so far leave it."""
        if name in self.contents:
            return self.contents[name].decode(errors="surrogateescape")
        try:
            data = (self.tree / name).read_bytes()
        except OSError as error:
            raise Refusal(f"{self.tree / name}: {error.strerror}") from error
        return data.decode(errors="surrogateescape")

    def put(self, name: str, text: str) -> None:
        self.contents[name] = text.encode(errors="surrogateescape")

    def append(self, name: str, text: str) -> None:
        self.put(name, self.text(name) + text)

    def copy(self, source: str, target: str = "") -> None:
        """Copy a file or folder of ours, by default to the same path."""
        for name in sources(source):
            to = target + name.removeprefix(source) if target else name
            self.contents[to] = (ROOT / name).read_bytes()
            self.copied.add(to)
            if (ROOT / name).stat().st_mode & 0o100:
                self.executable.add(to)

    def drop(self, name: str, pattern: str) -> None:
        """Delete every match."""
        self.put(name, re.sub(pattern, "", self.text(name), flags=re.M))

    def insert(self, name: str, before: str, text: str) -> None:
        """Put text before a pattern's first match, unless the file has it."""
        old = self.text(name)
        if text in old:
            return
        anchor = re.search(before, old, re.M)
        if not anchor:
            raise Refusal(f"{self.tree / name} has no line like '{before}'; "
                          "this kernel is not supported")
        self.put(name, old[:anchor.start()] + text + old[anchor.start():])

    def write(self, tree: Path) -> list[str]:
        """Write the files that differ, and return their names."""
        changed = []
        for name, data in sorted(self.contents.items()):
            path = tree / name
            if path.is_file() and path.read_bytes() == data:
                continue
            # A new inode, since kernel trees are often hard-linked copies.
            path.parent.mkdir(parents=True, exist_ok=True)
            new = path.with_name(path.name + ".new")
            new.write_bytes(data)
            if name in self.executable:
                new.chmod(0o755)
            new.replace(path)
            changed.append(name)
        return changed
