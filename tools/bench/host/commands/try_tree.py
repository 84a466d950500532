# SPDX-License-Identifier: GPL-2.0
"""Run the panel of a user's device tree on the virtual board."""

import functools
import json
import os
import re
import shlex
import tempfile
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from .. import apt, common, doctor, fdt, kernel, modules, verdict
from ..common import BUILD, ROOT, Failure, step
from ..convert import FOREIGN, GENERIC, Conversion
from ..guest import MODULES, Guest, Outcome, boot, prepare
from ..transplant import BOARD, Driver, Transplant, source_of
from .demo import DRIVER, light

PANELS_C = ROOT / "drivers/gpu/drm/panel/lvds-tv/panels.c"
# Each mode is shown for longer than an off time and a strike take. The
# preferred one comes again, so that even a lone mode has an off time.
SCRIPT = f"""
    mkdir /out
    dmesg >/out/probe
    if modetest -M {DRIVER} -c >/out/connector 2>&1; then
        for backlight in /sys/class/backlight/*/; do
            [ -d $backlight ] || continue
            echo $((($(cat $backlight/max_brightness) + 1) / 2)) \\
                >$backlight/brightness
        done
        sleep 2
        echo restart >{verdict.folder(BOARD)}/control
        for mode in $(sed -n 's/^ *#\\([0-9]*\\) .*/\\1/p' /out/connector) 0
        do
            {light(6, mode="$mode")} >>/out/modetest 2>&1 || true
        done
        cat {verdict.folder(BOARD)}/record >/out/record
    fi
    ls /sys/bus/platform/drivers/{GENERIC} >/out/bound
    cat /sys/kernel/debug/devices_deferred >/out/deferred
    dmesg >/out/log
"""
MODE = re.compile(r"^ +#\d+ (\S+) ([\d.]+) ((?:\d+ ){9})(.*)", re.M)
MESSAGE = re.compile(
    rf"^\[.*?\] (\S+) (?:{BOARD}:(?:panel|source|backlight)|\d+-002d|"
    r"\w+\.(?:bridge|source)): (.*)", re.M)
NAMED_PANELS = 3


@dataclass
class Report:
    lines: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    unchecked: list[str] = field(default_factory=list)

    def section(self, title: str, lines: list[str]) -> None:
        if lines:
            self.lines += [title, *map(_wrap, lines), ""]

    def take(self, findings: list[doctor.Finding]) -> None:
        lists = {"problem": self.problems, "warning": self.warnings,
                 "unknown": self.unchecked}
        for finding in findings:
            if str(finding) not in lists.get(finding.status, [str(finding)]):
                lists[finding.status].append(str(finding))

    def __str__(self) -> str:
        lines = [*self.lines, "FAILED" if self.problems else
                 "PASSED on the virtual board", *map(_wrap, self.problems)]
        for title, items in (("Warnings", self.warnings),
                             ("Not checked", self.unchecked)):
            lines += [title, *map(_wrap, items)] if items else []
        # The tree's strings must not steer the terminal.
        return re.sub(r"[\0-\x08\v-\x1f\x7f-\x9f]", "?", "\n".join(lines))


def _wrap(line: str) -> str:
    return textwrap.fill(line, 100, initial_indent="  ",
                         subsequent_indent="      ", break_on_hyphens=False,
                         break_long_words=False)


def _merged(tree: Path, base: Path) -> fdt.Node:
    fdt.load(tree)
    apt.install("device-tree-compiler")
    with tempfile.NamedTemporaryFile(prefix="lvds-tv-") as merged:
        try:
            common.run("fdtoverlay", "-i", base.absolute(), "-o", merged.name,
                       tree.absolute())
        except Failure as error:
            raise Failure(f"{tree} does not apply to {base}. The base must be "
                          "compiled with dtc -@, and have each label that the "
                          f"overlay uses.\n{error}") from None
        return fdt.load(Path(merged.name))


def find_panel(root: fdt.Node, tree: Path, path: str = "") -> fdt.Node:
    """One of ours, or failing that one that can be written as ours."""
    panels = [node for node in root.walk()
              if (_ours() | FOREIGN).intersection(node.strings("compatible"))]
    ours = [node for node in panels if not _is_foreign(node)]
    enabled = [node for node in (panels if path else ours or panels)
               if node.enabled]
    chosen = [node for node in enabled if path in ("", node.path)]
    if len(chosen) == 1:
        return chosen[0]
    if enabled:
        what = (f"no enabled panel at {path}" if path else
                f"{len(enabled)} panels")
        raise Failure(f"{tree} has {what}. Choose one, as with " + " or ".join(
            f"NODE={shlex.quote(node.path)}"
            for node in enabled[:NAMED_PANELS]))
    if panels:
        raise Failure(f"the panel {(ours or panels)[0].path} in {tree} is "
                      'disabled: set status = "okay" in it and in the nodes '
                      "above it")
    others = [
        f" {node.path} is compatible with {node.strings('compatible')}."
        for node in root.walk() if "compatible" in node.properties and
        (node.name.startswith("panel") or "data-mapping" in node.properties)]
    raise Failure(f"{tree} has no panel for this driver."
                  f"{''.join(others[:NAMED_PANELS])} A panel's compatible must"
                  f" be one of {', '.join(sorted(_ours() | FOREIGN))}.")


@functools.cache
def _ours() -> set[str]:
    return {GENERIC, *re.findall(r'\.compatible = "(.*?)"',
                                 PANELS_C.read_text())}


def _is_foreign(panel: fdt.Node) -> bool:
    return not _ours().intersection(panel.strings("compatible"))


def _read(tree: Path, base: Optional[Path],
          node: str) -> tuple[fdt.Node, Optional[fdt.Node]]:
    """The panel, and the base tree as it is without the overlay."""
    before = fdt.load(base) if base else None
    root = _merged(tree, base) if base else fdt.load(tree)
    return find_panel(root, tree, node), before


def _check_tree(report: Report, panel: fdt.Node, base: Optional[fdt.Node],
                kconfig: Optional[Path],
                rivals: Optional[Path] = None) -> dict[str, str]:
    """The doctor's checks. Returns its facts."""
    findings = doctor.examine(
        panel, *[f"--kconfig={kconfig}"] * bool(kconfig), base=base,
        modules=rivals)
    source = source_of(panel)
    if source and source.in_base and "compatible" not in source.properties:
        findings = [each for each in findings if each.check != "pairing"]
        report.unchecked.append(f"the encoder, which is at {source.name} in "
                                "the base tree")
    report.take(findings)
    if any(node.in_base for node in panel.root.children.values()):
        report.unchecked.append("the base tree's nodes and lines; give "
                                "BASE=board.dtb")
    if not kconfig:
        report.unchecked.append("whether your kernel has the drivers; give "
                                "KCONFIG=.config")
    return doctor.facts(findings)


def inspect(tree: Path, base: Optional[Path] = None,
            kconfig: Optional[Path] = None) -> Report:
    """All that can be said of a board without a boot."""
    report = Report()
    _check_tree(report, *_read(tree, base, ""), kconfig)
    return report


def _convert(report: Report, panel: fdt.Node, file: Path) -> None:
    conversion = Conversion(panel)
    file.write_text(conversion.text)
    report.lines += ["The same node for this driver", "", conversion.text]
    report.problems.append(
        f"{panel.path} is another driver's panel. Fill in the "
        f"{len(conversion.gaps)} gaps of {file.relative_to(ROOT)}, include it "
        "in your tree, and try that")
    report.unchecked.append("everything else, until then")


def _build_driver(linux: kernel.Kernel, driver: Driver) -> dict[str, Path]:
    """Debian's kernel leaves these out, so they come from its source."""
    folder = kernel.source(linux.series) / "drivers/gpu/drm"
    files = {Path(name).name: (folder / name).read_bytes()
             for name in driver.sources}
    name = Path(driver.sources[0]).stem
    built = modules.build(linux, name, {
        **files, "Kbuild": f"obj-m := {name}.o\n"
        "ccflags-y := -DCONFIG_DRM_RCAR_LVDS_MODULE\n".encode()})
    return {name.replace("_", "-"): built[name]}


def _boot(linux: kernel.Kernel, panel: fdt.Node, moved: Transplant) -> Outcome:
    built = _build_driver(linux, moved.driver) if moved.driver else {}
    guest = Guest(linux, [BOARD], SCRIPT, extra_dts=moved.text, replace=built,
                  load=[*built, *["lvds-codec"] * moved.is_codec, *MODULES],
                  # A property that we do not know may hold a stale phandle.
                  command_line="fw_devlink=off")
    prepare(guest)
    with step(f"booting Debian's arm64 kernel with {panel.path}"):
        return boot(guest)


def _describe_run(report: Report, moved: Transplant,
                  facts: dict[str, str]) -> None:
    lines = [facts["encoder"]] if "encoder" in facts else []
    delay = int(facts.get("start-ms", 0)) + int(facts.get("board-ms", 0))
    if moved.driver or moved.is_transmitter or moved.is_codec:
        lines.append("Its driver was run, on a model of the chip.")
    else:
        report.unchecked.append(
            "the encoder's driver: a stand-in ran, which starts " +
            (f"in {delay} ms" if delay else "at once"))
    report.section("Encoder", lines)
    report.warnings += moved.warnings + moved.always_on * [
        "the panel's supply is always on, so its off time and the waits "
        "around it cannot be kept"]
    report.unchecked += [
        *moved.unchecked, "the drivers of the display, GPIO and PWM "
        "controllers; voltages and wiring; the node against the datasheet"]


def _modes(report: Report, panel: fdt.Node, outcome: Outcome) -> bool:
    """List the modes, and hold the encoder to each. False if there is none."""
    lines, options = [], []
    for size, rate, numbers, rest in MODE.findall(
            outcome.files["connector"].decode(errors="replace")):
        *edges, khz = map(int, numbers.split())
        lines.append(f"{size} at {float(rate):6.2f} Hz: {khz / 1000:g} MHz, "
                     f"htotal {edges[3]}, vtotal {edges[7]}" +
                     (", preferred" if "preferred" in rest else ""))
        options.append(f"--mode={khz}:" + ":".join(
            ",".join(str(edges[i + 1] - edges[i]) for i in range(at, at + 3))
            for at in (0, 4)))
    report.section("Modes", lines)
    if options:
        # Its other findings are known, and were made with more options.
        report.take([each for each in doctor.examine(panel, *options)
                     if each.check == "pairing" and " mode " in each.text])
    return bool(lines)


def _messages(log: str, moved: Transplant) -> list[str]:
    """With the user's names for the regulators."""
    for regulator, name in moved.rails.items():
        log = re.sub(rf"(/?{BOARD}[/:])?{name}", regulator.path, log)
    return list(dict.fromkeys(f"{driver}: {text}"
                              for driver, text in MESSAGE.findall(log)))


def _probe_warnings(report: Report, outcome: Outcome,
                    moved: Transplant) -> list[str]:
    """Those of our drivers, less what the doctor has said is ignored."""
    early = _messages(outcome.files["probe"].decode(errors="replace"), moved)
    said = {problem.split()[0] for problem in report.problems}
    return [text for text in _messages(outcome.log, moved) if text in early and
            text.startswith((f"{GENERIC}:", "thc63lvd103:")) and
            not (" is ignored" in text and text.split()[1] in said)]


def _why_unlit(outcome: Outcome, moved: Transplant) -> str:
    """The cause of a probe that did not end in a display with modes."""
    errors = [text for text in _messages(outcome.log, moved)
              if "probe with driver" not in text]
    waiting = re.findall(rf"{BOARD}:panel\t(.+)",
                         outcome.files["deferred"].decode())
    if f"{BOARD}:panel" not in outcome.files["bound"].decode():
        return ("the panel's probe failed: " +
                (errors or waiting or ["no driver gave a reason"])[-1])
    return ("the panel is bound, but the display has no mode: " +
            (errors or ["the encoder's driver takes none of them"])[-1])


def _check_pins(report: Report, panel: fdt.Node, always_on: bool,
                options: list[str], record: bytes, stem: Path) -> None:
    required = ["mode-limits"]
    if {"pwms", "backlight"} & panel.properties.keys():
        required += ["lvds-to-light", "light-to-lvds-off"]
    if not always_on:
        required += ["supply-to-lvds", "lvds-to-supply-off", "off-time"]

    if "v470h2" in options and not any(
            name.startswith("odsel-gpio") for name in panel.properties):
        options = [*options, "--ignore", "odsel-band"]
        report.warnings.append("ODSEL is strapped, so use only the modes of "
                               "the band that it selects")

    def check(*args: common.Arg) -> tuple[bool, str]:
        return verdict.check_with(record.decode(), *options, "--require",
                                  ",".join(required), *args)

    Path(f"{stem}.record").write_bytes(record)
    good, text = check("--svg", f"{stem}.svg", "--vcd", f"{stem}.vcd")
    # The checker's own verdict is on a capture, and would be a second one.
    _, table, end = text.split("\n\n", 2)
    report.lines += [re.sub(r"\n\d+ more not judged.*", "", table),
                     f"Wrote {stem.relative_to(ROOT)}.svg, .vcd and .record",
                     ""]
    if not good:
        report.problems += [
            f"the rule {name} is broken{rest}" if word == "BROKEN" else
            f"the rule {name}{rest}" for word, name, rest in re.findall(
                r"^(BROKEN|REQUIRED) ([\w-]+)(.*)", end.replace("\n    ", " "),
                re.M)] or ["the pins did not go through a power sequence"]
    rules = json.loads(check("--json")[1])["rules"]
    idle = [name for name, rule in rules.items() if rule["verdict"] ==
            "not judged" and rule["reason"] != "no --limit was given"]
    report.unchecked += [f"these rules: {', '.join(idle)}"] * bool(idle)


def examine(tree: Path, base: Optional[Path] = None, node: str = "",
            kconfig: Optional[Path] = None) -> Report:
    panel, before = _read(tree, base, node)
    report = Report()
    report.section("Panel", [f"{panel.path}: " + ", ".join(
        panel.strings("compatible") + panel.strings("label"))])
    stem = BUILD / "try" / tree.stem
    stem.parent.mkdir(parents=True, exist_ok=True)
    if _is_foreign(panel):
        _convert(report, panel, Path(f"{stem}.dtsi"))
        return report

    for suffix in ("svg", "vcd", "record"):
        Path(f"{stem}.{suffix}").unlink(missing_ok=True)
    linux = kernel.get("stock")
    facts = _check_tree(report, panel, before, kconfig, linux.modules)
    moved = Transplant(panel, facts)
    outcome = _boot(linux, panel, moved)

    has_modes = _modes(report, panel, outcome)
    messages = _messages(outcome.files["log"].decode(errors="replace"), moved)
    report.section("Driver messages", messages or ["none"])
    if has_modes:
        report.problems += _probe_warnings(report, outcome, moved)
    _describe_run(report, moved, facts)
    if not has_modes:
        report.problems.append(_why_unlit(outcome, moved))
        report.unchecked.append("the power sequence, which did not run")
    elif "capture" not in facts:
        report.problems.append("lvds-tv doctor cannot read the panel's limits")
    else:
        report.lines += ["To check a capture of the real pins later",
                         f"  {facts['capture']}", ""]
        # Between "lvds-tv check" and the capture's name.
        _check_pins(report, panel, moved.always_on,
                    shlex.split(facts["capture"])[2:-1],
                    outcome.files["record"], stem)
    return report


def run(tree: str, base: str, node: str) -> bool:
    if not tree:
        raise Failure("name a compiled device tree or overlay: "
                      "make try TREE=board.dtb")
    kconfig = os.environ.get("KCONFIG")
    report = examine(Path(tree).expanduser(),
                     Path(base).expanduser() if base else None, node,
                     Path(kconfig).expanduser() if kconfig else None)
    print(report)
    return not report.problems
