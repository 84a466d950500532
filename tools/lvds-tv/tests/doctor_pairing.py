# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor` on pairs of an encoder and a panel."""
from doctor_machine import (DISPLAY, PANEL, TRANSMITTER as ENCODER, expect,
                            write)
from tool import each

LG, INNOLUX = "lg,lc420wue-sca3", "innolux,v470h2-p03"
SUITS = "ok pairing|suits"


def wire(machine, panel=LG, crossed=False):
    machine.set(PANEL, "compatible", panel)
    for port in 0, 1:
        machine.connect(ENCODER, 1 + (port ^ crossed), PANEL, port)
        for old in (machine.tree / PANEL).glob(f"ports/port@{port}/dual-*"):
            old.unlink()
        pixels = "even" if port ^ (panel == INNOLUX) else "odd"
        machine.set(f"{PANEL}/ports/port@{port}", f"dual-lvds-{pixels}-pixels")


def linux(release):
    return lambda m: write(m.root / "proc/sys/kernel/osrelease", release)


def sets(node, name, *values):
    return lambda m: m.set(node, name, *values)


def without(name):
    return lambda m: (m.tree / PANEL / name).unlink()


def v470h2(m):
    wire(m, INNOLUX)


def wxga(m):
    m.describe(PANEL)
    m.use_lone_port(PANEL, ENCODER, 1)


def rail(*flags):
    return lambda m: [m.refer(PANEL, "power-supply", "rail"),
                      *(m.set("rail", f"regulator-{flag}") for flag in flags)]


def display(compatible):
    return sets(DISPLAY, "compatible", compatible)


def clock(hz):
    return sets(PANEL, "pixel-clock-hz", hz)


THC63, IMX8MP = "thine,thc63lvd103", "fsl,imx8mp-ldb"
RK3288 = "rockchip,rk3288-lvds", sets(ENCODER, "rockchip,output", "duallvds")
ROTATED = *RK3288, sets(PANEL, "rotation", 180)
CODEC = "ti,ds90c187\0lvds-encoder", sets(ENCODER, "powerdown-gpios")
PI4_DSI = "ti,sn65dsi84", display("brcm,bcm2711-dsi1")
AT_125 = v470h2, clock(125000000), lambda m: m.show(
    PANEL, "showing", "1920x1080 clock=125000 htotal=2222 vtotal=1125")
EARLY = "st,stm32mp25-lvds", "rockchip,px30-lvds", "ti,am65x-dss"
# An encoder, changes to an LG panel on two of its links, and the findings.
# Those with no status are problems of the pairing.
PAIRS = [
    ("acme,x", sets(PANEL, "data-mapping", "jeida-30"),
     "unknown pairing|acme,x is not in the table"),
    ("allwinner,sun7i-a20-tcon0", "cannot work|panel-lvds", "takes 2 links"),
    ("renesas,r8a77995-lvds", "set renesas,companion"),
    ("renesas,r8a7795-lvds", "takes 2 links|sends 1"),
    ("renesas,r8a7795-lvds", wxga, SUITS),
    ("renesas,r9a08g046-lvds", linux("7.3.8"), "no driver", "takes 2 links"),
    ("lontium,lt9211", SUITS),
    ("lontium,lt9211", v470h2, "50 ms at most|230 ms"),
    ("lontium,lt9211", wxga, "100 ms at most"),
    ("lontium,lt9211", wxga, sets(PANEL, "supply-to-lvds-ms", 1, 231), SUITS),
    (IMX8MP, "add pixel-clock-hz|148500000"),
    (IMX8MP, clock(148500000), SUITS),
    (IMX8MP, clock(148500000), v470h2, "cannot swap links"),
    (IMX8MP, clock(148500000), lambda m: wire(m, LG, True), "cannot swap"),
    (IMX8MP, clock(148500000), lambda m: wire(m, INNOLUX, True), SUITS),
    (IMX8MP, clock(148500000), sets(f"{ENCODER}/lvds-channel@0", "reg", 0),
     "set fsl,dual-channel in"),
    ("fsl,imx93-ldb", wxga, "add pixel-clock-hz"),
    ("fsl,imx93-ldb", wxga, without("refresh-range-hz"), SUITS),
    ("ti,am625-dss", linux("6.16.3"), "no driver"),
    ("ti,am625-dss", linux("6.17.13"), SUITS),
    *((*ROTATED, linux(release), "unknown pairing|may not work in this")
      for release in ("", "7.4.0")),
    *((*ROTATED, linux(release), "rotation")
      for release in ("6.12.95-arm64", "6.18.2", "7.2.6")),
    (*ROTATED, linux("7.3.0-rc1"), "forgets its"),
    *((*RK3288, linux(release), SUITS) for release in ("6.1.99", "6.18.2")),
    (*RK3288, linux("6.18.2"), sets(ENCODER, "rockchip,output", "lvds"),
     'rockchip,output = "duallvds"'),
    (*RK3288, sets(ENCODER, "phy-names", "phy"), "set dual-channel in"),
    (*RK3288, sets(ENCODER, "phy-names", "phy"),
     sets(ENCODER, "rockchip,dual-channel"), SUITS),
    (CODEC[0], rail("boot-on"), SUITS),
    (*CODEC, rail("boot-on"), "add lvds-no-handover"),
    (*CODEC, rail(), "ok pairing|splash needs lvds-no-handover"),
    (*CODEC, rail("boot-on"), sets(PANEL, "lvds-no-handover"), SUITS),
    (THC63, display("brcm,bcm2835-dpi"), f"{SUITS}|run on the virtual board"),
    (THC63, display("brcm,bcm2835-dpi"),
     sets(PANEL, "data-mapping", "vesa-30"), "dpi cannot send vesa-30"),
    (THC63, display(RK3288[0]), linux("6.12.0"), SUITS),
    (THC63, display(RK3288[0]), linux("7.3.0"), "hooks of a bridge"),
    (THC63, display("allwinner,sun7i-a20-tcon0"), linux("7.3.0"), SUITS),
    (*PI4_DSI, "DSI cannot make a clock"),
    (*PI4_DSI, v470h2, "unknown pairing|DSI raises|node to 125000000"),
    (*PI4_DSI, *AT_125, SUITS),
    (*PI4_DSI, *AT_125, display("brcm,bcm2835-dsi1"), "cannot make a clock"),
    (*PI4_DSI, wxga, clock(75440000), "75440 kHz|to 71428000 or 62500000"),
    (*PI4_DSI, wxga, clock(75440000),
     sets(f"{ENCODER}/ports/port@0/endpoint", "data-lanes", 1, 2, 3),
     "to 75000000 or 62500000"),
    *((name, wxga, rail(), linux("6.12.0"), f"{name} cannot work|always-on")
      for name in EARLY),
    *((name, wxga, rail("always-on"), linux("6.12.0"), f"{SUITS}|never run")
      for name in EARLY),
    (EARLY[0], wxga, without("power-supply"), SUITS),
    (EARLY[2], wxga, linux("6.18.1"), "unknown pairing|may not work"),
    (EARLY[2], wxga, linux("7.3.0"), SUITS),
    ("toshiba,tc358775", SUITS),
    ("toshiba,tc358765", "needs 140000 kHz or more|133333 kHz at most"),
    ("parade,ps8625", wxga, "cannot send vesa-24|to jeida-18",
     "50 ms at most from LVDS off|510 ms"),
    ("ti,sn65dsi83", wxga, sets(PANEL, "data-mapping", "jeida-18"), SUITS),
]


@each("row", PAIRS, ids=[row[0][:24] for row in PAIRS])
def test_a_pair(m, row):
    m.set(ENCODER, "compatible", row[0])
    wire(m)
    for change in filter(callable, row):
        change(m)
    expect(m, *(want if " pairing|" in want else f"problem pairing|{want}"
                for want in row[1:] if not callable(want)))


def test_a_companion_sends_the_second_link(m):
    m.set(ENCODER, "compatible", "renesas,r8a77995-lvds")
    m.add("lvds1", "renesas,r8a77995-lvds", "rcar-lvds")
    m.connect("lvds1", 1, PANEL, 1)
    m.refer("lvds1", "renesas,companion", ENCODER)
    expect(m, SUITS)


def test_links_that_leave_by_two_nodes_of_the_display_controller(m):
    v470h2(m)
    m.set(DISPLAY, "compatible", "ti,am625-dss")
    linux("7.3.0")(m)
    for crossed, want in (1, SUITS), (0, "problem pairing|swap"):
        for port in 0, 1:
            oldi = f"{DISPLAY}/oldi-transmitters/oldi@{port ^ crossed}"
            m.set(oldi, "reg", port ^ crossed)
            m.connect(oldi, 1, PANEL, port)
        expect(m, want)


def test_two_links_behind_one_endpoint(m):
    m.set(ENCODER, "compatible", "fsl,imx6q-ldb", "fsl,imx53-ldb")
    channel = f"{ENCODER}/lvds-channel@0"
    m.connect(DISPLAY, 0, channel)
    m.set(f"{channel}/ports/port@1", "reg", 1)
    m.use_lone_port(PANEL, channel, 2)
    expect(m, "problem pairing|set fsl,dual-channel in /tv/transmitter")
    m.set(ENCODER, "fsl,dual-channel")
    expect(m, SUITS, "ok connector|card1")
    m.set(PANEL, "compatible", INNOLUX)
    expect(m, "unknown pairing|crossed cable")


def test_rockchips_boot_logo_if_its_route_leads_to_this_panel(m):
    route = "display-subsystem/route/route-lvds"
    m.set(ENCODER, "compatible", "rockchip,rk3568-lvds")
    m.set(ENCODER, "dual-channel")
    m.refer(route, "connect", f"{DISPLAY}/ports/port@0/endpoint")
    expect(m, f'problem pairing|panel-simple|"disabled" in /{route}')
    m.set(route, "status", "disabled")
    expect(m, SUITS)
    m.set(route, "status", "okay")
    m.connect(DISPLAY, 1, "hdmi")
    m.refer(route, "connect", f"{DISPLAY}/ports/port@1/endpoint")
    expect(m, SUITS)
