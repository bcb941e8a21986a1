"""In-plane shear."""

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.mechanics.strength import state_for
from calcdoc.members.bars import state_steel
from calcdoc.members.callouts import BAR_SIZES
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.frame_checks import has_capacity_rule
from calcdoc.members.interaction import DesignSection, force_names
from calcdoc.members.materials import length_value
from calcdoc.members.shear_wall.layout import Layout
from calcdoc.members.shear_wall.section import with_every_cell
from calcdoc.members.signs import magnitudes, size
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

MEMBER = 'member = "shear-wall"'


def check_shear(
    w: Worksheet, inputs: Inputs, envelope: Envelope, section: DesignSection, layout: Layout
) -> None:
    w.heading("Shear")
    callout = inputs["horizontal"]
    state_steel(w, callout, "A_h", "s_h", "horizontal steel")
    if isinstance(section, StrengthSection):
        widest = min(w["d_v"], w["h"])
    else:
        least = min(face.steel_depth for face in (section.shape.front, section.shape.back))
        w.take("d", length_value(w, least), "Depth to the farthest bar, in the weaker direction")
        widest = w.peek("@reinforced.max_shear_spacing")
    counts = callout.size in BAR_SIZES and w["s_h"] <= widest * (1 + 1e-9)
    if not counts:
        reason = (
            "it is joint wire"
            if callout.size not in BAR_SIZES
            else f"it is spaced at more than {length_value(w, widest)}"
        )
        w.assume(f"The horizontal steel takes no shear, since {reason}.")
    steel = f"A_v = {'A_h' if counts else '0'}, s = s_h"
    if isinstance(section, StrengthSection):
        _by_strength(w, envelope, section, layout, steel)
    else:
        _by_allowable_stress(envelope, steel)
    if not any(forces[force_names(inputs["method"])[1]] for forces in envelope.forces):
        w.assume("The wall takes no shear, since none is given.")
    w.leave_out("shear friction at the base")


def _by_strength(
    w: Worksheet, envelope: Envelope, section: StrengthSection, layout: Layout, steel: str
) -> None:
    w.let("phi_v", "@strength.phi_shear")
    has_rule = has_capacity_rule(w, "shear-wall")
    faces = (section.shape.back, section.shape.front)
    is_hollow = has_rule and w.values["grouting"] == "partial"
    stout = [with_every_cell(w, layout, face, face is faces[1]) for face in faces] if is_hollow else []

    def shear(w: Worksheet, _: Combination) -> None:
        w.let("V_n", f"@strength.nominal_shear({MEMBER}, {steel}{magnitudes(w, 'V_u', 'M_u')}) -> kip")
        w.let("phi_V_n", "phi_v*V_n", "Design shear strength")
        w.check(f"{size(w, 'V_u')} <= phi_V_n", "shear", "@strength.nominal_shear")
        if has_rule and w["V_u"] and w.keeps("capacity shear"):
            face, whole = section.shape.face(w["M_u"]), None
            state = section.solve(face, w["P_u"])[1]
            if state and stout:
                # The load stays at the centroid that flexure takes.
                whole = stout[w["M_u"] >= 0]
                shift = state.axial * (faces[w["M_u"] >= 0].section.centroid - whole.centroid)
                state = state_for(whole, section.model, state.axial) or state
                state = state._replace(moment=state.moment + shift)
            if state and state.moment > 0:
                section.state_moment(w, face, state, whole=whole)
                w.let("V_req", f"@seismic.capacity_shear({magnitudes(w, 'V_u', 'M_u')[2:]}) -> kip")
                w.check("V_req <= phi_V_n", "capacity shear", "@seismic.capacity_shear")

    envelope.govern("", shear)


def _by_allowable_stress(envelope: Envelope, steel: str) -> None:
    def shear(w: Worksheet, combination: Combination) -> None:
        force = size(w, "V")
        if combination.is_seismic and w.peek("@seismic.shear_factor") != 1:
            w.let("k_v", "@seismic.shear_factor")
            force = f"k_v*{force}"
        # The older editions work on a width; that of a partly grouted wall is its mean net width.
        width = ", b = A_nv/L" if "b" in w.clause("@reinforced.shear_stress").inputs else ""
        w.let("f_v", f"@reinforced.shear_stress(V = {force}{width}) -> psi")
        w.let("F_v", f"@reinforced.allowable_shear({MEMBER}, {steel}{width}{magnitudes(w, 'V', 'M')}) -> psi")
        w.check("f_v <= F_v", "shear")

    envelope.govern("", shear)
