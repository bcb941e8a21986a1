"""The inputs of a base shear sheet."""

from dataclasses import replace

from calcdoc.loads.building import name_field
from calcdoc.loads.seismic_fields import ACCELERATION, BUILDING_HEIGHT, CATEGORY, I_E, S_DS, SYSTEM
from calcdoc.worksheet import fields as f

EFFECTS = {"P": ("kip", "Axial load"), "V": ("kip", "Shear"), "M": ("kip-ft", "Moment")}
PARTS = {
    "x": "From the earthquake along x",
    "y": "From the earthquake along y",
    "torsion_x": "From the accidental torsion of the earthquake along x",
    "torsion_y": "From the accidental torsion of the earthquake along y",
}
_FORCE, _PERIOD = f.Quantity("kip"), f.Quantity("s")


def _site(key: str, kind: f.Type, means: str, help: str = "") -> f.Field:
    return f.Field(key, kind, means, key, optional=True, section="seismic", help=help)


def _effect(key: str, unit: str, means: str) -> f.Field:
    parts = [
        f.Field(part, f.Quantity(unit, "any"), words, optional=part.startswith("torsion"))
        for part, words in PARTS.items()
    ]
    return f.Field(key, f.Group(parts), means, optional=True)


_LEVEL = f.Group(
    (
        name_field("level"),
        f.Field("elevation", f.LENGTH, "Height above the base", "h"),
        f.Field("weight", _FORCE, "Seismic weight", "w"),
    )
)
_MODAL = f.Group(
    (
        f.Field("V_x", _FORCE, "Modal base shear along x", "V_mx"),
        f.Field("V_y", _FORCE, "Modal base shear along y", "V_my"),
        f.Field(
            "spectrum",
            f.Choice(("elastic", "reduced")),
            "Spectrum of the analysis",
            help="Reduced is already divided by R/I_e.",
        ),
        f.Field(
            "full",
            f.FLAG,
            "Scale to the whole static base shear, where the edition would allow less",
            optional=True,
        ),
    )
)

FIELDS = (
    f.Field(
        "type",
        f.Choice(("special", "intermediate", "ordinary", "detailed plain", "ordinary plain")),
        "Type of shear wall",
        "wall_type",
    ),
    SYSTEM,
    f.Field("risk_category", f.Choice(("I", "II", "III", "IV")), "Risk category", section="seismic"),
    _site(
        "site_class",
        f.Choice(("A", "B", "BC", "C", "CD", "D", "DE", "E", "F", "site-specific")),
        "Site class",
        "Needed under ASCE7-16.",
    ),
    _site("S_S", ACCELERATION, "Mapped acceleration at short periods", "With `F_a`, before ASCE7-22."),
    f.Field("S_1", ACCELERATION, "Mapped acceleration at one second", "S_1", section="seismic"),
    _site("F_a", f.NUMBER, "Site coefficient at short periods", "Before ASCE7-22."),
    _site("F_v", f.NUMBER, "Site coefficient at one second", "Before ASCE7-22."),
    _site("S_MS", ACCELERATION, "Short-period acceleration for the site class", "Under ASCE7-22."),
    _site("S_M1", ACCELERATION, "One-second acceleration for the site class", "Under ASCE7-22."),
    replace(S_DS, optional=True, help="In place of what it is found from."),
    _site("S_D1", ACCELERATION, "One-second design acceleration", "In place of what it is found from."),
    f.Field("T_L", _PERIOD, "Long-period transition period", "T_L", section="seismic"),
    f.Field(
        "S_a",
        f.NUMBER,
        "Multi-period design acceleration at the period",
        "S_a",
        optional=True,
        help="Under ASCE7-22, in place of the two-period spectrum. Give the peak if the period is below the peak's.",
    ),
    f.Field("period", _PERIOD, "Period from an analysis", "T_model", optional=True),
    replace(BUILDING_HEIGHT, help="The top level's elevation unless given."),
    replace(I_E, optional=True, help="If given, it must be that of the risk category."),
    replace(CATEGORY, help="If given, it must be at least the one that is found."),
    f.Field("levels", f.ListOf(_LEVEL, 60), "Levels above the base, in any order"),
    f.Field("modal", _MODAL, "Base shears of a modal analysis, to scale", optional=True),
    f.Field(
        "effects",
        f.ListOf(f.Group((name_field("member"), *(_effect(k, *v) for k, v in EFFECTS.items()))), 200),
        "Members' forces from the analysis, to scale and combine by 100/30",
        optional=True,
    ),
)
