# SPDX-License-Identifier: GPL-2.0
"""The two Debian packages and dkms.conf, under the real dpkg and dkms."""

import shutil
import tempfile
from pathlib import Path

from .. import apt, ccache, common, kernel, shipping
from ..common import CROSS, Arg, Failure, Unavailable
from ..results import Tally
from .headers import lights

HARDENING = ("printf_chk", "__stack_chk_fail", "BIND_NOW", "PIE")
OVERLAYS = ["rpi-4-dpi-lc320wun", "rpi-4-dpi-lc370wue", "rpi-4-dpi-lc420wue",
            "rpi-4-dpi-v470h2", "rpi-cm4-dsi-v470h2"]
# Run in a new mount namespace, with the machine's folder and then a command.
ENTER = """
cd "$1"; shift
for top in etc usr var; do
    mkdir -p upper/$top work/$top
    mount -t overlay -o lowerdir=/$top,upperdir=upper/$top,workdir=work/$top \\
        overlay /$top
done
for hidden in boot lib/modules var/lib/dkms; do
    mkdir -p root/$hidden /$hidden
    mount --bind root/$hidden /$hidden
done
exec "$@"
"""


class Machine:
    """This machine with a throwaway layer on top, and the bench's kernel."""

    def __init__(self, folder: Path, stock: kernel.Kernel) -> None:
        self.folder, self.root = folder, folder / "root"
        self.release = stock.modules.name
        modules = self.root / "lib/modules" / self.release
        modules.mkdir(parents=True)
        (modules / "build").symlink_to(stock.kdir)
        # dkms knows nothing of cross builds.
        (folder / "bin").mkdir()
        (folder / "bin/strip").symlink_to(f"/usr/bin/{CROSS}strip")
        path = f"{folder}/bin:/usr/sbin:/usr/bin:/sbin:/bin"
        self.env = (*ccache.settings(path),
                    f"MAKEFLAGS=-- {' '.join(stock.make_args)}")
        try:
            self.run("true")
        except Failure as error:
            reason = str(error).splitlines()[-1]
            raise Unavailable("needs root and a mount namespace: "
                              f"{reason}") from error

    def run(self, *command: Arg) -> str:
        return common.run("unshare", "--mount", "--propagation", "private",
                          "sh", "-ec", ENTER, "sh", self.folder,
                          "env", *self.env, *command)

    def build(self, *command: Arg) -> None:
        """Run what makes dkms build, and show its log if that fails."""
        try:
            self.run(*command)
        except Failure as error:
            logs = self.root.glob("var/lib/dkms/*/*/build/make.log")
            raise Failure("".join([str(error), *(
                log.read_text()[-4000:] for log in logs)])) from error

    def modules(self) -> list[Path]:
        """Our modules, which dkms and modprobe must both know of."""
        status = self.run("dkms", "status")
        if self.release not in status or ": installed" not in status:
            raise Failure(f"dkms status: {status}")
        shipping.check_aliases(self.root)
        return shipping.installed_modules(self.root)


def _from_packages(tally: Tally, work: Path, stock: kernel.Kernel) -> None:
    machine = Machine(work / "machine", stock)
    project = shipping.copy_project(work / "project")
    common.run("make", "-C", project, "deb", f"KSRC={kernel.source('6.12')}")
    debs = (project / "build/deb").rename(work / "deb")
    shutil.rmtree(project)
    # Containers often tell dpkg to leave manual pages out.
    machine.build("dpkg", "--path-include=*", "--install", *debs.iterdir())
    with tally.case("the DKMS package's modules light a panel"):
        lights(stock, "lc470wuf", *machine.modules())
    with tally.case("the DKMS package has the Pi's overlays for real panels"):
        found = machine.run("ls", "/usr/share/lvds-tv/overlays")
        if sorted(found.split()) != [f"{name}.dtbo" for name in OVERLAYS]:
            raise Failure(found)
    with tally.case("the tool's package has the program and its manual"):
        if "doctor" not in machine.run("/usr/bin/lvds-tv", "--help"):
            raise Failure("lvds-tv --help does not list its commands")
        machine.run("zgrep", "doctor", "/usr/share/man/man1/lvds-tv.1.gz")
    with tally.case("the tool's package has no test that needs the bench"):
        found = machine.run("ls", "/usr/libexec/lvds-tv-selftests")
        if found.split() != ["real_board"]:
            raise Failure(found)
    with tally.case("the packaged tool is hardened"):
        elf = machine.run("readelf", "-W", "--dynamic", "--dyn-syms",
                          "/usr/bin/lvds-tv")
        if missing := [mark for mark in HARDENING if mark not in elf]:
            raise Failure(f"readelf does not show {', '.join(missing)}")
    with tally.case("the tool has the drivers' version"):
        version = machine.run("/usr/bin/lvds-tv", "--version").split()[-1]
        status = machine.run("dkms", "status")
        if f"lvds-tv/{version}," not in status:
            raise Failure(f"the tool is {version}, and dkms has {status}")
    with tally.case("removing the packages leaves nothing behind"):
        machine.run("dpkg", "--purge", "lvds-tv", "lvds-tv-dkms")
        left = [str(path) for pattern in ("*lvds-tv*", "thc63lvd103*")
                for top in ("root", "upper")
                for path in (machine.folder / top).rglob(pattern)
                if not path.is_char_device()]  # an overlay's deletion mark
        if left:
            raise Failure("\n".join(left))


def _from_clone(work: Path, stock: kernel.Kernel) -> None:
    machine = Machine(work / "machine", stock)
    origin = shipping.copy_project(work / "origin")
    for words in (("init",), ("add", "."), ("commit", "-m", "lvds-tv")):
        shipping.git(origin, *words)
    shipping.git(work, "clone", origin.as_uri(), "clone")
    machine.build("dkms", "install", work / "clone", "-k", machine.release)
    lights(stock, "v470h2", *machine.modules())


def run(tally: Tally) -> None:
    apt.install("debhelper", "device-tree-compiler", "dh-dkms", "dkms", "git",
                "libdrm-dev", "libpng-dev", "mount", "openssl", "pkg-config")
    with tempfile.TemporaryDirectory() as folder:
        with tally.guard("make deb, and installing the packages"):
            _from_packages(tally, Path(folder, "deb"), kernel.get("stock"))
        tally.check("dkms builds modules from a clone that light a panel",
                    _from_clone, Path(folder, "git"), kernel.get("stock"))
