# SPDX-License-Identifier: GPL-2.0
"""Writing the guest's only file system, without needing to be root."""

import lzma
import stat
from pathlib import Path, PurePosixPath
from typing import Mapping, Union

Content = Union[Path, bytes]


def _entry(name: str, mode: int, data: bytes = b"",
           device: tuple[int, int] = (0, 0)) -> bytes:
    fields = (0, mode, 0, 0, 1, 0, len(data), 0, 0, *device, len(name) + 1, 0)
    head = ("070701" + "".join(f"{field:08x}" for field in fields) +
            name + "\0").encode()
    return head + bytes(-len(head) % 4) + data + bytes(-len(data) % 4)


def _read(content: Content) -> bytes:
    if isinstance(content, bytes):
        return content
    data = content.read_bytes()
    return lzma.decompress(data) if content.suffix == ".xz" else data


def write(target: Path, files: Mapping[str, Content]) -> None:
    folders = {"dev", "proc", "sys", "tmp"}
    folders.update(str(parent) for name in files
                   for parent in PurePosixPath(name).parents)
    with open(target, "wb") as archive:
        for folder in sorted(folders - {"."}):
            archive.write(_entry(folder, stat.S_IFDIR | 0o755))
        archive.write(_entry("dev/console", stat.S_IFCHR | 0o600, b"", (5, 1)))
        for name, content in files.items():
            archive.write(_entry(name, stat.S_IFREG | 0o755, _read(content)))
        archive.write(_entry("TRAILER!!!", 0))
