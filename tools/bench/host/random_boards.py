# SPDX-License-Identifier: GPL-2.0
"""Made-up panels on made-up trees of regulators, and their limits."""

import random
from dataclasses import dataclass, field
from typing import Optional

LOCK_MS = 10
# The driver refuses a maximum that is nearer than this to its minimum.
NEAREST_MS = 3
# What can feed the transmitter's regulator or the backlight's. "converter" is
# the panel's own rail, and "switch" the regulator that switches that. With
# "line", it has no input but shares that switch's GPIO.
FEEDS = ("", "parent", "switch", "converter", "line")
# Each delay's property, less its -ms, and the checker's name for it.
RULES = {"supply-to-pins": "supply-to-options",
         "pins-to-supply-off": "options-to-supply-off",
         "backlight-supply-to-enable": "inverter-to-light",
         "backlight-enable-to-supply-off": "light-to-inverter-off",
         "backlight-pwm-to-enable": "pwm-to-enable",
         "backlight-enable-to-pwm-off": "enable-to-pwm-off",
         "backlight-strike": "strike-hold"}
USUAL = {"supply-to-lvds": 0, "lvds-to-light": 200, "light-to-lvds-off": 100,
         "lvds-to-supply-off": 0, "off-time": 500}
PANEL = """
    compatible = "panel-lvds-tv"; data-mapping = "jeida-24";
    width-mm = <70>; height-mm = <53>;
    panel-timing {
        clock-frequency = <9600000>; hactive = <320>; vactive = <240>;
        hfront-porch = <80>; hsync-len = <40>; hback-porch = <60>;
        vfront-porch = <40>; vsync-len = <10>; vback-porch = <30>;
    };"""


@dataclass
class Rail:
    feed: str = ""
    rise_ms: int = 0
    switched: bool = True
    off_on_ms: int = 0

    def is_behind_panel(self) -> bool:
        return self.feed in ("switch", "converter", "line")

    def source(self, name: str, line: str) -> str:
        text = f"""compatible = "regulator-fixed";
            regulator-name = NAME(BOARD.{name});
            startup-delay-us = <{self.rise_ms * 1000}>;
            off-on-delay-us = <{self.off_on_ms * 1000}>;"""
        if self.switched or self.feed == "line":
            line = line if self.switched else "SUPPLY"
            text += f"gpio = <&pins LINE_{line} 0>; enable-active-high;"
        if self.feed not in ("", "line"):
            text += f"vin-supply = <&{self.feed}>;"
        return f"&board {{ {name}: {name}-rail {{ {text} }}; }};\n"


@dataclass
class Board:
    minimums: dict[str, int] = field(default_factory=dict)
    maximums: dict[str, int] = field(default_factory=dict)
    switch: Rail = field(default_factory=lambda: Rail(rise_ms=1))
    converter_ms: int = 0
    parent_ms: int = 0
    # None for a SoC's own encoder.
    transmitter: Optional[Rail] = field(default_factory=Rail)
    backlight: Optional[Rail] = None

    def __post_init__(self) -> None:
        self.minimums = {**USUAL, **self.minimums}

    def _delays(self) -> str:
        text = ""
        for name in {**self.minimums, **self.maximums}:
            cells = [str(values[name]) for values in
                     (self.minimums, self.maximums) if name in values]
            text += f"{name}-ms = <{' '.join(cells)}>;\n"
        return text

    def source(self) -> str:
        part = "transmitter" if self.transmitter else "encoder"
        text = "".join(f'#include "parts/{name}.dtsi"\n'
                       for name in ("board", "link0", part))
        text += "/delete-node/ &panel_supply;\n"
        text += Rail("", self.parent_ms).source("parent", "PARENT_SUPPLY")
        text += self.switch.source("switch", "SUPPLY")
        text += Rail("switch", self.converter_ms, False).source("converter",
                                                                "")
        if self.transmitter:
            text += "/delete-node/ &tx_supply;\n"
            text += self.transmitter.source("tx", "TX_SUPPLY")
            text += "&source { power-supply = <&tx>; };\n"
            if not self.transmitter.switched:
                text += '&pins { lvds-tv,bootloader = "tx-supply 1"; };\n'
        if self.backlight:
            text += self.backlight.source("leds", "INVERTER_SUPPLY")
            text += "&panel { backlight-supply = <&leds>; };\n"
        return text + f"""&panel {{
            power-supply = <&converter>; pwms = <&pwm 0 50000 0>;
            backlight-enable-gpios = <&pins LINE_LIGHT 0>;
            {self._delays()} {PANEL} }};"""

    def rise_ms(self, rail: Rail) -> int:
        """From the edge that the record has for a rail until it is good."""
        if rail.switched:
            return rail.rise_ms
        return (rail.rise_ms + self.switch.rise_ms +
                self.converter_ms * (rail.feed == "converter"))

    def limits(self, given_up: set[str]) -> list[str]:
        """The checker's options, without the maximums that are given up."""
        limits = []
        for name in {**self.minimums, **self.maximums}:
            limit = f"{RULES.get(name, name)}={self.minimums.get(name, 0)}"
            if name in self.maximums.keys() - given_up:
                limits.append(f"{limit}:{self.maximums[name]}")
            elif name in self.minimums:
                limits.append(limit)
        rise_ms = self.switch.rise_ms + self.converter_ms
        options = ["--limit", ",".join([*limits, "duty-range=1:100"]),
                   f"--supply-rise-us={rise_ms * 1000}"]
        if self.backlight:
            rise_ms = self.rise_ms(self.backlight)
            options.append(f"--inverter-rise-us={rise_ms * 1000}")
        return options

    def shortest(self, name: str) -> int:
        """What the panel's own minimums and the lock time make of a delay."""
        def least(*names: str) -> int:
            return max(self.minimums.get(name, 0) for name in names)

        if name == "supply-to-lvds":
            return (least(name, "supply-to-pins") +
                    LOCK_MS * bool(self.transmitter))
        if name == "supply-to-light":
            return self.shortest("supply-to-lvds") + least("lvds-to-light")
        if name.endswith("to-supply-off"):
            return least("lvds-to-supply-off", "pins-to-supply-off")
        return least(name)

    def ample(self, name: str) -> int:
        """A maximum that any sensible order of the edges can meet."""
        def delay(name: str) -> int:
            return self.minimums.get(f"backlight-{name}", 0)

        def rise(rail: Optional[Rail]) -> int:
            return (self.rise_ms(rail) + self.converter_ms
                    if rail and rail.is_behind_panel() else 0)

        fed = bool(self.backlight and self.backlight.is_behind_panel())
        extra = 0
        if name.startswith("supply-to"):
            extra += (self.switch.rise_ms + self.parent_ms) // 4
            extra += rise(self.transmitter)
        if name.endswith("to-light"):
            extra += (delay("pwm-to-enable") + rise(self.backlight) +
                      delay("supply-to-enable") * fed)
        if name == "light-to-lvds-off":
            extra += (delay("enable-to-pwm-off") +
                      delay("enable-to-supply-off") * fed)
        return self.shortest(name) + extra * 5 // 4 + 30


def make(rng: random.Random, ordinary: bool) -> Board:
    """An ordinary board's limits can all be met. Another's may be tight."""
    def rail(longest_ms: int) -> Rail:
        made = Rail(rng.choice(FEEDS), rng.choice((0, 2, longest_ms // 5,
                                                   longest_ms)))
        if made.is_behind_panel():
            made.switched = made.feed != "line" and rng.random() < 0.7
        made.off_on_ms = rng.choice((0, 0, 0, 900)) * made.switched
        return made

    def delay(longest_ms: int) -> int:
        return rng.randint(1, rng.choice((10, longest_ms, longest_ms)))

    board = Board({"supply-to-lvds": delay(30), "lvds-to-light": delay(600),
                   "light-to-lvds-off": delay(300), "off-time": delay(1200),
                   "lvds-to-supply-off": delay(40)}, {},
                  Rail(rng.choice(FEEDS[:2]), rng.choice((1, 5, 20))),
                  rng.choice((0, 0, 8)), rng.choice((0, 3)),
                  rail(15) if rng.random() < 0.75 else None,
                  rail(100) if rng.random() < 0.85 else None)
    for name in RULES:
        if rng.random() < 0.5 and (board.backlight or "supply" not in name or
                                   "pins" in name):
            board.minimums[name] = delay(30 if "pins" in name else 700)
    for name in (*board.minimums, "supply-to-light"):
        if name != "off-time" and "backlight" not in name and \
                rng.random() < 0.5:
            tight = board.shortest(name) + NEAREST_MS
            board.maximums[name] = (
                board.ample(name) if ordinary else
                tight + rng.choice((0, 2, delay(50), delay(800))))
    return board
