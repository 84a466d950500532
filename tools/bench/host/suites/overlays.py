# SPDX-License-Identifier: GPL-2.0
"""make overlay: each example board with each panel, and users' own halves."""

import re
import shutil
import tempfile
from pathlib import Path
from typing import Optional

from .. import apt, common, examples, fdt, kernel, shipping
from ..commands.try_tree import find_panel, inspect
from ..common import Failure
from ..results import Tally

# The release whose overlays were single files, and the first with halves.
SINGLE_FILES, HALVES = "02ae9c8", "4a4f3d6"
TWO_LINK_LG = ("lc420wue", "lc370wue", "lc320wun")
# The pairs that cannot work, and words of the reason.
REFUSED = {
    **{(board, "lc470wuf"): "more LVDS links" for board in examples.BOARDS
       if board != "zynqmp-zcu102"},
    **{("rpi-cm4-dsi", panel): "no pixel clock"
       for panel in (*TWO_LINK_LG, "led-fhd")},
    ("imx6q-novena", "led-wxga"): "two links",
}
# The pairs that only make try can refuse: LVDS starts too late for them.
LATE = {("imx8mm-tqma8mqml-mba8mx", panel) for panel in ("v470h2", "led-wxga")}
# The kernel options that the manual gives for every board.
COMMON_CONFIG = ("DRM_PANEL BACKLIGHT_CLASS_DEVICE GPIOLIB REGULATOR "
                 "REGULATOR_FIXED_VOLTAGE BACKLIGHT_PWM")
# Lines that no panel may use, by sources that CI does not have.
UNSAFE = {
    # U-Boot's board/kosagi/novena/video.c raises them.
    "imx6q-novena": {("&gpio4", 15), ("&gpio5", 28)},
    # Rockchip's rk3568-evb.dtsi: two boot-on regulators, and the touchscreen.
    "rk3568-evb1": {("&gpio0", line) for line in (13, 14, 21, 23)},
    # A PCA9555 has no reset pin.
    "imx8mm-tqma8mqml-mba8mx": {(f"&expander{chip}", line)
                                for chip in range(3) for line in range(16)},
}
# A panel's lowest, typical and highest clock, and the CM4's choice, in kHz.
CM4_CLOCKS = ((60000, 75400, 82000, 71428), (60000, 80000, 90000, 83333),
              (72000, 73000, 90000, 83333), (60000, 82000, 83000, 71428),
              (120000, 148500, 170000, 125000), (20000, 22000, 26000, 25000))
REFERENCES = re.compile(r".*-gpios|gpio|.*-supply|pwms|remote-endpoint|"
                        r"backlight|pinctrl-0|clocks|ti,companion-oldi")


def _refused(words: str, board: common.Arg, panel: common.Arg,
             work: Path) -> None:
    try:
        examples.overlay(board, panel, work)
    except Failure as error:
        if words not in str(error).partition("failed:\n")[2]:
            raise
    else:
        raise Failure(f"{board} with {panel} was not refused")


def _lines(blob: Path) -> set[tuple[str, int]]:
    return {(chip.name, node.cells(name)[1])
            for node in fdt.load(blob).walk() for name in node.properties
            if name.endswith(("gpio", "-gpios"))
            and (chip := node.follow(name))}


def _try(overlay: Path, base: Optional[Path] = None,
         kconfig: Optional[Path] = None) -> None:
    """All that make try checks without a boot."""
    report = inspect(overlay, base, kconfig)
    if found := report.problems + report.warnings:
        raise Failure(f"{overlay.name}: " + "\n".join(found))


def _kconfig(board: str, release: str, file: Path) -> Path:
    """A .config with no more than a board's header asks for."""
    text = (examples.DTS / f"boards/{board}.dtsi").read_text()
    lines = [COMMON_CONFIG, *re.findall(r"^ \* Config: (.*)", text, re.M)]
    file.write_text(f"# Linux/arm64 {release}.0\n" + "".join(
        f"CONFIG_{symbol}=y\n" for line in lines for symbol in line.split()))
    return file


def _compile_board(board: str, work: Path) -> dict[str, Path]:
    made = {}
    for panel in examples.PANELS:
        if (board, panel) in REFUSED:
            _refused(REFUSED[board, panel], board, panel, work)
            continue
        made[panel] = examples.overlay(board, panel, work)
        _try(made[panel])
        if unsafe := _lines(made[panel]) & UNSAFE.get(board, set()):
            raise Failure(f"{panel} uses {sorted(unsafe)}")
    return made


def _one_image(board: str, overlays: dict[str, Path], release: str,
               work: Path) -> None:
    """As a bootloader does: one compiled base, and any one of the overlays."""
    base = examples.overlay(board, next(iter(overlays)), work,
                            kernel.source(release)).with_suffix(".base.dtb")
    kconfig = _kconfig(board, release, work / "config")
    for name, overlay in overlays.items():
        if (board, name) in LATE:
            if "(supply-to-lvds)" not in str(inspect(overlay, base).problems):
                raise Failure(f"make try does not see that {name} is late")
            continue
        blob = work / f"{name}.dtb"
        common.run("fdtoverlay", "-i", base, "-o", blob, overlay)
        alone = find_panel(fdt.load(overlay), overlay)
        panel = find_panel(fdt.load(blob), blob)
        _try(overlay, base, kconfig)
        if panel.properties.keys() != alone.properties.keys():
            raise Failure(f"{name}: {panel.path} merged with the base's node")
        # The SN65DSI8x divides its pixel clock from this rate.
        if any(any(node.cells("samsung,burst-clock-frequency"))
               for node in panel.root.walk() if node.enabled):
            raise Failure(f"{name}: the DSI rate ignores the pixel clock")
        warnings = re.findall(
            r".*\(graph_\w+\): /(?:panel|panel-tv|lvds-encoder)/.*",
            common.run("dtc", "-I", "dtb", "-O", "dtb", "-o", work / "out",
                       blob))
        if warnings:
            raise Failure("\n".join(warnings))


def _contents(blob: Path) -> set[str]:
    """Every property, with paths in place of the phandles that may differ."""
    root = fdt.load(blob)
    del root.children["__symbols__"]
    paths = {cell: node.path for node in root.walk()
             for cell in node.cells("phandle")}
    contents = set()
    for node in root.walk():
        for name in node.properties.keys() - {"phandle"}:
            cells, value = node.cells(name), node.properties[name].hex()
            if REFERENCES.fullmatch(name) and cells:
                value = f"{paths.get(cells[0])} {cells[1:]}"
            contents.add(f"{node.path} {name} {value}")
    return contents


def _as_released(overlay: Path, work: Path) -> None:
    old = shipping.released(SINGLE_FILES, work, "dts") / "dts" / overlay.name
    # The manual used to say: copy the nearest overlay.
    new = Path(shutil.copy(overlay, work))
    before, after = (
        _contents(examples.applied(source, work, kernel.source("7.3")))
        for source in (old, new))
    # A correction since: that board's splash cannot be taken over.
    if overlay.name.startswith("imx8mp-evk"):
        before.add("/panel lvds-no-handover ")
    if before != after:
        raise Failure(f"lost {before - after}\ngained {after - before}")


def _released_halves(work: Path) -> None:
    """Users' copies of them build the same overlay, which still passes."""
    old = shipping.released(HALVES, work, "dts", "tools/ship")
    for panel in ("led-wxga", "v470h2"):
        before = Path(common.run("env", "KSRC=", old / "tools/ship/overlay",
                                 "rpi-4-dpi", panel, old).strip())
        after = examples.overlay(
            shutil.copy(old / "dts/boards/rpi-4-dpi.dtsi", work),
            shutil.copy(old / f"dts/panels/{panel}.dtsi", work), work)
        if before.read_bytes() != after.read_bytes():
            raise Failure(f"{after.name} has changed")
        _try(before)


def _thirty_bits(work: Path) -> None:
    half = work / "deep.dtsi"
    for mapping in ("vesa", "jeida"):
        half.write_text(f"#define PANEL_MAPPING {mapping.upper()}_30\n"
                        '#include "lc470wuf.dtsi"\n')
        blob = examples.overlay("zynqmp-zcu102", half, work)
        found = find_panel(fdt.load(blob), blob).strings("data-mapping")
        if found != [f"{mapping}-30"]:
            raise Failure(f"{mapping}-30 became {found}")
    half.write_text(half.read_text().replace("lc470wuf", "lc420wue"))
    _refused("24 at most", "imx8mp-evk", half, work)


def _pi_parameters(work: Path) -> None:
    for board in ("rpi-4-dpi", "rpi-cm4-dsi"):
        blob = examples.overlay(board, "v470h2", work)
        panel = find_panel(fdt.load(blob), blob)
        expected = panel.properties["phandle"] + b"rotation:0\0"
        found = common.run("fdtget", "-t", "bu", blob, "/__overrides__",
                           "rotation")
        if bytes(map(int, found.split())) != expected:
            raise Failure(f"{board}: rotation does not set the panel's")
        if common.run("fdtget", blob, "/", "compatible") != "brcm,bcm2711\n":
            raise Failure(f"{board}: the firmware takes another compatible")


def _cm4_clocks(work: Path) -> None:
    for low, typical, high, expected in CM4_CLOCKS:
        blob = examples.overlay("rpi-cm4-dsi", examples.changed_panel(
            "led-wxga", work / "clocks.dtsi", PANEL_CLOCK_MIN_HZ=low * 1000,
            PANEL_CLOCK_HZ=typical * 1000, PANEL_CLOCK_MAX_HZ=high * 1000),
            work)
        found = find_panel(fdt.load(blob), blob).cells("pixel-clock-hz")
        if found != [expected * 1000]:
            raise Failure(f"{found} Hz for {low} to {high} kHz")


def _own_halves(work: Path) -> None:
    """Saved on Windows, with names that a shell would split."""
    halves = []
    for name in ("boards/rpi-4-dpi", "panels/lc320wun"):
        text = (examples.DTS / f"{name}.dtsi").read_text()
        halves.append(work / f"it's my {name.partition('/')[0]} $x.dtsi")
        halves[-1].write_text(text, "utf-8-sig", newline="\r\n")
    own = examples.overlay(halves[0], halves[1], work / "a folder")
    if own.read_bytes() != examples.overlay("rpi-4-dpi", "LC320WUN",
                                            work).read_bytes():
        raise Failure("the copies make another overlay than the originals")


def _mistakes(work: Path) -> None:
    half = work / "half.dtsi"
    _refused("one of: imx6q-novena", "rpi-9", "led-fhd", work)
    _refused("one of: lc320wun", "rpi-4-dpi", "", work)
    _refused("not a board's half", examples.DTS / "panels/led-fhd.dtsi",
             "led-fhd", work)
    for words, macros in (("1, 2 or 4", {"PANEL_LINKS": 3}),
                          ("must be VESA_24", {"PANEL_MAPPING": 7}),
                          ("faster PWM", {"PANEL_PWM_MIN_HZ": 20000})):
        _refused(words, "rpi-4-dpi",
                 examples.changed_panel("led-wxga", half, "", **macros), work)
    stale = examples.overlay(
        "rpi-4-dpi", examples.changed_panel("led-wxga", half), work)
    _refused("half.dtsi:", "rpi-4-dpi", examples.changed_panel(
        "led-wxga", half, "&tv_panel { rotation = <90> };"), work)
    if stale.exists():
        raise Failure("a failure left the earlier overlay in place")
    half.write_text("&tv_panel { };\n")
    _refused("not a panel's half", "rpi-4-dpi", half, work)


def _check_board(tally: Tally, board: str, work: Path) -> None:
    cases = {f"{release}: one {board} tree takes every overlay": release
             for release in examples.RELEASES
             if board in examples.boards_for(release)}
    alone = f"{board} takes or refuses each panel"
    made: dict[str, Path] = {}
    if tally.wants(alone, *cases):
        with tally.case(alone):
            made = _compile_board(board, work)
    for name, release in cases.items() if made else ():
        tally.check(name, _one_image, board, made, release, work / release)


def run(tally: Tally) -> None:
    apt.install("cpp", "device-tree-compiler", "git")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        for board in examples.BOARDS:
            _check_board(tally, board, work)
        for overlay in sorted(examples.DTS.glob("*.dtso")):
            # The others had to be rewired.
            if not overlay.name.startswith(tuple(UNSAFE)):
                tally.check(f"{overlay.name} makes the tree that it did",
                            _as_released, overlay, work)
        for name, test in (
                ("released halves make the same overlays", _released_halves),
                ("only a board with 30 bits takes them", _thirty_bits),
                ("the Pi's overlays take parameters", _pi_parameters),
                ("the CM4 takes its nearest legal clock", _cm4_clocks),
                ("make overlay takes a user's own halves", _own_halves),
                ("make overlay names a mistake", _mistakes)):
            tally.check(name, test, work)
