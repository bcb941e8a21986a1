"""Bar callouts as inputs: their areas, the limit on their size, and the practical choices for "auto"."""

from collections.abc import Sequence

from calcdoc.members.callouts import BAR_SIZES, Callout, parse_bars
from calcdoc.members.materials import area_value, length_value
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs

BARS = f.Parsed(parse_bars, "a bar callout")
NONE = "none"
BARS_OR_NONE = f.Parsed(
    lambda text: None if text.lower() == NONE else parse_bars(text), 'a bar callout, or "none"'
)
PRACTICAL_SIZES = BAR_SIZES[1:-2]
"""#4 to #9."""
MODULE = 8
"""Cells and courses repeat at this many inches."""


def bars_each(callout: Callout) -> int:
    """At one place."""
    return callout.count * (2 if callout.each_face else 1)


def size_clause(callout: Callout, what: str) -> str:
    """The call that gives one bar's or wire's area or diameter."""
    item = "bar" if callout.size in BAR_SIZES else "wire"
    return f'@{item}.{what}({item} = "{callout.size}")'


def steel_area(w: Worksheet, callout: Callout) -> float:
    return float(bars_each(callout) * w.peek(size_clause(callout, "area")))


def require_bars(inputs: Inputs, key: str, spaced: bool | None = None) -> Callout:
    """A callout of bars, not wire. `spaced` says whether it must have a spacing, or must not."""
    callout: Callout = inputs[key]
    if callout.size not in BAR_SIZES:
        raise inputs.error(key, "must be bars, not joint wire")
    if spaced is not None and spaced != (callout.spacing is not None):
        raise inputs.error(
            key, "needs a spacing, as in #5 @ 24 in" if spaced else "takes no spacing; write it like (2) #5"
        )
    return callout


def state_steel(w: Worksheet, callout: Callout, area: str, spacing: str = "", means: str = "steel") -> None:
    """The area at one place, and the spacing if it is wanted, as givens with the callout beside them."""
    w.take(area, area_value(w, steel_area(w, callout)), f"Area of {means}, {callout}")
    if spacing and callout.spacing:
        w.take(spacing, length_value(w, callout.spacing), f"Spacing of {means}")


def counted_choices(basis: Basis, counts: Sequence[int]) -> list[tuple[float, str]]:
    """Each callout with its area; of equals, the fewer bars come first."""
    return [
        (count * basis.formulas.value(f'@bar.area(bar = "{size}")', {}), f"({count}) {size}")
        for count in counts
        for size in PRACTICAL_SIZES
    ]


def spaced_choices(
    basis: Basis,
    spacings: Sequence[int],
    sizes: Sequence[str] = PRACTICAL_SIZES,
    counts: Sequence[int] = (1,),
) -> list[tuple[float, str]]:
    """Each callout with its area per inch; of equals, the wider spacing comes first."""
    return [
        (
            count * basis.formulas.value(f'@bar.area(bar = "{size}")', {}) / spacing,
            f"{f'({count}) ' * (count > 1)}{size} @ {spacing} in",
        )
        for count in counts
        for spacing in sorted(spacings, reverse=True)
        for size in sizes
    ]


def state_diameter(w: Worksheet, name: str, callout: Callout, means: str) -> None:
    w.take(name, length_value(w, w.peek(size_clause(callout, "diameter"))), f"{means}, {callout.size}")


def check_bar_size(w: Worksheet, thickness: str, cell: str | None) -> None:
    """d_b, by strength design. `cell` is the clear width of the cell, if it is known."""
    limit_bar_diameter(w, thickness, cell or thickness)
    w.leave_out("steel as a share of its cell" if cell else "the bars against the size of their cells")


def limit_bar_diameter(w: Worksheet, thickness: str, cell: str) -> None:
    joint = length_value(w, w.peek("@cmu.joint"))
    limit = f"@strength.max_bar_diameter(t_nom = {thickness} + {joint}, w_cell = {cell}) -> in"
    with w.detailing():
        w.limit("d_b <=", "d_b_max", limit, "bar size")
