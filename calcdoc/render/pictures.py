"""Checks a user's pictures, and converts those that an engine cannot take as they are."""

from functools import lru_cache
from typing import Literal

from calcdoc.errors import CalcError
from calcdoc.render.layout.rows import Image
from calcdoc.render.typst_engine import TypstFailure, run_typst


@lru_cache(maxsize=64)
def converted(image: Image, output: Literal["pdf", "svg"]) -> bytes:
    """The picture alone on a page of its own size."""
    source = f'#set document(date: none)\n#set page(width: auto, height: auto, margin: 0pt)\n#image("{image.file}")'
    try:
        return run_typst(source, {image.file: image.picture.data}, output)
    except TypstFailure as failure:
        name, kind, cause = (
            image.picture.name,
            image.picture.kind.upper(),
            str(failure).partition(", at: ")[0],
        )
        raise CalcError(f"{name} cannot be read as a {kind} picture ({cause}); export it again") from None


def latex_name(image: Image) -> str:
    return image.file.removesuffix("svg") + "pdf" if image.picture.kind == "svg" else image.file


def for_latex(image: Image) -> bytes:
    """Every kind is converted, so that a bad picture is reported by name before any engine meets it."""
    pdf = converted(image, "pdf")
    return image.picture.data if image.picture.kind in ("png", "jpg") else pdf
