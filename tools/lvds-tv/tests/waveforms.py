# SPDX-License-Identifier: GPL-2.0
"""True power sequences, legal or not, and instruments that sample them.

Times are in ms. A signal is the sorted list of its edges, and starts low.
"""
import math
from bisect import bisect
from dataclasses import dataclass

INF = math.inf
FILTER = 0.1
RINGING = 0.06
# Each wait's minimum and maximum, typed again from the manual's table.
PANELS = {
    "short": dict(rise=(0.5, 10), to_options=(1, INF), to_lvds=(4, 40),
                  to_light=(20, INF), to_lvds_off=(10, INF), to_off=(4, 40),
                  off=(40, INF)),
    "v470h2": dict(rise=(0.5, 10), to_options=(0, INF), to_lvds=(0, 50),
                   to_light=(500, INF), to_lvds_off=(100, INF),
                   to_off=(0, 50), off=(500, INF)),
    "lc420wue": dict(rise=(0.5, 20), to_options=(0, INF), to_lvds=(0, INF),
                     to_light=(500, INF), to_lvds_off=(200, INF),
                     to_off=(100, INF), off=(1000, INF)),
}
OPTIONS = {"short": [
    "--limit", "supply-rise=0.5:10,supply-to-options=1,options-to-lvds=0,"
    "supply-to-lvds=4:40,lvds-to-light=20,light-to-lvds-off=10,off-time=40,"
    "lvds-to-options-off=0,options-to-supply-off=1,lvds-to-supply-off=4:40"]}


@dataclass
class Truth:
    """The supply's edges are where it passes 90 %."""
    edges: dict
    rail: list  # (ms, volts), joined by straight lines
    rises: list
    off_times: list
    end: float
    bias_lead: float = 0  # the LVDS line is up this long before its clock


def wait(dice, limits, near, margin):
    """Mostly legal. Otherwise within `near` of a limit, or well past it."""
    low, high = limits
    choice = dice.random()
    limit = high if high < INF and dice.random() < 0.5 else low
    if choice < 0.1 and near:
        return limit + dice.uniform(-near, near)
    if choice < 0.16:
        miss = margin + dice.uniform(0, 0.3 * limit + 2)
        return limit + miss if limit == high else limit - miss
    return dice.uniform(low + margin,
                        min(high - margin, 1.2 * low + 3 * margin + 10))


def sequence(dice, panel, near, margin):
    """One or two power cycles. `near` = 0 keeps every limit `margin` away."""
    def draw(name):
        return wait(dice, PANELS[panel][name], near, margin)

    edges = {name: [] for name in ("supply", "lvds-select", "lvds", "light")}
    truth = Truth(edges, [], [], [], 0)
    now = 15 + 20 * near
    for cycle in range(dice.choice((1, 2))):
        rise = wait(dice, PANELS[panel]["rise"], near, 0.4 if near else 1)
        rise = max(rise, dice.uniform(0.01, 0.1))
        fall = dice.uniform(0.05, 15)
        if cycle:
            truth.off_times.append(draw("off"))
            now += truth.off_times[-1]
        truth.rises.append(rise)
        good = now + rise
        lvds = good + draw("to_lvds")
        option = good + draw("to_options") if near else (good + lvds) / 2
        if near and dice.random() < 0.8:
            option = dice.uniform(good, lvds)
        light = lvds + draw("to_light")
        dark = light + dice.uniform(20, 60) + 10 * near
        stop = dark + draw("to_lvds_off")
        gone = stop + draw("to_off")
        for name, times in zip(edges, (
                (good, gone), (option, (stop + gone) / 2), (lvds, stop),
                (light, dark))):
            edges[name] += times
        truth.rail += [(now - rise / 8, 0), (good + rise / 8, 12),
                       (gone - fall / 8, 12), (gone + fall * 9 / 8, 0)]
        now = gone + fall
    truth.end = max(now, stop) + 15 + 20 * near

    if near and dice.random() < 0.2:
        name, start = dice.choice(list(edges)), dice.uniform(light, dark)
        back = start + FILTER + near * dice.uniform(0.4, 2)
        edges[name][-1:-1] = start, back
        if name == "supply":
            depth = dice.choice((0, 8))
            truth.rail[-2:-2] = [(start, 12), (start + 1e-6, depth),
                                 (back, depth), (back + 1e-6, 12)]
            truth.off_times.append(0)
            truth.rises += [] if depth else [1e-6]
    return truth


def shortest(times):
    return min(b - a for a, b in zip(times, times[1:]))


def level(edges, ms):
    return bisect(edges, ms) % 2


def pin_volts(edges, high, slope, ringing):
    """Each edge passes 1.4 V at its time, and then rings."""
    def volts(ms):
        index = bisect(edges, ms)
        sign = 1 if index % 2 else -1
        since = ms - edges[index - 1] if index else INF
        until = edges[index] - ms if index < len(edges) else INF
        value = min(max(1.4 + sign * high * min(since, until) / slope, 0),
                    high)
        if since < RINGING:
            value += (ringing * high * math.sin(since * 900) *
                      (1 - since / RINGING))
        return value
    return volts


def pulses(dice, edges, step):
    """A PWM that runs from each rise to its fall, and that is not aliased."""
    for start, stop in zip(edges[::2], edges[1::2]):
        period, duty = step * dice.uniform(8, 40), dice.uniform(0.35, 0.65)
        count = math.ceil((stop - start) / period) if period < 20 else 1
        period = (stop - start) / (count - 1 + duty)
        for index in range(count):
            yield from (start + period * (index + part) for part in (0, duty))


def clock_volts(dice, truth, turns_per_ms, middle, size):
    """Between its runs the line is low, or biased from a while before."""
    edges, phase = truth.edges["lvds"], dice.random()
    lead = dice.choice((0, dice.uniform(0, 30)))
    truth.bias_lead = lead * (middle > 2 * size)

    def volts(ms):
        if level(edges, ms):
            return middle + size * math.sin(
                math.tau * (phase + ms * turns_per_ms))
        return middle * level(edges, ms + lead)
    return volts


def turns_per_sample(dice):
    """Any ratio of a clock to the sampler, and often one that beats slowly."""
    if dice.random() < 0.3:
        return dice.choice((0, 0.5)) + 10 ** dice.uniform(-4, -1.3)
    return dice.random()


def oscilloscope(dice, volts, noise):
    """Noise, an offset and 8 bits; `volts` reaches about 30 times `noise`."""
    quantum = dice.choice((0.001, noise or 0.001))
    offset = dice.uniform(-1, 1) * noise / 3
    gauss = dice.gauss
    return lambda ms: round((volts(ms) + offset + gauss(0, noise)) /
                            quantum) * quantum


def as_table(names, rows, analog):
    head = ",".join(["Time [s]", *(f"{name} (V)" if analog else name
                                   for name in names)])
    form = "{:.3f}" if analog else "{:d}"
    return "\n".join([head, *(
        ",".join([f"{ms / 1000:.9f}", *(
            "" if value is None else form.format(value) for value in values)])
        for ms, values in rows), ""])
