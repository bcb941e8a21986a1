"""Axial load with flexure about each axis and about both, and the limit on steel that keeps it ductile."""

from dataclasses import dataclass

from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.members.bar_forces import total
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import DesignSection, draw_interaction
from calcdoc.members.maximum_steel import (
    has_maximum_steel,
    write_ductility_load,
)
from calcdoc.members.signs import size
from calcdoc.members.stress_block import write_forces
from calcdoc.worksheet.base import Worksheet

_MEMBER = 'member = "column"'


@dataclass(frozen=True)
class Axis:
    """One direction of bending, with its names on the sheet."""

    section: DesignSection
    axial: str
    shear: str
    moment: str
    is_sideways: bool

    @property
    def depth(self) -> str:
        return "b" if self.is_sideways else "t"

    @property
    def width(self) -> str:
        return "t" if self.is_sideways else "b"

    @property
    def mark(self) -> str:
        return "_side" * self.is_sideways

    def check(self, name: str) -> str:
        return "side " * self.is_sideways + name


def check_flexure(w: Worksheet, envelope: Envelope, axis: Axis, is_braced: bool) -> None:
    """A braced direction takes no least eccentricity."""
    has_minimum = not isinstance(axis.section, StrengthSection) and not is_braced
    is_bent = any(forces[axis.moment] for forces in envelope.forces)
    if axis.is_sideways and not (is_bent or has_minimum):
        return
    w.heading("Flexure across the width" if axis.is_sideways else "Flexure")
    least = f"e_min{axis.mark}"
    if has_minimum:
        w.let(least, f"@column.min_eccentricity(side = {axis.depth}) -> in")

    def flexure(w: Worksheet, _: Combination) -> None:
        moment = axis.moment
        if has_minimum and w["P"] > 0:
            formula = f"max({size(w, moment)}, P*{least}) -> kip-ft"
            w.let(moment := "M_d", formula, "Design moment, at no less than the least eccentricity")
        axis.section.check(w, axis.check("flexure"), moment)

    envelope.govern("", flexure, [axis.axial, axis.moment])
    if is_bent or not axis.is_sideways:
        points = [(forces[axis.axial], forces[axis.moment]) for forces in envelope.forces]
        if has_minimum:
            floor = w[least]
            points = [(P, max(M, P * floor) if M >= 0 else min(M, -P * floor)) for P, M in points]
        draw_interaction(w, envelope, axis.section, points, axis.check("flexure"), axis.moment)


def check_ductility(w: Worksheet, loads: Loads, envelope: Envelope, axes: tuple[Axis, Axis]) -> None:
    """The strain limit of strength design."""
    if not has_maximum_steel(w, _MEMBER):
        return
    w.heading("Ductility")
    write_ductility_load(w, loads, envelope)
    w.let("alpha", f"@strength.strain_factor({_MEMBER})")
    for axis in axes:
        if axis.is_sideways and not any(forces[axis.moment] for forces in envelope.forces):
            continue
        assert isinstance(axis.section, StrengthSection)
        face, name = axis.section.shape.front, axis.check("ductility")
        with w.case(name):
            c = w.let("c_max", f"@strength.max_neutral_axis(d = {face.bars[-1].depth}) -> in")
            write_forces(w, axis.section.model, face, "c_max", c)
            w.let("C_g", f"C_m + {total(face, 'F_i')}", "Axial load at this limit of strain")
            w.check("P_g <= C_g", name, "@strength.max_steel_ratio")
