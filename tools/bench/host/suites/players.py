# SPDX-License-Identifier: GPL-2.0
"""Weston, Xorg, mpv, the console and brightness tools, checked on the pins."""

from concurrent.futures import ThreadPoolExecutor
from typing import Mapping, Sequence

from .. import initramfs, kernel, programs, verdict, viewing
from ..guest import Guest, boot, prepare
from ..programs import LIB
from ..results import Tally
from ..viewing import Scenario, Step

KEPT = "every rule is kept"
LEVEL = 600
# The duty cycle after switch-on. LEVEL is 68 % on a lamp that dims to 20 %.
STRIKE = ["light 100 %", "light 68 %"]
LEDS = ["light 60 %"]
DOWN = ["dark", "no signal", "supply off"]
# Each panel's preferred rate, light, maker and model, and size in mm.
PANELS = {
    "lc470wuf": (120, STRIKE, "LGD", "LC470WUF-SBN1", "1040mm x 585mm"),
    "lc420wue": (60, STRIKE, "LGD", "LC420WUE-SCA3", "930mm x 523mm"),
    "v470h2": (60, LEDS, "CMO", "V470H2-P03", "1040mm x 585mm"),
}

SETTINGS: dict[str, initramfs.Content] = {
    "film.y4m": (b"YUV4MPEG2 W64 H36 F24:1 C420\n" +
                 12 * (b"FRAME\n" + bytes(64 * 36 * 3 // 2))),
    "etc/X11/xorg.conf": b"""Section "Device"
        Identifier "panel"
        Driver "modesetting"
        Option "AccelMethod" "none"
    EndSection\n""",
    # Scripts and scaling would only cost time.
    "etc/mpv/mpv.conf": b"""quiet\nvideo-sync=display-resample
        video-unscaled\nosc=no\nytdl=no
        load-stats-overlay=no\nload-osd-console=no\nload-auto-profiles=no\n""",
}
WESTON_IDLE_SECONDS = 8
WESTON_INI = (f"[core]\nrequire-input=false\nidle-time={WESTON_IDLE_SECONDS}\n"
              "[shell]\nstartup-animation=none\npanel-position=none\n"
              "[input-method]\npath=\n[output]\nname=LVDS-1\n")
WESTON = ("usr/bin/weston", f"{LIB}/libweston-10/drm-backend.so",
          f"{LIB}/weston/desktop-shell.so", f"{LIB}/weston-desktop-shell",
          "usr/share/weston/*.png")
XORG = ("usr/lib/xorg/Xorg", "usr/lib/xorg/modules/drivers/modesetting_drv.so",
        "usr/bin/xkbcomp", "usr/bin/xrandr", "usr/bin/xset")
COMMON = ("usr/bin/brightnessctl", "usr/share/X11/xkb/**/*")
BACKLIGHT_SERVICE = "lib/systemd/systemd-backlight"
BLANK_SECONDS = 60
CONSOLE_OPTIONS = f"video=LVDS-1:1920x1080@50 consoleblank={BLANK_SECONDS}"
UNBLANK = r"printf '\033[13]' >/dev/tty0"
PROLOGUE = f"""
    export PATH=/bin:/usr/bin XDG_RUNTIME_DIR=/run DISPLAY=:0
    mkdir -p -m 700 /run /var/lib/xkb
    for light in $(ls /sys/class/backlight); do
        brightnessctl -q -d $light set 60%
    done
    {viewing.PROLOGUE}"""


def _preferred(board: str) -> float:
    return PANELS[verdict.panel_of(board)][0]


def _up(board: str, rate: float) -> list[str]:
    return ["supply on", f"{rate:g} Hz", *PANELS[verdict.panel_of(board)][1]]


def _change(board: str, rate: float) -> list[str]:
    if "+black" in board:
        return ["no signal", f"{rate:g} Hz"]
    return DOWN + _up(board, rate)


def _lit_gap(board: str) -> list[str]:
    return ["lit-gap"] if "+black" in board else []


def _console(board: str, rate: float = 0) -> Step:
    return Step("the console lights the panel", UNBLANK,
                _up(board, rate or _preferred(board)))


def _mpv(board: str, rate: float) -> Scenario:
    start = _change(board, rate)
    # The film is over before a strike is.
    if start[-2:] == STRIKE:
        start.pop()
    return Scenario("mpv", board, [
        _console(board),
        Step(f"a film at {rate:g} Hz starts and ends",
             f"mpv --vo=drm --drm-mode=1920x1080@{rate:g} /film.y4m",
             start + _change(board, _preferred(board)), ["End of file"]),
    ], _lit_gap(board))


def _weston(board: str, console: float, mode: str, rate: float) -> Scenario:
    _, _, maker, model, _ = PANELS[verdict.panel_of(board)]
    start = (f"echo '{WESTON_INI}mode={mode}' >/run/weston.ini\n"
             "weston --backend=drm-backend.so --use-pixman --tty=1 "
             "-c /run/weston.ini & server=$!")
    return Scenario("Weston", board, [
        _console(board, console),
        Step(f"it starts at {rate:g} Hz, and knows maker and model", start,
             [] if rate == console else _change(board, rate),
             # This Weston reads only 12 of the name's 13 bytes.
             [f"make '{maker}', model '{model[:12]}'"]),
        Step("it goes idle", "true", DOWN, seconds=WESTON_IDLE_SECONDS),
        Step("it exits to the console", "kill $server && wait $server",
             _up(board, console)),
    ], _lit_gap(board))


def _xorg(board: str, rates: str, rate: float) -> Scenario:
    _, _, maker, model, size = PANELS[verdict.panel_of(board)]
    listed = r"\W+".join(rates.split())
    return Scenario("Xorg", board, [
        _console(board),
        Step("it starts, and no pin moves",
             "/usr/lib/xorg/Xorg vt2 -noreset -logfile /run/log & server=$!"),
        Step("it knows maker and model", "cat /run/log",
             says=[f"Manufacturer: {maker} ", f"Monitor name: {model}$"]),
        Step("xrandr lists the size and only the panel's rates", "xrandr",
             says=[f"^LVDS-1 connected .* {size}\n +1920x1080 +{listed} *\n"
                   r"\Z"]),
        Step(f"xrandr changes to {rate:g} Hz",
             f"xrandr --output LVDS-1 --mode 1920x1080 --rate {rate:g}",
             _change(board, rate)),
        Step("xset switches it off", "xset dpms force off", DOWN),
        Step("xset switches it on", "xset dpms force on", _up(board, rate)),
        # It frees its framebuffer first, so the backlight goes off.
        Step("it exits to the console", "kill $server && wait $server",
             DOWN + _up(board, _preferred(board))),
    ], _lit_gap(board))


def _blanking(board: str, rate: float) -> Scenario:
    return Scenario("the console", board, [
        Step(f"video= asks for 50 Hz, and gets {rate:g}", UNBLANK,
             _up(board, rate)),
        Step("consoleblank switches it off", "true", DOWN,
             seconds=BLANK_SECONDS),
        Step("it wakes", UNBLANK, _up(board, rate)),
    ])


def _brightness(board: str) -> Scenario:
    def level(value: str) -> str:
        return f"brightnessctl -d {board}:panel set {value}"

    def round_trip(state: str, duty: str, *sight: str) -> Step:
        service = f"/{BACKLIGHT_SERVICE} %s backlight:{board}:panel"
        lamp = f"/sys/bus/platform/devices/{board}:panel/lamp"
        return Step(f"systemd-backlight saves and loads the level, {state}",
                    f"""{service % "save"} && {level("1")} &&
                    {service % "load"} && cat {lamp}_state {lamp}_duty""",
                    sight, [f"^{state}\n{duty}$"], seconds=0)

    blank = "echo %d >/sys/class/graphics/fb0/blank"
    return Scenario("brightness", board, [
        _console(board, 50),
        Step("brightnessctl dims", level("25%"), ["light 40 %"], seconds=1),
        Step("brightnessctl turns the lamp off", level("0"), ["dark"]),
        Step("brightnessctl turns it on", level(str(LEVEL)), STRIKE),
        round_trip("lit", r"6796\d\d", "light 20 %", "light 68 %"),
        Step("the console blanks", blank % 4, DOWN),
        round_trip("off", "0"),
        Step("the level that was loaded while off holds", blank % 0,
             _up(board, 50)),
        Step("a strike begins", f"{level('0')} && {level(str(LEVEL))}",
             ["dark", STRIKE[0]], seconds=0.5),
        round_trip("striking", "1000000"),
        Step("the level that was loaded while striking holds", "true",
             STRIKE[1:]),
    ], ["strike-hold"])


PLAIN_BOOT = (
    _mpv("lc420wue", 48),
    _mpv("lc420wue+black", 48),
    _mpv("lc420wue-direct+black", 48),
    _mpv("lc470wuf", 100),
    _mpv("v470h2-direct", 47.95),
    _xorg("lc420wue-direct+black", "60.00 50.00 48.00 59.94 47.95", 47.95),
    _xorg("lc470wuf", "120.00 100.00 119.88", 100),
)
# The LC470WUF has no 50 Hz, so its console stays at the preferred rate.
BOOT_WITH_OPTIONS = (
    _blanking("lc420wue+black", 50),
    _blanking("v470h2-direct", 50),
    _blanking("lc470wuf", 120),
    _brightness("lc420wue"),
    _weston("lc420wue+black", 50, "148.352 1920 2030 2140 2250 "
            "1080 1178 1276 1375 +hsync +vsync", 47.95),
    _weston("lc470wuf", 120, "preferred", 120),
    _weston("v470h2-direct", 50, "1920x1080@48", 48),
)


def _guest(scenarios: Sequence[Scenario], files: Sequence[str],
           command_line: str) -> Guest:
    script = [PROLOGUE, *(scenario.script() for scenario in scenarios)]
    guest = Guest(kernel.get("stock"),
                  sorted({scenario.board for scenario in scenarios}),
                  "\n".join(script), command_line=command_line,
                  files={**programs.files(*COMMON, *files), **SETTINGS},
                  memory_mib=1024)
    prepare(guest)
    return guest


def _check(tally: Tally, scenario: Scenario,
           files: Mapping[str, bytes]) -> None:
    for number, step in enumerate(scenario.steps):
        with tally.case(f"{scenario.name}: {step.name}"):
            scenario.check_step(files, number)
    with tally.case(f"{scenario.name}: {KEPT}"):
        scenario.check_rules(files)


def _wanted(tally: Tally, scenarios: Sequence[Scenario]) -> bool:
    """A scenario starts from what those before it left, so all must run."""
    return tally.wants(*(f"{scenario.name}: {name}" for scenario in scenarios
                         for name in (KEPT, *(step.name
                                              for step in scenario.steps))))


def run(tally: Tally) -> None:
    boots = [(some, _guest(some, files, options)) for some, files, options in (
        (PLAIN_BOOT, ["usr/bin/mpv", *XORG], ""),
        (BOOT_WITH_OPTIONS, [BACKLIGHT_SERVICE, *WESTON], CONSOLE_OPTIONS),
    ) if _wanted(tally, some)]
    with ThreadPoolExecutor() as pool:
        running = [pool.submit(boot, guest) for _, guest in boots]
        for (scenarios, _), outcome in zip(boots, running):
            with tally.guard(f"the boot with {scenarios[0].name}"):
                for scenario in scenarios:
                    _check(tally, scenario, outcome.result().files)
