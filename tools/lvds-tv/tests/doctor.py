# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor` on a healthy machine with one thing broken at a time."""
import shutil

from doctor_machine import (DISPLAY, PANEL, PANEL_DRIVER, TRANSMITTER, Machine,
                            examine, expect, link, write)
from tool import each, equal, lvds_tv, refused

REFUSAL = ("panel-lvds-tv tv:panel: error -EINVAL: data-mapping: "
           "found \"vesa\", allowed vesa-24")


def switch_off(machine: Machine) -> None:
    machine.connector("card1-LVDS-1", on=False)
    machine.show(PANEL, "off", "none")
    write(machine.device(PANEL) / "lamp_state", "off")
    write(machine.backlight(PANEL) / "bl_power", "4")


def use_backlight(machine: Machine) -> None:
    (machine.tree / PANEL / "pwms").unlink()
    machine.add("leds", "pwm-backlight", "pwm-backlight")
    machine.add_backlight("leds")
    machine.refer(PANEL, "backlight", "leds")


def move_card(machine: Machine, node: str) -> None:
    machine.add(node, "acme,subsystem", "acme-drm")
    link(machine.drm / "card1/device", machine.device(node))


def test_a_lit_panel(m):
    expect(m, "ok node|/tv/panel|lg,lc420wue-sca3", "ok driver",
           "ok source|tv:transmitter", "ok source|tv:display",
           "ok connector|card1-LVDS-1", "ok mode", "ok limits|60.00 Hz",
           "ok power", "ok light|is on|400 of 1000")


@each("change, want", [
    (lambda m: shutil.rmtree(m.tree), "problem node|boot with a device tree"),
    (lambda m: shutil.rmtree(m.tree / PANEL),
     "problem node|no supported panel"),
    (lambda m: m.remove_device(PANEL),
     "problem driver|no device for /tv/panel"),
    (lambda m: (m.drm / "card1-LVDS-1").rename(m.drm / "card1-HDMI-A-1"),
     "problem connector|card1 has no LVDS"),
    (lambda m: (m.tree / PANEL / "pwms").unlink(), "unknown light|hard-wired"),
])
def test_one_part_is_missing(m, change, want):
    change(m)
    expect(m, want)


def test_a_misspelt_compatible(m):
    m.unbind(PANEL)
    for wrong in "lg,lc420wue", "lc420wue":
        m.set(PANEL, "compatible", wrong)
        expect(m, f'problem node|is {wrong} |"lg,lc420wue-sca3"')


def test_a_disabled_node_is_found_by_its_path_or_its_would_be_name(m):
    m.set(PANEL, "status", "disabled")
    m.remove_device(PANEL)
    for device in "", "tv:panel", "/tv/panel":
        expect(m, 'problem node|"disabled"|"okay" in /tv/panel', device=device)


def test_a_disabled_parent(m):
    m.set(PANEL, "status", "okay")
    m.set("tv", "status", "fail")
    expect(m, "problem node|/tv's status is \"fail\"")


def test_modules_that_are_not_loaded(m):
    for node, driver in (PANEL, PANEL_DRIVER), (TRANSMITTER, "thc63lvd103"):
        m.unbind(node)
        (m.drivers / driver).rmdir()
    expect(m, "problem driver|modprobe panel-lvds-tv",
           "problem source|modprobe thc63lvd103")


def test_another_driver_took_the_panel(m):
    m.add(PANEL, "lg,lc420wue-sca3\0panel-lvds", "panel-lvds")
    expect(m, 'problem driver|to panel-lvds instead|"lg,lc420wue-sca3" alone')
    m.describe(PANEL)
    expect(m, 'problem driver|"panel-lvds-tv" alone|label')


def test_another_driver_could_take_the_panel_at_the_next_boot(m):
    modules = m.root / "lib/modules"
    m.describe(PANEL)
    write(modules / "6.12.0/modules.alias", "\n".join(
        f"alias of:N*T*C{entry}" for entry in (
            "panel-lvds-tv panel_lvds_tv", "acme,tv3 panel_simple",
            "acme,tv320 panel_simple", "panel-lvds panel_lvds")))
    expect(m)
    write(modules / "7.3.0/modules.builtin.modinfo",
          "a.license=GPL\0panel_simple.alias=of:N*T*Cacme,tv32\0")
    expect(m, 'problem node|panel_simple also matches "acme,tv32"|label')
    write(m.root / "proc/sys/kernel/osrelease", "6.12.0")
    expect(m)
    m.set(PANEL, "compatible", "panel-lvds-tv", "panel-lvds")
    expect(m, 'problem node|panel_lvds also matches "panel-lvds"')


def test_a_refusal_is_the_drivers_last_line_about_this_very_device(m):
    m.unbind(PANEL)
    m.log("panel-lvds-tv tv:panel: error -EINVAL: an earlier try")
    m.log(REFUSAL)
    m.log("panel-lvds-tv tv:panel: probe with driver panel-lvds-tv failed")
    m.log("panel-lvds-tv tv:panel2: error -EINVAL: a longer name")
    m.log("panel-lvds-tv xtv:panel: error -EINVAL: a longer name")
    m.log("panel-lvds-tv tv:panel: error -EINVAL: from a program", 11)
    expect(m, f"problem driver|failed to probe: {REFUSAL}")


def test_a_refusal_with_only_the_driver_cores_line_old_or_new(m):
    m.unbind(PANEL)
    m.log(REFUSAL)
    for line in ("panel-lvds-tv tv:panel: probe with driver panel-lvds-tv "
                 "failed with error -12",
                 "panel-lvds-tv: probe of tv:panel failed with error -5"):
        m.log("panel-lvds-tv: probe of tv:panel failed with error -22", 4)
        m.log(line, 4)
        expect(m, f"problem driver|failed to probe: {line}")


def test_a_refused_transmitter(m):
    m.unbind(TRANSMITTER)
    m.log("thc63lvd103 tv:transmitter: error -EINVAL: ports: found 3 links")
    switch_off(m)
    shutil.rmtree(m.drm)
    expect(m, "problem source|found 3 links", "problem connector|no DRM card")


def test_deferred_with_and_without_a_reason(m):
    m.unbind(PANEL)
    m.unbind(TRANSMITTER)
    m.log(REFUSAL)
    m.defer("tv:panel2", "another's reason")
    m.defer("tv:panel", "platform: supplier tv:pwm not ready")
    m.defer("tv:transmitter", "")
    expect(m, "problem driver|deferred: platform: supplier tv:pwm not ready",
           "problem source|deferred|does not say")


def test_without_debugfs_device_links_name_the_supplier(m):
    m.unbind(PANEL)
    shutil.rmtree(m.debugfs)
    expect(m, "problem driver|may be deferred|mount -t debugfs")
    write(m.device(PANEL) / "waiting_for_supplier", "1")
    expect(m, "problem driver|deferred|has no device")
    m.depend(PANEL, "a-gpio", "available")
    write(m.depend(PANEL, "b-peer", "dormant") / "sync_state_only", "1")
    m.depend(PANEL, "c-supply", "dormant")
    expect(m, "problem driver|deferred: supplier c-supply")


def test_unbound_by_hand_with_and_without_the_log(m):
    m.unbind(PANEL)
    expect(m, "problem driver|write tv:panel to|panel-lvds-tv/bind")
    m.kmsg.unlink()
    expect(m, "problem driver|log cannot be read|run as root")


def test_ports_that_lead_nowhere_or_in_a_circle(m):
    switch_off(m)
    shutil.rmtree(m.drm)
    m.connect(PANEL, 1, TRANSMITTER)
    expect(m, "problem connector")
    shutil.rmtree(m.tree / PANEL / "ports")
    expect(m, "problem source|leads to no", "problem connector")


def test_a_display_controller_that_has_no_driver_or_is_disabled(m):
    switch_off(m)
    shutil.rmtree(m.drm)
    m.unbind(DISPLAY)
    expect(m, "problem source|driver for acme,display", "problem connector")
    m.set(DISPLAY, "status", "disabled")
    expect(m, "problem source|/tv/display is disabled", "problem connector")


def test_an_encoders_channel_stands_for_the_encoder(m):
    m.add("ldb", "acme,ldb", "acme-ldb")
    m.connect(DISPLAY, 0, "ldb/channel@0")
    m.connect("ldb/channel@0", 4, PANEL)
    expect(m, "ok source|ldb is bound to acme-ldb", "ok connector|card1",
           "unknown pairing|acme,ldb")


def test_an_encoder_deep_inside_the_display_controllers_node(m):
    m.connect(DISPLAY, 0, f"{DISPLAY}/encoders/lvds@0")
    m.connect(f"{DISPLAY}/encoders/lvds@0", 1, PANEL)
    expect(m, "ok source|tv:display", "ok connector|card1", "unknown pairing")
    switch_off(m)
    shutil.rmtree(m.drm)
    equal([f["text"] for f in examine(m) if f["check"] == "source"],
          ["tv:display is bound to acme-display"])


def test_each_panel_is_tied_to_its_own_card(m):
    m.add_board("other", "card10")
    m.connector("card10-LVDS-1", on=False)
    equal({(f["panel"], f["card"]) for f in examine(m)},
          {("tv:panel", "card1"), ("other:panel", "card10")})
    expect(m, "ok mode", device="tv:panel")
    expect(m, "problem mode", device="other:panel")


def test_a_card_outside_the_graph_the_only_one_linked_or_listing_ports(m):
    move_card(m, "subsystem")
    expect(m, "ok connector|card1")
    m.add_board("other", "card0")
    expect(m, "problem connector|no DRM card", device="tv:panel")
    m.refer("subsystem", "ports", f"{DISPLAY}/ports/port@0")
    expect(m, "ok connector|card1", device="tv:panel")
    move_card(m, "virtual")
    m.depend("virtual", PANEL, "active")
    expect(m, "ok connector|card1", device="tv:panel")


def test_a_card_with_two_lvds_connectors_one_of_them_on(m):
    m.connector("card1-LVDS-2", on=False)
    expect(m, "ok connector|one of the 2", "ok mode")
    switch_off(m)
    m.connector("card1-LVDS-2", on=True)
    expect(m, "problem mode")
    shutil.rmtree(m.debugfs)
    expect(m, "unknown mode|debugfs is not mounted")


def test_no_mode_a_blanked_one_and_a_connector_forced_off(m):
    switch_off(m)
    expect(m, "problem mode|no mode is set|pattern --device tv:panel",
           "ok light|off until there is video")
    write(m.drm / "card1-LVDS-1/enabled", "enabled")
    expect(m, "problem mode|blanked")
    write(m.drm / "card1-LVDS-1/status", "disconnected")
    expect(m, "problem connector|to /sys/class/drm/card1-LVDS-1/status")


def test_a_panel_that_the_bootloader_lit(m):
    m.connector("card1-LVDS-1", on=False)
    m.show(PANEL, "inherited", "none")
    expect(m, "problem mode", "ok power|bootloader")


def test_modes_just_inside_and_just_outside_the_panels_own_limits(m):
    m.show(PANEL, "showing", "1920x1080 clock=154000 htotal=2200 vtotal=1125")
    expect(m, "ok limits|62.22 Hz")
    m.show(PANEL, "showing", "1920x1080 clock=154001 htotal=2200 vtotal=1125")
    expect(m, "problem limits|limits: clock")
    m.set(PANEL, "compatible", "innolux,v470h2-p03")
    expect(m, "ok limits")


def test_limits_that_cannot_be_judged_are_not_passed(m):
    m.set(PANEL, "compatible", "acme,sixth-panel")
    expect(m, "unknown limits|no limits for the panel")
    for mode in "none", "1920x1080 clock=1 htotal=0 vtotal=0":
        m.show(PANEL, "showing", mode)
        expect(m, "unknown limits|not been told")
    shutil.rmtree(m.debugfs / PANEL_DRIVER)
    expect(m, "unknown limits|CONFIG_DEBUG_FS")
    shutil.rmtree(m.debugfs)
    expect(m, "unknown limits|mount -t debugfs", "ok light|is on")


def test_a_failed_power_up(m):
    switch_off(m)
    m.connector("card1-LVDS-1", on=True)
    m.show(PANEL, "off")
    m.log("thc63lvd103 tv:transmitter: powerdown-gpios: -EIO")
    expect(m, "problem power|state is off|powerdown-gpios: -EIO")
    m.log("panel-lvds-tv tv:panel: power-supply: -EIO")
    expect(m, "problem power|power-supply: -EIO")


def test_the_lamps_settings(m):
    write(m.backlight(PANEL) / "brightness", "0")
    write(m.backlight(PANEL) / "bl_power", "4")
    expect(m, "problem light|1 to 1000 to /sys/class/backlight/tv:panel/bri",
           "problem light|bl_power is 4")


def test_the_lamps_states(m):
    m.log("panel-lvds-tv tv:panel: inverter fault")
    write(m.device(PANEL) / "deep_dimming_state", "resting")
    for state, want in {"striking": "ok light|striking|deep dimming resting",
                        "restarting": "problem light|being restarted",
                        "failed": "problem light|failed|inverter fault",
                        "off": "problem light|off although"}.items():
        write(m.device(PANEL) / "lamp_state", state)
        expect(m, want)


def test_the_duty_shows_and_actual_brightness_of_any_driver_is_ignored(m):
    write(m.device(PANEL) / "lamp_state", "striking")
    write(m.backlight(PANEL) / "actual_brightness", "1000")
    equal([f["text"] for f in examine(m) if f["check"] == "light"],
          ["the backlight is striking, brightness 400 of 1000"])
    write(m.backlight(PANEL) / "actual_brightness", "400")
    write(m.device(PANEL) / "lamp_duty", "1000000")
    expect(m, "ok light|striking, brightness 400 of 1000, duty 100.0 %")
    write(m.device(PANEL) / "lamp_duty", "0")
    write(m.device(PANEL) / "lamp_state", "off")
    expect(m, "problem light|off although")


def test_a_mode_is_held_against_the_boards_only_pixel_clock(m):
    m.set(PANEL, "pixel-clock-hz", 148500400)
    expect(m, "ok clock|148500400 Hz")
    m.show(PANEL, "showing", "1920x1080 clock=148352 htotal=2200 vtotal=1125")
    expect(m, "problem clock|148352 kHz", "ok limits")


def test_another_backlight(m):
    use_backlight(m)
    expect(m, "ok backlight", "ok light|leds is on")
    write(m.backlight("leds") / "brightness", "0")
    expect(m, "problem light|/sys/class/backlight/leds/brightness")
    m.unbind("leds")
    expect(m, "problem backlight|driver for pwm-backlight")


def test_a_generic_panels_own_backlight_is_not_called_a_lamp(m):
    m.describe(PANEL)
    expect(m, "ok light|backlight is on")
    write(m.device(PANEL) / "lamp_state", "failed")
    expect(m, "problem light|has failed|backlight-fault-gpios")


def test_files_that_tar_padded_with_zeros(m):
    (m.drm / "card1-LVDS-1/enabled").write_text("enabled\n".ljust(4096, "\0"))
    expect(m, "ok mode")


def test_the_text_gives_the_cure_and_the_machines_bytes_stay_text(m):
    m.set(PANEL, "status", '\x1b[2J"\udcff')
    expect(m, 'problem node|\x1b[2J"\ufffd')
    done = lvds_tv("doctor", "--root", str(m.root))
    equal((done.returncode, done.stdout.splitlines()), (1, [
        "tv:panel",
        "  problem  node       /tv/panel is disabled: its status is "
        '"\ufffd[2J"\ufffd"',
        '           cure:      set status = "okay" in /tv/panel',
        "",
        "1 problem found."]))


def test_bad_input(m):
    root = ["--root", str(m.root)]
    refused("doctor", [*root, "tv:pan"], "no device or node 'tv:pan'")
    refused("doctor", [*root, "tv:panel", "more"], "'more' is a second")
    refused("doctor", ["--root", str(m.tree)], "with a sys folder")
    refused("doctor", ["--root", ""], "with a sys folder")
    refused("doctor", ["--root"], "--root needs a value")
    refused("doctor", [*root, "--encoder", "all"], "examines no machine")
    refused("doctor", ["--fix"], "unknown option '--fix'")


def test_help_names_the_options():
    done = lvds_tv("doctor", "--help")
    equal((done.returncode, "--root DIR" in done.stdout), (0, True))
