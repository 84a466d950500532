# SPDX-License-Identifier: GPL-2.0
"""Booting a kernel with boards under QEMU, and running a script in it."""

import base64
import io
import re
import subprocess
import tarfile
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Mapping, Sequence

from . import apt, boards, initramfs, modules, uboot, userland
from .common import ROOT, Failure, run
from .kernel import Kernel

MODULES = (modules.BENCH, *modules.PRODUCT)
PARAMETERS = {"kunit": "enable=1 autorun=1", "brd": "rd_nr=1 rd_size=200000"}
# Mainline drivers, by the part of a board's name that needs them.
MAINLINE = {"-arcpgu": "arcpgu", "-ldb": "fsl-ldb", "-rcar": "rcar-lvds",
            "-sn65dsi84": "ti-sn65dsi83", "+panel-lvds": "panel-lvds",
            "-lt9211": "lontium-lt9211", "-tc358775": "tc358775",
            "-codec": "lvds-codec", "+gpio-backlight": "gpio-backlight"}
# The last MiBs are kept from the kernel, as registers for mainline drivers.
SPARE_MIB = 16
# With norandmaps, QEMU need not translate a program again each time it is run.
COMMAND_LINE = ("console=ttyAMA0 loglevel=5 printk.time=1 norandmaps "
                "panic_on_warn=1 oops=panic panic=-1 cryptomgr.notests "
                "no_console_suspend")
UNUSED_NODES = ("/gpio-keys", "/pl061@9030000", "/pcie@10000000", "/flash@0")
KERNEL_LINE = re.compile(r"\[ *\d+\.\d{6}\] .*\n")
SPLAT = re.compile(r"WARNING:|BUG:|UBSAN:|Call trace:|Kernel panic|"
                   r"Internal error|blocked for more than")


@dataclass
class Guest:
    """One boot. Whatever the script leaves in /out comes back."""

    kernel: Kernel
    boards: Sequence[str]
    script: str
    # Loaded in this order, after what they need. Leave out what is built in.
    load: Sequence[str] = MODULES
    # Only put in /modules, as NAME.ko.
    carry: Sequence[str] = ()
    # Builds to use in place of the bench's own, by module name.
    replace: Mapping[str, Path] = field(default_factory=dict)
    files: Mapping[str, initramfs.Content] = field(default_factory=dict)
    extra_dts: str = ""
    command_line: str = ""
    memory_mib: int = 256  # boards with registers in spare RAM need this size
    real_time: bool = False  # and two CPUs
    halts: bool = False  # the script itself reboots or powers off
    timeout: int = 600
    # U-Boot's commands at each boot. The script has the boot's number, $boot.
    u_boot: Sequence[str] = ()
    pause: int = 1  # seconds for deferred probes to finish


@dataclass
class Outcome:
    output: str
    log: str  # the kernel's warnings and errors
    files: dict[str, bytes]


def _depends(module: Path) -> list[str]:
    return re.findall(r"[^,\s]+", run("/sbin/modinfo", "-F", "depends",
                                      module))


def _module_files(guest: Guest) -> tuple[dict[str, Path], list[str]]:
    """Every module that the guest needs, and the order to load them in."""
    theirs = {Path(line.split(":")[0]).name.split(".")[0].replace("_", "-"):
              guest.kernel.modules / line.split(":")[0] for line in
              (guest.kernel.modules / "modules.dep").read_text().splitlines()}
    found: dict[str, Path] = {}

    def add(name: str) -> None:
        name = name.replace("_", "-")
        path = (guest.replace.get(name) or modules.find(guest.kernel, name) or
                theirs.get(name))
        if path and name not in found:
            for other in _depends(path):
                add(other)
            found[name] = path

    # Some boards have one; if it is not a module, it is built in.
    mainline = [module for board, module in MAINLINE.items()
                if any(board in name for name in guest.boards)]
    for name in ("fixed", "pwm-bl", *mainline, *guest.load, *guest.carry):
        add(name)
    return found, [name for name in found if name not in guest.carry]


def _qemu(guest: Guest) -> list[str]:
    clock = (["-smp", "2"] if guest.real_time else
             ["-icount", "shift=0,sleep=off"])
    return [*guest.kernel.arch.qemu,
            "-m", str(guest.memory_mib),
            "-nodefaults", "-display", "none",
            "-rtc", "clock=vm,base=2026-01-01", "-seed", "1", *clock]


def _assemble(guest: Guest, work: Path) -> list[str]:
    machine = work / "machine.dtb"
    run(*_qemu(guest), "-M", f"dumpdtb={machine}")
    run("fdtput", "-r", machine, *UNUSED_NODES)
    boards.install(machine, guest.boards, guest.extra_dts)

    paths, order = _module_files(guest)
    job = "".join(f"insmod /modules/{name}.ko {PARAMETERS.get(name, '')}\n"
                  for name in order)
    initramfs.write(work / "initramfs", {
        **userland.base(guest.kernel.arch), **guest.files,
        **{f"modules/{name}.ko": path for name, path in paths.items()},
        "init": ROOT / "tools/bench/init",
        "job": f"{job}sleep {guest.pause}\n{guest.script}\n".encode(),
    })
    start = ["-no-reboot"]
    if guest.u_boot:
        run("fdtput", "-ts", machine, "/chosen", "lvds-tv,commands",
            *guest.u_boot)
        start = ["-bios", str(uboot.image())]
    return [*_qemu(guest), *start, "-serial", f"file:{work / 'console'}",
            "-kernel", str(guest.kernel.image), "-dtb", str(machine),
            "-initrd", str(work / "initramfs"),
            "-append", f"{COMMAND_LINE} mem={guest.memory_mib - SPARE_MIB}M "
            f"{guest.command_line}"]


def prepare(guest: Guest) -> None:
    """Fetch and build what a guest needs, ahead of booting several at once."""
    apt.install("qemu-system-arm", "cpp", "device-tree-compiler")
    userland.base(guest.kernel.arch)
    _module_files(guest)
    if guest.u_boot:
        uboot.image()


def _unpack(text: str) -> dict[str, bytes]:
    files = {}
    with tarfile.open(fileobj=io.BytesIO(base64.b64decode(text))) as archive:
        for member in archive:
            content = archive.extractfile(member)
            if content:
                files[member.name.removeprefix("./")] = content.read()
    return files


def _interpret(guest: Guest, console: str) -> Outcome:
    log = "".join(KERNEL_LINE.findall(console))
    text = KERNEL_LINE.sub("", console)
    output, _, rest = text.partition("@@status ")
    if SPLAT.search(log):
        raise Failure("the kernel reported a bug")
    if guest.halts and not rest and "reboot: " in log:
        return Outcome(output, log, {})
    if "@@end" not in rest:
        raise Failure("the guest stopped early")
    if "@@leak" in rest:
        raise Failure("the kernel leaked memory")
    if not rest.startswith("0\n"):
        raise Failure(f"the script failed with status {rest.split()[0]}")
    packed = rest.partition("@@files")[2].partition("@@end")[0]
    return Outcome(output, log, _unpack(packed) if packed else {})


def boot(guest: Guest) -> Outcome:
    """Raise Failure, with the console, for a hang, an oops or a bad exit."""
    prepare(guest)
    with tempfile.TemporaryDirectory(prefix="lvds-tv-") as folder:
        command = _assemble(guest, Path(folder))
        try:
            done = subprocess.run(command, stdin=subprocess.DEVNULL, text=True,
                                  capture_output=True, timeout=guest.timeout)
            problem = done.stderr if done.returncode else ""
        except subprocess.TimeoutExpired:
            problem = f"the guest hung: no end after {guest.timeout} s"
        log = Path(folder, "console")
        console = log.read_text(errors="replace") if log.exists() else ""
    try:
        if problem:
            raise Failure(problem)
        return _interpret(guest, console)
    except Failure as error:
        console = re.sub(r"@@files.*@@end", "", console, flags=re.S)
        raise Failure(f"{error}; its console:\n{console[-30000:]}") from None
