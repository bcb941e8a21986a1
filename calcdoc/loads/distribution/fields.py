"""The inputs of a lateral distribution."""

from dataclasses import replace

from calcdoc.loads.building import name_field
from calcdoc.loads.seismic_fields import CATEGORY
from calcdoc.worksheet import fields as f

_FORCE = f.Quantity("kip")
_PLACE = f.Quantity("ft", "not negative")
_ENDS = f.Choice(("cantilever", "fixed"))
_OWN = "The sheet's unless given."

_PIER = f.Group(
    (
        name_field("pier"),
        f.Field("length", f.LENGTH, "Pier length", "L_p"),
        f.Field("height", f.LENGTH, "Clear height of the pier", "h_p"),
    )
)
_WALL = f.Group(
    (
        name_field("wall"),
        f.Field(
            "direction",
            f.Choice(("x", "y")),
            "Direction of its length",
            optional=True,
            help="Needed in a plan.",
        ),
        f.Field("x", _PLACE, "Middle of the wall, along x", "x", optional=True, help="Needed in a plan."),
        f.Field("y", _PLACE, "Middle of the wall, along y", "y", optional=True, help="Needed in a plan."),
        f.Field("length", f.LENGTH, "Wall length", "L"),
        f.Field("height", f.LENGTH, "Wall height", "h", optional=True, help=_OWN),
        f.Field("thickness", f.LENGTH, "Wall thickness", "t", optional=True, help=_OWN),
        f.Field("ends", _ENDS, "Restraint of the top", optional=True, help=_OWN),
        f.Field("piers", f.ListOf(_PIER, 30), "Piers between one row of openings", optional=True),
    )
)
_PLAN = f.Group(
    (f.Field("x", f.LENGTH, "Size along x", "B_x"), f.Field("y", f.LENGTH, "Size along y", "B_y"))
)
_CENTER = f.Group(
    (
        f.Field("x", _PLACE, "Center of mass, along x", "x_m"),
        f.Field("y", _PLACE, "Center of mass, along y", "y_m"),
    )
)

FIELDS = (
    f.Field(
        "diaphragm",
        f.Choice(("rigid", "flexible", "none")),
        "Diaphragm",
        help="None is for walls or piers in one line, with no plan.",
    ),
    f.Field("V", _FORCE, "Story shear", "V", optional=True, help="In each direction."),
    f.Field("V_x", _FORCE, "Story shear along x", "V_x", optional=True, help="In place of `V`."),
    f.Field("V_y", _FORCE, "Story shear along y", "V_y", optional=True, help="In place of `V`."),
    f.Field(
        "M",
        f.Quantity("kip-ft"),
        "Overturning moment at the foot of the story",
        "M",
        optional=True,
        help="With `V`, where there are stories above.",
    ),
    f.Field("load", f.Choice(("E", "W")), "Load", default="E", help="E adds accidental torsion."),
    f.Field(
        "orthogonal",
        f.FLAG,
        "Combine the two directions by 100/30",
        default=True,
        help="For E on a rigid diaphragm.",
    ),
    f.Field("plan", _PLAN, "Rectangle that holds the plan, from x = 0 and y = 0", optional=True),
    f.Field(
        "mass_center",
        _CENTER,
        "Where the story shear acts on a rigid diaphragm",
        optional=True,
        help="The middle of the plan unless given.",
    ),
    f.Field("walls", f.ListOf(_WALL, 100), "Walls"),
    f.Field("height", f.LENGTH, "Height of the walls", "h", optional=True),
    f.Field(
        "thickness",
        f.LENGTH,
        "Thickness of the walls",
        "t",
        optional=True,
        help="The equivalent solid thickness if partly grouted.",
    ),
    f.Field("ends", _ENDS, "Restraint of the walls' tops", default="cantilever"),
    f.Field(
        "E_m",
        f.STRESS,
        "Modulus of elasticity",
        "E_m",
        default="1,000 ksi",
        help="The forces do not depend on it.",
    ),
    f.Field("poisson", f.Quantity("", "not negative"), "Poisson's ratio", "nu", default=0.25),
    f.Field("shape_factor", f.NUMBER, "Shape factor for shear", "kappa", default=1.2),
    replace(CATEGORY, help="In A and B, accidental torsion is not amplified."),
)
