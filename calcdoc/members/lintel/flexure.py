"""Flexure of a lintel as a singly reinforced beam, with its least and greatest steel."""

from calcdoc.errors import CalcError
from calcdoc.formula.values import Value
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.lintel.section import Side
from calcdoc.members.lintel.statics import Span
from calcdoc.members.shapes import BarRow, Layer, shape_of
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_flexure(w: Worksheet, inputs: Inputs, span: Span, envelope: Envelope, side: Side) -> None:
    greatest = max(span.forces(each).bending(side.sign) for each in envelope.combinations)
    if side.sign < 0 and not greatest:
        return
    w.heading("Flexure" if side.sign > 0 else "Flexure under net uplift")
    if side.callout is None:
        w.text("Net uplift puts the top in tension, and there are no top bars to take it.")
    elif span.method == "SD":
        _write_strength(w, side)
    else:
        if "F_b" not in w:
            w.let("F_b", "@reinforced.allowable_bending")
            w.let("F_s", "@reinforced.allowable_steel_stress")
        write_neutral_axis(w, side)
        arm = f"(1 - k{side.mark}/3)*d{side.mark}"
        w.let(f"jd{side.mark}", f"min({arm}, z)" if "z" in w else arm, "Lever arm")

    def flexure(w: Worksheet, combination: Combination) -> None:
        if not span.forces(combination).bending(side.sign):
            return
        span.write_moment(w, combination, side.sign)
        moment, m = side.size(span.moment), side.mark
        if side.callout is None:
            w.check(f"{moment} <= 0", side.check("flexure"))
        elif span.method == "SD":
            w.check(f"{moment} <= phi_M_n{m}", side.check("flexure"), "@strength.block_stress")
        else:
            w.let("f_b", f"2*{moment}/(b*k{m}*d{m}*jd{m}) -> psi", "Stress in the masonry")
            w.check("f_b <= F_b", side.check("masonry stress"))
            w.let("f_s", f"{moment}/(A_s{m}*jd{m}) -> psi", "Stress in the steel")
            w.check("f_s <= F_s", side.check("steel stress"))

    envelope.govern("", flexure, [])
    if not greatest:
        w.text("No combination sags the lintel.")
    if side.callout and span.method == "SD":
        w.heading("Least and greatest steel" + " at the top" * (side.sign < 0))
        _check_least_strength(w, inputs, side, greatest)
        _check_maximum_steel(w, side)


def _write_strength(w: Worksheet, side: Side) -> None:
    m = side.mark
    if "tied" not in w:
        w.take("tied", Value("no"), "Bars are tied, to take compression")
    section = StrengthSection(w, shape_of(w, "h", [Layer("h", "b")], [BarRow(f"d{m}", f"A_s{m}")]))
    state = section.solve(section.shape.front, 0.0)[1]
    if not state:
        raise CalcError("no depth of the neutral axis balances the bars; check the strengths and sizes")
    balance = f"f_c*b*a{m} = A_s{m}*f_s{m}"
    with w.solved(
        f"c{m}", state.neutral_axis, balance, (f"0 {w.unit('in')}", f"d{m}"), "Depth of the neutral axis"
    ):
        w.let(f"a{m}", f"@strength.block_depth(c = c{m})")
        w.let(f"epsilon_t{m}", f"epsilon_mu*(d{m} - c{m})/c{m}", "Strain in the bars")
        w.let(f"f_s{m}", f"min(E_s*epsilon_t{m}, f_y) -> ksi", "Stress in the bars")
    arm = f"min(d{m} - a{m}/2, z)" if "z" in w else f"(d{m} - a{m}/2)"
    w.let(f"M_n{m}", f"A_s{m}*f_s{m}*{arm} -> kip-ft", "Nominal moment")
    w.let(f"phi{m}", f"@strength.phi_flexure(epsilon_t = epsilon_t{m})")
    w.let(f"phi_M_n{m}", f"phi{m}*M_n{m}", "Design moment strength")


def write_neutral_axis(w: Worksheet, side: Side) -> None:
    """k of the cracked elastic section, unless it is on the sheet already."""
    m = side.mark
    if "E_s" not in w:
        w.let("E_s", "@materials.steel_modulus")
    if "n" not in w:
        w.let("E_m", "@materials.masonry_modulus")
        w.let("n", "E_s/E_m", "Modular ratio")
    if f"k{m}" not in w:
        ratio = write_steel_ratio(w, side)
        w.let(
            f"k{m}", f"sqrt(2*n*{ratio} + (n*{ratio})^2) - n*{ratio}", "Neutral axis, as a share of the depth"
        )


def write_steel_ratio(w: Worksheet, side: Side) -> str:
    if (name := f"rho_s{side.mark}") not in w:
        w.let(name, f"A_s{side.mark}/(b*d{side.mark})", "Ratio of tension steel")
    return name


def write_cracking_moment(w: Worksheet, inputs: Inputs) -> None:
    if "M_cr" in w:
        return
    w.state(inputs, "mortar", "cement")
    masonry = 'direction = "parallel", unit_type = "hollow", grouting = "full", bond = "running"'
    w.let("f_r", f"@materials.modulus_of_rupture({masonry})")
    w.let("S_n", "b*h^2/6 -> in^3", "Section modulus")
    w.let("M_cr", "@beam.cracking_moment -> kip-ft")


def _check_least_strength(w: Worksheet, inputs: Inputs, side: Side, moment: float) -> None:
    m, name = side.mark, side.check("cracking moment")
    write_cracking_moment(w, inputs)
    if "M_min" not in w:
        w.let("M_min", "@beam.min_moment -> kip-ft")
    # The steel needed can be found only for a moment that the section can carry.
    if not w.peek(f"M_n{m} >= M_min") and moment <= w[f"phi_M_n{m}"]:
        w.text(
            "The nominal moment, {M_n"
            + m
            + "}, is less than this, so the bars must exceed what is needed by the margin that waives it."
        )
        w.take(f"M_max{m}", w.value(moment, "kip-ft"), "Greatest factored moment, from above")
        needed = f"f_c*b/f_y*(d{m} - sqrt(d{m}^2 - 2*M_max{m}/(phi{m}*f_c*b)))"
        if "z" in w:
            needed = f"max({needed}, M_max{m}/(phi{m}*f_y*z))"
        w.let(f"A_req{m}", f"{needed} -> in^2", "Steel that this moment needs")
        w.limit(f"A_s{m} >=", f"A_min{m}", f"@beam.waiver_steel(A_s_req = A_req{m})", name)
    else:
        w.check(f"M_n{m} >= M_min", name)


def _check_maximum_steel(w: Worksheet, side: Side) -> None:
    if "alpha" not in w:
        w.let("alpha", '@strength.strain_factor(member = "beam")')
        w.let("rho_max", "@strength.max_steel_ratio(P = 0)")
    w.check(f"{write_steel_ratio(w, side)} <= rho_max", side.check("maximum steel"))
