"""Ductility: the cracking moment, and maximum steel or the tests that waive boundary elements."""

from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope, Screened, Work
from calcdoc.members.flexure_allowable import AllowableSection
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.materials import area_value, length_value
from calcdoc.members.maximum_steel import (
    check_balance,
    has_maximum_steel,
    write_ductility_load,
    write_forces_at_limit,
)
from calcdoc.members.shear_wall.shear import MEMBER
from calcdoc.members.signs import magnitudes, size
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_cracking(w: Worksheet, inputs: Inputs, envelope: Envelope, section: StrengthSection) -> None:
    if not inputs["cracking"]:
        w.leave_out("strength against the cracking moment")
        return
    w.heading("Cracking moment")
    w.text("Good practice, not a rule of the standard for walls: the wall must not fail as it cracks.")
    w.state(inputs, "mortar", "cement")
    if inputs["grouting"] == "full":
        w.let("f_r", '@materials.modulus_of_rupture(direction = "normal", unit_type = "hollow")')
    else:
        w.let("f_r", "@materials.modulus_of_rupture_partial(grouted = L_g/L)")
    lightest = _lightest(envelope, section)

    def cracking(w: Worksheet, combination: Combination) -> None:
        face = section.shape.face(w["M_u"])
        if combination.label not in lightest or not (state := section.solve(face, w["P_u"])[1]):
            return
        masonry = face.section
        if len(face.layers) == 1:
            w.let("S_n", f"{face.layers[0].width}*L^2/6 -> in^3", "Section modulus")
        else:
            modulus = masonry.inertia / (masonry.depth - masonry.centroid)
            w.take("S_n", w.value(modulus, "in^3"), "Section modulus at the end in tension")
        w.let("M_cr", "S_n*(f_r + P_u/A_n) -> kip-ft", "Cracking moment, at the least axial load")
        section.state_moment(w, face, state)
        w.check("M_cr <= M_n", "cracking moment")

    envelope.govern("", cracking, ["P_u", "M_u"])


def _lightest(envelope: Envelope, section: StrengthSection) -> set[str]:
    """For each end that a combination compresses, those with the least axial load."""
    ends = [section.shape.face(forces["M_u"]) is section.shape.front for forces in envelope.forces]
    rows = list(zip(envelope.combinations, ends, (forces["P_u"] for forces in envelope.forces), strict=True))
    least = {end: min(load for _, other, load in rows if other == end) for end in set(ends)}
    return {combination.label for combination, end, load in rows if load == least[end]}


def check_strength_ductility(
    w: Worksheet, loads: Loads, envelope: Envelope, section: StrengthSection
) -> None:
    if not has_maximum_steel(w, MEMBER):
        return
    w.heading("Maximum steel")
    write_ductility_load(w, loads, envelope)
    is_bent = any(forces["V_u"] or forces["M_u"] for forces in envelope.forces)
    maximum_steel = _maximum_steel(section, is_bent)
    if _passes(screened := envelope.screen(maximum_steel)):
        envelope.govern("", maximum_steel, ["V_u", "M_u"], screened)
        return
    boundary = _boundary_test(section)
    if _passes(envelope.screen(boundary)):
        w.text(
            "The wall has more than the maximum steel. That limit is waived, as it needs no boundary elements."
        )
        envelope.govern("", boundary)
        return
    envelope.govern("", maximum_steel, ["V_u", "M_u"], screened)
    w.text(
        "The tests that waive boundary elements fail too: use less steel, a larger wall, or boundary elements."
    )
    w.leave_out("the design of boundary elements")


def _passes(screened: Screened) -> bool:
    return all(verdict.ok for verdicts in screened.values() for verdict in verdicts.values())


def _maximum_steel(section: StrengthSection, is_bent: bool) -> Work:
    def maximum_steel(w: Worksheet, _: Combination) -> None:
        if is_bent and not (w["V_u"] or w["M_u"]):
            return
        face = section.shape.face(w["M_u"])
        w.let("alpha", f"@strength.strain_factor({MEMBER}{magnitudes(w, 'V_u', 'M_u')})")
        w.take("d", length_value(w, face.steel_depth), "Depth to the extreme tension bar")
        w.let("c_max", "@strength.max_neutral_axis -> in")
        write_forces_at_limit(w, section, face)
        check_balance(w)

    return maximum_steel


def _boundary_test(section: StrengthSection) -> Work:
    def boundary(w: Worksheet, _: Combination) -> None:
        face = section.shape.face(w["M_u"])
        symmetric = "yes" if section.shape.is_symmetric else "no"
        arguments = f'symmetric = "{symmetric}", A_g = A_n, A_n = A_nv{magnitudes(w, "V_u", "M_u")}'
        if w.let("exempt", f"@boundary.exempt({arguments})"):
            w.check("exempt > 0", "boundary elements", "@boundary.exempt")
            return
        masonry = face.section
        w.take("A_c", w.value(masonry.area, "in^2"), "Area of the section that takes compression")
        w.take(
            "S_c",
            w.value(masonry.inertia / masonry.centroid, "in^3"),
            "Its section modulus at the compressed end",
        )
        w.let("f_edge", f"P_u/A_c + {size(w, 'M_u')}/S_c -> psi", "Elastic stress at that end")
        w.let("f_lim", "@boundary.max_edge_stress")
        w.check("f_edge <= f_lim", "boundary elements")

    return boundary


def check_allowable_ductility(envelope: Envelope, section: AllowableSection) -> None:
    def maximum_steel(w: Worksheet, _: Combination) -> None:
        applies = f"@reinforced.max_steel_applies({MEMBER}{magnitudes(w, 'V', 'M')})"
        if not (w["V"] or w["M"]) or not w.peek(applies):
            return
        w.let("applies", applies)
        face = section.shape.face(w["M"])
        state = section.solve(face, w["P"])
        depth = min(state.neutral_axis if state else face.section.depth, face.section.depth / 2)
        steel = sum(bar.area for bar in face.section.bars if bar.depth > depth)
        w.take(
            "A_s",
            area_value(w, steel),
            "Steel beyond the neutral axis, or beyond mid-length if that is nearer",
        )
        w.let("rho_t", "A_s/(A_nv/L*d)", "Ratio of tension steel")
        w.let("rho_max", "@reinforced.max_steel_ratio")
        w.check("rho_t <= rho_max", "maximum steel")

    envelope.govern("Maximum steel", maximum_steel)
