"""Flexure with axial load by allowable stress: the cracked section's moment, and its proof on the sheet.

Needs material, f'_m, f_y and tied on the sheet, and P and M for a check.
"""

import math
from collections.abc import Sequence

from calcdoc.mechanics.cracked import (
    AllowableState,
    ElasticModel,
    allowable_interaction,
    allowable_range,
    allowable_state,
)
from calcdoc.members.axial_range import check_without_moment, governing_face
from calcdoc.members.bar_forces import moment_column, total, write_bars, zero_depth
from calcdoc.members.shapes import Face, Part, Shape
from calcdoc.worksheet.base import Worksheet

_CONSTANTS = (
    ("E_s", "@materials.steel_modulus", ""),
    ("E_m", "@materials.masonry_modulus", ""),
    ("n", "E_s/E_m", "Modular ratio"),
    ("F_b", "@reinforced.allowable_bending", ""),
    ("F_s", "@reinforced.allowable_steel_stress", ""),
)
_FARTHEST = 1e4
"""A neutral axis more than this many depths away is a uniform stress, with no moment to speak of."""


class AllowableSection:
    def __init__(self, w: Worksheet, shape: Shape) -> None:
        """Writes the moduli and the allowable stresses, unless they are on the sheet already."""
        self.shape = shape
        for name, formula, description in _CONSTANTS:
            if name not in w:
                w.let(name, formula, description)
        self.model = ElasticModel(w["n"], w.values["tied"] == "yes")
        self.F_b, self.F_s = w["F_b"], w["F_s"]
        self._solved: dict[tuple[bool, float], AllowableState | None] = {}

    def solve(self, face: Face, axial: float) -> AllowableState | None:
        key = (face is self.shape.front, axial)
        if key not in self._solved:
            state = allowable_state(face.section, self.model, self.F_b, self.F_s, axial)
            is_usable = state and abs(state.neutral_axis) < _FARTHEST * face.section.depth
            self._solved[key] = state if is_usable else None
        return self._solved[key]

    def write_moment(self, w: Worksheet, face: Face, axial: str = "P") -> bool:
        """kd and M_a, the moment at which the first allowable stress is reached. False if there is none."""
        state = self.solve(face, w[axial])
        if state and w.prints:
            self._prove(w, face, state, axial)
        elif state:
            w.values.update(kd=state.neutral_axis, M_a=state.moment)
        return state is not None

    def _prove(self, w: Worksheet, face: Face, state: AllowableState, axial: str) -> None:
        kd, centroid, depth = state.neutral_axis, face.centroid(w), face.section.depth
        deepest = face.bar_columns()["x_i"][
            max(range(len(face.bars)), key=lambda row: face.section.bars[row].depth)
        ]
        if "d_t" not in w:
            w.let("d_t", deepest, "Depth to the extreme tension bar")
        w.text(
            f"At the allowable moment {_region(face, kd)}, and the {state.governs} reaches its allowable stress first."
        )
        if state.governs == "masonry":
            between = (zero_depth(w), face.depth if kd <= depth else f"{math.ceil(kd / depth)}*{face.depth}")
        else:
            between = (zero_depth(w) if kd > 0 else f"-{math.floor(-kd / depth) + 1}*{face.depth}", "d_t")
        parts = face.parts_above(kd, "kd") if kd > 0 else []
        with w.solved(
            "kd",
            kd,
            f"{'C_m + ' * bool(parts)}{total(face, 'F_i')} = {axial}",
            between,
            "Depth of the neutral axis",
        ):
            self._write_forces(w, face, state, parts)
        masonry = ""
        if len(parts) == 1 and parts[0].thickness == "kd":
            masonry = f"C_m*({centroid} - kd/3) + "
        elif parts:
            _write_resultant(w, parts)
            masonry = f"C_m*({centroid} - y_m) + "
        w.let("M_a", f"{masonry}{total(face, 'M_i')} -> kip-ft", "Allowable moment, about the centroid")

    def _write_forces(self, w: Worksheet, face: Face, state: AllowableState, parts: Sequence[Part]) -> None:
        if state.governs == "masonry":
            stress = "n*F_b*(kd - x_i)/kd"
            w.let("f_b", "F_b", "Masonry stress at the face")
        else:
            stress = "F_s*(kd - x_i)/(d_t - kd)"
            if parts:
                w.let("f_b", "F_s/n*kd/(d_t - kd) -> psi", "Masonry stress at the face")
        if len(parts) == 1 and parts[0].thickness == "kd":
            w.let("C_m", f"f_b*{parts[0].width}*kd/2 -> kip", "Force in the masonry")
        elif len(parts) == 1:
            w.let("C_m", _force(parts[0]), "Force in the masonry")
        elif parts:
            for number, part in enumerate(parts, 1):
                w.let(f"C_m{number}", _force(part), f"Force in layer {number} of the masonry")
            w.let("C_m", " + ".join(f"C_m{index + 1}" for index in range(len(parts))), "Force in the masonry")
        force = "A_i*f_i*if(f_i > 0, (n - 1)/n, 1)" if self.model.tied else "A_i*min(f_i, 0)"
        write_bars(
            w,
            face,
            self.model.tied,
            [
                ("f_i", f"{stress} -> psi", "Elastic stress"),
                ("F_i", f"{force} -> kip", "Force"),
                moment_column(face.centroid(w)),
            ],
            ["F_i", "M_i"],
        )

    def check(self, w: Worksheet, name: str = "flexure", moment: str = "M") -> None:
        """M against the allowable moment at the concurrent axial load."""
        face, demand = governing_face(w, self.shape, moment, self._allowable_moment, "P")
        state = self.solve(face, w["P"])
        if state and self.write_moment(w, face):
            cites = "@reinforced.allowable_" + ("bending" if state.governs == "masonry" else "steel_stress")
            w.check(f"{demand} <= M_a", name, cites)
            return
        in_tension = w["P"] <= 0
        limit = abs(allowable_range(face.section, self.model, self.F_b, self.F_s)[not in_tension])
        words = f"Allowable load in pure {'tension' if in_tension else 'compression'}, which leaves nothing for moment"
        w.take("P_o", w.value(limit, "kip"), words)
        check_without_moment(w, name, "P", moment, "P_o", limit)

    def _allowable_moment(self, face: Face, axial: float) -> float | None:
        state = self.solve(face, axial)
        return state.moment if state else None

    def design_curve(self, points: int = 40) -> Sequence[tuple[float, float]]:
        front, back = (
            allowable_interaction(face.section, self.model, self.F_b, self.F_s, points)
            for face in (self.shape.front, self.shape.back)
        )
        return front + [(axial, -moment) for axial, moment in reversed(back)]


def _is_wedge(part: Part) -> bool:
    """Whether the layer ends at the neutral axis, so that its stress is a triangle."""
    return "kd" in part.thickness


def _force(part: Part) -> str:
    if _is_wedge(part):
        return f"f_b*{part.width}*{part.thickness}^2/(2*kd) -> kip"
    return f"f_b*{part.width}*{part.thickness}*(kd - {part.middle})/kd -> kip"


def _depth(part: Part) -> str:
    if _is_wedge(part):
        return " + ".join(filter(None, [part.start, f"{part.thickness}/3"]))
    return f"{part.middle} - {part.thickness}^2/(12*(kd - {part.middle}))"


def _write_resultant(w: Worksheet, parts: Sequence[Part]) -> None:
    """y_m, from the force in each layer and its depth."""
    formula = _depth(parts[0])
    if len(parts) > 1:
        for number, part in enumerate(parts, 1):
            w.let(f"y_m{number}", f"{_depth(part)} -> in", f"Depth to the force in layer {number}")
        formula = f"({' + '.join(f'C_m{index + 1}*y_m{index + 1}' for index in range(len(parts)))})/C_m"
    w.let("y_m", f"{formula} -> in", "Depth to the masonry's force")


def _region(face: Face, kd: float) -> str:
    if kd >= face.section.depth:
        return "the whole section is in compression"
    if kd >= face.steel_depth:
        return "the section is cracked, though not as far as the steel"
    return "the section is cracked, with steel in tension" if kd > 0 else "the whole section is in tension"
