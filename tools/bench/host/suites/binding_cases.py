# SPDX-License-Identifier: GPL-2.0
"""Trees for the bindings' constraints that wrong_trees.py leaves out."""

from typing import Optional, Sequence

from ..wrong_trees import timing

ODD, EVEN = "dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"
LC470, LC420 = "lg,lc470wuf-sbn1", "lg,lc420wue-sca3"
LC370, LC320 = "lg,lc370wue-sbb2", "lg,lc320wun-sca2"
V470 = "innolux,v470h2-p03"
LINKS = {LC470: [""] * 4, LC420: [ODD, EVEN], LC370: [ODD, EVEN],
         LC320: [ODD, EVEN], V470: [EVEN, ODD]}
CLOCKS_KHZ = {LC470: (267880, 312000), LC420: (140000, 154000),
              LC370: (141000, 156000), LC320: (140000, 154000),
              V470: (120000, 160000)}
PINS = {"lvds-select": list(LINKS), "bit-select": [LC470, LC420, LC370, LC320],
        "odsel": [V470], "opc-enable": [LC420, LC370, LC320],
        "reverse": [LC320]}
PWM = "pwms = <&pwm 0 8333333 0>;"
BACKLIGHT = "backlight = <&light>;"
PORT = "port { endpoint {}; };"
BLACK = "lg,no-signal-black;"

Ports = Sequence[Optional[str]]  # each port's markers, or None for a gap


def _gpios(name: str, count: int = 1) -> str:
    lines = ", ".join(f"<&gpio {line} 0>" for line in range(count))
    return f"{name}-gpios = {lines};"


LAMP = PWM + _gpios("inverter-enable")
LEDS = PWM + _gpios("backlight-enable")
ALL_LEDS = LEDS + _gpios("backlight-fault") + """backlight-supply = <&rail>;
    backlight-pwm-range-hz = <90 240>; backlight-duty-range-percent = <0 100>;
    backlight-supply-to-enable-ms = <200>; backlight-strike-ms = <10>;
    backlight-enable-to-supply-off-ms = <10>; backlight-fault-ms = <100>;
    backlight-restart-ms = <500>; backlight-pwm-to-enable-ms = <10000>;
    backlight-enable-to-pwm-off-ms = <0>; default-brightness = <1>;"""
BOOT = """off-before-boot-ms = <9>; off-at-reset-ms = <9>;
    bootloader-timing = <148500000 2200 1125>;"""
LOCK = "lock-time-ms = <1000>;"
CLOCKS = "link-clock-range-hz = <8000000 135000000>;"
KEEPS_POWER = "mode-change-keeps-power; lvds-biased;"


def _tree(compatible: str, body: str, ports: Ports) -> str:
    graph = "".join(
        f"port@{number} {{ reg = <{number}>; {markers} endpoint {{}}; }};"
        for number, markers in enumerate(ports) if markers is not None)
    graph = (f"ports {{ #address-cells = <1>; #size-cells = <0>; {graph} }};"
             if ports else "")
    return f"""/dts-v1/;
    / {{
        gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
        pwm: pwm {{ #pwm-cells = <3>; }};
        light: backlight {{}};
        rail: regulator {{}};
        device {{
            compatible = "{compatible}";
            {body}
            {graph}
        }};
    }};"""


def _panel(compatible: str, extra: str = "", *, mapping: str = "vesa-24",
           supply: bool = True, links: Optional[Ports] = None) -> str:
    body = "power-supply = <&rail>;" if supply else ""
    return _tree(compatible, f'{body} data-mapping = "{mapping}"; {extra}',
                 LINKS[compatible] if links is None else links)


def _lone(links: int) -> str:
    return f"lvds-links = <{links}>; {PORT}"


def _transmitter(links: Ports, lines: int = 1, extra: str = "",
                 compatible: str = "thine,thc63lvd103") -> str:
    pins = _gpios("powerdown", lines) if lines else ""
    return _tree(compatible, f"power-supply = <&rail>; {pins} {extra}",
                 ["", *links])


def _other(limits: str) -> str:
    return _transmitter([ODD, EVEN], 1, limits, "lvds-tv-transmitter")


def _generic(extra: str = "", links: Ports = ("",), *, alone: bool = False,
             mapping: str = "vesa-24", supply: bool = True) -> str:
    body = """width-mm = <886>; height-mm = <498>; off-time-ms = <500>;
        supply-to-lvds-ms = <0 50>; lvds-to-light-ms = <10000>;
        light-to-lvds-off-ms = <100 60000>; lvds-to-supply-off-ms = <0>;"""
    return _panel("panel-lvds-tv" if alone else 'example,any", "panel-lvds-tv',
                  body + extra + timing(148500000), links=links,
                  mapping=mapping, supply=supply)


# A name, a tree, and a word that its rejection must hold ("" if it is right).
Case = tuple[str, str, str]


def _per_panel(panel: str) -> list[Case]:
    low, high = (1000 * clock for clock in CLOCKS_KHZ[panel])
    links = LINKS[panel]
    cases = [
        ("with a hard-wired backlight", _panel(panel), ""),
        ("with a backlight", _panel(panel, BACKLIGHT), ""),
        ("with lamps", _panel(panel, LAMP),
         "inverter-enable-gpios" if panel == V470 else ""),
        ("with LEDs", _panel(panel, ALL_LEDS),
         "" if panel == V470 else "backlight-enable-gpios"),
        ("after a bootloader", _panel(panel, BOOT), ""),
        ("with a PWM alone", _panel(panel, PWM),
         "" if panel == V470 else "inverter-enable-gpios"),
        ("with a status pin", _panel(panel, LAMP + _gpios("inverter-status")),
         "" if panel == LC320 else "inverter-status-gpios"),
        ("at 30 bits", _panel(panel, mapping="jeida-30"),
         "data-mapping" if panel == V470 else ""),
        ("a link short", _panel(panel, links=links[:-1]),
         f"port@{len(links) - 1}"),
        ("a link over", _panel(panel, links=[*links, ""]),
         f"port@{len(links)}"),
        ("with contradicting markers", _panel(
            panel, links=[ODD, EVEN] * 2 if panel == LC470 else links[::-1]),
         "dual-lvds"),
        ("without markers", _panel(panel, links=[""] * len(links)),
         "" if panel == LC470 else "dual-lvds"),
        ("at its slowest clock", _panel(panel, timing(low)), ""),
        ("at its fastest clock", _panel(panel, timing(high)), ""),
        ("too slow", _panel(panel, timing(low - 1)), "clock-frequency"),
        ("too fast", _panel(panel, timing(high + 1)), "clock-frequency"),
        ("with a lone port", _panel(panel, _lone(len(links)), links=[]), ""),
        ("with a miscounted lone port",
         _panel(panel, _lone(6 - len(links)), links=[]), "lvds-links"),
        ("black with no signal", _panel(panel, LAMP + BLACK + "lvds-biased;"),
         "lg,no-signal-black" if panel in (LC470, V470) else ""),
    ]
    cases += [(f"on a board with {clock} Hz",
               _panel(panel, f"pixel-clock-hz = <{clock}>;"),
               "" if low <= clock <= high else "pixel-clock-hz")
              for clock in (low - 1, low, high, high + 1)]
    cases += [(f"with {pin}", _panel(panel, _gpios(pin)),
               "" if panel in owners else f"{pin}-gpios")
              for pin, owners in PINS.items()]
    return [(f"{panel} {name}", tree, word) for name, tree, word in cases]


CASES: list[Case] = [case for panel in LINKS for case in _per_panel(panel)] + [
    ("both markers on a link", _panel(LC420, links=[ODD + EVEN, EVEN]),
     "dual-lvds"),
    ("an inverter supply without a PWM",
     _panel(LC320, "inverter-supply = <&rail>;"), "pwms"),
    ("a status pin without a PWM", _panel(LC320, _gpios("inverter-status")),
     "pwms"),
    ("OPC", _panel(LC420, "lg,opc;" + _gpios("opc-enable")), ""),
    ("Reverse without its pin", _panel(LC320, "lg,reverse;"), "reverse-gpios"),
    ("the longest discharge", _panel(LC420, "discharge-delay-ms = <10000>;"),
     ""),
    ("too long a discharge", _panel(LC420, "discharge-delay-ms = <10001>;"),
     "discharge-delay-ms"),
    ("a narrow timing", _panel(LC420, timing(148500000, width=1366)),
     "hactive"),
    ("a low timing", _panel(LC420, timing(148500000, height=768)), "vactive"),
    ("a property of other panels", _panel(LC420, _gpios("enable")),
     "enable-gpios"),
    ("no port", _panel(LC420, links=[]), "port"),
    ("a port beside ports", _panel(LC420, _lone(2)), "port"),
    ("no handover", _panel(LC420, "lvds-no-handover;"), ""),
    ("a known panel with a delay", _panel(LC420, "off-time-ms = <1000>;"),
     "off-time-ms"),
    ("a known panel with a range", _panel(LC420, "refresh-range-hz = <1 2>;"),
     "refresh-range-hz"),
    ("generic with four links", _generic(links=[""] * 4), ""),
    ("generic with even pixels first", _generic(links=[EVEN, ODD]), ""),
    ("generic with three links", _generic(links=[""] * 3), "port@3"),
    ("generic with a counted lone port", _generic(_lone(2), []), ""),
    ("generic with a lone port", _generic(PORT, []), ""),
    ("generic with a label", _generic('label = "TV";', alone=True), ""),
    ("generic with no name", _generic(alone=True), "label"),
    ("generic with no supply", _generic(supply=False), ""),
    ("generic with 6 bits", _generic(mapping="jeida-18"), ""),
    ("generic with every pin", _generic(
        _gpios("odsel") + _gpios("enable") + _gpios("reset") +
        _gpios("option", 8) + "supply-to-pins-ms = <1 20>;"
        "pins-to-supply-off-ms = <5>; supply-to-light-ms = <20000>;"), ""),
    ("generic with two bands", _generic(
        "refresh-range-hz = <47 53>, <57 63>; line-rate-range-hz = <65000 "
        "70000>; vtotal-range = <1308 1380>, <1100 1149>;"), ""),
    ("generic with three bands", _generic(
        "refresh-range-hz = <47 49>, <50 53>, <57 63>;"), "refresh-range-hz"),
    ("generic in millihertz",
     _generic("refresh-range-millihz = <47500 63000>;"), ""),
    ("generic with colours", _generic(
        "chromaticity-thousandths = <640 330 300 600 150 60 280 290>;"
        "gamma-hundredths = <220>; rgb-stripes;"), ""),
    ("generic with LEDs", _generic(ALL_LEDS), ""),
    ("generic with LEDs and a backlight", _generic(LEDS + BACKLIGHT),
     "backlight"),
    ("generic with a PWM alone", _generic(PWM), ""),
    ("generic with a delay to no pin",
     _generic(PWM + "backlight-pwm-to-enable-ms = <1>;"),
     "backlight-enable-gpios"),
    ("generic after a bootloader", _generic(BOOT), ""),
    ("a splash with only a clock", _generic("bootloader-timing = <1>;"),
     "bootloader-timing"),
    ("a level without a PWM", _generic("default-brightness = <1>;"), "pwms"),
    ("the kernel's own properties", _panel(
        LC420, LAMP + 'pwm-names = "a"; post-init-providers = <&pwm>;'), ""),
    ("generic with a strike alone", _generic("backlight-strike-ms = <1>;"),
     "pwms"),
    ("generic and black without a signal",
     _generic(LEDS + KEEPS_POWER + "no-signal-black;"), ""),
    ("generic with LG's flag", _generic(LEDS + KEEPS_POWER + BLACK),
     "lg,no-signal-black"),
    ("a THC63LVD103 with a lock time", _transmitter([""], extra=LOCK),
     "lock-time-ms"),
    ("any transmitter", _other(LOCK + CLOCKS), ""),
    ("any transmitter with no lock time", _other(CLOCKS), "lock-time-ms"),
    ("any transmitter with no clocks", _other(LOCK), "link-clock-range-hz"),
    ("any transmitter that is slow to lock",
     _other(CLOCKS + "lock-time-ms = <1001>;"), "lock-time-ms"),
    ("transmitter with no link", _transmitter([]), "port@1"),
    ("transmitter with three links", _transmitter([""] * 3), "port@4"),
    ("transmitter with five links", _transmitter([""] * 5), "port@5"),
    ("transmitter with a gap", _transmitter(["", None, "", ""]), "port@2"),
    ("transmitter with markers", _transmitter([ODD, EVEN]), ""),
    ("transmitter with both markers on a link",
     _transmitter([ODD + EVEN, EVEN]), "dual-lvds"),
] + [
    (f"transmitter with {links} links and {lines} power-down lines",
     _transmitter([""] * links, lines),
     "" if lines in (1, links) else "powerdown-gpios")
    for links in (1, 2, 4) for lines in range(6)
] + [
    (f"{name} of {value}", _generic(f"{LEDS} {name} = <{value}>;"), name)
    for name, value in (("default-brightness", 0),
                        ("default-brightness", 1001),
                        ("backlight-pwm-to-enable-ms", 10001),
                        ("backlight-enable-to-pwm-off-ms", 10001))
]
