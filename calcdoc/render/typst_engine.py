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
        for name, data in {**files, "main.typ": source.encode()}.items():
            (root / name).write_bytes(data)
        compiler = typst.Compiler(root / "main.typ", root=root, ignore_system_fonts=True)
        try:
            result = compiler.compile(format=output, pdf_tags=False)
        except RuntimeError as error:
            raise TypstFailure(_complaint(error, source)) from None
    assert isinstance(result, bytes)
    return result


def _complaint(error: RuntimeError, source: str) -> str:
    cause = str(getattr(error, "message", error)).strip().splitlines()[0]
    place = re.search(r"main\.typ:(\d+)", getattr(error, "diagnostic", ""))
    if not place:
        return cause
    return f"{cause}, at: {source.split(chr(10))[int(place[1]) - 1].strip()[:100]}"
