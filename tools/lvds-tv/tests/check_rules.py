# SPDX-License-Identifier: GPL-2.0
"""Each rule of `check`: kept at its limit, and broken alone just past it.

The limits are written here a second time, apart from panel_limits.c.
"""
from captures import (MODE_50, MODE_60, MODE_120, MS, PANELS, PERIOD, S,
                      check, cycle, duty, having, record, without, worst)
from tool import case, each, equal

LAMPS = PANELS[:4]
MINUTE = 60 * S
BROKEN_ALONE = set()


def only(panel, rule, good, bad, also=()):
    """`rule` is kept in `good`, and in `bad` breaks with just `also`."""
    report = check(panel, good)
    equal(having(report, "broken"), set())
    equal(report["rules"][rule]["verdict"], "kept")
    equal(having(check(panel, bad), "broken"), {rule, *also})


def pair(panel, rule, what, good, bad, also=()):
    if not also:
        BROKEN_ALONE.add(rule)
    case(f"{rule}, {panel}: {what}")(
        lambda: only(panel, rule, good, bad, also))


def limit(rule, build, least=None, most=None):
    """`build` makes a record in which the rule's interval is so many ns.
    The limits are in ms, by panel."""
    for word, step, limits in ("least", -1, least), ("most", 1, most):
        for panel, ms in (limits or {}).items():
            ns = round(ms * MS)
            pair(panel, rule, f"at {word} {ms} ms", build(panel, ns),
                 build(panel, ns + step))


def by_panel(*limits):
    return {panel: ms for panel, ms in zip(PANELS, limits) if ms is not None}


def once(panel, **changes):
    return record(S, *cycle(panel, **changes))


def swapped(steps, first, second):
    """Exchange two events."""
    other = {first: second, second: first}
    return [other.get(step, step) for step in steps]


def unjudged(rule, what, panel, text):
    @case(f"{rule} is not judged {what}")
    def _():
        found = check(panel, text)["rules"][rule]
        equal(found["verdict"], "not judged")
        assert found["reason"]


# The power sequence.

for panel, most in by_panel(20, 20, 20, 20, 10).items():
    for inside, outside in (500, 499), (most * 1000, most * 1000 + 1):
        pair(panel, "supply-rise", f"{inside} us but not {outside}", *(
            record(S, *cycle(panel, to_options=25 * MS),
                   board=[f"supply-rise-us {us}"])
            for us in (inside, outside)))

limit("supply-to-options", lambda panel, ns: record(
    S, *cycle(panel, to_options=2 * MS + ns), board=["supply-rise-us 2000"]),
    least={"lc470wuf": 0.5})
limit("options-to-lvds", lambda panel, ns: record(
    S, "supply 1", MS, "lvds 1", 10 * MS - ns, "lvds-select 1", S,
    board=["lvds-lock-us 10000"]), least=by_panel(0, 0, 0, 0, 0))
limit("supply-to-lvds", lambda panel, ns: record(
    S, "supply 1", ns, "lvds 1", S), least={"lc470wuf": 0.5})
limit("supply-to-lvds", lambda panel, ns: record(
    S, *cycle(panel, to_lvds=ns - 11 * MS), board=["lvds-lock-us 10000"]),
    most={"v470h2": 50})
limit("lvds-to-light", lambda panel, ns: record(
    S, *cycle(panel, to_light=10 * MS + ns), board=["lvds-lock-us 10000"]),
    least=by_panel(200, 500, 200, 500, 500))
limit("supply-to-light", lambda panel, ns: once(panel, to_light=ns - 2 * MS),
      most={"lc470wuf": 5000, "lc370wue": 12000})
limit("light-to-lvds-off", lambda panel, ns: once(panel, to_lvds_off=ns),
      least=by_panel(200, 200, 200, 200, 100))
limit("lvds-to-supply-off", lambda panel, ns: record(S, *without(
    cycle(panel, to_supply_off=ns - MS), "lvds-select")),
    least={"lc420wue": 100, "lc320wun": 100}, most={"v470h2": 50})
limit("options-to-supply-off", lambda panel, ns: once(panel, to_supply_off=ns),
      least={"lc420wue": 100, "lc320wun": 100})
limit("off-time", lambda panel, ns: record(
    S, *cycle(panel, off=300 * MS + ns), "supply 1",
    board=["discharge-ms 300"]), least=by_panel(2000, 1000, 1000, 1000, 500))

for panel in PANELS:
    steps = [S, *cycle(panel, to_options_off=0)]
    pair(panel, "lvds-to-options-off", "at once, but not before",
         record(*steps), record(S, *swapped(
             cycle(panel, to_options_off=1), "lvds 0", "lvds-select 0")))

# Where the limit is 0, the wrong order also drives an unpowered input.
for panel in PANELS[1:]:
    for rule, signal in (("supply-to-options", "lvds-select"),
                         ("supply-to-lvds", "lvds")):
        pair(panel, rule, "at once, but not before",
             record(S, "supply 1", f"{signal} 1", MS),
             record(S, f"{signal} 1", 1, "supply 1", MS), ["unpowered-input"])
for panel in "lc470wuf", "lc370wue", "v470h2":
    for rule, signal in (("options-to-supply-off", "lvds-select"),
                         ("lvds-to-supply-off", "lvds")):
        high = ["supply", signal]
        pair(panel, rule, "at once, but not after",
             record(S, f"{signal} 0", "supply 0", MS, high=high),
             record(S, "supply 0", 1, f"{signal} 0", MS, high=high),
             ["unpowered-input"])

for event in ("lvds 1", "lvds-driven 1", "lvds-select 1", "bit-select 1",
              "opc-enable 1", "reverse 1", duty(50)):
    pair("lc320wun", "unpowered-input", event,
         record(S, "supply 1", event, S), record(S, event, S, low=["supply"]))
pair("lc420wue", "unpowered-input", "not while the supply rises", *(
    record(S, "supply 1", ns, "lvds-driven 1", board=["supply-rise-us 1000"])
    for ns in (MS, MS - 1)))
pair("lc420wue", "unpowered-input", "high from the start",
     once("lc420wue"), record(S, low=["supply"], high=["lvds-driven"]))
pair("v470h2", "unpowered-input", "a backlight's PWM is no input",
     record(S, duty(50), S, *cycle("v470h2")),
     record(S, "odsel 1", S, low=["supply"]))
pair("lc420wue", "options-to-lvds", "a pin drops under a lit lamp",
     once("lc420wue"), once("lc420wue", lit=[S, "lvds-select 0"]))
pair("lc420wue", "lvds-to-light", "lit with no LVDS at all",
     once("lc420wue"), record(S, "supply 1", S, "light 1", low=["lvds"]))
pair("lc420wue", "light-to-lvds-off", "LVDS stops under a lit lamp",
     once("lc420wue"), record(S, "lvds 0", high=["supply", "lvds", "light"]))
pair("v470h2", "supply-to-lvds", "LVDS never comes", once("v470h2"),
     record(S, "supply 1", 50 * MS + 1, low=["lvds"]))
pair("v470h2", "lvds-to-supply-off", "the supply never falls", once("v470h2"),
     record(S, "lvds 0", 50 * MS + 1, high=["supply", "lvds"]))
pair("lc470wuf", "supply-to-light", "a wanted light never comes",
     once("lc470wuf"),
     record(S, "wanted 1", "supply 1", 5 * S + 1, low=["light"]))


def with_gap(panel, biased):
    return record(S, "supply 1", MS, "lvds 1", S, "lvds 0", 20 * MS, "lvds 1",
                  S, board=[f"lvds-biased {biased}"])


for panel in PANELS[1:4]:
    pair(panel, "signal-gap", "only on a biased board", with_gap(panel, 1),
         with_gap(panel, 0))
for panel in "lc470wuf", "v470h2":
    pair(panel, "signal-gap", "never", once(panel), with_gap(panel, 1))
pair("lc420wue", "light-to-lvds-off", "a new mode is a stop", once("lc420wue"),
     record(S, f"mode {MODE_60}", S, f"mode {MODE_50}", S,
            high=["supply", "lvds", "light"], board=["lvds-biased 1"]))


# A change of mode with the backlight on.

BLACK = ["lvds-biased 1", "no-signal-black 1", "lvds-lock-us 10000"]
AT_100_HZ = duty(50, 10 * MS)


def lit_gap(panel, *gap, board=BLACK):
    return record(S, *cycle(panel, lit=[S, "lvds 0", *gap, S]), board=board)


def to_50_hz(length, before=(), after=(AT_100_HZ,)):
    return [*before, length - 10 * MS, f"mode {MODE_50}", "lvds 1", *after]


def lamp_out(after, dark=600 * MS):
    return [after, "light 0", S, "lvds 1", dark, duty(80), "light 1", MS,
            "light 0"]


limit("lit-gap", lambda panel, ns: lit_gap(panel, *to_50_hz(ns)),
      most=by_panel(None, 200, 200, 200))
limit("lit-gap", lambda panel, ns: lit_gap(panel, *lamp_out(ns)),
      most={"lc320wun": 200})
pair("lc320wun", "lvds-to-light", "a lamp that went out in a gap waits", *(
    lit_gap("lc320wun", *lamp_out(MS, ms * MS)) for ms in (510, 509)))
pair("lc420wue", "lit-gap", "the lamp goes out while the signal locks", *(
    lit_gap("lc420wue", 195 * MS, "lvds 1", ms * MS, "light 0")
    for ms in (5, 6)))
pair("lc420wue", "lit-gap", "a signal that never locks does not end it", *(
    lit_gap("lc420wue", 90 * MS, "lvds 1", 9 * MS, "lvds 0", ms * MS, "lvds 1")
    for ms in (91, 92)))
pair("lc420wue", "burst-rate", "moves in the gap or just after it",
     lit_gap("lc420wue", *to_50_hz(20 * MS, after=[12 * MS, AT_100_HZ])),
     lit_gap("lc420wue", *to_50_hz(20 * MS, after=[13 * MS, AT_100_HZ])))
pair("lc420wue", "burst-rate", "may move before the mode, but must move",
     lit_gap("lc420wue", *to_50_hz(20 * MS, [AT_100_HZ], ())),
     lit_gap("lc420wue", *to_50_hz(20 * MS, (), ())))
pair("lc370wue", "light-to-lvds-off", "the supply may not fall in a lit gap",
     record(S, *cycle("lc370wue"), board=BLACK),
     record(S, "lvds 0", MS, "supply 0", MS, "light 0", board=BLACK,
            high=["supply", "lvds", "light"]))
pair("lc370wue", "light-to-lvds-off", "a switch-off keeps its wait", *(
    record(S, *cycle("lc370wue", to_lvds_off=ns), board=BLACK)
    for ns in (200 * MS, 200 * MS - 1)))


def test_a_lit_gap_that_the_capture_cuts_off_can_be_too_long_already():
    for steps, high in ([S, "lvds 0"], ["lvds"]), ([], []):
        equal([check("lc420wue", record(
            *steps, ns, board=BLACK, high=["supply", "light", *high],
            low=["lvds"]))["rules"]["lit-gap"]["verdict"]
            for ns in (200 * MS, 200 * MS + 1)], ["not judged", "broken"])


def test_a_lit_gap_needs_both_declarations_from_the_record_or_as_options():
    def broken(board, *options):
        text = lit_gap("lc420wue", *to_50_hz(20 * MS), board=board)
        return having(check("lc420wue", text, *options), "broken")
    usual = {"light-to-lvds-off", "burst-rate"}
    equal(broken(["lvds-biased 1"]), usual)
    equal(broken(["no-signal-black 1"]), usual | {"signal-gap"})
    equal(broken([], "--lvds-biased", "--no-signal-black"), set())


# Modes: (clock, htotal, vtotal) at a limit, and the step that leaves it.

def sent(clock, htotal, vtotal, size=(1920, 1080)):
    return record(S, f"mode {clock} {size[0]} {htotal} {size[1]} {vtotal}",
                  "lvds 1", S)


def mode_limit(panel, name, inside, outside):
    @case(f"mode-limits, {panel}: {name} of {inside}")
    def _():
        only(panel, "mode-limits", sent(*inside), sent(*outside))
        rule = check(panel, sent(*outside))["rules"]["mode-limits"]
        equal(rule["worst"]["detail"].split(":")[0], name)


CLOCK, LINE, RATE = "clock", "line rate", "refresh rate"
HBLANK, VBLANK = "horizontal blanking", "vertical blanking"
SIBLINGS = [
    (CLOCK, 140000, 2140, 1125, -1), (CLOCK, 154000, 2260, 1125, 1),
    (HBLANK, 145000, 2120, 1125, -2), (HBLANK, 148500, 2200, 1125, 202),
    (LINE, 143000, 2200, 1125, -1), (LINE, 150500, 2150, 1149, 1),
    (VBLANK, 148500, 2200, 1149, 1), (VBLANK, 148500, 2200, 1308, -1),
    (VBLANK, 148500, 2200, 1380, 1)]
MODE_LIMITS = {
    "lc470wuf": [
        (CLOCK, 267880, 2180, 1125, -1), (CLOCK, 312000, 2320, 1125, 1),
        (HBLANK, 270000, 2080, 1125, -4), (HBLANK, 297000, 2200, 1125, 524),
        (LINE, 280140, 2300, 1125, -1), (LINE, 300080, 2200, 1200, 1),
        (RATE, 282150, 2200, 1350, -1), (RATE, 299970, 2200, 1125, 1),
        (VBLANK, 280000, 2200, 1090, -1), (VBLANK, 297000, 2200, 1380, 1)],
    "lc420wue": [
        *SIBLINGS, (RATE, 143583, 2200, 1145, -1),
        (RATE, 152460, 2200, 1100, 1), (RATE, 153912, 2200, 1320, 1),
        (VBLANK, 148500, 2200, 1091, -1)],
    "lc370wue": [
        (CLOCK, 141000, 2180, 1125, -1), (CLOCK, 156000, 2260, 1125, 1),
        (HBLANK, 143000, 2064, 1125, -2), (HBLANK, 148500, 2200, 1125, 362),
        (LINE, 147430, 2300, 1100, -1), (LINE, 148890, 2100, 1140, 1),
        (RATE, 144210, 2200, 1150, -1), (RATE, 152460, 2200, 1100, 1),
        (RATE, 144210, 2200, 1380, -1), (RATE, 152460, 2200, 1320, 1),
        (VBLANK, 148500, 2200, 1090, -1), (VBLANK, 148500, 2200, 1166, 1),
        (VBLANK, 148500, 2200, 1308, -1), (VBLANK, 148500, 2200, 1380, 1)],
    "lc320wun": [
        *SIBLINGS, (RATE, 143583, 2200, 1145, -1),
        (RATE, 150975, 2200, 1125, 1), (RATE, 144210, 2200, 1380, -1),
        (RATE, 151008, 2200, 1320, 1), (VBLANK, 145000, 2200, 1100, -1)],
    "v470h2": [
        (CLOCK, 120000, 2200, 1125, -1), (CLOCK, 160000, 2300, 1125, 1),
        (HBLANK, 142000, 2100, 1125, -2), (HBLANK, 152000, 2300, 1125, 2),
        (RATE, 141075, 2200, 1125, -1), (RATE, 155925, 2200, 1125, 1),
        (RATE, 121072, 2300, 1120, -1), (RATE, 131175, 2200, 1125, 1),
        (VBLANK, 148500, 2200, 1115, -1), (VBLANK, 148500, 2200, 1135, 1),
        (VBLANK, 123750, 2200, 1115, -1), (VBLANK, 123750, 2200, 1135, 1)],
}
# No legal clock reaches an LG panel's widest blanking, so those steps are big.
for panel, rows in MODE_LIMITS.items():
    for name, *inside, step in rows:
        outside = list(inside)
        outside[{HBLANK: 1, VBLANK: 2}.get(name, 0)] += step
        mode_limit(panel, name, inside, outside)
mode_limit("lc470wuf", "horizontal total per link", (297000, 2204, 1125),
           (297000, 2202, 1125))
mode_limit("lc420wue", "picture size", (148500, 2200, 1125),
           (148500, 2200, 1125, (1920, 1079)))

for mode, level in (MODE_60, 0), ("123750 1920 2200 1080 1125", 1):
    pair("v470h2", "odsel-band", f"{level} at {mode}", *(
        record(S, "supply 1", f"odsel {odsel}", MS, f"mode {mode}", "lvds 1",
               S) for odsel in (level, 1 - level)))


# The lamps.

def dimmed(panel, *steps):
    """`steps` follow 3 minutes of normal duty."""
    return once(panel, hold=3 * S, lit=[3 * MINUTE - 3 * S, *steps])


limit("strike-hold", lambda panel, ns: once(panel, hold=ns),
      least=by_panel(2000, 1500, 2000, 1000))
pair("lc320wun", "duty-range", "at most 80 %", *(
    once("lc320wun", lit=[S, f"pwm {PERIOD} {PERIOD * 8 // 10 + extra}"])
    for extra in (0, 1)))
limit("deep-warm-up", lambda panel, ns: once(
    panel, hold=3 * S, lit=[ns - 3 * S, duty(10)]),
    least=dict.fromkeys(LAMPS, 180000))
limit("deep-stretch", lambda panel, ns: dimmed(panel, duty(10), ns, duty(50)),
      most=dict.fromkeys(LAMPS, 600000))
limit("deep-rest", lambda panel, ns: dimmed(
    panel, duty(10), MINUTE, duty(50), ns, duty(10)),
    least=dict.fromkeys(LAMPS, 300000))
pair("lc420wue", "deep-rest", "time in the dark is no rest", *(
    dimmed("lc420wue", duty(10), MINUTE, "light 0", 10 * MINUTE, duty(100),
           "light 1", ns, duty(10)) for ns in (5 * MINUTE, 5 * MINUTE - 1)))
pair("lc420wue", "deep-warm-up", "each strike starts it again", *(
    dimmed("lc420wue", "light 0", S, duty(100), "light 1", ns, duty(10))
    for ns in (3 * MINUTE, 3 * MINUTE - 1)))
pair("lc420wue", "deep-stretch", "still deep when the capture ends",
     dimmed("lc420wue", duty(10)),
     record(S, duty(10), 10 * MINUTE + 1, high=["light", "pwm"]))


@each("panel, percent", by_panel(20, 20, 20, 30).items())
def test_deep_dimming_starts_below(panel, percent):
    floor = -(-PERIOD * percent // 100)
    equal([having(check(panel, once(panel, lit=[f"pwm {PERIOD} {high}"])),
                  "broken") for high in (floor, floor - 1)],
          [set(), {"deep-warm-up"}])


def bursting(mode, hertz):
    return (f"0 lvds 1\n0 light 1\n0 {duty(50, round(S / hertz))}\n"
            f"0 mode {mode}\n")


MODE_48 = "148500 1920 2250 1080 1375"
for panel, mode, right, wrong in [
        ("lc470wuf", MODE_120, 120.002, 120.003),
        ("lc470wuf", MODE_120, 119.998, 119.997),
        ("lc470wuf", "297000 1920 2200 1080 1350", 100, 120),
        ("lc420wue", "148352 1920 2200 1080 1125", 119.88, 120),
        ("lc420wue", MODE_60, 120, 180), ("lc420wue", MODE_48, 96, 144),
        ("lc370wue", MODE_48, 144, 96), ("lc320wun", MODE_50, 100, 150)]:
    pair(panel, "burst-rate", f"{right} Hz but not {wrong}",
         bursting(mode, right), bursting(mode, wrong))


# The LC320WUN's inverter.

def inverter(*, rise=20000, to_pwm=MS, to_light=600 * MS, lit=(),
             to_off=20 * MS, high=("lvds", "wanted")):
    """The two `to_` times of the power-up count from the supply's edge."""
    first, second = sorted([(to_pwm, duty(80)), (to_light, "light 1")],
                           key=lambda step: step[0])
    return record(S, "inverter-supply 1", rise * 1000 + first[0], first[1],
                  second[0] - first[0], second[1], 2 * S, *lit, "light 0",
                  to_off, "inverter-supply 0", S, high=high,
                  board=[f"inverter-rise-us {rise}"])


def fault(length, *dark):
    return ["inverter-status 1", length, "light 0", "inverter-status 0",
            *dark, S, "light 1", 2 * S]


pair("lc320wun", "inverter-rise", "at least 20 ms", inverter(rise=20000),
     inverter(rise=19999))
limit("inverter-to-light", lambda _, ns: inverter(to_light=ns),
      least={"lc320wun": 500})
limit("inverter-pwm-start", lambda _, ns: inverter(to_pwm=ns),
      least={"lc320wun": 0})
pair("lc320wun", "inverter-pwm-start", "before ON", inverter(to_pwm=600 * MS),
     inverter(to_pwm=600 * MS + 1), ["strike-hold", "deep-warm-up"])
limit("light-to-inverter-off", lambda _, ns: inverter(to_off=ns),
      least={"lc320wun": 10})
limit("fault-restart", lambda _, ns: inverter(lit=fault(ns)),
      least={"lc320wun": 1000}, most={"lc320wun": 4000})
pair("lc320wun", "fault-restart", "never answered", inverter(lit=fault(2 * S)),
     inverter(lit=["inverter-status 1", 4 * S + 1, "inverter-status 0"]))
pair("lc320wun", "inverter-to-light", "ON with no supply", inverter(),
     record(S, "light 1", low=["inverter-supply"]))
pair("lc320wun", "light-to-inverter-off", "the supply falls first", inverter(),
     record(S, "inverter-supply 0", high=["inverter-supply", "light"]))


def test_every_rule_has_been_broken_alone():
    by_other_tests = {"mode-limits", "pwm-to-enable", "enable-to-pwm-off"}
    equal(BROKEN_ALONE | by_other_tests,
          set(check("v470h2", once("v470h2"))["rules"]))


# What the capture does not show.

NEEDS = {
    "supply": {"supply-rise", "supply-to-options", "supply-to-lvds",
               "supply-to-light", "lvds-to-supply-off", "off-time",
               "options-to-supply-off", "unpowered-input", "signal-gap"},
    "lvds-select": {"supply-to-options", "options-to-lvds",
                    "lvds-to-options-off", "options-to-supply-off"},
    "lvds": {"options-to-lvds", "supply-to-lvds", "lvds-to-light",
             "light-to-lvds-off", "lvds-to-options-off", "lvds-to-supply-off",
             "signal-gap"},
    "mode": {"mode-limits", "burst-rate"},
    "pwm": {"strike-hold", "duty-range", "burst-rate", "deep-warm-up",
            "deep-stretch", "deep-rest"},
}
NEEDS["light"] = NEEDS["pwm"] | {"lvds-to-light", "supply-to-light",
                                 "light-to-lvds-off"}
INVERTER_NEEDS = {
    "inverter-supply": {"inverter-rise", "inverter-to-light",
                        "inverter-pwm-start", "light-to-inverter-off"},
    "inverter-status": {"fault-restart"},
    "light": {"inverter-to-light", "inverter-pwm-start", "strike-hold",
              "light-to-inverter-off", "fault-restart", "duty-range"},
}
WHOLE = record(S, *cycle("lc470wuf", to_options=3 * MS, lit=[
    3 * MINUTE, duty(10), S, duty(50), 5 * S, duty(10)]), "supply 1",
    board=["supply-rise-us 1000"])


@each("panel, name", [*(("lc470wuf", name) for name in NEEDS),
                      *(("lc320wun", name) for name in INVERTER_NEEDS)])
def test_without_a_signal_just_its_rules_are_not_judged(panel, name):
    text, rules = (WHOLE, NEEDS[name]) if panel == "lc470wuf" else (
        inverter(lit=fault(2 * S)), INVERTER_NEEDS[name])
    whole = check(panel, text)
    report = check(panel, "".join(line for line in text.splitlines(True)
                                  if line.split()[1] != name))
    equal(having(whole, "kept") - having(report, "kept"), rules)
    equal(having(report, "not judged") - having(whole, "not judged"),
          rules)


UP = ["supply", "lvds", "light", "pwm"]
for rule, what, panel, text in [
    ("supply-rise", "unless declared", "lc470wuf", once("lc470wuf")),
    ("off-time", "from the start", "lc470wuf", record(9 * S, "supply 1")),
    ("off-time", "to the end", "lc470wuf", once("lc470wuf")),
    ("supply-to-lvds", "from the start", "v470h2",
     record(MS, "lvds 1", high=["supply"])),
    ("supply-to-lvds", "to the end", "v470h2",
     record(S, "supply 1", 50 * MS, low=["lvds"])),
    ("lvds-to-light", "from the start", "lc470wuf",
     record(S, "light 1", high=["lvds"])),
    ("light-to-lvds-off", "from the start", "lc470wuf",
     record(S, "lvds 0", high=["lvds"], low=["light"])),
    ("lvds-to-supply-off", "to the end", "v470h2",
     record(S, "lvds 0", 50 * MS, high=["supply", "lvds"])),
    ("supply-to-light", "for a light wanted later", "lc470wuf",
     record(S, "supply 1", S, "wanted 1", 9 * S, "light 1")),
    ("supply-to-light", "for a light given up meanwhile", "lc470wuf",
     record(S, "supply 1", S, "wanted 0", S, "wanted 1", 9 * S, "light 1",
            high=["wanted"])),
    ("supply-to-light", "for a panel that may be meant dark", "lc470wuf",
     record(S, "supply 1", 9 * S, low=["light"])),
    ("signal-gap", "in half a power-up", "v470h2",
     record(S, "supply 1", "lvds 1", S)),
    ("odsel-band", "without the pin", "v470h2", once("v470h2")),
    ("strike-hold", "to the end", "lc470wuf",
     record(S, duty(100), "light 1", S)),
    ("strike-hold", "if switched off early", "lc470wuf",
     record(S, duty(100), "light 1", S, "light 0", "pwm 0 0", 9 * S)),
    ("strike-hold", "from the start", "lc470wuf",
     record(9 * S, duty(40), high=UP)),
    ("deep-warm-up", "from the start", "lc470wuf",
     record(S, duty(10), S, high=UP)),
    ("deep-stretch", "to the end", "lc470wuf",
     record(S, duty(10), S, high=UP)),
    ("burst-rate", "at a steady level", "lc470wuf",
     record(S, f"mode {MODE_120}", duty(100), "light 1", S)),
    ("fault-restart", "for a blip", "lc320wun",
     inverter(lit=["inverter-status 1", S, "inverter-status 0"])),
    ("fault-restart", "if the user switched off", "lc320wun",
     inverter(lit=fault(MS, "wanted 0", S, "wanted 1"))),
    ("fault-restart", "from the start", "lc320wun",
     record(2 * S, "light 0", high=["light", "inverter-status"])),
]:
    unjudged(rule, what, panel, text)


def test_without_a_mode_a_burst_rate_is_still_held_to_the_panels_range():
    for panel, least in by_panel(95, 95, 98, 95).items():
        equal([check(panel, record(S, duty(50, round(S / hertz)), high=UP))
               ["rules"]["burst-rate"]["verdict"]
               for hertz in (least - 0.01, least, 182, 182.01)],
              ["broken", "not judged", "not judged", "broken"])


# The options that choose among the rules.

def test_the_worst_of_several_measurements_is_the_one_shown():
    steps = [step for ms in (300, 150, 190, 250)
             for step in cycle("lc470wuf", to_light=ms * MS)]
    rule = check("lc470wuf", record(S, *steps))["rules"]["lvds-to-light"]
    equal((rule["judged"], rule["broken"], rule["worst"]["margin"]),
          (4, 2, -50 * MS))


def test_ignore_and_require():
    early = once("lc470wuf", to_light=MS)
    report = check("lc470wuf", early, "--ignore", "lvds-to-light")
    equal((report["ok"], having(report, "ignored")), (True, {"lvds-to-light"}))
    equal([check("lc470wuf", once("lc470wuf"), "--require", rules)["ok"]
           for rules in ("lvds-to-light", "lvds-to-light,off-time")],
          [True, False])


def test_minimums_only_drops_the_maximums_and_nothing_else():
    text = once("v470h2", to_lvds=S, to_light=MS, to_supply_off=S)
    equal(having(check("v470h2", text), "broken"),
          {"supply-to-lvds", "lvds-to-light", "lvds-to-supply-off"})
    equal(having(check("v470h2", text, "--minimums-only"), "broken"),
          {"lvds-to-light"})


def test_a_board_option_overrides_the_records_value():
    text = record(S, *cycle("lc470wuf"), board=["lvds-lock-us 1000"])
    equal(worst(check("lc470wuf", text, "--lvds-lock-us", "9000"),
                "lvds-to-light"), 591 * MS)
    equal(worst(check("lc470wuf", text, "--lvds-lock-us", "8.5ms"),
                "lvds-to-light"), 591500000)


def test_mode_widthxheight_hz_judges_the_size_the_band_and_the_burst_rate():
    def broken(mode, hertz):
        text = (f"0 lvds 1\n0 light 0\n0 {duty(50, round(S / hertz))}\n"
                f"{S} light 1\n")
        return having(check("lc420wue", text, "--ignore=strike-hold",
                            "--mode", mode), "broken")
    equal([broken("1920x1080@60", 120), broken("1920x1080@59.94Hz", 119.88),
           broken("1920x1080@47.95", 96000 / 1001)], [set()] * 3)
    assert "burst-rate" in broken("1920x1080@60", 119.88)
    assert "mode-limits" in broken("1920x1080@55", 110)
    assert "mode-limits" in broken("1366x768@60", 120)
