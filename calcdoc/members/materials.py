"""The masonry and steel that members share: their inputs, limits, thickness and weight."""

from calcdoc.errors import listed
from calcdoc.formula.units import parse_unit
from calcdoc.formula.values import Value
from calcdoc.sheet.steps import nominal_width
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.single_values import Given

UNIT = f.Field("unit", f.Choice(("concrete", "clay")), "Masonry units", "material", section="materials")
F_M = f.Field("f_m", f.STRESS, "Masonry compressive strength", "f'_m", section="materials")
F_Y = f.Field("f_y", f.STRESS, "Steel yield strength", "f_y", default="60 ksi", section="materials")
MORTAR = f.Field("mortar", f.Choice(("M", "S", "N")), "Mortar type", default="S", section="materials")
CEMENT = f.Field(
    "cement",
    f.Choice(("portland-lime", "mortar", "masonry", "air-entrained")),
    "Cement in the mortar",
    default="portland-lime",
    section="materials",
)
BOND = f.Field("bond", f.Choice(("running", "stack")), "Bond", default="running", section="materials")
DENSITY = f.Field(
    "density",
    f.Choice(("lightweight", "medium", "normal")),
    "Density class of concrete units",
    default="medium",
    section="materials",
)
REINFORCED_MASONRY = (UNIT, F_M, F_Y, MORTAR, CEMENT, BOND, DENSITY)
THICKNESS = f.Field(
    "thickness",
    f.Quantity("in", also=f.Parsed(nominal_width, "a nominal size such as 8 in CMU")),
    "Thickness",
    "t",
)
GROUTING = f.Field("grouting", f.Choice(("full", "partial")), "Grouting")
FACE_SHELL = f.Field(
    "face_shell",
    f.LENGTH,
    "Face shell thickness",
    "t_fs",
    optional=True,
    help="That of a standard concrete unit unless given.",
)
TIED = f.Field(
    "tied", f.FLAG, "Bars are laterally tied", default=False, help="Only tied bars take compression."
)
SELF_WEIGHT = f.Field("self_weight", f.FLAG, "Add the member's own weight to D", default=True)
WEIGHT = f.Field(
    "weight",
    f.Quantity("psf"),
    "Weight of the wall",
    "w_wall",
    optional=True,
    help="From the table for concrete units unless given.",
)


def state_materials(w: Worksheet, inputs: Inputs, reinforced: bool = True) -> None:
    """material, f'_m and f_y, refused where strength design does not allow them."""
    if inputs["method"] == "SD" and not w.has("@strength.block_stress"):
        raise inputs.error("method", f"is SD, but the library has no strength design for {w.basis.code}")
    if reinforced and not w.has("@reinforced.allowable_axial"):
        raise inputs.error_here(
            f"is reinforced, and the library cannot design that under {w.basis.code}; use a later edition"
        )
    w.state(inputs, "unit", "f_m", *["f_y"] * reinforced)
    if inputs["method"] == "SD":
        _require(w, inputs, "f_m", ">=", "@strength.min_masonry_strength")
        _require(w, inputs, "f_m", "<=", "@strength.max_masonry_strength")
        if reinforced:
            _require(w, inputs, "f_y", "<=", "@strength.max_yield_strength")


def _require(w: Worksheet, inputs: Inputs, key: str, operator: str, clause: str) -> None:
    limit = w.peek(clause)
    if not w.peek(f"{inputs.fields[key].symbol} {operator} {limit!r} psi"):
        bound = Value(limit, inputs[key].value.unit)
        side = "more" if operator == "<=" else "less"
        raise inputs.error(
            key,
            f"is {inputs[key].value}, {side} than the {bound} that {w.basis.code} allows in strength design",
        )


def state_thickness(w: Worksheet, inputs: Inputs, key: str = "thickness") -> None:
    """The specified thickness, under the field's symbol, whether it was given so or as a nominal size."""
    spec = inputs.fields[key]
    if isinstance(inputs[key], Given):
        w.state(inputs, key)
    elif inputs[key] in (sizes := w.clause("@cmu.width").variables["cmu"].choices):
        size = f'"{inputs[key]}"'
        if inputs.origin(key):
            w.given(size := f"{spec.symbol}_size", inputs, key, "Nominal size of the units")
        w.let(spec.symbol, f"@cmu.width(cmu = {size})", spec.means)
        w.publish(inputs.prefix + key, spec.symbol)
    else:
        raise inputs.error(
            key, f"is not a standard unit: they are {listed(sizes, 'and')}; give the actual size"
        )


def standard_unit(w: Worksheet, thickness: str = "t") -> str | None:
    """The nominal width, such as "8 in", if the thickness is that of a standard concrete unit."""
    nominal = w.peek(thickness) + w.peek("@cmu.joint")
    size = f"{round(nominal)} in"
    is_close = abs(nominal - round(nominal)) < _SIZE_TOLERANCE
    is_listed = size in w.clause("@cmu.width").variables["cmu"].choices
    return size if is_close and is_listed and w.values["material"] == "concrete" else None


_SIZE_TOLERANCE = 0.16
"""In inches: enough for 7.63 in., and for a metric 190 mm unit."""


def state_face_shell(w: Worksheet, inputs: Inputs) -> None:
    if "face_shell" in inputs:
        w.state(inputs, "face_shell")
    elif size := standard_unit(w):
        w.let("t_fs", f'@cmu.face_shell(cmu = "{size}")')
    else:
        raise inputs.error(
            "face_shell", "is missing: this is not a standard concrete unit, so give its face shell thickness"
        )
    if not w.peek("2*t_fs < t"):
        raise inputs.error("face_shell", "leaves no cell: two face shells must be thinner than the wall")


def state_wall_weight(
    w: Worksheet, inputs: Inputs, grouting: str, grout_spacing: float | None = None, thickness: str = "t"
) -> None:
    """w_wall, per area of the wall's face. `grout_spacing` is that of the cells of a partly grouted wall."""
    if "weight" in inputs:
        w.state(inputs, "weight")
        return
    table = w.clause("@cmu.wall_weight")
    size, arguments = standard_unit(w, thickness), f'grouting = "{grouting}"'
    if grouting == "partial":
        spacings = [
            each
            for each in table.variables["grout_spacing"].choices
            if w.peek(each) >= (grout_spacing or 0) - 1e-6
        ]
        size = size if spacings else None
        arguments += f', grout_spacing = "{spacings[0]}"' if spacings else ""
    formula = (
        f'@cmu.wall_weight(cmu = "{size}", density = "{inputs["density"]}", {arguments})' if size else ""
    )
    if not formula or not w.covers(formula):
        raise inputs.error(
            "weight",
            'is missing: the table of weights lacks this wall; give it, as "80 psf", or self_weight = false',
        )
    w.let("w_wall", formula)


def length_value(w: Worksheet, inches: float) -> Value:
    """A position to a thousandth, so that it prints as it is used, and eighths of an inch stay exact in SI."""
    return _rounded(inches, *(("in", 3) if w.basis.system == "US" else ("mm", 3)))


def area_value(w: Worksheet, square_inches: float) -> Value:
    return _rounded(square_inches, *(("in^2", 4) if w.basis.system == "US" else ("mm^2", 3)))


def _rounded(magnitude: float, unit_text: str, decimals: int) -> Value:
    unit = parse_unit(unit_text)
    digits = f"{magnitude / unit.factor:.{decimals}f}".rstrip("0").removesuffix(".")
    return Value(float(digits) * unit.factor, unit, digits)
