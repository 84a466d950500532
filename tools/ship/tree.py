# SPDX-License-Identifier: GPL-2.0
"""Where this project's files go in a kernel tree, and how they hook in."""

import re
from fnmatch import fnmatch
from pathlib import Path
from typing import Iterable

from edits import ROOT, Edits, sources

BINDINGS = "Documentation/devicetree/bindings"
PANELS = "drivers/gpu/drm/panel"
PANEL = f"{PANELS}/lvds-tv"
BRIDGES = "drivers/gpu/drm/bridge"
SELFTESTS = "tools/testing/selftests/drivers/lvds-tv"
NOT_IN_SERIES = ("Documentation/gpu/lvds-tv", SELFTESTS, "tools/lvds-tv")
ENTRY = "DRM DRIVER FOR LVDS TELEVISION PANELS"
# MAINTAINERS has these, and any other file by its name.
LISTED = (f"{BRIDGES}/thc63lvd103*",
          *(f"{folder}/" for folder in (PANEL, *NOT_IN_SERIES)))


def driver_files() -> list[str]:
    """The drivers and their bindings, but no Kconfig or Makefile."""
    return [name for folder in ("Documentation/ABI", BINDINGS, "drivers/gpu",
                                "drivers/include")
            for name in sources(folder)
            if Path(name).name not in ("Kconfig", "Makefile")]


def _list_in_maintainers(edits: Edits, paths: Iterable[str]) -> None:
    if ENTRY not in edits.text("MAINTAINERS"):
        edits.insert("MAINTAINERS", r"^DRM DRIVER FOR (?!LVDS)(L[W-Z]|[M-Z])",
                     f"{ENTRY}\nL:\tdri-devel@lists.freedesktop.org\n"
                     "S:\tMaintained\n\n")
    head, _, rest = edits.text("MAINTAINERS").partition(ENTRY)
    entry, _, tail = rest.partition("\n\n")
    lines = entry.split("\n")
    files = {line for line in lines if line.startswith("F:")}
    files |= {"F:\t" + next((pattern for pattern in LISTED
                             if fnmatch(path, f"{pattern}*")), path)
              for path in paths}
    lines = [line for line in lines if line not in files] + sorted(files)
    edits.put("MAINTAINERS", head + ENTRY + "\n".join(lines) + "\n\n" + tail)


def add(edits: Edits, names: Iterable[str]) -> None:
    targets = {name: name.replace("drivers/include/", "include/")
               for name in names}
    for name, target in targets.items():
        edits.copy(name, target)
    if targets:
        _list_in_maintainers(edits, targets.values())


def allow_powerdown_lines(edits: Edits) -> None:
    name = f"{BINDINGS}/gpio/gpio-consumer-common.yaml"
    edits.drop(name, r"(?<=^  powerdown-gpios:\n)    maxItems: 1\n")
    # An earlier release put in a shorter list.
    edits.drop(name, r"^  - if:\n(    .*\n)*? +.*thine,thc63lvd103\n"
               r"(    .*\n)*\n")
    edits.insert(name, r"^additionalProperties:", """\
  - if:
      properties:
        compatible:
          contains:
            enum:
              - lvds-tv-transmitter
              - thine,thc63lvd103
      required:
        - compatible
    else:
      properties:
        powerdown-gpios:
          maxItems: 1

""")


def hook_panel(edits: Edits) -> None:
    add(edits, sources(f"{PANEL}/Kconfig") + sources(f"{PANEL}/**/Makefile"))
    edits.insert(f"{PANELS}/Kconfig", r"^config DRM_PANEL_LVDS$",
                 f'source "{PANEL}/Kconfig"\n\n')
    edits.insert(f"{PANELS}/Makefile", r"(?<=panel-lvds\.o\n)",
                 "obj-$(CONFIG_DRM_PANEL_LVDS_TV) += lvds-tv/\n")


def hook_bridge(edits: Edits) -> None:
    def ours(name: str) -> str:
        text = (ROOT / BRIDGES / name).read_text()
        return re.sub(r"^#.*\n", "", text, flags=re.M).strip() + "\n"

    # First remove what an earlier release of this project put there.
    edits.drop(f"{BRIDGES}/Kconfig",
               r"^config DRM_THINE_THC63LVD103\n(?:\t.*\n|\n)*")
    edits.drop(f"{BRIDGES}/Makefile", r"^.*thc63lvd103[-.](.*\\\n)*.*\n")
    edits.insert(f"{BRIDGES}/Kconfig", r"^config DRM_THINE_THC63LVD1024$",
                 ours("Kconfig") + "\n")
    edits.insert(f"{BRIDGES}/Makefile", r"(?<=thc63lvd1024\.o\n)",
                 ours("Makefile"))


def add_everything(edits: Edits) -> None:
    add(edits, driver_files())
    for folder in NOT_IN_SERIES:
        add(edits, sources(folder))
    hook_panel(edits)
    hook_bridge(edits)
    # An old kernel has no common limit to be exempt from.
    if (edits.tree / BINDINGS / "gpio/gpio-consumer-common.yaml").exists():
        allow_powerdown_lines(edits)
    edits.insert("tools/testing/selftests/Makefile",
                 r"^TARGETS \+= (drivers/[m-z]|[e-z])",
                 "TARGETS += drivers/lvds-tv\n")
    edits.insert("Documentation/gpu/drivers.rst", r"^   mcde$",
                 "   lvds-tv/index\n")
