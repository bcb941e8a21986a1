"""The inputs of an anchor bolt."""

from calcdoc.loads.fields import Component, load_fields
from calcdoc.members import materials as m
from calcdoc.worksheet import fields as f

SIDES = {"left": "to the left", "right": "to the right", "above": "above", "below": "below"}
PER_BOLT = (
    Component("T", "lb", "Tension"),
    Component("V", "lb", "Shear across the row"),
    Component("H", "lb", "Shear along the row"),
)
PER_LENGTH = tuple(Component(f"w_{each.key}", "plf", f"{each.means}, per length") for each in PER_BOLT)


def _distances(what: str) -> f.Group:
    return f.Group(
        tuple(f.Field(side, f.LENGTH, f"{what} {words}", optional=True) for side, words in SIDES.items())
    )


_LEDGER = f.Group(
    (
        f.Field("shear_arm", f.DISTANCE, "Face of the wall to the line of V", "e_V"),
        f.Field("tension_arm", f.DISTANCE, "Bolt to the line of T", "e_T"),
        f.Field("bearing_arm", f.LENGTH, "Bolt to the center of the ledger's bearing on the wall", "z"),
    )
)

FIELDS = (
    f.Field("type", f.Choice(("headed", "bent-bar")), "Form of the bolt", "anchor_type"),
    f.Field("diameter", f.LENGTH, "Diameter of the bolt", "d_b"),
    f.Field(
        "area",
        f.AREA,
        "Effective area of the bolt",
        "A_b",
        optional=True,
        help="Through the threads of a standard bolt unless given.",
    ),
    f.Field(
        "embedment",
        f.LENGTH,
        "Effective embedment",
        "l_b",
        help="To the bearing surface of the head; for a bent bar, to that of the hook, less one diameter.",
    ),
    f.Field("hook", f.LENGTH, "Length of the hook", "e_b", optional=True, help="Needed for a bent bar."),
    f.Field("f_y", f.STRESS, "Yield strength of the bolt", "f_y", help="Never taken from `[materials]`."),
    f.Field(
        "f_u", f.STRESS, "Tensile strength of the bolt", "f_u", optional=True, help="Needed in TMS402-22."
    ),
    m.THICKNESS,
    f.Field(
        "position", f.Choice(("face", "top")), "Surface of the wall that the bolt enters", default="face"
    ),
    f.Field(
        "offset",
        f.DISTANCE,
        "Bolt's distance from the wall's center line",
        "e_o",
        optional=True,
        help="In the top of a wall.",
    ),
    f.Field(
        "spacing",
        f.LENGTH,
        "Spacing of the bolts along the wall",
        "s",
        optional=True,
        help='Needed with loads per length, when it may be "auto".',
    ),
    f.Field("edges", _distances("Edge"), "From the bolt's center to each edge", optional=True),
    f.Field("adjacent", _distances("Next bolt"), "To other bolts, besides those at `spacing`", optional=True),
    f.Field("ledger", _LEDGER, "Lever arms of a ledger that pries on the bolt", optional=True),
    m.UNIT,
    m.F_M,
    *load_fields((*PER_BOLT, *PER_LENGTH)),
)
