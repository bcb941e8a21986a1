"""The inputs of a lintel."""

from dataclasses import replace

from calcdoc.loads.fields import Component, load_fields
from calcdoc.members import materials as m
from calcdoc.members.bars import BARS, BARS_OR_NONE
from calcdoc.members.interaction import MOMENT, SHEAR
from calcdoc.worksheet import fields as f

UNIFORM = Component("w", "klf", "Uniform load")
_MOST_LOADS = 20
_PARTIAL = f.Group(
    (
        f.Field("load", f.Quantity("klf", "any"), "Partial load"),
        f.Field("from", f.DISTANCE, "Start, from the center of the left bearing"),
        f.Field("to", f.LENGTH, "End, from the center of the left bearing"),
    )
)
_POINT = f.Group(
    (
        f.Field("load", f.Quantity("kip", "any"), "Point load"),
        f.Field("at", f.DISTANCE, "Distance from the center of the left bearing"),
    )
)
_BY_CASE = load_fields(
    (UNIFORM,),
    f.Field("partial", f.ListOf(_PARTIAL, _MOST_LOADS), "Loads on part of the span", optional=True),
    f.Field("point", f.ListOf(_POINT, _MOST_LOADS), "Point loads", optional=True),
)
_FACTORED = next(each for each in load_fields((SHEAR, MOMENT)) if each.key == "factored")

FIELDS = (
    f.Field("span", f.LENGTH, "Span between the centers of the bearings", "l", optional=True),
    f.Field("opening", f.LENGTH, "Clear span", "l_n", optional=True, help="In place of `span`."),
    f.Field("bearing", f.LENGTH, "Length of each bearing", "l_b"),
    replace(m.THICKNESS, key="width", means="Width", symbol="b"),
    f.Field("depth", f.LENGTH, "Overall depth, all grouted", "h"),
    f.Field("bars", BARS, "Bottom bars", help='In one layer, as "(2) #5", or "auto".'),
    f.Field("bar_inset", f.LENGTH, "Soffit to the center of the bars", "d_1"),
    f.Field("top_bars", BARS_OR_NONE, "Top bars", default="none", help='For net uplift; may be "auto".'),
    f.Field(
        "top_inset",
        f.LENGTH,
        "Top to the center of the top bars",
        "d_2",
        optional=True,
        help="`bar_inset` unless given.",
    ),
    f.Field(
        "stirrups",
        BARS_OR_NONE,
        "Stirrups",
        default="none",
        help='One leg is "#3 @ 8 in", and two "(2) #3 @ 8 in"; may be "auto".',
    ),
    f.Field(
        "brace_spacing",
        f.LENGTH,
        "Spacing of braces to the compression face",
        "s_b",
        optional=True,
        help="The clear span unless given.",
    ),
    f.Field(
        "carries_unreinforced",
        f.FLAG,
        "Carries unreinforced masonry",
        default=True,
        help="Only then is deflection limited.",
    ),
    m.SELF_WEIGHT,
    replace(m.WEIGHT, means="Weight of the lintel, per area of its face"),
    *m.REINFORCED_MASONRY,
    *(_FACTORED if each.key == "factored" else each for each in _BY_CASE),
)
