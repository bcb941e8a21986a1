"""A headed or bent-bar anchor bolt, set in grout."""

from collections.abc import Mapping

from calcdoc.members import materials as m
from calcdoc.members.anchor_bolt.areas import state_surroundings
from calcdoc.members.anchor_bolt.capacity import TENSION, write_shear, write_tension
from calcdoc.members.anchor_bolt.fields import FIELDS, PER_LENGTH
from calcdoc.members.anchor_bolt.forces import BoltForces
from calcdoc.members.bars import MODULE
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind


def write(w: Worksheet, inputs: Inputs) -> None:
    method = inputs["method"]
    if not w.has("@anchor.tension_area"):
        raise inputs.error_here(
            f"is an anchor bolt, and the library has none under {w.basis.code}; use a later edition"
        )
    w.heading("Bolt")
    _state_bolt(w, inputs)
    with w.detailing():
        w.limit("l_b >=", "l_min", "@anchor.min_embedment -> in", "embedment")
    w.heading("Masonry")
    m.state_materials(w, inputs, reinforced=False)
    m.state_thickness(w, inputs)
    w.state(inputs, "position")
    around = state_surroundings(w, inputs)

    w.heading("Loads")
    if "ledger" in inputs:
        if inputs["position"] == "top":
            raise inputs.error("ledger", "is for a bolt in the face of a wall")
        w.state(inputs["ledger"], "shear_arm", "tension_arm", "bearing_arm")
        w.assume("The moments of V and T on the ledger add, and turn it on the same arm either way.")
    else:
        w.assume("Nothing pries on the bolt.")
    forces = BoltForces(w, inputs)

    write_tension(w, around, method)
    forces.check(write_shear(w, around, method, forces.loaded_sides(w)))
    w.assume(
        "The cones lie in solid or grouted masonry. Compression passes by bearing, not through the bolt."
    )
    w.leave_out("the attached part, bending of the bolt, and the wall between bolts")
    w.leave_out("grout cover, and the seismic rules for ductility or overstrength of anchors")


def _state_bolt(w: Worksheet, inputs: Inputs) -> None:
    w.state(inputs, "type", "diameter", "embedment")
    if inputs["type"] == "bent-bar":
        w.given("e_b", inputs, "hook", inputs.fields["hook"].means)
    elif "hook" in inputs:
        raise inputs.error("hook", 'is for type = "bent-bar"')
    sizes = w.clause("@bolt.area").variables["bolt"].choices
    if "area" in inputs:
        w.state(inputs, "area")
        if w["A_b"] > w.peek("pi*d_b^2/4") * _ROUNDED_UP:
            raise inputs.error("area", "is more than the area of the bolt's shank")
    elif standard := [size for size in sizes if abs(w.peek(size) - w["d_b"]) < _SAME_SIZE]:
        w.let("A_b", f'@bolt.area(bolt = "{standard[0]}") -> in^2')
    else:
        raise inputs.error("area", f"is missing: the table has only bolts of {', '.join(sizes)}")
    w.state(inputs, "f_y")
    if "f_u" in w.clause(TENSION[inputs["method"]][1]).inputs:
        w.given("f_u", inputs, "f_u", inputs.fields["f_u"].means)
        if not w.peek("f_u >= f_y"):
            raise inputs.error("f_u", "is less than the bolt's yield strength")


_ROUNDED_UP = 1.02
"""Tables of shank areas are rounded: 0.20 for 0.196 square inches."""
_SAME_SIZE = 0.002
"""In inches."""


def _spacings(inputs: Inputs, _: Basis) -> list[tuple[float, str]]:
    groups = inputs.get("factored") or inputs.get("loads") or ()
    groups = groups.values() if isinstance(groups, Mapping) else groups
    if groups and not any(each.key in group for group in groups for each in PER_LENGTH):
        raise inputs.error("spacing", 'can be "auto" only with loads per length: w_T, w_V or w_H')
    return [(1 / spacing, f"{spacing} in") for spacing in range(MODULE, 7 * MODULE, MODULE)]


KIND = Kind("anchor-bolt", "Anchor bolt", FIELDS, write, automatic={"spacing": _spacings})
