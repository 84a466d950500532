# SPDX-License-Identifier: GPL-2.0
"""make patches: the series applies, each patch builds, and it all runs."""

import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path

from .. import apt, common, kernel, selftests, shipping, trees
from ..common import CACHE, JOBS, ROOT, Failure, passed, stale, step
from ..results import Tally
from .lint import run_checkpatch

*_, NEWEST = kernel.RELEASES
OPTIONS = ("DRM_PANEL_LVDS_TV", "DRM_PANEL_LVDS_TV_KUNIT_TEST",
           "DRM_THINE_THC63LVD103")
# MAINTAINERS lists this folder, so a new file in it needs no entry.
PANEL = "drivers/gpu/drm/panel/lvds-tv/"
# The aim is 1,200 lines.
MOST_LINES = 1200
# What only the last four patches may read or describe.
CONTESTED = ("discharge-delay-ms|lg,opc|lvds-no-handover|off-before-boot-ms|"
             "pixel-clock-hz|supply-to-lvds-ms")
WORKAROUNDS = r"COMPAT_|software_node|bus_register_notifier|__module_get|Gap:"
# Selftests and their boards. Without the workarounds, a panel on a SoC's
# encoder cannot be unbound, which most tests do when they end.
SELFTESTS = (("power", "v470h2", "-f", "power"),
             ("power", "lc420wue-direct", "-t", "on_off_and_on_again_at_once"))


def _undated(patch: Path) -> str:
    return re.sub(r"^(From \w{40}|Date:) .*", "", patch.read_text(),
                  flags=re.M)


def _touched(patch: Path) -> list[str]:
    return re.findall(r"^diff --git a/(\S+)", patch.read_text(), re.M)


def _checkpatch(tree: Path, patch: Path, bindings: str) -> str:
    """What checkpatch finds."""
    command = ["scripts/checkpatch.pl", "--strict", "--no-signoff", "--terse",
               "--showfile", "--show-types"]
    if all(name.startswith(PANEL) for name in _touched(patch)):
        command.append("--ignore=FILE_PATH_CHANGES")
    mark = passed((tree / command[0]).read_bytes(), *command, bindings,
                  _undated(patch))
    try:
        if not mark.exists():
            run_checkpatch(*command, patch, cwd=tree)
            mark.touch()
    except Failure as error:
        return str(error)
    return ""


def _check_licences(tree: Path, patches: list[Path]) -> None:
    """What checkpatch does in a repository, but once and not for each file."""
    shipping.git(tree, "add", "--force", "LICENSES")
    shipping.git(tree, "commit", "-m", "Licences")
    names = re.findall(r"^--- /dev/null\n\+\+\+ b/(.*)",
                       "".join(map(Path.read_text, patches)), re.M)
    if output := common.run("/usr/bin/python3", "scripts/spdxcheck.py", *names,
                            cwd=tree):
        raise Failure(output)


def _build(tree: Path, names: list[str]) -> None:
    """Build, without a warning, whatever has one of these files in it."""
    make = ("make", "-s", f"-j{JOBS}", *kernel.ARM64, "-C", str(tree))
    if any(name.endswith("Kconfig") for name in names):
        with open(tree / ".config", "a") as config:
            config.writelines(f"CONFIG_{option}=m\n" for option in OPTIONS)
        common.run(*make, "olddefconfig")
    if (tree / PANEL).exists():
        shipping.no_warnings(common.run(*make, "modules"))
        return
    # Only the changed files, as many others depend on these headers.
    (tree / "lib/alone.c").write_text("".join(
        f'#include "../{name}"\n' for name in names if name.endswith(".h")))
    shipping.no_warnings(common.run(*make, "lib/alone.o",
                                    "drivers/gpu/drm/bridge/panel.o"))


def _built(patches: list[Path]) -> kernel.Kernel:
    """Apply and build one patch after the other, and then the whole kernel."""
    name = f"{NEWEST}-series"
    tree = CACHE / "kernels" / name
    code = [patch for patch in patches if any(
        name.endswith((".c", ".h")) for name in _touched(patch))]
    with stale(tree, common.digest(
            Path(__file__).read_bytes(), *map(_undated, code),
            str(kernel.get(NEWEST).image.stat().st_mtime_ns))) as needed:
        if needed:
            trees.copy_build(NEWEST, tree)
            shipping.git(tree, "init")
            for patch in patches:
                shipping.git(tree, "apply", patch)
                if patch in code:
                    with step(f"building {patch.name}"):
                        _build(tree, _touched(patch))
            shutil.rmtree(tree / ".git")
            kernel.compile_tree(name, tree)
    built = (tree / "modules.order").read_text()
    if not all(name in built for name in (*shipping.MODULES, "tv-test")):
        raise Failure(f"not all of our modules are among:\n{built}")
    return kernel.from_tree(name, tree)


def _boot(tally: Tally, linux: kernel.Kernel) -> None:
    """Run selftests with the drivers that the series has built."""
    own = {name: next(linux.modules.rglob(f"{name}.ko"))
           for name in shipping.MODULES}
    guests = []
    for program, board, *choice in SELFTESTS:
        args = [word for other in selftests.boards(program) if other != board
                for word in ("-V", other)]
        guests.append(replace(selftests.guest(linux, program, args + choice),
                              boards=[board], replace=own))
    selftests.run_all(tally, guests)


def _check_contents(tally: Tally, patches: list[Path]) -> None:
    added = {patch.name: re.findall(r"^\+(?!\+\+ b/).*", patch.read_text(),
                                    re.M) for patch in patches}

    def forbid(pattern: str, names: list[str]) -> None:
        for name in names:
            if found := re.search(pattern, "\n".join(added[name])):
                raise Failure(f"{name} has {found[0]}")

    with tally.case(f"no patch adds more than {MOST_LINES} lines"):
        if long := [f"{name}: {len(lines)}" for name, lines in added.items()
                    if len(lines) > MOST_LINES]:
            raise Failure("\n".join(long))
    with tally.case("the patches have no workaround and no user space"):
        forbid(WORKAROUNDS, list(added))
        if tools := [name for patch in patches for name in _touched(patch)
                     if name.startswith("tools/")]:
            raise Failure("\n".join(tools))
    with tally.case("contested properties come in the last four patches"):
        forbid(rf'(read|present|parse)\w*\(.*"({CONTESTED})"|'
               rf"\+ +({CONTESTED})[:; ]", list(added)[:-4])


def run(tally: Tally) -> None:
    if not tally.first_time("the patch series"):
        return
    apt.install("git", "make", "perl", "python3-git", "python3-ply")
    with trees.scratch(NEWEST) as tree:
        out = tree.with_name("patches")
        common.run(ROOT / "tools/ship/patches", "-o", out)
        _, *patches = sorted(out.iterdir())
        with tally.case("the patches apply, and end with the full bindings"):
            shipping.git(tree, "init")
            for patch in patches:
                shipping.git(tree, "apply", "--whitespace=error", patch)
            for binding in shipping.BINDINGS.rglob("*.yaml"):
                common.run("diff", binding, tree / binding.relative_to(ROOT))
        _check_contents(tally, patches)
        with tally.case("the new files' licence tags are valid"):
            _check_licences(tree, patches)
        shutil.rmtree(tree / ".git")
        with tally.case("the patches pass checkpatch, but for the sign-off"):
            # It looks up each compatible in them.
            bindings = "".join(map(Path.read_text, shipping.MODULES.values()))
            with ThreadPoolExecutor(JOBS) as pool:
                reports = list(pool.map(
                    lambda patch: _checkpatch(tree, patch, bindings), patches))
            if any(reports):
                raise Failure("".join(reports))
        with tally.case("no patches are made for a patched or an older tree"):
            for source, reason in ((tree, "has the drivers already"),
                                   (kernel.source("6.12"), "needs compat")):
                output = shipping.refused(ROOT / "tools/ship/patches", source,
                                          "-o", out)
                if reason not in output:
                    raise Failure(output)
        with tally.case("each patch builds on those before it"):
            _boot(tally, _built(patches))
