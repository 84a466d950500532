# SPDX-License-Identifier: GPL-2.0
"""Debian packages: installed on this machine, or unpacked into the cache."""

import os
import re
import shutil
import tempfile
from pathlib import Path

from .common import CACHE, Failure, Unavailable, locked, run, step


def install(*packages: str) -> None:
    """Install those of the packages that this machine lacks."""
    if not shutil.which("apt-get"):
        raise Failure("the bench sets itself up with apt: use Debian 12")
    listing = run("dpkg-query", "-W", "-f", "${db:Status-Status} ${Package}\n")
    present = set(re.findall(r"^installed (\S+)$", listing, re.M))
    missing = [name for name in packages if name not in present]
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


def _debian_mirror() -> str:
    """The address from which this machine takes Debian's main archive."""
    query = ("apt-get", "indextargets", "--format", "$(REPO_URI)",
             "Origin: Debian", "Label: Debian")
    found = run(*query).split() or run(*query, *Archive().options).split()
    if not found:
        raise Unavailable("apt knows no Debian mirror")
    return found[0]


class Archive:
    """A private view of apt, which leaves the machine's own state alone."""

    def __init__(self, arch: str = "", suite: str = "") -> None:
        self.arch = arch or run("dpkg", "--print-architecture").strip()
        self.state = CACHE / "apt" / f"{suite or 'machine'}-{self.arch}"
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
        if suite:
            sources = self.state / "sources.list"
            sources.write_text(f"deb {_debian_mirror()} {suite} main\n")
            settings["Dir::Etc::SourceList"] = sources
            settings["Dir::Etc::SourceParts"] = "/dev/null"
        self.options = [f"-o{key}={value}" for key, value in settings.items()]
        try:
            with locked(self.state.name):
                run("apt-get", *self.options, "update")
        except Failure as error:
            raise Unavailable(str(error)) from error

    def newest(self, pattern: str) -> str:
        """The highest-numbered package whose whole name fits the pattern."""
        names = [name for name in
                 run("apt-cache", *self.options, "pkgnames").split()
                 if re.fullmatch(pattern, name)]
        if not names:
            raise Unavailable(f"apt has no package like {pattern}: do its "
                              "sources include Debian's security archive?")
        return max(names, key=lambda name: [
            int(number) for number in re.findall(r"\d+", name)])

    def unpack(self, target: Path, *packages: str) -> None:
        """Download the packages, without dependencies, and extract them."""
        target.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=CACHE) as folder:
            try:
                run("apt-get", *self.options, "download", *packages,
                    cwd=Path(folder))
            except Failure as error:
                raise Unavailable(str(error)) from error
            for deb in sorted(Path(folder).glob("*.deb")):
                run("dpkg-deb", "-x", deb, target)
