"""Keeping a wall's weight from being counted twice, which would help it against uplift and bending."""

from calcdoc.errors import CalcError
from calcdoc.sheet.links import LINK
from calcdoc.worksheet.inputs import Inputs


def require_weight_once(member: Inputs, case: Inputs) -> None:
    """A takedown's D.LEVEL holds the story's wall, so a member that takes it must say whether to add its own."""
    if "self_weight" not in member.fields or "self_weight" in member:
        return
    for sheet, name in LINK.findall(str(case.source.table.get("P", ""))):
        if not name.startswith("D."):
            continue
        at_top = name.replace("D.", "D_top.", 1)
        try:
            holds_wall = case.links(sheet, name)[0].magnitude != case.links(sheet, at_top)[0].magnitude
        except CalcError:  # not a takedown
            continue
        if holds_wall:
            raise case.error(
                "P",
                f"holds the wall's weight, which this sheet would add again; "
                f"give self_weight = false, or link to {{{sheet}: {at_top}}}",
            )
