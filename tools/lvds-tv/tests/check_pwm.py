# SPDX-License-Identifier: GPL-2.0
"""Duty, burst rate and the lamp's intervals, from a PWM's raw pulses."""
from captures import (MS, PERIOD, S, US, as_csv, as_vcd, check, cycle, duty,
                      having, near, record, samples)
from tool import case, each, equal

MODE = ("--mode", "148500:2200x1125")


def raw(panel, steps, *options, step=1, write=as_vcd):
    """Judge the steps as an analyser sees them, with a sample each `step`."""
    names, rows = samples(record(S, *steps))
    rows = {time // step * step: levels for time, levels in rows}
    return check(panel, write(names, list(rows.items())),
                 "--sample-rate", str(S // step), *options)


def duties(report):
    return [round(item["value"] / 10000) for item in report["measurements"]
            if item["rule"] == "duty-range" and item["value"]]


@each("panel", ["lc420wue", "lc320wun"])
@each("step, write", [(1, as_csv), (US, as_vcd), (50 * US, as_vcd)])
def test_a_legal_cycle_sampled_every_so_many_ns(panel, step, write):
    report = raw(panel, cycle(panel, hold=300 * PERIOD, lit=[
        120 * PERIOD, duty(35), S]), *MODE, step=step, write=write)
    equal(having(report, "broken"), set())
    equal(duties(report), [80 if panel == "lc320wun" else 100, 50, 35])
    equal(report["rules"]["burst-rate"]["verdict"], "kept")
    near(report, "burst-rate", 120 * 10 ** 6, 20000)
    # 80 % is both the least for a strike and the most that is allowed.
    equal({"strike-hold", "duty-range"} <= having(report, "kept"),
          panel != "lc320wun")


def breaks(rule, what, panel, **changes):
    @case(f"{rule} breaks: {what}")
    def _():
        equal(having(raw(panel, cycle(panel, **changes), *MODE, step=US),
                     "broken"), {rule})


breaks("strike-hold", "from a steady level", "lc420wue", hold=1490 * MS)
breaks("strike-hold", "from 80 %", "lc320wun", hold=970 * MS)
breaks("duty-range", "81 %", "lc320wun", lit=[S, duty(81), S])
breaks("deep-warm-up", "19 % on a cold lamp", "lc420wue", lit=[S, duty(19), S])
breaks("burst-rate", "119.88 Hz under a 60 Hz mode", "lc420wue",
       lit=[S, duty(50, 8341667), S])
breaks("burst-rate", "20 kHz, as for an LED", "lc420wue",
       lit=[duty(50, 49 * US)])


def test_an_leds_pwm_is_judged_if_it_has_enough_samples_and_never_aliased():
    steps = [duty(30, 49 * US), MS, "light 1", 100 * MS, "light 0", MS]
    limits = "--limit=duty-range=40:100,burst-rate=20kHz:21kHz"
    equal([raw("led", steps, limits, step=step)["rules"]["duty-range"][
        "verdict"]
           for step in (US, 48 * US)], ["broken", "not judged"])


def test_a_duty_just_at_the_floor_may_be_deep_dimming_and_is_not_judged():
    steps = cycle("lc420wue", lit=[S, duty(20), S])
    report = raw("lc420wue", steps, step=10 * US)
    equal(having(report, "broken"), set())
    assert "either side" in report["rules"]["deep-warm-up"]["reason"]


def test_the_deep_dimming_budget_at_its_real_lengths():
    report = raw("lc420wue", cycle("lc420wue", lit=[
        duty(100), 180 * S, duty(10), 2 * S, duty(100), 9 * S, duty(10), S]))
    equal(having(report, "broken"), {"deep-rest"})
    near(report, "deep-stretch", 2 * S - PERIOD // 10 - US, 2 * PERIOD)
    near(report, "deep-rest", 9 * S + PERIOD // 10 + US, 6 * PERIOD)


def test_pulses_into_an_unpowered_panel():
    report = raw("lc420wue", [duty(50), S, "supply 1", S])
    equal(having(report, "broken"), {"unpowered-input"})


def test_a_pwm_that_stops_just_before_the_supply():
    report = raw("lc420wue", ["supply 1", MS, duty(50), S + 5 * MS, "pwm 0 0",
                              US, "supply 0", S])
    equal(report["rules"]["unpowered-input"]["verdict"], "kept")


def test_an_inverted_pwm():
    names, rows = samples(record(S, *cycle("lc420wue", lit=[S, duty(30), S])))
    rows = [(time, [level ^ (name == "pwm")
                    for name, level in zip(names, levels)])
            for time, levels in rows]
    equal(duties(check("lc420wue", as_vcd(names, rows), "--map", "pwm=!pwm")),
          [100, 50, 30])


def test_without_a_mode_a_rate_in_range_is_not_judged():
    report = raw("lc420wue", cycle("lc420wue"))
    equal(report["rules"]["burst-rate"]["verdict"], "not judged")
    near(report, "burst-rate", 120 * 10 ** 6, 10000)


def test_too_slow_an_analyser_judges_no_duty_and_says_why():
    rules = raw("lc420wue", cycle("lc420wue"), step=2 * MS)["rules"]
    for rule in "duty-range", "strike-hold":
        equal(rules[rule]["verdict"], "not judged")
        assert "sample faster" in rules[rule]["reason"]
