# SPDX-License-Identifier: GPL-2.0
"""The drivers' line coverage, from the gcov counters of several guests."""

import json
from pathlib import Path
from typing import Sequence

from .common import CROSS, Failure, run
from .guest import Outcome
from .kernel import Kernel
from .modules import workshop

COLLECT = """mkdir -p /out
for file in $(find /sys/kernel/debug/gcov -name '*.gcda'); do
    cat $file >/out/${file##*/}
done"""


def report(kernel: Kernel, outcomes: Sequence[Outcome]) -> str:
    notes = {path.stem: path for path in
             (workshop(kernel) / "product").rglob("*.gcno")}
    counts: dict[str, dict[int, int]] = {}
    for outcome in outcomes:
        for name, data in outcome.files.items():
            stem = name.removesuffix(".gcda")
            if stem not in notes or stem.endswith(".mod"):
                continue
            counters = notes[stem].with_suffix(".gcda")
            counters.write_bytes(data)
            text = run(f"{CROSS}gcov", "--json-format", "--stdout", counters)
            for file in json.loads(text[text.index("{"):])["files"]:
                if Path(file["file"]).name == f"{stem}.c":
                    lines = counts.setdefault(f"{stem}.c", {})
                    for line in file["lines"]:
                        number = line["line_number"]
                        lines[number] = lines.get(number, 0) + line["count"]

    total = sum(map(len, counts.values()))
    if not total:
        raise Failure("the guests returned no coverage")
    missed = {name: [number for number in sorted(lines) if not lines[number]]
              for name, lines in sorted(counts.items())}
    hit = total - sum(map(len, missed.values()))
    return "\n".join([
        *(f"not run in {name}: {' '.join(map(str, numbers))}"
          for name, numbers in missed.items() if numbers),
        f"line coverage: {hit} of {total}, {100 * hit / total:.1f} %"])
