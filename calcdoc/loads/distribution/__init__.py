"""One story's shear, shared among its walls and their piers."""

from calcdoc.loads import building as b
from calcdoc.loads.distribution.fields import FIELDS
from calcdoc.loads.distribution.flexible import share_by_width
from calcdoc.loads.distribution.plan import ACROSS, write_plan
from calcdoc.loads.distribution.rigid import share_by_rigidity
from calcdoc.loads.distribution.walls import by_ends, share_among_piers, write_rigidities
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

_NO_PLAN = 'is for a plan, and diaphragm = "none" has its walls in one line'


def write(w: Worksheet, inputs: Inputs) -> None:
    walls = b.entries(inputs, "walls")
    b.require_distinct_names([*walls, *(pier for wall in walls for pier in wall.get("piers") or ())])
    w.heading("Story")
    w.state(inputs, "diaphragm")
    axes = _write_forces(w, inputs, walls)
    rigidities = write_rigidities(w, inputs, walls)

    given = {"Name": b.names_of(walls)}
    if inputs["diaphragm"] == "none":
        shear = "V*R/sum(R)"
        if rigidities:
            given["R"] = rigidities
        w.assume("The walls lie in one line, and deflect together.")
    else:
        share = share_by_rigidity if inputs["diaphragm"] == "rigid" else share_by_width
        shear = share(w, inputs, walls, write_plan(w, inputs, walls, rigidities), axes)
        w.leave_out("whether the diaphragm is rigid or flexible")

    w.heading("Forces in the walls")
    arm = by_ends(inputs, walls, "h/2", "h")
    if "M" in inputs:
        arm = f"max(M/V, {arm})"
        w.assume("Each wall takes the same share of the story's moment as of its shear.")
    else:
        w.assume("No overturning moment comes from stories above.")
    w.table(
        "Unfactored forces at the foot, which act either way",
        given,
        [("V_w", f"{shear} -> kip", "Shear"), ("M_w", f"V_w*{arm} -> kip-ft", "Moment")],
    )
    b.publish_rows(w, walls, V="V_w", M="M_w")
    share_among_piers(w, walls)
    w.leave_out("the diaphragm, its chords and its collectors")


def _write_forces(w: Worksheet, inputs: Inputs, walls: list[Inputs]) -> str:
    """Returns the axes of the plan that are loaded."""
    if inputs["diaphragm"] == "none":
        b.refuse(inputs, ("V_x", "V_y", "plan", "mass_center"), _NO_PLAN)
        for wall in walls:
            b.refuse(wall, ("direction", "x", "y"), _NO_PLAN)
        w.given("V", inputs, "V", "Shear on the line of walls")
        w.state(inputs, "M")
        return ""
    if inputs["diaphragm"] == "rigid":
        w.state(inputs, "load")
    if "V" in inputs:
        b.refuse(inputs, ("V_x", "V_y"), "is not used with `V`, which serves both directions")
        w.state(inputs, "V", "M")
        for axis in "xy":
            w.let(f"V_{axis}", "V", f"Story shear along {axis}")
        return "xy"
    b.refuse(inputs, ["M"], "goes with `V`; where the directions differ, give each a sheet")
    if not (axes := "".join(axis for axis in "xy" if f"V_{axis}" in inputs)):
        raise inputs.error("V", "is missing: give the story shear, or `V_x` or `V_y`")
    w.state(inputs, "V_x", "V_y")
    if len(axes) == 1:
        w.leave_out(f"any force along {ACROSS[axes]}")
    return axes


KIND = Kind("lateral-distribution", "Distribution of lateral force", FIELDS, write, needs_code=False)
