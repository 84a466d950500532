# SPDX-License-Identifier: GPL-2.0
"""A panel-lvds or simple-panel node, written as a generic panel of ours.

The result amends the node where it stands, so what refers to it still does.
"""

import re
import textwrap
from typing import Optional

from . import doctor
from .fdt import GPIOS, Node

GENERIC = "panel-lvds-tv"
FOREIGN = {"panel-lvds", "simple-panel"}
BUS_FORMATS = {0x1010: "jeida-18", 0x1011: "vesa-24", 0x1012: "jeida-24",
               0x1026: "vesa-30", 0x1027: "jeida-30"}
# Each delay, its edges, and the vendors' properties that lie between those.
DELAYS = (
    ("supply-to-lvds-ms", "supply up to LVDS on",
     r"(prepare|reset|init)-delay.*"),
    ("lvds-to-light-ms", "LVDS on to backlight on", r"enable-delay.*"),
    ("light-to-lvds-off-ms", "backlight off to LVDS off", r"disable-delay.*"),
    ("lvds-to-supply-off-ms", "LVDS off to supply off", ""),
    ("off-time-ms", "supply off to supply on again", r"unprepare-delay.*"))
REFERENCE = re.compile(rf"{GPIOS.pattern}|.*-supply|backlight|pwms")
SHOWN = re.compile(rf"{REFERENCE.pattern}|rotation")


def _quoted(text: str) -> str:
    return '"' + "".join(
        chr(byte) if 32 <= byte < 127 and byte not in b'"\\?' else
        f"\\x{byte:02x}" for byte in text.encode()) + '"'


def _value(node: Node, name: str) -> str:
    """A property of cells, or of phandles with their arguments."""
    groups = [" ".join(map(str, node.cells(name)))]
    if REFERENCE.fullmatch(name):
        groups = [" ".join([provider.reference, *map(str, cells)])
                  for provider, cells in node.references(name)]
    return f"{name} = <{'>, <'.join(groups)}>;" if any(groups) else f"{name};"


class Conversion:
    def __init__(self, panel: Node) -> None:
        self.panel = panel
        # The names that stand for missing values, and do not compile.
        self.gaps: list[str] = []
        self._lines: list[str] = []
        self._after = ""
        self._timing = self._find_timing()
        findings = self._as_ours()
        self._facts = doctor.facts(findings)
        self._unread = {each.text.partition(" is ignored")[0]: each.cure
                        for each in findings if each.check == "properties"}

        self._name()
        self._mapping()
        for name in ("width-mm", "height-mm"):
            if any(panel.cells(name)):
                self._add(_value(panel, name))
            else:
                self._gap(name, "of the active area, in millimetres")
        self._carry_and_drop()
        if any("add lvds-no-handover" in str(each) for each in findings):
            self._add("lvds-no-handover;\t// the encoder stops a boot splash")
        self._delays()
        self._links()
        self._write_timing()
        body = textwrap.indent("\n".join(self._lines), "\t")
        self.text = (
            "// Include this at the end of the board's source, and replace "
            f"each name in capitals.\n{panel.reference} {{\n{body}\n}};\n"
            f"{self._after}")

    def _add(self, *lines: str) -> None:
        self._lines += lines

    def _gap(self, name: str, what: str) -> None:
        self.gaps.append(name.upper().replace("-", "_"))
        value = "{}" if name == "data-mapping" else "<{}>"
        self._add(f"{name} = {value.format(self.gaps[-1])};\t// {what}")

    def _drop(self, name: str, why: Optional[str], kind: str = "property",
              indent: str = "") -> None:
        self._add(f"{indent}/delete-{kind}/ {name};\t// dropped: {why}")

    def _find_timing(self) -> Optional[Node]:
        timings = self.panel.children.get("display-timings")
        return self.panel.children.get("panel-timing") or timings and (
            timings.follow("native-mode") or
            next(iter(timings.children.values()), None))

    def _as_ours(self) -> list[doctor.Finding]:
        """What the doctor says of the node with our compatible."""
        panel = self.panel
        saved = panel.properties, panel.children
        panel.properties = {**saved[0], "compatible": f"{GENERIC}\0".encode()}
        if self._timing:
            panel.children = {**saved[1], "panel-timing": Node(
                "panel-timing", panel, self._timing.properties)}
        try:
            return doctor.examine(panel)
        finally:
            panel.properties, panel.children = saved

    def _why_unread(self, path: str, name: str) -> Optional[str]:
        cure = self._unread.get(f"{name} in {path}")
        return cure and f"this driver does not read it; {cure}"

    def _name(self) -> None:
        names = self.panel.strings("compatible")
        self._add(f"// dropped: {', '.join(map(_quoted, names))}, so that no "
                  "other driver takes the node", f'compatible = "{GENERIC}";')
        label = self.panel.strings("label") or [
            name for name in names if name not in FOREIGN]
        if label:
            self._add(f"label = {_quoted(label[0])};")

    def _mapping(self) -> None:
        own = self.panel.strings("data-mapping") or [
            BUS_FORMATS[cell] for cell in self.panel.cells("bus-format")
            if cell in BUS_FORMATS]
        if "mapping" in self._facts:
            self._add(f'data-mapping = "{self._facts["mapping"]}";\t// as the '
                      "encoder's fsl,data-mapping makes it send today")
        elif own:
            self._add(f"data-mapping = {_quoted(own[0])};")
        else:
            self._gap("data-mapping", '"jeida-18", "jeida-24" or "vesa-24"')

    def _carry_and_drop(self) -> None:
        for name in self.panel.properties:
            why = self._why_unread(self.panel.path, name)
            if name == "bus-format":
                self._drop(name, "data-mapping says it")
            elif any(re.fullmatch(hint, name) for _, _, hint in DELAYS):
                self._drop(name, "a wait, and no limit; see the hint below")
            elif why:
                self._drop(name, why)
            elif SHOWN.fullmatch(name):
                self._add(_value(self.panel, name))

    def _delays(self) -> None:
        self._add("", "// From the datasheet's power sequence: <min>, or "
                  "<min max> where it gives a maximum")
        for name, edges, pattern in DELAYS:
            hints = "".join(f"; hint: the old node had {other} = <{cell}>"
                            for other in self.panel.properties
                            if re.fullmatch(pattern, other)
                            for cell in self.panel.cells(other)[:1])
            if name in self.panel.properties:
                self._add(_value(self.panel, name))
            else:
                self._gap(name, f"from {edges}{hints}")

    def _links(self) -> None:
        """Only a lone port can stand for two links."""
        remotes = [node.follow("remote-endpoint")
                   for node in self.panel.endpoints()]
        if "links" not in self._facts or len(remotes) != 1 or not remotes[0]:
            return
        self._add("", "lvds-links = <2>;\t// as the encoder's node says")
        if "ports" in self.panel.children:
            self._drop("ports", "lvds-links takes a lone port", "node")
            self._add("port {", "\tlvds_tv_in: endpoint { remote-endpoint = "
                      f"<{remotes[0].reference}>; }};", "};")
            self._after = (f"\n{remotes[0].reference} {{\n"
                           "\tremote-endpoint = <&lvds_tv_in>;\n};\n")

    def _write_timing(self) -> None:
        self._add("")
        for name, child in self.panel.children.items():
            why = self._why_unread(self.panel.path, name)
            if name == "display-timings":
                why = (f"of {', '.join(child.children)}, only the native "
                       "mode goes on, as panel-timing")
            if why:
                self._drop(name, why, "node")

        self._add("panel-timing {")
        if not self._timing:
            for name in ("clock-frequency", *(
                    axis + length for axis in "hv" for length in
                    ("active", "front-porch", "sync-len", "back-porch"))):
                self._gap(name, "for the whole picture")
        timing = self._timing or Node("")
        for name in timing.properties:
            why = self._why_unread(f"{self.panel.path}/panel-timing", name)
            if name == "de-active" and timing.cells(name) == [0]:
                why = "data enable is active high on LVDS"
            if why:
                self._drop(name, why, indent="\t")
            elif name not in ("name", "phandle", "linux,phandle"):
                self._add(f"\t{_value(timing, name)}")
        self._add("};")
