# SPDX-License-Identifier: GPL-2.0
"""make patches: the series applies, builds, and is the code that we ship."""

import fnmatch
import re
import shutil
from functools import partial
from pathlib import Path

from .. import apt, common, kernel, modules, shipping, trees
from ..common import JOBS, ROOT, Failure, file_marks
from ..results import Tally
from .lint import run_checkpatch

*_, NEWEST = kernel.RELEASES
OPTIONS = ("DRM_PANEL_LVDS_TV", "DRM_PANEL_LVDS_TV_KUNIT_TEST",
           "DRM_THINE_THC63LVD103")
PANEL = "drivers/gpu/drm/panel/lvds-tv/"
OBJECTS = {"panel-lvds-tv": f"{PANEL}panel-lvds-tv.o",
           "thc63lvd103": "drivers/gpu/drm/bridge/thc63lvd103.o"}
MOST_LINES = 1200
NOT_IN_SERIES = ("tools/", "Documentation/gpu/", f"{PANEL}.installed")


def _touched(*patches: Path) -> set[str]:
    return set(re.findall(r"^diff --git a/(\S+)",
                          "".join(map(Path.read_text, patches)), re.M))


def _checkpatch(tree: Path, patch: Path) -> None:
    # The last patch lists every new file in MAINTAINERS.
    run_checkpatch("scripts/checkpatch.pl", "--strict", "--no-signoff",
                   "--terse", "--showfile", "--ignore=FILE_PATH_CHANGES",
                   "--show-types", patch, cwd=tree)


def _check_new_files(tree: Path, names: set[str]) -> None:
    """checkpatch checks licences too, but slowly, and in a repository only."""
    names = {name for name in names
             if not (kernel.source(NEWEST) / name).exists()}
    shipping.git(tree, "add", "--force", "LICENSES")
    shipping.git(tree, "commit", "-m", "Licences")
    if output := common.run("/usr/bin/python3", "scripts/spdxcheck.py", *names,
                            cwd=tree):
        raise Failure(output)
    entry = (tree / "MAINTAINERS").read_text().partition("LVDS TELEVISION")[2]
    for pattern in re.findall(r"F:\t(.*)", entry.partition("\n\n")[0]):
        names -= set(fnmatch.filter(names, f"{pattern}*"))
    if names:
        raise Failure(f"MAINTAINERS lacks {', '.join(names)}")


def _same_as_installed(tree: Path, names: set[str]) -> None:
    with trees.scratch(NEWEST, *trees.TOUCHED) as installed:
        before = file_marks(installed)
        trees.install(installed)
        if odd := names ^ {name for name in
                           trees.changed(before, file_marks(installed))
                           if not name.startswith(NOT_IN_SERIES)}:
            raise Failure(f"only one of the two has {', '.join(odd)}")
        for name in names - {"MAINTAINERS"}:
            common.run("diff", tree / name, installed / name)


def _linked_from(binary: Path) -> list[str]:
    symbols = common.run("readelf", "--wide", "--syms", binary)
    return sorted(name for name in re.findall(r" FILE .* (\S+)", symbols)
                  if not name.endswith((".mod.c", "module-common.c")))


def _same_as_modules(tree: Path, patches: list[Path]) -> None:
    """Only compiled: the intree suite boots the same files."""
    trees.copy_build(NEWEST, tree)
    shipping.git(tree, "init")
    shipping.git(tree, "apply", *patches)
    for name, text in common.sources(ROOT / "drivers/gpu").items():
        if name.endswith((".c", ".h")) and b"COMPAT_" not in text and (
                tree / "drivers/gpu" / name).read_bytes() != text:
            raise Failure(f"the series changes {name}")
    with open(tree / ".config", "a") as config:
        config.writelines(f"CONFIG_{option}=m\n" for option in OPTIONS)
    make = ("make", "-s", "-k", f"-j{JOBS}", *kernel.ARM64, "-C", str(tree))
    common.run(*make, "olddefconfig")
    shipping.no_warnings(common.run(
        *make, *OBJECTS.values(), f"{PANEL}tests/lvds-tv-test.o",
        "drivers/gpu/drm/bridge/panel.o"))
    for name, module in modules.product(kernel.get(NEWEST)).items():
        ours, theirs = _linked_from(module), _linked_from(tree / OBJECTS[name])
        if not ours or ours != theirs:
            raise Failure(f"{name}.ko has {ours}, and the series {theirs}")


def _check_contents(tally: Tally, cover: Path, patches: list[Path]) -> None:
    with tally.case(f"no patch adds more than {MOST_LINES} lines"):
        for patch in patches:
            added = re.findall(r"^\+(?!\+\+ b/)", patch.read_text(), re.M)
            if len(added) > MOST_LINES:
                raise Failure(f"{patch.name}: {len(added)}; split that step "
                              "in tools/ship/series.py")
    with tally.case("only the last two patches add anything to the build"):
        if early := [name for name in _touched(*patches[:-2])
                     if name.endswith(("Kconfig", "Makefile"))]:
            raise Failure("\n".join(early))
    with tally.case("the cover letter names each workaround, and no other"):
        gaps = {name for name in _touched(*patches) for top in ("", "drivers")
                if (path := ROOT / top / name).exists()
                and "Gap:" in path.read_text()}
        named = re.findall(r"^- (\S+\.[ch]):", cover.read_text(), re.M)
        if odd := {Path(name).name for name in gaps} ^ set(named):
            raise Failure(f"tools/ship/cover-letter.txt: {', '.join(odd)}")


def run(tally: Tally) -> None:
    if not tally.first_time("the patch series"):
        return
    apt.install("git", "make", "perl", "python3-git", "python3-ply",
                "unifdef")
    with trees.scratch(NEWEST) as tree:
        out = tree.with_name("patches")
        common.run(ROOT / "tools/ship/patches", "-o", out)
        cover, *patches = sorted(out.iterdir())
        with tally.case("the patches apply"):
            shipping.git(tree, "init")
            shipping.git(tree, "apply", "--whitespace=error", *patches)
        _check_contents(tally, cover, patches)
        tally.check("the series and install-tree write the same files",
                    _same_as_installed, tree, _touched(*patches))
        tally.check("the new files have valid licence tags, and a maintainer",
                    _check_new_files, tree, _touched(*patches))
        shutil.rmtree(tree / ".git")
        tally.side_by_side("checkpatch, but for the sign-off:", {
            each.name: partial(_checkpatch, tree, each) for each in patches})
        with tally.case("no patches are made for a patched or an older tree"):
            for source, reason in ((tree, "has the drivers already"),
                                   (kernel.source("6.12"), "needs compat")):
                output = shipping.refused(ROOT / "tools/ship/patches", source,
                                          "-o", out)
                if reason not in output:
                    raise Failure(output)
        tally.check("the series builds the same files as the modules",
                    _same_as_modules, tree.with_name("build"), patches)
