# SPDX-License-Identifier: GPL-2.0
"""`lvds-tv doctor` on properties that nothing reads."""
import re
from pathlib import Path

from doctor_machine import PANEL, Machine, examine, expect
from tool import equal

BINDINGS = (Path(__file__).resolve().parents[3] /
            "Documentation/devicetree/bindings/display/panel")


def binding_names(file: str) -> set[str]:
    """The names under `properties`, and those that its patterns spell out."""
    text = (BINDINGS / file).read_text()
    names = set(re.findall(r"^  ([a-z][\w,-]*):", re.split(
        r"^properties:|^required:", text, flags=re.M)[1], re.M))
    for choices, end in re.findall(r"^  '\^\((.*)\)(.*)\$':", text, re.M):
        names |= {choice + end for choice in choices.split("|")}
    return names


def ignored(machine: Machine, compatible: str) -> set[str]:
    machine.set(PANEL, "compatible", compatible)
    return {str(f["text"]).split()[0] for f in examine(machine)
            if f["check"] == "properties"}


def test_the_doctor_knows_what_each_binding_allows_and_no_more(m):
    built_in = binding_names("panel-lvds-tv.yaml")
    generic = binding_names("panel-lvds-tv-generic.yaml")
    equal({"lvds-to-light-ms", "pwms"} <= generic, True)
    for names in built_in, generic:
        names |= {name[:-1] for name in names if name.endswith("-gpios")}
    for name in built_in | generic:
        if not (m.tree / PANEL / name).exists():
            m.set(PANEL, name)
    equal(ignored(m, "panel-lvds-tv"), built_in - generic)
    lg, innolux = (ignored(m, "lg,lc320wun-sca2"),
                   ignored(m, "innolux,v470h2-p03"))
    equal(lg & innolux, generic - built_in)
    equal(("backlight-supply" in lg - innolux,
           "inverter-supply" in innolux - lg), (True, True))


def test_what_the_kernels_core_and_the_bootloader_read_is_left_alone(m):
    for name in ("name", "phandle", "pinctrl-0", "pinctrl-names", "bootph-all",
                 "#size-cells", "assigned-clocks"):
        m.set(PANEL, name)
    m.set(PANEL, "status", "okay")
    expect(m)


def advice(machine: Machine, name: str, words: str) -> None:
    folder, _, last = f"{PANEL}/{name}".rpartition("/")
    machine.set(folder, last, 1)
    expect(machine, f"problem properties|{last} in /{folder} is ign|{words}")
    (machine.tree / folder / last).unlink()


def test_advice_for_a_generic_panel(m):
    m.describe(PANEL)
    for name, words in {
            "refresh-rate-hz": "did you mean refresh-range-hz?",
            "backlight-enabel-gpios": "did you mean backlight-enable-gpios?",
            "panel-timing/de-activ": "did you mean de-active?",
            "prepare-delay-ms": "use supply-to-lvds-ms",
            "standby-gpios": "option-gpios",
            "vcc-supply": "use power-supply",
            "inverter-supply": "only the LG panels",
            "colour": "remove it"}.items():
        advice(m, name, words)


def test_advice_for_a_built_in_panel(m):
    for name, words in {
            "reset-gpios": "no reset pin",
            "enable-gpio": "power-supply regulator",
            "backlight-enable-gpios": "inverter- properties",
            "enable-delay-ms": "startup-delay-us",
            "panel-init-sequence": "knows the datasheet's delays",
            "rockchip,data-width": "use data-mapping",
            "bus-format": "use data-mapping",
            "dual-channel": "lvds-links",
            "ddc-i2c-bus": "drm.edid_firmware",
            "width-mm": "the compatible selects",
            "off-time-ms": "the compatible selects"}.items():
        advice(m, name, words)
    m.set(f"{PANEL}/display-timings/timing0", "hactive", 1920)
    expect(m, "problem properties|display-timings in|use panel-timing")


def test_a_tree_alone_is_enough_with_no_device_and_no_driver(m):
    m.describe(PANEL)
    m.remove_device(PANEL)
    m.set(PANEL, "refresh-rate-hz", 47, 63)
    expect(m, "problem driver", "problem properties|refresh-rate-hz",
           "ok pairing", "ok capture")
