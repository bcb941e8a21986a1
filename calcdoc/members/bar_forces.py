"""The strains and forces of a section's bars on the sheet: a table, or plain steps for one named layer."""

import re
from collections.abc import Sequence

from calcdoc.members.shapes import Face
from calcdoc.worksheet.base import Cites, Worksheet


def _is_one_layer(face: Face) -> bool:
    return len(face.bars) == 1 and isinstance(face.bars[0].depth, str)


def total(face: Face, column: str) -> str:
    return column if _is_one_layer(face) else f"sum({column})"


def depth_in_row(face: Face, row: int) -> str:
    return str(face.bars[0].depth) if _is_one_layer(face) else f"x_i[{row}]"


def write_bars(
    w: Worksheet,
    face: Face,
    tied: bool,
    computed: Sequence[tuple[str, str, str]],
    totals: Sequence[str],
    cites: Cites = "",
) -> None:
    """`computed` is in terms of each layer's depth x_i and area A_i."""
    if not _is_one_layer(face):
        signs = "compression is positive" if tied else "untied, so in tension (−) only"
        w.table(f"Bars by depth; {signs}", face.bar_columns(), computed, totals, cites)
        return
    own = {name: cell if cell.isidentifier() else f"({cell})" for name, (cell,) in face.bar_columns().items()}
    for name, formula, means in computed:
        written = re.sub(r"\b[xA]_i\b", lambda found: own[found[0]], formula)
        words = f"{means} of the {'tied' if tied else 'untied'} bars"
        w.let(name, written, words, cites if name == "f_i" else "")


def zero_depth(w: Worksheet) -> str:
    """As the start of a range, it puts the root in the unit of the bars' depths."""
    return f"0 {w.unit('in')}"


def moment_column(centroid: str) -> tuple[str, str, str]:
    return "M_i", f"F_i*({centroid} - x_i) -> kip-ft", "Moment"
