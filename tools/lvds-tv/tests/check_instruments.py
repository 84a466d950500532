# SPDX-License-Identifier: GPL-2.0
"""Each instrument's layout gives the true times and volts, in any file."""
import json
import struct

from captures import MS, S, as_csv, as_vcd, check, noted, save, worst
from scopes import LAYOUTS, ONE_CHANNEL, power_up, table
from tool import each, equal, lvds_tv, refused

PANEL = "lc470wuf"
ROWS = power_up(noise=0.02)


def is_true(report):
    """The power-up of ROWS, to a sample."""
    for rule, ms in (("supply-rise", 6), ("supply-to-lvds", 40 - 6.75),
                     ("lvds-to-light", 230)):
        equal(report["rules"][rule]["verdict"], "kept")
        assert abs(worst(report, rule) - ms * MS) <= MS / 2, report["rules"]
    assert report["ok"] and not noted(report, "probe"), report["notes"]


def mapping(*names):
    return "--map=supply={},lvds={},light={}".format(*names)


def channel(rows, index):
    return [(row[0], row[index]) for row in rows]


def check_files(paths, *options):
    done = lvds_tv("check", "--json", "--panel", PANEL, *options, *paths)
    equal(done.stderr, "")
    return json.loads(done.stdout)


@each("write, names", LAYOUTS.values(), ids=LAYOUTS)
def test_layout(write, names):
    text = write(ROWS)
    is_true(check(PANEL, text, mapping(*names)))
    if "," in text and ";" not in text:
        for saved in (text.replace(",", "\t"),
                      text.replace(",", ";").replace(".", ",")):
            is_true(check(PANEL, saved, mapping(*names)))


@each("write, names", ONE_CHANNEL.values(), ids=ONE_CHANNEL)
def test_a_file_for_each_channel(write, names):
    files = [f"wave{index}.csv" for index in (1, 2, 3)]
    paths = [save(write(channel(ROWS, index), index), file)
             for index, file in enumerate(files, 1)]
    for given in names, files, paths:
        is_true(check_files(paths, mapping(*given)))


def test_an_oscilloscopes_file_and_an_analysers_at_different_rates():
    edges = [(-50 * MS, [0, 0]), (40 * MS, [1, 0]), (270 * MS, [1, 1]),
             (399 * MS + MS // 2, [1, 1])]
    rail = save(table(["Time [s],supply"], channel(ROWS, 1)), "rail.csv")
    for write in as_csv, as_vcd:
        logic = save(write(["lvds", "light"], edges), "logic")
        is_true(check_files([rail, logic]))
        report = check_files([logic, rail])
        equal((worst(report, "lvds-to-light"), report["signals"]["lvds"]),
              (230 * MS, {"channel": "logic:lvds", "inverted": False}))


def test_a_setting_may_give_the_time_of_the_first_row():
    write, names = LAYOUTS["Yokogawa"]
    equal(check(PANEL, write(ROWS), mapping(*names))["start_ns"], -50 * MS)


def test_files_with_dates_share_one_clock():
    def file(name, first, rise):
        return save(as_csv([name], [(first, [0]), (rise, [1]), (S, [1])],
                           stamp=lambda ns: f"2026-03-09T14:07:{ns / S:06.3f}"
                           ), name)
    equal(worst(check_files([file("lvds", 0, 100 * MS),
                             file("light", 0, 400 * MS)]), "lvds-to-light"),
          300 * MS)


def test_a_name_that_two_files_share_needs_its_file():
    paths = [save(table(["Time [s],CH1,CH2"], rows), name) for name, rows in (
        ("a.csv", [row[:3] for row in ROWS]),
        ("b.csv", [(row[0], row[3], 0) for row in ROWS]))]
    is_true(check_files(paths, mapping("a.csv:CH1", "a.csv:column-3",
                                       "b.csv:CH1")))
    for options, cause in (
            (["--map=supply=CH1"], "so could 'a.csv:CH1': --map one as FILE:"),
            (["--map=supply=a.csv"], "'CH1' and 'CH2' could both be supply"),
            (["--map=supply=CH3"], "'CH3', which is not here"),
            (["--map=supply=a.csv:CH1", "--svg", paths[1]], "overwritten"),
            (["--map=supply=a.csv:CH1,lvds=a.csv:CH1"], "cannot be both"),
            ([save("0 supply 0\n")], "is a whole capture; give it alone")):
        refused("check", ["--panel", PANEL, *options, *paths], cause)


def test_columns_with_one_title_or_with_none_are_mapped_by_their_number():
    columns = mapping("column-2", "column 3", "COLUMN_4")
    same = table(["Time (s),Voltage (V),Voltage (V),Voltage (V)"], ROWS)
    is_true(check(PANEL, same, columns))
    is_true(check(PANEL, table(["Time (s),,,"], ROWS), columns))
    is_true(check(PANEL, table([], ROWS), columns, "--time-unit=s"))
    is_true(check(PANEL, table([], [row[1:] for row in ROWS]),
                  mapping(1, 2, 3), "--sample-rate=2k"))
    refused("check", ["--panel", PANEL, "--map=supply=Voltage", save(same)],
            "--map it as column-N")


def test_a_unit_may_be_in_any_title():
    rows = [(time * 1000, *(volts * 1000 for volts in levels))
            for time, *levels in ROWS]
    for time, form in (("in ms", "{} in mV"), ("t/ms", "{}/mV"),
                       ("Time in ms", "{} [mV]"), ("t (ms)", "{}(mV)")):
        titles = map(form.format, ("supply", "lvds", "light"))
        is_true(check(PANEL, table([",".join([time, *titles])], rows)))


def logic(head, *cells):
    """LVDS starts 25 samples after the supply, and the backlight 250 later."""
    return "".join([head, *(", ".join(
        cell.format(row=row, supply=int(row > 20), lvds=int(row > 45),
                    light=int(row > 295), tens=row * 10) for cell in cells) +
        "\n" for row in range(1, 400))])


def takes_275_samples(text, *options):
    report = check(PANEL, text, *options)
    equal([worst(report, rule) for rule in
           ("supply-to-lvds", "lvds-to-light")], [25 * MS, 250 * MS])
    return report


def test_a_name_may_start_like_a_time():
    for name in "T_Channel_(i1:s0)_(video)[2:0]", "T_S", "time_out", "T":
        takes_275_samples(logic(
            f"Sample in Buffer,{name},supply,lvds,light\n", "{row}", "0",
            "{supply}", "{lvds}", "{light}"), "--sample-rate=1k")


def test_quartus_counts_samples_whatever_unit_it_writes():
    def quartus(unit, time="{row}"):
        return logic(f"Groups:\n\nData:\ntime unit: {unit}, top:u|supply, "
                     "top:u|lvds, light, \n0, X, X, X, \n", time, "{supply}",
                     "{lvds}", "{light}", "")
    for text in quartus("s"), quartus("ms"), quartus("ns", "{tens}"):
        takes_275_samples(text, "--sample-rate=1k")
    assert noted(takes_275_samples(quartus("ms")), "WARNING: Quartus's times")
    refused("check", ["--panel", PANEL, save(quartus("s"))],
            "give --sample-rate")


def test_sigroks_analog_channels_and_the_samples_that_it_prints_among_them():
    def sigrok(version, titles, rows):
        return (f"; CSV generated by libsigrok {version}\n; Channels (3/13): "
                "12V, lvds, light\n; Samplerate: 2 kHz\n12V: 0.0 mV DC\n"
                f"{titles}\n" + "".join(
                    "12V: -0.02 V DC\n" * (index % 100 == 99) +
                    "{1:g},{2:g},{3:g}\n".format(*row)
                    for index, row in enumerate(rows)))
    mixed = [(time, rail, lvds > 1, light > 1)
             for time, rail, lvds, light in ROWS]
    for text in (sigrok("0.5.2", "V DC,V DC,V DC", ROWS),
                 sigrok("0.6.0", "V DC,logic,logic", mixed)):
        is_true(check(PANEL, text, "--map=supply=12V"))
    assert "two files" in check(PANEL, sigrok(
        "0.5.2", "V DC,logic,logic", mixed), "--map=supply=12V")["doubt"]


def test_hanteks_millivolts_however_a_spreadsheet_saved_the_settings():
    rows = [(time, volts * 1000) for time, volts in channel(ROWS, 1)]
    for head in ('"#timebase=2000(ps)","#voltbase=2000000(uV)"',
                 "#timebase=2000(ps),#voltbase=2000000(uV),Remarks",
                 "# Source: bench 3\n#timebase=2000(ps),#voltbase=2000(uV)"):
        report = check(PANEL, table([head], rows), "--map=supply=1")
        assert noted(report, "12.0") and not noted(report, "12000"), report


def verdict(rows, spare="0", *options):
    """The backlight is legal from 560 ms on."""
    return check("lc420wue", "Time [ms],supply,lvds,light,Sample\n" + "".join(
        f"{ms},{int(ms >= 10)},{int(ms >= 60)},{int(light)}," +
        spare.format(ms=ms, odd=ms % 2) + "\n" for ms, light in rows),
        *options)["rules"]["lvds-to-light"]["verdict"]


def test_missing_rows_are_unknown_whatever_else_the_table_holds():
    whole = [(ms, ms >= 600) for ms in range(700)]
    for spare in (["0"], ["{ms}"], ["1.2{odd}"],
                  ["{odd}", "--sample-rate=1k"]):
        equal([verdict(rows, *spare)
               for rows in (whole, whole[:500] + whole[600:])],
              ["kept", "not judged"])


def test_so_are_blank_cells_and_the_time_after_a_shorter_files_end():
    blank = as_csv(["lvds", "light"], [
        (ms * MS, [int(ms >= 10), "" if 100 < ms < 300 else int(ms >= 300)])
        for ms in range(400)])
    equal(check(PANEL, blank)["rules"]["lvds-to-light"]["verdict"],
          "not judged")
    paths = [save(table([f"Time [s],{name}"], channel(rows, index)), name)
             for index, name, rows in ((1, "supply", ROWS[:400]),
                                       (2, "lvds", ROWS))]
    equal(check_files(paths)["rules"]["unpowered-input"]["verdict"],
          "not judged")


def test_a_pulse_is_not_lost_among_rows_whose_times_were_rounded_alike():
    equal([verdict([(round(ms, -1), ms >= 660 or ms in pulse)
                    for ms in range(900)]) for pulse in ((), (299, 300, 301))],
          ["kept", "not judged"])


def test_an_index_is_no_time_even_with_time_unit():
    write, _ = ONE_CHANNEL["Owon"]
    report = check(PANEL, write(channel(ROWS, 1), 1), "--map=supply=CH1",
                   "--time-unit=s")
    assert abs(worst(report, "supply-rise") - 6 * MS) <= MS / 2


def test_an_instruments_own_file_gets_the_advice_to_export_csv():
    samples = struct.pack("<600h", *range(600))
    for content in (b":WFMPRE:BYT_NR 2;:CURVE #41200" + samples,
                    b":CURVE #520000" + b"@AB" * 7000,
                    b"\xa5\xa5\0\0" + samples, b"1\0" * 2 + samples,
                    b'<?xml version="1.0"?>\n<Database/>\n'):
        refused("check", ["--panel", PANEL, save(content)], "export it as CSV")
    refused("check", ["--panel", PANEL, "--sample-rate=1k", save(
        "Source,supply,\nMode,Fast,\nWaveform Data,\n0,\n60,\n")],
        "as Detail CSV")
