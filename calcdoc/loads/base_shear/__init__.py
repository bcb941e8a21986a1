"""The seismic base shear by the equivalent lateral force procedure, and its share at each level."""

from itertools import pairwise

from calcdoc.loads import building as b
from calcdoc.loads.base_shear.fields import FIELDS
from calcdoc.loads.base_shear.modal import combine_directions, scale_modal
from calcdoc.loads.base_shear.site import write_site
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind


def write(w: Worksheet, inputs: Inputs) -> None:
    b.require_provision(w, inputs, "@elf.base_shear", "seismic base shear")
    levels = _top_down(inputs)
    members = inputs.get("effects") or []
    b.require_distinct_names([*levels, *members])
    write_site(w, inputs)
    _write_building(w, inputs, levels)

    w.heading("Base shear")
    # Height above the top level, such as a parapet's, must not lengthen the period.
    height = ", h_n = h_x[1]" if w.peek("h_n > h_x[1]") else ""
    w.let("T_a", f'@elf.approximate_period(structure = "other"{height})')
    if "period" in inputs:
        w.state(inputs, "period")
    w.let("T", "@elf.period" if "period" in inputs else "T_a", "Period for strength")
    _write_coefficient(w, inputs)
    w.let("V", "@elf.base_shear -> kip")

    _distribute(w, levels)
    if "modal" in inputs:
        scale_modal(w, inputs["modal"])
    if members:
        combine_directions(w, members)
    w.assume(
        "One system and one period serve both directions. Forces are at strength level, without redundancy."
    )
    w.leave_out("irregularities, and whether the procedure is permitted")
    w.leave_out("redundancy, story drift, P-delta effects, and the forces on diaphragms and collectors")


def _top_down(inputs: Inputs) -> list[Inputs]:
    levels = sorted(b.entries(inputs, "levels"), key=lambda level: -level.number("elevation"))
    for upper, lower in pairwise(levels):
        if round(upper.number("elevation") - lower.number("elevation"), 6) == 0:
            raise lower.error(
                "elevation",
                f"is also that of {upper['name']}; it is measured from the base, not story by story",
            )
    return levels


def _write_building(w: Worksheet, inputs: Inputs, levels: list[Inputs]) -> None:
    """W, h_n and the system's factors, and whether the system is permitted."""
    w.heading("Building")
    w.state(inputs, "type", "system")
    w.table(
        "Height above the base and seismic weight of each level",
        {
            "Level": b.names_of(levels),
            "h_x": b.column(w, levels, "elevation"),
            "w_x": b.column(w, levels, "weight"),
        },
        [("W_x", "running_sum(w_x) -> kip", "Weight at and above")],
    )
    w.let("W", f"W_x[{len(levels)}]", "Effective seismic weight")
    if "building_height" in inputs:
        w.state(inputs, "building_height")
        if not w.peek("h_n >= h_x[1]"):
            if len(levels) == 1 or not w.peek("h_n >= h_x[2]"):
                raise inputs.error(
                    "building_height", "is below the roof; only a penthouse may stand above it"
                )
            w.assume("The top level is a penthouse, which does not count in the building's height.")
    else:
        w.let("h_n", "h_x[1]", "Height of the building")
    w.let("R", "@system.response_modification")
    w.let("Omega_0", "@system.overstrength")
    w.let("C_d", "@system.deflection_amplification")
    with w.detailing():
        if w.covers("@system.height_limit"):
            w.limit("h_n <=", "h_max", "@system.height_limit", "wall type")
        else:
            w.check("@system.permitted", "wall type")
    w.publish("building_height", "h_n")


def _write_coefficient(w: Worksheet, inputs: Inputs) -> None:
    if "S_a" not in inputs:
        w.let("C_s", "@elf.response_coefficient")
    elif w.has("@elf.multi_period_response_coefficient"):
        w.state(inputs, "S_a")
        w.let("C_s", "@elf.multi_period_response_coefficient")
    else:
        raise inputs.error("S_a", f"is from a multi-period spectrum, which {w.basis.loads} does not use")


def _distribute(w: Worksheet, levels: list[Inputs]) -> None:
    w.heading("Vertical distribution")
    w.let("k", "@elf.distribution_exponent")
    w.table(
        "Force at each level, and the shear and moment at the foot of the story below it",
        {"Below": b.names_of(levels), "h_foot": [*b.column(w, levels[1:], "elevation"), f"0 {w.unit('ft')}"]},
        [
            ("wh_x", "@elf.level_weighting -> kip", "Weighting"),
            ("C_vx", "@elf.distribution_factor(wh_total = sum(wh_x))", "Share"),
            ("F_x", "@elf.level_force -> kip", "Force"),
            ("V_x", "running_sum(F_x) -> kip", "Story shear"),
            ("M_x", "running_sum(V_x*(h_x - h_foot)) -> kip-ft", "Overturning"),
        ],
        totals=["wh_x", "F_x"],
    )
    w.let("M", f"M_x[{len(levels)}]", "Overturning moment at the base")
    b.publish_rows(w, levels, F="F_x", V="V_x", M="M_x", W="W_x", elevation="h_x")


KIND = Kind("seismic-base-shear", "Seismic base shear", FIELDS, write, needs_code=False)
