"""An unreinforced wall of one wythe or several, loaded in its plane, out of it, or both."""

from calcdoc.formula.values import Value
from calcdoc.members.category import check_category
from calcdoc.members.unreinforced_wall.composite import check_ties, write_composite
from calcdoc.members.unreinforced_wall.fields import FIELDS
from calcdoc.members.unreinforced_wall.flexure import (
    check_allowable_compression,
    check_design_compression,
    check_tension,
)
from calcdoc.members.unreinforced_wall.forces import WallForces
from calcdoc.members.unreinforced_wall.section import write_single_wythe
from calcdoc.members.unreinforced_wall.shear import check_shear
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind


def write(w: Worksheet, inputs: Inputs) -> None:
    w.heading("Wall")
    w.state(inputs, "length", "height")
    if "category" in inputs:
        w.take("wall_type", Value("ordinary plain"), "Type of wall")
    wythes = write_composite(w, inputs) if "wythes" in inputs else [write_single_wythe(w, inputs)]
    forces = WallForces(w, inputs, wythes)
    if inputs["method"] == "SD":
        check_design_compression(w, forces)
    else:
        check_allowable_compression(w, forces)
    check_tension(w, forces)
    check_shear(w, forces)
    forces.envelope.table()
    if len(wythes) > 1:
        check_ties(w, inputs)
    check_category(w, inputs)
    w.leave_out("openings, flanges, concentrated loads and drift")
    w.leave_out("prescriptive seismic steel, the foundation and the connections")


KIND = Kind("unreinforced-wall", "Unreinforced wall", FIELDS, write)
