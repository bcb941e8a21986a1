"""The gravity loads on a wall or column, story by story, and its stability against overturning."""

from calcdoc.loads import building as b
from calcdoc.loads.takedown.fields import FIELDS
from calcdoc.loads.takedown.live import at_each_level, reduce_floors, reduce_roofs
from calcdoc.loads.takedown.overturning import check_overturning
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

_TRANSIENT = (
    ("L", "L", "Live load", reduce_floors),
    ("Lr", "L_r", "Roof live load", reduce_roofs),
    ("S", "S", "Snow load", None),
)


def write(w: Worksheet, inputs: Inputs) -> None:
    levels = b.entries(inputs, "levels")
    b.require_distinct_names(levels)
    for level in levels:
        if "area" not in level and "area" not in inputs:
            raise level.error_here("needs a tributary `area`, of its own or the sheet's")

    w.heading("Loads at each level")
    given = {"Level": b.names_of(levels), "A": b.column(w, levels, "area", inputs)}
    for key in ("D", "L", "Lr", "S", "wall"):
        if key == "wall" or any(key in level for level in levels):
            given[levels[0].fields[key].symbol] = b.column(w, levels, key)
    w.table("From the top down: tributary area, pressures on it, and the weight of the wall below", given)
    w.state(inputs, "reduction")

    totals = {"Below": b.names_of(levels)}
    computed = [
        ("D", "running_sum(q_D*A + D_wall) -> kip", "Dead load"),
        ("D_top", "D - D_wall -> kip", "Dead load at the top"),
    ]
    results = {"D": "D", "D_top": "D_top"}
    for key, name, words, reduce in _TRANSIENT:
        if f"q_{key}" not in given:
            continue
        results[key] = name
        loaded = [level for level in levels if key in level and level.number(key) > 0]
        if reduce and loaded and inputs["reduction"] != "none" and (carried := reduce(w, inputs, loaded)):
            totals[name] = at_each_level(w, levels, carried)
        else:
            computed.append((name, f"running_sum(q_{key}*A) -> kip", words))

    w.heading("Loads in each story")
    w.table("Unfactored loads at the foot of the story below each level", totals, computed)
    b.publish_rows(w, levels, **results)
    if not all("wall" in level for level in levels):
        w.assume("Where no weight of wall is given, none is included.")
    check_overturning(w, inputs, levels)


KIND = Kind("takedown", "Gravity load takedown", FIELDS, write, needs_code=False)
