"""The stability of a wall against tipping about its toe."""

from calcdoc.loads import building as b
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_overturning(w: Worksheet, inputs: Inputs, levels: list[Inputs]) -> None:
    """Needs the column D on the sheet."""
    for level in levels:
        if "M" not in level:
            b.refuse(level, ["hold_down"], "needs the moment `M` at the same level")
    rows = [level for level in levels if "M" in level]
    if "overturning" not in inputs:
        if rows:
            raise rows[0].error("M", "needs `overturning`, with the wall's length")
        w.leave_out("overturning")
        return
    wall = inputs["overturning"]
    if not rows:
        raise inputs.error("overturning", "needs the moment `M` of at least one level")
    if "load" not in wall and "safety" not in wall:
        raise wall.error_here(
            'needs `load` ("E" or "W") to check a combination, or a factor of `safety`, or both'
        )

    w.heading("Overturning")
    w.state(wall, "length")
    given = {"Story": b.names_of(rows), "M": b.column(w, rows, "M")}
    dead, held = "D", ""
    if len(rows) < len(levels):
        dead = "P"
        given["P"] = [f"D[{number}]" for number, level in enumerate(levels, 1) if "M" in level]
        w.leave_out("overturning of the stories that are given no moment")
    if any("hold_down" in row for row in rows):
        w.given("d_T", wall, "arm", "Toe to the hold-down")
        if not w.peek("d_T <= L_w"):
            raise wall.error("arm", "is more than the wall's length")
        given["T"], held = b.column(w, rows, "hold_down"), " + T*d_T"
        w.leave_out("the hold-downs and their anchorage")
    computed = [("M_R", f"{dead}*L_w/2{held} -> kip-ft", "Resisting"), ("FS", "M_R/M", "Safety")]
    if "load" in wall:
        clause = _uplift_combination(w, inputs, wall["load"])
        lateral = "Q_E" if wall["load"] == "E" else "W"
        computed += [
            ("D_c", f"{clause}D = {dead}, {lateral} = 0) -> kip", "Dead, combined"),
            ("M_c", f"{clause}D = 0, {lateral} = M) -> kip-ft", "Moment, combined"),
            ("M_Rc", f"D_c*L_w/2{held} -> kip-ft", "Resisting, combined"),
        ]
    w.table("Moments about the toe, at the foot of the story below each level", given, computed)
    b.publish_rows(w, rows, FS="FS")

    numbers = range(1, len(rows) + 1)
    if "safety" in wall:
        w.state(wall, "safety")
        if not w.peek("FS_min >= 1"):
            raise wall.error("safety", "must be at least 1")
        w.check(f"FS[{min(numbers, key=lambda row: w[f'FS[{row}]'])}] >= FS_min", "factor of safety")
    if "load" in wall:
        worst = min(numbers, key=lambda row: w[f"M_Rc[{row}]"] / w[f"M_c[{row}]"])
        w.check(f"M_c[{worst}] <= M_Rc[{worst}]", "overturning", clause.partition("(")[0])
    else:
        w.leave_out("overturning under the load combinations")
    w.assume("All of the dead load is present, and acts at mid-length of the wall.")
    if wall.get("load") != "E":
        w.leave_out("wind uplift on the roof, which would lessen the load that resists overturning")
    w.leave_out("sliding, and bearing under the toe")


def _uplift_combination(w: Worksheet, inputs: Inputs, load: str) -> str:
    """The opening of a call to the combination with the least dead load."""
    method = "strength" if inputs["method"] == "SD" else "asd"
    clause = f"@combination.{method}_{'seismic' if load == 'E' else 'wind'}_uplift"
    b.require_provision(w, inputs, clause, "load combinations")
    if load == "E":
        w.given("S_DS", inputs, "S_DS", "Short-period design acceleration")
        w.state(inputs, "rho")
        b.require_in_range(w, inputs, "rho", clause)
    return clause + ('(dead_factor = "standard", ' if "dead_factor" in w.clause(clause).inputs else "(")
