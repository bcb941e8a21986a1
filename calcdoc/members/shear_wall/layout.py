"""Where a shear wall's vertical bars are."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from calcdoc.members.bars import MODULE, bars_each, require_bars, size_clause, steel_area
from calcdoc.members.callouts import Callout
from calcdoc.members.materials import length_value
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

MAX_BARS = 300
_ROUNDING = 1e-6


@dataclass(frozen=True)
class Place:
    position: float
    callout: Callout
    area: float
    diameter: float
    in_flange: bool = False


@dataclass(frozen=True)
class Layout:
    places: tuple[Place, ...]
    """From the left end."""
    called_out: float = 0
    """The widest gap that the callout lets the mason leave."""
    other_places: tuple[Place, ...] = ()
    """With the right end in compression, if the middle bar has two cells to choose from."""

    @property
    def reversed(self) -> "Layout":
        return Layout(self.other_places, self.called_out) if self.other_places else self

    @property
    def web(self) -> list[Place]:
        return [place for place in self.places if not place.in_flange]

    @property
    def widest_gap(self) -> float:
        return max(self.called_out, *(right.position - left.position for left, right in pairwise(self.web)))


def lay_out(w: Worksheet, inputs: Inputs) -> Layout:
    length = w["L"]
    found: list[tuple[float, Callout, str]] = []
    called_out, off_center = 0.0, None
    if "vertical" not in inputs and "bars" not in inputs:
        raise inputs.error(
            "vertical", 'is missing: give the vertical bars, as "#5 @ 24 in", or list them under `bars`'
        )
    if "vertical" in inputs or "jamb" in inputs:
        found, called_out, off_center = _regular_bars(w, inputs, length)
    for group in inputs.get("bars") or ():
        if not group.number("at") < length:
            raise group.error("at", "is beyond the end of the wall")
        found.append((group.number("at"), require_bars(group, "bars", spaced=False), "bars"))
    places: list[Place] = []
    for position, callout, key in sorted(found, key=lambda each: each[0]):
        place = _place(w, position, callout)
        if (
            not place.diameter / 2 < position < length - place.diameter / 2
            or bars_each(callout) * place.diameter >= w["t"] * 2
        ):
            raise inputs.error(
                key, f"puts {callout} outside the wall, at {length_value(w, position)} from its left end"
            )
        if places:
            _require_apart(w, inputs, key, places[-1], place)
        places.append(place)
    if len(places) < 2:
        raise inputs.error("bars", "must put vertical bars in at least two places")
    for key in ("flange_left", "flange_right"):
        if (flange := inputs.get(key)) and "bars" in flange:
            inset = flange.number("thickness") / 2
            callout = require_bars(flange, "bars", spaced=False)
            places.append(
                _place(w, inset if key == "flange_left" else length - inset, callout, in_flange=True)
            )
    others: list[Place] = []
    if off_center is not None:
        middle = min(places, key=lambda place: abs(place.position - off_center))
        moved = replace(middle, position=float(length_value(w, length - middle.position).magnitude))
        others = [place for place in places if place is not middle]
        for place in others if "bars" in inputs else ():
            _require_apart(w, inputs, "bars", place, moved)
        others.append(moved)
        w.assume("Of two middle cells, the bar is in the one nearer the compressed end.")
    return Layout(_in_order(places), called_out, _in_order(others))


def _in_order(places: list[Place]) -> tuple[Place, ...]:
    return tuple(sorted(places, key=lambda place: place.position))


def _require_apart(w: Worksheet, inputs: Inputs, key: str, first: Place, second: Place) -> None:
    if abs(second.position - first.position) < (first.diameter + second.diameter) / 2:
        raise inputs.error(
            key, f"puts two bars in one place, {length_value(w, second.position)} from the left end"
        )


def _place(w: Worksheet, position: float, callout: Callout, in_flange: bool = False) -> Place:
    position = float(length_value(w, position).magnitude)
    return Place(
        position, callout, steel_area(w, callout), w.peek(size_clause(callout, "diameter")), in_flange
    )


def _regular_bars(
    w: Worksheet, inputs: Inputs, length: float
) -> tuple[list[tuple[float, Callout, str]], float, float | None]:
    """The jamb bars and the vertical bars between them; the callout's widest gap; and any bar with no twin."""
    first = inputs.number("end_distance")
    found = []
    if has_jamb := "jamb" in inputs:
        jamb, cells = require_bars(inputs, "jamb", spaced=False), round(inputs.number("jamb_cells"))
        if cells > MAX_BARS or 2 * (first + (cells - 1) * MODULE) >= length:
            raise inputs.error("jamb_cells", "takes the jamb bars past the middle of the wall")
        insets = [first + cell * MODULE for cell in range(cells)]
        found = [(position, jamb, "jamb") for inset in insets for position in (inset, length - inset)]
        first = insets[-1]
    span = length - 2 * first
    if span <= 0:
        raise inputs.error("end_distance", "puts the end bars past the middle of the wall")
    if "vertical" not in inputs:
        return found, 0, None
    callout = require_bars(inputs, "vertical")
    if callout.spacing:
        gaps = math.ceil(span / callout.spacing - _ROUNDING)
    else:
        gaps = callout.count + (1 if has_jamb else -1)
        callout = Callout(callout.size, each_face=callout.each_face)
    if not 0 < gaps <= MAX_BARS:
        raise inputs.error(
            "vertical", f"must give bars in 2 to {MAX_BARS} places; it needs a spacing, as in #5 @ 24 in"
        )
    offsets = _offsets(span, gaps, callout.spacing)
    found += [(first + offset, callout, "vertical") for offset in (offsets[1:-1] if has_jamb else offsets)]
    middle = offsets[gaps // 2]
    is_off_center = gaps % 2 == 0 and middle < span / 2 - _ROUNDING
    return found, min(callout.spacing or 0, span), first + middle if is_off_center else None


def _offsets(span: float, gaps: int, spacing: float | None) -> list[float]:
    """As a mason sets them: at the callout's spacing from each end, with the odd space in the middle.

    Bars that are counted, or whose spacing is off the module, are spread evenly.
    """
    if (
        not spacing
        or abs(math.remainder(spacing, MODULE)) > _ROUNDING
        or span / spacing > gaps - _ROUNDING
        or gaps == 1
    ):
        return [span * number / gaps for number in range(gaps + 1)]
    left = [spacing * number for number in range((gaps + 1) // 2)]
    odd = span - 2 * left[-1]
    middle = []
    if gaps % 2 == 0:
        cells = MODULE * round(odd / 2 / MODULE)
        near = min(cells, odd - cells)
        middle = [left[-1] + (near if near >= MODULE / 2 and odd - near <= spacing + _ROUNDING else odd / 2)]
    elif odd < MODULE / 2:
        # Too little for two bars, so the three middle spaces share it.
        left[-1] = left[-2] + (span - 2 * left[-2]) / 3
    return [*left, *middle, *(span - offset for offset in reversed(left))]
