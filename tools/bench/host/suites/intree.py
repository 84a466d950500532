# SPDX-License-Identifier: GPL-2.0
"""make install-tree and make patches, tried on real kernel trees."""

import os
import re
import shutil
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Iterator

from .. import apt, common, kernel, modules, selftests, shipping, userland
from ..common import CACHE, JOBS, ROOT, Failure, locked, stale, step
from ..results import Tally
from .lint import KERNEL_ONLY

OLDEST, *_, NEWEST = kernel.RELEASES
PANEL = "drivers/gpu/drm/panel/lvds-tv"
BRIDGE = "drivers/gpu/drm/bridge/thc63lvd103"
# The runner puts a program's own report behind "# ", and adds its verdict.
RUN = """ln -s /proc/self/fd/1 /dev/stdout
/tests/run_kselftest.sh --no-error-on-fail --test drivers/lvds-tv:{} |
    sed -n '/^not ok/p; s/^# //p'"""


def _files(tree: Path) -> dict[str, str]:
    """Each file's inode and time, one of which any write would change."""
    listing = common.run("find", tree, "!", "-type", "d", "-printf",
                         r"%i %T@\t%P\n")
    return {name: mark for mark, _, name in
            (line.partition("\t") for line in listing.splitlines())}


def _changed(before: dict[str, str], after: dict[str, str]) -> list[str]:
    return sorted({name for name, _ in before.items() ^ after.items()})


def _install(tree: Path) -> str:
    return common.run("make", "-s", "-C", ROOT, "install-tree", f"KSRC={tree}")


@contextmanager
def _scratch(release: str) -> Iterator[Path]:
    """A hard-linked copy of a source tree, as kernel people keep them."""
    source = kernel.source(release)
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        tree = Path(folder, "a kernel")
        common.run("cp", "-al", source, tree)
        yield tree


def _copy_build(source: Path, built: Path, tree: Path) -> None:
    """Share a built tree's sources, but copy what a build may write over."""
    shutil.rmtree(tree, ignore_errors=True)
    common.run("cp", "-al", source, tree)
    for name in _files(built).keys() - _files(source).keys():
        if not name.startswith("installed/"):
            (tree / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(built / name, tree / name, follow_symlinks=False)


@contextmanager
def _configured(release: str, how: str) -> Iterator[Path]:
    """A copy of the bench's kernel, with the drivers installed and enabled."""
    base = kernel.get(release)
    tree = CACHE / "kernels" / f"in-tree-{release}"
    fragment = (base.kdir / "bench.config").read_text() + (
        f"CONFIG_DRM_PANEL_LVDS_TV={how}\n"
        f"CONFIG_DRM_THINE_THC63LVD103={how}\n")
    with locked(f"{tree.name}-in-use"):
        with stale(tree, f"{base.image.stat().st_mtime_ns}") as needed:
            if needed:
                with step(f"copying the build of Linux {release}"):
                    _copy_build(kernel.source(release), base.kdir, tree)
        _install(tree)
        kernel.configure(tree, fragment, *kernel.ARM64)
        yield tree


def _no_compat(tree: Path, names: list[str]) -> None:
    for name in names:
        if name.startswith("drivers/") and ("compat" in name or re.search(
                r"\bCOMPAT_|compat\.h|LINUX_VERSION_CODE",
                (tree / name).read_text())):
            raise Failure(f"{name} has compat code")


def _check_install(tally: Tally, release: str) -> None:
    with _scratch(release) as tree:
        pristine = _files(tree)
        _install(tree)
        once = _files(tree)
        with tally.case(f"{release}: a second install-tree changes nothing"):
            _install(tree)
            if again := _changed(once, _files(tree)):
                raise Failure("\n".join(again))
        with tally.case(f"{release}: install-tree spares hard-linked files"):
            if hit := _changed(pristine, _files(kernel.source(release))):
                raise Failure("\n".join(hit))
        if release == NEWEST:
            with tally.case(f"{release}: install-tree adds no compat code"):
                _no_compat(tree, _changed(pristine, once))


def _check_refusals() -> None:
    with tempfile.TemporaryDirectory() as folder:
        for target, reason in (("", "usage"), (ROOT, "this project"),
                               (folder, "not a kernel source tree")):
            output = shipping.refused("make", "-s", "-C", ROOT, "install-tree",
                                      f"KSRC={target}")
            if reason not in output or os.listdir(folder):
                raise Failure(f"KSRC={target}: {output}")


def _checkpatch(tree: Path, patch: Path, bindings: str) -> str:
    """What checkpatch finds. It is slow, so a clean patch is remembered."""
    text = patch.read_text()
    command = ["scripts/checkpatch.pl", "--strict", "--no-signoff", "--terse",
               "--showfile", "--show-types"]
    if "\ndiff --git a/tools/" in text:
        command.append(f"--ignore={KERNEL_ONLY}")
    recipe = re.sub(r"^(From \w{40}|Date:) .*", "", text, flags=re.M)
    log = CACHE / "checkpatch" / patch.name
    try:
        with stale(log, f"{NEWEST}{command}{bindings}{recipe}") as needed:
            if needed:
                log.write_text(common.run(*command, patch, cwd=tree))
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


def _check_patches(tally: Tally) -> None:
    with _scratch(NEWEST) as tree:
        out = tree.with_name("patches")
        common.run(ROOT / "tools/ship/patches", "-o", out)
        _, *patches = sorted(out.iterdir())
        with tally.case("the patches apply, and do what install-tree does"):
            shipping.git(tree, "init")
            for patch in patches:
                shipping.git(tree, "apply", "--whitespace=error", patch)
            if "up to date" not in (output := _install(tree)):
                raise Failure(output)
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


def _check_older(release: str) -> None:
    with _configured(release, "m") as tree:
        common.run("make", "-C", tree, *kernel.ARM64, f"-j{JOBS}",
                   f"{PANEL}/", f"{BRIDGE}.o")
        objects = (f"{PANEL}/panel-lvds-tv.o", f"{BRIDGE}.o")
        if not all((tree / name).exists() for name in objects):
            raise Failure(f"make did not build {' and '.join(objects)}")


def _install_selftests(tree: Path) -> dict[str, Path]:
    """The tree's selftests and tool, by their paths in the guest."""
    apt.install("rsync")
    make = ("make", f"-j{JOBS}", *kernel.ARM64, *userland.cross_make_args())
    installed = tree / "installed"
    shutil.rmtree(installed / "tests", ignore_errors=True)
    with step("building the selftests and the tool in the kernel tree"):
        common.run(*make, "-C", tree / "tools/testing/selftests", "install",
                   "TARGETS=drivers/lvds-tv",
                   f"INSTALL_PATH={installed}/tests")
        common.run(*make, "-C", tree / "tools/lvds-tv", f"O={installed}/tool")
    return {"bin/lvds-tv": installed / "tool/lvds-tv",
            **{str(path.relative_to(installed)): path
               for path in installed.glob("tests/**/*") if path.is_file()}}


def _check_built_in(tally: Tally) -> None:
    with _configured(NEWEST, "y") as tree:
        name = f"{NEWEST}-built-in"
        kernel.compile_tree(name, tree)
        built = kernel.from_tree(name, tree)
        files = _install_selftests(tree)
        # Only the bench is loaded, so the drivers must be the kernel's own.
        selftests.run_all(tally, [
            replace(selftests.guest(built, program), load=(modules.BENCH,),
                    files=files, script=RUN.format(program))
            for program in selftests.programs()])


def run(tally: Tally) -> None:
    apt.install("git", "make", "perl", "python3-git", "python3-ply")
    with tally.case("install-tree refuses what is not a kernel tree"):
        _check_refusals()
    for release in (OLDEST, NEWEST):
        with tally.guard(f"{release}: install-tree"):
            _check_install(tally, release)
    with tally.guard("make patches"):
        _check_patches(tally)
    for release in kernel.RELEASES:
        if release != NEWEST:
            with tally.case(f"{release}: the drivers compile in the tree"):
                _check_older(release)
    with tally.guard(f"{NEWEST}: the drivers built in"):
        _check_built_in(tally)
