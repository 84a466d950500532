# SPDX-License-Identifier: GPL-2.0
"""No pass for what was not judged, nor for what must be broken unseen."""
import math

from captures import (MS, S, as_csv, as_vcd, check, having, record, samples,
                      save, worst)
from scopes import clock, power_up, pulse, ramp, table, trace
from tool import case, each, equal, refused


def follows(what, panel, rule, ms, build, step=-1, options=(), **start):
    """`build` makes steps that can be legal at `ms`, and 1 ns past cannot."""
    @case(f"{panel}: {what}")
    def _():
        equal([check(panel, record(*build(round(ms * MS) + miss), **start),
                     *options)["rules"][rule]["verdict"]
               for miss in (0, step)],
              ["not judged", "broken"])


for panel, ms in ("lc470wuf", 200.5), ("lc420wue", 500), ("v470h2", 500):
    follows("with no LVDS, the light after the supply", panel, "lvds-to-light",
            ms, lambda ns: [S, "supply 1", ns, "light 1"])
follows("with no LVDS, the light after an option pin", "lc370wue",
        "lvds-to-light", 200, lambda ns: [S, "bit-select 1", ns, "light 1"])
for panel, ms in ("lc420wue", 300), ("v470h2", 100):
    follows("with no LVDS, the supply off after the light", panel,
            "light-to-lvds-off", ms, lambda ns: ["light 0", ns, "supply 0"],
            high=["supply", "light"])
for panel, ms in ("lc470wuf", 2000.5), ("lc420wue", 1100), ("v470h2", 500):
    follows("with no supply, a gap in LVDS", panel, "signal-gap", ms,
            lambda ns: [S, "lvds 0", ns, "lvds 1"], high=["lvds"])
for what, rule, last in (("LVDS comes", "supply-to-lvds", ["lvds 1"]),
                         ("the end", "supply-to-lvds", []),
                         ("it falls", "lvds-to-supply-off", ["supply 0"])):
    follows(f"powered without LVDS from the start until {what}", "v470h2",
            rule, 50, lambda ns, last=last: [ns, *last], 1, high=["supply"],
            low=["lvds"])
follows("the first light of a power-up that began earlier", "lc470wuf",
        "supply-to-light", 5000, lambda ns: [S, "lvds 1", ns - S, "light 1"],
        1, high=["supply"])
follows("with no supply, the light long after LVDS", "lc470wuf",
        "supply-to-light", 5000, lambda ns: [S, "lvds 1", ns, "light 1"], 1)
follows("with no supply, LVDS long after an option pin", "v470h2",
        "supply-to-lvds", 50, lambda ns: [S, "odsel 1", ns, "lvds 1"], 1)
follows("with no supply, an option pin off long after LVDS", "v470h2",
        "lvds-to-supply-off", 50, lambda ns: [S, "lvds 0", ns, "odsel 0"], 1,
        high=["lvds", "odsel"])

MOST = ["--limit", "supply-to-lvds=0:50,options-to-lvds=0:30,"
        "lvds-to-light=200:500,light-to-lvds-off=200:400,"
        "lvds-to-options-off=0:20,options-to-supply-off=0:10,"
        "lvds-to-supply-off=0:60"]
follows("with no LVDS, the light long after the supply", "any",
        "lvds-to-light", 550, lambda ns: [S, "supply 1", ns, "light 1"], 1,
        MOST)
follows("with no LVDS, the supply off long after the light", "any",
        "light-to-lvds-off", 460, lambda ns: ["light 0", ns, "supply 0"], 1,
        MOST, high=["supply", "light"])
follows("the end, with an option pin and no LVDS", "any", "options-to-lvds",
        30, lambda ns: ["supply 1", "odsel 1", ns], 1, MOST, low=["lvds"])
for rule, ms, last in (("lvds-to-options-off", 20, []),
                       ("options-to-supply-off", 10, ["odsel 0"])):
    follows(f"the end, inside {rule}", "any", rule, ms,
            lambda ns, last=last: ["lvds 0", *last, ns], 1, MOST,
            high=["supply", "lvds", "odsel"])


def test_the_backlight_is_on_without_the_supply_or_while_an_option_pin_moves():
    for rule, text in (
            ("lvds-to-light", record(S, "light 1", S, "supply 1")),
            ("lvds-to-light", record(S, high=["light"], low=["supply"])),
            ("light-to-lvds-off", record("supply 0",
                                         high=["supply", "light"])),
            ("options-to-lvds", record(S, "reverse 1", high=["light"])),
            ("inverter-to-light", record(S, high=["light"],
                                         low=["inverter-supply"]))):
        equal(having(check("lc320wun", text), "broken"), {rule})


def test_with_no_supply_a_biased_boards_gap_may_be_legal():
    text = record(S, "lvds 0", MS, "lvds 1", high=["lvds"])
    equal(having(check("lc420wue", text, "--lvds-biased"), "broken"), set())


def test_nothing_judged_is_no_pass_unless_that_is_allowed():
    text = record(S, high=["supply", "lvds"], low=["light"])
    for content in text, as_csv(*samples(text)):
        for options in [], ["--mode", "1920x1080@120"]:
            report = check("lc470wuf", content, *options)
            equal((report["ok"], report["broken"]), (False, 0))
            assert "nothing in this capture" in report["doubt"]
        assert check("lc470wuf", content, "--allow-unjudged")["ok"]
    equal([check("lc470wuf", content, "--allow-unjudged", *options)["ok"]
           for content, options in ((text, ["--require=off-time"]),
                                    (record("light 1", low=["lvds"]), []))],
          [False, False])


@each("write", [as_csv, as_vcd])
def test_a_moving_channel_may_be_the_missing_signal(write):
    def doubt(steps, *options):
        text = write(*samples(record(
            S, "supply 1", S, "lvds 1", S, *steps, S, low=["BL_EN"])))
        report = check("lc470wuf", text, *options)
        equal(report["ok"], not report["doubt"])
        return report["doubt"]
    assert "--map 'light=BL_EN'" in doubt(["BL_EN 1"])
    assert doubt(["BL_EN 1"], "--allow-unjudged")
    equal([doubt(["BL_EN 1"], "--map", "light=BL_EN"),
           doubt(["BL_EN 1"], "--unused", "BL_*"),
           doubt(["BL_EN 1", "light 1"]), doubt([]),
           doubt(["BL_EN 1", 40, "BL_EN 0"])], [None] * 5)


def test_an_oscilloscopes_spare_channel_counts_only_if_it_is_more_than_noise():
    def doubt(rows):
        return check("lc470wuf", table(["Time [s],supply,lvds,CH3"], rows)
                     )["doubt"]
    assert "light=CH3" in doubt(power_up())
    assert "light=CH3" in doubt(power_up(noise=0))
    equal(doubt(trace(ramp(0, 6), pulse(40), pulse(0, 0), noise=0.2)), None)
    equal(doubt(trace(ramp(0, 6), pulse(40),
                      lambda ms: 0.3 * math.sin(ms * 0.377))), None)
    for small in (pulse(90, volts=0.33),
                  clock(pulse(90), 0, 0.35, pulse(0, 0))):
        assert "light=CH3" in doubt(trace(ramp(0, 6), pulse(40), small,
                                          noise=0.015))


def spare(title, *cells):
    """A power-up with no light, and one more column."""
    return f"Time [s],supply,{title},lvds\n" + "".join(
        f"{row / 10},{int(row > 0)},{cell},{int(row > 1)}\n"
        for row, cell in enumerate(cells))


def test_no_title_spelling_or_place_hides_a_column_that_moves():
    def doubt(*column):
        return check("lc470wuf", spare(*column))["doubt"]
    for title in "T_BL", "TRIGGER", "Sample EN", "Time-out":
        assert f"light={title}" in doubt(title, 0, 0, 0, 1)
        equal(doubt(title, 1, 1, 1, 1), None)
    assert "light=column 3" in doubt("", 0, 0, 0, 1, 1)
    assert "light=BL" in doubt("BL", "off", "off", "off", "on")
    assert "each bit by itself" in doubt("D7-D0", *["0x00"] * 3, "0x04")
    equal([doubt("Sample", 0, 100, 200, 300), doubt("D7-D0", *["0x04"] * 4),
           doubt("Note", "cold", "", "start", "")], [None] * 3)


def test_a_channel_may_start_with_t_as_a_time_does():
    report = check("lc470wuf", spare("T-CON", 0, 0, 0, 1), "--map=light=T-CON")
    equal(worst(report, "lvds-to-light"), 100 * MS)


def simulated(variable, *changes, scale="1 us"):
    """The supply comes at 1000, and LVDS at 9000."""
    return "\n".join([
        f"$version Icarus Verilog $end $timescale {scale} $end",
        f"$var reg 1 a supply $end $var reg 1 b lvds $end $var {variable}",
        "$end $enddefinitions $end #0 0a 0b", changes[0], "#1000 1a #9000 1b",
        *changes[1:], "#900000\n"])


def test_a_bus_moves_and_so_does_a_line_that_leaves_z_a_reset_does_not():
    def doubt(*variable):
        return check("lc470wuf", simulated(*variable))["doubt"]
    assert "each bit by itself" in doubt("reg 4 c io", "b0 c", "#9900 b100 c")
    assert "light=bl" in doubt("reg 1 c bl", "zc", "#9900 1c")
    assert "light=bl" in doubt("reg 1 d light $end $var reg 1 c bl", "xd 0c",
                               "#9900 1c")
    equal([doubt("reg 4 c io", "bx c", "#9900 b0000 c"),
           doubt("reg 1 c bl", "xc", "#9900 0c"),
           doubt("reg 1 c bl", "xc #1 1c"),
           doubt("integer 32 c i", "b0 c", "#9900 b1 c")], [None] * 4)


def test_signal_that_was_not_driven_rises_when_it_first_is_except_at_reset():
    def light(*changes, channel="light"):
        return check("lc470wuf", simulated("reg 1 c light", *changes),
                     "--map", f"light={channel}")
    equal([worst(report, "lvds-to-light") for report in (
        light("zc", "#300000 1c"), light("", "#300000 1c"),
        light("xc", "#300000 0c", channel="!light"))], [291 * MS] * 3)
    equal(light("xc #1 1c")["rules"]["lvds-to-light"]["worst"]["at_ns"], 0)


def test_a_simulators_timescale_is_no_sample_rate_so_it_excuses_nothing():
    text = simulated("reg 1 c light", "0c", "1c", scale="1 s")
    assert "lvds-to-light" in having(check("lc420wue", text), "broken")


def bad(content, cause, *options):
    case(cause)(lambda: refused(
        "check", ["--panel", "v470h2", *options, save(content)], cause))


VCD = as_vcd(["supply", "lvds"], [(0, [0, 0]), (200, [1, 0]), (300, [1, 1])])
VIVADO = VCD.replace("$upscope", "$var reg 1 w _WINDOW $end $upscope")
CHANGES = ",supply,lvds\n0.0,0,0\n0.02,1,0\n0.32,1,1\n"
bad("Time [s],D0\n0,0\n", "'D0' cannot be both supply and lvds",
    "--map", "supply=D0,lvds=!D0")
bad(VCD.replace('1 " lvds', "1 ! lvds"), "'lvds' cannot be both supply and")
bad(VCD.replace("$upscope", "$scope task t $end $var reg 1 x lvds $end $up"),
    "'top.lvds' and 'top.t.lvds' could both be lvds")
bad(VIVADO, "counts samples, whatever $timescale says")
bad("$version Vivado v2023.1 $end " + VCD, "or --time-unit for a simulation")
bad(VIVADO + "1w #400 0w", "a break in the samples", "--sample-rate=1k")
bad(CHANGES, "give --time-unit if the first is the time")
bad(CHANGES, "line 1: column 1 looks like a time", "--sample-rate=1M")
bad("Zeit" + CHANGES.replace("0.32", "0.04"), "says that a row is not one",
    "--sample-rate=1M")
bad("; Samplerate: 1 MHz\nZeit" + CHANGES, "line 2: column 1 looks like a")
bad("supply,lvds,Zeit\n0,0,0\n1,0,0.02\n1,1,0.32\n", "column 3 looks like a",
    "--sample-rate=1M")
bad("Delta [s]" + CHANGES, "no column is headed like 'Time [s]'")
bad("Time (10 ms)" + CHANGES, "the time '0.0' has no unit")
bad("Time [ms],supply\n(s),(V)\n0,0\n", "'Time [ms]' contradicts '(s)'")
bad("X,supply\nSequence,Volt\n0,0\n", "count samples, of no known length")
bad("X,supply,Start,Increment\nSequence,Volt,0,1e-3\n0,0\n",
    "contradicts --sample-rate", "--sample-rate=1M")
bad("Time[s],supply,Time[s],lvds\n0,0,0,0\n0.1,1,0.4,1\n",
    "line 3: two time columns differ")
bad("X1,supply,X2,lvds\nSecond,Volt,Second,Volt\n0,0,0,0\n0.1,1,0.4,1\n",
    "line 4: two time columns differ")


def test_an_index_or_times_that_agree_with_sample_rate_leave_a_row_a_sample():
    for step in 1, 0.001:
        text = ",supply,lvds\n" + "".join(
            f"{row * step:g},{int(row > 9)},{int(row > 29)}\n"
            for row in range(99))
        assert check("v470h2", text, "--sample-rate=1k")["ok"]
