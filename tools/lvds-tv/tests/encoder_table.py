# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor --encoder`, and the manual's copy of the table.

With UPDATE=1 in the environment, this first writes that copy anew.
"""
import json
import os
import re
import textwrap
from pathlib import Path
from typing import Any

from tool import equal, lvds_tv

ROOT = Path(__file__).resolve().parents[3]
MANUAL = ROOT / "Documentation/gpu/lvds-tv/encoders.rst"
START = ".. Generated from tools/lvds-tv/doctor/encoders.c: do not edit.\n"
END = ".. End of the generated table.\n"
LITERAL = re.compile(
    r'\b([a-z]+,[a-z-]+(?: = "\w+")?|\w+\(\)|lvds-[a-z-]+|(?:jeida|vesa)-\d+|'
    r'pixel-clock-hz|dual-channel|panel-lvds|powerdown-gpios)')


def rows(compatible: str) -> list[dict[str, Any]]:
    done = lvds_tv("doctor", "--json", "--encoder", compatible)
    found: list[dict[str, Any]] = json.loads(done.stdout)["encoders"]
    equal(done.returncode, int(not found))
    return found


def table_row(*cells: str) -> str:
    quoted = ",".join('"' + cell.replace('"', '""') + '"' for cell in cells)
    return textwrap.indent(textwrap.fill(quoted, 89, break_on_hyphens=False,
                                         break_long_words=False), "   ") + "\n"


def table() -> str:
    text = ("\n.. csv-table::\n   :header: Encoder,Compatible,Links,Verdict,"
            "Tried\n   :widths: 20,20,5,50,5\n\n")
    for row in rows("all"):
        text += table_row(
            row["name"] + (f", {row['kernel']} kernel" if row["kernel"]
                           else ""),
            ", ".join(f"``{name}``" for name in row["compatibles"]),
            str(row["links"] or r"\-"),
            LITERAL.sub(r"``\1``", f"{row['verdict']} {row['fix'] or ''}"
                        ).strip(),
            row["tried"])
    return text + "\n"


def test_the_manuals_table_is_the_doctors_update_1_writes_it_anew():
    before, _, rest = MANUAL.read_text().partition(START)
    expected = before + START + table() + END + rest.partition(END)[2]
    if os.environ.get("UPDATE"):
        MANUAL.write_text(expected)
    equal(MANUAL.read_text(), expected)


def test_a_row_says_run_only_if_a_board_of_the_bench_has_its_compatible():
    # That board only borrows the STM32MP25's name, for the bench's encoder.
    trees = "".join(
        line for path in (ROOT / "tools/bench/trees").rglob("*.dts[io]")
        for line in path.open() if "lvds-tv,bench" not in line)
    names = set(re.findall(r'"([\w,-]+)"', "".join(
        re.findall(r"compatible = .*", trees))))
    on_bench = {row["name"] for name in names for row in rows(name)
                if not row["kernel"]}
    said = {row["name"] for row in rows("all") if row["tried"] == "run"}
    equal((len(said) > 5, said - on_bench), (True, set()))


def test_a_compatible_finds_its_row_and_a_vendors_too():
    for compatible, expected in {
            "renesas,r8a77995-lvds": [(2, None)],
            "renesas,r8a7795-lvds": [(1, None)],
            "fsl,imx8mp-ldb": [(2, "NXP's"), (2, None)],
            "acme,\"encoder": []}.items():
        equal([(row["links"], row["kernel"]) for row in rows(compatible)],
              expected)
    done = lvds_tv("doctor", "--encoder", "st,stm32mp25-lvds")
    equal([words in done.stdout for words in
           ("2 links, driver only read", "always-on", "Upstream fix")],
          [True] * 3)
