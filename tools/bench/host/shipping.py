# SPDX-License-Identifier: GPL-2.0
"""What the tests of installing and packaging share."""

import re
import shutil
from pathlib import Path

from .common import ROOT, Failure, Unavailable, run

BINDINGS = ROOT / "Documentation/devicetree/bindings/display"
MODULES = {"panel-lvds-tv": "panel", "thc63lvd103": "bridge"}


def copy_project(target: Path) -> Path:
    """The project as a user would unpack it: elsewhere, with nothing built."""
    ignored = [line.strip("/") for line in
               (ROOT / ".gitignore").read_text().split()]
    shutil.copytree(ROOT, target,
                    ignore=shutil.ignore_patterns(".git", *ignored))
    return target


def git(folder: Path, *words: str | Path) -> str:
    """Run git without the user's settings."""
    return run("env", "GIT_CONFIG_GLOBAL=/dev/null", "git", "-C", folder,
               "-c", "user.name=test", "-c", "user.email=test@example.invalid",
               *words)


def released(commit: str, work: Path, *paths: str) -> Path:
    """An earlier release, or these paths of it, unpacked below a folder."""
    if not (work / commit).exists():
        try:
            git(ROOT, "archive", "-o", work / "release.tar", commit, *paths)
        except Failure as error:
            raise Unavailable("needs the project's git history") from error
        shutil.unpack_archive(work / "release.tar", work / commit)
    return work / commit


def refused(*command: str | Path) -> str:
    """What a command prints as it fails, which it must."""
    output = run("sh", "-c", '"$@"; echo "status $?"', "sh", *command)
    if output.endswith("status 0\n"):
        raise Failure(f"{' '.join(map(str, command))} did not fail:\n{output}")
    return output


def no_warnings(output: str) -> None:
    if re.search(r"\b(warning|error)\b", output, re.I):
        raise Failure(output)


def installed_modules(root: Path) -> list[Path]:
    """Our two modules, which must be all that was installed below a root."""
    found = sorted(root.glob("lib/modules/*/*/**/*.ko*"),
                   key=lambda path: path.name)
    if [path.name.partition(".")[0] for path in found] != sorted(MODULES):
        raise Failure(f"installed {[str(path) for path in found]}, "
                      f"expected {', '.join(MODULES)}")
    return found


def check_aliases(root: Path) -> None:
    """Each compatible of a binding must make modprobe choose its driver."""
    release = next(root.glob("lib/modules/*")).name
    for module, folder in MODULES.items():
        bindings = "".join(map(Path.read_text, BINDINGS.glob(f"{folder}/*")))
        blocks = re.findall(r"^  compatible:\n(?:    .*\n)+", bindings, re.M)
        compatibles = re.findall(r"(?:-|const:) ([\w,-]+)$", "".join(blocks),
                                 re.M)
        if not compatibles:
            raise Failure(f"found no compatible of {module}")
        for compatible in compatibles:
            chosen = run("/sbin/modprobe", "-d", root, "-S", release,
                         "--resolve-alias", f"of:NdeviceT(null)C{compatible}")
            if set(chosen.split()) != {module.replace("-", "_")}:
                raise Failure(f"{compatible} loads '{chosen}', not {module}")
