# SPDX-License-Identifier: GPL-2.0
"""The pictures that `lvds-tv pattern --png` writes, and its bad input."""
import ctypes
import json
import re
import tempfile
from functools import lru_cache
from pathlib import Path

from tool import each, equal, lvds_tv, refused

MANUAL = Path(__file__).resolve().parents[3] / "Documentation/gpu/lvds-tv"
Pixel = tuple[int, ...]
RAMP_ROWS = {"grey": 100, "red": 300, "green": 420, "blue": 540}

# Each lane's seven time slots, as the media bus formats define them. The
# program keeps a different, shorter form of this.
LANES = {
    "jeida-18": ["g0 r5 r4 r3 r2 r1 r0", "b1 b0 g5 g4 g3 g2 g1",
                 "- - - b5 b4 b3 b2"],
    "vesa-24": ["g0 r5 r4 r3 r2 r1 r0", "b1 b0 g5 g4 g3 g2 g1",
                "- - - b5 b4 b3 b2", "- b7 b6 g7 g6 r7 r6"],
    "jeida-24": ["g2 r7 r6 r5 r4 r3 r2", "b3 b2 g7 g6 g5 g4 g3",
                 "- - - b7 b6 b5 b4", "- b1 b0 g1 g0 r1 r0"],
    "vesa-30": ["g0 r5 r4 r3 r2 r1 r0", "b1 b0 g5 g4 g3 g2 g1",
                "- - - b5 b4 b3 b2", "- b7 b6 g7 g6 r7 r6",
                "- b9 b8 g9 g8 r9 r8"],
    "jeida-30": ["g4 r9 r8 r7 r6 r5 r4", "b5 b4 g9 g8 g7 g6 g5",
                 "- - - b9 b8 b7 b6", "- b3 b2 g3 g2 r3 r2",
                 "- b1 b0 g1 g0 r1 r0"],
}


class Picture(ctypes.Structure):
    """A png_image, which libpng's simplified reader checks and fills in."""
    _fields_ = [("opaque", ctypes.c_void_p),
                *((name, ctypes.c_uint32) for name in (
                    "version", "width", "height", "format", "flags",
                    "colours", "error")), ("message", ctypes.c_char * 64)]

    def __init__(self, data: bytes) -> None:
        super().__init__(version=1)
        image, png = ctypes.byref(self), ctypes.CDLL("libpng16.so.16")
        # Plain RGB, with no chunk that would make a viewer change its levels.
        equal((data[25:29], data[37:41], data[-8:-4]),
              (b"\2\0\0\0", b"IDAT", b"IEND"))
        equal(png.png_image_begin_read_from_memory(
            image, data, ctypes.c_size_t(len(data))), 1)
        self.deep = data[24] == 16
        sample = ctypes.c_uint16 if self.deep else ctypes.c_uint8
        self.rows = (sample * (3 * self.width) * self.height)()
        png.png_image_finish_read(image, None, self.rows, 0, None)
        equal((self.error, self.message), (0, b""))

    def row(self, y: int) -> list[Pixel]:
        """The pixels, with 16-bit samples cut to their top ten bits."""
        line = [level >> 6 * self.deep for level in self.rows[y][:]]
        return list(zip(line[::3], line[1::3], line[2::3]))

    def letters(self, y: int, first: int, count: int, step: int = 1) -> str:
        names: dict[Pixel, str] = {
            (0, 0, 0): ".", (255, 0, 0): "R", (0, 255, 0): "G",
            (0, 0, 255): "B", (255, 255, 255): "W"}
        return "".join(names[pixel]
                       for pixel in self.row(y)[first::step][:count])


@lru_cache(4)
def picture(fault: str, depth: int = 8) -> Picture:
    with tempfile.NamedTemporaryFile() as file:
        done = lvds_tv("pattern", "--png", file.name, "--fault", fault,
                       "--depth", str(depth))
        equal((done.returncode, done.stdout, done.stderr), (0, "", ""))
        return Picture(file.read())


def over_the_wire(pixel: Pixel, sent: str, read: str) -> Pixel:
    """Serialise a 10-bit pixel in one mapping and read it in another."""
    sent_bits, read_bits = int(sent[-2:]) // 3, int(read[-2:]) // 3
    level = {c: v >> (10 - sent_bits) for c, v in zip("rgb", pixel)}
    seen = dict.fromkeys("rgb", 0)
    for out, into in zip(" ".join(LANES[sent]).split(),
                         " ".join(LANES[read]).split()):
        if out != "-":
            seen[into[0]] |= (level[out[0]] >> int(out[1]) & 1) << int(into[1])
    return tuple(int((f"{v:0{read_bits}b}" * 2)[:10], 2)
                 for v in seen.values())


def test_the_ramps_hold_every_10_bit_level_in_their_own_colours():
    masks = [(1, 1, 1), (1, 0, 0), (0, 1, 0), (0, 0, 1)]
    for y, mask in zip(RAMP_ROWS.values(), masks):
        equal(picture("none", 10).row(y)[1:-1],
              [tuple(x * 8 // 15 * on for on in mask) for x in range(1, 1919)])


def test_a_frame_of_one_white_pixel_surrounds_the_card():
    card = picture("none")
    equal(card.letters(0, 0, 1920) + card.letters(1079, 0, 1920), "W" * 3840)
    equal(card.letters(300, 0, 2) + card.letters(300, 1918, 2), "W.RW")


def test_sixteen_grey_steps_run_from_black_to_white():
    equal([pixel[0] for pixel in picture("none").row(660)[60::120]],
          list(range(0, 256, 17)))


def test_the_dark_strips_steps_tell_6_8_and_10_bits_apart():
    for fault, steps in (("none", [32, 8]), ("jeida-30-as-jeida-24", [8, 8]),
                         ("jeida-24-as-jeida-30", [8, 8]),
                         ("jeida-18-as-jeida-18", [2, 2])):
        equal([len(set(picture(fault, 10).row(y)[1:-1])) for y in (750, 810)],
              steps)


# Column 1240 holds level 661, 10 1001 0101, whose top eight bits are 0xa5.
@each("fault, grey", {
        "none": 0b10100101,
        "vesa-24-as-jeida-24": 0b10010110,
        "jeida-24-as-vesa-24": 0b01101001,
        "vesa-30-as-jeida-30": 0b01010110,
        "jeida-30-as-vesa-30": 0b01011010,
        "vesa-24-as-vesa-30": 0b00101001,
        "jeida-18-as-vesa-24": 0b00101001,
        "vesa-24-as-jeida-18": 0b10010110,
        "jeida-24-as-jeida-18": 0b10100110,
        "vesa-30-as-vesa-24": 0b10010101}.items())
def test_a_grey_that_was_worked_out_bit_by_bit(fault, grey):
    equal(picture(fault).row(100)[1240], (grey,) * 3)


@each("sent", LANES)
@each("read", LANES)
def test_the_ramps_match_the_lane_tables(sent, read):
    for y in RAMP_ROWS.values():
        equal(picture(f"{sent}-as-{read}", 10).row(y),
              [over_the_wire(pixel, sent, read)
               for pixel in picture("none", 10).row(y)])


@each("fault, expected", {
        "none": ("...RGBW...", "..WW....", [0, 1, 2, 3, 4]),
        "jeida-30-as-vesa-30": ("...RGBW...", "..WW....", [0, 1, 2, 3, 4]),
        "swapped-links": ("...GRWB...", ".W..W...", [1, 0, 3, 2, 5]),
        "swapped-connectors": ("...BWRG...", "W....W..", [2, 3, 0, 1, 6]),
}.items())
def test_columns_bars_and_slants_on_the_card_and_magnified(fault, expected):
    card = picture(fault)
    for top, left, zoom in (840, 120, 1), (1096, 0, 16):
        equal((card.letters(top, left + 5 * zoom, 10, zoom),
               card.letters(top, left + 45 * zoom, 8, zoom),
               [card.letters(top + 3 * step * zoom, left + 80 * zoom, 20,
                             zoom).index("W") for step in range(5)]), expected)


def test_the_manuals_pictures_are_what_the_program_writes_and_small():
    figure = r"figure:: images/card-(.*)\.png\n(?:.+\n)*\n +``(.*?)``"
    shown = re.findall(figure, (MANUAL / "troubleshooting.rst").read_text())
    files = sorted(MANUAL.glob("images/card-*.png"))
    equal(len(files) > 0, True)
    equal(sorted(f"card-{name}.png" for name, _ in shown),
          [file.name for file in files])
    for name, caption in shown:
        data = (MANUAL / f"images/card-{name}.png").read_bytes()
        stored, new = bytes(Picture(data).rows), bytes(picture(name).rows)
        equal((caption, stored == new, len(data) < 20000), (name, True, True))


def test_json_describes_the_file_whatever_its_name(tmp_path):
    path = f'{tmp_path}/a "b"\\\n.png'
    done = lvds_tv("pattern", "--json", "--png", path)
    card = Picture(Path(path).read_bytes())
    equal(json.loads(done.stdout),
          {"png": path, "fault": "none", "width": card.width,
           "height": card.height, "depth": 8})


def test_help_names_the_faults():
    done = lvds_tv("pattern", "--help")
    equal((done.returncode, "swapped-links" in done.stdout), (0, True))


# Each has --png or a card that cannot exist, to spare this machine's screen.
@each("words, cause", {
        "--png /dev/null --fault vesa-24": "unknown fault 'vesa-24'",
        "--png /dev/null --fault vesa-24-as-jeida-24x": "unknown fault",
        "--png /dev/null/card.png": "Not a directory",
        "--png /dev/full": "No space left",
        "--png /dev/null --mode 60": "--png uses no screen",
        "--png /dev/null --seconds 0": "--png uses no screen",
        "--png /dev/null --depth 9": "--depth takes 8 or 10, not '9'",
        "--png /dev/null extra": "only options, not 'extra'",
        "--png /dev/null --colour": "unknown option '--colour'",
        "--png /dev/null -xy": "unknown option '-x'",
        "--png": "--png needs a value",
        "--png /dev/null --field red": "--png uses no screen",
        "--card none --field red,pink": "unknown field 'pink'",
        "--card none --field red,": "unknown field ''",
        "--card none --field all,all,all,all,all,all": "at most 32",
        "--card none --field red --hold 1": "--hold needs several fields",
        "--card none --field all --hold 0": "--hold takes a number from 0.1",
        "--card none --field Red --field gray --hold 1": "no DRM card",
        "--card none --fault none": "--fault needs --png",
        "--card none --device none": "not both",
        "--card none --mode 60Hz": "--mode takes a number",
        "--card none --mode nan": "--mode takes a number",
        "--card none --seconds -1": "--seconds takes a number",
        "--card none": "no DRM card 'none'",
        "--card /dev/null": "no DRM card '/dev/null'",
        "--device no:such": "no device or node 'no:such'"}.items())
def test_refuses(words, cause):
    refused("pattern", words.split(), cause)
