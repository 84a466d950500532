# SPDX-License-Identifier: GPL-2.0
"""Reading a compiled device tree or overlay."""

import ctypes
import re
import struct
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterator, Optional

from . import apt
from .common import Failure

MAGIC = bytes.fromhex("d00dfeed")
# A name becomes source text and a file's name, so nothing else may pass.
NAME = re.compile(r"(?!\.+$)[\w,.+?#@*-]{1,200}", re.A)
DEEPEST = 64
LONGEST_PATH = 3800
GPIOS = re.compile(r"(?:(.*)-)?gpios?")
# Above any phandle that dtc gives out.
FIRST_BASE_PHANDLE = 0xf0000000


@dataclass(eq=False)
class Node:
    name: str
    parent: Optional["Node"] = None
    properties: dict[str, bytes] = field(default_factory=dict)
    children: dict[str, "Node"] = field(default_factory=dict)
    label: str = ""

    @property
    def path(self) -> str:
        if not self.parent:
            return "/"
        return f"{self.parent.path.rstrip('/')}/{self.name}"

    @property
    def root(self) -> "Node":
        return self.parent.root if self.parent else self

    @property
    def enabled(self) -> bool:
        return (self.strings("status") in ([], ["okay"], ["ok"]) and
                (not self.parent or self.parent.enabled))

    @property
    def in_base(self) -> bool:
        """Whether it only stands for a label in an overlay's base tree."""
        return self.name.startswith("&")

    @property
    def reference(self) -> str:
        """How source text refers to it."""
        if self.in_base:
            return self.name
        return f"&{self.label}" if self.label else f"&{{{self.path}}}"

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children.values():
            yield from child.walk()

    def endpoints(self) -> list["Node"]:
        return [node for node in self.walk()
                if "remote-endpoint" in node.properties]

    def descend(self, path: str) -> "Node":
        """The node at a path below this one, which is made if need be."""
        node = self
        for name in filter(None, path.split("/")):
            node = node.children.setdefault(name, Node(name, node))
        return node

    def strings(self, name: str) -> list[str]:
        value = self.properties.get(name, b"")
        return value.decode(errors="replace").split("\0")[:-1]

    def cells(self, name: str) -> list[int]:
        value = self.properties.get(name, b"")
        return list(struct.unpack_from(f">{len(value) // 4}I", value))

    def by_phandle(self, phandle: int) -> Optional["Node"]:
        return next((node for node in self.root.walk()
                     if node.cells("phandle") == [phandle]), None)

    def follow(self, name: str) -> Optional["Node"]:
        """The node that a property's first cell refers to."""
        cells = self.cells(name)
        return self.by_phandle(cells[0]) if cells else None

    def references(self, name: str) -> Iterator[tuple["Node", list[int]]]:
        """Each node that a list of GPIOs or PWMs names, with its arguments."""
        cells = self.cells(name)
        count = "#gpio-cells" if GPIOS.fullmatch(name) else "#pwm-cells"
        while cells and (provider := self.by_phandle(cells[0])):
            end = 1 + sum(provider.cells(count)[:1])
            yield provider, cells[1:end]
            cells = cells[end:]

    def merge(self, other: "Node") -> None:
        self.label = self.label or other.label
        self.properties.update(other.properties)
        for name, child in other.children.items():
            self.descend(name).merge(child)

    def unpack(self, folder: Path) -> None:
        """Write the tree as /sys/firmware/devicetree/base shows one."""
        if len(bytes(folder)) > LONGEST_PATH:
            raise Failure(f"the path {self.path[:60]}... is too long to check")
        folder.mkdir(parents=True)
        for name, child in self.children.items():
            if not name.startswith("__"):
                child.unpack(folder / name)
        for name, value in self.properties.items():
            if name not in self.children:
                (folder / name).write_bytes(value)


def _checked(name: str) -> str:
    if not NAME.fullmatch(name):
        raise ValueError(name)
    return name


def _parse(blob: bytes) -> Node:
    # Debian's Python binding serves only Debian's own python3.
    apt.install("libfdt1")
    lib = ctypes.CDLL("libfdt.so.1")
    lib.fdt_get_name.restype = ctypes.c_char_p
    lib.fdt_getprop_by_offset.restype = ctypes.c_void_p
    name, size = ctypes.c_char_p(), ctypes.c_int()

    def read(node: Node, offset: int, depth: int) -> Node:
        if depth > DEEPEST:
            raise RecursionError
        at = lib.fdt_first_property_offset(blob, offset)
        while at >= 0:
            value = lib.fdt_getprop_by_offset(blob, at, ctypes.byref(name),
                                              ctypes.byref(size))
            node.properties[_checked((name.value or b"").decode())] = \
                ctypes.string_at(value, size.value)
            at = lib.fdt_next_property_offset(blob, at)
        at = lib.fdt_first_subnode(blob, offset)
        while at >= 0:
            child = (lib.fdt_get_name(blob, at, None) or b"").decode()
            read(node.descend(_checked(child)), at, depth + 1)
            at = lib.fdt_next_subnode(blob, at)
        return node

    if lib.fdt_check_full(blob, ctypes.c_size_t(len(blob))):
        raise ValueError
    root = read(Node(""), 0, 1)
    symbols = root.children.get("__symbols__", Node(""))
    nodes = {node.path: node for node in root.walk()}
    for label in symbols.properties:
        nodes.get("".join(symbols.strings(label)), symbols).label = label
    return root


def _path(text: str) -> str:
    names = [_checked(name) for name in text.split("/") if name]
    if len(names) >= DEEPEST:
        raise RecursionError
    return "/".join(names)


def _guess_cells(provider: Node, user: Node, name: str, start: int) -> None:
    """An overlay does not say how many cells its base's controller takes."""
    rest = user.cells(name)[start + 1:]
    kind = "gpio" if GPIOS.fullmatch(name) else name.removesuffix("s")
    if kind in ("gpio", "pwm", "phy", "clock"):
        # Up to the next phandle that is still to be filled in, or has been.
        count = next((i for i, cell in enumerate(rest)
                      if cell >= FIRST_BASE_PHANDLE), len(rest))
        provider.properties.setdefault(
            f"#{kind}-cells", (count if count < 4 else 2).to_bytes(4, "big"))


def _flatten(overlay: Node) -> Node:
    """An overlay applied to an empty tree, with a node /&LABEL for each label
    that it takes from its base."""
    root = Node("")
    fixups = overlay.descend("__fixups__")
    for phandle, label in enumerate(fixups.properties, FIRST_BASE_PHANDLE):
        cell = phandle.to_bytes(4, "big")
        provider = root.descend(f"&{label}")
        provider.properties["phandle"] = cell
        for place in fixups.strings(label):
            path, name, offset = place.split(":")
            user, start = overlay.descend(_path(path)), int(offset)
            value = user.properties[name]
            user.properties[name] = value[:start] + cell + value[start + 4:]
            _guess_cells(provider, user, name, start // 4)

    for fragment in overlay.children.values():
        content = fragment.children.get("__overlay__")
        if not content:
            continue
        if "target" in fragment.properties:
            target = root.by_phandle(fragment.cells("target")[0])
        else:
            target = root.descend(_path(fragment.strings("target-path")[0]))
        if not target:
            continue
        if "phandle" in target.properties:
            # Other fragments and properties refer to the target by that one.
            content.properties.pop("phandle", None)
        target.merge(content)
    return root


def load(path: Path) -> Node:
    try:
        with path.open("rb") as file:
            blob = file.read(4096)
            if blob.startswith(MAGIC):
                blob += file.read()
    except OSError as error:
        raise Failure(f"cannot read {path}: {error.strerror}") from None
    if not blob.startswith(MAGIC):
        source = re.search(rb"/dts-v1/|#include|compatible", blob)
        raise Failure(
            f"{path} is not a compiled device tree or overlay. " +
            ("It looks like source: compile it with make overlay or dtc -@."
             if source else "Give a .dtb or .dtbo file."))
    try:
        root = _parse(blob)
        is_overlay = any("__overlay__" in node.children
                         for node in root.children.values())
        return _flatten(root) if is_overlay else root
    except RecursionError:
        raise Failure(f"{path} has more than {DEEPEST} levels of nodes, which "
                      "is more than Linux reads") from None
    except (ValueError, LookupError, struct.error):
        raise Failure(f"{path} is cut short or damaged: compile it "
                      "again") from None
