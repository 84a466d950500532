# SPDX-License-Identifier: GPL-2.0
"""Where this project's files go in a kernel tree, and how they hook in."""

import re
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
IN_SERIES = ("Documentation/ABI/testing/sysfs-driver-panel-lvds-tv",
             f"{BINDINGS}/display/bridge/thine,thc63lvd103.yaml",
             f"{BINDINGS}/display/panel/panel-lvds-tv*",
             f"{BRIDGES}/thc63lvd103*", f"{PANEL}/", "include/drm/lvds_tv_*")


def driver_files() -> list[str]:
    """The drivers and their bindings, but no Kconfig or Makefile."""
    return [name for folder in ("Documentation/ABI", BINDINGS, "drivers/gpu",
                                "drivers/include")
            for name in sources(folder)
            if Path(name).name not in ("Kconfig", "Makefile")]


def list_in_maintainers(edits: Edits, paths: Iterable[str]) -> None:
    """Replace the entry's files, but keep any maintainer that it has."""
    if ENTRY not in edits.text("MAINTAINERS"):
        edits.insert("MAINTAINERS", r"^DRM DRIVER FOR (?!LVDS)(L[W-Z]|[M-Z])",
                     f"{ENTRY}\nL:\tdri-devel@lists.freedesktop.org\n"
                     "S:\tMaintained\n\n")
    head, _, rest = edits.text("MAINTAINERS").partition(ENTRY)
    entry, _, tail = rest.partition("\n\n")
    entry = re.sub(r"\nF:.*", "", entry) + "".join(
        f"\nF:\t{path}" for path in sorted(paths))
    edits.put("MAINTAINERS", f"{head}{ENTRY}{entry}\n\n{tail}")


def add(edits: Edits, names: Iterable[str]) -> None:
    for name in names:
        edits.copy(name, name.replace("drivers/include/", "include/"))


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
    list_in_maintainers(edits, IN_SERIES)


def add_everything(edits: Edits) -> None:
    add(edits, driver_files())
    for folder in NOT_IN_SERIES:
        add(edits, sources(folder))
    hook_panel(edits)
    hook_bridge(edits)
    list_in_maintainers(edits, [*IN_SERIES,
                                *(f"{name}/" for name in NOT_IN_SERIES)])
    # An old kernel has no common limit to be exempt from.
    if (edits.tree / BINDINGS / "gpio/gpio-consumer-common.yaml").exists():
        allow_powerdown_lines(edits)
    edits.insert("tools/testing/selftests/Makefile",
                 r"^TARGETS \+= (drivers/[m-z]|[e-z])",
                 "TARGETS += drivers/lvds-tv\n")
    edits.insert("Documentation/gpu/drivers.rst", r"^   mcde$",
                 "   lvds-tv/index\n")
