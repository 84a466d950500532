# SPDX-License-Identifier: GPL-2.0
"""Power sequences for the tests of `check`, written out in each format."""
import json
import tempfile
from pathlib import Path

from tool import equal, lvds_tv

US, MS, S = 10 ** 3, 10 ** 6, 10 ** 9
PANELS = ("lc470wuf", "lc420wue", "lc370wue", "lc320wun", "v470h2")
PERIOD = 8333333  # 120 Hz
MODE_120 = "297000 1920 2200 1080 1125"
MODE_60 = "148500 1920 2200 1080 1125"
MODE_50 = "148500 1920 2200 1080 1350"
SCRATCH = tempfile.TemporaryDirectory()
WORK = Path(SCRATCH.name)


def duty(percent, period=PERIOD):
    return f"pwm {period} {period * percent // 100}"


def record(*steps, board=(), high=(), low=()):
    """A number waits that many ns and a string is an event. Each signal that
    is named starts low, unless it is in `high`."""
    names = {step.split()[0] for step in steps if isinstance(step, str)}
    lines = ["# lvds-tv record 1", *(f"board {value}" for value in board)]
    for name in sorted({*names, *high, *low} - {"mode", "mark"}):
        level = int(name in high)
        lines.append(f"0 {duty(level * 50)}" if name == "pwm" else
                     f"0 {name} {level}")
    now = 0
    for step in steps:
        if isinstance(step, str):
            lines.append(f"{now} {step}")
        else:
            now += step
    return "\n".join([*lines, f"{now} end\n"])


def cycle(panel, *, option="lvds-select", mode=None, to_options=MS,
          to_lvds=MS, to_light=600 * MS, hold=2500 * MS, lit=(),
          to_lvds_off=250 * MS, to_options_off=MS, to_supply_off=None,
          off=2500 * MS):
    """The steps of one power-up and power-down, legal unless altered."""
    if to_supply_off is None:
        to_supply_off = 10 * MS if panel == "v470h2" else 150 * MS
    mode = mode or (MODE_120 if panel == "lc470wuf" else MODE_60)
    steps = ["supply 1", to_options, f"{option} 1", to_lvds, f"mode {mode}",
             "lvds 1", to_light, duty(80 if panel == "lc320wun" else 100),
             "light 1", hold, duty(50), *lit, 200 * MS, "light 0", "pwm 0 0",
             to_lvds_off, "lvds 0", to_options_off, f"{option} 0",
             to_supply_off, "supply 0", off]
    return without(steps, "pwm") if panel == "v470h2" else steps


def without(steps, *names):
    return [step for step in steps
            if not isinstance(step, str) or step.split()[0] not in names]


def events(text):
    """A record's lines as (time, name, values)."""
    for words in map(str.split, text.splitlines()):
        if words[0].isdigit():
            yield int(words[0]), words[1], words[2:]


def samples(text):
    """A record as an analyser sees it: the channels' names, and a row of
    levels for each change and for the end. The PWM becomes its pulses."""
    *changes, (end, _, _) = events(text)
    edges = [(time, name, int(values[0])) for time, name, values in changes
             if name not in ("pwm", "mode", "mark")]
    settings = [(time, *map(int, values)) for time, name, values in changes
                if name == "pwm"]
    for (start, period, high), (stop, *_) in zip(settings,
                                                 [*settings[1:], (end,)]):
        edges.append((start, "pwm", int(high > 0)))
        for rise in range(start, stop, period) if 0 < high < period else ():
            edges.append((rise, "pwm", 1))
            if rise + high < stop:
                edges.append((rise + high, "pwm", 0))
    levels = {name: 0 for _, name, _ in edges}
    rows = {}
    for time, name, level in sorted(edges, key=lambda edge: edge[0]):
        levels[name] = level
        rows[time] = list(levels.values())
    return list(levels), [*rows.items(), (end, list(levels.values()))]


def seconds(ns):
    return f"{'-' * (ns < 0)}{abs(ns) // S}.{abs(ns) % S:09}"


def as_csv(names, rows, head="Time [s]", stamp=seconds):
    """As Saleae's Logic 2 exports it."""
    quoted = ['"%s"' % name.replace('"', '""') if set(name) & set(',;"')
              else name for name in names]
    return "".join(",".join(cells) + "\n" for cells in [
        [head, *quoted],
        *([stamp(time), *map(str, levels)] for time, levels in rows)])


def as_vcd(names, rows):
    lines = ["$timescale 1 ns $end", "$scope module top $end"]
    lines += [f"$var wire 1 {chr(33 + index)} {name} $end"
              for index, name in enumerate(names)]
    lines += ["$upscope $end", "$enddefinitions $end"]
    last = [None] * len(names)
    for time, levels in rows:
        lines.append(f"#{time}")
        lines += [f"{level}{chr(33 + index)}"
                  for index, level in enumerate(levels)
                  if level != last[index]]
        last = levels
    return "\n".join(lines) + "\n"


def as_ftrace(text, device="panel",
              lead="        modetest-87      [000] .....  "):
    """As tracefs prints it: edges only, to the microsecond."""
    keys = {"pwm": ("period", "high"),
            "mode": ("clock", "hdisplay", "htotal", "vdisplay", "vtotal")}
    lines = ["# tracer: nop", "#"]
    for time, name, values in events(text):
        if name in ("end", "mark") or not time:
            event = "tracing_mark_write: tick"
        elif name in keys:
            fields = map("=".join, zip(keys[name], values))
            event = f"lvds_tv_{name}: {device} {' '.join(fields)}"
        else:
            event = f"lvds_tv_step: {device} {name} {values[0]}"
        lines.append(f"{lead}{seconds(time)[:-3]}: {event}")
    return "\n".join(lines) + "\n"


def save(content, name="capture"):
    path = WORK / name
    path.write_bytes(content if isinstance(content, bytes) else
                     content.encode())
    return str(path)


def check(panel, content, *options):
    """The JSON report, whose `ok` must agree with the exit status."""
    done = lvds_tv("check", "--json", "--panel", panel, *options,
                   save(content))
    equal(done.stderr, "")
    report = json.loads(done.stdout)
    equal(done.returncode, 0 if report["ok"] else 1)
    return report


def having(report, verdict):
    return {name for name, rule in report["rules"].items()
            if rule["verdict"] == verdict}


def noted(report, words):
    return any(words in note for note in report["notes"])


def worst(report, rule):
    return report["rules"][rule]["worst"]["value"]


def near(report, rule, value, most):
    """The worst measurement's range holds `value`, within +-`most`."""
    found = report["rules"][rule]["worst"]
    assert abs(found["value"] - value) <= found["uncertainty"] <= most, found


def measured(report):
    """What must not depend on the format, or on how the file was saved."""
    return sorted((each["rule"], each["value"], each["verdict"])
                  for each in report["measurements"]
                  if each["value"] is not None)


def example(panel="lc420wue"):
    """Two cycles without PWM or mode, so every format can hold all of it.
    The second lights 2 us too soon."""
    return record(*without(
        [S, *cycle(panel), *cycle(panel, to_light=500 * MS - 2 * US)],
        "pwm", "mode"))
