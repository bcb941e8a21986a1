"""A simply supported lintel of fully grouted, reinforced masonry."""

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.members import frame_checks as frame
from calcdoc.members import materials as m
from calcdoc.members.bars import (
    MODULE,
    NONE,
    check_bar_size,
    counted_choices,
    size_clause,
    spaced_choices,
    state_diameter,
    state_steel,
)
from calcdoc.members.callouts import BAR_SIZES
from calcdoc.members.interaction import MOMENT, SHEAR
from calcdoc.members.lintel.deflection import check_deflection
from calcdoc.members.lintel.fields import FIELDS
from calcdoc.members.lintel.flexure import check_flexure
from calcdoc.members.lintel.section import Side, write_bars, write_deep_beam_test, write_geometry
from calcdoc.members.lintel.statics import Span
from calcdoc.record import Picture
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind


def write(w: Worksheet, inputs: Inputs) -> None:
    if inputs["bond"] != "running":
        raise inputs.error("bond", "is stack, but a lintel can be designed only in running bond")
    w.heading("Lintel")
    write_geometry(w, inputs)
    m.state_materials(w, inputs)
    sides = write_bars(w, inputs)
    w.heading("Loads")
    span = Span(w, inputs)
    envelope = _envelope(w, span)
    write_deep_beam_test(w, inputs)
    for side in sides:
        check_flexure(w, inputs, span, envelope, side)
    _check_shear(w, inputs, span, envelope, sides)
    _check_bearing(w, span, envelope)
    envelope.table()
    check_deflection(w, inputs, span, sides)
    _check_detailing(w, inputs, sides)
    if "brace_spacing" in inputs and any(span.forces(each).hogging for each in envelope.combinations):
        w.assume("The braces hold the soffit too, which net uplift compresses.")
    w.assume("The span is simple, with no arching of the wall above and no axial load.")
    w.leave_out("loads out of plane and torsion")
    w.leave_out("cover, development and the anchorage of bars")


def _envelope(w: Worksheet, span: Span) -> Envelope:
    envelope = Envelope(w, combinations_of(span.loads), {span.shear: SHEAR, span.moment: MOMENT})
    for combination, row in zip(envelope.combinations, envelope.forces, strict=True):
        forces = span.forces(combination)
        row[span.shear], row[span.moment] = forces.shear, max(forces.sagging, -forces.hogging, key=abs)
    if not any(force for row in envelope.forces for force in row.values()):
        w.text("No combination bends or shears the lintel.")
    elif not span.loads.is_factored:
        for sign in (1, -1):
            worst = max(envelope.combinations, key=lambda each: span.forces(each).bending(sign))
            if span.forces(worst).bending(sign):
                _draw_diagrams(w, span, worst)
    return envelope


def _draw_diagrams(w: Worksheet, span: Span, combination: Combination) -> None:
    def draw() -> Picture:
        from calcdoc.render.drawings.diagrams import beam_diagrams

        beam = span.beam(combination)
        return beam_diagrams(
            beam.shear_points(), beam.moment_points(), system=w.basis.system, supports=beam.supports
        )

    w.figure(draw, f"Shear and moment under {combination.label}")


def _check_shear(
    w: Worksheet, inputs: Inputs, span: Span, envelope: Envelope, sides: tuple[Side, Side]
) -> None:
    w.heading("Shear")
    w.text(
        "The greatest shear is taken, with no relief near a support, and with the shear span ratio at its cap."
    )
    top_acts = "d_top" in w and any(span.forces(each).hogging for each in envelope.combinations)
    w.let("d_v", "min(d, d_top)" if top_acts else "d", "Depth for shear")
    w.let("A_nv", "b*d_v -> in^2", "Shear area")
    steel = "A_v = 0, s = l"
    if stirrups := inputs["stirrups"]:
        state_steel(w, stirrups, "A_v", "s", "stirrups")
        if frame.takes_shear(w, "stirrups", "d_v"):
            steel = "A_v = A_v"
            w.leave_out(
                "the least area of stirrups, their hooks, the place of the first, and the bars that cross them"
            )
    if span.method == "SD":
        w.let("phi_v", "@strength.phi_shear")
    given = f"{steel}, P_u = 0" if span.method == "SD" else f"{steel}, P = 0, A_n = A_nv"
    has_capacity_rule = span.method == "SD" and frame.has_capacity_rule(w, "beam")

    def shear(w: Worksheet, combination: Combination) -> None:
        span.write_shear(w, combination)
        frame.check_shear(
            w, span.method, "shear", "beam", shear=span.shear, width="b", depth="d_v", given=given
        )
        forces = span.forces(combination)
        side = sides[forces.hogging > forces.sagging]
        if has_capacity_rule and forces.shear and f"M_n{side.mark}" in w and w.keeps("capacity shear"):
            moment, words = w.value(forces.bending(side.sign), "kip-ft"), "Size of the greatest moment"
            if not w.recall("M_u", moment, words):
                w.take("M_u", moment, f"{words} under this combination, by the statics used for flexure")
            w.let("V_req", f"@seismic.capacity_shear(M_n = M_n{side.mark}) -> kip")
            w.check("V_req <= phi_V_n", "capacity shear", "@seismic.capacity_shear")

    envelope.govern("", shear, [])


def _check_bearing(w: Worksheet, span: Span, envelope: Envelope) -> None:
    w.heading("Bearing")
    with w.detailing():
        w.limit("l_b >=", "l_min", "@beam.min_bearing_length", "bearing length")
    w.let("A_br", "b*l_b -> in^2", "Bearing area")
    if span.method == "SD":
        w.let("B_n", "@bearing.nominal_strength -> kip")
        w.let("phi_b", "@strength.phi_bearing")
    else:
        w.let("F_br", "@bearing.allowable_stress")

    def bearing(w: Worksheet, combination: Combination) -> None:
        if span.forces(combination).reaction <= 0:
            return
        span.write_reaction(w, combination)
        if span.method == "SD":
            w.check("R <= phi_b*B_n", "bearing", "@bearing.nominal_strength")
        else:
            w.check("R/A_br <= F_br -> psi", "bearing", "@bearing.allowable_stress")

    envelope.govern("", bearing, [])
    w.assume("Each end bears on grouted masonry of the same width and strength.")
    if (uplift := -min(span.forces(each).least_reaction for each in envelope.combinations)) > 0:
        w.take("R_up", w.value(uplift, "kip"), "Greatest uplift at one end, under any combination")
    if uplift > 0 or any(span.forces(each).hogging for each in envelope.combinations if each.factored):
        w.leave_out("holding the ends down against uplift")
    if any(item.is_point for item in span.items):
        w.leave_out("bearing under the point loads")


def _check_detailing(w: Worksheet, inputs: Inputs, sides: tuple[Side, Side]) -> None:
    w.heading("Bracing and bar size" if inputs["method"] == "SD" else "Bracing")
    if "brace_spacing" in inputs:
        w.state(inputs, "brace_spacing")
    else:
        w.let("s_b", "l_n", "Spacing of braces to the compression face, taken as the clear span")
    depth = "max(d, d_top)" if "d_top" in w else "d"
    with w.detailing():
        w.limit("s_b <=", "s_b_max", f"@beam.max_brace_spacing(d = {depth}) -> ft", "bracing")
    if inputs["method"] == "SD":
        callouts = [side.callout for side in sides if side.callout]
        largest = max(callouts, key=lambda callout: w.peek(size_clause(callout, "diameter")))
        state_diameter(w, "d_b", largest, "Largest bar")
        if size := m.standard_unit(w, "b"):
            w.let("t_fs", f'@cmu.face_shell(cmu = "{size}")')
        check_bar_size(w, "b", "b - 2*t_fs" if size else None)


def _bar_choices(_: Inputs, basis: Basis) -> list[tuple[float, str]]:
    return counted_choices(basis, (1, 2))


def _stirrup_choices(inputs: Inputs, basis: Basis) -> list[tuple[float, str]]:
    """One leg in every cell or every other, weighed as steel per length of the lintel, like the bars."""
    choices = spaced_choices(basis, (MODULE, 2 * MODULE), BAR_SIZES[:3])
    return [(0.0, NONE), *((amount * inputs.number("depth"), text) for amount, text in choices)]


KIND = Kind(
    "lintel",
    "Lintel",
    FIELDS,
    write,
    automatic={
        "bars": _bar_choices,
        "top_bars": lambda inputs, basis: [(0.0, NONE), *_bar_choices(inputs, basis)],
        "stirrups": _stirrup_choices,
    },
)
