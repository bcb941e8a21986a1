"""A state of strength design on the sheet: the forces in the block and the bars, and their moment."""

import math

from calcdoc.mechanics.section import Section
from calcdoc.mechanics.strength import State, StrengthModel
from calcdoc.members.bar_forces import moment_column, total, write_bars, zero_depth
from calcdoc.members.shapes import Face, area, area_names, enclosed, mean_depth, write_areas
from calcdoc.worksheet.base import Worksheet


def write_sums(
    w: Worksheet, model: StrengthModel, face: Face, state: State, mark: str = "", whole: Section | None = None
) -> None:
    """M_n in brief: the neutral axis, and the sums of the forces and of their moments. `mark` ends each name."""
    c, a, masonry, bars, turning = (name + mark for name in ("c", "a", "C_m", "F_s", "M_s"))
    section, centroid = whole or face.section, face.centroid(w)
    w.take(c, w.value(state.neutral_axis, "in"), "Neutral axis, by strain compatibility")
    reach = w.let(a, f"@strength.block_depth(c = {c})", "Depth of the block")
    parts, block = face.parts_above(reach, a), section.area_above(reach)
    depth = section.first_moment_above(reach) / block
    if whole or len(parts) > 1:
        size_of_block, arm = f"A_m{mark}", f"y_m{mark}"
        words = "Area of the block" + ", with every grouted cell in it" * bool(whole)
        w.take(size_of_block, w.value(block, "in^2"), words)
        w.take(arm, w.value(depth, "in"), "Depth to its centroid")
    else:
        size_of_block, arm = area(parts), parts[0].middle
    force = w.let(masonry, f"f_c*{size_of_block} -> kip", "Force in the masonry")
    (first, *others), pull = face.bars, state.axial - force
    if not others and math.isclose(pull, -face.section.bars[0].area * model.yield_stress):
        w.let(bars, f"-{first.area}*f_y -> kip", "Force of the bars, which yield")
        moment = f"{bars}*({centroid} - {enclosed(str(first.depth))})"
    else:
        w.take(bars, w.value(pull, "kip"), "Sum of the bars' forces")
        rest = state.moment - force * (face.section.centroid - depth)
        w.take(moment := turning, w.value(rest, "kip-ft"), "Sum of their moments about the centroid")
    w.let(f"P_sum{mark}", f"{masonry} + {bars} -> kip", "Sum, which balances the load")
    w.let(
        f"M_n{mark}",
        f"{masonry}*({centroid} - {arm}) + {moment} -> kip-ft",
        "Nominal moment, about the centroid",
    )


def prove(w: Worksheet, model: StrengthModel, face: Face, state: State) -> None:
    c = state.neutral_axis
    centroid = face.centroid(w)
    depths = math.ceil(c / face.section.depth)
    reach = face.depth if depths == 1 else f"{depths}*{face.depth}"
    with w.solved(
        "c", c, f"C_m + {total(face, 'F_i')} = P_n", (zero_depth(w), reach), "Depth of the neutral axis"
    ):
        write_forces(w, model, face, "c", c, centroid)
    parts = face.parts_above(model.block_ratio * c, "a")
    arm = parts[0].middle
    if len(parts) > 1:
        w.let(arm := "y_m", mean_depth(parts, area_names(parts, "A_m")), "Depth to the masonry's force")
    w.let(
        "M_n",
        f"C_m*({centroid} - {arm}) + {total(face, 'M_i')} -> kip-ft",
        "Nominal moment, about the centroid",
    )


def write_forces(
    w: Worksheet, model: StrengthModel, face: Face, name: str, c: float, centroid: str = ""
) -> None:
    """a, C_m, and the table of bar forces F_i, for a neutral axis that has this name and value.

    Given the centroid's depth, the table also has their moments M_i about it.
    """
    write_block(w, model, face, name, c)
    _write_bar_forces(w, model, face, name, centroid)


def write_block(w: Worksheet, model: StrengthModel, face: Face, name: str, c: float) -> None:
    """a and C_m."""
    w.let(
        "a",
        f"@strength.block_depth(c = {name})" if name != "c" else "@strength.block_depth",
        "Depth of the block",
    )
    parts = face.parts_above(model.block_ratio * c, "a")
    block = area(parts)
    if len(parts) > 1:
        block = " + ".join(write_areas(w, parts, "A_m", "Area of the block")) if w.prints else block
        block = f"({block})"
    w.let("C_m", f"f_c*{block} -> kip", "Force in the masonry")


def _write_bar_forces(w: Worksheet, model: StrengthModel, face: Face, name: str, centroid: str) -> None:
    if model.tied:
        stress, force = "max(min(E_s*epsilon_i, f_y), -f_y)", "A_i*(f_i - if(x_i < a, f_c, 0))"
    else:
        stress, force = "max(min(E_s*epsilon_i, 0), -f_y)", "A_i*f_i"
    write_bars(
        w,
        face,
        model.tied,
        [
            ("epsilon_i", f"epsilon_mu*({name} - x_i)/{name}", "Strain"),
            ("f_i", f"{stress} -> ksi", "Stress"),
            ("F_i", f"{force} -> kip", "Force"),
            *([moment_column(centroid)] if centroid else []),
        ],
        ["F_i", "M_i"] if centroid else ["F_i"],
        cites="@strength.bar_stress",
    )
