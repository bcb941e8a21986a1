"""The seismic force on a wall out of its plane, and on its anchorage to a diaphragm."""

from dataclasses import replace

from calcdoc.loads import building as b
from calcdoc.loads.seismic_fields import BUILDING_HEIGHT, CATEGORY, I_E, S_DS
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

FIELDS = (
    f.Field("weight", f.Quantity("psf"), "Weight of the wall", "w_wall"),
    f.Field("height", f.LENGTH, "Span of the wall below the anchors", "h", optional=True),
    f.Field("parapet", f.DISTANCE, "Height of the parapet", "h_p", optional=True, help="At a roof."),
    f.Field(
        "height_above",
        f.LENGTH,
        "Span of the wall above the anchors",
        "h_a",
        optional=True,
        help="At a floor.",
    ),
    f.Field(
        "tributary",
        f.LENGTH,
        "Height of wall that is anchored",
        "h_trib",
        optional=True,
        help="In place of `height`.",
    ),
    f.Field(
        "diaphragm",
        f.Choice(("flexible", "rigid", "all rigid")),
        "Diaphragm",
        help="All rigid, where none in the building is flexible, reduces the force below the roof.",
    ),
    f.Field(
        "span", f.LENGTH, "Span of the diaphragm", "L_f", optional=True, help="Needed if it is flexible."
    ),
    f.Field(
        "elevation",
        f.LENGTH,
        "Height of the anchors above the base",
        "z",
        optional=True,
        help="Needed if all rigid.",
    ),
    f.Field("spacing", f.LENGTH, "Spacing of the anchors", "s", optional=True),
    S_DS,
    I_E,
    replace(BUILDING_HEIGHT, help="Needed if all rigid."),
    replace(CATEGORY, help="For the force on steel elements."),
)


def write(w: Worksheet, inputs: Inputs) -> None:
    b.require_provision(w, inputs, "@wall_force.anchorage", "wall anchorage")
    w.heading("Force on the wall")
    w.state(inputs, "S_DS", "I_e", "weight")
    b.require_in_range(w, inputs, "I_e", "@wall_force.anchorage")
    w.let("w_p", "@wall_force.out_of_plane(W_w = w_wall) -> psf")
    w.let("rho", "@wall_force.redundancy")

    w.heading("Anchorage")
    _write_tributary_height(w, inputs)
    w.let("W_p", "w_wall*h_trib -> plf", "Weight of wall that is anchored")
    _write_anchorage(w, inputs)
    if "spacing" in inputs:
        _write_one_anchor(w, inputs)
    else:
        w.leave_out(
            "the force on one anchor, and bending of the wall between anchors, as no spacing is given"
        )
    w.assume("Forces are at strength level, and act either way.")
    w.leave_out("wind")
    w.leave_out("the strength of the wall and its anchors, the embedment of straps, and the diaphragm's ties")


def _write_tributary_height(w: Worksheet, inputs: Inputs) -> None:
    if "tributary" in inputs:
        b.refuse(
            inputs, ("height", "parapet", "height_above"), "is not used with `tributary`; give one of them"
        )
        w.state(inputs, "tributary")
        return
    if "height" not in inputs:
        raise inputs.error(
            "height", "is missing: give the span of the wall below the anchors, or `tributary`"
        )
    if "height_above" in inputs:
        b.refuse(inputs, ["parapet"], "is for a roof, and `height_above` for a floor; give one of them")
    w.state(inputs, "height", "parapet", "height_above")
    if "parapet" in inputs:
        w.let(
            "h_trib", "(h + h_p)^2/(2*h) -> ft", "Height that is anchored, by moments about the support below"
        )
        w.leave_out("the parapet's own, greater force as a cantilevered component")
    else:
        w.let(
            "h_trib",
            "(h + h_a)/2 -> ft" if "height_above" in inputs else "h/2 -> ft",
            "Height that is anchored",
        )
    w.assume("Each span of the wall is simply supported, and has no openings or pilasters.")


def _write_anchorage(w: Worksheet, inputs: Inputs) -> None:
    diaphragm = inputs["diaphragm"]
    w.state(inputs, "diaphragm")
    if diaphragm == "flexible":
        w.given("L_f", inputs, "span", "Span of the diaphragm")
        w.let("k_a", "@wall_force.flexibility_factor")
    else:
        b.refuse(inputs, ["span"], "is only for a flexible diaphragm")
        w.let("k_a", "@wall_force.flexibility_factor(L_f = 0 ft)")
    if diaphragm != "all rigid":
        b.refuse(inputs, ["elevation"], 'reduces the force only with diaphragm = "all rigid"')
        w.let("F_p", "@wall_force.anchorage -> plf")
        return
    w.given("z", inputs, "elevation", "Height of the anchors above the base")
    w.given("h_roof", inputs, "building_height", "Height of the roof above the base")
    if not w.peek("z <= h_roof"):
        raise inputs.error("elevation", "is above the roof, which is at `building_height`")
    w.let("F_p", '@wall_force.reduced_anchorage(diaphragms = "none flexible") -> plf')


def _write_one_anchor(w: Worksheet, inputs: Inputs) -> None:
    w.heading("One anchor")
    w.state(inputs, "spacing", "category")
    w.let("F_anchor", "F_p*s -> lb", "Force on an anchor bolt or bar")
    if "category" in inputs:
        w.let("k_steel", '@wall_force.steel_factor(anchorage_part = "steel element")')
        w.let("F_steel", "k_steel*F_anchor -> lb", "Force on a strap or other steel element")
    else:
        w.leave_out("the greater force on steel elements, as the seismic design category is not given")
    if w.let("bending_check", "@wall_force.bending_between_anchors") == "required":
        w.let("M_h", "F_p*s^2/8 -> lb-ft", "Moment in the wall between anchors, as a simple span")
        w.leave_out("the wall for bending between its anchors, which this spacing requires")


KIND = Kind("wall-anchorage", "Wall and anchorage forces", FIELDS, write, needs_code=False)
