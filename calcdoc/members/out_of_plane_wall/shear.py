"""Shear out of plane, which the masonry takes alone."""

from collections.abc import Mapping

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import DesignSection
from calcdoc.members.out_of_plane_wall.forces import Forces
from calcdoc.members.out_of_plane_wall.stations import Station, worst_station
from calcdoc.members.signs import size
from calcdoc.worksheet.base import Worksheet

MEMBER = 'member = "out-of-plane-wall"'


def check_shear(
    w: Worksheet,
    envelope: Envelope,
    forces: Forces,
    section: DesignSection,
    demands: Mapping[str, tuple[float, float]],
) -> dict[str, float]:
    """`demands` are the span's axial load and moment, and the result the shear, by combination."""
    axial, shear = ("P_u", "V_u") if isinstance(section, StrengthSection) else ("P", "V")
    web = "b_w" if "b_w" in w else "b_e"
    shears: dict[str, float] = {}

    def check(w: Worksheet, combination: Combination) -> None:
        def work(w: Worksheet, station: Station) -> None:
            forces.locate(w, station)
            forces.write_axial(w, combination, station, axial)
            forces.write_shear(w, combination, station, shear, axial)
            if not w[shear]:
                return
            w.text("The masonry takes it all, at the least favorable ratio of moment to shear.")
            w.let("A_nv", f"{web}*d -> in^2", "Net shear area")
            if isinstance(section, StrengthSection):
                _by_strength(w, section, *demands[combination.label])
            else:
                _by_allowable_stress(w, web)

        work(w, worst_station(w, forces.for_shear(combination), work))
        shears[combination.label] = w[shear]

    envelope.govern("Shear", check, [])
    if forces.are_given and not any(shears.values()):
        w.leave_out("shear, since none is given")
    return shears


def _call(w: Worksheet, clause: str, **arguments: str) -> str:
    """The clause, with those arguments that this edition's form of it takes."""
    inputs = w.clause(clause).inputs
    passed = [f"{name} = {value}" for name, value in arguments.items() if name in inputs]
    passed += [MEMBER] * ("member" in inputs)
    return f"{clause}({', '.join(passed)})"


def _by_strength(w: Worksheet, section: StrengthSection, axial: float, moment: float) -> None:
    shear = size(w, "V_u")
    w.let("phi_v", "@strength.phi_shear")
    nominal = _call(w, "@strength.nominal_shear", V_u=shear, M_u=f"{shear}*d", d_v="d", A_v="0")
    w.let("V_n", f"{nominal} -> kip")
    w.let("phi_V_n", "phi_v*V_n", "Design shear strength")
    # An edition whose design shear does not turn on the kind of member asks the same of every one.
    if "member" not in w.clause("@seismic.design_shear").inputs:
        state = section.solve(section.shape.face(moment), axial)[1]
        if state and state.moment > 0:
            demand, words = w.value(abs(moment), "kip-ft"), "Size of the moment in the span"
            if not w.recall("M_u", demand, words):
                w.take("M_u", demand, f"{words}, as in the table of combinations")
            w.take("P_span", w.value(axial, "kip"), "Axial load there")
            section.state_moment(w, section.shape.face(moment), state, "P_span")
            w.let("V_req", f"@seismic.capacity_shear(V_u = {shear}) -> kip")
            shear = "V_req"
    w.check(f"{shear} <= phi_V_n", "shear", "@strength.nominal_shear")


def _by_allowable_stress(w: Worksheet, web: str) -> None:
    shear = size(w, "V")
    w.let("f_v", f"{_call(w, '@reinforced.shear_stress', V=shear, b=web)} -> psi")
    allowable = _call(w, "@reinforced.allowable_shear", V=shear, M=f"{shear}*d", d_v="d", A_v="0", b=web)
    w.let("F_v", f"{allowable} -> psi")
    w.check("f_v <= F_v", "shear")
