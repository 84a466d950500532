# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor` on pairs of an encoder and a panel."""
from doctor_machine import Machine, write
from doctor_scenario import expect

PANEL, ENCODER, DISPLAY = "tv/panel", "tv/transmitter", "tv/display"
LG, INNOLUX = "lg,lc420wue-sca3", "innolux,v470h2-p03"


def wire(machine: Machine, panel: str, crossed: bool = False) -> None:
    machine.set(PANEL, "compatible", panel)
    for port in 0, 1:
        machine.connect(ENCODER, 1 + (port ^ crossed), PANEL, port)
        for old in (machine.tree / PANEL).glob(f"ports/port@{port}/dual-*"):
            old.unlink()
        pixels = "even" if port ^ (panel == INNOLUX) else "odd"
        machine.set(f"{PANEL}/ports/port@{port}", f"dual-lvds-{pixels}-pixels")


def pair(machine: Machine, encoder: str, panel: str = LG) -> None:
    machine.set(ENCODER, "compatible", encoder)
    wire(machine, panel)


def boot(machine: Machine, release: str) -> None:
    write(machine.root / "proc/sys/kernel/osrelease", release)


def test_an_encoder_that_is_not_in_the_table_gets_no_verdict(m):
    pair(m, "acme,encoder")
    m.set(PANEL, "data-mapping", "jeida-30")
    expect(m, "unknown pairing|acme,encoder is not in the table")


def test_an_encoder_that_cannot_work(m):
    pair(m, "allwinner,sun7i-a20-tcon0")
    expect(m, "problem pairing|a20-tcon0 cannot work|panel-lvds node",
           "problem pairing|takes 2 links")


def test_too_few_links_and_too_many_bits(m):
    pair(m, "renesas,r8a77995-lvds")
    expect(m, "problem pairing|set renesas,companion")
    m.add("lvds1", "renesas,r8a77995-lvds", "rcar-lvds")
    m.connect("lvds1", 1, PANEL, 1)
    m.refer("lvds1", "renesas,companion", ENCODER)
    expect(m, "ok pairing|suits")
    m.set(PANEL, "data-mapping", "vesa-30")
    expect(m, "problem pairing|cannot send vesa-30")
    m.set(PANEL, "data-mapping", "vesa-24")
    pair(m, "renesas,r8a7795-lvds")
    expect(m, "problem pairing|takes 2 links|sends 1")
    m.describe(PANEL)
    m.use_lone_port(PANEL, ENCODER, 1)
    expect(m, "ok pairing|suits")


def test_a_slow_bridge_is_held_against_the_panels_own_maximum(m):
    pair(m, "lontium,lt9211")
    expect(m, "ok pairing|suits")
    pair(m, "lontium,lt9211", INNOLUX)
    expect(m, "problem pairing|50 ms at most|230 ms")
    m.describe(PANEL)
    expect(m, "problem pairing|100 ms at most")
    m.set(PANEL, "supply-to-lvds-ms", 1, 231)
    expect(m, "ok pairing|suits")


def test_the_i_mx8mp_needs_its_clock_and_its_odd_pixels_on_the_odd_port(m):
    pair(m, "fsl,imx8mp-ldb")
    expect(m, "problem pairing|add pixel-clock-hz|148500000")
    m.set(PANEL, "pixel-clock-hz", 148500000)
    for panel in LG, INNOLUX:
        wire(m, panel, crossed=panel == INNOLUX)
        expect(m, "ok pairing|suits")
        wire(m, panel, crossed=panel == LG)
        expect(m, "problem pairing|cannot swap links")


def test_links_that_leave_by_two_nodes_of_the_display_controller(m):
    pair(m, "acme,unused", INNOLUX)
    m.set(DISPLAY, "compatible", "ti,am625-dss")
    boot(m, "7.3.0")
    for crossed, want in (1, "ok pairing|suits"), (0, "problem pairing|swap"):
        for port in 0, 1:
            oldi = f"{DISPLAY}/oldi-transmitters/oldi@{port ^ crossed}"
            m.set(oldi, "reg", port ^ crossed)
            m.connect(oldi, 1, PANEL, port)
        expect(m, want)


def test_the_am625_before_and_after_its_driver_arrived(m):
    pair(m, "ti,am625-dss")
    for release, want in {"6.16.3": "problem pairing|no driver",
                          "6.17.13": "ok pairing|suits"}.items():
        boot(m, release)
        expect(m, want)


def test_two_links_behind_one_endpoint(m):
    m.set(ENCODER, "compatible", "fsl,imx6q-ldb", "fsl,imx53-ldb")
    channel = f"{ENCODER}/lvds-channel@0"
    m.connect(DISPLAY, 0, channel)
    m.set(f"{channel}/ports/port@1", "reg", 1)
    m.use_lone_port(PANEL, channel, 2)
    expect(m, "problem pairing|set fsl,dual-channel in /tv/transmitter")
    m.set(ENCODER, "fsl,dual-channel")
    expect(m, "ok pairing|suits", "ok connector|card1")
    m.set(PANEL, "compatible", INNOLUX)
    expect(m, "unknown pairing|crossed cable")


def test_rockchip_by_its_output_and_by_the_kernels_release(m):
    pair(m, "rockchip,rk3288-lvds")
    m.set(ENCODER, "rockchip,output", "duallvds")
    m.set(PANEL, "rotation", 180)
    expect(m, "unknown pairing|may not work in this")
    for release, want in {"6.12.95-arm64": "problem pairing|rotation",
                          "6.18.2": "problem pairing|rotation",
                          "7.2.6": "problem pairing|rotation",
                          "7.4.0": "unknown pairing|may not work in this",
                          "7.3.0-rc1": "problem pairing|forgets its"}.items():
        boot(m, release)
        expect(m, want)
    m.set(PANEL, "rotation", 0)
    for release in "6.1.99", "6.18.2":
        boot(m, release)
        expect(m, "ok pairing|suits")
    m.set(ENCODER, "rockchip,output", "lvds")
    expect(m, 'problem pairing|rockchip,output = "duallvds"')


def test_a_boot_splash_that_the_encoder_would_stop(m):
    pair(m, "ti,ds90c187\0lvds-encoder")
    m.refer(PANEL, "power-supply", "rail")
    m.set("rail", "regulator-boot-on")
    expect(m, "ok pairing|suits")
    m.set(ENCODER, "powerdown-gpios", 1, 2, 1)
    expect(m, "problem pairing|add lvds-no-handover")
    (m.tree / "rail/regulator-boot-on").unlink()
    expect(m, "ok pairing|splash needs lvds-no-handover")
    m.set("rail", "regulator-boot-on")
    m.set(PANEL, "lvds-no-handover")
    expect(m, "ok pairing|suits")


def test_the_raspberry_pis_dpi_feeds_either_kind_of_transmitter(m):
    m.set(DISPLAY, "compatible", "brcm,bcm2835-dpi")
    expect(m, "ok pairing|thine,thc63lvd103 suits|run on the virtual board")
    pair(m, "lvds-encoder")
    expect(m, "ok pairing|suits")


def test_the_raspberry_pis_dsi_makes_3_ghz_6_n_or_from_2_ghz(m):
    m.set(DISPLAY, "compatible", "brcm,bcm2711-dsi1")
    pair(m, "ti,sn65dsi84")
    expect(m, "problem pairing|DSI cannot make a clock")
    pair(m, "ti,sn65dsi84", INNOLUX)
    expect(m, "unknown pairing|DSI raises|node to 125000000")
    m.show(PANEL, "showing", "1920x1080 clock=125000 htotal=2222 vtotal=1125")
    m.set(PANEL, "pixel-clock-hz", 125000000)
    expect(m, "ok pairing|suits")
    m.set(DISPLAY, "compatible", "brcm,bcm2835-dsi1")
    expect(m, "problem pairing|DSI cannot make a clock")

    m.set(DISPLAY, "compatible", "brcm,bcm2711-dsi1")
    m.describe(PANEL)
    m.set(PANEL, "pixel-clock-hz", 75440000)
    expect(m, "problem pairing|make 75440 kHz|to 71428000 or 62500000")
    m.set(f"{ENCODER}/ports/port@0/endpoint", "data-lanes", 1, 2, 3)
    expect(m, "problem pairing|to 75000000 or 62500000")


def test_an_encoder_that_transmits_early_needs_an_always_on_supply(m):
    m.describe(PANEL)
    m.use_lone_port(PANEL, ENCODER, 1)
    m.refer(PANEL, "power-supply", "rail")
    boot(m, "6.12.0")
    for name in "st,stm32mp25-lvds", "rockchip,px30-lvds", "ti,am65x-dss":
        m.set(ENCODER, "compatible", name)
        expect(m, f"problem pairing|{name} cannot work|regulator-always-on")
        m.set("rail", "regulator-always-on")
        expect(m, "ok pairing|suits|read, but never run")
        (m.tree / "rail/regulator-always-on").unlink()
    for release, want in {"6.18.1": "unknown pairing|may not work",
                          "7.3.0": "ok pairing|suits"}.items():
        boot(m, release)
        expect(m, want)
    m.set(ENCODER, "compatible", "st,stm32mp25-lvds")
    (m.tree / PANEL / "power-supply").unlink()
    expect(m, "ok pairing|suits")


def test_an_encoders_clocks_mappings_and_delays_are_held_to_the_panels(m):
    pair(m, "toshiba,tc358775")
    expect(m, "ok pairing|suits")
    pair(m, "toshiba,tc358765")
    expect(m, "problem pairing|needs 140000 kHz or more|133333 kHz at most")
    m.describe(PANEL)
    m.use_lone_port(PANEL, ENCODER, 1)
    m.set(ENCODER, "compatible", "parade,ps8625")
    expect(m, "problem pairing|cannot send vesa-24|to jeida-18",
           "problem pairing|50 ms at most from LVDS off|510 ms")
    m.set(ENCODER, "compatible", "ti,sn65dsi83")
    m.set(PANEL, "data-mapping", "jeida-18")
    expect(m, "ok pairing|suits")
    m.set(f"{PANEL}/panel-timing", "clock-frequency", 6400000)
    expect(m, "problem pairing|6400 kHz at most|25000 kHz", "problem limits")


def test_a_panel_with_one_mode_needs_no_pixel_clock_hz_on_the_i_mx93(m):
    m.describe(PANEL)
    m.use_lone_port(PANEL, ENCODER, 1)
    m.set(ENCODER, "compatible", "fsl,imx93-ldb")
    expect(m, "problem pairing|add pixel-clock-hz")
    (m.tree / PANEL / "refresh-range-hz").unlink()
    expect(m, "ok pairing|suits")


def test_the_rz_g3l_is_not_taken_for_an_r_car(m):
    pair(m, "renesas,r9a08g046-lvds")
    boot(m, "7.3.8")
    expect(m, "problem pairing|no driver", "problem pairing|takes 2 links")


def test_mainlines_rockchip_encoder_breaks_a_transmitter_in_linux_7_3(m):
    m.set(DISPLAY, "compatible", "rockchip,rk3288-lvds")
    boot(m, "6.12.0")
    expect(m, "ok pairing|suits")
    boot(m, "7.3.0")
    expect(m, "problem pairing|rk3288-lvds cannot work|hooks of a bridge")
    m.set(DISPLAY, "compatible", "allwinner,sun7i-a20-tcon0")
    expect(m, "ok pairing|suits")


def test_a_vendors_node_is_told_from_mainlines_of_the_same_compatible(m):
    pair(m, "rockchip,rk3288-lvds")
    m.set(ENCODER, "phy-names", "phy")
    expect(m, "problem pairing|set dual-channel in")
    m.set(ENCODER, "rockchip,dual-channel")
    expect(m, "ok pairing|suits")
    pair(m, "fsl,imx8mp-ldb")
    m.set(PANEL, "pixel-clock-hz", 148500000)
    expect(m, "ok pairing|suits")
    m.set(f"{ENCODER}/lvds-channel@0", "reg", 0)
    expect(m, "problem pairing|set fsl,dual-channel in")


def test_rockchips_boot_logo_if_its_route_leads_to_this_panel(m):
    route = "display-subsystem/route/route-lvds"
    pair(m, "rockchip,rk3568-lvds")
    m.set(ENCODER, "dual-channel")
    m.refer(route, "connect", f"{DISPLAY}/ports/port@0/endpoint")
    expect(m, f'problem pairing|panel-simple|"disabled" in /{route}')
    m.set(route, "status", "disabled")
    expect(m, "ok pairing|suits")
    m.set(route, "status", "okay")
    m.connect(DISPLAY, 1, "hdmi")
    m.refer(route, "connect", f"{DISPLAY}/ports/port@1/endpoint")
    expect(m, "ok pairing|suits")
