"""Nominal strength from a rectangular stress block and elastic-plastic steel.

Moments are about the masonry's centroid, positive when they compress depth 0. The other half of an
interaction diagram is that of `section.mirrored()`, with its moments negated. Near either end of the axial
range both halves of an unsymmetrical section can lie on one side of zero, so a demand has to be between them.
"""

from functools import lru_cache
from math import inf, sqrt
from typing import NamedTuple

from calcdoc.errors import CalcError
from calcdoc.mechanics.section import Section

_ROUNDING = 1e-14
_CLEAR_OF_JUMP = 1e-8
"""No root is taken this near a jump in force, where rounding would decide if a bar is inside the block."""


class StrengthModel(NamedTuple):
    block_stress: float
    block_ratio: float
    """The depth of the block over that of the neutral axis."""
    masonry_strain: float
    yield_stress: float
    steel_modulus: float
    tied: bool
    """Tied bars take compression, less the block's stress when inside it. Others take and displace nothing."""


class State(NamedTuple):
    neutral_axis: float
    """0 in pure tension. Infinite in pure compression if tied bars cannot reach yield."""
    axial: float
    moment: float


def state_at(section: Section, model: StrengthModel, c: float) -> State:
    """The forces with the neutral axis at depth c, from 0 to infinity."""
    block_stress, block_ratio, masonry_strain, yield_stress, steel_modulus, tied = model
    centroid, block = section.centroid, block_ratio * c
    axial = block_stress * section.area_above(block)
    moment = axial * centroid - block_stress * section.first_moment_above(block)
    face_stress = steel_modulus * masonry_strain
    most_compression = yield_stress if tied else 0.0
    for depth, area in section.bars:
        stress = face_stress * (1 - depth / c) if c > 0 else -inf
        if stress < -yield_stress:
            stress = -yield_stress
        elif stress > most_compression:
            stress = most_compression
        if tied and depth < block:
            stress -= block_stress
        axial += stress * area
        moment += stress * area * (centroid - depth)
    return State(c, axial, moment)


def state_for(section: Section, model: StrengthModel, axial: float) -> State | None:
    """The state that carries this axial force, or None outside `axial_range`.

    The force drops as the block passes a tied bar, so there can be several; this is the one with the least
    moment. Where the force is constant over a range of neutral axes, it is the shallowest.
    """
    return _solve(section, model, _force_curve(section, model), axial)


def axial_range(section: Section, model: StrengthModel) -> tuple[float, float]:
    """Pure tension (negative, or zero with no bars) and pure compression."""
    curve = _force_curve(section, model)
    return curve.tension, curve.compression


def balanced(section: Section, model: StrengthModel) -> State:
    """The deepest bar yields just as the masonry reaches its strain."""
    if not section.bars:
        raise CalcError("a section with no bars has no balanced point")
    deepest = max(bar.depth for bar in section.bars)
    yield_strain = model.yield_stress / model.steel_modulus
    return state_at(section, model, deepest * model.masonry_strain / (model.masonry_strain + yield_strain))


def interaction(section: Section, model: StrengthModel, points: int = 24) -> list[State]:
    """From pure tension to pure compression in equal steps, plus pure bending and the balanced point."""
    curve = _force_curve(section, model)
    steps = max(points - (3 if section.bars else 1), 1)
    forces = [curve.tension + (curve.compression - curve.tension) * i / steps for i in range(steps)]
    states = [_solve(section, model, curve, axial) for axial in (*forces, curve.compression)]
    if section.bars:
        states += [_solve(section, model, curve, 0.0), balanced(section, model)]
    return sorted(filter(None, states), key=lambda state: state.axial)


class _ForceCurve(NamedTuple):
    tension: float
    compression: float
    pieces: list[tuple[float, float, tuple[float, float, float, float, float]]]
    """The least and greatest force, then the range of c and the terms of constant + linear*c - inverse/c."""


def _solve(section: Section, model: StrengthModel, curve: _ForceCurve, axial: float) -> State | None:
    noise = _ROUNDING * (curve.compression - curve.tension)
    below, above = axial - noise, axial + noise
    if not (curve.tension <= above and below <= curve.compression):
        return None
    best = None
    for least, greatest, shape in curve.pieces:
        if least <= above and below <= greatest:
            low, high, constant, linear, inverse = shape
            if below <= least:
                c = low
            elif above >= greatest:
                c = high
            else:
                c = min(max(_positive_root(linear, constant - axial, inverse), low), high)
            state = state_at(section, model, c)
            if best is None or state.moment < best.moment - 10 * noise * section.depth:
                best = state
    return best


def _positive_root(a: float, b: float, c: float) -> float:
    """Of a*x^2 + b*x - c, in the form that loses no digits."""
    radical = sqrt(b * b + 4 * a * c)
    return 2 * c / (b + radical) if b > 0 else (radical - b) / (2 * a)


@lru_cache(maxsize=256)
def _force_curve(section: Section, model: StrengthModel) -> _ForceCurve:
    """The axial force as a function of c. It rises along each piece, and may drop between two."""
    tension = -model.yield_stress * sum(bar.area for bar in section.bars)
    constant, linear, inverse = tension, 0.0, 0.0
    low, open_strips, elastic_bars, pieces = 0.0, 0, 0, []
    for c, more_constant, more_linear, more_inverse in _breakpoints(section, model):
        jumps = not more_linear and not more_inverse and c < inf
        high = c * (1 - _CLEAR_OF_JUMP) if jumps else c
        if high > low:
            least = constant + linear * low - inverse / low if low else constant
            greatest = constant + linear * high - inverse / high if high < inf else constant
            pieces.append((least, greatest, (low, high, constant, linear, inverse)))
        low = max(low, c * (1 + _CLEAR_OF_JUMP) if jumps else c)
        constant += more_constant
        # Counting lets a sum return to exactly zero, which keeps a flat piece flat.
        if more_linear:
            open_strips += 1 if more_linear > 0 else -1
            linear = linear + more_linear if open_strips else 0.0
        elif more_inverse:
            elastic_bars += 1 if more_inverse > 0 else -1
            inverse = inverse + more_inverse if elastic_bars else 0.0
    return _ForceCurve(tension, constant, pieces)


def _breakpoints(section: Section, model: StrengthModel) -> list[tuple[float, float, float, float]]:
    """Each c at which the force changes form, with what it adds to the constant, linear and inverse terms."""
    block_stress, block_ratio, masonry_strain, yield_stress, steel_modulus, tied = model
    face_stress = steel_modulus * masonry_strain
    most_compression = yield_stress if tied else 0.0
    changes = [(inf, 0.0, 0.0, 0.0)]
    for start, end, width in section.strips:
        force = block_stress * width
        changes.append((start / block_ratio, -force * start, force * block_ratio, 0.0))
        changes.append((end / block_ratio, force * end, -force * block_ratio, 0.0))
    for depth, area in section.bars:
        reach = face_stress * depth
        changes.append(
            (reach / (face_stress + yield_stress), (face_stress + yield_stress) * area, 0.0, reach * area)
        )
        if (unused := face_stress - most_compression) > 0:
            changes.append((reach / unused, -unused * area, 0.0, -reach * area))
        if tied:
            changes.append((depth / block_ratio, -block_stress * area, 0.0, 0.0))
    changes.sort()
    return changes
