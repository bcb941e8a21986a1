"""The inputs of an unreinforced wall."""

from dataclasses import replace

from calcdoc.loads.fields import Component, load_fields
from calcdoc.loads.seismic_fields import BUILDING_HEIGHT, CATEGORY
from calcdoc.members import materials as m
from calcdoc.members.cells import GROUTED_WIDTH
from calcdoc.worksheet import fields as f

COMPONENTS = (
    Component("P", "kip", "Axial load"),
    Component("V", "kip", "Shear in plane"),
    Component("M", "kip-ft", "Moment in plane"),
    Component("pressure", "psf", "Pressure on the face", "w"),
    Component("V_out", "kip", "Shear out of plane"),
    Component("M_out", "kip-ft", "Moment out of plane"),
)
INCREASE = f.Field(
    "one_third_increase",
    f.FLAG,
    "Includes wind or earthquake, so raise the allowable stresses",
    optional=True,
    help="ASD under MSJC-92 or MSJC-05 only.",
)

_UNIT_TYPE = f.Field("unit_type", f.Choice(("hollow", "solid")), "Form of the units", default="hollow")
_E_M = f.Field(
    "E_m", f.STRESS, "Modulus of elasticity", "E_m", optional=True, help="Needed in MSJC-92; else from f'm."
)
_WYTHE = f.Group(
    (
        m.THICKNESS,
        replace(m.UNIT, section=""),
        replace(m.F_M, section=""),
        _E_M,
        _UNIT_TYPE,
        f.Field(
            "grouting", f.Choice(("none", "full")), "Grouting", optional=True, help="Needed for hollow units."
        ),
        replace(m.FACE_SHELL, help="That of the unit, if the thickness is a nominal size."),
    )
)
_COLLAR = f.Group(
    (
        f.Field("thickness", f.LENGTH, "Thickness of the collar joint", "t_c"),
        f.Field("fill", f.Choice(("grouted", "mortared")), "Filling of the collar joint", "collar"),
        f.Field(
            "E",
            f.STRESS,
            "Modulus of the filling",
            "E_c",
            optional=True,
            help="The softest wythe's unless given.",
        ),
    )
)
_TIES = f.Group(
    (
        f.Field("wire", f.Choice(("W1.7", "W2.8")), "Tie wire", "tie"),
        f.Field("horizontal", f.LENGTH, "Horizontal spacing of the ties", "s_h"),
        f.Field("vertical", f.LENGTH, "Vertical spacing of the ties", "s_v"),
    )
)


def _needed(field: f.Field, when: str) -> f.Field:
    return replace(field, default=None, optional=True, help=f"Needed {when}.")


FIELDS = (
    f.Field("length", f.LENGTH, "Wall length", "L", help="Or that of the strip which the forces act on."),
    f.Field("height", f.LENGTH, "Height between lateral supports", "h"),
    _needed(m.THICKNESS, "for one wythe"),
    _UNIT_TYPE,
    f.Field(
        "grouting",
        f.Choice(("none", "partial", "full")),
        "Grouting",
        optional=True,
        help="Needed for hollow units.",
    ),
    f.Field("grout_spacing", f.LENGTH, "Spacing of the grouted cells", "s_g", optional=True),
    GROUTED_WIDTH,
    m.FACE_SHELL,
    f.Field(
        "unit_ends",
        f.Choice(("closed", "open")),
        "Ends of the units",
        default="closed",
        help="For shear in grouted stack bond.",
    ),
    f.Field("wythes", f.ListOf(_WYTHE, 4), "The wythes of a composite wall, front to back", optional=True),
    f.Field("collar", _COLLAR, "Collar joint between wythes", optional=True),
    f.Field("ties", _TIES, "Ties across the collar joint", optional=True),
    f.Field(
        "eccentricity",
        f.Quantity("in", "any"),
        "Eccentricity of P at the top, out of plane",
        "e",
        optional=True,
        help='From the centroid, toward the front face. Needed when P is given with pressure; it may be "0 in".',
    ),
    f.Field(
        "top",
        f.Choice(("free", "fixed")),
        "Top of the wall, against turning in its plane",
        optional=True,
        help="Unless it is free, a moment at the top makes up what M lacks of V times the height.",
    ),
    m.SELF_WEIGHT,
    replace(m.WEIGHT, help="From the table for hollow concrete units unless given."),
    f.Field("height_above", f.DISTANCE, "Masonry above the top, for its weight", "h_a", optional=True),
    _E_M,
    f.Field(
        "F_t",
        f.Quantity("psi", "not negative"),
        "Allowable flexural tension, as given",
        optional=True,
        help="Needed out of plane in MSJC-92. Later editions take the less of it and their table.",
    ),
    BUILDING_HEIGHT,
    CATEGORY,
    _needed(m.UNIT, "for one wythe"),
    _needed(m.F_M, "for one wythe"),
    _needed(m.MORTAR, "for flexural tension"),
    _needed(m.CEMENT, "for flexural tension"),
    m.BOND,
    _needed(m.DENSITY, "for a weight from the table"),
    *load_fields(COMPONENTS, combined=[INCREASE]),
)
