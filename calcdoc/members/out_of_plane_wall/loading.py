"""The wall's loads, checked against one another and stated on the sheet."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.loads.cases import Loads
from calcdoc.loads.redundancy import write_redundancy
from calcdoc.members.materials import state_wall_weight
from calcdoc.members.out_of_plane_wall.fields import COMPONENTS, LATERAL_KEYS, PARTS
from calcdoc.members.out_of_plane_wall.lateral import (
    Lateral,
    LateralLoads,
    Opening,
    is_per_length,
    state_openings,
)
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


class Loading(NamedTuple):
    loads: Loads
    lateral: dict[str, Lateral]
    """By case."""
    openings: Sequence[Opening]
    are_given: bool
    """Whether the forces at the section come from another analysis, and not from statics here."""
    is_eccentric: bool


def state_loads(w: Worksheet, inputs: Inputs) -> Loading:
    is_jamb, openings = "width" in inputs, state_openings(w, inputs)
    w.state(inputs, "eccentricity")
    # An earthquake's axial load comes from overturning, and so from the lateral system.
    write_redundancy(w, inputs, lambda group, key: key != "P" or not group.number(key))
    loads = Loads(w, inputs, COMPONENTS, independent=True)
    groups = inputs["factored"] if loads.is_factored else list(inputs["loads"].values())
    are_given = loads.is_factored or any(key in group for group in groups for key in ("M", "V"))
    is_eccentric = "e" in w and w["e"] != 0
    _require_one_way(inputs, groups, are_given, is_eccentric)
    for group in groups:
        _require_dimensions(group, is_jamb, are_given)
    lateral = _state_cases(w, loads, is_jamb, openings)
    if not loads.is_factored and inputs["self_weight"]:
        state_wall_weight(w, inputs, inputs["grouting"], w["s"])
        loads.add("D", "weight", "w_wall")
    return Loading(loads, lateral, openings, are_given, is_eccentric)


def _require_one_way(inputs: Inputs, groups: Sequence[Inputs], are_given: bool, is_eccentric: bool) -> None:
    if not are_given:
        if "eccentricity" not in inputs and any("P" in group for group in groups):
            raise inputs.error("eccentricity", 'is missing: say how far off center P acts, or "0 in"')
        return
    for group, keys in (
        (inputs, ("eccentricity", "openings")),
        *((each, LATERAL_KEYS) for each in groups),
    ):
        for key in keys:
            if key in group and (key != "eccentricity" or is_eccentric):
                raise group.error(key, "cannot go with M, V or `factored`, which are the forces themselves")


def _require_dimensions(group: Inputs, is_jamb: bool, are_given: bool) -> None:
    for key, part in PARTS.items():
        if key not in group or not group.number(key):
            continue
        per_length = is_per_length(group[key], part.unit)
        if not (per_length or is_jamb):
            raise group.error(
                key, f"must be per length of wall, as in {part.other_unit}; or give a jamb's `width`"
            )
        if per_length and is_jamb and are_given:
            raise group.error(key, f"must be all that the jamb takes, as in {part.unit}")


def _state_cases(
    w: Worksheet, loads: Loads, is_jamb: bool, openings: Sequence[Opening]
) -> dict[str, Lateral]:
    by_case = {}
    writer = LateralLoads(w, is_jamb, openings)
    for name, case in loads.cases.items():
        assert case.inputs
        # A zero may have been typed in either dimension.
        case.effects = {key: names for key, names in case.effects.items() if case.inputs.number(key)}
        if is_jamb and "P" in case.effects and is_per_length(case.inputs["P"], "kip"):
            width = "b_t" if openings else "b"
            w.let(f"P_j_{name}", f"{case.effects['P'][0]}*{width} -> kip", f"On the jamb, {name}")
            case.effects["P"] = [f"P_j_{name}"]
        if lateral := writer.state(name, case.inputs):
            by_case[name] = lateral
            loads.add(name, "lateral", f"R_top_{name}")
    return by_case
