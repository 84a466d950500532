# SPDX-License-Identifier: GPL-2.0
"""Our one change to the DRM core: a panel may refuse a mode."""

from edits import Edits

HEADER = "include/drm/drm_panel.h"

MODE_VALID_HOOK = """\
\t/**
\t * @mode_valid:
\t *
\t * Check whether the panel can take a mode. A panel with a range of
\t * timings needs this, as user space may ask for modes that @get_modes
\t * did not add.
\t *
\t * The panel bridge calls it from &drm_bridge_funcs.mode_valid, so it
\t * filters the probed modes and is part of the atomic check. It may
\t * run while the panel is off, and must not touch the hardware or
\t * depend on the panel's state. A driver that uses the panel without
\t * the panel bridge does not call it.
\t *
\t * This function is optional. Without it, every mode is accepted.
\t *
\t * Returns MODE_OK, or the &enum drm_mode_status that says what is
\t * wrong with the mode.
\t */
\tenum drm_mode_status (*mode_valid)(struct drm_panel *panel,
\t\t\t\t\t   const struct drm_display_mode *mode);

"""
MODE_VALID = """\
static enum drm_mode_status
panel_bridge_mode_valid(struct drm_bridge *bridge,
\t\t\tconst struct drm_display_info *info,
\t\t\tconst struct drm_display_mode *mode)
{{
\tstruct drm_panel *panel = {panel};

\tif (!panel->funcs || !panel->funcs->mode_valid)
\t\treturn MODE_OK;

\treturn panel->funcs->mode_valid(panel, mode);
}}

"""


def add_mode_valid(edits: Edits) -> None:
    if "(*mode_valid)" in edits.text(HEADER):
        return
    edits.insert(HEADER, r"^struct drm_panel_follower;",
                 "struct drm_display_mode;\n")
    edits.insert(HEADER, r"^enum drm_panel_orientation;",
                 "enum drm_mode_status;\n")
    edits.insert(HEADER, r"^\t/\*\*\n\t \* @get_orientation:", MODE_VALID_HOOK)
    # Linux 7.4 moves the panel bridge into the panel.
    if "\tstruct drm_bridge bridge;" in edits.text(HEADER):
        name, panel = "drm_panel.c", "drm_bridge_to_panel(bridge)"
    else:
        name = "bridge/panel.c"
        panel = "drm_bridge_to_panel_bridge(bridge)->panel"
    edits.insert(f"drivers/gpu/drm/{name}",
                 r"^static void panel_bridge_atomic_pre_enable\(",
                 MODE_VALID.format(panel=panel))
    edits.insert(f"drivers/gpu/drm/{name}",
                 r"(?<=\t\.detach = panel_bridge_detach,\n)",
                 "\t.mode_valid = panel_bridge_mode_valid,\n")
