"""The rigidity of each wall, in flexure and shear, and the piers of a perforated one."""

from calcdoc.formula.values import Value
from calcdoc.loads import building as b
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def by_ends(inputs: Inputs, walls: list[Inputs], fixed: str, cantilever: str) -> str:
    """A table's formula that turns on the restraint of a wall's top, with no test where all are alike."""
    ends = {wall.get("ends") or inputs["ends"] for wall in walls}
    if len(ends) > 1:
        return f'if(ends == "fixed", {fixed}, {cantilever})'
    return fixed if ends == {"fixed"} else cantilever


def write_rigidities(w: Worksheet, inputs: Inputs, walls: list[Inputs]) -> b.Cells | None:
    """Leaves the column R; or, if some wall has openings, returns the cells to make it of."""
    for wall in walls:
        for key in ("height", "thickness"):
            if key not in wall and key not in inputs:
                raise wall.error_here(f"needs a `{key}`, of its own or the sheet's")
    w.heading("Rigidities")
    w.state(inputs, "E_m", "poisson", "shape_factor")
    if not w.peek("2*nu <= 1"):
        raise inputs.error("poisson", "cannot be more than 0.5")
    if "E_m" not in inputs:
        w.assume("With no modulus given, rigidities and deflections are only relative.")
    w.let("c_v", "2*(1 + nu)*kappa", "Coefficient of the deflection in shear")
    is_solid = not any(wall.get("piers") for wall in walls)
    w.table(
        "Length, height and thickness of each wall, and its rigidity"
        + ("" if is_solid else " without openings"),
        {
            "Wall": b.names_of(walls),
            "ends": [Value(wall.get("ends") or inputs["ends"]) for wall in walls],
            "L": b.column(w, walls, "length"),
            "h": b.column(w, walls, "height", inputs),
            "t": b.column(w, walls, "thickness", inputs),
        },
        [
            ("c_f", by_ends(inputs, walls, "1", "4"), "Flexure coefficient"),
            ("R" if is_solid else "R_s", "E_m*t/(c_f*(h/L)^3 + c_v*h/L) -> kip/in", "Rigidity"),
        ],
    )
    b.publish_rows(w, walls, R="R", length="L", height="h", thickness="t")
    w.assume("The walls are uncracked rectangles of one modulus, on bases that do not rotate.")
    if is_solid:
        return None
    return [
        _perforated(w, wall, row) if wall.get("piers") else f"R_s[{row}]" for row, wall in enumerate(walls, 1)
    ]


def _perforated(w: Worksheet, wall: Inputs, row: int) -> str:
    """The solid wall's deflection, less that of the strip with the openings, plus that of the piers."""
    piers = wall["piers"]
    w.heading(f"Openings in {wall['name']}", 2)
    length, height, rigidity, strip = f"L_p{row}", f"h_p{row}", f"R_p{row}", f"R_o{row}"
    w.table(
        "Piers, fixed at top and bottom",
        {
            f"Pier_{row}": b.names_of(piers),
            length: b.column(w, piers, "length"),
            height: b.column(w, piers, "height"),
        },
        [(rigidity, f"{_fixed(row, height, length)} -> kip/in", "Rigidity")],
        totals=[rigidity],
    )
    if not w.peek(f"sum({length}) <= L[{row}]"):
        raise wall.error("piers", "are together longer than the wall")
    if not w.peek(f"max({height}) <= h[{row}]"):
        raise wall.error("piers", "cannot be taller than the wall")
    w.let(f"h_o{row}", f"max({height})", "Height of the strip that holds the openings")
    w.let(
        strip,
        f"{_fixed(row, f'h_o{row}', f'L[{row}]')} -> kip/in",
        "Rigidity of that strip, if it were solid",
    )
    w.let(
        f"R_w{row}",
        f"1/(1/R_s[{row}] + max(1/sum({rigidity}) - 1/{strip}, 0)) -> kip/in",
        "Rigidity of the wall, with the piers in place of the strip",
    )
    return f"R_w{row}"


def _fixed(row: int, height: str, length: str) -> str:
    return f"E_m*t[{row}]/(({height}/{length})^3 + c_v*{height}/{length})"


def share_among_piers(w: Worksheet, walls: list[Inputs]) -> None:
    """Needs the column V_w."""
    for row, wall in enumerate(walls, 1):
        if not (piers := wall.get("piers")):
            continue
        w.heading(f"Piers of {wall['name']}", 2)
        shear, moment, stress = f"V_p{row}", f"M_p{row}", f"f_v{row}"
        w.table(
            "Forces in the piers, which deflect together",
            {f"Mark_{row}": b.names_of(piers)},
            [
                (shear, f"V_w[{row}]*R_p{row}/sum(R_p{row}) -> kip", "Shear"),
                (moment, f"{shear}*h_p{row}/2 -> kip-ft", "Moment at each end"),
                (stress, f"{shear}/(t[{row}]*L_p{row}) -> psi", "Mean shear stress"),
            ],
            totals=[shear],
        )
        b.publish_rows(
            w, piers, V=shear, M=moment, f_v=stress, R=f"R_p{row}", length=f"L_p{row}", height=f"h_p{row}"
        )
        w.leave_out("the axial forces that overturning puts in piers, and the spandrels")
