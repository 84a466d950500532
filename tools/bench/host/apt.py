# SPDX-License-Identifier: GPL-2.0
"""Debian packages: installed on this machine, or unpacked into the cache."""

import functools
import os
import re
import shutil
import tempfile
from pathlib import Path

from .common import CACHE, Failure, locked, run, step

# Those that install() has already found or installed.
_present: set[str] = set()


def _require() -> None:
    if not shutil.which("apt-get"):
        raise Failure("this needs apt: use Debian 12 or 13")


def install(*packages: str) -> None:
    """Install those of the packages that this machine lacks."""
    if _present.issuperset(packages):
        return
    _require()
    listing = run("dpkg-query", "-W", "-f", "${db:Status-Status} ${Package}\n")
    _present.update(re.findall(r"^installed (\S+)$", listing, re.M))
    missing = [name for name in packages if name not in _present]
    if not missing:
        return
    apt = ["env", "DEBIAN_FRONTEND=noninteractive", "apt-get"]
    if os.geteuid():
        if not shutil.which("sudo"):
            raise Failure(f"as root, run: apt-get install {' '.join(missing)}")
        apt.insert(0, "sudo")
    with locked("apt"), step(f"installing {' '.join(missing)}"):
        run(*apt, "update")
        run(*apt, "install", "-y", "--no-install-recommends", *missing)
    _present.update(missing)


def _source(kind: str, suite: str) -> str:
    """A line of sources.list, with the mirror that this machine uses."""
    label = "Debian-Security" if suite.endswith("-security") else "Debian"
    query = ("apt-get", "indextargets", "--format", "$(REPO_URI)",
             "Origin: Debian", f"Label: {label}")
    found = run(*query).split() or run(*query, *Archive().options).split()
    if not found:
        raise Failure(f"apt's sources have no mirror of {label}, which has "
                      f"the suite {suite}: add one")
    return f"{kind} {found[0]} {suite} main\n"


@functools.cache
def _update(*options: str) -> None:
    run("apt-get", *options, "update")


def numbers(name: str) -> list[int]:
    """A key that sorts names by the versions in them."""
    return [int(number) for number in re.findall(r"\d+", name)]


class Archive:
    """A private view of apt, which leaves the machine's own state alone."""

    def __init__(self, arch: str = "", *suites: str,
                 kind: str = "deb") -> None:
        """Without suites, it has those of the machine."""
        _require()
        self.arch = arch or run("dpkg", "--print-architecture").strip()
        self.state = (CACHE / "apt" /
                      f"{'+'.join(suites) or 'machine'}-{self.arch}"
                      f"{kind.removeprefix('deb')}")
        (self.state / "lists/partial").mkdir(parents=True, exist_ok=True)
        (self.state / "status").touch()
        settings = {
            "Dir::State": self.state,
            "Dir::State::status": self.state / "status",
            "Dir::Cache": self.state,
            "APT::Architecture": self.arch,
            "APT::Architectures": self.arch,
            "APT::Sandbox::User": "root",
            "Acquire::Retries": "3",
        }
        if suites:
            settings["Dir::Etc::SourceList"] = self.state / "sources.list"
            settings["Dir::Etc::SourceParts"] = "/dev/null"
        self.options = [f"-o{key}={value}" for key, value in settings.items()]
        with locked(self.state.name):
            if suites:
                (self.state / "sources.list").write_text(
                    "".join(_source(kind, suite) for suite in suites))
            _update(*self.options)

    def names(self, pattern: str) -> list[str]:
        """The packages whose whole name fits the pattern, oldest first."""
        names = [name for name in
                 run("apt-cache", *self.options, "pkgnames").split()
                 if re.fullmatch(pattern, name)]
        if not names:
            raise Failure(f"apt has no package like {pattern}: do its "
                          "sources include Debian's security archive?")
        return sorted(names, key=numbers)

    def unpack(self, target: Path, *packages: str) -> None:
        """Download the packages, without dependencies, and extract them."""
        target.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            run("apt-get", *self.options, "download", *packages,
                cwd=Path(folder))
            for deb in sorted(Path(folder).glob("*.deb")):
                run("dpkg-deb", "-x", deb, target)
