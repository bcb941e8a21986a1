"""The redundancy factor of a member whose earthquake may be only a wall's force out of plane."""

from collections.abc import Callable, Sequence

from calcdoc.loads.cases import CASE_NAME
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_EXEMPT = "@wall_force.redundancy"
_NOT_FORCES = ("signless", "source")


def earthquake_forces(inputs: Inputs) -> Sequence[tuple[Inputs, str]]:
    """Each force of each E case, as its case and its key."""
    return [
        (group, key)
        for name, group in (inputs.get("loads") or {}).items()
        if (match := CASE_NAME.fullmatch(name)) and match[1] == "E"
        for key in group.source.table
        if key not in _NOT_FORCES
    ]


def write_redundancy(w: Worksheet, inputs: Inputs, is_wall_force: Callable[[Inputs, str], bool]) -> None:
    """Call before stating the loads. The job's factor is for its lateral system; the sheet's own always counts."""
    forces = earthquake_forces(inputs)
    if not forces or "rho" in inputs.source.table:
        return
    if w.has(_EXEMPT) and all(is_wall_force(group, key) for group, key in forces):
        w.let("rho", _EXEMPT)
        w.assume("E is out of plane or on an anchorage, so the building's redundancy is not applied.")
    elif inputs.number("rho") > 1:
        w.assume(
            "All of E is multiplied by the building's redundancy, as it may come from the lateral system."
        )
