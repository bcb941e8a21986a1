"""A flexible diaphragm: each line of walls takes its tributary width, and its walls share that by rigidity."""

from calcdoc.loads import building as b
from calcdoc.loads.distribution.plan import ACROSS, draw_plan, require_walls
from calcdoc.mechanics.rigidity import Spring, wall_lines
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_NEGLIGIBLE = 1e-3
"""Of a line's share, so that a plan measured to the walls' faces has no overhang."""


def share_by_width(
    w: Worksheet, inputs: Inputs, walls: list[Inputs], springs: list[Spring], axes: str
) -> str:
    """Returns the formula of a wall's design shear."""
    require_walls(inputs, springs, axes)
    b.refuse(inputs, ["mass_center"], "is only for a rigid diaphragm; a flexible one is loaded evenly")
    draw_plan(w, walls)
    w.heading("Tributary widths")
    widths: b.Cells = [f"0 {w.unit('ft')}"] * len(walls)
    levers = widths.copy()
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
        for line, width, lever in zip(lines, spans, _levers(w, places, spans, f"B_{across}"), strict=True):
            for index in line:
                widths[index], rigidities[index] = width, " + ".join(f"R[{each + 1}]" for each in line)
                levers[index] = lever or levers[index]
    columns = {"Wall_b": b.names_of(walls), "b": widths, "R_line": rigidities}
    title, carried = "Width that each wall's line carries, and the rigidity of that line", "b"
    if any(w.peek(str(lever)) for lever in levers):
        columns["b_o"], carried = levers, "(b + b_o)"
        title += "; the last column is the further width that an overhang levers onto it"
        w.assume("An overhang is a cantilever from the end span, and never lowers a line's share.")
    w.table(title, columns)
    w.assume("The force is spread evenly across the plan, and each span of the diaphragm is simple.")
    return ('if(along == "x", w_x, w_y)' if len(axes) > 1 else f"w_{axes}") + f"*{carried}*R/R_line"


def _levers(w: Worksheet, places: list[str], widths: list[str], size: str) -> list[str]:
    """For each line, the width that the overhangs' moments add to its own, as a formula; empty if none."""
    terms = [""] * len(places)
    ends = (
        (places[0], f"{places[1]} - {places[0]}", 0, 1),
        (f"({size} - {places[-1]})", f"{places[-1]} - {places[-2]}", -1, -2),
    )
    for overhang, span, outer, inner in ends:
        couple = f"{overhang}^2/(2*({span}))"
        if w.peek(couple) > _NEGLIGIBLE * w.peek(widths[outer]):
            terms[outer] += f" + {couple}"
            terms[inner] += f" - {couple}"
    levers = []
    for width, term in zip(widths, terms, strict=True):
        added = term.removeprefix(" + ").strip()
        if added and w.peek(added) < 0:
            # The line may be pulled backward by more than its own share.
            added = f"abs({width}{term}) - ({width})"
        levers.append(added if added and w.peek(added) > 0 else "")
    return levers
