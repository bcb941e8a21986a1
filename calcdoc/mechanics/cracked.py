"""The linear elastic section whose masonry takes no tension.

Moments are about the masonry's centroid, positive when they compress depth 0.
"""

from typing import Literal, NamedTuple

from calcdoc.mechanics.elastic import (
    ROUNDING,
    SLIVER,
    ElasticModel,
    Stresses,
    steel_alone,
    transformed,
    uncracked,
)
from calcdoc.mechanics.roots import rising_root
from calcdoc.mechanics.section import Section

__all__ = [
    "AllowableState",
    "ElasticModel",
    "Stresses",
    "allowable_interaction",
    "allowable_range",
    "allowable_state",
    "cracked_inertia",
    "stresses_under",
]


class AllowableState(NamedTuple):
    neutral_axis: float
    masonry_stress: float
    """At depth 0; 0 when the whole section is in tension."""
    moment: float
    governs: Literal["masonry", "steel"]
    stresses: Stresses


def stresses_under(section: Section, model: ElasticModel, axial: float, moment: float) -> Stresses | None:
    """None where nothing balances the loads: with no bars, tension or a thrust outside the section."""
    if axial == 0 and moment == 0:
        return Stresses(0.0, 0.0)
    if axial > 0 or (axial < 0 and section.bars):
        whole = uncracked(section, model) if axial > 0 else steel_alone(section, model)
        if (stresses := whole.under(section, axial, moment)) is not None:
            faces = sorted((stresses.top / axial, stresses.at(section.depth) / axial))
            if faces[0] >= -SLIVER * faces[1]:
                return stresses
    if (stresses := _cracked_from_far_face(section, model, axial, moment)) is not None:
        return stresses
    if (mirror := _cracked_from_far_face(section.mirrored(), model, axial, -moment)) is not None:
        return Stresses(mirror.at(section.depth), -mirror.gradient)
    return None


def allowable_range(section: Section, model: ElasticModel, F_b: float, F_s: float) -> tuple[float, float]:
    """The axial forces with every bar at F_s in tension, and with all the masonry at F_b."""
    return -F_s * sum(bar.area for bar in section.bars), F_b * uncracked(section, model).area


def allowable_state(
    section: Section, model: ElasticModel, F_b: float, F_s: float, axial: float
) -> AllowableState | None:
    """The greatest moment with the masonry within F_b and the steel's tension within F_s.

    None outside `allowable_range`. Near its ends the moment of an unsymmetrical section can be negative.
    """
    tension, compression = allowable_range(section, model, F_b, F_s)
    if not tension * (1 + ROUNDING) <= axial <= compression * (1 + ROUNDING):
        return None
    if not section.bars:
        if axial == 0:
            return AllowableState(0.0, 0.0, 0.0, "masonry", Stresses(0.0, 0.0))
        return _masonry_governs(section, model, F_b, axial, 0.0)
    balanced_axis, balanced_axial = _balanced(section, model, F_b, F_s)
    if axial >= balanced_axial:
        return _masonry_governs(section, model, F_b, axial, balanced_axis)
    return _steel_governs(section, model, F_s, axial, balanced_axis)


def allowable_interaction(
    section: Section, model: ElasticModel, F_b: float, F_s: float, points: int = 24
) -> list[tuple[float, float]]:
    """(axial, moment) across `allowable_range` in equal steps, plus pure bending and the balanced point."""
    tension, compression = allowable_range(section, model, F_b, F_s)
    corners = [0.0, _balanced(section, model, F_b, F_s)[1]] if section.bars else []
    steps = max(points - len(corners) - 1, 1)
    forces = [tension + (compression - tension) * i / steps for i in range(steps)]
    return [
        (axial, state.moment)
        for axial in sorted([*forces, *corners, compression])
        if (state := allowable_state(section, model, F_b, F_s, axial))
    ]


def cracked_inertia(section: Section, modular_ratio: float) -> tuple[float, float]:
    """kd and I_cr in pure bending, with no help from bars in compression."""
    if not section.bars:
        return 0.0, 0.0
    model = ElasticModel(modular_ratio, tied=False)

    def imbalance(c: float) -> tuple[float, float]:
        area, first, _ = transformed(section, model, c)
        return first, area

    kd = rising_root(imbalance, 0.0, section.depth)
    return kd, transformed(section, model, kd)[2]


def _cracked_from_far_face(
    section: Section, model: ElasticModel, axial: float, moment: float
) -> Stresses | None:
    """The solution with compression at depth 0 and the neutral axis inside the section, if there is one."""
    about_face = moment - axial * section.centroid
    if not section.bars and (axial <= 0 or about_face >= 0):
        return None

    def imbalance(c: float) -> tuple[float, float]:
        area, first, second = transformed(section, model, c)
        about_axis = about_face + axial * c
        return first * about_axis - axial * second, area * about_axis - axial * first

    # Only where the loads turn the right way about the neutral axis is the root unique, and a true state.
    low, high = 0.0, section.depth
    if axial > 0:
        low = max(low, -about_face / axial)
    elif axial < 0:
        high = min(high, -about_face / axial)
    elif moment < 0:
        return None
    if not (low < high and imbalance(low)[0] <= 0 <= imbalance(high)[0]):
        return None
    c = rising_root(imbalance, low, high)
    gradient = (about_face + axial * c) / transformed(section, model, c)[2]
    return Stresses(gradient * c, gradient)


def _balanced(section: Section, model: ElasticModel, F_b: float, F_s: float) -> tuple[float, float]:
    """The neutral axis and the axial force with both allowables reached."""
    c = max(bar.depth for bar in section.bars) * F_b / (F_b + F_s / model.modular_ratio)
    return c, F_b / c * transformed(section, model, c)[1]


def _masonry_governs(
    section: Section, model: ElasticModel, F_b: float, axial: float, balanced_axis: float
) -> AllowableState:
    def imbalance(c: float) -> tuple[float, float]:
        area, first, _ = transformed(section, model, c)
        return F_b * first - axial * c, F_b * area - axial

    whole = uncracked(section, model)
    gradient = max(0.0, (F_b - axial / whole.area) / whole.centroid)
    if gradient * section.depth <= F_b:
        moment = whole.moment(section, axial, gradient)
    else:
        c = rising_root(imbalance, balanced_axis, section.depth)
        gradient = F_b / c
        moment = _cracked_moment(section, model, c, gradient)
    stresses = Stresses(F_b, gradient)
    return AllowableState(stresses.neutral_axis, F_b, moment, "masonry", stresses)


def _steel_governs(
    section: Section, model: ElasticModel, F_s: float, axial: float, balanced_axis: float
) -> AllowableState:
    deepest = max(bar.depth for bar in section.bars)
    limit = F_s / model.modular_ratio

    def imbalance(c: float) -> tuple[float, float]:
        area, first, _ = transformed(section, model, c)
        return limit * first - axial * (deepest - c), limit * area + axial

    if imbalance(0.0)[0] < 0:
        c = rising_root(imbalance, 0.0, balanced_axis)
        gradient = limit / (deepest - c)
        top, moment = gradient * c, _cracked_moment(section, model, c, gradient)
    else:
        steel = steel_alone(section, model)
        arm = deepest - steel.centroid
        gradient = max(0.0, (limit + axial / steel.area) / arm) if arm > SLIVER * deepest else 0.0
        top, moment = gradient * deepest - limit, steel.moment(section, axial, gradient)
    stresses = Stresses(top, gradient)
    return AllowableState(stresses.neutral_axis, max(0.0, top), moment, "steel", stresses)


def _cracked_moment(section: Section, model: ElasticModel, c: float, gradient: float) -> float:
    _, first, second = transformed(section, model, c)
    return gradient * (second - first * (c - section.centroid))
