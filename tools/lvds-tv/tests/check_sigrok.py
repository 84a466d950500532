# SPDX-License-Identifier: GPL-2.0
"""VCD and CSV as the real sigrok-cli exports them from a saved session."""
import shutil
import struct
import subprocess
from functools import cache

import pytest
from captures import (MS, PERIOD, S, WORK, as_vcd, check, cycle, having,
                      measured, record, samples, save, without, worst)
from scopes import ramp, trace
from tool import each, equal, lvds_tv, refused

PANEL = "lc420wue"
STEPS = [S, *cycle(PANEL, to_light=498 * MS, lit=[S + 2 * MS]), "supply 1", MS]
PLAIN = record(*without(STEPS, "pwm", "mode"))
BRIEF = record(MS, "supply 1", 2 * MS, "lvds 1", MS)


def sigrok(*arguments):
    if not shutil.which("sigrok-cli"):
        pytest.skip("sigrok-cli is not installed")
    done = subprocess.run(["sigrok-cli", *map(str, arguments)], check=False,
                          capture_output=True)
    assert not done.returncode, done.stderr
    return done.stdout


@cache
def session(text, rate):
    """Sample a record as an analyser would, into a session file."""
    names, rows = samples(text)
    stream = b"".join(
        bytes([sum(level << bit for bit, level in enumerate(levels))]) *
        (stop * rate // S - start * rate // S)
        for (start, levels), (stop, _) in zip(rows, rows[1:]))
    # To -C, a hyphen means a range.
    names = [name.replace("-", "_") for name in names]
    path = WORK / f"{len(text)}-{rate}.sr"
    sigrok("-I", f"binary:numchannels={len(names)}:samplerate={rate}",
           "-i", save(stream, "samples"), "-o", path, "-C",
           ",".join(f"{bit}={name}" for bit, name in enumerate(names)))
    return path


def export(text, rate, output):
    return sigrok("-i", session(text, rate), "-O", output)


@each("output", ["vcd", "csv", "csv:label=channel", "csv:label=off",
                 "csv:time=true", "csv:time=true:label=channel",
                 "csv:value=;"])
@each("text, rate", [(PLAIN, 20000), (BRIEF, 24000000)], ids=["20k", "24M"])
def test_an_export_measures_as_its_record(text, rate, output):
    expected = measured(check(PANEL, text))
    assert expected
    equal(measured(check(PANEL, export(text, rate, output))), expected)


@each("output", ["vcd", "csv"])
def test_a_raw_pwm(output):
    report = check(PANEL, export(record(*STEPS), 20000, output),
                   "--mode", "148500:2200x1125")
    equal(having(report, "broken"), {"lvds-to-light"})
    assert {"burst-rate", "duty-range"} <= having(report, "kept")
    assert abs(worst(report, "strike-hold") - 2500 * MS) < PERIOD


def test_the_demo_analysers_channels_by_map():
    reports = [check(PANEL, sigrok(
        "-d", "demo:analog_channels=0", "-c", "samplerate=1k", "--samples", 16,
        "-O", output), "--map", "supply=D0,lvds=!D1", "--filter=0")
        for output in ("vcd", "csv", "csv:time=true")]
    for report in reports:
        equal(report["signals"]["lvds"], {"channel": "D1", "inverted": True})
        equal(report["rules"]["off-time"]["first_broken"]["value"], 3 * MS)
        equal(measured(report), measured(reports[0]))


def test_an_analog_channel():
    volts = [volts for _, volts in trace(ramp(0, 6), stop=50, noise=0.02)]
    path = save(struct.pack(f"<{len(volts)}f", *volts), "volts")
    # With label=channel, sigrok-cli 0.7.2 crashes.
    for output in "csv", "csv:label=off":
        text = sigrok("-I", "raw_analog:format=FLOAT_LE:samplerate=2000",
                      "-i", path, "-O", output)
        report = check(PANEL, text, "--map", "supply=CH1")
        assert abs(worst(report, "supply-rise") - 6 * MS) <= MS / 2


def test_a_session_file_itself_is_refused_with_the_cure():
    refused("check", ["--panel", PANEL, str(session(BRIEF, 24000000))],
            "export VCD or CSV")


def test_sigrok_reads_what_vcd_writes():
    path = WORK / "written.vcd"
    lvds_tv("check", "--panel", PANEL, "--vcd", str(path),
            save(as_vcd(*samples(PLAIN))))
    text = sigrok("-I", f"vcd:downsample={MS}", "-i", path, "-O", "vcd")
    equal(measured(check(PANEL, text)), measured(check(PANEL, PLAIN)))
