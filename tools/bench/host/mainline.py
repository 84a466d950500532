# SPDX-License-Identifier: GPL-2.0
"""The LVDS panels that a kernel's source describes, as device tree text."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

from .common import run

MAPPINGS = {"RGB666_1X7X3_SPWG": "jeida-18", "RGB888_1X7X4_SPWG": "vesa-24",
            "RGB888_1X7X4_JEIDA": "jeida-24",
            "RGB101010_1X7X5_SPWG": "vesa-30",
            "RGB101010_1X7X5_JEIDA": "jeida-30"}
POLARITIES = {"hsync-active = <1>;": "HSYNC_HIGH|PHSYNC",
              "hsync-active = <0>;": "HSYNC_LOW|NHSYNC",
              "vsync-active = <1>;": "VSYNC_HIGH|PVSYNC",
              "vsync-active = <0>;": "VSYNC_LOW|NVSYNC",
              "de-active = <1>;": "DE_HIGH", "de-active = <0>;": "DE_LOW"}
LENGTHS = ("active", "front-porch", "sync-len", "back-porch")


@dataclass(frozen=True)
class Panel:
    name: str
    body: str  # a node's properties and children, without its compatible


def _field(struct: str, name: str) -> str:
    found = re.search(rf"\.{name}\s*=\s*(\{{[^}}]*|[^,}}]*)", struct)
    return found[1].strip("{&() \t\n") if found else ""


def _number(expression: str) -> int:
    """Mainline writes these as sums."""
    return sum(int(term) for term in
               re.findall(r"-?\d+", re.sub(r"\s", "", expression)))


def _timing(struct: str) -> str:
    """A display_timing or a drm_display_mode, as a panel-timing node."""
    values = {}
    if ".pixelclock" in struct:
        for name in ("pixelclock", *(axis + length for axis in "hv"
                                     for length in LENGTHS)):
            triplet = _field(struct, name.replace("-", "_")).split(",")[:3]
            values[name.replace("pixelclock", "clock-frequency")] = " ".join(
                str(_number(value)) for value in triplet)
    else:
        clock = _field(struct, "clock")
        values["clock-frequency"] = str(1000 * _number(clock))
        for axis in "hv":
            ends = [_number(_field(struct, axis + name)) for name in
                    ("display", "sync_start", "sync_end", "total")]
            for length, start, end in zip(LENGTHS, [0, *ends], ends):
                values[axis + length] = str(end - start)
    lines = [f"{name} = <{value}>;" for name, value in values.items()]
    lines += [line for line, flags in POLARITIES.items()
              if re.search(flags, _field(struct, "flags"))]
    return "panel-timing {\n" + "\n".join(lines) + "\n};\n"


def simple_panels(source: Path) -> Iterator[Panel]:
    """Each complete entry of panel-simple.c with an LVDS bus format."""
    text = re.sub(r"/\*.*?\*/", "", (
        source / "drivers/gpu/drm/panel/panel-simple.c").read_text(),
        flags=re.S)
    structs = dict(re.findall(
        r"^static const struct \w+\s+(\w+)(?:\[\])?\s*=\s*\{(.*?)^\};", text,
        re.M | re.S))
    for name, desc in structs.items():
        mapping = MAPPINGS.get(
            _field(desc, "bus_format").removeprefix("MEDIA_BUS_FMT_"))
        width, height = (_number(_field(desc, side))
                         for side in ("width", "height"))
        timing = _field(desc, "timings") or _field(desc, "modes")
        # What mainline's panel-lvds requires.
        if mapping and width and height and timing:
            yield Panel(name, f'data-mapping = "{mapping}";\n'
                        f"width-mm = <{width}>;\nheight-mm = <{height}>;\n"
                        "port { endpoint { }; };\n" + _timing(structs[timing]))


def lvds_boards(source: Path) -> list[Path]:
    """Each board and overlay that has a panel-lvds node, or includes one."""
    files: set[Path] = set()
    wanted = ['"panel-lvds"']
    while wanted:
        found = set(map(Path, run(
            "sh", "-c", 'grep -rlF -f - "$@" || [ $? = 1 ]', "grep",
            *source.glob("arch/*/boot/dts"), stdin="\n".join(wanted)).split()))
        wanted = [start + file.name + end for file in found - files
                  for start, end in (('"', '"'), ("/", '"'), ("/", ">"))]
        files |= found
    return sorted(file for file in files if file.suffix != ".dtsi")


def preprocessed(source: Path, file: Path) -> str:
    return run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-P", "-x",
               "assembler-with-cpp", "-I",
               source / "scripts/dtc/include-prefixes", file)
