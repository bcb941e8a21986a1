"""Flexure with axial load by strength design: phi and the nominal moment, and the check against them.

Needs material, f'_m, f_y and tied on the sheet, and P_u and M_u for a check.
"""

import math
from collections.abc import Sequence
from functools import cached_property

from calcdoc.formula.values import Value
from calcdoc.mechanics.section import Section
from calcdoc.mechanics.strength import State, StrengthModel, axial_range, interaction, state_at, state_for
from calcdoc.members.axial_range import check_without_moment, governing_face
from calcdoc.members.bar_forces import depth_in_row
from calcdoc.members.shapes import Face, Shape
from calcdoc.members.stress_block import prove, write_sums
from calcdoc.worksheet.base import Worksheet

_BISECTIONS = 45


class StrengthSection:
    def __init__(self, w: Worksheet, shape: Shape) -> None:
        """Writes the stress block's constants, unless they are on the sheet already."""
        self.shape = shape
        constants = {
            "E_s": "@materials.steel_modulus",
            "epsilon_mu": "@strength.usable_strain",
            "f_c": "@strength.block_stress",
        }
        for name, clause in constants.items():
            if name not in w:
                w.let(name, clause)
        self._numbers = w.screening()
        ratio = w.peek("@strength.block_depth(c = 1 in)")
        self.model = StrengthModel(
            w["f_c"], ratio, w["epsilon_mu"], w["f_y"], w["E_s"], w.values["tied"] == "yes"
        )
        self.phi_varies = "epsilon_t" in w.clause("@strength.phi_flexure").inputs
        self._solved: dict[tuple[bool, float], tuple[float, State | None]] = {}

    def phi_at(self, face: Face, c: float) -> float:
        strain = (
            self.model.masonry_strain * (face.steel_depth - c) / c
            if 0 < c < math.inf
            else 1.0
            if c == 0
            else -1.0
        )
        self._numbers.values["epsilon_t"] = strain
        return float(self._numbers.peek("@strength.phi_flexure"))

    @cached_property
    def phi_range(self) -> tuple[float, float]:
        """In pure compression, and in pure tension."""
        return self.phi_at(self.shape.front, math.inf), self.phi_at(self.shape.front, 0)

    def solve(self, face: Face, P_u: float) -> tuple[float, State | None]:
        """phi, and the nominal state at P_u/phi; None where the section cannot carry that load."""
        key = (face is self.shape.front, P_u)
        if key not in self._solved:
            self._solved[key] = self._solve(face, P_u)
        return self._solved[key]

    def _solve(self, face: Face, P_u: float) -> tuple[float, State | None]:
        def attempt(phi: float) -> tuple[float, State | None]:
            """How far the strain's own phi lies above this one, and the state."""
            state = state_for(face.section, self.model, P_u / phi)
            if state is None or not 0 < state.neutral_axis < math.inf:
                return self.phi_range[P_u < 0] - phi, None
            return self.phi_at(face, state.neutral_axis) - phi, state

        low, high = self.phi_range
        excess, state = attempt(high)
        if low == high or (P_u <= 0 and excess >= 0):
            return high, state
        # A phi is right when the strain that it leads to gives it back. If both ends are, take the weaker.
        ends = [(high, state)] * (excess >= 0)
        excess, state = attempt(low)
        if ends := ends + [(low, state)] * (excess <= 0):
            return min(ends, key=lambda end: end[0] * end[1].moment if end[1] else -math.inf)
        for _ in range(_BISECTIONS):
            middle = (low + high) / 2
            low, high = (middle, high) if attempt(middle)[0] >= 0 else (low, middle)
        return low, attempt(low)[1]

    def write_moment(self, w: Worksheet, face: Face, axial: str = "P_u", briefly: bool = False) -> bool:
        """phi, P_n, c and M_n at the concurrent axial load. False, with only phi written, if there is no M_n."""
        phi, state = self.solve(face, w[axial])
        if state and not w.prints:
            w.values.update(P_n=state.axial, c=state.neutral_axis, M_n=state.moment)
            w.values["phi"] = self.phi_at(face, state.neutral_axis) if self.phi_varies else phi
            return True
        trial = "phi_0" if self.phi_varies and state else "phi"
        if self.phi_varies:
            w.take(
                trial, Value(phi), "Strength reduction factor" + ", by trial; confirmed below" * bool(state)
            )
        else:
            w.let("phi", "@strength.phi_flexure")
        if state is None:
            return False
        w.let("P_n", f"{axial}/{trial}", "Nominal axial load")
        if briefly:
            write_sums(w, self.model, face, state)
        else:
            prove(w, self.model, face, state)
        if self.phi_varies:
            row = 1 + [bar.depth for bar in face.section.bars].index(face.steel_depth)
            depth = face.bars[row - 1].depth if briefly else depth_in_row(face, row)
            w.let("epsilon_t", f"epsilon_mu*({depth} - c)/c", "Strain in the extreme tension bar")
            w.let("phi", "@strength.phi_flexure")
        return True

    def state_moment(
        self, w: Worksheet, face: Face, state: State, axial: str = "P_u", whole: Section | None = None
    ) -> None:
        """M_n for a check other than flexure: from the line that proved it, or else in brief.

        `axial` names the factored load. `whole` has more masonry than the face, where `state` counts that.
        """
        moment = w.value(state.moment, "kip-ft")
        if not w.prints:
            w.take("M_n", moment)
        elif not w.recall("M_n", moment, "Nominal moment at this axial load"):
            if self.phi_varies:
                w.take("phi", Value(self.solve(face, w[axial])[0]), "Strength reduction factor, by trial")
            else:
                w.let("phi", "@strength.phi_flexure")
            w.let("P_n", f"{axial}/phi", "Nominal axial load")
            write_sums(w, self.model, face, state, whole=whole)

    def check(self, w: Worksheet, name: str = "flexure", moment: str = "M_u", briefly: bool = False) -> None:
        """M_u against phi*M_n at the concurrent axial load; `briefly`, with sums in place of the proof."""
        face, demand = governing_face(w, self.shape, moment, self._design_moment, "P_u")
        if self.write_moment(w, face, briefly=briefly):
            w.let("phi_M_n", "phi*M_n -> kip-ft", "Design strength")
            w.check(f"{demand} <= phi_M_n", name, cites="@strength.block_stress")
            return
        in_tension = w["P_u"] <= 0
        limit = abs(axial_range(face.section, self.model)[not in_tension])
        words = f"Strength in pure {'tension' if in_tension else 'compression'}, which leaves none for moment"
        w.take("P_o", w.value(limit, "kip"), words)
        check_without_moment(w, name, "P_u", moment, "phi*P_o", w["phi"] * limit)

    def _design_moment(self, face: Face, P_u: float) -> float | None:
        phi, state = self.solve(face, P_u)
        return phi * state.moment if state else None

    def forces_at(self, face: Face, c: float) -> tuple[float, float]:
        """The masonry's force and the sum of the bars'."""
        masonry = self.model.block_stress * face.section.area_above(self.model.block_ratio * c)
        return masonry, state_at(face.section, self.model, c).axial - masonry

    def design_curve(self, points: int = 40) -> Sequence[tuple[float, float]]:
        """(phi*P_n, phi*M_n) around both faces."""

        def side(face: Face, sign: int) -> list[tuple[float, float]]:
            states = interaction(face.section, self.model, points)
            phis = (self.phi_at(face, state.neutral_axis) for state in states)
            return [
                (phi * state.axial, sign * phi * state.moment)
                for phi, state in zip(phis, states, strict=True)
            ]

        return side(self.shape.front, 1) + side(self.shape.back, -1)[::-1]
