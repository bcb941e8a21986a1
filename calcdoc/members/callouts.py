"""Bar callouts as they are written on drawings: #5 @ 48" o.c., (2) #5, 9 ga @ 16."""

import re
from dataclasses import dataclass, field
from functools import lru_cache

from calcdoc.errors import CalcError, printable
from calcdoc.formula.nodes import Literal
from calcdoc.formula.numbers import rounded
from calcdoc.formula.parser import parse_formula, plain
from calcdoc.formula.units import LENGTH, parse_unit

BAR_SIZES = tuple(f"#{number}" for number in range(3, 12))
_MAX_LENGTH = 80
_FORMS = """write it like #5 @ 48" o.c., #5@16, #5 @ 400 mm, (2) #5, 2-#5 @ 4'-0" E.F., or 9 ga @ 16 for joint wire"""

_EACH_FACE = re.compile(
    r"[ ,]*(\()?(?<![a-z])(?:e\.? ?f\.?|e/f|(?:each|ea\.?) face)(?(1)\)),?(?=$| ?@| at )", re.I
)
_CALLOUT = re.compile(
    r"""
    (?: (?: \(\ ?(?P<bracketed>[0-9]+)\ ?\) | (?P<count>[0-9]+)(?![0-9]) ) \ ?[-x*]?\ ? )?
    (?: (?: (?P<light> w\ ?1\.7 | (?:\#|no\.?)?\ ?9[-\ ]?(?:gauge|gage|ga\.?) )
          | (?P<heavy> w\ ?2\.8 | (?<![0-9]\ )(?<![0-9]-) 3/16\ ?(?:"|in\.?) (?=\ joint\ wire|\ wire) ) )
        (?:\ (?:joint\ )?wires?)?
      | (?:\#|no\.?)\ ?(?P<number>[0-9]+) (?:'?s|\ bars?)? )
    (?: (?:\ ?@\ ?|\ at\ ) (?P<spacing>.+?)
        (?:,?\ ?(?: o\.?\ ?c\.? | o/c | c/c | (?:on\ )?cent(?:er|re)s? ))? )?
    """,
    re.I | re.X,
)


@dataclass(frozen=True)
class Callout:
    size: str
    """#3 to #11, or the joint wires W1.7 and W2.8."""
    count: int = 1
    """Bars or wires at each place; with `each_face`, at each face."""
    spacing: float | None = None
    """In inches."""
    each_face: bool = False
    spacing_unit: str = field(default="in", compare=False)
    """What the spacing prints in."""

    def __str__(self) -> str:
        words = [f"({self.count})"] * (self.count > 1) + [self.size]
        if self.spacing is not None:
            words += ["@", _length(self.spacing, self.spacing_unit), "o.c."]
        return " ".join(words + ["E.F."] * self.each_face)


@lru_cache(maxsize=1024)
def parse_bars(text: str) -> Callout:
    def refusal(cause: str) -> CalcError:
        return CalcError(f"`{printable(text[:_MAX_LENGTH])}` {cause}; {_FORMS}")

    tidy, faces = _EACH_FACE.subn("", plain(text)) if len(text) <= _MAX_LENGTH else ("", 0)
    match = _CALLOUT.fullmatch(tidy.strip())
    if not match or faces > 1:
        raise refusal("is not a bar callout")
    size = "W1.7" if match["light"] else "W2.8" if match["heavy"] else f"#{match['number']}"
    if match["number"] and size not in BAR_SIZES:
        raise refusal(f"is not a bar size from {BAR_SIZES[0]} to {BAR_SIZES[-1]}")
    count = int(match["bracketed"] or match["count"] or 1)
    if count == 0:
        raise refusal("has no bars in it")
    if not match["spacing"]:
        return Callout(size, count, None, bool(faces))
    spacing = _spacing(match["spacing"])
    if spacing is None:
        raise refusal("needs one length greater than zero as its spacing")
    unit = "ft" if "'" in spacing.typed or re.search("f[teo]", spacing.typed) else str(spacing.unit)
    return Callout(size, count, spacing.value, bool(faces), unit)


def _spacing(typed: str) -> Literal | None:
    # Drawings are lettered in capitals, and no unit of length has one.
    typed = typed.strip().lower()
    try:
        length = parse_formula(typed + '"' if typed[-1:].isdigit() else typed)
    except CalcError:
        return None
    return (
        length
        if isinstance(length, Literal) and length.unit.dimension == LENGTH and length.value > 0
        else None
    )


def _length(inches: float, unit: str) -> str:
    if unit == "ft":
        feet, rest = divmod(round(inches, 6), 12)
        return f"{feet:.0f}'-{rounded(rest, 6, pad=False)}\""
    return f"{rounded(inches / parse_unit(unit).factor, 6, pad=False)} {'in.' if unit == 'in' else unit}"
