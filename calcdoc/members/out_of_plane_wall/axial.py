"""The limits on axial load, and the maximum steel that goes with it."""

from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import DesignSection, write_axial_limit
from calcdoc.members.maximum_steel import (
    check_balance,
    combine_service_loads,
    has_maximum_steel,
    take_greatest_load,
    write_forces_at_limit,
)
from calcdoc.members.out_of_plane_wall.flexure import Flexure
from calcdoc.members.out_of_plane_wall.forces import Forces
from calcdoc.members.out_of_plane_wall.shear import MEMBER
from calcdoc.members.signs import size
from calcdoc.members.stress_block import write_block
from calcdoc.worksheet.base import Worksheet


def check_axial_load(w: Worksheet, envelope: Envelope, forces: Forces, section: DesignSection) -> None:
    force, limit, cites = write_axial_limit(w, section)

    def axial(w: Worksheet, combination: Combination) -> None:
        if not combination.factored:
            forces.locate(w, forces.base)
        forces.write_axial(w, combination, forces.base, force)
        if w[force] >= 0:
            w.check(f"{force} <= {limit}", "axial", cites)

    envelope.govern("", axial, [])


def check_axial_stress(w: Worksheet, envelope: Envelope, flexure: Flexure) -> None:
    """The slender wall method's own limit, at the section that governs flexure."""

    def stress(w: Worksheet, combination: Combination) -> None:
        station = flexure.stations[combination.label]
        flexure.forces.locate(w, station)
        flexure.forces.write_axial(w, combination, station, "P_u")
        if w["P_u"] >= 0:
            w.let("f_a", "P_u/(b*t) -> psi", "Factored stress on the gross area")
            w.limit("f_a <=", "f_a_max", "@slender.max_axial_stress", "axial stress")

    # Apart from the table of combinations, where it would only repeat the axial load.
    Envelope(w, envelope.combinations, {}).govern("Axial stress of a slender wall", stress, [])


def check_maximum_steel(w: Worksheet, envelope: Envelope, flexure: Flexure, section: StrengthSection) -> None:
    if not has_maximum_steel(w, MEMBER):
        w.assume("This edition sets no maximum steel for such a wall; it lowers phi instead.")
        return
    w.heading("Maximum steel")
    with w.case("maximum steel"):
        _write_ductility_load(w, envelope, flexure)
        w.let("alpha", f"@strength.strain_factor({MEMBER})")
        # The face that leaves the bars shallowest has the least masonry to balance them.
        face = min((section.shape.front, section.shape.back), key=lambda face: face.steel_depth)
        c = w.let("c_max", "@strength.max_neutral_axis -> in")
        if len(face.bars) == 1:
            write_block(w, section.model, face, "c_max", c)
            w.let("T_s", "A_s*f_y -> kip", "Tension in the bars, which are past yield")
        else:
            write_forces_at_limit(w, section, face)
        check_balance(w)


def _write_ductility_load(w: Worksheet, envelope: Envelope, flexure: Flexure) -> None:
    forces, loads = flexure.forces, flexure.forces.loads
    if loads.is_factored:
        take_greatest_load(w, (axial for axial, _ in flexure.demands.values()))
        return
    # A live load that lifts may be absent.
    pressing = [
        size(w, name)
        for case in loads.of_type("L")
        for name in case.effects.get("P", ())
        if w[name] > 0 or case.signless
    ]
    totals = (loads.total("D", "P"), " + ".join(pressing) or "0", loads.total("E", "P"))
    dead, live, quake = (total if total == "0" else forces.on_width(total) for total in totals)
    if "w_wall" in w:
        station = flexure.stations[envelope.combinations[envelope.governing["flexure"]].label]
        forces.locate(w, station)
        weight = f"w_wall*{forces.area_above(station.level)}"
        dead = weight if dead == "0" else f"{dead} + {weight}"
    if dead != "0":
        w.let("P_dead", f"{dead} -> kip", "Dead load at the section")
        dead = "P_dead" if w["P_dead"] >= 0 else "0"
    combine_service_loads(w, dead, live, quake)
