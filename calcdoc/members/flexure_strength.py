"""Flexure with axial load by strength design: the solver's result, and its proof on the sheet.

Needs material, f'_m, f_y and tied on the sheet, and P_u and M_u for a check.
"""

import math
from collections.abc import Sequence
from functools import cached_property

from calcdoc.formula.values import Value
from calcdoc.mechanics.section import Section
from calcdoc.mechanics.strength import State, StrengthModel, axial_range, interaction, state_at, state_for
from calcdoc.members.bar_forces import depth_in_row, total, write_bars
from calcdoc.members.shapes import Face, Shape, area, area_names, enclosed, mean_depth, write_areas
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
            self.write_sums(w, face, state)
        else:
            self._prove(w, face, state)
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
            self.write_sums(w, face, state, whole=whole)

    def write_sums(
        self, w: Worksheet, face: Face, state: State, mark: str = "", whole: Section | None = None
    ) -> None:
        """M_n in brief: the neutral axis, and the sums of the forces and of their moments. `mark` ends each name."""
        c, a, masonry, bars, turning = (name + mark for name in ("c", "a", "C_m", "F_s", "M_s"))
        section, centroid = whole or face.section, face.centroid(w)
        w.take(c, w.value(state.neutral_axis, "in"), "Neutral axis, by strain compatibility")
        reach = w.let(a, f"@strength.block_depth(c = {c})", "Depth of the block")
        parts, block = face.parts_above(reach, a), section.area_above(reach)
        depth = section.first_moment_above(reach) / block
        if whole or len(parts) > 1:
            size_of_block, arm = f"A_m{mark}", f"y_m{mark}"
            words = "Area of the block" + ", with every grouted cell in it" * bool(whole)
            w.take(size_of_block, w.value(block, "in^2"), words)
            w.take(arm, w.value(depth, "in"), "Depth to its centroid")
        else:
            size_of_block, arm = area(parts), parts[0].middle
        force = w.let(masonry, f"f_c*{size_of_block} -> kip", "Force in the masonry")
        (first, *others), pull = face.bars, state.axial - force
        if not others and math.isclose(pull, -face.section.bars[0].area * self.model.yield_stress):
            w.let(bars, f"-{first.area}*f_y -> kip", "Force of the bars, which yield")
            moment = f"{bars}*({centroid} - {enclosed(str(first.depth))})"
        else:
            w.take(bars, w.value(pull, "kip"), "Sum of the bars' forces")
            rest = state.moment - force * (face.section.centroid - depth)
            w.take(moment := turning, w.value(rest, "kip-ft"), "Sum of their moments about the centroid")
        w.let(f"P_sum{mark}", f"{masonry} + {bars} -> kip", "Sum, which balances the load")
        w.let(
            f"M_n{mark}",
            f"{masonry}*({centroid} - {arm}) + {moment} -> kip-ft",
            "Nominal moment, about the centroid",
        )

    def _prove(self, w: Worksheet, face: Face, state: State) -> None:
        c = state.neutral_axis
        centroid = face.centroid(w)
        depths = math.ceil(c / face.section.depth)
        reach = face.depth if depths == 1 else f"{depths}*{face.depth}"
        with w.solved(
            "c", c, f"C_m + {total(face, 'F_i')} = P_n", (zero_depth(w), reach), "Depth of the neutral axis"
        ):
            self.write_forces(w, face, "c", c, centroid)
        parts = face.parts_above(self.model.block_ratio * c, "a")
        arm = parts[0].middle
        if len(parts) > 1:
            w.let(arm := "y_m", mean_depth(parts, area_names(parts, "A_m")), "Depth to the masonry's force")
        w.let(
            "M_n",
            f"C_m*({centroid} - {arm}) + {total(face, 'M_i')} -> kip-ft",
            "Nominal moment, about the centroid",
        )

    def write_forces(self, w: Worksheet, face: Face, name: str, c: float, centroid: str = "") -> None:
        """a, C_m, and the table of bar forces F_i, for a neutral axis that has this name and value.

        Given the centroid's depth, the table also has their moments M_i about it.
        """
        self.write_block(w, face, name, c)
        self._write_bars(w, face, name, centroid)

    def write_block(self, w: Worksheet, face: Face, name: str, c: float) -> None:
        """a and C_m."""
        w.let(
            "a",
            f"@strength.block_depth(c = {name})" if name != "c" else "@strength.block_depth",
            "Depth of the block",
        )
        parts = face.parts_above(self.model.block_ratio * c, "a")
        block = area(parts)
        if len(parts) > 1:
            block = " + ".join(write_areas(w, parts, "A_m", "Area of the block")) if w.prints else block
            block = f"({block})"
        w.let("C_m", f"f_c*{block} -> kip", "Force in the masonry")

    def _write_bars(self, w: Worksheet, face: Face, name: str, centroid: str) -> None:
        if self.model.tied:
            stress, force = "max(min(E_s*epsilon_i, f_y), -f_y)", "A_i*(f_i - if(x_i < a, f_c, 0))"
        else:
            stress, force = "max(min(E_s*epsilon_i, 0), -f_y)", "A_i*f_i"
        write_bars(
            w,
            face,
            self.model.tied,
            [
                ("epsilon_i", f"epsilon_mu*({name} - x_i)/{name}", "Strain"),
                ("f_i", f"{stress} -> ksi", "Stress"),
                ("F_i", f"{force} -> kip", "Force"),
                *([moment_column(centroid)] if centroid else []),
            ],
            ["F_i", "M_i"] if centroid else ["F_i"],
            cites="@strength.bar_stress",
        )

    def check(self, w: Worksheet, name: str = "flexure", moment: str = "M_u", briefly: bool = False) -> None:
        """M_u against phi*M_n at the concurrent axial load; `briefly`, with sums in place of the proof."""
        face, demand = self.shape.face(w[moment]), size(w, moment)
        if not self.shape.is_symmetric:
            # Near either end of its axial range, an unsymmetrical section needs some moment to stand at all.
            other = self.shape.back if face is self.shape.front else self.shape.front
            phi, state = self.solve(other, w["P_u"])
            if state and -abs(w[moment]) > phi * state.moment:
                face, demand = other, f"-abs({moment})"
                w.text(
                    "At this axial load the section needs more moment than it has, so the other face governs."
                )
        if self.write_moment(w, face, briefly=briefly):
            w.let("phi_M_n", "phi*M_n -> kip-ft", "Design strength")
            w.check(f"{demand} <= phi_M_n", name, cites="@strength.block_stress")
            return
        in_tension = w["P_u"] <= 0
        limit = abs(axial_range(face.section, self.model)[not in_tension])
        words = f"Strength in pure {'tension' if in_tension else 'compression'}, which leaves none for moment"
        w.take("P_o", w.value(limit, "kip"), words)
        # Rounding must not let a load at the very end of the range pass with its moment unchecked.
        if abs(w["P_u"]) > w["phi"] * limit * (1 + 1e-9):
            w.check("abs(P_u) <= phi*P_o", name)
        else:
            w.check(f"abs({moment}) <= 0", name)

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


def zero_depth(w: Worksheet) -> str:
    """As the start of a range, it puts the root in the unit of the bars' depths."""
    return f"0 {w.unit('in')}"


def moment_column(centroid: str) -> tuple[str, str, str]:
    return "M_i", f"F_i*({centroid} - x_i) -> kip-ft", "Moment"


def size(w: Worksheet, name: str) -> str:
    """A force's magnitude, with no abs() where it is positive anyway."""
    return name if w[name] >= 0 else f"abs({name})"
