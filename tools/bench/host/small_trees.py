# SPDX-License-Identifier: GPL-2.0
"""One small, correct board, and changes that make try must tell apart."""

from pathlib import Path

from .common import run

BOARD = """/dts-v1/; / {
    gpio: gpio { gpio-controller; #gpio-cells = <2>; };
    pwm: pwm { compatible = "fsl,imx27-pwm"; #pwm-cells = <3>; };
    phy: phy { compatible = "acme,phy"; #phy-cells = <0>; };
    rail: rail { compatible = "regulator-fixed"; gpio = <&gpio 0 0>;
        enable-active-high; regulator-min-microvolt = <5000000>;
        regulator-max-microvolt = <5000000>; };
    leds: leds { compatible = "pwm-backlight"; pwms = <&pwm 0 50000 0>;
        enable-gpios = <&gpio 1 0>; };
    spare: spare { compatible = "regulator-fixed"; enable-active-high; };
    fb: fb { compatible = "simple-framebuffer"; status = "disabled"; };
    hdmi { status = "disabled"; port { hdmi: endpoint { }; }; };
    crtc: crtc { ports {
        port@0 { reg = <0>; endpoint { remote-endpoint = <&hdmi>; }; };
        port@1 { reg = <1>; c1: endpoint { remote-endpoint = <&e0>; }; }; }; };
    enc: enc { compatible = "renesas,r8a7795-lvds"; phys = <&phy>; ports {
        port@0 { reg = <0>; e0: endpoint { remote-endpoint = <&c1>; }; };
        port@1 { reg = <1>; e1: endpoint { remote-endpoint = <&in>; }; }; }; };
    panel: panel { compatible = "panel-lvds-tv"; data-mapping = "vesa-24";
        power-supply = <&rail>; backlight = <&leds>;
        width-mm = <256>; height-mm = <160>; supply-to-lvds-ms = <1 50>;
        lvds-to-light-ms = <100>; light-to-lvds-off-ms = <100>;
        lvds-to-supply-off-ms = <0 50>; off-time-ms = <300>;
        timing: panel-timing { clock-frequency = <70000000>; hactive = <1280>;
            hfront-porch = <60>; hsync-len = <20>; hback-porch = <60>;
            vactive = <800>; vfront-porch = <8>; vsync-len = <4>;
            vback-porch = <10>; };
        port { in: endpoint { remote-endpoint = <&e1>; }; }; }; };
"""
OFF = '{ status = "disabled"; };'
SPLASH = '&fb { status = "okay"; panel = <&panel>; };'
HELD = "&fb { lcd-supply = <&spare>; }; &spare { vin-supply = <&rail>; };"
TWO_LINKS = "&panel { lvds-links = <2>; };"


def encoder(compatible: str, more: str = "") -> str:
    return f'&enc {{ compatible = "{compatible}"; {more} }};'


def clock(*mhz: int) -> str:
    cells = " ".join(f"{each}000000" for each in mhz)
    return f"&timing {{ clock-frequency = <{cells}>; }};"


NXP = "fsl,dual-channel; lvds-channel@0 { };"
SN65 = encoder("ti,sn65dsi83")
# Each change, and a pattern for each fault; a warning's begins with "?".
CHANGES = (
    ("",), (encoder("acme,lvds"),),
    (f"&crtc {OFF}", "/crtc is disabled"), (f"&e0 {OFF} &c1 {OFF}", "/crtc/p"),
    (f"&phy {OFF} &pwm {OFF}", "/pwm is disabled", "/phy is disabled"),
    (f"&rail {{ vin-supply = <&spare>; }}; &spare {OFF}", "/spare is dis"),
    ("&rail { vin-supply = <99>; };", "vin-supply in /rail refers to no"),
    ("&rail { vin-supply = <&rail>; };", "/rail is its own supply"),
    ("&e1 { remote-endpoint = <&c1>; };", "does not lead back"),
    ("&spare { gpios = <&gpio 1 1>; };", "/leds is the same GPIO .* /spare"),
    (f"&spare {{ gpio = <&gpio 1 0>; }}; &spare {OFF}",),
    ("&spare { gpio = <&gpio 0 0>; };", "/rail is the same GPIO .* /spare"),
    ("&spare { gpio = <&gpio 0 0>; }; &leds { power-supply = <&spare>; };",
     "?same GPIO"),
    ("&gpio { hog { gpio-hog; gpios = <5 0>, <1 0>; }; };", "/gpio/hog"),
    ("&panel { option-gpio = <&gpio 5 0>, <&gpio 5 0>; };", "same GPIO"),
    ("&spare { pwms = <&pwm 1 9 0>, <&pwm 0 9 0>; };", "same PWM"),
    (HELD, "?/fb holds"), ('&fb { status = "okay"; };', "?no panel link"),
    (HELD + '&fb { status = "okay"; };', "/fb holds", "regulator-boot-on"),
    (SPLASH, "boot-on to /rail"), (SPLASH + "&rail { regulator-boot-on; };",),
    ("&panel { bootloader-timing = <70000000 1420 822>; };", "boot-on to"),
    (clock(30), "30000 kHz at most, .* 31000"),
    (clock(100, 150, 160), "preferred mode runs at 150000 .* 148500"),
    (encoder("fsl,imx8mp-ldb") + clock(80),),
    (encoder("fsl,imx8mp-ldb") + clock(81), "80000 kHz at most on one link"),
    (encoder("fsl,imx8mp-ldb") + TWO_LINKS, "one link for each endpoint"),
    (encoder("fsl,imx8mp-ldb", NXP) + TWO_LINKS, "forces a clock of 148500"),
    (encoder("fsl,imx8mp-ldb", NXP) + TWO_LINKS + clock(140, 145, 150),
     "?forces 148500 kHz"),
    (encoder("fsl,imx8qxp-ldb", NXP) + TWO_LINKS,),
    (encoder("fsl,imx6q-ldb", NXP), "takes 1 link, but fsl,dual-channel"),
    (encoder("fsl,imx6q-ldb", 'fsl,data-mapping = "spwg"; '
             "fsl,data-width = <18>;"), "fsl,data-mapping .* send jeida-18"),
    (SN65 + "&timing { vback-porch = <255>; };",),
    (SN65 + "&timing { hback-porch = <256>; };", "hback-porch of 256"),
    (SN65 + "&panel { supply-to-lvds-ms = <38 50>; };", "adds 13 ms to its"),
    (SN65 + "&crtc { samsung,burst-clock-frequency = <600000000>; };",
     "forces a clock of 100000"),
    (SN65 + "&crtc { samsung,burst-clock-frequency = <420000000>; }; "
     "&panel { refresh-range-hz = <50 60>; };", "add pixel-clock-hz"),
    (encoder("ti,sn65dsi83", "enable-gpios = <&slow 0 90000 0>;") +
     '/ { slow: slow { compatible = "gpio-delay"; #gpio-cells = <3>; }; };',
     "adds 103 ms"))


def compiled(file: Path, change: str = "", board: str = BOARD) -> Path:
    run("dtc", "-qq", "-@", "-o", file, "-", stdin=board + change)
    return file
