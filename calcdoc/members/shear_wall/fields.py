"""The inputs of a shear wall."""

from dataclasses import replace

from calcdoc.loads.fields import load_fields
from calcdoc.loads.seismic_fields import BUILDING_HEIGHT, CATEGORY, I_E, SYSTEM
from calcdoc.members import materials as m
from calcdoc.members.bars import BARS
from calcdoc.members.interaction import AXIAL, MOMENT, SHEAR
from calcdoc.worksheet import fields as f

COMPONENTS = (AXIAL, SHEAR, MOMENT)
_BAR = f.Group((f.Field("at", f.LENGTH, "Distance from the left end"), f.Field("bars", BARS, "Bars there")))
_FLANGE = f.Group(
    (
        f.Field("thickness", f.LENGTH, "Flange thickness"),
        f.Field("width", f.LENGTH, "Flange width, web included"),
        f.Field("shape", f.Choice(("T", "L")), "Flange on both sides of the web, or on one", default="L"),
        f.Field("bars", BARS, "Bars in the flange, besides the web's", optional=True),
    )
)

FIELDS = (
    f.Field(
        "type", f.Choice(("ordinary", "intermediate", "special")), "Type of reinforced wall", "wall_type"
    ),
    f.Field("length", f.LENGTH, "Wall length", "L"),
    f.Field("height", f.LENGTH, "Height between lateral supports", "h"),
    m.THICKNESS,
    m.GROUTING,
    f.Field(
        "vertical",
        BARS,
        "Vertical bars",
        optional=True,
        help='Spaced ("#5 @ 24 in"), a number set evenly ("6 #5"), or "auto".',
    ),
    f.Field("end_distance", f.LENGTH, "End of the wall to the first bar", "d_1", default="4 in"),
    f.Field("jamb", BARS, "Bars in each end cell, in place of the vertical bars there", optional=True),
    f.Field("jamb_cells", f.COUNT, "Cells with jamb bars at each end", default=1),
    f.Field(
        "bars",
        f.ListOf(_BAR, 200),
        "Any layout of vertical bars, in place of or besides `vertical`",
        optional=True,
    ),
    f.Field(
        "horizontal", BARS, "Horizontal steel", help='Spaced bars, joint wire ("W1.7 @ 16 in"), or "auto".'
    ),
    f.Field("flange_left", _FLANGE, "Flange at the left end", optional=True),
    f.Field("flange_right", _FLANGE, "Flange at the right end", optional=True),
    m.TIED,
    f.Field(
        "shear_depth",
        f.LENGTH,
        "Depth for shear",
        "d_v",
        optional=True,
        help="The wall's length unless given.",
    ),
    f.Field(
        "shear_area", f.AREA, "Net shear area", "A_nv", optional=True, help="The web's net area unless given."
    ),
    f.Field(
        "cracking",
        f.FLAG,
        "Check the cracking moment",
        default=True,
        help="In strength design. Good practice, not a rule of the standard for walls.",
    ),
    m.FACE_SHELL,
    m.SELF_WEIGHT,
    m.WEIGHT,
    f.Field("stiffness", f.NUMBER, "Share of the uncracked stiffness, for drift", "k_cr", default=0.5),
    f.Field(
        "drift_limit",
        f.Choice(("cantilever", "other")),
        "Kind of shear wall structure, for drift",
        "shear_walls",
        default="other",
        section="seismic",
    ),
    SYSTEM,
    replace(I_E, default=1.0),
    BUILDING_HEIGHT,
    CATEGORY,
    *m.REINFORCED_MASONRY,
    *load_fields(COMPONENTS, envelopes=True),
)
