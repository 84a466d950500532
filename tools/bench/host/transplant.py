# SPDX-License-Identifier: GPL-2.0
"""Moving a user's panel node, with what it refers to, onto the virtual board.

Values are copied as they are. GPIOs, the PWM, regulators and the encoder are
replaced with the board's own.
"""

import re
from dataclasses import dataclass
from typing import Callable, Mapping, Optional

from .fdt import GPIOS, Node

BOARD = "bare"
TRANSMITTERS = {"thine,thc63lvd103", "lvds-tv-transmitter"}
CODECS = {"lvds-encoder", "thine,thc63lvdm83d"}
# The board's lines for each of the panel's GPIO properties.
PANEL_LINES = {
    "lvds-select": ["LVDS_SELECT"], "bit-select": ["BIT_SELECT"],
    "odsel": ["ODSEL"], "opc-enable": ["OPC_ENABLE"], "reverse": ["REVERSE"],
    "enable": ["ENABLE"], "reset": ["RESET"], "option": ["OPTION0", "OPTION1"],
    "inverter-enable": ["LIGHT"], "backlight-enable": ["LIGHT"],
    "inverter-status": ["INVERTER_STATUS"],
    "backlight-fault": ["INVERTER_STATUS"],
}
GENERIC_PINS = re.compile(r"(enable|reset|option)-gpios?")
# These mean nothing away from the user's board.
LEFT_BEHIND = re.compile(r"(linux,)?phandle|name|status|power-domains|"
                         r"pinctrl-.*|assigned-clock.*|.*-gpios?|.*-supply|"
                         r"post-init-providers")
SUPPLY_PROPERTIES = ("startup-delay-us", "off-on-delay-us",
                     "regulator-enable-ramp-delay", "regulator-always-on")
POWERDOWN = {"powerdown-gpios", "powerdown-gpio"}
GPIO_ACTIVE_LOW = 1

# Source text for a property, or None to copy it.
Rewrite = Callable[[Node, str], Optional[str]]


@dataclass(frozen=True)
class Driver:
    """A mainline encoder's driver that the bench has registers for."""

    compatible: str  # a pattern
    part: str  # in trees/parts
    sources: tuple[str, ...]  # under drivers/gpu/drm; the first names it


DRIVERS = (
    Driver("ti,sn65dsi8[34]", "sn65dsi84", ("bridge/ti-sn65dsi83.c",)),
    Driver("lontium,lt9211", "lt9211", ("bridge/lontium-lt9211.c",)),
    Driver("toshiba,tc358775", "tc358775", ("bridge/tc358775.c",)),
    Driver("fsl,imx8mp-ldb", "ldb", ("bridge/fsl-ldb.c",)),
    Driver("renesas,r8a77(99[05]|4c0)-lvds", "rcar", tuple(
        f"renesas/rcar-du/rcar_lvds{end}" for end in (".c", ".h", "_regs.h"))))


def _raw(node: Node, name: str) -> str:
    value = node.properties[name]
    return f"{name} = [{value.hex()}];" if value else f"{name};"


def _is_switch(regulator: Node) -> bool:
    """Only a fixed regulator with no GPIO is known to have no switch."""
    return ("regulator-fixed" not in regulator.strings("compatible") or
            bool({"gpio", "gpios"} & regulator.properties.keys()))


def _chain(user: Node, name: str) -> list[Node]:
    """A supply's regulators, from the user outwards."""
    chain: list[Node] = []
    regulator = user.follow(name)
    while regulator and regulator not in chain:
        chain.append(regulator)
        regulator = regulator.follow("vin-supply")
    return chain


def source_of(panel: Node) -> Optional[Node]:
    """The encoder or transmitter that feeds the panel."""
    for endpoint in panel.endpoints():
        node = endpoint.follow("remote-endpoint")
        while node and node.parent and not node.in_base and \
                "compatible" not in node.properties:
            node = node.parent
        if node:
            return node
    return None


def _output_order(endpoint: Node) -> list[list[int]]:
    """By the addresses of the encoder and of its port."""
    node, addresses = endpoint.follow("remote-endpoint"), []
    while node:
        addresses.append(node.cells("reg"))
        node = node.parent
    return addresses[::-1]


class Transplant:
    """The source text that follows the bare board, and what was found."""

    def __init__(self, panel: Node, facts: Mapping[str, str]) -> None:
        """The facts are the doctor's, on the encoder."""
        self.warnings: list[str] = []
        # Where the virtual board differs from the user's.
        self.unchecked: list[str] = []
        self.driver: Optional[Driver] = None
        self.is_transmitter = self.is_codec = False
        # The user's regulators, and their names on the board.
        self.rails: dict[Node, str] = {}
        self._switches: dict[Node, str] = {}
        self._inputs: dict[Node, list[Node]] = {}
        self._nodes: list[str] = []
        self._pins: list[str] = []
        self._commands: list[str] = []
        self._links = sorted(panel.endpoints(), key=_output_order)

        # First, since a backlight or a transmitter may share this rail.
        supply = self._supply(panel, "power-supply", "supply")
        self.always_on = "supply" not in self._switches.values()
        rest = self._copy(panel, self._panel_property)
        self._nodes.append(f"panel {{ {supply} {rest} }};")
        source = self._source(source_of(panel), facts)
        for regulator in self.rails:
            self._add_regulator(regulator)
        if any(map(GENERIC_PINS.fullmatch, panel.properties)):
            self._pins.append("lvds-tv,generic-pins;")
        if self._commands:
            commands = ", ".join(f'"{each}"' for each in self._commands)
            self._pins.append(f"lvds-tv,bootloader = {commands};")
        # Each on one line, so that cpp takes no property for a directive.
        self.text = (f"{source}\n&board {{ {' '.join(self._nodes)} }};\n"
                     f"&pins {{ {' '.join(self._pins)} }};\n")

    def _copy(self, node: Node, rewrite: Rewrite) -> str:
        words = []
        for name in node.properties:
            text = rewrite(node, name)
            if text is None:
                text = "" if LEFT_BEHIND.fullmatch(name) else _raw(node, name)
            words.append(text)
        for name, child in node.children.items():
            label = (f"panel_link{self._links.index(child)}: "
                     if child in self._links else "")
            words.append(f"{label}{name} {{ "
                         f"{self._copy(child, self._graph_property)} }};")
        return " ".join(words)

    def _graph_property(self, node: Node, name: str) -> Optional[str]:
        if name != "remote-endpoint" or node not in self._links:
            return None
        return f"remote-endpoint = <&source_link{self._links.index(node)}>;"

    def _panel_property(self, panel: Node, name: str) -> Optional[str]:
        pin = GPIOS.fullmatch(name)
        if pin and pin[1] in PANEL_LINES:
            return self._gpios(panel, name, PANEL_LINES[pin[1]])
        if name in ("inverter-supply", "backlight-supply"):
            return self._supply(panel, name, "inverter-supply")
        if name == "backlight":
            return self._backlight(panel)
        return self._pwm(panel) if name == "pwms" else None

    def _gpios(self, node: Node, name: str, lines: list[str],
               polarity: int = 0) -> str:
        """The board's lines are the panel's pins, with no inverter between."""
        flags = [cells[-1] if len(cells) > 1 else 0
                 for _, cells in node.references(name)]
        if len(flags) > len(lines):
            self.unchecked.append(f"{name} has {len(flags)} lines, of which "
                                  f"the virtual board runs {len(lines)}")
        if lines == ["RESET"]:
            polarity = flags[0] & GPIO_ACTIVE_LOW if flags else 0
        elif lines != ["INVERTER_STATUS"] and not polarity and \
                any(flag & GPIO_ACTIVE_LOW for flag in flags):
            self.warnings.append(
                f"{name} is active low. That is taken to mean an inverter on "
                "your board; without one, the pin is high while the panel is "
                "off")
        pins = [f"<&pins LINE_{line} {polarity}>"
                for line in lines[:len(flags)]]
        return f"{name} = {', '.join(pins)};" if pins else ""

    def _pwm(self, node: Node) -> str:
        cells = node.cells("pwms")[1:]
        # The period follows the channel, or stands alone.
        return f"pwms = <&pwm 0 {cells[:2][-1]} 0>;" if cells else ""

    def _supply(self, user: Node, name: str, line: str) -> str:
        """Take over a chain of regulators. Its first switch gets the line."""
        chain = _chain(user, name)
        first = next((regulator for regulator in chain if _is_switch(regulator)
                      or "regulator-always-on" in regulator.properties), None)
        if line and first and first not in self._switches and \
                "regulator-always-on" not in first.properties:
            self._switches[first] = line
        elif line:
            self._commands.append(f"{line} 1")

        # The record finds a supply's rise time by these prefixes.
        prefix = "panel" if line == "supply" else line or "other"
        for index, regulator in enumerate(chain):
            if regulator not in self.rails:
                self.rails[regulator] = f"{prefix}-rail{len(self.rails)}x"
                self._inputs[regulator] = chain[index + 1:index + 2]
            prefix = "other" if regulator is first else prefix
        return self._refer(name, chain[:1])

    def _refer(self, name: str, regulators: list[Node]) -> str:
        return "".join(f"{name} = <&{self.rails[each].replace('-', '_')}>;"
                       for each in regulators)

    def _add_regulator(self, regulator: Node) -> None:
        words = [_raw(regulator, name) for name in SUPPLY_PROPERTIES
                 if name in regulator.properties]
        words.append(self._refer("vin-supply", self._inputs[regulator]))
        if _is_switch(regulator):
            # Any other switch shares a spare line, and so keeps its delays.
            line = self._switches.get(regulator, "parent-supply")
            words.append(f"gpio = <&pins LINE_{line.upper().replace('-', '_')}"
                         " 0>; enable-active-high;")
        if regulator.in_base:
            self.unchecked.append(f"the supply {regulator.name} was taken for "
                                  "a switch with no delay")
        if regulator in self._switches and \
                "regulator-boot-on" in regulator.properties:
            self.unchecked.append(f"{regulator.path} is on at boot, but no "
                                  "boot splash was run")
        name = self.rails[regulator]
        self._nodes.append(
            f'{name.replace("-", "_")}: {name} {{ regulator-name = "{name}"; '
            f'compatible = "regulator-fixed"; {" ".join(words)} }};')

    def _backlight_property(self, node: Node, name: str) -> Optional[str]:
        if name in ("enable-gpios", "enable-gpio"):
            return self._gpios(node, name, ["LIGHT"])
        if name == "power-supply":
            return self._supply(node, name, "")
        return self._pwm(node) if name == "pwms" else None

    def _backlight(self, panel: Node) -> str:
        node = panel.follow("backlight")
        if not node:
            return ""
        if "pwm-backlight" in node.strings("compatible"):
            text = self._copy(node, self._backlight_property)
        else:
            self.unchecked.append(f"the driver and delays of {node.path}: a "
                                  "pwm-backlight stood in for it")
            text = 'compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>;'
        if "LINE_LIGHT" not in text:
            self._commands.append("light 1")
        self._pins.append("lvds-tv,led-backlight;")
        self._nodes.append(f"backlight: backlight {{ {text} }};")
        return "backlight = <&backlight>;"

    def _transmitter_property(self, node: Node, name: str) -> Optional[str]:
        if name not in POWERDOWN:
            return None
        text = self._gpios(node, name, [f"TX_RUN{i}" for i in range(4)],
                           GPIO_ACTIVE_LOW)
        self._pins.append(f"lvds-tv,powerdown-lines = <{text.count('&')}>;")
        return re.sub(r"LINE_TX_RUN(\d)", r"(LINE_TX_RUN + \1)", text)

    def _source(self, source: Optional[Node], facts: Mapping[str, str]) -> str:
        names = set(source.strings("compatible") if source else ())
        board_ms = int(facts.get("board-ms", 0))
        if "mainline" in facts.get("encoder", "") and len(self._links) < 3:
            for driver in DRIVERS:
                for name in names:
                    if re.fullmatch(driver.compatible, name):
                        return self._mainline(driver, name, board_ms)

        self.is_transmitter = bool(names & TRANSMITTERS)
        self.is_codec = bool(source and names & CODECS and
                             POWERDOWN & source.properties.keys())
        text = 'compatible = "lvds-tv,bench-encoder";'
        if source and (self.is_transmitter or self.is_codec):
            # The board has the ports already, and the doctor the lock time.
            portless = Node(source.name, source.parent, source.properties)
            text = (self._supply(source, "power-supply", "tx-supply") +
                    self._copy(portless, self._transmitter_property))
            if "thine,thc63lvd103" not in names:
                self._pins.append("lvds-tv,instant-lock;")
        else:
            self._commands.append(
                f"encoder-delay {int(facts.get('start-ms', 0)) + board_ms}")
        ports = "".join(
            f"port@{link + 1} {{ reg = <{link + 1}>; source_link{link}: "
            f"endpoint {{ remote-endpoint = <&panel_link{link}>; }}; }};"
            for link in range(len(self._links)))
        return f"&source {{ {text} }};\n&source_ports {{ {ports} }};"

    def _mainline(self, driver: Driver, compatible: str, board_ms: int) -> str:
        self.driver = driver
        # The part sets properties of the bench's own panels.
        text = ("#define REGISTERS 4ff03000\n#define COMPANION 4ff04000\n"
                f'&board {{ panel: none {{ }}; }};\n#include "parts/'
                f'{driver.part}.dtsi"\n/delete-node/ &panel;\n')
        if len(self._links) == 1:
            text += "/delete-node/ &source_link1;\n"
        if compatible == "ti,sn65dsi83":
            text += f'&dsi_bridge {{ compatible = "{compatible}"; }};\n'
        if board_ms:
            text += ("&chip_supply { /delete-property/ regulator-always-on; "
                     "gpio = <&pins LINE_PARENT_SUPPLY 0>; enable-active-high;"
                     f" startup-delay-us = <{board_ms * 1000}>; }};")
        return text
