"""The first-order forces under a combination, at the sections that may govern."""

from collections.abc import Callable, Sequence
from itertools import pairwise

from calcdoc.loads.combination import Combination, case_in_words
from calcdoc.mechanics.beams import Beam, Couple
from calcdoc.members.materials import length_value
from calcdoc.members.out_of_plane_wall.fields import PARTS
from calcdoc.members.out_of_plane_wall.lateral import (
    BASE,
    Lateral,
    Level,
    distance,
    level,
    top_of,
)
from calcdoc.members.out_of_plane_wall.loading import state_loads
from calcdoc.members.out_of_plane_wall.stations import Station
from calcdoc.worksheet.base import Cites, Worksheet
from calcdoc.worksheet.inputs import Inputs


class Forces:
    """States the loads. Forces are those on the width b."""

    def __init__(self, w: Worksheet, inputs: Inputs) -> None:
        self.is_jamb, self.span, self.top = "width" in inputs, w["h"], top_of(w)
        self._on_strip, self._width = ("", 1.0) if self.is_jamb else ("*b", w["b"])
        self._support = level(w, "h")
        self._beams: dict[str, Beam] = {}
        self.mid_height = Station(Level("x", self.span / 2), "Mid-height")
        self.base = Station(BASE, "At the base", True)
        self.loads, self.lateral, self.openings, self.are_given, self.is_eccentric = state_loads(w, inputs)
        self._sheet = w.screening()

    def beam(self, combination: Combination) -> Beam:
        if combination.label not in self._beams:
            loads = [
                piece.on_beam(term.factor_on("lateral") * self._width)
                for term in combination.terms
                if term.case.name in self.lateral
                for piece in self.lateral[term.case.name].pieces
            ]
            if self.is_eccentric:
                axial = combination.force("P", self._sheet) * self._width
                loads.append(Couple(self.span, axial * self._sheet["e"]))
            self._beams[combination.label] = Beam(self.span, loads, self.top.value - self.span)
        return self._beams[combination.label]

    def _load_levels(self, combination: Combination) -> list[Level]:
        pieces = [
            p
            for t in combination.terms
            if t.case.name in self.lateral
            for p in self.lateral[t.case.name].pieces
        ]
        levels = {each.value: each for piece in pieces for each in (piece.start, piece.end)}
        return [levels[value] for value in sorted(levels)]

    def in_span(self, combination: Combination) -> list[Station]:
        """Each peak of the moment, each place where the load changes, and mid-height."""
        if self.are_given:
            return [self.mid_height]
        beam = self.beam(combination)
        inside = [each for each in self._load_levels(combination) if 0 < each.value < self.span]
        peaks = []
        for low, high in pairwise([0.0, *(each.value for each in inside), self.span]):
            first, last = beam.shear_sides(low)[1], beam.shear_sides(high)[0]
            if first * last < 0:
                x = float(length_value(self._sheet, low + (high - low) * first / (first - last)).magnitude)
                if 0 < x < self.span and abs(x - self.span / 2) > 1e-6 * self.span:
                    peaks.append(Station(Level("x", x), "Height of zero shear, where the moment peaks"))
        return [*peaks, self.mid_height, *(Station(each, "Where the load changes") for each in inside)]

    def at_top(self, combination: Combination) -> list[Station]:
        """Each side of the top support, and each place on the parapet where the load changes."""
        if self.are_given:
            return []
        stations = [Station(self._support, "Just below the top support")]
        if self.top != self._support:
            stations.append(Station(self._support, "At the foot of the parapet", True))
        higher = (each for each in self._load_levels(combination) if self.span < each.value < self.top.value)
        return stations + [Station(each, "On the parapet") for each in higher]

    def for_shear(self, combination: Combination) -> list[Station]:
        """The supports, and wherever else the shear is greatest."""
        if self.are_given:
            # A given shear may act at the top, where the wall's weight does not help.
            weighs = "w_wall" in self._sheet
            return [Station(self._support, "Just below the top support") if weighs else self.mid_height]
        stations, beam = [self.base, *self.at_top(combination)], self.beam(combination)
        peak = beam.peak_shear().position
        for each in self._load_levels(combination):
            if each.value == peak and peak not in (0, self.span):
                stations += [Station(each, "Just below a load"), Station(each, "Just above a load", True)]
        return stations

    def locate(self, w: Worksheet, station: Station) -> None:
        """Say where the section is."""
        if station == self.mid_height:
            if not self.are_given or "w_wall" in w:
                w.let("x", "h/2", station.words)
        elif station.level.name == "x":
            w.take("x", w.value(station.level.value, "ft"), station.words)
        elif station.level in (BASE, self._support):
            w.text(f"{station.words}.")
        else:
            w.text(f"{station.words}, at ${station.level.name}$.")

    def write_axial(self, w: Worksheet, combination: Combination, station: Station, name: str) -> None:
        """`name`, with the top load under its own name where the moment may need it."""
        if combination.factored:
            self._write_factored(w, combination.factored, "P", name, "Axial load")
            return
        cites, parts = combination.reference or "", []
        if (load := combination.formula("P")) and not self._is_on_parapet(station):
            w.let(_top_load(name), f"{self.on_width(load)} -> kip", "Load at the top", cites)
            parts, cites = [_top_load(name)], ""
        if (weight := combination.formula("weight")) and station.level != self.top:
            parts.append(f"{weight}*{self.area_above(station.level)}")
        self._write(w, name, " + ".join(parts), "kip", "Axial load at the section", cites)

    def area_above(self, x: Level) -> str:
        """Of the masonry whose weight reaches this level."""
        areas = [f"b*{distance(x, self.top)}"]
        for opening in self.openings:
            low = max(x, opening.head, key=lambda each: each.value)
            if low != self.top:
                areas.append(f"{opening.width}/2*{distance(low, self.top)}")
        return f"({' + '.join(areas)})" if len(areas) > 1 else areas[0]

    def write_moment(
        self, w: Worksheet, combination: Combination, station: Station, name: str, axial: str
    ) -> None:
        """The first-order moment. `axial` names the axial load that was written for this section."""
        x = station.level
        formula = self._combined(w, combination, "M", lambda each: each.moment(x, self.span), name)
        if formula is None:
            return
        if self.is_eccentric and _top_load(axial) in w:
            formula += f" - {_top_load(axial)}*e" + (f"*{x.name}/h" if x != self._support else "")
        self._write(w, name, formula, "kip-ft", "First-order moment")

    def write_shear(
        self, w: Worksheet, combination: Combination, station: Station, name: str, axial: str
    ) -> None:
        x, above = station.level, station.just_above
        formula = self._combined(w, combination, "V", lambda each: each.shear(x, above, self.span), name)
        if formula is None:
            return
        if self.is_eccentric and _top_load(axial) in w:
            formula += f" - {_top_load(axial)}*e/h"
        if formula and w.peek(formula.strip()) < 0:
            formula = f"abs({formula.strip()})"
        self._write(w, name, formula, "kip", "Shear")

    def write_top_reaction(self, w: Worksheet, combinations: Sequence[Combination]) -> None:
        """R_top, for the design of the anchorage."""
        worst = max(combinations, key=lambda each: round(abs(self.beam(each).reactions[1]), 6))
        if not self.beam(worst).reactions[1]:
            return
        parts = [worst.formula("lateral")]
        if self.is_eccentric and (load := worst.formula("P")):
            parts.append(f"({load})*e/h")
        formula = f"abs({' + '.join(filter(None, parts))}) -> {'lb' if self.is_jamb else 'plf'}"
        w.let(
            "R_top",
            formula,
            f"Greatest reaction at the top support, under {worst.label}",
            worst.reference or "",
        )

    def _is_on_parapet(self, station: Station) -> bool:
        return (station.level.value, station.just_above) > (self.span, False)

    def on_width(self, formula: str) -> str:
        is_sum = " + " in formula or " - " in formula
        return f"({formula}){self._on_strip}" if is_sum and self._on_strip else formula + self._on_strip

    def _combined(
        self, w: Worksheet, combination: Combination, key: str, statics: Callable[[Lateral], str], name: str
    ) -> str | None:
        """Writes each case's M or V, and returns their combination; None if `name` is written already."""
        words = "Moment" if key == "M" else "Shear"
        if combination.factored:
            self._write_factored(w, combination.factored, key, name, words)
            return None
        formula = combination.formula(key)
        unit = {"M": ("lb-ft/ft", "lb-ft"), "V": ("plf", "lb")}[key][self.is_jamb]
        for term in combination.terms:
            case = term.case.name
            if case in self.lateral and (own := statics(self.lateral[case])):
                if own != (symbol := f"R_base_{case}"):
                    w.let(
                        symbol := f"{key}_{case}",
                        f"{own} -> {unit}",
                        f"{words} at the section, {case_in_words(case)}",
                    )
                formula += f" {'-' if term.factor_on('lateral') < 0 else '+'} {term.written}*{symbol}"
        formula = formula.removeprefix(" + ").strip()
        return formula and self.on_width(formula)

    def _write_factored(self, w: Worksheet, group: Inputs, key: str, name: str, means: str) -> None:
        unit = PARTS[key].unit
        if key not in group or not group.number(key):
            self._write(w, name, "", unit, means)
        elif self.is_jamb:
            w.given(name, group, key, means)
        else:
            w.given(f"{key}_f", group, key, f"{means}, per length")
            self._write(w, name, f"{key}_f*b", unit, "On the strip")

    @staticmethod
    def _write(w: Worksheet, name: str, formula: str, unit: str, means: str, cites: Cites = "") -> None:
        if formula:
            w.let(name, f"{formula.strip()} -> {unit}", means, cites)
        else:
            w.take(name, w.value(0.0, unit), means, cites)


def _top_load(axial: str) -> str:
    return "P_uf" if axial == "P_u" else "P_f"
