"""Floor and roof live loads, reduced for the area that each story carries."""

from dataclasses import dataclass

from calcdoc.loads import building as b
from calcdoc.loads.takedown.fields import OCCUPANCIES
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


@dataclass(frozen=True)
class Carried:
    """A column of accumulated load, and the level that each of its rows stands for."""

    column: str
    levels: list[Inputs]


def reduce_floors(w: Worksheet, inputs: Inputs, floors: list[Inputs]) -> list[Carried]:
    """Each use of floor is reduced on its own area."""
    method = inputs["reduction"]
    b.require_provision(
        w,
        inputs,
        "@live_load.floor_factor" if method == "basic" else "@live_load.alternative_reduction",
        f"the {method} live load reduction",
    )
    w.heading("Floor live load")
    if method == "basic":
        w.state(inputs, "element")
        element = '"other"' if inputs["element"] == "wall" else "member"
        w.let("K_LL", f"@live_load.element_factor(element = {element})")
    uses = [_use_of(w, inputs, floor) for floor in floors]
    carried = []
    for use in (use for use in OCCUPANCIES if use in uses):
        rows = [floor for floor, own in zip(floors, uses, strict=True) if own == use]
        carried.append(_reduce(w, inputs, rows, use, f"_{use[0]}" if len(set(uses)) > 1 else ""))
    w.assume("The tributary areas are within the limit on the width of a one-way slab.")
    return carried


def _use_of(w: Worksheet, inputs: Inputs, floor: Inputs) -> str:
    use: str = floor.get("occupancy") or inputs["occupancy"]
    is_heavy = round(floor.number("L") / w.peek("@live_load.heavy_threshold"), 9) > 1
    return "heavy" if use == "ordinary" and is_heavy else use


def _reduce(w: Worksheet, inputs: Inputs, floors: list[Inputs], use: str, mark: str) -> Carried:
    area, pressure, count = f"A_f{mark}", f"q_f{mark}", f"n{mark}"
    total_area, unreduced, dead, reduced = f"A_T{mark}", f"L_o{mark}", f"D_f{mark}", f"L_f{mark}"
    given: dict[str, b.Cells] = {
        f"Floor{mark}": b.names_of(floors),
        count: [str(number) for number, _ in enumerate(floors, 1)],
        area: b.column(w, floors, "area", inputs),
        pressure: b.column(w, floors, "L"),
    }
    computed = [
        (total_area, f"running_sum({area}) -> ft^2", "Area"),
        (unreduced, f"running_sum({pressure}*{area}) -> kip", "Full"),
    ]
    common = f'A_T = {total_area}, n_floors = {count}, occupancy = "{use}"'
    if inputs["reduction"] == "basic":
        share = f"k_L{mark}"
        computed.append((share, f"@live_load.floor_factor({common})", "Factor"))
    else:
        share = f"(1 - R_L{mark})"
        given[f"q_Df{mark}"] = b.column(w, floors, "D")
        clause = f'@live_load.alternative_reduction({common}, orientation = "vertical", D = {dead}, L_o = {unreduced})'
        computed += [
            (dead, f"running_sum(q_Df{mark}*{area}) -> kip", "Floors' dead load"),
            (f"R_L{mark}", clause, "Share taken off"),
        ]
    computed.append((reduced, f"{share}*{unreduced} -> kip", "Reduced"))
    w.table(f"Live load under each floor of {use} use, where n such floors are carried", given, computed)
    return Carried(reduced, floors)


def reduce_roofs(w: Worksheet, inputs: Inputs, roofs: list[Inputs]) -> list[Carried]:
    """Nothing, if a roof's load is above that of an ordinary roof."""
    b.require_provision(w, inputs, "@live_load.roof", "roof live load reduction")
    ordinary = w.peek("@live_load.roof(A_T = 1 ft^2, rise = 0)")
    # To the nearest percent, since the SI figure for an ordinary roof is rounded up.
    if any(round(roof.number("Lr") / ordinary, 2) > 1 for roof in roofs):
        w.assume("The roof live load is above that of an ordinary roof, and so is not reduced.")
        return []
    w.heading("Roof live load")
    w.state(inputs, "rise")
    w.table(
        "Live load under each roof",
        {
            "Roof": b.names_of(roofs),
            "A_r": b.column(w, roofs, "area", inputs),
            "q_o": b.column(w, roofs, "Lr"),
        },
        [
            ("q_r", "@live_load.roof(A_T = A_r) -> psf", "Reduced pressure"),
            ("L_roof", "running_sum(min(q_o, q_r)*A_r) -> kip", "Load carried"),
        ],
    )
    w.assume("The roof is an ordinary one, and is not occupied.")
    return [Carried("L_roof", roofs)]


def at_each_level(w: Worksheet, levels: list[Inputs], loads: list[Carried]) -> b.Cells:
    """The greatest so far of each load, as a small floor may earn a reduction worth more than its own load."""
    greatest: dict[str, str] = {}
    cells: b.Cells = []
    for level in levels:
        for load in loads:
            for number, row in enumerate(load.levels, 1):
                name = f"{load.column}[{number}]"
                if row is level and w[name] >= w[greatest.get(load.column, name)]:
                    greatest[load.column] = name
        cells.append(" + ".join(greatest.values()) or f"0 {w.unit('kip')}")
    return cells
