"""A member's section twice over: as numbers for the solvers, and in the sheet's names for the proof."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from calcdoc.formula.values import Value
from calcdoc.mechanics.section import Bar, Section, Strip
from calcdoc.members.materials import length_value
from calcdoc.worksheet.base import Worksheet

_SAME_PLACE = 2e-3
"""In inches. The places of bars are rounded, which must not make a section unsymmetrical."""


class Layer(NamedTuple):
    """A rectangle of the section, as formulas. A void has the width "0"."""

    thickness: str
    width: str


class BarRow(NamedTuple):
    """The steel at one depth, as formulas or values."""

    depth: str | Value
    area: str | Value


@dataclass(frozen=True)
class Face:
    """The section with one of its faces in compression; depths run from that face."""

    layers: tuple[Layer, ...]
    bars: tuple[BarRow, ...]
    depth: str
    section: Section
    edges: tuple[float, ...]
    """Where each layer ends."""

    @property
    def steel_depth(self) -> float:
        return max(bar.depth for bar in self.section.bars)

    def bar_columns(self) -> dict[str, list[str]]:
        return {"x_i": [str(bar.depth) for bar in self.bars], "A_i": [str(bar.area) for bar in self.bars]}

    def centroid(self, w: Worksheet) -> str:
        """The depth of the centroid as a formula; a step y_c is written first if that is not mid-depth."""
        if self.layers == self.layers[::-1]:
            return f"{self.depth}/2"
        if "y_c" not in w:
            parts = self.parts_above(self.section.depth, self.depth)
            areas = write_areas(w, parts, "A_c", "Area of the masonry")
            w.let("y_c", mean_depth(parts, areas), "Depth to the centroid of the masonry")
        return "y_c"

    def parts_above(self, reach: float, name: str) -> list["Part"]:
        """The masonry down to a depth that has this value, and this name on the sheet."""
        parts, above = [], list[str]()
        for layer, end in zip(self.layers, self.edges, strict=True):
            start = " + ".join(above)
            is_cut = reach < end * (1 - 1e-12)
            thickness = (f"{name} - {enclosed(start)}" if above else name) if is_cut else layer.thickness
            if layer.width != "0":
                parts.append(Part(enclosed(layer.width), start, enclosed(thickness), name * is_cut))
            if is_cut:
                break
            above.append(layer.thickness)
        return parts


class Part(NamedTuple):
    width: str
    start: str
    """Empty at the face."""
    thickness: str
    end: str = ""
    """The name of the depth that cuts it short, if one does."""

    @property
    def middle(self) -> str:
        if self.start and self.end:
            return f"({self.start} + {self.end})/2"
        return f"({self.start} + {self.thickness}/2)" if self.start else f"{self.thickness}/2"


def area(parts: Sequence[Part]) -> str:
    return " + ".join(f"{part.width}*{part.thickness}" for part in parts)


def area_names(parts: Sequence[Part], stem: str) -> list[str]:
    return [f"{stem}{number}" for number in range(1, len(parts) + 1)]


def write_areas(w: Worksheet, parts: Sequence[Part], stem: str, words: str) -> list[str]:
    """A step for each part, so that the formulas that add them stay short."""
    names = area_names(parts, stem)
    for number, (name, part) in enumerate(zip(names, parts, strict=True), 1):
        w.let(name, f"{area([part])} -> in^2", f"{words}, layer {number}")
    return names


def mean_depth(parts: Sequence[Part], areas: Sequence[str]) -> str:
    moments = (f"{name}*{part.middle}" for name, part in zip(areas, parts, strict=True))
    return f"({' + '.join(moments)})/({' + '.join(areas)}) -> in"


@dataclass(frozen=True)
class Shape:
    """A positive moment compresses `front`."""

    front: Face
    back: Face

    def face(self, moment: float) -> Face:
        return self.front if moment >= 0 else self.back

    @property
    def is_symmetric(self) -> bool:
        return self.front is self.back


def shape_of(
    w: Worksheet,
    depth: str,
    layers: Sequence[Layer],
    bars: Sequence[BarRow] = (),
    back_bars: Sequence[BarRow] = (),
) -> Shape:
    """`depth` names the overall depth, which the layers add up to.

    `back_bars`, at depths from the front too, stand for `bars` when the back is in compression.
    """
    overall = w[depth]
    turned = [
        BarRow(
            f"{depth} - {enclosed(x)}"
            if isinstance(x, str)
            else length_value(w, overall - float(x.magnitude)),
            steel,
        )
        for x, steel in reversed(back_bars or bars)
    ]
    front, back = _face(w, depth, layers, bars), _face(w, depth, layers[::-1], turned)
    pairs = zip(front.section.bars, back.section.bars, strict=True)
    alike = front.layers == back.layers and all(
        abs(a.depth - b.depth) < _SAME_PLACE and a.area == b.area for a, b in pairs
    )
    return Shape(front, front if alike else back)


def _face(w: Worksheet, depth: str, layers: Sequence[Layer], bars: Sequence[BarRow]) -> Face:
    def number(cell: str | Value) -> float:
        return float(w.peek(cell) if isinstance(cell, str) else cell.magnitude)

    edges = tuple(accumulate(number(layer.thickness) for layer in layers))
    strips = [
        Strip(start, end, number(layer.width))
        for layer, start, end in zip(layers, (0.0, *edges), edges, strict=False)
    ]
    section = Section(
        tuple(strip for strip in strips if strip.width), tuple(Bar(*map(number, bar)) for bar in bars)
    )
    return Face(tuple(layers), tuple(bars), depth, section, edges)


def enclosed(formula: str) -> str:
    return f"({formula})" if any(sign in formula for sign in "+-/") else formula
