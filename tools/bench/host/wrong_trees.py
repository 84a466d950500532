# SPDX-License-Identifier: GPL-2.0
"""Mistakes in a tree, which drivers, doctor and bindings must all name."""

from typing import NamedTuple, Optional

ONE_LINK = ". These look like the values of one link"


class Wrong(NamedTuple):
    name: str
    board: str
    change: str  # as changes.source() takes it
    error: str
    by: str = "panel"  # the devices that refuse it; "source" is a transmitter
    # A word of the binding's complaint, if that is not the error's first.
    # None if a schema cannot see it: it takes one node, and cannot calculate.
    binding: Optional[str] = ""


def timing(hertz: int, width: int = 1920, height: int = 1080,
           line: tuple[int, int, int] = (88, 44, 148),
           frame: tuple[int, int, int] = (4, 5, 36)) -> str:
    return f"""panel-timing {{
        clock-frequency = <{hertz}>; hactive = <{width}>; vactive = <{height}>;
        hfront-porch = <{line[0]}>; vfront-porch = <{frame[0]}>;
        hsync-len = <{line[1]}>; vsync-len = <{frame[1]}>;
        hback-porch = <{line[2]}>; vback-porch = <{frame[2]}>;
    }};"""


def _marked(port: int, pixels: str) -> str:
    other = "even" if pixels == "odd" else "odd"
    return f"""&panel_port{port} {{
        /delete-property/ dual-lvds-{other}-pixels; dual-lvds-{pixels}-pixels;
    }};"""


TABLE = {row.name: row for row in (
    Wrong("black-backlight", "lc420wue+biased+led", "lg,no-signal-black;",
          "lg,no-signal-black needs pwms"),
    Wrong("black-four-links", "lc470wuf+biased", "lg,no-signal-black;",
          "lg,no-signal-black is only for LG's two-link panels"),
    Wrong("black-unbiased", "lc420wue", "lg,no-signal-black;",
          "lg,no-signal-black needs lvds-biased"),
    Wrong("counted-ports", "lc420wue", "lvds-links = <2>;",
          "lvds-links is only for a lone port"),
    Wrong("crossed-links", "lc420wue",
          "&source_port0 { dual-lvds-even-pixels; };",
          "port@1 has dual-lvds-even-pixels", by="source", binding=None),
    Wrong("deep-mapping", "v470h2", 'data-mapping = "vesa-30";',
          "data-mapping is vesa-30; expected one of: jeida-24 vesa-24"),
    Wrong("empty-clock", "lc420wue", "pixel-clock-hz;",
          "pixel-clock-hz has no value"),
    Wrong("empty-discharge", "lc420wue", "discharge-delay-ms;",
          "discharge-delay-ms has no value"),
    Wrong("empty-timing", "lc420wue",
          "panel-timing { clock-frequency = <148500000>; };",
          "panel-timing is incomplete"),
    Wrong("few-links", "lc470wuf",
          "/delete-node/ &source_port2; /delete-node/ &panel_port2; "
          "/delete-node/ &source_port3; /delete-node/ &panel_port3;",
          "ports gives a link count of 2; expected 4"),
    Wrong("foreign-pin", "lc420wue",
          "odsel-gpios = <&pins LINE_ODSEL GPIO_ACTIVE_HIGH>;",
          "odsel-gpios is a pin that this panel lacks"),
    Wrong("foreign-pin-singular", "lc420wue",
          "odsel-gpio = <&pins LINE_ODSEL GPIO_ACTIVE_HIGH>;",
          "odsel-gpios is a pin that this panel lacks", binding="odsel-gpio"),
    Wrong("foreign-status-singular", "lc420wue",
          "inverter-status-gpio = <&pins LINE_INVERTER_STATUS 0>;",
          "inverter-status-gpios is a pin that this panel lacks",
          binding="inverter-status-gpio"),
    Wrong("short-splash", "lc420wue", "bootloader-timing = <148500000 2200>;",
          "bootloader-timing is not valid"),
    Wrong("tx-no-lock-time", "lc420wue+any-transmitter",
          "&source { /delete-property/ lock-time-ms; };",
          "lock-time-ms is missing", by="source"),
    Wrong("tx-no-clock-range", "lc420wue+any-transmitter",
          "&source { /delete-property/ link-clock-range-hz; };",
          "link-clock-range-hz is missing", by="source"),
    Wrong("foreign-status", "lc420wue",
          "inverter-status-gpios = <&pins LINE_INVERTER_STATUS "
          "GPIO_ACTIVE_HIGH>;",
          "inverter-status-gpios is a pin that this panel lacks"),
    Wrong("generic-delay-order", "wxga", "lvds-to-supply-off-ms = <50 20>;",
          "lvds-to-supply-off-ms has a maximum of 20; expected 53 to",
          binding=None),
    Wrong("generic-delay-triplet", "wxga", "supply-to-lvds-ms = <1 20 50>;",
          "supply-to-lvds-ms has the wrong number of values; expected <min> "
          "or <min max>"),
    Wrong("generic-early-off", "ledtv-direct",
          "lvds-to-supply-off-ms = <5 15>;",
          "lvds-to-supply-off-ms has a maximum of 15 that this board cannot "
          "meet; it needs 18", binding=None),
    # Just above its band, which is no sign of one link's values.
    Wrong("generic-fast-typical", "fhd",
          "&panel { refresh-range-hz = <48 59>; };"
          "&timing { hfront-porch = <8 88 488>; };",
          "panel-timing: refresh rate is 60.000 Hz; expected 48.000 to "
          "59.000", binding=None),
    Wrong("generic-kilohertz", "wxga",
          "&timing { clock-frequency = <75400>; };",
          "panel-timing: clock-frequency is 75400; expected", binding=None),
    Wrong("generic-late-light", "ledtv-direct", "supply-to-light-ms = <400>;",
          "supply-to-light-ms has a maximum of 400 that this board cannot "
          "meet; it needs 411", binding=None),
    Wrong("generic-late-pins", "ledtv-direct", "supply-to-pins-ms = <60>;",
          "supply-to-lvds-ms has a maximum of 50 that this board cannot "
          "meet; it needs 63", binding=None),
    Wrong("generic-line-rate", "ledtv-direct", "line-rate-range-hz = <65 70>;",
          "line-rate-range-hz is <65 70>"),
    Wrong("generic-link-clock", "fhd",
          "&timing { clock-frequency = <74250000>; };",
          "panel-timing: refresh rate is 30.000 Hz; expected 48.000 to "
          "61.000" + ONE_LINK, binding=None),
    Wrong("generic-link-width", "fhd",
          "&timing { clock-frequency = <74250000>; hactive = <960>; };",
          "panel-timing: hactive 960 is too small for width-mm" + ONE_LINK,
          binding=None),
    Wrong("generic-long-strike", "ledtv-direct",
          "backlight-strike-ms = <300000>;",
          "backlight-strike-ms is 300000; expected 0 to 10000"),
    Wrong("generic-low-de", "wxga", "&timing { de-active = <0>; };",
          "panel-timing: de-active is 0"),
    Wrong("generic-micrometres", "wxga", "width-mm = <697685>;",
          "width-mm is 697685; expected 10 to 2550"),
    Wrong("generic-microseconds", "wxga", "off-time-ms = <1000000>;",
          "off-time-ms has a minimum of 1000000; expected 0 to 10000"),
    Wrong("generic-nine-pins", "ledtv-direct",
          "option-gpios = <&pins 1 0>, <&pins 2 0>, <&pins 4 0>, "
          "<&pins 5 0>, <&pins 9 0>, <&pins 10 0>, <&pins 11 0>, "
          "<&pins 17 0>, <&pins 18 0>;", "option-gpios has too many pins"),
    Wrong("generic-no-blanking", "wxga",
          "&timing { vfront-porch = <0 18 200>; vsync-len = <0 5 5>; "
          "vback-porch = <0 15 35>; };",
          "panel-timing: the minimum blanking is 0", binding=None),
    Wrong("generic-no-delay", "wxga", "/delete-property/ lvds-to-light-ms;",
          "lvds-to-light-ms is missing; take it from the datasheet"),
    Wrong("generic-no-enable", "ledtv-direct",
          "/delete-property/ backlight-enable-gpios; "
          "backlight-pwm-to-enable-ms = <10>;",
          "backlight-enable-gpios is missing"),
    Wrong("generic-no-height", "wxga", "/delete-property/ height-mm;",
          "height-mm is missing"),
    Wrong("generic-no-lock-time", "wxga", "supply-to-lvds-ms = <5 17>;",
          "supply-to-lvds-ms has a maximum of 17 that this board cannot "
          "meet; it needs 18", binding=None),
    Wrong("generic-no-slack", "wxga-direct", "lvds-to-supply-off-ms = <0 2>;",
          "lvds-to-supply-off-ms has a maximum of 2 that this board cannot "
          "meet", binding=None),
    Wrong("generic-no-timing", "wxga", "/delete-node/ &timing;",
          "panel-timing is missing or incomplete"),
    Wrong("generic-no-white", "ledtv-direct",
          "chromaticity-thousandths = <640 330>, <300 600>, <150 60>;",
          "chromaticity-thousandths is not valid"),
    Wrong("generic-odd-total", "fhd", "&timing { hsync-len = <45>; };",
          "panel-timing: hactive is 1920 and its blanking 281; expected "
          "multiples of 2", binding=None),
    Wrong("generic-off-maximum", "wxga", "off-time-ms = <1000 5000>;",
          "off-time-ms cannot have a maximum"),
    Wrong("generic-one-duty", "ledtv-direct",
          "backlight-duty-range-percent = <50 50>;",
          "backlight-duty-range-percent leaves no room to dim", binding=None),
    Wrong("generic-one-rate", "wxga", "refresh-range-hz = <60>;",
          "refresh-range-hz has the wrong number of values"),
    Wrong("generic-one-vtotal", "ledtv-direct", "vtotal-range = <1100 1149>;",
          "vtotal-range and refresh-range-hz differ in length", binding=None),
    Wrong("generic-overlap", "ledtv-direct",
          "refresh-range-hz = <47 58>, <57 63>;",
          "refresh-range-hz has bands that overlap", binding=None),
    Wrong("generic-range-order", "wxga", "refresh-range-hz = <63 47>;",
          "refresh-range-hz is <63 47>; expected <min max>", binding=None),
    Wrong("generic-same-markers", "fhd-direct", _marked(0, "even"),
          "port@1 has dual-lvds-even-pixels; expected dual-lvds-odd-pixels",
          binding=None),
    Wrong("generic-size-range", "wxga",
          "&timing { hactive = <1360 1366 1366>; };",
          "panel-timing: hactive or vactive is a range", binding=None),
    Wrong("generic-swapped-bands", "ledtv-direct",
          "vtotal-range = <1100 1149>, <1308 1380>;",
          "panel-timing: vertical blanking is 45; expected 228 to 300",
          binding=None),
    Wrong("generic-three-links", "fhd-direct+lone-port", "lvds-links = <3>;",
          "lvds-links gives a link count of 3; expected 1, 2 or 4"),
    Wrong("generic-triplet-order", "wxga",
          "&timing { hfront-porch = <120 114 330>; };",
          "panel-timing: hfront-porch is <120 114 330>; expected <min typ "
          "max>", binding=None),
    Wrong("generic-two-units", "ledtv-direct",
          "refresh-range-millihz = <47500 53000>, <57000 63000>;",
          "refresh-range-millihz and refresh-range-hz are mutually exclusive"),
    Wrong("generic-unbiased", "ledtv-direct", "mode-change-keeps-power;",
          "mode-change-keeps-power needs lvds-biased"),
    Wrong("generic-unpowered", "ledtv-direct", "lvds-biased; no-signal-black;",
          "no-signal-black needs mode-change-keeps-power"),
    Wrong("generic-vblank", "ledtv-direct",
          "vtotal-range = <228 300>, <20 69>;",
          "vtotal-range is <228 300>; expected <min max> within 1083 to",
          binding=None),
    Wrong("innolux-order", "lc420wue", _marked(0, "even") + _marked(1, "odd"),
          "port@0 has dual-lvds-even-pixels; expected dual-lvds-odd-pixels"),
    Wrong("lg-order", "v470h2", _marked(0, "odd") + _marked(1, "even"),
          "port@0 has dual-lvds-odd-pixels; expected dual-lvds-even-pixels"),
    Wrong("link-clock", "lc420wue", timing(74250000),
          "panel-timing: link clock is 37.125 MHz; expected 70.000 to 77.000" +
          ONE_LINK),
    Wrong("link-clock-porches", "lc420wue",
          timing(74250000, line=(44, 22, 74)),
          "panel-timing: link clock is 37.125 MHz; expected 70.000 to 77.000" +
          ONE_LINK),
    Wrong("link-porches", "lc420wue", timing(148500000, line=(44, 22, 74)),
          "panel-timing: horizontal blanking per link is 70; expected 100 to"
          " 240" + ONE_LINK, binding=None),
    Wrong("link-timing", "lc420wue",
          timing(74250000, width=960, line=(44, 22, 74)),
          "panel-timing: width is 960; expected 1920 to 1920" + ONE_LINK),
    Wrong("lone-marker", "lc420wue-direct+lone-port",
          "&panel_port { dual-lvds-even-pixels; };",
          "port has dual-lvds-even-pixels; expected no dual-lvds property"),
    Wrong("lone-miscounted", "lc420wue-direct+lone-port", "lvds-links = <4>;",
          "lvds-links is missing or wrong; this panel has 2 links"),
    Wrong("lone-uncounted", "lc420wue-direct+lone-port",
          "/delete-property/ lvds-links;", "lvds-links is missing"),
    Wrong("long-discharge", "lc420wue", "discharge-delay-ms = <300000>;",
          "discharge-delay-ms is 300000; expected 0 to 10000"),
    Wrong("many-links", "lc420wue",
          '#include "parts/link2.dtsi"\n#include "parts/link3.dtsi"',
          "ports gives a link count of 4; expected 2"),
    Wrong("misspelt-mapping", "lc420wue", 'data-mapping = "jeida24";',
          "data-mapping is jeida24; expected one of:"),
    Wrong("no-enable", "lc420wue", "/delete-property/ inverter-enable-gpios;",
          "inverter-enable-gpios is missing"),
    Wrong("no-mapping", "lc420wue", "/delete-property/ data-mapping;",
          "data-mapping is missing"),
    Wrong("no-marker", "lc420wue",
          "&panel_port1 { /delete-property/ dual-lvds-even-pixels; };",
          "port@1 has no dual-lvds property; expected"),
    Wrong("no-powerdown", "lc420wue",
          "&source { /delete-property/ powerdown-gpios; };",
          "powerdown-gpios has 0 lines", by="source"),
    Wrong("no-pwms", "lc420wue", "/delete-property/ pwms;",
          "inverter-enable-gpios needs pwms"),
    Wrong("lone-supply", "v470h2", "backlight-supply = <&led_supply>;",
          "backlight-supply needs pwms"),
    Wrong("no-supply", "lc420wue", "/delete-property/ power-supply;",
          "power-supply is missing"),
    Wrong("no-tx-supply", "lc420wue",
          "&source { /delete-property/ power-supply; };",
          "power-supply is missing", by="source"),
    Wrong("odd-edge", "lc420wue", "&source { pclk-sample = <2>; };",
          "pclk-sample is 2", by="source"),
    Wrong("odd-rotation", "lc420wue", "rotation = <45>;",
          "rotation is not valid"),
    Wrong("one-of-two-ports", "lc420wue-direct",
          "/delete-node/ &source_port1; /delete-node/ &panel_port1;",
          "ports gives a link count of 1; expected 2, or a lone port with "
          "lvds-links"),
    Wrong("opc-no-pin", "lc420wue",
          "/delete-property/ opc-enable-gpios; lg,opc;",
          "lg,opc needs opc-enable-gpios"),
    Wrong("open-cell-pwms", "v470h2",
          "&panel { /delete-property/ backlight; pwms = <&pwm 0 8333333 0>; "
          "inverter-enable-gpios = <&pins LINE_LIGHT GPIO_ACTIVE_HIGH>; }; "
          "/delete-node/ &backlight;", "backlight-enable-gpios is missing",
          binding="inverter-enable-gpios"),
    Wrong("port-gap", "lc420wue",
          "/delete-node/ &panel_port1; &panel_ports { port@2 { reg = <2>; "
          "dual-lvds-even-pixels; panel_link1: endpoint {"
          "remote-endpoint = <&source_link1>; }; }; };",
          "port@1 has no endpoint"),
    Wrong("shallow-mapping", "lc420wue", 'data-mapping = "jeida-18";',
          "data-mapping is jeida-18; expected one of: jeida-24 vesa-24 "
          "jeida-30 vesa-30"),
    Wrong("slow-clock", "v470h2", "pixel-clock-hz = <74250000>;",
          "pixel-clock-hz is 74250000, at which no mode fits"),
    Wrong("slow-timing", "lc420wue",
          timing(133000000, line=(80, 40, 120), frame=(10, 5, 25)),
          "panel-timing: link clock is 66.500 MHz"),
    Wrong("split-links", "lc420wue",
          "&board { other-panel { port { other_link: endpoint { "
          "remote-endpoint = <&source_link1>; }; }; }; };"
          "&source_link1 { remote-endpoint = <&other_link>; };",
          "port@2 leads to", by="source", binding=None),
    Wrong("three-links", "lc470wuf",
          "/delete-node/ &source_port3; /delete-node/ &panel_port3;",
          "ports gives a link count of 3", by="panel source"),
    Wrong("two-clocks", "lc420wue+timing+one-clock", "",
          "pixel-clock-hz is 148500000; expected panel-timing's 144000000",
          binding=None),
    Wrong("two-lights", "lc420wue",
          "&board { backlight: backlight {}; };"
          "&panel { backlight = <&backlight>; };",
          "pwms and backlight are mutually exclusive; remove one",
          binding="backlight"),
    Wrong("tx-lone-port", "lc420wue+lone-port", "",
          "ports gives a link count of 1", by="source", binding=None),
    Wrong("tx-port-gap", "lc420wue",
          "/delete-node/ &source_port1; &source_ports { port@3 { reg = <3>; "
          "source_link1: endpoint { remote-endpoint = <&panel_link1>; }; }; "
          "};", "port@2 has no link", by="source"),
)}
