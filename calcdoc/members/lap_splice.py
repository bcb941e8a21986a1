"""Development and lap lengths, for one bar size or a schedule of several."""

from collections.abc import Sequence

from calcdoc.loads.fields import METHOD
from calcdoc.members import materials as m
from calcdoc.members.bars import BARS, bars_each, require_bars, size_clause, state_steel
from calcdoc.members.callouts import BAR_SIZES, Callout
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

_LENGTHS = f.ListOf(f.LENGTH, len(BAR_SIZES), or_one=True)
FIELDS = (
    f.Field("bars", f.ListOf(BARS, len(BAR_SIZES), or_one=True), "Bar size", help="A list makes a schedule."),
    f.Field(
        "cover",
        f.LENGTH,
        "Least masonry cover to the bar",
        "cover",
        optional=True,
        help="From the face of the masonry to the bar's surface.",
    ),
    f.Field(
        "thickness",
        m.THICKNESS.type,
        "Thickness of the wall",
        "t",
        optional=True,
        help="In place of `cover`, for bars at the center of the wall.",
    ),
    f.Field(
        "spacing",
        f.LENGTH,
        "Spacing of the splices, on center",
        "s",
        optional=True,
        help='Or give it in the callout, "#5 @ 24 in".',
    ),
    f.Field(
        "clear_spacing",
        f.LENGTH,
        "Clear distance to the next splice",
        "s_clear",
        optional=True,
        help="In place of `spacing`; needed where bars share a cell.",
    ),
    f.Field("coating", f.Choice(("uncoated", "epoxy")), "Coating of the bars", default="uncoated"),
    f.Field("confinement", BARS, "Transverse bars at each end of the lap", optional=True),
    f.Field("hook", f.FLAG, "The developed bar ends in a standard hook", optional=True),
    f.Field("lap", _LENGTHS, "Lap provided", optional=True, help="One for each bar size."),
    f.Field(
        "embedment",
        _LENGTHS,
        "Embedment provided",
        optional=True,
        help="One for each bar size; with a hook, the straight length before it.",
    ),
    m.UNIT,
    m.F_M,
    m.F_Y,
    METHOD,
)

Line = tuple[str, str, str]
"""A name, its formula and its description."""


def write(w: Worksheet, inputs: Inputs) -> None:
    w.heading("Bars")
    m.state_materials(w, inputs)
    w.state(inputs, "coating")
    bars = _bars(w, inputs)
    lines = [*_cover(w, inputs, bars), *_clear_spacing(w, inputs, bars)]
    lengths, needed = _lengths(w, inputs)
    w.heading("Lengths")
    if len(bars) == 1:
        _work(w, bars[0], lines + lengths)
    else:
        _tabulate(w, bars, lines + lengths)
    _check_provided(w, inputs, bars, needed)
    w.assume("The bars are in grout, develop their yield strength, and touch where they lap.")
    w.leave_out("the bar's size against its wall and cell, and the least cover")
    if inputs["method"] == "SD":
        w.assume("The IBC's cap on the development length, which can only shorten it, is not taken.")
    else:
        w.leave_out("the IBC's own lap length for allowable stress design, which may be longer or shorter")
    w.leave_out("any other amendment to these lengths")


def _bars(w: Worksheet, inputs: Inputs) -> list[Callout]:
    bars: list[Callout] = inputs["bars"]
    if not bars or any(bar.size not in BAR_SIZES for bar in bars):
        raise inputs.error("bars", 'must be one or more bars, such as "#5" or ["#4", "#5"]')
    if len({bar.size for bar in bars}) < len(bars):
        raise inputs.error("bars", "has one size twice; give each arrangement its own sheet")
    if inputs["method"] == "SD":
        largest = w.peek("@strength.max_bar_diameter(t_nom = 9 ft, w_cell = 9 ft)")
        if too_large := [bar.size for bar in bars if _diameter(w, bar) > largest]:
            raise inputs.error(
                "bars", f"has {too_large[0]}, larger than {w.basis.code} allows in strength design"
            )
    return bars


def _diameter(w: Worksheet, bar: Callout) -> float:
    return float(w.peek(size_clause(bar, "diameter")))


def _cover(w: Worksheet, inputs: Inputs, bars: Sequence[Callout]) -> list[Line]:
    widest = max(_diameter(w, bar) for bar in bars)
    if "thickness" in inputs:
        m.state_thickness(w, inputs)
        if w["t"] <= widest:
            raise inputs.error("thickness", "leaves the bar no cover")
    if "cover" in inputs:
        w.state(inputs, "cover")
        if "t" in w and 2 * w["cover"] + widest > w["t"] * (1 + 1e-9):
            raise inputs.error("cover", "is more than a bar at the center of this wall has")
        return []
    if "t" not in w or any(bars_each(bar) > 1 for bar in bars):
        raise inputs.error(
            "cover", "is missing: give it, or the `thickness` of a wall with single, centered bars"
        )
    w.assume("The bars are at the center of the wall, and have no less cover at its ends.")
    return [("cover", "(t - d_b)/2 -> in", "Cover")]


def _clear_spacing(w: Worksheet, inputs: Inputs, bars: Sequence[Callout]) -> list[Line]:
    if "spacing" in inputs and ("clear_spacing" in inputs or any(bar.spacing for bar in bars)):
        raise inputs.error("spacing", "is given twice: by `clear_spacing` or a callout too")
    if "clear_spacing" in inputs:
        w.state(inputs, "clear_spacing")
        return []
    if any(bars_each(bar) > 1 for bar in bars):
        raise inputs.error("clear_spacing", "is missing: bars that share a cell need it")
    w.state(inputs, "spacing")
    for bar in bars:
        spacing = w.values.get("s", bar.spacing)
        if spacing is None:
            raise inputs.error(
                "spacing", "is missing: give the spacing of the splices, or their `clear_spacing`"
            )
        if spacing <= 2 * _diameter(w, bar):
            raise inputs.error(
                "spacing" if "s" in w else "bars", f"leaves no room between {bar.size} splices"
            )
    return [("s_clear", "s - 2*d_b -> in", "Clear spacing")]


def _lengths(w: Worksheet, inputs: Inputs) -> tuple[list[Line], dict[str, tuple[str, str]]]:
    """The lines, and for each length that may be provided, the name of the one needed and its clause."""
    lines = [("l_d", "@development.length -> in", "")]
    needed = {"lap": ("l_lap", "@development.lap_length"), "embedment": ("l_d", "@development.length")}
    lap = "l_d"
    if "confinement" in inputs:
        transverse = require_bars(inputs, "confinement", spaced=False)
        if w.has(confined := "@development.confined_lap_length"):
            state_steel(w, transverse, "A_sc", means="transverse bars at each end of the lap")
            lines.append(("l_conf", f"{confined} -> in", ""))
            lap, needed["lap"] = "min(l_d, l_conf)", ("l_lap", confined)
            w.leave_out("the placing and development of the transverse bars")
        else:
            w.assume(f"Confinement earns nothing, as the library has no rule for it under {w.basis.code}.")
    lines.append(("l_lap", lap, "Lap length"))
    if inputs.get("hook"):
        if w.has(hook := "@development.hook_length"):
            lines.append(("l_e", f'{hook}(method = "{inputs["method"]}") -> in', ""))
            lines.append(("l_dh", "max(l_d - l_e, 0)", "Straight length needed before a hook"))
            needed["embedment"] = ("l_dh", hook)
            w.assume("A hook develops tension only, and shortens no lap.")
        else:
            w.assume(f"A hook earns nothing, as the library has no rule for it under {w.basis.code}.")
    return lines, needed


def _work(w: Worksheet, bar: Callout, lines: Sequence[Line]) -> None:
    w.let("d_b", size_clause(bar, "diameter") + " -> in")
    if "s" not in w and "s_clear" not in w:
        w.take("s", m.length_value(w, bar.spacing or 0), f"Spacing of the splices, {bar}")
    for name, formula, description in lines:
        w.let(name, formula, description, "@development.lap_length" if name == "l_lap" else "")


def _tabulate(w: Worksheet, bars: Sequence[Callout], lines: Sequence[Line]) -> None:
    columns = {
        "bar": [f'"{bar.size}"' for bar in bars],
        # In inches even on an SI sheet: rounded millimetres could cross a step of the size factor.
        "d_b": [f"{_diameter(w, bar):g} in" for bar in bars],
    }
    if "s" not in w and "s_clear" not in w:
        columns["s"] = [str(m.length_value(w, bar.spacing or 0)) for bar in bars]
    w.table("Schedule", columns, lines, cites="@development.lap_length")


def _check_provided(
    w: Worksheet, inputs: Inputs, bars: Sequence[Callout], needed: dict[str, tuple[str, str]]
) -> None:
    given = [key for key in needed if key in inputs]
    if given:
        w.heading("Lengths provided")
    else:
        w.leave_out("the lengths provided, which are not given")
    for key in given:
        if len(inputs[key]) != len(bars):
            raise inputs.error(key, f"needs one length for each bar size, {len(bars)} in all")
        name, clause = needed[key]
        for row, bar in enumerate(bars, 1):
            cell, size = (f"[{row}]", bar.size) if len(bars) > 1 else ("", "")
            provided = f"L_{'lap' if key == 'lap' else 'emb'}{f'_{row}' * bool(cell)}"
            w.given(provided, inputs, key, f"{inputs.fields[key].means}, {bar.size}", row - 1)
            w.check(f"{name}{cell} <= {provided}", f"{key} {size}".strip(), clause)


KIND = Kind("lap-splice", "Development and lap lengths", FIELDS, write)
