# SPDX-License-Identifier: GPL-2.0
"""A machine's /sys and /dev/kmsg, in a folder, and the doctor's findings."""
import json
import os
import shutil
from pathlib import Path
from typing import Optional, Union

from tool import equal, lvds_tv

Finding = dict[str, Optional[str]]
PANEL, TRANSMITTER, DISPLAY = "tv/panel", "tv/transmitter", "tv/display"
PANEL_DRIVER = "panel-lvds-tv"
MODE_60 = "1920x1080 clock=148500 htotal=2200 vtotal=1125"
MODE_768 = "1366x768 clock=75440 htotal=1560 vtotal=806"
DESCRIPTION = {
    "supply-to-lvds-ms": (1, 100), "lvds-to-light-ms": (200,),
    "light-to-lvds-off-ms": (100,), "lvds-to-supply-off-ms": (0, 50),
    "off-time-ms": (1000,), "refresh-range-hz": (47, 63),
    "panel-timing/clock-frequency": (60000500, 75440000, 81999500),
    "panel-timing/hactive": (1366,), "panel-timing/vactive": (768,),
    "panel-timing/hfront-porch": (20, 64, 300),
    "panel-timing/hsync-len": (32,),
    "panel-timing/hback-porch": (24, 98, 238),
    "panel-timing/vfront-porch": (3, 12, 60), "panel-timing/vsync-len": (4,),
    "panel-timing/vback-porch": (3, 22, 56),
}


def write(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text + "\n")


def link(path: Path, target: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    target.mkdir(parents=True, exist_ok=True)
    path.unlink(missing_ok=True)
    path.symlink_to(os.path.relpath(target, path.parent))


class Machine:
    def __init__(self, root: Path) -> None:
        self.root = root
        self.tree = root / "sys/firmware/devicetree/base"
        self.drivers = root / "sys/bus/platform/drivers"
        self.drm = root / "sys/class/drm"
        self.debugfs = root / "sys/kernel/debug"
        self.kmsg = root / "dev/kmsg"
        self.phandles: dict[str, int] = {}
        self.tree.mkdir(parents=True)
        self.defer("some-other-device", "")
        write(self.kmsg, "6,0,0,-;Booting Linux")

    def set(self, node: str, name: str, *values: Union[str, int]) -> None:
        (self.tree / node / name).parent.mkdir(parents=True, exist_ok=True)
        (self.tree / node / name).write_bytes(b"".join(
            value.to_bytes(4, "big") if isinstance(value, int)
            else os.fsencode(value) + b"\0" for value in values))

    def refer(self, node: str, name: str, target: str) -> None:
        phandle = self.phandles.setdefault(target, len(self.phandles) + 1)
        self.set(target, "phandle", phandle)
        self.set(node, name, phandle)

    def connect(self, source: str, port: int, sink: str,
                sink_port: int = 0) -> None:
        out = f"{source}/ports/port@{port}"
        into = f"{sink}/ports/port@{sink_port}"
        self.set(out, "reg", port)
        self.set(into, "reg", sink_port)
        self.refer(f"{out}/endpoint", "remote-endpoint", f"{into}/endpoint")
        self.refer(f"{into}/endpoint", "remote-endpoint", f"{out}/endpoint")

    def use_lone_port(self, panel: str, source: str, links: int) -> None:
        shutil.rmtree(self.tree / panel / "ports")
        out, into = f"{source}/ports/port@1/endpoint", f"{panel}/port/endpoint"
        self.refer(out, "remote-endpoint", into)
        self.refer(into, "remote-endpoint", out)
        self.set(panel, "lvds-links", links)

    def describe(self, panel: str) -> None:
        """Turn a panel into a 1366x768 one that its node describes."""
        self.set(panel, "compatible", "acme,tv32", "panel-lvds-tv")
        for name, cells in DESCRIPTION.items():
            self.set(panel, name, *cells)
        self.set(panel, "backlight-enable-gpios")
        self.show(panel, "showing", MODE_768)

    def device(self, node: str) -> Path:
        return self.root / "sys/devices/platform" / node.replace("/", ":")

    def add(self, node: str, compatible: str, driver: Optional[str]) -> None:
        device = self.device(node)
        self.set(node, "compatible", compatible)
        link(self.root / "sys/bus/platform/devices" / device.name, device)
        link(device / "of_node", self.tree / node)
        if driver:
            link(device / "driver", self.drivers / driver)

    def unbind(self, node: str) -> None:
        (self.device(node) / "driver").unlink()

    def remove_device(self, node: str) -> None:
        name = self.device(node).name
        (self.root / "sys/bus/platform/devices" / name).unlink()

    def depend(self, consumer: str, supplier: str, status: str) -> Path:
        user, giver = self.device(consumer), self.device(supplier)
        folder = (self.root / "sys/devices/virtual/devlink"
                  / f"{giver.name}--{user.name}")
        link(folder / "consumer", user)
        link(folder / "supplier", giver)
        link(user / f"supplier:platform:{giver.name}", folder)
        link(giver / f"consumer:platform:{user.name}", folder)
        write(folder / "status", status)
        return folder

    def log(self, text: str, priority: int = 3) -> None:
        with self.kmsg.open("a") as log:
            log.write(f"{priority},1,1000,-;{text}\n SUBSYSTEM=platform\n")

    def defer(self, device: str, reason: str) -> None:
        self.debugfs.mkdir(parents=True, exist_ok=True)
        with (self.debugfs / "devices_deferred").open("a") as pending:
            pending.write(f"{device}\t{reason}\n")

    def connector(self, name: str, on: bool) -> None:
        write(self.drm / name / "status", "connected")
        write(self.drm / name / "enabled", "enabled" if on else "disabled")
        write(self.drm / name / "dpms", "On" if on else "Off")

    def backlight(self, node: str) -> Path:
        return self.device(node) / "backlight" / self.device(node).name

    def add_backlight(self, node: str) -> None:
        write(self.backlight(node) / "brightness", "400")
        write(self.backlight(node) / "max_brightness", "1000")
        write(self.backlight(node) / "bl_power", "0")

    def show(self, panel: str, state: str, mode: str = MODE_60) -> None:
        write(self.debugfs / PANEL_DRIVER / self.device(panel).name,
              f"state: {state}\nmode: {mode}\nmapping: vesa-24")

    def add_board(self, name: str, card: str) -> None:
        """A lit LC420WUE behind a transmitter."""
        panel, transmitter = f"{name}/panel", f"{name}/transmitter"
        self.add(f"{name}/display", "acme,display", "acme-display")
        self.add(transmitter, "thine,thc63lvd103", "thc63lvd103")
        self.add(panel, "lg,lc420wue-sca3", PANEL_DRIVER)
        self.set(panel, "data-mapping", "vesa-24")
        for prop in "power-supply", "pwms":
            self.set(panel, prop)
        self.connect(f"{name}/display", 0, transmitter)
        self.connect(transmitter, 1, panel)
        link(self.drm / card / "device", self.device(f"{name}/display"))
        self.connector(f"{card}-LVDS-1", on=True)
        self.add_backlight(panel)
        write(self.device(panel) / "lamp_state", "lit")
        self.show(panel, "showing")


def examine(machine: Machine, *device: str) -> list[Finding]:
    done = lvds_tv("doctor", "--json", "--root", str(machine.root), *device)
    report = json.loads(done.stdout)
    findings: list[Finding] = report["findings"]
    statuses = [finding["status"] for finding in findings]
    equal((done.returncode, report["problems"], report["unknown"]),
          (int("problem" in statuses), statuses.count("problem"),
           statuses.count("unknown")))
    for finding in findings:
        equal(bool(finding["cure"]), finding["status"] != "ok")
    return findings


def expect(machine: Machine, *wanted: str, device: str = "") -> None:
    """Each wanted is "status check|words|...". Nothing else may be amiss."""
    findings = examine(machine, *device.split())
    for want in wanted:
        head, *words = want.split("|")
        matches = [f for f in findings
                   if f"{f['status']} {f['check']}" == head and
                   all(word in f"{f['text']} {f['cure']}" for word in words)]
        if not matches:
            raise AssertionError(f"no '{want}' among {findings}")
        findings.remove(matches[0])
    equal([f for f in findings if f["status"] != "ok"], [])
