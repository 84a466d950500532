# SPDX-License-Identifier: GPL-2.0
"""make try, on the examples and on trees with the mistakes that users make."""

import random
import re
import subprocess
import tempfile
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Sequence, Union

from .. import apt, examples, fdt, kernel
from ..commands import try_tree
from ..common import BUILD, ROOT, Failure, run as run_program
from ..results import Tally
from ..transplant import Transplant

# One small, correct board.
BOARD = """/dts-v1/; / {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm: pwm { compatible = "fsl,imx27-pwm"; #pwm-cells = <3>; };
    phy: phy { compatible = "acme,phy"; #phy-cells = <0>; };
    rail: rail { compatible = "regulator-fixed"; gpio = <&gpio 0 0>;
        enable-active-high; regulator-min-microvolt = <5000000>;
        regulator-max-microvolt = <5000000>; };
    leds: leds { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>;
        enable-gpios = <&gpio 1 0>; };
    spare: spare { compatible = "regulator-fixed"; enable-active-high; };
    fb: fb { compatible = "simple-framebuffer"; status = "disabled"; };
    hdmi { status = "disabled"; port { hdmi: endpoint { }; }; };
    crtc: crtc { ports {
        port@0 { reg = <0>; endpoint { remote-endpoint = <&hdmi>; }; };
        port@1 { reg = <1>; c1: endpoint { remote-endpoint = <&e0>; }; }; }; };
    enc: enc { compatible = "renesas,r8a7795-lvds"; phys = <&phy>; ports {
        port@0 { reg = <0>; e0: endpoint { remote-endpoint = <&c1>; }; };
        port@1 { reg = <1>; e1: endpoint { remote-endpoint = <&in>; }; }; }; };
    panel: panel { compatible = "panel-lvds-tv"; data-mapping = "vesa-24";
        power-supply = <&rail>; backlight = <&leds>;
        width-mm = <256>; height-mm = <160>; supply-to-lvds-ms = <1 50>;
        lvds-to-light-ms = <100>; light-to-lvds-off-ms = <100>;
        lvds-to-supply-off-ms = <0 50>; off-time-ms = <300>;
        timing: panel-timing { clock-frequency = <70000000>; hactive = <1280>;
            hfront-porch = <60>; hsync-len = <20>; hback-porch = <60>;
            vactive = <800>; vfront-porch = <8>; vsync-len = <4>;
            vback-porch = <10>; };
        port { in: endpoint { remote-endpoint = <&e1>; }; }; }; };
"""
OFF = '{ status = "disabled"; };'
SPLASH = '&fb { status = "okay"; panel = <&panel>; };'
HELD = "&fb { lcd-supply = <&spare>; }; &spare { vin-supply = <&rail>; };"
TWO_LINKS = "&panel { lvds-links = <2>; };"


def encoder(compatible: str, more: str = "") -> str:
    return f'&enc {{ compatible = "{compatible}"; {more} }};'


def clock(*mhz: int) -> str:
    cells = " ".join(f"{each}000000" for each in mhz)
    return f"&timing {{ clock-frequency = <{cells}>; }};"


NXP = "fsl,dual-channel; lvds-channel@0 { };"
SN65 = encoder("ti,sn65dsi83")
# Each change, and a pattern for each fault; a warning's begins with "?".
CHANGES = (
    ("",), (encoder("acme,lvds"),),
    (f"&crtc {OFF}", "/crtc is disabled"), (f"&e0 {OFF} &c1 {OFF}", "/crtc/p"),
    (f"&phy {OFF} &pwm {OFF}", "/pwm is disabled", "/phy is disabled"),
    (f"&rail {{ vin-supply = <&spare>; }}; &spare {OFF}", "/spare is dis"),
    ("&rail { vin-supply = <99>; };", "vin-supply in /rail refers to no"),
    ("&rail { vin-supply = <&rail>; };", "/rail is its own supply"),
    ("&e1 { remote-endpoint = <&c1>; };", "does not lead back"),
    ("&spare { gpios = <&gpio 1 1>; };", "/leds is the same GPIO .* /spare"),
    (f"&spare {{ gpio = <&gpio 1 0>; }}; &spare {OFF}",),
    ("&spare { gpio = <&gpio 0 0>; };", "/rail is the same GPIO .* /spare"),
    ("&spare { gpio = <&gpio 0 0>; }; &leds { power-supply = <&spare>; };",
     "?same GPIO"),
    ("&gpio { hog { gpio-hog; gpios = <5 0>, <1 0>; }; };", "/gpio/hog"),
    ("&panel { option-gpio = <&gpio 5 0>, <&gpio 5 0>; };", "same GPIO"),
    ("&spare { pwms = <&pwm 1 9 0>, <&pwm 0 9 0>; };", "same PWM"),
    (HELD, "?/fb holds"), ('&fb { status = "okay"; };', "?no panel link"),
    (HELD + '&fb { status = "okay"; };', "/fb holds", "regulator-boot-on"),
    (SPLASH, "boot-on to /rail"), (SPLASH + "&rail { regulator-boot-on; };",),
    ("&panel { bootloader-timing = <70000000 1420 822>; };", "boot-on to"),
    (clock(30), "30000 kHz at most, .* 31000"),
    (clock(100, 150, 160), "preferred mode runs at 150000 .* 148500"),
    (encoder("fsl,imx8mp-ldb") + clock(80),),
    (encoder("fsl,imx8mp-ldb") + clock(81), "80000 kHz at most on one link"),
    (encoder("fsl,imx8mp-ldb") + TWO_LINKS, "one link for each endpoint"),
    (encoder("fsl,imx8mp-ldb", NXP) + TWO_LINKS, "forces a clock of 148500"),
    (encoder("fsl,imx8mp-ldb", NXP) + TWO_LINKS + clock(140, 145, 150),
     "?forces 148500 kHz"),
    (encoder("fsl,imx8qxp-ldb", NXP) + TWO_LINKS,),
    (encoder("fsl,imx6q-ldb", NXP), "takes 1 link, but fsl,dual-channel"),
    (encoder("fsl,imx6q-ldb", 'fsl,data-mapping = "spwg"; '
             "fsl,data-width = <18>;"), "fsl,data-mapping .* send jeida-18"),
    (SN65 + "&timing { vback-porch = <255>; };",),
    (SN65 + "&timing { hback-porch = <256>; };", "hback-porch of 256"),
    (SN65 + "&panel { supply-to-lvds-ms = <38 50>; };", "adds 13 ms to its"),
    (SN65 + "&crtc { samsung,burst-clock-frequency = <600000000>; };",
     "forces a clock of 100000"),
    (SN65 + "&crtc { samsung,burst-clock-frequency = <420000000>; }; "
     "&panel { refresh-range-hz = <50 60>; };", "add pixel-clock-hz"),
    (encoder("ti,sn65dsi83", "enable-gpios = <&slow 0 90000 0>;") +
     '/ { slow: slow { compatible = "gpio-delay"; #gpio-cells = <3>; }; };',
     "adds 103 ms"))
PINS = """&panel { enable-gpios = <&gpio 5 0>; reset-gpio = <&gpio 6 1>;
    option-gpios = <&gpio 7 0>, <&gpio 8 0>, <&gpio 9 0>;
    power-supply = <&spare>; }; &spare { vin-supply = <&rail>; };"""
OWN_PWM = "&panel { /delete-property/ backlight; pwms = <&pwm 1 5000000 0>; };"
TRANSMITTER = encoder("lvds-tv-transmitter", """power-supply = <&spare>;
    powerdown-gpios = <&gpio 5 1>; lock-time-ms = <2>;
    link-clock-range-hz = <20000000 85000000>;""")
VENDORS = encoder("rockchip,rk3568-lvds", "dual-channel;") + """
    /delete-node/ &panel; / { lcd { compatible = "simple-panel";
        label = "10\\" */"; bus-format = <0x1012>; bpc = <8>;
        enable-delay-ms = <35>; width-mm = <256>; power-supply = <&rail>;
        backlight = <&leds>; reset-gpios = <&gpio 5 1>;
        display-timings { native-mode = <&b>; a { hactive = <640>; };
            b: b { clock-frequency = <70000000>; de-active = <0>; swap-rb;
                hactive = <1280>; hfront-porch = <60>; hsync-len = <20>;
                hback-porch = <60>; vactive = <800>; vfront-porch = <8>;
                vsync-len = <4>; vback-porch = <10>; }; };
        ports { port@0 { reg = <0>;
            in: endpoint { remote-endpoint = <&e1>; }; }; }; }; };"""


@dataclass
class Trial:
    # A change to the small board, or an example board and panel.
    tree: Union[str, tuple[str, str]]
    # Patterns in the report and its record, and one for each problem.
    shows: Sequence[str] = ()
    problems: Sequence[str] = ()


TRIALS = {
    "two bands on the Pi 4": Trial(("rpi-4-dpi", "led-fhd"), shows=(
        r"60.00 Hz: 148.5 MHz, htotal 2200, vtotal 1125, preferred",
        r"50.00 Hz: .* vtotal 13\d\d", "driver was run")),
    "the V470H2 on the CM4": Trial(("rpi-cm4-dsi", "v470h2"), shows=(
        r"50.0\d Hz: 125 MHz", "SN65DSI84", r"^\d+ odsel 1")),
    "the RK3568": Trial(("rk3568-evb1", "lc420wue"), shows=(
        "47.95 Hz", "RK3568", "^strike-hold .* kept",
        r"^off-time .* min 1200 ms", "^board supply-rise-us 5000")),
    "an encoder in the base tree": Trial(("imx8mp-evk", "led-fhd"), shows=(
        "links=2", r"^Not checked\n  the encoder, which is at &", "BASE=")),
    "a generic panel's pins and a fuse, on mainline's fsl-ldb": Trial(
        PINS + encoder("fsl,imx8mp-ldb"), shows=(
            "board runs 2", r"^\d+ enable 1", r"^\d+ reset 1",
            r"^\d+ option1 1", "driver was run", "supply-volts=4.5:5.5")),
    "a rail with no switch, and an unknown encoder": Trial(
        "&rail { /delete-property/ gpio; };" + encoder("acme,lvds"),
        shows=("always on", r"^Not checked\n  acme,lvds .* unchecked")),
    "a transmitter on the panel's rail, and no enable pin": Trial(
        TRANSMITTER + OWN_PWM + "&spare { vin-supply = <&rail>; };",
        shows=("--lvds-lock-us 2000", "--pwm-only", "^lvds-to-light .* kept")),
    "limits that the regulators make impossible": Trial(
        TRANSMITTER + "&spare { gpio = <&gpio 6 0>; vin-supply = <&rail>; "
        "startup-delay-us = <100000>; };",
        problems=("supply-to-lvds-ms cannot be met", "to-lvds is broken")),
    "a slow stand-in": Trial(encoder("nxp,ptn3460"), problems=(
        "adds 90 ms", r"supply-to-lvds is broken.* 9[12]\.\d+ ms")),
    "a slow mainline bridge, and a second mode's porch": Trial(
        SN65 + "&timing { hfront-porch = <60 60 400>; }; &panel { "
        "supply-to-lvds-ms = <37 50>; refresh-range-hz = <49 61>; };",
        shows=("driver was run",), problems=(
            "hfront-porch of", r"supply-to-lvds is broken.* 5[0-2]\.\d+ ms")),
    "a failed probe, and mistakes that a boot would not show": Trial(
        '&panel { compatible = "auo,p320hvn03", "panel-lvds-tv"; '
        "refresh-rate-hz = <47 63>; /delete-property/ off-time-ms; };",
        problems=("refresh-rate-hz", 'panel.simple .*"auo,p320hvn03"',
                  "probe failed: .*off-time-ms")),
}


def compiled(file: Path, change: str = "", board: str = BOARD) -> Path:
    run_program("dtc", "-qq", "-@", "-o", file, "-", stdin=board + change)
    return file


def _expect(patterns: Sequence[str], text: str) -> None:
    for pattern in patterns:
        if not re.search(pattern, text, re.M):
            raise Failure(f"no '{pattern}' in:\n{text}")


def _trial(name: str, work: Path) -> None:
    trial = TRIALS[name]
    blob = (compiled(work / f"{name}.dtb", trial.tree)
            if isinstance(trial.tree, str) else
            examples.overlay(*trial.tree, work))
    report = try_tree.examine(blob)
    if len(report.problems) != len(trial.problems):
        raise Failure(str(report))
    _expect(trial.problems, "\n".join(report.problems))
    if len(re.findall("^PASS|^FAIL|Verdict|--all", str(report), re.M)) != 1:
        raise Failure(f"not one verdict in:\n{report}")
    if trial.shows:
        record = (BUILD / f"try/{blob.stem}.record").read_text()
        _expect(trial.shows, f"{report}\n{record}")


def _change(file: Path, change: str, *wanted: str) -> None:
    report = try_tree.inspect(compiled(file, change))
    found = report.problems + [f"?{text}" for text in report.warnings]
    if len(found) != len(wanted):
        raise Failure(f"{change}\n{report}")
    _expect([r"^\?.*" + each[1:] if each[0] == "?" else f"^(?!\\?).*{each}"
             for each in wanted], "\n".join(found))


def _base_lines(work: Path) -> None:
    """The overlay disables the line's user, so only the base has a hazard."""
    overlay = compiled(work / "off.dtbo", f"&spare {OFF}",
                       "/dts-v1/; /plugin/;")
    for raised, words in ((True, "regulator-boot-on;"), (False, ""),
                          (True, "/delete-property/ enable-active-high;")):
        report = try_tree.inspect(overlay, compiled(
            work / "base.dtb", f"&spare {{ gpio = <&gpio 1 0>; {words} }};"))
        if report.problems or raised != ("/spare switches on" in str(report)):
            raise Failure(f"{words}\n{report}")


def _kconfig(work: Path) -> None:
    tree, config = compiled(work / "config.dtb"), work / "a config"
    config.write_text("".join(f"CONFIG_{line}\n" for line in (
        "DRM_PANEL=y", "GPIOLIB=y", "REGULATOR=y", "BACKLIGHT_CLASS_DEVICE=m",
        "BACKLIGHT_PWM=m", "REGULATOR_FIXED_VOLTAGE=y", "PWM_IMX2=y")) +
        "# CONFIG_DRM_RCAR_LVDS is not set\n", "utf-8-sig", newline="\r\n")
    _expect([r"FAILED\n  /pwm needs CONFIG_PWM_IMX27.*\n  /enc needs CONFIG_"
             r"DRM_RCAR_LVDS.*\nNot checked\n  no kernel option .* acme,phy"],
            str(try_tree.inspect(tree, None, config)))
    _make(2, ["is not a kernel's .config"], f"TREE={tree}", f"KCONFIG={tree}")


def _vendors_node(work: Path) -> None:
    _make(2, ["^FAILED\n  /lcd is another driver's panel. Fill in the 6 gaps",
              '"jeida-24"', "lvds-links = <2>", "reset-gpios = <&gpio 5 1>",
              "<LVDS_TO_LIGHT_MS>.* to backlight on.* enable-delay-ms = <35>",
              *(f"{name};\t// dropped: " for name in (
                  "bpc", "de-active", "swap-rb", "display-timings"))],
          f"TREE={compiled(work / 'vendor.dtb', VENDORS)}")
    text = VENDORS + (BUILD / "try/vendor.dtsi").read_text()
    with suppress(Failure):
        compiled(work / "gaps.dtb", text)
    if (work / "gaps.dtb").exists():
        raise Failure("the gaps compile")
    report = try_tree.examine(compiled(
        work / "ours.dtb", re.sub(r"<[A-Z_]+>", "<160>", text)))
    _expect(['/lcd: panel-lvds-tv, 10" ', "1280x800", "^PASSED"], str(report))


def _make(status: int, shows: Sequence[str], *settings: str) -> None:
    done = subprocess.run(["make", "-s", "-C", ROOT, "try", *settings],
                          capture_output=True, text=True)
    if done.returncode != status or "Traceback" in done.stderr:
        raise Failure(f"status {done.returncode}:\n{done.stdout}{done.stderr}")
    _expect(shows, done.stdout + done.stderr)


def _transmitter(work: Path) -> None:
    whole = examples.overlay("zynqmp-zcu102", "lc470wuf", work / "a $(folder)",
                             kernel.source("6.12"))
    tree = whole.with_suffix(".dtbo").rename(whole.with_name("my 'tv.1.dtbo"))
    _make(0, ("120.00 Hz", "driver was run", "^PASSED"),
          f"TREE={tree}", f"BASE={whole.with_suffix('.base.dtb')}")
    _expect(["<svg"], (BUILD / "try/my 'tv.1.svg").read_text())


def _compile(file: Path, nodes: str) -> Path:
    return compiled(file, f"/ {{ {nodes} }};", "/dts-v1/;")


def _choose_one(work: Path) -> None:
    tree = _compile(work / "many.dtb", "".join(
        f'p{i} {{ compatible = "lg,lc420wue-sca3"; }};' for i in range(500)))
    _make(2, ["has 500 panels. .* NODE=/p0 or NODE=/p1 or NODE=/p2$"],
          f"TREE={tree}")
    _make(2, ["/p9: lg,lc420wue-sca3", "^FAILED", "leads to no transmitter"],
          f"TREE={tree}", "NODE=/p9")


def _wrong_files(work: Path) -> None:
    blob = examples.overlay("rpi-4-dpi", "led-fhd", work / "wrong")
    other = _compile(work / "other.dtb",
                     'panel { compatible = "panel-dpi"; };')
    deep = _compile(work / "deep.dtb", "a {" * 64 + "};" * 64)
    off = _compile(work / "off.dtb", """bus { status = "disabled";
        panel { compatible = "panel-lvds-tv"; }; };""")
    (work / "short").write_bytes(blob.read_bytes()[:500])
    (work / "empty").touch()
    for tree, words in (
            ("", "make try TREE="), (work / "missing", "No such file"),
            (work, "Is a directory"), (work / "short", "cut short"),
            (work / "empty", "not a compiled device tree"),
            (examples.DTS / "panels/led-fhd.dtsi", "looks like source"),
            (other, "no panel for this driver. /panel .*panel-dpi"),
            (deep, "more than 64 levels"),
            (off, "/bus/panel .* is disabled")):
        _make(2, [words], f"TREE={tree}")
    _make(2, ["does not apply to"], f"TREE={blob}", f"BASE={other}")


def _damaged_files(work: Path) -> None:
    """Any exception but Failure would reach the user as a traceback."""
    original = examples.overlay("zynqmp-zcu102", "v470h2",
                                work / "damaged").read_bytes()
    dice, file, read = random.Random(1), work / "damaged.dtbo", 0
    for _ in range(1000):
        blob = bytearray(original)
        blob[dice.randrange(len(blob))] = dice.choice(b"\0\1\2\3/:.a\xff")
        file.write_bytes(blob)
        try:
            Transplant(try_tree.find_panel(fdt.load(file), file), {})
            read += 1
        except Failure:
            pass
    if not 100 < read < 900:
        raise Failure(f"{read} of 1000 damaged files were read")


def run(tally: Tally) -> None:
    apt.install("cpp", "device-tree-compiler")
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        tally.side_by_side("make try:", {
            **{name: partial(_trial, name, work) for name in TRIALS},
            **{f"check {number}: {' '.join(row[1:]) or 'no fault'}":
               partial(_change, work / f"{number}.dtb", *row)
               for number, row in enumerate(CHANGES)},
            "lines that the base tree raises": partial(_base_lines, work),
            "a kernel's configuration": partial(_kconfig, work),
            "a vendor's node": partial(_vendors_node, work),
            "the transmitter, on a base tree": partial(_transmitter, work),
            "several panels": partial(_choose_one, work),
            "wrong files": partial(_wrong_files, work),
            "damaged files": partial(_damaged_files, work)})
