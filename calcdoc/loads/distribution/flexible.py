"""A flexible diaphragm: each line of walls takes its tributary width, and its walls share that by rigidity."""

from calcdoc.loads import building as b
from calcdoc.loads.distribution.plan import ACROSS, draw_plan, require_walls
from calcdoc.mechanics.rigidity import Spring, wall_lines
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def share_by_width(
    w: Worksheet, inputs: Inputs, walls: list[Inputs], springs: list[Spring], axes: str
) -> str:
    """Returns the formula of a wall's design shear."""
    require_walls(inputs, springs, axes)
    b.refuse(inputs, ["mass_center"], "is only for a rigid diaphragm; a flexible one is loaded evenly")
    draw_plan(w, walls)
    w.heading("Tributary widths")
    widths: b.Cells = [f"0 {w.unit('ft')}"] * len(walls)
    rigidities: b.Cells = [f"R[{row}]" for row, _ in enumerate(walls, 1)]
    for axis in axes:
        across, lines = ACROSS[axis], wall_lines(springs, axis)
        if len(lines) == 1:
            raise inputs.error(
                "walls", f"has one line along {axis}, about which a flexible diaphragm is unstable in torsion"
            )
        w.let(f"w_{axis}", f"V_{axis}/B_{across} -> klf", f"Force along {axis}, per unit of width")
        places = [f"{across}[{line[0] + 1}]" for line in lines]
        inner = [f"({after} - {before})/2" for before, after in zip(places, places[2:], strict=False)]
        spans = [f"({places[0]} + {places[1]})/2", *inner, f"B_{across} - ({places[-2]} + {places[-1]})/2"]
        for line, width in zip(lines, spans, strict=True):
            for index in line:
                widths[index], rigidities[index] = width, " + ".join(f"R[{each + 1}]" for each in line)
    w.table(
        "Width that each wall's line carries, and the rigidity of that line",
        {"Wall_b": b.names_of(walls), "b": widths, "R_line": rigidities},
    )
    w.assume(
        "The force is spread evenly across the plan, and any overhang goes to the nearest line of walls."
    )
    return ('if(along == "x", w_x, w_y)' if len(axes) > 1 else f"w_{axes}") + "*b*R/R_line"
