"""Runs the embedded Typst on files in a scratch folder, which is all that it can read."""

import re
from collections.abc import Mapping
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

from calcdoc.errors import CalcError


class TypstFailure(CalcError):
    """Typst's own complaint, which the caller knows better how to place."""


def run_typst(source: str, files: Mapping[str, bytes], output: Literal["pdf", "svg"] = "pdf") -> bytes:
    import typst

    with TemporaryDirectory(prefix="calcdoc-") as scratch:
        root = Path(scratch)
        files = {**files, "main.typ": source.encode()}
        for name, data in files.items():
            (root / name).parent.mkdir(exist_ok=True)
            (root / name).write_bytes(data)
        compiler = typst.Compiler(root / "main.typ", root=root, ignore_system_fonts=True)
        try:
            result = compiler.compile(format=output, pdf_tags=False)
        except RuntimeError as error:
            raise TypstFailure(_complaint(error, files)) from None
    assert isinstance(result, bytes)
    return result


def _complaint(error: RuntimeError, files: Mapping[str, bytes]) -> str:
    cause = str(getattr(error, "message", error)).strip().splitlines()[0]
    place = re.search(r"(?:[\\/ ](\d+)[\\/])?main\.typ:(\d+)", getattr(error, "diagnostic", ""))
    if not place:
        return cause
    lines = files.get(f"{place[1]}/main.typ", files["main.typ"]).decode().split("\n")
    return f"{cause}, at: {lines[min(int(place[2]), len(lines)) - 1].strip()[:100]}"
