"""The size of a force that may be negative, as a formula."""

from calcdoc.worksheet.base import Worksheet


def size(w: Worksheet, name: str) -> str:
    """A force's magnitude, with no abs() where it is positive anyway."""
    return name if w[name] >= 0 else f"abs({name})"


def magnitudes(w: Worksheet, *names: str) -> str:
    """Arguments that pass the size of each negative force to a clause."""
    return "".join(f", {name} = abs({name})" for name in names if w[name] < 0)
