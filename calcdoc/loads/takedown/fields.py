"""The inputs of a takedown."""

from dataclasses import replace

from calcdoc.loads.building import name_field
from calcdoc.loads.fields import METHOD, SEISMIC_FIELDS
from calcdoc.worksheet import fields as f

OCCUPANCIES = ("ordinary", "heavy", "garage", "assembly")
_PRESSURE, _FORCE = f.Quantity("psf", "not negative"), f.Quantity("kip", "not negative")

_LEVEL = f.Group(
    (
        name_field("level"),
        f.Field(
            "area", f.Quantity("ft^2"), "Tributary area", "A", optional=True, help="The sheet's unless given."
        ),
        f.Field("D", _PRESSURE, "Dead load on that area", "q_D"),
        f.Field("L", _PRESSURE, "Floor live load, unreduced", "q_L", optional=True),
        f.Field("Lr", _PRESSURE, "Roof live load, unreduced", "q_Lr", optional=True),
        f.Field("S", _PRESSURE, "Snow load", "q_S", optional=True),
        f.Field("wall", _FORCE, "Weight of the wall in the story below", "D_wall", optional=True),
        f.Field(
            "occupancy",
            f.Choice(OCCUPANCIES),
            "Use of the floor",
            optional=True,
            help="The sheet's unless given.",
        ),
        f.Field("M", f.Quantity("kip-ft"), "Overturning moment at the foot of the story", "M", optional=True),
        f.Field(
            "hold_down",
            _FORCE,
            "Force that holds the wall down there",
            "T",
            optional=True,
            help="Its design strength, or in ASD its allowable force. Each end has one.",
        ),
    )
)
_OVERTURNING = f.Group(
    (
        f.Field("length", f.LENGTH, "Wall length", "L_w"),
        f.Field("load", f.Choice(("E", "W")), "Load that gives the moments", optional=True),
        f.Field("safety", f.NUMBER, "Least factor of safety, on unfactored loads", "FS_min", optional=True),
        f.Field(
            "arm", f.LENGTH, "Toe to the hold-down", "d_T", optional=True, help="Needed with a hold-down."
        ),
    )
)

FIELDS = (
    f.Field("levels", f.ListOf(_LEVEL, 60), "Levels, from the top down"),
    f.Field("area", f.Quantity("ft^2"), "Tributary area at each level", "A", optional=True),
    f.Field(
        "reduction",
        f.Choice(("basic", "alternative", "none")),
        "Method of live load reduction",
        help="The alternative method is the IBC's.",
    ),
    f.Field(
        "occupancy",
        f.Choice(OCCUPANCIES),
        "Use of the floors",
        optional=True,
        help="Needed to reduce a floor's load. A garage is for passenger cars.",
    ),
    f.Field(
        "element",
        f.Choice(("wall", "column", "edge column with cantilever", "corner column with cantilever")),
        "Kind of member",
        "member",
        default="wall",
    ),
    f.Field(
        "rise", f.Quantity("", "not negative"), "Rise of the roof, in inches per foot", "rise", default=0
    ),
    f.Field("overturning", _OVERTURNING, "Stability against the levels' moments", optional=True),
    replace(METHOD, optional=True, help="Needed with `overturning.load`."),
    *SEISMIC_FIELDS,
)
