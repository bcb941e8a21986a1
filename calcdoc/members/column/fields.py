"""The inputs of a column or pilaster."""

from dataclasses import replace

from calcdoc.loads.fields import Component, load_fields
from calcdoc.members import materials as m
from calcdoc.members.bars import BARS, BARS_OR_NONE
from calcdoc.members.interaction import AXIAL, MOMENT, SHEAR
from calcdoc.worksheet import fields as f

SIDE_SHEAR = Component("V_side", "kip", "Shear along the width")
SIDE_MOMENT = Component("M_side", "kip-ft", "Moment across the width")
COMPONENTS = (AXIAL, SHEAR, MOMENT, SIDE_SHEAR, SIDE_MOMENT)

FIELDS = (
    f.Field(
        "type",
        f.Choice(("column", "pilaster")),
        "Type of member",
        default="column",
        help="A pilaster is built into a wall, which braces it along its width.",
    ),
    f.Field("height", f.LENGTH, "Effective height", "h", help="Twice the height of a cantilever."),
    replace(m.THICKNESS, key="width", means="Width", symbol="b"),
    replace(m.THICKNESS, key="depth", means="Depth, in the direction of V and M"),
    f.Field("bars", BARS, "Vertical bars", help='An even number around the edge, as "(4) #6", or "auto".'),
    f.Field("bar_inset", f.LENGTH, "Each face to the center of the bars", "d_1"),
    f.Field(
        "rows",
        f.COUNT,
        "Rows of bars through the depth",
        optional=True,
        help="The most even spacing unless given.",
    ),
    f.Field("ties", BARS_OR_NONE, "Ties", help='Closed, as "#3 @ 8 in"; may be "auto".'),
    m.SELF_WEIGHT,
    f.Field(
        "unit_weight", f.Quantity("pcf"), "Unit weight of the grouted masonry", "gamma", default="140 pcf"
    ),
    f.Field(
        "length",
        f.LENGTH,
        "Actual height, for the weight",
        "h_0",
        optional=True,
        help="The effective height unless given.",
    ),
    m.UNIT,
    m.F_M,
    m.F_Y,
    *load_fields(COMPONENTS),
)
