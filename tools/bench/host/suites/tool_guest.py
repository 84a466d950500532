# SPDX-License-Identifier: GPL-2.0
"""What users run: doctor, pattern and the demo."""

import json
import re
import subprocess
import tempfile
from functools import cache, partial
from pathlib import Path
from typing import Any

from .. import boards, kernel, selftests, userland, verdict
from ..commands import demo
from ..common import BUILD, Failure
from ..guest import Guest, Outcome, boot
from ..results import Tally

BOARD = "lc320wun"
CONTROL = f"{verdict.folder(BOARD)}/control"
BRIGHTNESS = f"/sys/class/backlight/{BOARD}:panel/brightness"
# Each step, what it does to the board, and the problem that doctor must see.
STEPS = (
    ("no mode", "", "no mode is set"),
    ("lit", "lvds-tv pattern --mode 50 --seconds 500 & sleep 6", ""),
    ("zero", f"echo 0 >{BRIGHTNESS}", "brightness"),
    ("inverter fault", f"echo 500 >{BRIGHTNESS}\n"
     f"echo inverter-status 1 >{CONTROL}; sleep 60", "has failed"),
    ("deferred", "killall lvds-tv; sleep 1; cd /sys/bus/platform\n"
     f"echo {BOARD}:pwm >drivers/bench-pwm/unbind\n"
     f"echo {BOARD}:panel >drivers_probe || true", f"{BOARD}:pwm"),
    ("not loaded", "rmmod panel-lvds-tv", "panel-lvds-tv"),
)
SEQUENCE = "lvds-to-light,light-to-lvds-off,mode-limits"
SWITCHED = f"{SEQUENCE},supply-to-lvds,lvds-to-supply-off,options-to-lvds"
# Boards whose limits or clock are in the tree: a mode that each offers, and
# the rules that the doctor's command must check.
OFFERED = {
    "wxga+discharge": ("1366x768", 50, SWITCHED),
    "fhd-direct": ("1920x1080", 59.94, SWITCHED),
    "lc470wuf+led+generic-120": ("1920x1080", 100, SWITCHED),
    "lc420wue-direct+lone-port+one-clock+biased":
        ("1920x1080", 47.95, SWITCHED),
    "ledtv": ("1920x1080", 50,
              f"{SWITCHED},supply-to-options,options-to-supply-off,odsel-band,"
              "supply-to-light,strike-hold,duty-range,burst-rate,"
              "inverter-to-light,light-to-inverter-off"),
    "qvga-direct": ("320x240", 59.97, SEQUENCE),
    "v470h2+own-leds": ("1920x1080", 50, f"{SWITCHED},duty-range"),
}
# Where arcpgu keeps its framebuffer's address, in spare RAM.
ARCPGU_BUFFER = 0x4ff00040
FIELDS = (0xffffff, 0, 0xff0000, 0x00ff00, 0x0000ff, 0x808080)


def _doctor(name: str, device: str = "") -> str:
    return (f"lvds-tv doctor --json {device} >'/out/{name}' || "
            f"echo $? >'/out/{name}.status'")


def _expect_problem(outcome: Outcome, name: str, text: str) -> None:
    findings: list[dict[str, Any]] = json.loads(
        outcome.files[name])["findings"]
    problems = [json.dumps(finding) for finding in findings
                if finding["status"] == "problem"]
    status = int(outcome.files.get(f"{name}.status", b"0"))
    if status != bool(text) or text and not any(text in problem
                                                for problem in problems):
        raise Failure(f"status {status}, and no '{text}' in {findings}")


@cache
def _steps(linux: kernel.Kernel) -> Outcome:
    script = "\n".join(f"{action}\n{_doctor(name)}"
                       for name, action, _ in STEPS)
    return boot(Guest(linux, [BOARD], f"""mkdir /out
        {script}
        cat {verdict.folder(BOARD)}/record >/out/record""",
                      files=selftests.files()))


def _pattern(linux: kernel.Kernel) -> None:
    record = _steps(linux).files["record"].decode()
    if "mode 148500 1920 2200 1080 1350" not in record:
        raise Failure(record)
    verdict.insist(BOARD, record, "lvds-to-light,light-to-lvds-off")


def _doctor_and_pattern(tally: Tally, linux: kernel.Kernel) -> None:
    for name, _, problem in STEPS:
        if tally.wants(case := f"doctor on a running board: {name}"):
            tally.check(case, _expect_problem, _steps(linux), name, problem)
    tally.check("pattern lights the panel in the mode asked for",
                _pattern, linux)


def _wrong_boards(tally: Tally, linux: kernel.Kernel) -> None:
    case = "doctor on a wrong board: {}".format
    if names := [name for name in boards.WRONG if tally.wants(case(name))]:
        script = "\n".join(_doctor(name, f"/{name}/panel") for name in names)
        outcome = boot(Guest(linux, names, f"mkdir /out\n{script}",
                             files=selftests.files()))
        for name in names:
            tally.check(case(name), _expect_problem, outcome, name,
                        boards.refusal(name)[1])


def _run_offered(command: str, record: str,
                 rules: str) -> tuple[int, dict[str, Any]]:
    """Give the doctor's command to a shell, with a capture of the pins."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "CAPTURE").write_text(record)
        done = subprocess.run(
            ["/bin/sh", "-c", f"{command} --json --require {rules}"],
            cwd=folder, env={"PATH": str(userland.host_tool().parent)},
            capture_output=True, text=True)
    if done.returncode not in (0, 1):
        raise Failure(f"{command}\n{done.stderr}")
    return done.returncode, json.loads(done.stdout)["rules"]


def _offered_command(outcome: Outcome, board: str, required: str) -> None:
    command, = (finding["text"] for finding in
                json.loads(outcome.files[board])["findings"]
                if finding["check"] == "capture")
    record = outcome.files[f"{board}.record"].decode()
    for fact in re.findall(r"^board (.*)\n", record, re.M):
        if fact.startswith("supply-") and "supply=always-on" in command:
            continue
        if f" --{fact.removesuffix(' 1')} " not in command:
            raise Failure(f"the board has {fact}, but not: {command}")

    pins = re.sub(r"^board .*\n", "", record, flags=re.M)
    early = re.sub(r"^(\d+) lvds 1\n", r"\g<0>\1 light 1\n", pins, flags=re.M)
    for capture, expected in (pins, (0, "kept")), (early, (1, "broken")):
        status, rules = _run_offered(command, capture, required)
        if (status, rules["lvds-to-light"]["verdict"]) != expected:
            raise Failure(f"{command}\n{rules}\n{capture}")


def _shows(outcome: Outcome, board: str, size: str, rate: float) -> None:
    _expect_problem(outcome, board, "")
    report = outcome.files[board].decode()
    modes = re.findall(r" mode (\d+) (\d+) (\d+) (\d+) (\d+)",
                       outcome.files[f"{board}.record"].decode())
    sent = [(f"{width}x{height}",
             round(int(khz) * 1000 / int(htotal) / int(vtotal), 2))
            for khz, width, htotal, height, vtotal in modes]
    if sent != [(size, rate)] or "within the panel's limits" not in report:
        raise Failure(f"the pins had {sent}, and the doctor said {report}")


def _offered(tally: Tally, linux: kernel.Kernel) -> None:
    shows = "doctor and pattern on {}".format
    checks = "the doctor's command checks the pins of {}".format
    offered = {board: offer for board, offer in OFFERED.items()
               if tally.wants(shows(board), checks(board))}
    if not offered:
        return
    script = "\n".join(f"""
        lvds-tv pattern --device {board}:panel --mode {rate} --seconds 3 &
        sleep 3
        {_doctor(board, f"{board}:panel")}
        wait $!
        sleep 1
        cat {verdict.folder(board)}/record >/out/{board}.record"""
                       for board, (_, rate, _) in offered.items())
    outcome = boot(Guest(linux, list(offered), f"mkdir /out\n{script}",
                         files=selftests.files()))
    for board, (size, rate, rules) in offered.items():
        tally.check(shows(board), _shows, outcome, board, size, rate)
        tally.check(checks(board), _offered_command, outcome, board, rules)


def _fields(linux: kernel.Kernel) -> None:
    """Read the last pixel of the scanned-out buffer four times a second."""
    output = boot(Guest(linux, ["lc470wuf-arcpgu"], f"""
        mkfifo /showing
        lvds-tv pattern --field all --hold 1 --seconds 8 >/showing &
        read line </showing
        pixel=$(($(devmem {ARCPGU_BUFFER}) + 1920 * 1080 * 4 - 4))
        sleep 0.1
        for i in $(seq 28); do devmem $pixel; sleep 0.25; done
        wait $!""", files=selftests.files())).output
    seen = [int(word, 16) for word in output.split()]
    if seen[1::4] != [*FIELDS, FIELDS[0]] or seen[2::4] != seen[1::4]:
        raise Failure(output)


def _rival(linux: kernel.Kernel) -> None:
    """Against the real panel-simple, and this kernel's list of aliases."""
    # panel-simple warns of a timing outside its own limits for that model.
    extra = """&panel {
        compatible = "auo,p320hvn03", "panel-lvds-tv";
        panel-timing {
            hfront-porch = <100>; hsync-len = <80>; hback-porch = <100>;
            vfront-porch = <20>; vsync-len = <5>; vback-porch = <20>;
        };
    };"""
    files = {**selftests.files(),
             f"lib/modules/{linux.modules.name}/modules.alias":
             linux.modules / "modules.alias"}
    outcome = boot(Guest(linux, ["fhd-direct"], f"""mkdir /out
        {_doctor("could take")}
        echo fhd-direct:panel >/sys/bus/platform/drivers/panel-lvds-tv/unbind
        rmmod panel-lvds-tv
        insmod /modules/panel-simple.ko
        {_doctor("took")}""", files=files, extra_dts=extra,
                         carry=["panel-simple"]))
    _expect_problem(outcome, "could take", "panel_simple also matches")
    _expect_problem(outcome, "took", "bound to panel-simple instead")


def _ignored_properties(linux: kernel.Kernel) -> None:
    outcome = boot(Guest(linux, ["lc420wue+carried-over"],
                         f"mkdir /out\n{_doctor('all')}",
                         files=selftests.files()))
    logged = sorted(re.findall(r"(\S+) is ignored", outcome.log))
    found = sorted(finding["text"].split()[0] for finding in
                   json.loads(outcome.files["all"])["findings"]
                   if finding["check"] == "properties")
    if "refresh-rate-hz" not in found or found != logged:
        raise Failure(f"the driver: {logged}; the doctor: {found}")


def _demo(panel: str) -> None:
    good, text = demo.show(panel)
    if not good or "setting mode 1920x1080" not in text:
        raise Failure(text)
    if "$enddefinitions" not in (BUILD / f"demo/{panel}.vcd").read_text():
        raise Failure("the VCD file has no header")


def run(tally: Tally) -> None:
    linux = kernel.get("6.12")
    with tally.guard("doctor"):
        _doctor_and_pattern(tally, linux)
        _wrong_boards(tally, linux)
        _offered(tally, linux)
    tally.check("pattern cycles through the fields, one each second",
                _fields, linux)
    tally.check("doctor sees that panel-simple could take the node, or took "
                "it", _rival, linux)
    tally.check("doctor and the driver name the same ignored properties",
                _ignored_properties, linux)
    tally.side_by_side("make demo", {f"PANEL={panel}": partial(_demo, panel)
                                     for panel in boards.PANELS})
