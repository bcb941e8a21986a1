"""Whether the seismic design category permits a type of shear wall."""

from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs

_CLAUSE = "@system.permitted"
_LIMIT = "@system.height_limit"


def check_category(w: Worksheet, inputs: Inputs) -> None:
    """Needs wall_type and h on the sheet, and the fields `category` and `building_height`."""
    if "category" not in inputs:
        w.leave_out("the type of wall against the seismic design category, which is not given")
        return
    w.heading("Seismic design category")
    w.state(inputs, "category", "building_height")
    if "h_n" not in w:
        w.let("h_n", "h", "Building height, taken as the wall's")
    if w.has(_CLAUSE):
        with w.detailing():
            if w.covers(_LIMIT):
                if "building_height" not in inputs:
                    w.leave_out("the limit on the building's height, which is not given")
                w.limit("h_n <=", "h_max", _LIMIT, "wall type")
            else:
                w.check(_CLAUSE, "wall type")
        return
    # Without the table for this edition we cannot cite a pass, but neither may a barred wall go through.
    library = w.basis.library
    nearest = library.in_every_edition(_CLAUSE.removeprefix("@"))[0].edition
    over, _, limit = Basis(library, loads=nearest).formulas.sides(_CLAUSE, w.values)
    if over > limit:
        raise inputs.error(
            "category", f"is {inputs['category']}, where {nearest} bars this type of wall at this height"
        )
    w.text(f"The library has no table of systems for this edition of the loads; {nearest} permits this wall.")
