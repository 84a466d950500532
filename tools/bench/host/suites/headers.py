# SPDX-License-Identifier: GPL-2.0
"""Debian's point releases, old and new, and a kernel that is too old."""

import tempfile
from pathlib import Path

from .. import common, kernel, modules, shipping, stock, verdict
from ..commands import demo
from ..common import CACHE, Failure
from ..guest import Guest, boot
from ..results import Tally

OLDEST = "stock-6.1-oldest"
BOARDS = ("lc470wuf", "lc420wue-direct")


def _links(linux: kernel.Kernel) -> None:
    """modpost fails a module that needs what the kernel does not export."""
    built = modules.product(linux)
    if sorted(built) != sorted(modules.PRODUCT):
        raise Failure(f"built {sorted(built)}")


def lights(linux: kernel.Kernel, board: str, *builds: Path) -> None:
    """Switch a panel on and off twice, maybe with other builds of ours."""
    outcome = boot(Guest(linux, [board], f"""
        {demo.light(3)} >&2
        {demo.light(3)} >&2
        mkdir /out
        cat {verdict.folder(board)}/record >/out/record
    """, replace={path.name.partition(".")[0]: path for path in builds}))
    verdict.insist(board, outcome.files["record"].decode(), demo.REQUIRED)


def _too_old() -> None:
    """Build against 5.10's headers, with an older version in the Makefile."""
    linux = kernel.get("stock-5.10")
    with tempfile.TemporaryDirectory(dir=CACHE) as folder:
        common.run("cp", "-al", linux.kdir.parents[1], folder)
        kdir = Path(folder, "usr/src", linux.kdir.name)
        top = next(kdir.parent.glob("*-common")) / "Makefile"
        texts = {top: top.read_text().replace("LEVEL = 10", "LEVEL = 4", 1),
                 kdir / "Makefile": f"include {top}\n"}
        for path, text in texts.items():
            path.unlink()  # it is a hard link into the cache
            path.write_text(text)
        project = shipping.copy_project(Path(folder, "lvds-tv"))
        output = shipping.refused("make", "-s", "-k", "-j2", "-C", project,
                                  f"KDIR={kdir}", *linux.make_args, "modules")
    if output.count("is too old for lvds-tv") != 1 or "error:" in output:
        raise Failure(output)


def run(tally: Tally) -> None:
    if not tally.first_time("Debian's headers"):
        return
    for name in stock.CHOICES:
        with tally.guard(name):
            linux = kernel.get(name)
            with tally.case(f"{linux.modules.name}: builds and links"):
                _links(linux)
    with tally.guard(OLDEST):
        linux = kernel.get(OLDEST)
        with tally.case(f"{linux.modules.name}: lights {', '.join(BOARDS)}"):
            for board in BOARDS:
                lights(linux, board)
    with tally.case("a kernel before 5.10 gets one error"):
        _too_old()
