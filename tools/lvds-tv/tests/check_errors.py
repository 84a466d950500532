# SPDX-License-Identifier: GPL-2.0
"""Bad input to `check` names its line and cause; the stated limits hold."""
import gzip
import json
import os
import subprocess
from pathlib import Path
from unittest import mock

from captures import (MS, S, WORK, as_csv, as_ftrace, as_vcd, check, cycle,
                      record, samples, save, without)
from tool import case, each, equal, refused

PANEL = "lc420wue"
RECORD = "# lvds-tv record 1\n0 supply 0\n"
CSV = "Time [s],supply,light\n0,0,0\n"
VARS = "$timescale 1 us $end\n$var wire 1 ! supply $end\n"
VCD = VARS + "$enddefinitions $end\n#0 0!\n"
TASK = " modetest-87 [000] ..... "
TRACE = f"{TASK}1.000000: lvds_tv_step: a supply 1\n"


def bad(content, cause, *options):
    case(cause)(lambda: refused(
        "check", ["--panel", PANEL, *options, save(content)], cause))


bad("", "the file is empty")
bad("Dear diary\n", "not a record, ftrace text or VCD, and no rows of CSV")
bad(gzip.compress(RECORD.encode()), "pipe it through zcat")
bad(RECORD + "5 sup\0ply 1\n", "line 3: a zero byte")
bad((RECORD + "\n5 supply 2\n").replace("\n", "\r\n").encode("utf-16"),
    "line 4: supply needs one level, 0 or 1")

bad("# lvds-tv record 2\n", "line 1: record version 2")
bad("# lvds-tv record 1\n0 fan 1\n", "no level of any known signal")
bad(RECORD + "9 supply 1\n8 supply 0\n", "line 4: time runs backwards")
bad(RECORD + "1.5 supply 1\n", "line 3: '1.5' is not a time in whole")
bad(RECORD + "9" * 20 + " supply 1\n", f"line 3: '{'9' * 20}' is not a time")
bad(RECORD + "1\n", "line 3: a time with no signal")
bad(RECORD + "1 pwm 5 6\n", "line 3: the PWM's high time is longer")
bad(RECORD + "1 pwm 5\n", "line 3: pwm needs a period and a high time")
bad(RECORD + "1 mode 1 2 3\n", "line 3: mode needs clock_khz")
bad(RECORD + "1 end\n2 supply 1\n", "line 4: an event after the record's end")
bad(RECORD + "board colour 1\n", "line 3: 'board colour 1' is not a known")
bad(RECORD + "board discharge-ms -1\n", "line 3: 'board discharge-ms -1' is")
bad("board lvds-biased 1\nboard lvds-biased 0\n" + RECORD,
    "line 2: 'board lvds-biased 0' contradicts")
bad(RECORD, "--map is for VCD and CSV", "--map", "supply=D0")

bad("# tracer: nop\n", "no lvds_tv events")
bad(TRACE + TRACE.replace(" a ", " b "), "line 2: the trace holds both 'a'")
bad(TRACE, "no steps of device 'b'", "--device", "b")
bad(TRACE + "CPU:0 [LOST 7 EVENTS]\n", "line 2: events were lost")
bad(TRACE.replace("1.000000", "4711"), "line 1: the timestamp is not in sec")
bad(TRACE + TRACE[:-3], "line 2: lvds_tv_step needs")
bad(TRACE + TRACE.replace("1.0", "0.9"), "line 2: time runs backwards")
bad(f"{TRACE}{TASK}2.0: lvds_tv_pwm: a period=5\n", "line 2: pwm needs a pe")
bad(f"{TRACE}{TASK}2.0: lvds_tv_mode: a clock=x\n", "line 2: mode needs clo")

bad(CSV + "1,2,0\n", "line 3: channel 'supply' is '2', which is neither")
bad(CSV + "#VALUE!,1,0\n", "line 3: '#VALUE!' is not a time")
bad("Time [s],supply\nNaN,0\n1,1\n", "line 2: 'NaN' is not a time")
bad("Sample,supply\n1.5,0\n", "line 2: '1.5' is not a sample number",
    "--sample-rate=1k")
bad(CSV + "1,1\n", "line 3: fewer cells than the header's 3")
bad(CSV + "1,5,1,0\n", "line 3: more cells")
bad(CSV + "1,on,0\n", "line 3: channel 'supply' is 'on', which is neither")
bad("t,supply,lvds\ns,V,V\n0,0,\n", "channel 'lvds' has no values")
bad(CSV + "1,1,0\n2,11,0\n", "line 4: channel 'supply' is '11', which is")
bad(CSV + "1,1,1,0\n", "line 3: more cells than the header's 3")
bad(CSV + "-1,1,0\n", "line 3: time runs backwards, by 1000.000 ms")
bad(CSV + "1e30,1,0\n", "line 3: the time '1e30' is out of range")
bad(CSV + "0,1,0\n", "the time column never advances")
bad("Time [s];supply\n0,5;0\n1.234;1\n", "line 3: '1.234' is ambiguous")
bad("Time [ms];supply\n0;0\n1.234,5;1\n", "line 3: '1.234,5' is not a time")
bad("Time [s],supply\n01/02/2026 03:04:05,0\n", "line 2: '01/02/2026 03")
bad("Time [s],supply\n2026-02-30T03:04:05,0\n", "line 2: '2026-02-30T03")
bad("Time [s],supply\n2026-01-02T03:04:05,0\n7,1\n", "line 3: '7' is not an")
bad(CSV.replace(" [s]", ""), "line 2: the time '0' has no unit")
bad(CSV.replace("[s]", "[min]"), "line 2: the time '0' has no unit")
bad("supply,light\n0,0\n", "line 1: no column is headed like 'Time [s]'")
bad("0,0,0\n", "line 1: no header names the columns")
bad("Time [s],D0,D1\n0,0,0\n", "use --map SIGNAL=CHANNEL; the channels are "
    "'D0' 'D1'")
bad(CSV.replace("light", "VLCD"), "line 1: 'supply' and 'VLCD' could both be")
bad(CSV, "line 1: --map names 'D7', which is not here", "--map", "lvds=D7")

bad(VARS, "the file ends before $enddefinitions")
bad(VARS + "$var wire 1", "line 3: the file ends inside a section")
bad(VCD.split("\n", 1)[1], "line 2: no $timescale")
bad(VCD.replace("1 us", "1 moon"), "line 1: '1 moon' is not a timescale")
bad(VCD.replace("wire 1", "wire 8"), "channel 'supply' is not one bit wide")
bad(VCD + "#5 1?\n", "line 5: no $var declares the code '?'")
bad(VCD + "#5x\n", "line 5: '#5x' is not a time")
bad(VCD + "#5 1!\n#4\n", "line 6: time runs backwards")
bad(VCD + "hello\n", "line 5: 'hello' is neither a time nor a value")

for option, value in (("--panel", "lc999"), ("--require", "t3"),
                      ("--ignore", "t4"), ("--format", "xls"),
                      ("--map", "supply"), ("--time-unit", "day"),
                      ("--sample-rate", "fast"), ("--mode", "1080p"),
                      ("--filter", "5"), ("--threshold", "high"),
                      ("--svg-from", "noon"), ("--discharge-ms", "1.5")):
    bad(CSV, f"{option}: '{value}' is", option, value)
bad(CSV, "--map: 'fan' is not a signal", "--map", "fan=D0")
bad(CSV, "'off-time' is ignored too", "--require=off-time",
    "--ignore=off-time")
bad("board no-signal-black 1\n" + RECORD, "line 1: 'board no-signal-black 1' "
    "does not fit this panel, whose supply must go off", "--panel=lc470wuf")
bad(CSV, "--no-signal-black does not fit this panel", "--panel=v470h2",
    "--no-signal-black")
bad(CSV, "is a second one", "--threshold", "1,5")
bad(CSV, "is not VOLTS or LOW:HIGH", "--threshold", "lvds=2:1")
bad(CSV, "unknown option '--colour'", "--colour")
bad(CSV, "another: No such file", "another")
bad(CSV, "No such file", "--svg", str(WORK / "absent/picture.svg"))


def test_a_file_that_cannot_be_read():
    refused("check", ["--panel", PANEL, str(WORK / "absent")], "No such file")
    refused("check", ["--panel", PANEL, str(WORK)], "Is a directory")


def test_an_output_never_overwrites_the_capture():
    path = save(CSV)
    for option in "--svg", "--vcd":
        refused("check", ["--panel", PANEL, option, path, path],
                "would be overwritten")
    equal(Path(path).read_text(), CSV)


def holds(name, build, size, cause):
    @case(f"limit: {size} {name}, and no more")
    def _():
        assert "supply" in check(PANEL, build(size))["signals"]
        refused("check", ["--panel", PANEL, save(build(size + 1))], cause)


def channels(write, *names):
    return write(["supply", *names], [(0, [0] * (len(names) + 1))])


def many_vars(count):
    return "".join(f"$var wire 1 c{index} D{index} $end\n"
                   for index in range(count - 1)) + VCD


holds("bytes to a line", lambda size: RECORD + "#" * size, 16384,
      "line 3: longer than the limit of 16384 bytes")
holds("channels", many_vars, 100000, "line 100002: more than the limit of 1")


def test_a_generated_name_of_any_length_is_no_obstacle_and_can_be_mapped():
    name = "stage_" * 150
    for write in as_csv, as_vcd:
        report = check(PANEL, channels(write, name), "--map", f"lvds={name}")
        equal(list(report["signals"]), ["supply", "lvds"])


def peak_kib(content):
    """Pipe it in, and read the high-water mark before closing the pipe."""
    with subprocess.Popen(
            [os.environ["LVDS_TV"], "check", "--json", "--panel", PANEL,
             "--svg", WORK / "long.svg", "--vcd", WORK / "long.vcd", "-"],
            stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        # More than the pipe and the reader hold, so all before it is read.
        child.stdin.write(content.encode() + b"\n" * 2 ** 18)
        child.stdin.flush()
        status = Path(f"/proc/{child.pid}/status").read_text()
        report = json.loads(child.communicate()[0])
    peak = int(status.split("VmHWM:")[1].split()[0])
    return peak, report["rules"]["lvds-to-light"]["broken"]


def in_volts(names, rows):
    return names, [(time, [level * 3.3 for level in levels])
                   for time, levels in rows]


@each("write", [
    str, as_ftrace, lambda text: as_vcd(*samples(text)),
    lambda text: as_csv(*samples(text)),
    lambda text: as_csv(*in_volts(*samples(text)))],
    ids=["record", "ftrace", "vcd", "csv", "volts"])
def test_memory_is_flat_at_ten_times_the_size(write):
    steps = without(cycle(PANEL, to_light=MS), "pwm", "mode")
    small, large = (peak_kib(write(record(S, *steps * cycles)))
                    for cycles in (600, 6000))
    equal((small[1], large[1]), (600, 6000))
    # The C library's pages alone vary this much from run to run.
    assert large[0] < small[0] + 400, f"{small} KiB, then {large}"


def test_samples_that_cannot_be_kept_are_no_verdict():
    steps = without(cycle(PANEL), "pwm", "mode")
    path = save(as_csv(*samples(record(S, *steps * 2000))))
    with mock.patch.dict(os.environ, TMPDIR=str(WORK / "absent")):
        refused("check", ["--panel", PANEL, path], "cannot keep its samples")
