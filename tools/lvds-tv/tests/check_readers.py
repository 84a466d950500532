# SPDX-License-Identifier: GPL-2.0
"""Each format, however it was saved, gives the pin record's measurements."""
import json
import re
from datetime import datetime, timedelta, timezone

from captures import (MS, S, US, as_csv, as_ftrace, as_vcd, check, cycle,
                      example, having, measured, record, samples, seconds,
                      worst)
from tool import case, equal, lvds_tv

PANEL = "lc420wue"
RECORD = example()
NAMES, ROWS = samples(RECORD)
FILES = {"record": RECORD, "ftrace": as_ftrace(RECORD),
         "vcd": as_vcd(NAMES, ROWS), "csv": as_csv(NAMES, ROWS)}
CSV, VCD = FILES["csv"], FILES["vcd"]
EXPECTED = measured(check(PANEL, RECORD))


def same(name, content, *options):
    case(name)(lambda: equal(measured(check(PANEL, content, *options)),
                             EXPECTED))


def test_the_example_holds_what_was_put_in():
    report = check(PANEL, RECORD)
    equal(having(report, "broken"), {"lvds-to-light"})
    equal([worst(report, rule) for rule in
           ("lvds-to-light", "light-to-lvds-off", "off-time")],
          [500 * MS - 2 * US, 250 * MS, 2500 * MS])


def test_the_format_is_told_from_the_content():
    equal([check(PANEL, text)["format"] for text in FILES.values()],
          list(FILES))


def test_reads_a_pipe():
    done = lvds_tv("check", "--json", "--panel", PANEL, "-", stdin=CSV)
    equal(measured(json.loads(done.stdout)), EXPECTED)


TITLE = "Wohnzimmer-TV, zweiter Versuch \u2013 Ger\u00e4t \U0001f4fa\n\n"
SAVED = {
    "as written": lambda text: text,
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last newline": str.rstrip,
    "blank lines and spaces": lambda text: text.replace("\n", " \n\n "),
    "a BOM": lambda text: text.encode("utf-8-sig"),
    "UTF-16 from Windows": lambda text:
        (TITLE + text).replace("\n", "\r\n").encode("utf-16"),
    "UTF-16, big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 with no BOM": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "a title": lambda text: TITLE + text,
    "a title in a code page": lambda text:
        (TITLE + text).encode("cp1252", "replace"),
    "comments": lambda text: f"# first\n{text}# last\n",
    "upper case": str.upper,
    "several blocks of UTF-16": lambda text:
        text.replace("\n", "\r\n" * 2001).encode("utf-16"),
}
for kind, text in FILES.items():
    for how, change in SAVED.items():
        same(f"{kind}: {how}", change(text))


# The pin record.

same("record: no header", RECORD.split("\n", 1)[1])
same("record: unknown signals and marks", RECORD.replace(
    "0 supply 0\n", "0 supply 0\n0 fan 3 4\n0 mark hello there\n", 1))
same("record: times below zero", re.sub(
    r"^\d+", lambda time: str(int(time[0]) - 3 * S), RECORD, flags=re.M))


# ftrace.

for name, lead in {
        "trace-cmd report": "  kworker/u4:1-31    [001]  ",
        "record-tgid": " modetest-87 (     87) [000] d..1.  ",
        "a task with an odd name": " a: 1.5: b-87      [000] .....  ",
}.items():
    same(f"ftrace: {name}", as_ftrace(RECORD, lead=lead).split("#\n")[1])
same("ftrace: perf script", as_ftrace(RECORD, lead="modetest 87 [000] ")
     .replace(" lvds_tv_", " lvds_tv:lvds_tv_"))
same("ftrace: --device picks one of two panels", "\n".join(
    line for pair in zip(as_ftrace(RECORD, "a:panel").splitlines(),
                         as_ftrace(RECORD, "b:panel")
                         .replace("light 1", "light 0").splitlines())
    for line in pair), "--device", "a:panel")


def test_ftrace_the_mode_and_the_pwm():
    text = record(S, *cycle(PANEL))
    report = check(PANEL, as_ftrace(text))
    equal(measured(report), measured(check(PANEL, text)))
    equal([worst(report, rule) for rule in ("mode-limits", "strike-hold")],
          [60 * 10 ** 6, 2500 * MS])


def test_ftrace_a_step_is_already_good_so_a_rise_time_counts_before_it():
    report = check(PANEL, FILES["ftrace"], "--supply-rise-us", "2000",
                   "--lvds-lock-us", "500")
    equal([worst(report, rule) for rule in ("off-time", "lvds-to-light")],
          [2498 * MS, 500 * MS - 2 * US])


# CSV.

def in_unit(ns_per_unit, suffix=""):
    return lambda ns: f"{ns / ns_per_unit:.6f}{suffix}"


EUROPEAN = CSV.replace(",", ";").replace(".", ",")
same("csv: semicolons and decimal commas", EUROPEAN)
same("csv: sep=", "sep=;\n" + EUROPEAN)
same("csv: tabs", CSV.replace(",", "\t"))
same("csv: every cell quoted, with decimal commas",
     re.sub(r"[^;\n]+", r'"\g<0>"', EUROPEAN).replace(";", ","))
same("csv: padded by a spreadsheet",
     "Bench 3,,,,,\n,,,,,\n" + CSV.replace("\n", ",\n") + ",,,,,\n")
same("csv: a title that starts with a number", "2026, week 3, board 2\n" + CSV)
same("csv: Saleae Logic 1", as_csv(
    NAMES, ROWS, "Time[s]", lambda ns: seconds(ns) + "000000")
    .replace(",", ", "))
same("csv: times below zero",
     as_csv(NAMES, ROWS, stamp=lambda ns: seconds(ns - 3 * S)))
same("csv: exponents", as_csv(NAMES, ROWS, stamp=lambda ns: f"{ns / S:.9E}"))
for head, size in (("Time (ms)", MS), ("time_us", US), ("t/\u00b5s", US),
                   ("nanoseconds", 1)):
    same(f"csv: {head}", as_csv(NAMES, ROWS, head, in_unit(size)))
same("csv: a unit in each cell",
     as_csv(NAMES, ROWS, "Time", in_unit(MS, " ms")))
same("csv: --time-unit", as_csv(NAMES, ROWS, "Time", in_unit(US)),
     "--time-unit", "us")
same("csv: sample numbers", as_csv(NAMES, ROWS, "Sample",
                                   lambda ns: str(ns * 24 // US)),
     "--sample-rate", "24MHz")
same("csv: sample numbers from a spreadsheet", as_csv(
    NAMES, ROWS, "Sample", lambda ns: f"{ns // US:.9E}"), "--sample-rate=1M")
same("csv: a row of units", as_csv(NAMES, ROWS, "Time", in_unit(MS))
     .replace("\n", "\n(ms),(V),(V),(V),(V)\n", 1))
same("csv: pasted in a code fence", f"```csv\n{CSV}```\n")
same("csv: sigrok's names, through a spreadsheet",
     '"; Channels (4/8): ' + '";" '.join(NAMES) + '"\nTime [s]' +
     ";logic" * 4 + EUROPEAN[EUROPEAN.index("\n"):])
same("csv: time in the last column",
     re.sub(r"^([^,]*),(.*)$", r"\2,\1", CSV, flags=re.M))
same("csv: levels as words", as_csv(NAMES, [
    (time, [("Low", "HIGH")[level] for level in levels])
    for time, levels in ROWS]))
same("csv: an analogue channel beside them", as_csv(
    [*NAMES, "A0"], [(time, [*levels, 3.27]) for time, levels in ROWS]))


def iso(form, zone=timezone.utc):
    """The example crosses midnight at the end of a leap day."""
    start = datetime(2028, 2, 29, 23, 59, 57, tzinfo=timezone.utc)
    return lambda ns: (start + timedelta(microseconds=ns // US)).astimezone(
        zone).strftime(form)


for head, stamp in (
        ("Time [s]", iso("%Y-%m-%dT%H:%M:%S.%f000+00:00")),
        ("timestamp", iso("%Y-%m-%d %H:%M:%S.%f")),
        ("Datum", iso("%Y%m%dT%H%M%S.%fZ")),
        ("Time", iso("%H:%M:%S.%f", timezone(timedelta(hours=2)))),
        ("Time", lambda ns: iso("%Y-%m-%dT%H:%M:%S.%f%z", timezone(timedelta(
            minutes=330 if ns < 3 * S else -60)))(ns))):
    same(f"csv: times like {stamp(0)}", as_csv(NAMES, ROWS, head, stamp))
same("csv: an untitled time column, with --time-unit",
     as_csv(NAMES, ROWS, ""), "--time-unit", "s")
same("csv: no header but --time-unit, so channels go by number",
     CSV.split("\n", 1)[1], "--time-unit", "s", "--map", ",".join(
         f"{name}={index}" for index, name in enumerate(NAMES, 1)))
same("csv: Vivado's analyser", "".join([
    "Sample in Buffer,Sample in Window,TRIGGER,",
    ",".join(f"top/panel/{name}[0:0]" for name in NAMES),
    "\nRadix - UNSIGNED,UNSIGNED,UNSIGNED,HEX,HEX,HEX,HEX\n",
    *(f"{ns // US},{ns // US},0,{','.join(map(str, levels))}\n"
      for ns, levels in ROWS)]), "--sample-rate", "1MHz")


# VCD.

same("vcd: 10 ps", re.sub(r"#\d+", r"\g<0>00", VCD).replace("1 ns", "10ps"))
same("vcd: 1 us", re.sub(r"(#\d+)000\n", r"\1\n", VCD).replace("1 ns", "1 us"))
same("vcd: on one line", VCD.replace("\n", " "))
same("vcd: times below zero",
     re.sub(r"#(\d+)", lambda time: f"#{int(time[1]) - 3 * S}", VCD))
same("vcd: from a simulator", VCD.replace(
    "$upscope", "$var reg 8 bus data [7:0] $end\n$var real 64 v volts $end\n"
    "$upscope").replace("#0\n", "#0\n$dumpvars x! b1010 bus r1.5 v $end\n"))
same("vcd: strings, and VHDL's levels", VCD.replace(
    "$upscope", "$var string 1 st state $end\n$var reg 1 u idle $end\n"
    "$upscope").replace("\n#", "\nsIDLE st Uu\n#").replace("\n1!", "\nH!"))
same("vcd: among 5000 variables", VCD.replace("$scope", "".join(
    f"$var wire 1 v{index} r{index} $end\n" for index in range(5000)) +
    "$scope").replace("#0\n", "#0\n1v0 1v4999\n"))
same("vcd: Vivado's times count samples", "$version Vivado v2024.2 $end\n" +
     re.sub(r"(#\d+)000\n", r"\1\n", VCD).replace("1 ns", "1ps").replace(
         "$upscope", "$var reg 1 w _WINDOW $end $upscope"), "--sample-rate=1M")

SCOPED = re.sub(r"(\$var wire 1 \S+) (\S+) \$end",
                r"$scope module \2 $end \1 on [0:0] $end $upscope $end", VCD)
for form in "top.{}.on [0:0]", "{}.on", "/top/{}/on":
    same(f"vcd: --map by scope, as {form}", SCOPED, "--map",
         ",".join(f"{name}={form.format(name)}" for name in NAMES))
same("vcd: one wire in two scopes", VCD.replace(
    "$upscope", "$scope module inner $end " +
    re.search(r"\$var.*", VCD)[0] + " $upscope $end $upscope"))


# Channels.

NUMBERED = [f"Channel {index}" for index in range(len(NAMES))]
MAP = ",".join(map("=".join, zip(NAMES, NUMBERED)))
FLIPPED = [(time, [level ^ (name == "lvds")
                   for name, level in zip(NAMES, levels)])
           for time, levels in ROWS]
for kind, write in ("csv", as_csv), ("vcd", as_vcd):
    same(f"{kind}: --map", write(NUMBERED, ROWS), "--map", MAP)
    same(f"{kind}: --map inverts", write(NUMBERED, FLIPPED),
         "--map", MAP.replace("lvds=", "lvds=!"))
    same(f"{kind}: --map beats a channel's name", write(
        [{"lvds": "light", "light": "lvds"}.get(name, name) for name in NAMES],
        ROWS), "--map", "lvds=light", "--map", "light=lvds")
    same(f"{kind}: the datasheets' pin names", write(
        [{"supply": "VLCD", "light": "VON/OFF", "lvds-select": "LVDS_Select"}
         .get(name, name) for name in NAMES], ROWS))


def test_edges_within_one_sample_are_taken_in_the_legal_order():
    text = record(S, "lvds 1", "lvds-select 1", "supply 1", S, "supply 0",
                  "lvds-select 0", "lvds 0", S)
    assert "unpowered-input" in having(check("lc370wue", text), "broken")
    equal(having(check("lc370wue", as_csv(*samples(text))), "broken"), set())
