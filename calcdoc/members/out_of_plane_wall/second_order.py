"""The P-delta moment and the deflection of a simply supported wall, and whether it is stable at all."""

import math

from calcdoc.mechanics.cracked import cracked_inertia
from calcdoc.mechanics.section import Section
from calcdoc.members.shapes import Face, Shape
from calcdoc.members.signs import size
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_MOST_ITERATIONS = 20
_DEFLECTION = "@slender.deflection"


class SecondOrder:
    def __init__(self, w: Worksheet, inputs: Inputs, shape: Shape) -> None:
        """Writes the stiffness and the modulus of rupture."""
        self.shape = shape
        if "n" not in w:
            w.let("E_m", "@materials.masonry_modulus")
            w.let("n", "E_s/E_m", "Modular ratio")
        w.state(inputs, "mortar", "cement")
        if inputs["grouting"] == "full":
            w.let("f_r", '@materials.modulus_of_rupture(direction = "normal", unit_type = "hollow")')
        else:
            w.let("f_r", "@materials.modulus_of_rupture_partial(grouted = b_w/b)")
        w.let("S_n", "2*I_n/t -> in^3", "Section modulus")
        # The older editions name the gross section, which a partly grouted wall does not have.
        self._inertia = ", I_g = I_n" if "I_g" in w.clause(_DEFLECTION).inputs else ""
        w.assume("The formula for deflection at mid-height holds at any section.")
        w.assume("The modulus of rupture is for hollow units.")

    def deflection(self, w: Worksheet, moment: str) -> str:
        """A wall that does not crack has no I_cr on the sheet, and the clause makes no use of what it is given."""
        cracked = "" if "I_cr" in w else ", I_cr = I_n"
        return f"{_DEFLECTION}(M = {moment}{self._inertia}{cracked}) -> in"

    def write_stiffness(self, w: Worksheet, axial: str, first: str) -> None:
        """M_cr, I_cr if it cracks, and P_e: the load at which P-delta adds moment as fast as the wall resists it."""
        cracking = f"S_n*(f_r + {axial}/A_n)"
        w.let(
            "M_cr",
            f"{cracking if w.peek(cracking) > 0 else f'max({cracking}, 0)'} -> kip-ft",
            "Cracking moment",
        )
        cracks = abs(w[first]) + max(w[axial], 0) * w.peek(self.deflection(w, "M_cr")) > w["M_cr"]
        self.write_buckling_load(w, axial, self.shape.face(w[first]) if cracks else None)

    def write_buckling_load(self, w: Worksheet, axial: str, cracked: Face | None) -> None:
        """`cracked` is the face in compression, if the wall cracks."""
        if cracked:
            self._write_cracked_inertia(w, cracked, axial)
        if w[axial] > 0:
            w.let(
                "P_e",
                f"48*E_m*{'I_cr' if cracked else 'I_n'}/(5*h^2) -> kip",
                f"Buckling load, {'cracked' if cracked else 'uncracked'}",
                "Derived",
            )

    def _write_cracked_inertia(self, w: Worksheet, face: Face, axial: str) -> None:
        depth = str(face.bars[-1].depth)
        if w.has("@slender.cracked_inertia"):
            arguments = f"P_u = {axial}, b = b_e"
            inertia = f"@slender.cracked_inertia({arguments}, d = {depth}) -> in^4"
            # Its formula is for a rectangle, so the compression has to stay in the face shell.
            # With heavy steel and load it can also make the cracked wall stiffer than the whole one.
            if (
                w.covers(inertia)
                and w.peek(inertia) <= w["I_n"]
                and ("b_w" not in w or w.peek(f"@slender.neutral_axis({arguments})") <= w["t_fs"])
            ):
                w.let("I_cr", inertia)
                return
        if "+" in depth or "-" in depth:
            depth = f"({depth})"
        bar = face.section.bars[-1]
        root = cracked_inertia(Section(face.section.strips, (bar,)), w["n"])[0]
        is_tee = "b_w" in w and root > w["t_fs"]
        moment = "b_e*y_cr^2/2" + " - (b_e - b_w)*(y_cr - t_fs)^2/2" * is_tee
        inertia = "b_e*y_cr^3/3" + " - (b_e - b_w)*(y_cr - t_fs)^3/3" * is_tee
        words = "Elastic neutral axis in pure bending"
        with w.solved("y_cr", root, f"{moment} = n*A_s*({depth} - y_cr)", ("0", depth), words):
            pass
        inertia += f" + n*A_s*({depth} - y_cr)^2"
        inertia = inertia if w.peek(inertia) <= w["I_n"] else f"min({inertia}, I_n)"
        w.let("I_cr", f"{inertia} -> in^4", "Cracked inertia, with no help from axial load")

    def is_stable(self, w: Worksheet, axial: str) -> bool:
        return w[axial] <= 0 or bool(w.peek(f"{axial} < P_e"))

    def write_moment(
        self, w: Worksheet, axial: str, first: str, moment: str, delta: str, briefly: bool = False
    ) -> None:
        """The second-order moment of a stable wall, signed as the first-order one, and the deflection's size.

        `briefly` takes the closed form, where the wall does not crack.
        """
        if w[axial] <= 0 or not w[first]:
            w.let(moment, first, "With nothing from P-delta")
            w.let(delta, self.deflection(w, size(w, moment)))
            return
        if w.prints and briefly and "I_cr" not in w:
            w.let(moment, f"{first}/(1 - {axial}/P_e)", "Moment with P-delta", "Derived")
            w.let(delta, self.deflection(w, size(w, moment)), "Deflection of the uncracked wall")
            return
        sign, total = math.copysign(1, w[first]), self._converged(w, w[axial], abs(w[first]))
        bounds = (first, f"{math.floor(total / abs(w[first])) + 1}*{first}")
        with w.solved(
            moment,
            sign * total,
            f"{moment} = {first} {'+' if sign > 0 else '-'} {axial}*{delta}",
            bounds if sign > 0 else (bounds[1], bounds[0]),
            "Moment with P-delta, iterated to convergence",
        ):
            words = "" if "I_cr" in w else "Deflection of the uncracked wall"
            w.let(delta, self.deflection(w, moment if sign > 0 else f"abs({moment})"), words)

    def _converged(self, w: Worksheet, axial: float, first: float) -> float:
        """Each step is scaled by the slope on the final branch, since plain iteration crawls near buckling."""
        numbers, moment, slope = w.screening(), first, 1 - axial / w["P_e"]
        for _ in range(_MOST_ITERATIONS):
            numbers.values["M_trial"] = moment
            gap = first + axial * numbers.peek(self.deflection(numbers, "M_trial")) - moment
            if abs(gap) <= 1e-13 * moment:
                break
            moment += gap / slope
        return float(moment)
