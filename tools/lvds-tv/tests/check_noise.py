# SPDX-License-Identifier: GPL-2.0
"""Noise on a logic analyser fails no legal board, and hides no fault."""
import random

from captures import (MS, PERIOD, S, US, WORK, as_csv, as_ftrace, as_vcd,
                      check, cycle, duty, having, measured, near, record,
                      samples, without, worst)
from tool import case, equal

PANEL = "lc420wue"
MODE = ("--mode", "1920x1080@60")
DICE = random.Random(1)


def edges_of(steps):
    """Each channel's times of change, and the capture's end."""
    names, rows = samples(record(S, *steps))
    return {name: [time for (_, before), (time, now) in zip(rows, rows[1:])
                   if before[index] != now[index]]
            for index, name in enumerate(names)}, rows[-1][0]


def seen(steps, change, step=1, write=as_csv):
    """`change` takes a channel's name and times, and returns other times."""
    edges, end = edges_of(steps)
    levels = dict.fromkeys(edges, 0)
    rows = {0: list(levels.values())}
    for time, name in sorted((time, name) for name, times in edges.items()
                             for time in change(name, times)):
        levels[name] ^= 1
        rows[-(-time // step) * step] = list(levels.values())
    return write(list(edges), [*rows.items(), (end, list(levels.values()))])


def plain(**changes):
    return without(cycle(PANEL, **changes), "pwm", "mode")


def bouncing(longest, count):
    return lambda _, times: [time + offset for time in times for offset in (
        0, *DICE.sample(range(1, longest), 2 * count))]


def spiking(width):
    return lambda _, times: [*times, *(
        time + offset for time in range(7 * MS + 333, 6 * S, 97 * MS)
        for offset in (0, width))]


def jittering(most):
    return lambda name, times: [
        time + DICE.randint(-most, most) * (name == "pwm") for time in times]


def clock(step, pause=(0, 0), idles_high=False):
    """Sampled far below its rate, a clock looks like coin tosses."""
    def change(name, times):
        if name != "lvds":
            return times
        tosses = [time for time in range(*times, step) if DICE.random() < 0.5
                  and not pause[0] <= time < pause[1]]
        return [1] * idles_high + tosses[:len(tosses) // 2 * 2]
    return change


def harmless(what, change, most, **how):
    @case(f"{what}: a wait is known to {most / MS:g} ms, and judged beyond")
    def _():
        for ms, verdict in (506, "kept"), (494, "broken"):
            report = check(PANEL, seen(plain(
                to_light=ms * MS, to_options=6 * MS, to_lvds=6 * MS,
                to_options_off=6 * MS), change, **how))
            near(report, "lvds-to-light", ms * MS, most)
            equal(report["rules"]["lvds-to-light"]["verdict"], verdict)
            equal((report["kept"], report["broken"]),
                  (10, 0) if verdict == "kept" else (9, 1))


harmless("chatter", bouncing(80 * US, 4), 80 * US)
harmless("long chatter", bouncing(900 * US, 60), 900 * US)
harmless("ringing", bouncing(200, 2), 200, write=as_vcd)
harmless("spikes of 40 ns", spiking(40), 1)
harmless("spikes of a sample", spiking(100 * US), 100 * US, step=100 * US)
harmless("a clock at 10 kHz", clock(100 * US), 3 * MS, step=100 * US)


def test_a_clock_that_idles_high_may_be_driven_unless_it_is_inverted():
    text = seen(plain(to_light=506 * MS, to_options=6 * MS, to_lvds=6 * MS,
                      to_options_off=6 * MS), clock(50 * US, idles_high=True))
    report = check(PANEL, text)
    inverted = check(PANEL, text, "--map=lvds=!lvds")
    near(report, "lvds-to-light", 506 * MS, 2 * MS)
    equal((inverted["kept"], inverted["broken"], report["broken"]), (10, 0, 0))
    equal(having(inverted, "kept") - having(report, "kept"),
          {"unpowered-input"})


def dropout(name, length):
    return lambda each, times: spiking(40)(each, times) + (
        [3 * S, 3 * S + length] if each == name else [])


def test_among_spikes_a_real_dropout_is_seen():
    for name, rule in ("supply", "off-time"), ("lvds", "signal-gap"):
        for length in 3 * MS, 101 * US:
            assert rule in having(check(PANEL, seen(
                plain(), dropout(name, length))), "broken")


def test_at_10_khz_clock_that_stops_for_3_ms_is_not_kept_and_4_ms_is_broken():
    equal([check(PANEL, seen(plain(), clock(100 * US, (3 * S, 3 * S + stop)),
                             100 * US))["rules"]["signal-gap"]["verdict"]
           for stop in (2800 * US, 4 * MS)], ["not judged", "broken"])


def test_clock_that_beats_slowly_against_sampler_shows_stop_of_3_ms_too():
    def beating(stop):
        return lambda name, times: times if name != "lvds" else [
            time for time in range(times[0], times[1] - MS, MS)
            if not 3 * S <= time < 3 * S + stop
            for time in (time, time + 433 * US)]
    equal([having(check(PANEL, seen(plain(), beating(stop))), "broken")
           for stop in (0, 3 * MS)],
          [set(), {"light-to-lvds-off", "signal-gap"}])


def test_a_clock_that_runs_throughout_has_no_edge():
    rows = [(tick * 100 * US, [1, DICE.randrange(2), int(tick < 900)])
            for tick in range(1000)]
    report = check(PANEL, as_csv(["supply", "lvds", "light"], rows))
    equal(report["measurements"], [])


def test_filter_sets_the_longest_spike_and_0_filters_nothing():
    equal([check(PANEL, seen(plain(), spiking(width)), *options)["ok"]
           for width, options in ((40, ["--filter=0"]), (MS // 2, []),
                                  (MS // 2, ["--filter=0.5ms"]))],
          [False, False, True])


def test_a_record_a_trace_and_our_own_dump_are_exact():
    text = record(S, *plain(lit=[S, "supply 0", US, "supply 1"]))
    report = check(PANEL, text, "--vcd", str(WORK / "dump.vcd"))
    equal((worst(report, "off-time"), report["notes"]), (US, []))
    for other in as_ftrace(text), (WORK / "dump.vcd").read_text():
        equal(worst(check(PANEL, other), "off-time"), US)


def sampled(ms, step, panel=PANEL):
    """A row for each sample, with the light `ms` after LVDS."""
    rows = [(time, [1, int(time >= S), int(time >= S + ms * MS)])
            for time in range(0, 3 * S, step)]
    report = check(panel, as_csv(["supply", "lvds", "light"], rows))
    equal(report["resolution_ns"], step)
    return report["rules"]["lvds-to-light"]["verdict"]


def test_a_limit_within_a_sample_of_the_measurement_is_not_judged():
    equal([sampled(ms, step * MS) for ms, step in (
        (498, 1), (499, 1), (500, 1), (501, 1), (450, 150), (750, 150))],
        ["broken", "not judged", "not judged", "kept", "not judged", "kept"])


def test_a_sample_rate_that_the_times_belie_excuses_nothing():
    text = seen(plain(to_light=400 * MS), jittering(0))
    equal(having(check(PANEL, text, "--sample-rate=1"), "broken"),
          {"lvds-to-light"})


def test_round_times_in_a_list_of_changes_are_no_resolution():
    report = check("lc470wuf", "Time [s],supply,lvds\n0,0,0\n0.1,1,1\n0.2,1,1")
    equal(having(report, "broken"), {"supply-to-lvds"})


def dimming(what, change, step=1):
    @case(f"a PWM with {what}: 3 % inside a limit is kept, and past it not")
    def _():
        def report(panel, percent):
            steps = cycle(panel, hold=300 * PERIOD,
                          lit=[duty(percent), 2 * S + MS])
            return check(panel, seen(steps, change, step), *MODE)
        for panel, legal, wrong, rule in (
                (PANEL, 23, 17, "deep-warm-up"),
                ("lc320wun", 76, 84, "duty-range")):
            equal(having(report(panel, legal), "broken"), set())
            assert "burst-rate" in having(report(panel, legal), "kept")
            assert "either side" not in str(report(panel, legal))
            equal(having(report(panel, wrong), "broken"), {rule})


dimming("ringing", bouncing(200, 2))
dimming("chatter", bouncing(30 * US, 2))
dimming("spikes", spiking(80))
dimming("jitter of 20 us", jittering(20 * US))
dimming("samples at 10 kHz", jittering(0), 100 * US)
dimming("samples at 12 kHz", jittering(0), 83333)


def test_a_pwm_whose_changes_were_sampled_at_1_khz_is_not_judged():
    for hertz in 120, 144:
        steps = [step for step in cycle(PANEL, lit=[duty(20, S // hertz), S])
                 if step != duty(50)]
        report = check(PANEL, seen(steps, jittering(0), MS))
        equal(having(report, "broken"), set())
        equal(report["rules"]["deep-warm-up"]["worst"]["verdict"],
              "not judged")


def test_a_list_of_130_power_cycles_is_no_clock_and_may_end_with_a_change():
    names, rows = samples(record(S, *plain() * 130))
    report = check(PANEL, as_vcd(names, rows[:-1]), "--sample-rate=1G")
    equal([(report["rules"][rule]["verdict"], report["rules"][rule]["judged"])
           for rule in ("lvds-to-light", "lvds-to-supply-off")],
          [("kept", 130)] * 2)


def test_a_clean_capture_is_left_as_it_is():
    report = check(PANEL, seen(plain(), jittering(0)))
    equal((measured(report), report["notes"]),
          (measured(check(PANEL, record(S, *plain()))), []))
