"""A plane of elastic stress, and the transformed section that works under it."""

from math import copysign, inf
from typing import NamedTuple

from calcdoc.mechanics.section import Section

ROUNDING = 1e-13
SLIVER = 1e-9
"""A zone this thin, as a share of the depth, carries a force that goes as its square: nothing."""


class ElasticModel(NamedTuple):
    modular_ratio: float
    tied: bool
    """In compression a tied bar counts n - 1 times its area, and any other bar not at all."""


class Stresses(NamedTuple):
    """A plane of strain times the masonry's modulus: the stress at depth y is top - gradient*y."""

    top: float
    gradient: float

    @property
    def neutral_axis(self) -> float:
        """The depth of zero stress. It may be outside the section, and is infinite for a uniform stress."""
        return self.top / self.gradient if self.gradient else copysign(inf, self.top)

    def at(self, depth: float) -> float:
        return self.top - self.gradient * depth

    def masonry_compression(self, section: Section) -> float:
        """The greatest, at whichever face; 0 if there is none."""
        return max(0.0, self.top, self.at(section.depth))

    def steel_tension(self, section: Section, model: ElasticModel) -> float:
        """The greatest, as a positive stress; 0 if there is none."""
        return model.modular_ratio * max([0.0, *(-self.at(bar.depth) for bar in section.bars)])


def transformed(section: Section, model: ElasticModel, c: float) -> tuple[float, float, float]:
    """The area that works with compression above depth c, and its first and second moments about c.

    Under a unit gradient these moments are the axial force and the moment about the neutral axis.
    """
    area = first = second = 0.0
    for start, end, width in section.strips:
        if start < c:
            far, near = c - start, c - end if end < c else 0.0
            part = width * (far - near)
            area += part
            first += part * (far + near) / 2
            second += part * (far * far + far * near + near * near) / 3
    in_tension = model.modular_ratio
    in_compression = in_tension - 1 if model.tied else 0.0
    for depth, steel in section.bars:
        arm = c - depth
        part = steel * (in_compression if arm > 0 else in_tension)
        area += part
        first += part * arm
        second += part * arm * arm
    return area, first, second


class Linear(NamedTuple):
    """A transformed section that does not change with the load, since the neutral axis is outside it."""

    area: float
    centroid: float
    inertia: float

    def under(self, section: Section, axial: float, moment: float) -> Stresses | None:
        bending = moment + axial * (self.centroid - section.centroid)
        if abs(bending) <= ROUNDING * abs(axial) * section.depth:
            return Stresses(axial / self.area, 0.0)
        # A single layer of bars resists no moment by itself.
        if self.inertia <= self.area * (SLIVER * section.depth) ** 2:
            return None
        gradient = bending / self.inertia
        return Stresses(axial / self.area + gradient * self.centroid, gradient)

    def moment(self, section: Section, axial: float, gradient: float) -> float:
        return gradient * self.inertia - axial * (self.centroid - section.centroid)


def uncracked(section: Section, model: ElasticModel) -> Linear:
    area, first, second = transformed(section, model, section.depth)
    return Linear(area, section.depth - first / area, second - first * first / area)


def steel_alone(section: Section, model: ElasticModel) -> Linear:
    steel = sum(area for _, area in section.bars)
    centroid = sum(area * depth for depth, area in section.bars) / steel
    inertia = sum(area * (depth - centroid) ** 2 for depth, area in section.bars)
    return Linear(model.modular_ratio * steel, centroid, model.modular_ratio * inertia)
