"""Boxes as MathML Core. The classes are those of templates/sheet.css."""

from collections.abc import Callable
from html import escape

from calcdoc.formula.maths.boxes import Box

_TIGHT = 'lspace="0" rspace="0"'


def to_mathml(box: Box, attributes_for: Callable[[str], str] | None = None) -> str:
    """Always exactly one element. That of a name gets `attributes_for` it, each with a space ahead."""
    inner = None if box.kind == "phantom" else attributes_for
    element = _element(box, [to_mathml(part, inner) for part in box.parts])
    if box.name and attributes_for:
        return element.replace(">", attributes_for(box.name) + ">", 1)
    return element


def _element(box: Box, parts: list[str]) -> str:
    match box.kind:
        case "row" | "chain":
            return f"<mrow>{''.join(parts)}</mrow>"
        case "upright" | "bold":
            # Not <mtext>, which counts as blank space when a browser spaces the operators around it.
            tag, variant = ("mn", "") if box.text[0].isdigit() else ("mi", ' mathvariant="normal"')
            style = ' class="cd-bold"' if box.kind == "bold" else ""
            return f"<{tag}{variant}{style}>{escape(box.text)}</{tag}>"
        case "italic":
            letters = "".join(map(_letter, box.text))
            return letters if len(box.text) == 1 else f"<mrow>{letters}</mrow>"
        case "relation" | "operator" | "continued":
            return f'<mo form="infix">{escape(box.text)}</mo>'
        case "sign":
            return f"<mo {_TIGHT}>{box.text}</mo>"
        case "gap" | "joint":
            return f'<mspace width="{box.width}em"></mspace>'
        case "fence":
            left, right = (_bracket(bracket, box.storeys) for bracket in box.text)
            return f"<mrow>{left}{parts[0]}{right}</mrow>"
        case "open" | "close":
            return _bracket(box.text, box.storeys)
        case "fraction":
            above, below = (f'<mstyle displaystyle="true" scriptlevel="0">{part}</mstyle>' for part in parts)
            return f"<mfrac>{above}{below}</mfrac>"
        case "root":
            return f"<msqrt>{parts[0]}</msqrt>"
        case "script":
            base, below, above = parts
            if box.text:
                above = f'<mo class="cd-prime" {_TIGHT}>{"′" * len(box.text)}</mo>'
            elif not box.parts[2].width:
                return f"<msub>{base}{below}</msub>"
            return (
                f"<msubsup>{base}{below}{above}</msubsup>"
                if box.parts[1].width
                else f"<msup>{base}{above}</msup>"
            )
        case "underline":
            return f'<mrow class="cd-underlined">{parts[0]}</mrow>'
        case "phantom":
            return f"<mphantom>{parts[0]}</mphantom>"


def _letter(letter: str) -> str:
    upright = ' mathvariant="normal"' if "Α" <= letter <= "Ω" else ""
    return f"<mi{upright}>{letter.replace('φ', 'ϕ')}</mi>"


def _bracket(bracket: str, storeys: int) -> str:
    return f'<mo {_TIGHT} stretchy="{"true" if storeys > 1 else "false"}">{bracket}</mo>'
