# SPDX-License-Identifier: GPL-2.0
"""The patch series: whole files, which only the last two patches build."""

from dataclasses import dataclass
from fnmatch import fnmatch
from typing import Callable, Optional

import core
import tree
from edits import Edits


@dataclass(frozen=True)
class Step:
    subject: str
    body: str
    # A file goes to the step that has the longest pattern for its path.
    files: str = ""
    edit: Optional[Callable[[Edits], None]] = None

    def _claim(self, name: str) -> int:
        return max((len(pattern) for pattern in self.files.split()
                    if fnmatch(name, f"*{pattern}*")), default=0)

    def apply(self, edits: Edits) -> None:
        tree.add(edits, (
            name for name in tree.driver_files()
            if self is max(STEPS, key=lambda step: step._claim(name))))
        if self.edit:
            self.edit(edits)


STEPS = (
    Step("drm/panel: Let a panel refuse a mode",
         "A panel with a range of timings is never asked whether it can take "
         "the mode that user space chose, so a mode outside its limits "
         "reaches it unchecked. Add an optional mode_valid hook, and call it "
         "from the panel bridge. Nothing changes for panels without the "
         "hook. The television panel driver in this series is the first user.",
         edit=core.add_mode_valid),
    Step("dt-bindings: display: panel: Add LVDS television panels",
         "Describe four LG Display panels and one from Innolux. They take "
         "two or four LVDS links, and differ in their option pins, colour "
         "depths, link order and backlights, so the generic LVDS binding "
         "cannot describe them.",
         "bindings/"),
    Step("dt-bindings: display: panel: Add generic LVDS television panels",
         "There are far more of these panels than anyone will add to the "
         "driver, and their datasheets all give the same two tables: signal "
         "timing and power sequence. Let a node with a fallback compatible "
         "give them. No delay has a default, since a guess could harm a "
         "panel.",
         "bindings/*generic"),
    Step("dt-bindings: gpio: Allow LVDS transmitters several power-down lines",
         "One node stands for up to four of these chips, and each may have "
         "its own line. Exempt it from the common limit of one. The next "
         "patch has its binding.",
         edit=tree.allow_powerdown_lines),
    Step("dt-bindings: display: bridge: Add THine THC63LVD103",
         "The THC63LVD103 is a 30-bit LVDS transmitter. A panel takes one "
         "for each link, and one node describes all of them. A node may "
         "also describe any other transmitter with a power-down pin.",
         "bindings/display/bridge/"),
    Step("drm: Add what an LVDS television panel and its transmitter share",
         "A transmitter must not drive LVDS into a panel that failed to "
         "power up. It also has to keep the panel's delays where no commit "
         "runs the sequence: after a failure, at a shutdown, and when it "
         "takes over from a bootloader. These headers are private to the "
         "two drivers, and neither module depends on the other.",
         "drivers/include/"),
    Step("drm/panel: lvds-tv: Add five panels",
         "Start a driver for LVDS television panels with what their "
         "datasheets say. Unlike the panels of panel-lvds, these run at "
         "several refresh rates, and have limits on the clock, the line rate "
         "and the blanking.",
         "lvds-tv/desc.h lvds-tv/board.h lvds-tv/panels.c"),
    Step("drm/panel: lvds-tv: Add the modes and the EDID",
         "Check a mode against the panel's limits, and search for the htotal "
         "and vtotal that give each refresh rate on the board's clock. These "
         "panels have no EDID, so make one from the datasheet's values.",
         "lvds-tv/modes/"),
    Step("drm/panel: lvds-tv: Read the node",
         "Check the links, the data mapping and the option pins against the "
         "model, and read what the node says of the board.",
         "lvds-tv/of/"),
    Step("drm/panel: lvds-tv: Read a generic panel's node",
         "Build a descriptor from the node, and refuse a node that is "
         "incomplete or contradicts itself. The rest of the driver treats "
         "it like those in its own table.",
         "lvds-tv/of/*generic"),
    Step("drm/panel: lvds-tv: Turn the datasheets' delays into deadlines",
         "Each delay separates two edges. Record the time of each edge, and "
         "sleep only until the latest deadline of the next one, so that "
         "delays overlap. Add the helpers that switch one pin or supply.",
         "lvds-tv/io/"),
    Step("drm/panel: lvds-tv: Add the backlight's interface and dimming",
         "The PWM frequency has to follow the refresh rate, and a lamp "
         "allows a very low duty only for a limited time. Compute the "
         "period, the duty and that time. Another driver's backlight goes "
         "behind the same interface.",
         "lvds-tv/backlight/"),
    Step("drm/panel: lvds-tv: Drive the panel's own backlight",
         "pwm-backlight knows nothing of the refresh rate, of striking a "
         "lamp at full duty, or of an inverter's fault output. With pwms in "
         "the panel's node, the driver keeps these rules itself.",
         "lvds-tv/backlight/*pwm"),
    Step("drm/panel: lvds-tv: Add the backlight device",
         "Take the brightness from user space, and show the backlight's "
         "state in sysfs.",
         "lvds-tv/backlight/*sysfs Documentation/ABI/"),
    Step("drm/panel: lvds-tv: Run the power sequence",
         "Switch the supply, the option pins and the backlight in the "
         "datasheet's order, and take over a boot splash. Start reading at "
         "sequence.c, the only file that changes the panel's state.",
         "lvds-tv/sequence lvds-tv/power lvds-tv/handover lvds-tv/lvds-tv.h"),
    Step("drm/panel: lvds-tv: Register the panel",
         "Bind to the node, link to the panel's users, and pass DRM's hooks "
         "on to the sequence. Show each delay in debugfs, beside its limits.",
         "lvds-tv/"),
    Step("drm/panel: lvds-tv: Add KUnit tests",
         "Test the driver's arithmetic, which needs no hardware.",
         "lvds-tv/tests/"),
    Step("drm/bridge: Add a driver for the THine THC63LVD103",
         "Drive one, two or four transmitters. Unlike lvds-codec, it waits "
         "for its PLLs, and stays off if the panel failed to power up, since "
         "LVDS can damage an unpowered panel.\n\n"
         "It implements mode_set because no atomic hook runs before the CRTC "
         "starts, and a boot splash in another mode must be off by then.",
         "drm/bridge/"),
    Step("drm/panel: lvds-tv: Build the driver",
         "All of its files are in place, so add it to Kconfig and the "
         "Makefile.", edit=tree.hook_panel),
    Step("drm/bridge: thc63lvd103: Build the driver",
         "Add it to Kconfig and the Makefile, and both drivers to "
         "MAINTAINERS.", edit=tree.hook_bridge),
)
