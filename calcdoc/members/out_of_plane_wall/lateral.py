"""The lateral loads of each case: their statements on the sheet, reactions, and statics as formulas."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.formula.units import parse_unit
from calcdoc.loads.combination import case_in_words
from calcdoc.mechanics.beams import Load, Point, Uniform
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.single_values import Given


class Level(NamedTuple):
    """A height above the base, as a name on the sheet and as a number."""

    name: str
    value: float


BASE = Level("0", 0.0)


def level(w: Worksheet, name: str) -> Level:
    """A height that differs from a support or the top only by rounding is at it."""
    value = w[name]
    marks = (BASE, *(Level(mark, w[mark]) for mark in ("h", "H") if mark in w))
    return next((mark for mark in marks if abs(mark.value - value) <= 1e-9 * w["h"]), Level(name, value))


def top_of(w: Worksheet) -> Level:
    return level(w, "H" if "H" in w else "h")


def distance(low: Level, high: Level) -> str:
    return f"({high.name} - {low.name})" if low.value else high.name


def is_per_length(given: Given, whole_unit: str) -> bool:
    return given.value.unit.dimension != parse_unit(whole_unit).dimension


class Opening(NamedTuple):
    width: str
    sill: Level
    head: Level


@dataclass(frozen=True)
class Piece:
    """A load between two heights, or at one: per length of a wall, or all that a jamb takes."""

    name: str
    size: float
    start: Level
    end: Level

    @property
    def is_point(self) -> bool:
        return self.start == self.end

    @property
    def force(self) -> str:
        return self.name if self.is_point else f"{self.name}*{distance(self.start, self.end)}"

    def moment_about(self, x: Level) -> str:
        """The size of its moment about a height that it does not straddle."""
        if self.is_point:
            return f"{self.name}*{distance(*sorted((x, self.start), key=lambda each: each.value))}"
        if x.value in (self.start.value, self.end.value):
            return f"{self.force}^2/2"
        middle = f"({self.start.name} + {self.end.name})/2" if self.start.value else f"{self.end.name}/2"
        if not x.value:
            return f"{self.force}*{middle}"
        arm = f"{x.name} - {middle}" if x.value > self.end.value else f"{middle} - {x.name}"
        return f"{self.force}*({arm})"

    def part(self, x: Level, above: bool, with_point: bool) -> "Piece | None":
        """What lies above or below x. `with_point` says whether a point load at x does."""
        start, end = self.start, self.end
        if self.is_point:
            return (
                self if (with_point if start.value == x.value else (start.value > x.value) == above) else None
            )
        if above and x.value > start.value:
            start = x
        elif not above and x.value < end.value:
            end = x
        return Piece(self.name, self.size, start, end) if start.value < end.value else None

    def on_beam(self, factor: float) -> Load:
        if self.is_point:
            return Point(self.start.value, factor * self.size)
        return Uniform(self.start.value, self.end.value, factor * self.size)


@dataclass(frozen=True)
class Lateral:
    """One case's lateral loads. Below the top support the free body is the lower one, else the upper."""

    case: str
    pieces: Sequence[Piece]

    def _parts(self, x: Level, above: bool, with_point: bool) -> list[Piece]:
        return [part for piece in self.pieces if (part := piece.part(x, above, with_point))]

    def moment(self, x: Level, span: float) -> str:
        """Empty where there is none."""
        above = x.value >= span
        loads = "".join(f" - {part.moment_about(x)}" for part in self._parts(x, above, False))
        return loads.strip() if above else f"R_base_{self.case}*{x.name}{loads}"

    def shear(self, x: Level, just_above: bool, span: float) -> str:
        if x.value > span or (x.value == span and just_above):
            return " + ".join(part.force for part in self._parts(x, True, not just_above))
        return " - ".join(
            [f"R_base_{self.case}", *(part.force for part in self._parts(x, False, just_above))]
        )


def state_openings(w: Worksheet, inputs: Inputs) -> list[Opening]:
    groups = inputs.get("openings") or []
    if groups and "width" not in inputs:
        raise inputs.error("openings", "are for a jamb or pier: give its `width`")
    openings = []
    for number, group in enumerate(groups, 1):
        w.given(width := f"b_o{number}", group, "width", f"Width of opening {number}")
        w.given(f"h_o{number}", group, "head", "Height of its head")
        head, sill = level(w, f"h_o{number}"), BASE
        if "sill" in group:
            w.given(f"h_s{number}", group, "sill", "Height of its sill")
            sill = level(w, f"h_s{number}")
        if head.value > w["h"]:
            raise group.error("head", "is above the top support")
        if sill.value >= head.value:
            raise group.error("sill", "must be below the head")
        openings.append(Opening(width, sill, head))
    if openings:
        w.let(
            "b_t", " + ".join(["b", *(f"{each.width}/2" for each in openings)]) + " -> ft", "Tributary width"
        )
        w.assume(
            "Masonry above and below an opening spans to its jambs; what fills it spans from sill to head."
        )
    return openings


class LateralLoads:
    """Writes each case's lateral loads and reactions."""

    def __init__(self, w: Worksheet, is_jamb: bool, openings: Sequence[Opening]) -> None:
        self.w, self.is_jamb, self.openings = w, is_jamb, openings
        self._count = 0

    def state(self, case: str, group: Inputs) -> Lateral | None:
        w, unit = self.w, "lb" if self.is_jamb else "plf"
        if f"R_top_{case}" in w:
            raise group.error_here("names the same case as another")
        pieces = [*self._pressures(case, group), *self._partial(case, group), *self._points(case, group)]
        if not (pieces := [piece for piece in pieces if piece.size]):
            return None
        moments = " + ".join(piece.moment_about(BASE) for piece in pieces)
        w.let(
            f"R_top_{case}", f"({moments})/h -> {unit}", f"Reaction at the top support, {case_in_words(case)}"
        )
        forces = " + ".join(piece.force for piece in pieces)
        w.let(
            f"R_base_{case}",
            f"{forces} - R_top_{case} -> {unit}",
            f"Reaction at the base, {case_in_words(case)}",
        )
        return Lateral(case, pieces)

    def _piece(self, name: str, start: Level, end: Level) -> Piece:
        return Piece(name, self.w[name], start, end)

    def _on_width(self, load: str, width: str, name: str, means: str, unit: str = "plf") -> str:
        """A wall is worked per length, so only a jamb's loads take a width."""
        if not self.is_jamb:
            return load
        self.w.let(name, f"{load}*{width} -> {unit}", means)
        return name

    def _pressures(self, case: str, group: Inputs) -> Iterator[Piece]:
        w, top = self.w, top_of(self.w)
        support, is_own = level(w, "h"), "parapet_pressure" in group
        if is_own and top == support:
            raise group.error("parapet_pressure", "needs a `parapet`")
        if "pressure" in group:
            w.given(pressure := f"q_{case}", group, "pressure", f"Pressure, {case_in_words(case)}")
            end = support if is_own else top
            yield self._piece(
                self._on_width(pressure, "b", f"w_{case}", "On the member's own width"), BASE, end
            )
            for number, opening in enumerate(self.openings, 1):
                line, force = f"w_o{number}_{case}", f"F_o{number}_{case}"
                w.let(line, f"{pressure}*{opening.width}/2 -> plf", f"From the masonry at opening {number}")
                ends = "head and its sill" if opening.sill.value else "head"
                w.let(force, f"{line}*{distance(opening.sill, opening.head)}/2 -> lb", f"At its {ends}")
                if opening.sill.value:
                    yield self._piece(line, BASE, opening.sill)
                    yield self._piece(force, opening.sill, opening.sill)
                yield self._piece(force, opening.head, opening.head)
                if opening.head != end:
                    yield self._piece(line, opening.head, end)
        if is_own:
            w.given(
                pressure := f"q_p_{case}",
                group,
                "parapet_pressure",
                f"Pressure on the parapet, {case_in_words(case)}",
            )
            width = "b_t" if self.openings else "b"
            yield self._piece(
                self._on_width(pressure, width, f"w_p_{case}", "From the parapet"), support, top
            )

    def _height(self, name: str, group: Inputs, key: str, means: str) -> Level:
        self.w.given(name, group, key, means)
        if (height := level(self.w, name)).value > top_of(self.w).value:
            raise group.error(key, "is above the top of the wall")
        return height

    def _partial(self, case: str, group: Inputs) -> Iterator[Piece]:
        for load in group.get("partial") or ():
            self._count += 1
            number, is_pressure = self._count, not is_per_length(load["load"], "psf")
            if not (is_pressure or self.is_jamb):
                raise load.error("load", 'must be a pressure on a wall, such as "20 psf"')
            name = f"{'q' if is_pressure else 'w'}_{number}"
            self.w.given(name, load, "load", f"Partial load, {case_in_words(case)}")
            start = self._height(f"y_{number}", load, "from", "From this height")
            end = self._height(f"z_{number}", load, "to", "To this height")
            if end.value <= start.value:
                raise load.error("to", "must be above `from`")
            if is_pressure:
                name = self._on_width(name, "b", f"w_{number}", "On the member's own width")
            yield self._piece(name, start, end)

    def _points(self, case: str, group: Inputs) -> Iterator[Piece]:
        for load in group.get("point") or ():
            self._count += 1
            if load.number("load") and is_per_length(load["load"], "lb") == self.is_jamb:
                form = (
                    'a force on a jamb, such as "500 lb"'
                    if self.is_jamb
                    else 'per length on a wall, such as "50 plf"'
                )
                raise load.error("load", f"must be {form}")
            self.w.given(name := f"F_{self._count}", load, "load", f"Point load, {case_in_words(case)}")
            height = self._height(f"y_{self._count}", load, "at", "At this height")
            if not height.value:
                raise load.error("at", "must be above the base")
            yield self._piece(name, height, height)
