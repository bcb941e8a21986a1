"""What a link finds on the sheet that it names."""

from dataclasses import replace

from calcdoc.errors import CalcError, suggestion
from calcdoc.formula.names import canonical
from calcdoc.formula.parser import plain
from calcdoc.formula.values import Value
from calcdoc.jobs.entries import Entry
from calcdoc.record import Origin, Record, Step
from calcdoc.record.lookup import named_results, steps_in
from calcdoc.sheet.links import LINK
from calcdoc.worksheet.inputs import Source


class Results:
    def __init__(self, record: Record) -> None:
        self._record, self._by_name = record, named_results(record)

    def linked(self, name: str) -> tuple[Value, Origin]:
        step = self._by_name.get(name) or self._by_name.get(canonical(plain(name))) or self._stating(name)
        if step is None:
            raise CalcError(f"{self._record.name} has no result {name}{self._hint(name)}")
        return step.value, Origin(self._record.name, step.id, step.symbol, step.description)

    def _stating(self, key: str) -> Step | None:
        """The line that states an input, such as bar_inset or loads.D.P."""
        return next((step for step in steps_in(self._record.blocks) if step.input == key), None)

    def _hint(self, name: str) -> str:
        if cases := [key for key in self._by_name if key.endswith(f".{name}")]:
            return f" of its own; say which, as in {cases[0]}"
        if name in dict(self._record.inputs):
            return "; that input has no line of its own, so type it in a .calc sheet and link both to it"
        return suggestion(name, self._by_name)


def without_links_to(entry: Entry, shared: Source) -> Source:
    """A shared key that links to a sheet is that sheet's result, and so is not its input."""
    own = [
        key
        for key, raw in shared.table.items()
        if isinstance(raw, str)
        and "{" in raw
        and any(sheet.casefold() == entry.name.casefold() for sheet, _ in LINK.findall(raw))
    ]
    if not own:
        return shared
    return replace(shared, table={key: raw for key, raw in shared.table.items() if key not in own})
