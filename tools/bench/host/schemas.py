# SPDX-License-Identifier: GPL-2.0
"""Our bindings among a kernel's, and device trees validated against them."""

import os
import re
import shutil
from pathlib import Path
from typing import Iterable

from . import apt, kernel
from .common import CACHE, ROOT, run, stale, step

BINDINGS = Path("Documentation/devicetree/bindings")
OURS = sorted(path.relative_to(ROOT / BINDINGS)
              for path in (ROOT / BINDINGS).rglob("*.yaml"))
# Debian 12's dt-schema is older than the kernels ask for.
OLD_DT_SCHEMA = "DT_SCHEMA_MIN_VERSION=2022.8"
# Debian's tools, not a user's own, whose messages may be worded differently.
DEBIAN = ("env", "PATH=/usr/bin:/bin")
# It ignores a schema whose vendor property has no type, as fsl,imx6q-ldb's.
UNTYPED = re.compile(r"^( +)(fsl,data-mapping:\n)(?= +enum:)", re.M)
TYPED = (r"\1\2\1  $ref: /schemas/types.yaml#/definitions/string\n"
         r"\1  description: the mapping\n")


def _referenced(schema: Path, text: str) -> Iterable[Path]:
    for name in re.findall(r"\$ref: ['\"]?([^#\s'\"]+\.yaml)", text):
        _, absolute, rest = name.partition("/schemas/")
        yield Path(rest if absolute
                   else os.path.normpath(schema.parent / name))


def _needed(source: Path, compatibles: set[str]) -> dict[Path, str]:
    """The schemas that apply to these compatibles, and ours."""
    every = {path.relative_to(source / BINDINGS): path.read_text()
             for path in (source / BINDINGS).rglob("*.yaml")}
    every.update({path: (ROOT / BINDINGS / path).read_text() for path in OURS})
    wanted = list(OURS)
    for path, text in every.items():
        named = re.findall(r"(?:-|const:) ([\w,.+-]+)",
                           text.partition("\nexamples:")[0])
        if "\nselect: true" in text or compatibles.intersection(named):
            wanted.append(path)
    found: dict[Path, str] = {}
    while wanted:
        path = wanted.pop()
        if path in every and path not in found:
            found[path] = every[path]
            wanted += _referenced(path, every[path])
    return found


class Schemas:
    """A view of a kernel's source that has only the bindings that matter.

    Processing all five thousand would take minutes for each kernel.
    """

    def __init__(self, release: str, compatibles: set[str]) -> None:
        apt.install("dt-schema", "yamllint", "make", "gcc", "libc6-dev",
                    "bison", "flex")
        source = kernel.source(release)
        folder = CACHE / "schemas" / f"bindings-{release}"
        self.view, self.out = folder / "source", folder / "out"
        self.processed = self.out / BINDINGS / "processed-schema.json"
        log = folder / "dt_binding_check.log"
        recipe = [Path(__file__).read_text(), *sorted(compatibles),
                  *((ROOT / BINDINGS / path).read_text() for path in OURS)]
        with stale(folder, "\n".join(recipe)) as needed:
            if needed:
                with step(f"dt_binding_check in Linux {release}"):
                    self._lay_out(source, _needed(source, compatibles))
                    log.write_text(self._check())
        self.log = log.read_text()

    def _lay_out(self, source: Path, schemas: dict[Path, str]) -> None:
        shutil.rmtree(self.view, ignore_errors=True)
        shutil.rmtree(self.out / BINDINGS, ignore_errors=True)
        for path, text in schemas.items():
            target = self.view / BINDINGS / path
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(UNTYPED.sub(TYPED, text))
        # Copies, since kbuild finds the source by the Makefile's real path.
        for name in (Path("Makefile"), BINDINGS / "Makefile",
                     BINDINGS / ".yamllint"):
            shutil.copy2(source / name, self.view / name)
        for entry in source.iterdir():
            if not (self.view / entry.name).exists():
                (self.view / entry.name).symlink_to(entry)

    def _check(self) -> str:
        names = ":".join(path.name for path in OURS)
        return run(*DEBIAN, "make", "-s", "-C", self.view, f"O={self.out}",
                   OLD_DT_SCHEMA, f"DT_SCHEMA_FILES={names}",
                   "dt_binding_check")

    def examples(self) -> list[Path]:
        """The blobs that dt_binding_check made of our examples."""
        return sorted((self.out / BINDINGS).rglob("*.example.dtb"))

    def complaints(self, blobs: list[Path],
                   only: str = "") -> dict[Path, list[str]]:
        """What is wrong with each blob, by the schemas with this name."""
        if not blobs:
            return {}
        output = run(*DEBIAN, "dt-validate", *(("-l", only) if only else ()),
                     "-u", self.view / BINDINGS, "-s", self.processed, *blobs)
        messages = re.split(r"\n(?=\S)", output.strip())
        return {blob: [message.removeprefix(f"{blob}:").strip()
                       for message in messages
                       if message.startswith(f"{blob}:")] for blob in blobs}
