# SPDX-License-Identifier: GPL-2.0
"""Oscilloscopes: volts as levels, the LVDS clock, and the rail's ramps."""
import math
import re
from xml.etree import ElementTree

import captures
from captures import MS, WORK, check, having, noted, save
from scopes import (TEKTRONIX, clock, plain, power_up, pulse, ramp, table,
                    through, trace)
from tool import each, equal, refused

PANEL = "lc470wuf"


def near(report, rule, ms, most):
    captures.near(report, rule, ms * MS, most * MS)


def verdict(rows, rule, *options, panel=PANEL):
    return check(panel, plain(rows), *options)["rules"][rule]["verdict"]


def broken(rows, *options, panel=PANEL):
    report = check(panel, plain(rows), *options)
    assert not report["doubt"], report["doubt"]
    return having(report, "broken")


def test_a_unit_that_only_the_settings_give_is_believed_if_it_is_seconds():
    head = [line.replace("Units,s", "Units,us") for line in TEKTRONIX]
    refused("check", ["--panel", PANEL, save(table(
        [*head, "TIME,supply,lvds,light"], power_up()))], "has no unit")


def test_t1_runs_from_10_to_90_percent_whatever_ramps_shape_and_sample_rate():
    def charge(ms):
        return 12 * (1 - math.exp(-max(ms, 0) / 5))
    for step in 1, 0.01:
        for rail, ms in (ramp(0, 19), 19), (charge, 5 * math.log(9)):
            near(check(PANEL, plain(trace(rail, stop=90, step=step))),
                 "supply-rise", ms, 2.5)


def test_too_fast_a_rise_is_broken_unless_the_samples_are_too_coarse_to_tell():
    equal([check(PANEL, plain(trace(ramp(0, 0.1), start=-5, stop=20, step=ms)))
           ["rules"]["supply-rise"]["verdict"] for ms in (0.01, 1)],
          ["broken", "not judged"])


def test_the_supply_is_good_only_from_90_percent():
    equal(broken(trace(ramp(0, 16), pulse(19))), set())
    equal(broken(trace(ramp(0, 16), pulse(15))),
          {"supply-to-lvds", "unpowered-input"})


def test_a_rise_that_the_capture_cuts_off_can_be_too_long_and_is_never_kept():
    equal([check(PANEL, plain(trace(ramp(0, rise), start=start, stop=stop)))
           ["rules"]["supply-rise"]["verdict"] for rise, start, stop in (
               (50, -20, 40), (50, 25, 200), (18, -20, 12), (18, 8, 200))],
          ["broken", "broken", "not judged", "not judged"])


def test_the_supply_is_gone_at_90_percent_and_off_only_from_10_percent():
    def rail(back):
        return lambda ms: max(12 * math.exp(-max(ms, 0) / 100),
                              ramp(back, 5)(ms))
    report = check("v470h2", plain(trace(rail(800), pulse(-99, -20),
                                         stop=850, noise=0.02)))
    near(report, "lvds-to-supply-off", 30.5, 2.5)
    near(report, "off-time", 570.4, 20)
    equal(broken(trace(rail(700), stop=750), panel="v470h2"), {"off-time"})


def test_a_rail_that_keeps_a_charge_was_not_off():
    def off_time(left):
        return check("v470h2", plain(trace(through(
            (0, 12), (20, left), (700, left), (706, 12)), stop=800))
            )["rules"]["off-time"]["verdict"]
    equal([off_time(left) for left in (0.6, 2, 4)],
          ["kept", "broken", "broken"])


def test_the_off_time_counts_from_a_fall_that_began_before_the_capture():
    for first in 8, 3:
        def rail(back, first=first):
            return through((0, first), (40, 0), (back, 0), (back + 6, 12))
        report = check("v470h2", plain(trace(rail(300), start=0)))
        equal(having(report, "broken"), {"off-time"})
        near(report, "off-time", 300.6 - 40 * (1 - 1.2 / first), 5)
        equal(broken(trace(rail(600), start=0, stop=700), panel="v470h2"),
              set())


def test_a_rail_is_not_good_on_a_step_below_its_level_however_long_it_stays():
    for step in 9.5, 10.2:
        rail = through((0, 0), (2, step), (330, step), (332, 12))
        equal(broken(trace(rail, pulse(40))),
              {"supply-rise", "supply-to-lvds", "unpowered-input"})
    equal(broken(trace(ramp(-390, 400), start=0)), {"supply-rise"})


def test_a_rail_is_good_only_from_10_8_to_13_2_v():
    for volts, expected in ((10.4, "broken"), (10.8, "not judged"),
                            (11.4, "kept"), (12.6, "kept"),
                            (13.6, "not judged"), (120, "not judged")):
        report = check(PANEL, plain(power_up(rail=volts)))
        equal(report["rules"]["unpowered-input"]["verdict"], expected)
        assert volts == 10.8 or noted(report, "probe") == (expected != "kept")
    assert "unpowered-input" in broken(trace(
        lambda ms: ramp(0, 6)(ms) - pulse(300, 310, 2)(ms), pulse(40)))


def test_a_generic_panels_rail_has_the_range_that_limit_gives():
    equal([verdict(power_up(rail=5), "supply-rise", "--limit", limits,
                   panel="mine")
           for limits in ("supply-rise=1:10",
                          "supply-rise=1:10,supply-volts=4.5:5.5")],
          ["not judged", "kept"])


def test_the_warning_names_supply_volts_where_it_may_be_given():
    equal([noted(check(panel, plain(power_up(rail=3.3)), *options),
                 "--limit supply-volts") for panel, *options in (
        ("mine", "--limit=off-time=1"), ("v470h2", "--limit=strike-hold=1"),
        (PANEL,))], [True, False, False])


def test_a_quiet_rail_that_rests_on_one_code_is_not_clipped():
    for rail in ramp(0, 6), pulse(-99, volts=12), pulse(0, 0):
        for offset in -0.012, 0.012:
            assert not noted(check(PANEL, plain(trace(
                lambda ms: rail(ms) + offset, noise=0.005))), "WARNING")


def test_a_clipped_rail_is_neither_good_nor_bad():
    for rail, ceiling, expected in ((12, 10.2, "not judged"),
                                    (15, 12, "not judged"),
                                    (10.2, 12, "broken"), (12, 13, "kept")):
        rows = [(time, min(volts, ceiling), *rest)
                for time, volts, *rest in power_up(rail=rail)]
        equal(verdict(rows, "unpowered-input"), expected)


def test_back_fed_rail_is_not_good_and_may_be_enable_pin_only_if_told_so():
    rows = trace(pulse(40, volts=2.4), pulse(45), pulse(300))
    assert noted(check(PANEL, plain(rows)), "--enable-pin")
    equal([verdict(rows, "unpowered-input", *options)
           for options in ([], ["--enable-pin=supply"])],
          ["not judged", "kept"])


def test_a_rise_that_one_sample_cannot_settle_is_not_kept_in_any_cycle():
    fast = (600, 0), (600.1, 12)
    for rail in (through((9.95, 0), (10.05, 12)),
                 through((0, 0), (10, 12), (90, 12), (99, 0), *fast)):
        equal(verdict(trace(rail, step=1, stop=700), "supply-rise"),
              "not judged")


def test_edges_within_one_sample_have_no_order():
    rows = trace(ramp(108, 1), pulse(92), step=20)
    for rule in "supply-to-lvds", "unpowered-input":
        equal(verdict(rows, rule, panel="lc420wue"), "not judged")


def test_a_pin_is_high_from_its_own_level_whatever_else_it_reaches():
    def light(volts):
        return trace(ramp(0, 6), pulse(40), lambda ms: pulse(
            10, 30, volts)(ms) + pulse(580, volts=5)(ms), stop=600, noise=0.01)
    equal([verdict(light(volts), "lvds-to-light", panel=panel)
           for volts, panel in ((3, PANEL), (1.5, PANEL), (0.5, PANEL),
                                (2.3, PANEL), (2.3, "lc320wun"))],
          ["broken", "not judged", "kept", "broken", "not judged"])


def test_a_small_or_odd_swing_asks_about_the_probe_and_probe_sets_it():
    rows = trace(ramp(0, 6), pulse(40), pulse(90, volts=0.2), noise=0.005)
    report = check(PANEL, plain(rows))
    assert noted(report, "light reaches 0.20 V") and noted(report, "--probe")
    equal([verdict(rows, "lvds-to-light", *options)
           for options in ([], ["--probe=light=10"], ["--probe=light=x10"])],
          ["not judged", "broken", "broken"])
    report = check(PANEL, plain(trace(ramp(0, 6), pulse(40), through(
        (0, 6), (99, 10)), noise=0)))
    assert noted(report, "6.00 to 10.00 V") and noted(report, "--probe")
    for option, cause in (("--probe=0", "is not a factor"),
                          ("--probe=0.1,1", "is a second one"),
                          ("--probe=lamp=10", "is not a signal"),
                          ("--enable-pin=light", "is not supply or")):
        refused("check", ["--panel", PANEL, option, save(plain(rows))], cause)


def test_a_shift_of_the_ground_is_no_edge():
    report = check(PANEL, table(["Time [s],supply,lvds,bit-select"], trace(
        ramp(0, 6), pulse(40), pulse(270, volts=0.3), noise=0.01)))
    equal((report["ok"], report["broken"]), (True, 0))


def test_a_dropout_that_only_peak_detect_shows_is_not_kept():
    rows = [(time, volts * (half or not 0.3 < time < 0.32), *rest)
            for time, volts, *rest in power_up() for half in (0, 1)]
    equal(verdict(rows, "unpowered-input"), "not judged")


def test_a_rail_beyond_the_instruments_range_has_no_known_rise():
    rows = [(time, volts if volts < 10 else math.inf, *rest)
            for time, volts, *rest in power_up(rise=22)]
    report = check(PANEL, plain(rows))
    equal(report["rules"]["supply-rise"]["verdict"], "not judged")
    assert noted(report, "beyond the instrument's range")


def test_the_rails_enable_pin_has_no_rise_of_its_own():
    report = check(PANEL, plain(trace(pulse(0), pulse(5), stop=20, step=0.05)),
                   "--supply-rise-us", "2ms", "--enable-pin=supply")
    near(report, "supply-rise", 2, 0)
    near(report, "supply-to-lvds", 3, 0.05)


def test_noise_and_hum_make_no_edge_on_a_low_channel_or_a_high_one():
    def hum(ms):
        return 0.35 * math.sin(ms * math.pi / 10)
    for idle, noise in (pulse(0, 0), 0.02), (pulse(0, 0), 0.3), (hum, 0.01):
        report = check(PANEL, plain(trace(ramp(0, 6), pulse(40), idle,
                                          noise=noise)))
        equal(report["rules"]["lvds-to-light"]["verdict"], "not judged")
        equal(report["broken"], 0)
    equal(broken(trace(pulse(-99, volts=12), pulse(-99, 350), pulse(-99, 9))),
          set())
    equal(broken(trace(ramp(0, 6), pulse(40), pulse(-99))), {"lvds-to-light"})


def test_a_lone_sample_is_a_spike_only_within_filter_and_3_ms_are_not():
    def spiky(volts, height):
        return lambda ms: height if ms % 61 == 20 else volts(ms)
    legal = (spiky(ramp(0, 6), 3), spiky(pulse(40), -5), spiky(pulse(380), 20))
    equal(verdict(trace(*legal), "lvds-to-light"), "not judged")
    report = check(PANEL, plain(trace(*legal)), "--filter=0.5ms")
    near(report, "lvds-to-light", 340, 0.5)
    assert report["ok"] and noted(report, "light: spikes filtered")
    for depth in 12, 4:
        assert "off-time" in broken(trace(
            lambda ms: 12 - pulse(100, 103, depth)(ms), pulse(-99), step=1,
            stop=3000))


def test_a_slow_noisy_edge_is_one_edge():
    report = check(PANEL, plain(trace(ramp(0, 6), ramp(30, 16, 3.3),
                                      pulse(290), step=0.05, noise=0.12)))
    assert report["ok"]
    near(report, "lvds-to-light", 250, 6)


def test_threshold_overrides_the_levels():
    def stepped(ms):
        return pulse(100, volts=1)(ms) + pulse(300, volts=2.3)(ms)
    rows = trace(ramp(0, 24), pulse(40), stepped, noise=0.02)
    equal(broken(rows, "--threshold", "1.65"), {"supply-rise"})
    equal(broken(rows, "--threshold", "light=400mV:0.7,supply=6"),
          {"lvds-to-light"})


@each("line", [(0, 0.35, pulse(0, 0)), (1.2, 0.18, pulse(0, 0)),
               (1.2, 0.18, pulse(10, volts=1.2)),
               (1.2, 0.18, pulse(10, volts=1.4))],
      ids=["differential", "single-ended", "biased", "parked high"])
def test_a_probe_on_the_lvds_clock(line):
    def report(runs):
        return check(PANEL, plain(trace(
            ramp(0, 6), clock(runs, *line), pulse(270), step=0.1,
            noise=0.015)))
    legal = report(pulse(40))
    assert legal["ok"]
    near(legal, "lvds-to-light", 230, 3.5)
    equal(having(report(pulse(100)), "broken"), {"lvds-to-light"})
    equal(having(report(lambda ms: ms >= 40 and not 300 <= ms < 306),
                 "broken"), {"light-to-lvds-off", "signal-gap"})


def test_a_clock_that_stands_off_0_v_may_feed_an_unpowered_panel():
    for middle, size, idle in (1.2, 0.18, 1.37), (0, 0.35, -0.35):
        equal([verdict(trace(ramp(0, 6), clock(
            pulse(40), middle, size, pulse(since, volts=idle)), step=0.1,
            noise=0.015), "unpowered-input") for since in (-99, -9, 20)],
            ["not judged", "not judged", "kept"])


def test_threshold_reads_a_clock_that_was_averaged_to_dc():
    rows = trace(ramp(0, 6), pulse(40, volts=1.2), pulse(270), noise=0.01)
    equal([verdict(rows, "lvds-to-light", *options)
           for options in ([], ["--threshold=lvds=0.6"])],
          ["not judged", "kept"])


def test_a_clock_that_aliases_to_a_slow_beat_or_a_bias_alone_is_unknown():
    for turns, middle in (0.001, 1.2), (0.001, 0), (0.501, 1.2), (0, 1.2):
        def line(ms, turns=turns, middle=middle):
            return pulse(40, volts=middle + 0.2 * math.sin(
                math.tau * turns * ms * 10))(ms)
        equal(verdict(trace(ramp(0, 6), line, pulse(270), step=0.1,
                            noise=0.01), "lvds-to-light"), "not judged")


def test_mains_hum_on_a_floating_probe_is_not_taken_for_the_clock():
    for hertz in 50, 60:
        line = clock(pulse(300), 0, 0.35, lambda ms, hertz=hertz: pulse(
            60, volts=0.3 * math.sin(math.tau * hertz * ms / 1000))(ms))
        equal(verdict(trace(ramp(0, 6), line, pulse(400), step=1, stop=900,
                            noise=0.01), "lvds-to-light"), "not judged")


def test_a_clock_that_is_sampled_every_2_ms_has_no_gaps():
    report = check(PANEL, plain(trace(
        ramp(0, 6), clock(pulse(150), 1.2, 0.18, pulse(0, 0)), pulse(500),
        step=2, stop=2000, noise=0.015)))
    equal(report["broken"], 0)
    near(report, "lvds-to-light", 350, 80)


def test_pwm_too_coarse_for_its_duty_still_shows_that_strike_was_cut_short():
    def verdicts(hold, panel=PANEL):
        def pwm(ms):
            return pulse(100)(ms) * (ms < 600 + hold or ms * 0.12 % 1 < 0.5)
        return check(panel, plain(trace(
            ramp(0, 6), pulse(40), pulse(600), pwm, step=1, stop=2900))
            )["rules"]["strike-hold"]["verdict"]
    equal([verdicts(-200), verdicts(900), verdicts(2010),
           verdicts(-200, "lc320wun")],
          ["broken", "broken", "kept", "broken"])


def test_what_a_hole_may_hide_is_not_judged():
    rows = power_up()
    for holed in rows[:300] + rows[400:], rows[:200] + rows[799:]:
        rule = check(PANEL, plain(holed))["rules"]["lvds-to-light"]
        equal(rule["verdict"], "not judged")
        assert "samples are missing" in rule["reason"]


def test_a_vcds_real_variables_are_volts():
    text = "$timescale 1 us $end $var real 64 ! supply $end\n" \
        "$enddefinitions $end\n" + "".join(
            f"#{round(time * 1e6)} r{volts:.3f} !\n"
            for time, volts in trace(ramp(0, 24), start=-10, stop=90))
    near(check(PANEL, text), "supply-rise", 24, 2)


def test_the_picture_draws_the_volts():
    path = WORK / "volts.svg"
    check(PANEL, plain(power_up()), "--svg", str(path))
    traces = [element.get("d") for element in ElementTree.parse(path).iter()
              if "trace" in element.get("class", "")]
    equal(len(traces), 3)
    # A ramp of 15 samples passes through as many heights.
    assert len({round(float(y)) for y in
                re.findall(r"V([\d.]+)", traces[0])}) > 12
