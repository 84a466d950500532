# SPDX-License-Identifier: GPL-2.0
"""What `check` prints and draws: the table, the JSON, the SVG and the VCD."""
import re
import subprocess
from pathlib import Path
from xml.etree import ElementTree

from captures import (MS, S, WORK, as_csv, as_vcd, check, cycle, example,
                      measured, record, samples, save)
from tool import each, equal, lvds_tv

PANEL = "lc420wue"
SVG, VCD = WORK / "picture.svg", WORK / "dump.vcd"
TOOL = Path(__file__).resolve().parents[1]


def table(content, *options):
    return lvds_tv("check", "--panel", PANEL, *options, save(content)).stdout


def drawn(content, *options):
    """The picture's texts, and those of them that are marked as broken."""
    check(PANEL, content, "--svg", str(SVG), *options)
    elements = list(ElementTree.parse(SVG).iter())
    tags = {element.tag.split("}")[1] for element in elements}
    equal(tags, {"svg", "title", "style", "rect", "path", "text"})
    texts = [element for element in elements if element.tag.endswith("}text")]
    return ([text.text for text in texts],
            [text.text for text in texts if "broken" in text.get("class")])


def test_the_table_gives_each_interval_its_limit_its_margin_and_a_verdict():
    lines = [" ".join(line.split()) for line in table(example()).splitlines()]
    for line in (
            "lvds-to-light T3,T7 499.998 ms min 500 ms (a) -0.002 ms 2 BROKEN",
            "off-time T5 2500.000 ms min 1000 ms +1500.000 ms 1 kept",
            "8 more not judged: --all says which, and why",
            "Rules: 1 broken, 10 kept, 8 not judged"):
        assert line in lines, line
    assert any(line.startswith("BROKEN lvds-to-light, 1 of 2, first at 7.70")
               for line in lines)


def test_the_verdict_is_pass_only_if_every_rule_that_applies_is_kept():
    def verdict(text, *options):
        report = check(PANEL, text, *options)
        last = table(text, *options).splitlines()[-1]
        assert last.startswith(f"Verdict: {report['verdict']}"), last
        return (report["verdict"], report["ok"],
                check(PANEL, text, "--strict", *options)["ok"])
    once, twice = (record(S, *cycle(PANEL) * count,
                          board=["supply-rise-us 900"]) for count in (1, 2))
    equal([verdict(twice), verdict(once), verdict(once, "--ignore=off-time"),
           verdict(twice, "--require=deep-rest"), verdict(example()),
           verdict(record(S, low=["supply"]), "--allow-unjudged")],
          [("PASS", True, True), ("INCOMPLETE", True, False),
           ("PASS", True, True), ("INCOMPLETE", False, False),
           ("FAIL", False, False), ("INCOMPLETE", True, False)])


def test_a_sampled_time_shows_its_range_and_what_would_settle_it():
    text = table(as_csv(["lvds", "light"], [
        (ms * MS, [int(ms >= 9), int(ms >= 509)]) for ms in range(600)]))
    assert re.search(r"500 \u00b11 ms .* not judged\n.*sample at 10 kHz or",
                     text), text


def test_broken_rules_come_first_and_all_unfolds_those_not_judged():
    assert re.search(r"^rule .*\nlvds-to-light .*BROKEN$", table(example()),
                     re.M)
    assert "duty-range" not in table(example())
    assert re.search(r"^duty-range .* not judged\n +no pwm in the capture$",
                     table(example(), "--all"), re.M)


def test_no_line_is_wider_than_100_columns():
    names, rows = samples(record(9999 * S, *cycle(PANEL, to_light=MS)))
    name = "a very long name " * 7 + "x" * 120
    text = table(as_csv([old.replace("light", name) for old in names], rows),
                 "--map", f"light={name}", "--each", "--all",
                 "--require=off-time", "--mode=1920x1080@50")
    assert 90 < max(map(len, text.splitlines())) <= 100, text


def test_version_gives_the_makefiles():
    version = re.search(r"VERSION := (.*)", (TOOL / "Makefile").read_text())[1]
    for command in [], ["check"]:
        equal(lvds_tv(*command, "--version").stdout, f"lvds-tv {version}\n")


def test_a_miss_by_1_ns_does_not_read_as_the_limit():
    text = table(record(S, *cycle(PANEL, to_light=500 * MS - 1)))
    assert re.search(r"499\.999 ms .* -0\.000001 ms", text), text


def test_each_lists_every_measurement():
    equal(re.findall(r"^lvds-to-light .*?(\S+) ms", table(example(), "--each"),
                     re.M), ["600.000", "499.998", "499.998"])


def test_the_json_lists_1000_measurements_and_judges_them_all():
    report = check(PANEL, record(S, *cycle(PANEL) * 100,
                                 *cycle(PANEL, to_light=MS)))
    equal((len(report["measurements"]), report["ok"]), (1000, False))
    equal(report["rules"]["lvds-to-light"]["judged"], 101)


def test_the_picture_shows_lanes_intervals_and_limits():
    texts, broken = drawn(record(S, *cycle(PANEL)))
    equal(broken, [])
    equal({"supply", "lvds", "pwm", "light", "lvds-to-light", "600.000 ms",
           "min 500 ms (a)", "1920\u00d71080 at 60 Hz"} - set(texts), set())


def test_the_picture_marks_the_broken_interval_and_no_other():
    equal(set(drawn(example())[1]),
          {"FAIL. Rules: 1 broken, 10 kept, 8 not judged", "lvds-to-light",
           "499.998 ms", "-0.002 ms"})


def test_a_long_capture_is_drawn_around_its_first_break_or_from_svg_from():
    text = record(S, *cycle(PANEL) * 50, *cycle(PANEL, to_light=123 * MS),
                  *cycle(PANEL) * 50, *cycle(PANEL, to_light=777 * MS))
    assert "123.000 ms" in drawn(text)[1]
    texts, _ = drawn(text, "--svg-from", "615000ms")
    assert "777.000 ms" in texts and "123.000 ms" not in texts


def test_a_long_captures_picture_fits_a_screen_and_shows_the_worst():
    steps = [step for ms in range(100, 140)
             for step in cycle(PANEL, to_light=ms * MS, to_lvds_off=MS)]
    assert "100.000 ms" in drawn(record(S, "mark on", *steps))[1]
    root = ElementTree.parse(SVG).getroot()
    assert int(root.get("width")) <= 1366 and int(root.get("height")) <= 900


def test_the_vcd_is_judged_as_its_source_was():
    source = check(PANEL, example(), "--vcd", str(VCD), "--lvds-lock-us", "70")
    equal(measured(check(PANEL, VCD.read_text())), measured(source))


def test_the_vcd_carries_the_duty_and_the_burst_rate():
    check(PANEL, record(S, *cycle(PANEL)), "--vcd", str(VCD))
    equal([round(float(value)) for value in
           re.findall(r"^r(\S+) [DF]$", VCD.read_text(), re.M)],
          [0, 0, 100, 120, 50, 120, 0, 0])


@each("name, shown, write", [
    *((name, name, as_csv) for name in (
        "</text><script>", "a&b &amp; ]]>", '"},\\"x":\\', "%s%n",
        "$end #9 1a", "\u80cc\u5149 \U0001f4a1")),
    ("<!--", "<!--", as_vcd), ("\x1b[2J\x07", "\ufffd[2J\ufffd", as_csv)])
def test_a_channels_name_stays_text(name, shown, write):
    names, rows = samples(example())
    content = write([{"light": name}.get(old, old) for old in names], rows)
    options = ("--map", f"light={name}")
    equal(check(PANEL, content, *options, "--vcd", str(VCD))
          ["signals"]["light"]["channel"], name)
    assert shown in drawn(content, *options)[0]
    assert f"light is channel '{shown}'\n" in table(content, *options)
    equal(measured(check(PANEL, VCD.read_text())),
          measured(check(PANEL, example())))


def test_a_mark_stays_text_even_if_it_is_not_utf_8():
    text = record(S, "mark <b>&\xe4", S, "supply 1", S).encode("latin-1")
    assert "<b>&\ufffd" in drawn(text)[0]


def test_the_man_page_has_every_option_and_the_manual_every_rule_and_signal():
    page = subprocess.check_output(["awk", "-f", "man.awk", "lvds-tv.1"],
                                   cwd=TOOL, text=True).replace("\\-", "-")
    for command in "check", "doctor", "pattern":
        usage = lvds_tv(command, "--help").stdout
        equal(set(re.findall(r"--[a-z-]+", usage)) -
              set(re.findall(r"--[a-z-]+", page)), set())
    manual = "".join((TOOL / f"../../Documentation/gpu/lvds-tv/{name}.rst")
                     .read_text() for name in ("check", "captures", "panels"))
    names = lvds_tv("check", "--help").stdout.split("Signals:")[1].split()
    equal([name for name in names if f"``{name}``" not in manual],
          [*(f"option{number}" for number in range(1, 7)), "Rules:"])
