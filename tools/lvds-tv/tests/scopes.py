# SPDX-License-Identifier: GPL-2.0
"""Analog traces for the tests of `check`, as oscilloscopes export them.

A trace is a list of rows: the time in seconds, then each channel's volts.
"""
import math
import random
from bisect import bisect


def ramp(start, rise, volts=12.0):
    """From 0 V at `start`, taking `rise` from 10 to 90 %. All in ms."""
    return lambda ms: volts * min(max((ms - start) / rise * 0.8, 0), 1)


def pulse(start, stop=1e9, volts=3.3):
    return lambda ms: volts * (start <= ms < stop)


def through(*points):
    """Straight lines between these (ms, volts), and level beyond them."""
    times = [time for time, _ in points]

    def volts(ms):
        index = bisect(times, ms)
        if not 0 < index < len(points):
            return points[-bool(index)][1]
        (start, a), (stop, b) = points[index - 1:index + 1]
        return a + (b - a) * (ms - start) / (stop - start)
    return volts


def clock(runs, middle, size, idle):
    """A sine far above the sample rate while `runs`, and else `idle`."""
    dice = random.Random(1)
    return lambda ms: (middle + size * math.sin(dice.uniform(0, math.tau))
                       if runs(ms) else idle(ms))


def trace(*channels, start=-50, stop=400, step=0.5, noise=0.06, seed=1):
    """Each channel is a function of the time in ms; 8 bits resolve 40 mV."""
    dice = random.Random(seed)
    times = (round(start + index * step, 6)
             for index in range(round((stop - start) / step)))
    return [(ms / 1000, *(round((volts(ms) + dice.gauss(0, noise)) / 0.04) *
                          0.04 for volts in channels)) for ms in times]


def power_up(rise=6, to_light=230, rail=12.0, **settings):
    """The rail is good at 9/8 of `rise`, and LVDS starts at 40 ms."""
    return trace(ramp(0, rise, rail), pulse(40), pulse(40 + to_light),
                 **settings)


def table(head, rows, end=""):
    return "".join([*(f"{line}\r\n" for line in head), *(
        ",".join(f"{cell:.6E}" for cell in row) + f"{end}\r\n"
        for row in rows)])


def plain(rows):
    names = ("supply", "lvds", "light", "pwm")[:len(rows[0]) - 1]
    return table([",".join(("Time [s]", *names))], rows)


def step_of(rows):
    return rows[1][0] - rows[0][0]


def rigol_sequence(rows):
    return (f"X,CH1,CH2,CH3,Start,Increment,\nSequence,Volt,Volt,Volt,"
            f"{rows[0][0]:e},{step_of(rows):e}\n" + "".join(
                f"{index},{a:.2e},{b:.2e},{c:.2e},\n"
                for index, (_, a, b, c) in enumerate(rows)))


def rigol_memory(rows):
    return table([f"CH1(V),CH2(V),CH3(V),t0 = {rows[0][0]}s, "
                  f"tInc = {step_of(rows):e}s,"],
                 [row[1:] for row in rows], ",,")


def keysight(rows):
    """The first row comes before any channel's record."""
    return table(["x-axis,1,2,3", "second,Volt,Volt,Volt",
                  f"{rows[0][0] - step_of(rows):+E},,,"], rows)


def tektronix_beside(rows):
    """A block of six columns for each channel."""
    settings = [f'"Record Length",{len(rows)},"Points"',
                f'"Sample Interval",{step_of(rows):e},s', ",,", "Source,CH{},",
                "Vertical Units,V,", "Vertical Scale,2.0,",
                "Horizontal Units,s,", *[",,"] * len(rows)]
    return "".join(",".join(
        f"{setting.format(number)},  {time:.9f},  {volts:.5f},"
        for number, volts in enumerate(levels, 1)) + "\n"
        for setting, (time, *levels) in zip(settings, rows))


def picoscope(rows):
    """In German, in ms, and with one channel in mV and beyond its range."""
    return "Zeit;Kanal A;Kanal B;Kanal C\n(ms);(V);(mV);(V)\n\n" + "".join(
        f"{time * 1000:.5f};{a:.4f};"
        f"{chr(0x221e) if b > 2 else f'{b * 1000:.2f}'};{c:.4f}\n"
        for time, a, b, c in rows).replace(".", ",")


def instek(rows):
    """A block of two columns for each channel, and no titles."""
    settings = (f"Memory Length,{len(rows)}", "Source,CH{}", "Label, ",
                "Vertical Units,V", "Horizontal Units,S", "Mode,Detail",
                "Waveform Data,")
    return table([",".join(line.format(number) for number in (1, 2, 3))
                  for line in settings],
                 [(time, a, time, b, time, c) for time, a, b, c in rows], ",")


def ngspice_wrdata(rows):
    return " time   v(a)   time   v(b)   time   v(c) \n" + "".join(
        "".join(f"{time: .8e} {volts: .8e} " for volts in levels) + "\n"
        for time, *levels in rows)


def ngspice_print(rows):
    """The titles come again on each page."""
    titles = f"Index   time    v(a)    v(b)    v(c)    \n{'-' * 80}\n"
    return f"   rail\n   Transient Analysis\n{'-' * 80}\n" + "".join(
        f"\f\n{titles}" * (index % 55 == 0) + f"{index}\t" +
        "".join(f"{cell:e}\t" for cell in row) + "\n"
        for index, row in enumerate(rows))


def yokogawa(rows, times=False):
    """The last settings look like titles, and the first column is empty."""
    settings = (("TraceName", None), ("VUnit", '"V"'),
                ("HResolution", f"{step_of(rows):E}"),
                ("HOffset", f"{rows[0][0]:E}"), ("HUnit", '"s"'),
                ("Date", '"2026/01/02"'), ("Time", '"10:20:30.123"'))
    return "".join(f'"{key}"' + "".join(f",{value or name}" for name in CH) +
                   "\n" for key, value in settings) + "\n" + "".join(
        f"{time:E}" * times + f",{a:E},{b:E},{c:E}\n"
        for time, a, b, c in rows)


def owon(rows, number):
    return (f"Channel\t\t\t  :,CH{number}\nProbe attenuation\t  :,10X\n"
            f"Time interval\t\t  :,{step_of(rows) * 1e6:.2f}uS\n\n"
            f"index,CH{number}_Voltage(mV)\n" + "".join(
                f"{index},{volts * 1000:.2f}\n"
                for index, (_, volts) in enumerate(rows)))


def hantek(unit, scale):
    return lambda rows, _: table(
        ["#timebase=2000000000(ps)", f",#voltbase=2000000({unit})",
         f"#size={len(rows)}"],
        [(time, volts * scale) for time, volts in rows])


def under(*head, end=""):
    return lambda rows: table(head, rows, end)


CH = ("CH1", "CH2", "CH3")
SIGLENT = ("Record Length,Analog:900", "Vertical Scale,CH1:2.0,CH2:1.0,CH3:1",
           "Horizontal Units,us,,,", "Horizontal Scale,50000.0000,,,")
TEKTRONIX = ("Model,MSO54", "", "Horizontal Units,s,,", "Horizontal Scale,0.1",
             "Sample Interval,0.0005,,", "Record Length,900,,",
             "Vertical Units,V,,", "Vertical Position,-3,,", ",,,", "Label,,,")
# How each writes a trace of three channels, and what it calls them.
LAYOUTS = {
    "Rigol, with Start and Increment": (rigol_sequence, CH),
    "Rigol, with a counter": (lambda rows: rigol_sequence(rows).replace(
        "Sequence,Volt", "Counter,VOLT"), CH),
    "Rigol, with t0 and tInc": (rigol_memory, CH),
    "Rigol, in seconds": (under('"X","CH1","CH2","CH3"',
                                '"Second","Volt","Volt","Volt"', end=","), CH),
    "Rigol, with an untitled time": (under(
        ",CH1,CH2,CH3", "Second,Volt,Volt,Volt", end=", "), CH),
    "Rigol, with units in the names": (under("Time(s),CH1V,CH2V,CH3V"), CH),
    "Rigol, with a time for each channel": (lambda rows: table(
        ["X(CH1),CH1,X(CH2),CH2,X(CH3),CH3", "Second,Volt," * 3],
        [(time, a, time, b, time, c) for time, a, b, c in rows]), CH),
    "Rigol, with the names in its settings": (under(
        '"Time Scale (s/DIV) =",1E-7,', '"Channel Data","CH 1","CH 2","CH 3"',
        '"Pos (V) = ",0.2,-6,0', '"Inverted = ","NO","NO","NO"',
        '"Time (s)"' + ',"Voltage (V)"' * 3), ("CH 1", "CH 2", "CH 3")),
    "GW Instek": (instek, CH),
    "Rohde & Schwarz": (under("in s,C1 in V,C2 in V,C3 in V"),
                        ("C1", "C2", "C3")),
    "Rohde & Schwarz RTH": (under(
        "Model,RTH1004", "Horizontal Unit,s,,", "Vertical Unit,V,V,V", ",,,",
        "TIME,CH1,CH2,CH3"), CH),
    "Yokogawa": (yokogawa, CH),
    "Yokogawa, with times": (lambda rows: yokogawa(rows, True), CH),
    "ngspice, wrdata": (ngspice_wrdata, ("v(a)", "b", "c")),
    "ngspice, print": (ngspice_print, ("v(a)", "b", "c")),
    "Keysight": (keysight, "123"),
    "Keysight, with no names": (under(
        "Revision:,0", "XInc:,5.0E-04", "X Units:,second", "Y Units:,Volt",
        "Data:,"), "123"),
    "Tektronix, under its settings": (
        under(*TEKTRONIX, "TIME,CH1,CH2,CH3"), CH),
    "Tektronix, beside its settings": (tektronix_beside, CH),
    "Siglent": (under(*SIGLENT, "Source,CH1,CH2,CH3",
                      "Second,Value,Value,Value"), CH),
    "Siglent, with no sources": (under(*SIGLENT, "Second,Volt,Volt,Volt"), CH),
    "with the time last": (lambda rows: table(
        ["CH1,CH2,CH3,X", "Volt,Volt,Volt,Second"],
        [(*levels, time) for time, *levels in rows]), CH),
    "PicoScope": (picoscope, ("Kanal A", "Kanal B", "Kanal C")),
}
# How each writes one channel of a given number, and what it calls three.
ONE_CHANNEL = {
    "Owon": (owon, CH),
    "Hantek, in millivolts": (hantek("uV", 1000), "123"),
    "Hantek, in volts": (hantek("mv/100", 1), "123"),
    "GW Instek": (lambda rows, number: table(
        [f"Source,CH{number},", "Horizontal Units,S,", "Waveform Data,"],
        rows, ","), CH),
    "LeCroy": (lambda rows, _: table(
        ["LECROYWR640Zi,640,Waveform", f"Segments,1,SegmentSize,{len(rows)}",
         "Segment,TrigTime,TimeSinceSegment1", "#1,08-Nov-2019 23:15:25,0",
         "Time,Ampl"], rows), [f"wave{index}.csv:Ampl" for index in "123"]),
}
