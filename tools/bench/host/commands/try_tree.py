# SPDX-License-Identifier: GPL-2.0
"""Run the panel of a user's device tree on the virtual board."""

import json
import re
import shlex
import tempfile
import textwrap
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

from .. import apt, common, doctor, fdt, kernel, verdict
from ..common import BUILD, ROOT, Failure, step
from ..guest import Guest, Outcome, boot, prepare
from ..transplant import BOARD, TRANSMITTER, Transplant, source_of
from .demo import DRIVER, light

GENERIC = "panel-lvds-tv"
PANELS_C = ROOT / "drivers/gpu/drm/panel/lvds-tv/panels.c"
# Each mode is shown for longer than an off time and a strike take. The
# preferred one comes again, so that even a lone mode has an off time.
SCRIPT = f"""
    mkdir /out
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
MODE = re.compile(r"^ +#\d+ (\S+) ([\d.]+) \d+ \d+ \d+ (\d+) \d+ \d+ \d+ "
                  r"(\d+) (\d+) (.*)", re.M)
MESSAGE = re.compile(rf"^\[.*?\] (\S+) {BOARD}:(panel|source|backlight): (.*)",
                     re.M)


@dataclass
class Report:
    lines: list[str] = field(default_factory=list)
    problems: list[str] = field(default_factory=list)

    def section(self, title: str, lines: list[str]) -> None:
        if lines:
            self.lines += [title, *(_wrap(line) for line in lines), ""]

    def __str__(self) -> str:
        end = (["FAILED", *map(_wrap, self.problems)] if self.problems else
               ["PASSED on the virtual board. Voltages and wiring are not "
                "checked."])
        # The tree's strings must not steer the terminal.
        return re.sub(r"[\0-\t\v-\x1f\x7f-\x9f]", "?",
                      "\n".join([*self.lines, *end]))


def _wrap(line: str) -> str:
    return textwrap.fill(line, 100, initial_indent="  ",
                         subsequent_indent="      ", break_on_hyphens=False,
                         break_long_words=False)


def _load(tree: Path, base: Optional[Path]) -> fdt.Node:
    root = fdt.load(tree)
    if not base:
        return root
    fdt.load(base)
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
    known = {GENERIC, *re.findall(r'\.compatible = "(.*?)"',
                                  PANELS_C.read_text())}
    ours = [node for node in root.walk()
            if known.intersection(node.strings("compatible"))]
    enabled = [node for node in ours if node.enabled]
    chosen = [node for node in enabled if path in ("", node.path)]
    if len(chosen) == 1:
        return chosen[0]
    if enabled:
        what = (f"no enabled panel at {path}" if path else
                f"{len(enabled)} panels")
        raise Failure(f"{tree} has {what}. Choose one with " + " or ".join(
            f"NODE={shlex.quote(node.path)}" for node in enabled))
    if ours:
        raise Failure(f"the panel {ours[0].path} in {tree} is disabled: set "
                      'status = "okay" in it and in the nodes above it')
    others = "".join(
        f" {node.path} is compatible with {node.strings('compatible')}."
        for node in root.walk() if "compatible" in node.properties and
        (node.name.startswith("panel") or "data-mapping" in node.properties))
    raise Failure(f"{tree} has no panel for this driver.{others} A panel's "
                  f"compatible must be one of {', '.join(sorted(known))}.")


def _encoder(panel: fdt.Node, findings: list[doctor.Finding]) -> list[str]:
    source = source_of(panel)
    compatibles = source.strings("compatible") if source else []
    lines = doctor.encoder_rows(compatibles)
    if source and source.in_base and not compatibles:
        lines.append(f"The panel is connected to {source.name} in the base "
                     "tree. Give BASE=board.dtb to look that encoder up.")
    else:
        lines += [str(finding) for finding in findings
                  if finding.check == "pairing"]
    if TRANSMITTER in compatibles:
        return [*lines, "The transmitter's driver was run, but not your "
                "display controller's."]
    return [*lines, "Your encoder was not run: an ideal one, which starts and "
            "stops at once, stood in for it."]


def _modes(outcome: Outcome) -> list[str]:
    return [f"{size} at {float(rate):6.2f} Hz: {int(khz) / 1000:g} MHz, "
            f"htotal {htotal}, vtotal {vtotal}" +
            (", preferred" if "preferred" in rest else "")
            for size, rate, htotal, vtotal, khz, rest in
            MODE.findall(outcome.files["connector"].decode(errors="replace"))]


def _messages(outcome: Outcome) -> list[str]:
    log = outcome.files["log"].decode(errors="replace")
    return list(dict.fromkeys(f"{driver}: {text}"
                              for driver, _, text in MESSAGE.findall(log)))


def _why_unlit(outcome: Outcome) -> str:
    """The cause of a probe that did not end in a display with modes."""
    errors = [text for _, _, text in MESSAGE.findall(outcome.log)
              if not text.startswith("probe with driver")]
    waiting = re.findall(rf"{BOARD}:panel\t(.+)",
                         outcome.files["deferred"].decode())
    cause = (errors or waiting or ["no driver gave a reason"])[-1]
    if f"{BOARD}:panel" not in outcome.files["bound"].decode():
        return f"the panel's probe failed: {cause}"
    return f"the panel is bound, but the display has no mode: {cause}"


def _check_pins(report: Report, panel: fdt.Node, always_on: bool,
                options: list[str], record: bytes, stem: Path) -> None:
    required = ["mode-limits"]
    if {"pwms", "backlight"} & panel.properties.keys():
        required += ["lvds-to-light", "light-to-lvds-off"]
    if not always_on:
        required += ["supply-to-lvds", "lvds-to-supply-off", "off-time"]

    def check(*args: common.Arg) -> tuple[bool, str]:
        return verdict.check_with(record.decode(), *options, "--require",
                                  ",".join(required), *args)

    stem.parent.mkdir(parents=True, exist_ok=True)
    Path(f"{stem}.record").write_bytes(record)
    good, table = check("--svg", f"{stem}.svg", "--vcd", f"{stem}.vcd")
    report.lines += [table, f"Wrote {stem.relative_to(ROOT)}.svg, .vcd and "
                     ".record", ""]
    if not good:
        rules = json.loads(check("--json")[1])["rules"]
        report.problems += [
            f"the rule {name} is broken" for name, rule in rules.items()
            if rule["verdict"] == "broken"
        ] or ["the pins did not go through a whole power sequence"]


def inspect(tree: Path, base: Optional[Path] = None) -> Report:
    """All that can be said of a board without a boot."""
    panel = find_panel(_load(tree, base), tree)
    return Report(problems=Transplant(panel).problems + [
        str(finding) for finding in doctor.examine(panel)
        if finding.status == "problem"])


def examine(tree: Path, base: Optional[Path] = None, node: str = "") -> Report:
    panel = find_panel(_load(tree, base), tree, node)
    linux = kernel.get("stock")
    findings = doctor.examine(panel, linux.modules)
    moved = Transplant(panel)
    guest = Guest(linux, [BOARD], SCRIPT, extra_dts=moved.text,
                  # A property that we do not know may hold a stale phandle.
                  command_line="fw_devlink=off")
    prepare(guest)
    with step(f"booting Debian's arm64 kernel with {panel.path}"):
        outcome = boot(guest)

    report = Report(problems=moved.problems + [
        str(finding) for finding in findings if finding.status == "problem"])
    if not source_of(panel):
        report.problems.append(f"{panel.path} is connected to no encoder: "
                               "give each endpoint a remote-endpoint")
    modes = _modes(outcome)
    report.section("Panel", [f"{panel.path}: " + ", ".join(
        panel.strings("compatible") + panel.strings("label"))])
    report.section("Modes", modes)
    report.section("Driver messages", _messages(outcome) or ["none"])
    report.section("Encoder", _encoder(panel, findings))
    report.section("Notes", moved.notes + moved.always_on * [
        "the panel's supply is always on, so its off time and the waits "
        "around it cannot be kept"])

    stem = BUILD / "try" / tree.stem
    for suffix in ("svg", "vcd", "record"):
        Path(f"{stem}.{suffix}").unlink(missing_ok=True)
    commands = [finding.text for finding in findings
                if finding.check == "capture"]
    if not modes:
        report.problems.append(_why_unlit(outcome))
    elif not commands:
        report.problems.append("lvds-tv doctor cannot read the panel's limits")
    else:
        report.lines += ["To check a capture of the real pins later",
                         f"  {commands[0]}", ""]
        # Between "lvds-tv check" and the capture's name.
        _check_pins(report, panel, moved.always_on,
                    shlex.split(commands[0])[2:-1], outcome.files["record"],
                    stem)
    return report


def run(tree: str, base: str, node: str) -> bool:
    if not tree:
        raise Failure("name a compiled device tree or overlay: "
                      "make try TREE=board.dtb")
    report = examine(Path(tree).expanduser(),
                     Path(base).expanduser() if base else None, node)
    print(report)
    return not report.problems
