"""Which line a name stands for: the nearest definition above, leaving out other cases and other trials."""

from typing import Generic, NamedTuple, TypeVar

Line = TypeVar("Line")


class Position(NamedTuple):
    order: int
    """It rises down the sheet."""
    case: str
    trial: str = ""


class Definitions(Generic[Line]):
    """Those of one sheet, added from the top down."""

    def __init__(self) -> None:
        self._by_name: dict[str, list[tuple[Position, Line]]] = {}

    def add(self, name: str, position: Position, line: Line) -> None:
        self._by_name.setdefault(name, []).append((position, line))

    def nearest(self, name: str, at: Position) -> Line | None:
        """At or above a position."""
        for (order, case, trial), line in reversed(self._by_name.get(name, ())):
            if order <= at.order and case in ("", at.case) and trial in ("", at.trial):
                return line
        return None

    def next_below(self, name: str, at: Position) -> Line | None:
        """For a definition that waited for a root."""
        return next((line for each, line in self._by_name.get(name, ()) if each.order > at.order), None)

    def only(self, name: str) -> Line | None:
        found = self._by_name.get(name, ())
        return found[0][1] if len(found) == 1 else None
