# SPDX-License-Identifier: GPL-2.0
"""Run test scripts and merge their TAP into one stream with one plan."""
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

RESULT = re.compile(r"(ok|not ok)\b *\d* *(?:- )?(.*)")
PLAN = re.compile(r"1\.\.(\d+)")


def run(script: str) -> list[str]:
    """Return the script's lines; a crash or a wrong count adds a failure."""
    done = subprocess.run([Path(script).resolve()], text=True, check=False,
                          errors="replace", stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    name = Path(script).stem
    lines = []
    planned = None
    for line in done.stdout.splitlines():
        if result := RESULT.fullmatch(line):
            lines.append(f"{result[1]} {name}: {result[2]}")
        elif plan := PLAN.match(line):
            planned = int(plan[1])
        elif not line.startswith("TAP version"):
            lines.append(line if line.startswith("#") else f"# {line}")

    ran = sum(not line.startswith("#") for line in lines)
    failed = any(line.startswith("not ok") for line in lines)
    if planned != ran or (done.returncode and not failed):
        lines.append(f"not ok {name}: planned {planned}, ran {ran}, "
                     f"exit status {done.returncode}")
    return lines


def main() -> int:
    count = 0
    failed = False
    with ThreadPoolExecutor(max_workers=2) as pool:
        lines = [line for out in pool.map(run, sys.argv[1:]) for line in out]
    print(f"1..{sum(not line.startswith('#') for line in lines)}")
    for line in lines:
        if not line.startswith("#"):
            count += 1
            failed |= line.startswith("not ok")
            line = line.replace("ok", f"ok {count}", 1)
        print(line)
    return int(failed or not count)


if __name__ == "__main__":
    sys.exit(main())
