"""Boxes as LaTeX maths, with amsmath's commands only."""

import re

from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.characters import MATHS_COMMANDS, latex_text

_GAPS = {0: "", 0.17: r"\,", 0.4: r"\;\,", 1: r"\quad "}
_SIZES = ("", r"\bigg", r"\Bigg")


def to_latex(box: Box) -> str:
    parts = [to_latex(part) for part in box.parts]
    match box.kind:
        case "row" | "chain":
            return "".join(parts)
        case "upright":
            if re.fullmatch(r"[0-9.,/]+", box.text):
                return box.text.replace(",", "{,}")
            return rf"\text{{{latex_text(box.text)}}}"
        case "bold":
            return rf"\textbf{{{latex_text(box.text)}}}"
        case "italic":
            return "".join(map(_symbol, box.text))
        case "relation" | "operator":
            return f" {_symbol(box.text).strip()} "
        case "continued":
            return f"{{}}{_symbol(box.text)}"
        case "sign":
            return f"{{{_symbol(box.text).strip()}}}"
        case "gap" | "joint":
            return _GAPS[box.width]
        case "fence":
            left, right = box.text[0], box.text[1]
            if box.storeys == 1:
                return left + parts[0] + right
            return rf"{{\left{left}{parts[0]}\right{right}}}"
        case "open" | "close":
            return f"{{{_SIZES[min(box.storeys, 3) - 1]}{box.text}}}"
        case "fraction":
            return rf"\dfrac{{{parts[0]}}}{{{parts[1]}}}"
        case "root":
            return rf"\sqrt{{{parts[0]}}}"
        case "script":
            base, below, above = parts
            return base + box.text + (below and f"_{{{below}}}") + (above and f"^{{{above}}}")
        case "underline":
            return rf"\underline{{{parts[0]}}}"
        case "phantom":
            return rf"\hphantom{{{parts[0]}}}"


def _symbol(character: str) -> str:
    return f"{MATHS_COMMANDS[character]} " if character in MATHS_COMMANDS else character
