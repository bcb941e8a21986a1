"""Story drift, and whether the seismic design category permits the wall."""

from calcdoc.loads.cases import Loads
from calcdoc.members.shapes import Shape
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_drift(w: Worksheet, inputs: Inputs, loads: Loads, shape: Shape) -> None:
    shear, moment = loads.total("E", "V"), loads.total("E", "M")
    if shear == "0" or not w.has("@drift.allowable"):
        w.leave_out("drift")
        return
    w.heading("Drift")
    w.state(inputs, "stiffness", "I_e", "system", "drift_limit")
    if not w.peek("k_cr <= 1"):
        raise inputs.error("stiffness", "is a share of the uncracked stiffness, so it cannot be more than 1")
    if "E_m" not in w:
        w.let("E_m", "@materials.masonry_modulus")
    w.let("E_v", "@materials.shear_modulus")
    if len(shape.front.layers) == 1:
        w.let("I_n", f"{shape.front.layers[0].width}*L^3/12 -> in^4", "Moment of inertia")
    else:
        w.take(
            "I_n",
            w.value(shape.front.section.inertia, "in^4"),
            "Moment of inertia of the section used for flexure",
        )
    w.let("V_s", shear, "Earthquake shear, without redundancy")
    w.let("M_s", "V_s*h" if moment == "0" else f"max({moment}, V_s*h/2) -> kip-ft", "Base moment with it")
    w.let(
        "delta_xe",
        "(3*M_s - V_s*h)*h^2/(6*k_cr*E_m*I_n) + 6*V_s*h/(5*k_cr*E_v*A_nv) -> in",
        "Elastic drift, flexure and shear",
    )
    w.let("C_d", "@system.deflection_amplification", "Deflection amplification factor")
    w.let("Delta", "@drift.amplified_deflection -> in", "Design drift")
    w.limit("Delta <=", "Delta_a", "@drift.allowable(h_sx = h) -> in", "drift")
    w.assume("For drift, the base of the wall does not rotate.")
