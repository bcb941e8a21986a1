"""The inputs of a wall, jamb or pier loaded out of plane."""

from calcdoc.loads.fields import Component, load_fields
from calcdoc.members import materials as m
from calcdoc.members.bars import BARS
from calcdoc.members.cells import GROUTED_WIDTH
from calcdoc.worksheet import fields as f

COMPONENTS = (
    Component("P", "kip", "Axial load at the top", other_unit="plf"),
    Component("V", "kip", "Shear from another analysis", other_unit="plf"),
    Component("M", "kip-ft", "Moment from another analysis", other_unit="lb-ft/ft"),
)
"""A jamb takes whole forces, and a wall the same per length."""
PARTS = {component.key: component for component in COMPONENTS}
LATERAL_KEYS = ("pressure", "parapet_pressure", "partial", "point")
_MOST_LOADS = 8

_PRESSURE = f.Quantity("psf", "any")
_PARTIAL = f.Group(
    (
        f.Field("load", f.Quantity("psf", "any", other_unit="plf"), "Pressure, or a jamb's load per height"),
        f.Field("from", f.DISTANCE, "Height at which it starts"),
        f.Field("to", f.LENGTH, "Height at which it ends"),
    )
)
_POINT = f.Group(
    (
        f.Field("load", f.Quantity("lb", "any", other_unit="plf"), "Force, per length for a wall"),
        f.Field("at", f.LENGTH, "Height above the base"),
    )
)
_OPENING = f.Group(
    (
        f.Field("width", f.LENGTH, "Whole width of the opening"),
        f.Field("head", f.LENGTH, "Height of its head"),
        f.Field("sill", f.DISTANCE, "Height of its sill", optional=True, help="None for a door."),
    )
)

FIELDS = (
    f.Field("height", f.LENGTH, "Height between lateral supports", "h"),
    f.Field("parapet", f.DISTANCE, "Height of the parapet above the top support", "h_p", optional=True),
    f.Field("width", f.LENGTH, "Width of the jamb or pier", "b", optional=True, help="None for a wall."),
    m.THICKNESS,
    m.GROUTING,
    f.Field(
        "vertical",
        BARS,
        "Vertical bars",
        help='Spaced in a wall ("#5 @ 24 in"), counted in a jamb ("(2) #5"), or "auto".',
    ),
    f.Field(
        "bar_depth",
        f.LENGTH,
        "Outside face to the center of the bars",
        "d_1",
        optional=True,
        help="For one layer; mid-thickness unless given.",
    ),
    f.Field(
        "cover",
        f.LENGTH,
        "Clear distance from each face to its bars",
        "c_c",
        optional=True,
        help='Needed with E.F.; it makes "auto" put bars at each face.',
    ),
    f.Field(
        "eccentricity",
        f.Quantity("in", "any"),
        "Eccentricity of the load at the top, inward of center",
        "e",
        optional=True,
        help='Needed when P is given with pressures; it may be "0 in".',
    ),
    f.Field("openings", f.ListOf(_OPENING, 2), "Openings beside a jamb or pier", optional=True),
    m.TIED,
    m.FACE_SHELL,
    GROUTED_WIDTH,
    f.Field(
        "bond_beam_spacing",
        f.LENGTH,
        "Spacing of the bond beams",
        "s_bb",
        optional=True,
        help="For stack bond; none are counted unless given.",
    ),
    f.Field(
        "unit_length",
        f.LENGTH,
        "Length of one unit",
        "l_unit",
        optional=True,
        help="For stack bond; that of a standard concrete unit unless given.",
    ),
    f.Field(
        "deflection",
        f.FLAG,
        "Check the service deflection",
        default=True,
        help="Only ASD, which sets no limit, may leave it out.",
    ),
    m.SELF_WEIGHT,
    m.WEIGHT,
    *m.REINFORCED_MASONRY,
    *load_fields(
        COMPONENTS,
        f.Field("pressure", _PRESSURE, "Pressure over the whole height, inward positive", optional=True),
        f.Field("parapet_pressure", _PRESSURE, "Pressure on the parapet, if it differs", optional=True),
        f.Field("partial", f.ListOf(_PARTIAL, _MOST_LOADS), "Loads over part of the height", optional=True),
        f.Field("point", f.ListOf(_POINT, _MOST_LOADS), "Lateral loads at one height", optional=True),
    ),
)
