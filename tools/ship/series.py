# SPDX-License-Identifier: GPL-2.0
"""What goes into a kernel tree, step by step. Each step is also a patch."""

import re
import subprocess
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Optional

from edits import ROOT, Edits, Refusal

BINDINGS = "Documentation/devicetree/bindings"
PANELS = "drivers/gpu/drm/panel"
BRIDGES = "drivers/gpu/drm/bridge"
COMPAT = f"{PANELS}/lvds-tv/compat"
ENTRY = "DRM DRIVER FOR LVDS TELEVISION PANELS"


@dataclass(frozen=True)
class Step:
    subject: str
    body: str
    paths: tuple[str, ...]
    hook: Optional[Callable[[Edits], None]] = None

    def apply(self, edits: Edits) -> None:
        for path in self.paths:
            edits.copy(path)
        if self.paths:
            _list_in_maintainers(edits, self.paths)
        if self.hook:
            self.hook(edits)


def _list_in_maintainers(edits: Edits, paths: tuple[str, ...]) -> None:
    if ENTRY not in edits.text("MAINTAINERS"):
        edits.insert("MAINTAINERS", r"^DRM DRIVER FOR (?!LVDS)(L[W-Z]|[M-Z])",
                     f"{ENTRY}\nL:\tdri-devel@lists.freedesktop.org\n"
                     "S:\tMaintained\n\n")
    head, _, rest = edits.text("MAINTAINERS").partition(ENTRY)
    entry, _, tail = rest.partition("\n\n")
    lines = entry.split("\n")
    files = {line for line in lines if line.startswith("F:")}
    files |= {f"F:\t{path}{'/' * (ROOT / path).is_dir()}" for path in paths}
    lines = [line for line in lines if line not in files] + sorted(files)
    edits.put("MAINTAINERS", head + ENTRY + "\n".join(lines) + "\n\n" + tail)


def _allow_powerdown_lines(edits: Edits) -> None:
    name = f"{BINDINGS}/gpio/gpio-consumer-common.yaml"
    edits.drop(name, r"(?<=^  powerdown-gpios:\n)    maxItems: 1\n")
    edits.insert(name, r"^additionalProperties:", """\
  - if:
      properties:
        compatible:
          contains:
            const: thine,thc63lvd103
      required:
        - compatible
    else:
      properties:
        powerdown-gpios:
          maxItems: 1

""")


def _hook_panel(edits: Edits) -> None:
    edits.insert(f"{PANELS}/Kconfig", r"^config DRM_PANEL_LVDS$",
                 f'source "{PANELS}/lvds-tv/Kconfig"\n\n')
    edits.insert(f"{PANELS}/Makefile", r"(?<=panel-lvds\.o\n)",
                 "obj-$(CONFIG_DRM_PANEL_LVDS_TV) += lvds-tv/\n")


def _hook_bridge(edits: Edits) -> None:
    def ours(name: str) -> str:
        text = (ROOT / BRIDGES / name).read_text()
        return re.sub(r"^#.*\n", "", text, flags=re.M).strip() + "\n"

    # Whatever an earlier release of this project put there goes first.
    edits.drop(f"{BRIDGES}/Kconfig",
               r"^config DRM_THINE_THC63LVD103\n(?:\t.*\n|\n)*")
    edits.drop(f"{BRIDGES}/Makefile", r"^.*\bthc63lvd103\.o\b.*\n|"
               r"^CFLAGS_thc63lvd103\.o.*\n")
    edits.insert(f"{BRIDGES}/Kconfig", r"^config DRM_THINE_THC63LVD1024$",
                 ours("Kconfig") + "\n")
    edits.insert(f"{BRIDGES}/Makefile", r"(?<=thc63lvd1024\.o\n)",
                 ours("Makefile"))


def _hook_selftests(edits: Edits) -> None:
    edits.insert("tools/testing/selftests/Makefile",
                 r"^TARGETS \+= drivers/[m-z]", "TARGETS += drivers/lvds-tv\n")


def _hook_manual(edits: Edits) -> None:
    edits.insert("Documentation/gpu/drivers.rst", r"^   mcde$",
                 "   lvds-tv/index\n")


STEPS = (
    Step("dt-bindings: display: panel: Add LVDS television panels",
         "Describe four LG Display panels and one from Innolux. They take "
         "two or four LVDS links, and differ in their option pins, colour "
         "depths, link order and lamps, so the generic LVDS binding cannot "
         "describe them.",
         (f"{BINDINGS}/display/panel/panel-lvds-tv.yaml",)),
    Step("dt-bindings: display: bridge: Add THine THC63LVD103",
         "The THC63LVD103 is a 30-bit LVDS transmitter. A multi-link panel "
         "takes a bank of them, which one node describes. Each chip may have "
         "its own power-down line, so exempt the node from the common limit "
         "of one.",
         (f"{BINDINGS}/display/bridge/thine,thc63lvd103.yaml",),
         _allow_powerdown_lines),
    Step("tools: Add lvds-tv, a bring-up tool for television panels",
         "It judges a trace or a logic analyser's capture against a panel's "
         "power sequence, says why a screen is black, and shows a test card. "
         "The driver's tests use its limits, which are kept apart from the "
         "driver's so that a wrong number in either shows up.",
         ("tools/lvds-tv",)),
    Step("drm/panel: Add a driver for LVDS television panels",
         "These panels have minimum and maximum times between supply, option "
         "pins, LVDS and light, run at several refresh rates, and have "
         "fluorescent lamps whose dimming must follow the refresh rate. "
         "panel-lvds with pwm-backlight offers one mode and none of the lamp "
         "rules.",
         (f"{PANELS}/lvds-tv",
          "Documentation/ABI/testing/sysfs-driver-panel-lvds-tv"),
         _hook_panel),
    Step("drm/bridge: Add a driver for the THine THC63LVD103",
         "Drive a bank of one, two or four transmitters. Unlike lvds-codec, "
         "it refuses modes that the panel cannot take, and stays down if the "
         "panel failed to power up, since LVDS can damage an unpowered panel.",
         (f"{BRIDGES}/thc63lvd103.c",), _hook_bridge),
    Step("selftests: drivers: Add tests for LVDS television panels",
         "Set modes, blank, dim and suspend through KMS and sysfs, and have "
         "the lvds-tv tool judge the result. Tests that need the virtual "
         "board are skipped without it.",
         ("tools/testing/selftests/drivers/lvds-tv",), _hook_selftests),
    Step("Documentation: gpu: Describe the LVDS television panel driver",
         "Cover the panels and the values that are assumed, wiring, "
         "troubleshooting, and how to add a panel.",
         ("Documentation/gpu/lvds-tv",), _hook_manual),
)


def compat_flags(tree: Path) -> str:
    """The flags that a kernel's source needs; none if it is the newest."""
    if not (tree / PANELS / "Kconfig").is_file():
        raise Refusal(f"{tree} is not a kernel source tree: it has no "
                      f"{PANELS}/Kconfig")
    done = subprocess.run([ROOT / "drivers/compat/features.sh", tree],
                          capture_output=True, text=True)
    if done.returncode:
        raise Refusal(done.stderr.strip())
    return " ".join(done.stdout.split())


def add_compat(edits: Edits, flags: str) -> None:
    """Have an older kernel force the compat header into both drivers."""
    for header in (ROOT / "drivers/compat").glob("*.h"):
        edits.copy(f"drivers/compat/{header.name}", f"{COMPAT}/{header.name}")
    options = f"-include $(srctree)/{COMPAT}/compat.h {flags}\n"
    makefile = f"{PANELS}/lvds-tv/Makefile"
    edits.put(makefile,
              f"{edits.text(makefile)}\nsubdir-ccflags-y += {options}")
    edits.insert(f"{BRIDGES}/Makefile", r"^obj-.* thc63lvd103\.o$",
                 f"CFLAGS_thc63lvd103.o += {options}")
