# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor` on a generic panel, and the command that it offers."""
import json
import os
import re
import shlex
import shutil
import subprocess

from doctor_machine import (DESCRIPTION, PANEL, TRANSMITTER, Machine, examine,
                            expect)
from tool import equal

WAITS = ("supply-to-lvds=1:100,lvds-to-light=200,light-to-lvds-off=100,"
         "lvds-to-supply-off=0:50,off-time=1000,signal-gap=forbidden")
TIMING = "clock=60000:82000,htotal=1442:1936,vtotal=778:888"


def commands(machine: Machine) -> list[str]:
    return [str(f["text"]) for f in examine(machine)
            if f["check"] == "capture"]


def judge(machine: Machine, light_ms: int) -> tuple[int, dict[str, object]]:
    """Give the command to a shell, as a user would."""
    (machine.root / "CAPTURE").write_text(
        "# lvds-tv record 1\n0 supply 0\n0 lvds 0\n0 light 0\n"
        f"1000000 supply 1\n5000000 lvds 1\n{light_ms}000000 light 1\n"
        "900000000 end\n")
    folder = os.path.dirname(os.environ["LVDS_TV"])
    done = subprocess.run(["/bin/sh", "-c", f"{commands(machine)[0]} --json"],
                          cwd=machine.root, env={"PATH": folder},
                          capture_output=True, encoding="utf-8")
    equal(done.stderr, "")
    return done.returncode, json.loads(done.stdout)


def test_a_built_in_panels_command_has_the_boards_facts(m):
    equal(commands(m),
          ["lvds-tv check --panel lc420wue --lvds-lock-us 10000 CAPTURE"])
    m.set(TRANSMITTER, "compatible", "acme,encoder")
    m.set(PANEL, "compatible", "lg,lc320wun-sca2")
    m.refer(PANEL, "power-supply", "rail")
    m.set("rail", "startup-delay-us", 3000)
    m.refer(PANEL, "inverter-supply", "24v")
    m.set("24v", "regulator-enable-ramp-delay", 25000)
    m.set(PANEL, "discharge-delay-ms", 300)
    m.set(PANEL, "lvds-biased")
    m.set(PANEL, "lg,no-signal-black")
    equal(commands(m), [
        "lvds-tv check --panel lc320wun --supply-rise-us 3000 --discharge-ms "
        "300 --inverter-rise-us 25000 --lvds-biased --no-signal-black "
        "CAPTURE"])
    equal((judge(m, 505)[0], judge(m, 504)[0]), (0, 1))


def test_a_fuse_rises_with_the_switch_that_feeds_it(m):
    m.refer(PANEL, "power-supply", "fuse")
    m.set("fuse", "compatible", "regulator-fixed")
    m.refer("fuse", "vin-supply", "fuse")
    equal("rise" in commands(m)[0], False)
    m.refer("fuse", "vin-supply", "switch")
    m.set("switch", "startup-delay-us", 4000)
    equal("--supply-rise-us 4000" in commands(m)[0], True)
    m.set("fuse", "gpio", 1, 2, 0)
    equal("rise" in commands(m)[0], False)


def test_a_generic_panels_command_has_its_limits(m):
    m.describe(PANEL)
    expect(m, "ok node|acme,tv32", "ok limits|1366x768 at 60.00 Hz")
    equal(commands(m), [
        f"lvds-tv check --panel 'acme,tv32' --limit {WAITS} --limit size="
        f"1366x768,links=1,{TIMING},refresh=47:63 --limit duty-range=1:100 "
        "--lvds-lock-us 10000 CAPTURE"])
    equal((judge(m, 215)[0], judge(m, 214)[0]), (0, 1))
    (m.tree / PANEL / "refresh-range-hz").unlink()
    equal(f"{TIMING} --limit duty" in commands(m)[0], True)
    expect(m, "ok limits")


def test_every_limit_of_a_generic_node_is_in_the_command(m):
    m.describe(PANEL)
    m.set(PANEL, "compatible", "panel-lvds-tv")
    m.set(PANEL, "label", "Acme 32")
    (m.tree / PANEL / "refresh-range-hz").unlink()
    m.refer(PANEL, "backlight-supply", "24v")
    m.set("24v", "startup-delay-us", 7000)
    for name, cells in {
            "refresh-range-millihz": (47500, 53000, 57000, 63000),
            "vtotal-range": (900, 1000, 780, 880),
            "line-rate-range-hz": (40000, 52000), "supply-to-light-ms": (900,),
            "supply-to-pins-ms": (1, 9), "pins-to-supply-off-ms": (2,),
            "reset-gpio": (), "odsel-gpio": (), "lvds-biased": (),
            "mode-change-keeps-power": (), "no-signal-black": (),
            "backlight-duty-range-percent": (10, 90),
            "backlight-pwm-range-hz": (150, 300), "backlight-strike-ms": (50,),
            "backlight-fault-gpios": (), "backlight-fault-ms": (70,),
            "backlight-supply-to-enable-ms": (30,),
            "backlight-enable-to-supply-off-ms": (20,)}.items():
        m.set(PANEL, name, *cells)
    words = set(re.split("[ ,]", commands(m)[0]))
    equal({"'Acme", "supply-to-light=0:900", "signal-gap=allowed",
           "lit-gap=0:200", "supply-to-options=1:9", "options-to-lvds=0",
           "options-to-supply-off=2", "odsel-band=55", "refresh=47.5:53/57:63",
           "vtotal=900:1000/780:880", "line-rate=40000:52000",
           "duty-range=10:90", "burst-rate=150:300", "strike-hold=50",
           "inverter-to-light=30", "light-to-inverter-off=20", "7000",
           "fault-restart=70", "--lvds-biased", "--no-signal-black"} - words,
          set())
    equal((judge(m, 215)[0], judge(m, 214)[0]), (0, 1))


def test_a_supply_that_is_always_on_has_no_rules(m):
    m.describe(PANEL)
    m.refer(PANEL, "power-supply", "rail")
    m.set("rail", "regulator-always-on")
    always_on = commands(m)
    (m.tree / PANEL / "power-supply").unlink()
    equal(commands(m), always_on)
    equal("--limit supply=always-on,lvds-to-light=200,light-to-lvds-off=100 "
          in always_on[0], True)
    equal((judge(m, 215)[0], judge(m, 214)[0]), (0, 1))


def test_the_v470h2s_command_has_the_limits_of_its_nodes_backlight(m):
    m.set(PANEL, "compatible", "innolux,v470h2-p03")
    m.set(PANEL, "backlight-duty-range-percent", 5, 95)
    equal(commands(m)[0].endswith(" --pwm-only CAPTURE"), True)
    m.set(PANEL, "backlight-enable-gpio")
    equal(commands(m), ["lvds-tv check --panel v470h2 --limit duty-range=5:95 "
                        "--lvds-lock-us 10000 CAPTURE"])
    equal((judge(m, 515)[0], judge(m, 514)[0]), (0, 1))


def test_links_are_counted_by_their_ports_or_by_lvds_links(m):
    m.describe(PANEL)
    m.connect(TRANSMITTER, 2, PANEL, 1)
    equal("links=2," in commands(m)[0], True)
    m.use_lone_port(PANEL, TRANSMITTER, 4)
    equal("links=4," in commands(m)[0], True)
    expect(m, "ok source|tv:transmitter", "ok connector|card1")


def test_modes_just_inside_and_just_outside_a_description(m):
    m.describe(PANEL)
    for clock, htotal, vtotal, broken in (
            (82000, 1936, 888, ""), (82001, 1936, 888, "clock"),
            (82000, 1937, 888, "horizontal blanking"),
            (82000, 1936, 889, "vertical blanking"),
            (60000, 1442, 778, ""), (59999, 1442, 778, "clock"),
            (60000, 1441, 778, "horizontal blanking"),
            (60000, 1442, 777, "vertical blanking"),
            (82000, 1560, 806, "refresh rate")):
        m.show(PANEL, "showing",
               f"1366x768 clock={clock} htotal={htotal} vtotal={vtotal}")
        expect(m, f"problem limits|: {broken}" if broken else "ok limits")


def test_a_generic_panel_is_found_before_its_module_is_loaded(m):
    m.describe(PANEL)
    m.unbind(PANEL)
    (m.drivers / "panel-lvds-tv").rmdir()
    expect(m, "problem driver|modprobe panel-lvds-tv", "ok capture")


def test_no_limit_is_made_up_for_a_value_that_is_missing_or_too_large(m):
    for name in sorted(DESCRIPTION.keys() - {"refresh-range-hz"}):
        m.describe(PANEL)
        (m.tree / PANEL / name).unlink()
        equal((name, commands(m)), (name, []))
    for name, cells in (("off-time-ms", [4294968]), ("off-time-ms", [1, 2, 3]),
                        ("refresh-range-hz", [60]),
                        ("refresh-range-hz", [47, 4294968]),
                        ("panel-timing/hsync-len", [0xffffffff])):
        m.describe(PANEL)
        m.set(PANEL, name, *cells)
        equal((name, commands(m)), (name, []))
    shutil.rmtree(m.tree / PANEL / "panel-timing")
    expect(m, "unknown limits|no limits for the panel")


def test_a_compatible_stays_one_word_of_text_in_the_command(m):
    m.describe(PANEL)
    for name in ("acme,32\" l'écran; echo $HOME `echo x` \\", "--help", "'"):
        m.set(PANEL, "compatible", name, "panel-lvds-tv")
        equal(shlex.split(commands(m)[0])[2:4], ["--panel", name])
        status, report = judge(m, 215)
        equal((status, report["panel"]), (0, name))
    m.set(PANEL, "compatible", "v470h2", "panel-lvds-tv")
    equal(("--panel" in commands(m)[0], judge(m, 215)[0]), (False, 0))
