"""Boxes as Typst maths."""

from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.characters import typst_string

_GAPS = {0: "", 0.17: "thin", 0.4: "thick thin", 1: "quad"}


def to_typst(box: Box) -> str:
    parts = [to_typst(part) for part in box.parts]
    match box.kind:
        case "row" | "chain":
            return _joined(parts)
        case "upright":
            return typst_string(box.text)
        case "bold":
            # Typst's bold() would swap the digits for others that a search does not find.
            return f"#strong({typst_string(box.text)});"
        case "italic":
            return " ".join(box.text).replace("φ", "ϕ")
        case "relation" | "operator":
            return box.text
        case "continued":
            return f'class("binary",{box.text})'
        case "sign":
            return f'class("normal",{box.text})'
        case "gap" | "joint":
            return _GAPS[box.width]
        case "fence":
            fenced = f"\\{box.text[0]}{parts[0]}\\{box.text[1]}"
            return fenced if box.storeys == 1 and box.text == "()" else f"lr({fenced})"
        case "open" | "close":
            if box.storeys == 1:
                return f"\\{box.text}"
            return f"stretch(\\{box.text},size:#{2.3 if box.storeys == 2 else 2.9}em)"
        case "fraction":
            # Typst would shrink a fraction that stands inside another.
            above, below = (
                f"display({p})" if s.storeys > 1 else p for p, s in zip(parts, box.parts, strict=True)
            )
            return f"frac({above},{below})"
        case "root":
            return f"sqrt({parts[0]})"
        case "script":
            base, below, above = parts
            primes = box.text and f",tr:primes(#{len(box.text)})"
            return f"attach({base}{below and f',br:{below}'}{above and f',tr:{above}'}{primes})"
        case "underline":
            return f"underline({parts[0]})"
        case "phantom":
            return f"#hide(${parts[0]}$);"


def _joined(parts: list[str]) -> str:
    """With a space only where two words would run together: beside a string, Typst prints it."""
    text = ""
    for part in parts:
        text += " " + part if text[-1:].isalnum() and part[:1].isalnum() else part
    return text
