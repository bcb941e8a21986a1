"""Sheets computed again with one input changed, for `explain`."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from calcdoc.errors import CalcError
from calcdoc.formula.nodes import names_in
from calcdoc.formula.solving import Equation
from calcdoc.formula.values import Value
from calcdoc.jobs.computing import Computing
from calcdoc.jobs.entries import Entry
from calcdoc.readers.calc import Setting, read_calc
from calcdoc.record import Origin, Record, Table
from calcdoc.record.lookup import named_results, steps_in
from calcdoc.review.explain.derivation import sheet_name
from calcdoc.review.explain.snapshots import Input, Result, Snapshot, recomputed, snapshot_of
from calcdoc.sheet.links import LINK
from calcdoc.worksheet.kind import automatic_choice, write_kind
from calcdoc.worksheet.watched import WatchedWorksheet


class FileReruns:
    """Of a .calc file on its own."""

    def __init__(self, path: Path, setting: Setting, record: Record) -> None:
        self.path, self.setting, self.record = path, setting, record

    def inputs(self, sheet: str) -> Sequence[Input]:
        return list(_givens(self.record))

    def held(self, sheet: str) -> Sequence[tuple[str, str, str]]:
        return []

    def quick(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        return recomputed(self.record, {str(changed.place[0]): magnitude})

    def full(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        givens = {str(changed.place[0]): _typed(changed, magnitude)}
        return snapshot_of(read_calc(self.path, replace(self.setting, givens=givens)).record())


class JobReruns:
    """A change reaches a sheet through its links, and a shared key changes for every sheet that reads it."""

    def __init__(self, computing: Computing) -> None:
        self.computing = computing
        self.records = {entry.name: computing.record(entry) for entry in computing.entries.values()}
        self._held: dict[str, dict[str, str]] = {}
        self._inputs: dict[str, list[Input]] = {}
        self._sources: dict[str, list[str]] = {}

    def inputs(self, sheet: str) -> Sequence[Input]:
        return list(
            dict.fromkeys(each for name in self._with_sources(sheet) for each in self._own_inputs(name))
        )

    def held(self, sheet: str) -> Sequence[tuple[str, str, str]]:
        return [(name, *each) for name in self._with_sources(sheet) for each in self._choice(name).items()]

    def quick(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        job, snapshots = self._changed(sheet, changed, magnitude), dict[str, Snapshot]()

        def link(source: str, name: str) -> tuple[Value, Origin]:
            value, origin = self.computing.link(source, name)
            if not self._is_reached(origin.sheet, changed):
                return value, origin
            if origin.sheet not in snapshots:
                snapshots[origin.sheet] = compute(origin.sheet)
            step = next(each for each in steps_in(self.records[origin.sheet].blocks) if each.id == origin.id)
            if (found := snapshots[origin.sheet].value(step)) is None:
                raise CalcError(f"{origin.sheet} has no result {name}")
            return Value(found, value.unit), origin

        def compute(name: str) -> Snapshot:
            entry, record = job.entry(name), self.records[name]
            if not entry.kind:
                origins = {step.symbol: step.origin for step in steps_in(record.blocks) if step.origin}
                values = {
                    symbol: link(each.sheet, self._alias(each))[0].magnitude
                    for symbol, each in origins.items()
                }
                return recomputed(record, values | dict.fromkeys(entry.givens, magnitude))
            w = WatchedWorksheet(job.basis(entry))
            write_kind(entry.kind, w, replace(job.inputs(entry), links=link))
            return Snapshot(w.scopes, {each.name: Result(*each[:5]) for each in w.verdicts}, w.cases)

        return compute(sheet)

    def full(self, sheet: str, changed: Input, magnitude: float) -> Snapshot:
        job = self._changed(sheet, changed, magnitude)
        for name in self._with_sources(sheet):
            if not self._is_reached(name, changed):
                job.adopt(self.computing, name)
        return snapshot_of(job.record(job.entry(sheet)))

    def _choice(self, sheet: str) -> dict[str, str]:
        if sheet not in self._held:
            job, entry = self.computing, self.computing.entry(sheet)
            self._held[sheet] = (
                automatic_choice(entry.kind, job.inputs(entry), job.basis(entry))[0] if entry.kind else {}
            )
        return self._held[sheet]

    def _as_designed(self, sheet: str) -> Entry:
        """Choosing again at each value would take minutes, and would hide the margin of the bars that are drawn."""
        entry = self.computing.entry(sheet)
        return replace(
            entry, source=replace(entry.source, table={**entry.source.table, **self._choice(sheet)})
        )

    def _alias(self, origin: Origin) -> str:
        results = named_results(self.records[origin.sheet])
        return next(name for name, step in results.items() if step.id == origin.id)

    def _own_inputs(self, sheet: str) -> list[Input]:
        if sheet not in self._inputs:
            entry = self._as_designed(sheet)
            self._inputs[sheet] = list(self._keys(entry) if entry.kind else _givens(self.records[sheet]))
        return self._inputs[sheet]

    def _keys(self, entry: Entry) -> Iterator[Input]:
        assert entry.kind
        inputs = self.computing.inputs(entry)
        # Running the sheet shows which defaults and shared keys it reads.
        write_kind(entry.kind, WatchedWorksheet(self.computing.basis(entry)), inputs)
        for key, (section, *place), given in inputs.quantities():
            yield Input(f"[{section}]" if section else entry.name, key, given.value, (section, *place))

    def _with_sources(self, sheet: str) -> list[str]:
        """The sheet, and all that it draws on."""
        if sheet not in self._sources:
            found = self._sources[sheet] = [sheet]
            for name in found:
                record = self.records[name]
                linked = [step.origin.sheet for step in steps_in(record.blocks) if step.origin]
                linked += [source for _, text in record.inputs for source, _ in LINK.findall(text)]
                entries = filter(None, (self.computing.entries.get(each.casefold()) for each in linked))
                found += [
                    each for each in dict.fromkeys(entry.name for entry in entries) if each not in found
                ]
        return self._sources[sheet]

    def _is_reached(self, sheet: str, changed: Input) -> bool:
        return any(changed in self._own_inputs(name) for name in self._with_sources(sheet))

    def _changed(self, sheet: str, changed: Input, magnitude: float) -> Computing:
        text, project = _typed(changed, magnitude), self.computing.project
        entries = self.computing.entries | {
            name.casefold(): self._as_designed(name) for name in self._with_sources(sheet)
        }
        table, *place = changed.place
        if place and table:
            source = project.sections[str(table)]
            source = replace(source, table=_with(source.table, place, text))
            project = replace(project, sections={**project.sections, str(table): source})
        elif (entry := entries[changed.sheet.casefold()]).kind:
            source = replace(entry.source, table=_with(entry.source.table, place, text))
            entries[entry.name.casefold()] = replace(entry, source=source)
        else:
            entries[entry.name.casefold()] = replace(entry, givens={str(table): text})
        return self.computing.afresh(project, entries)


def _givens(record: Record) -> Iterator[Input]:
    """The numbers of a .calc file that rest on no other line, no clause and no other sheet."""
    computed = {
        cell.id
        for block in record.blocks
        if isinstance(block, Table)
        for column in block.columns
        if column.formula is not None
        for cell in column.cells
    }
    for step in steps_in(record.blocks):
        if step.equation or step.origin or step.provisions or step.id in computed:
            continue
        assert not isinstance(step.definition, Equation)
        if not names_in(step.definition) and not isinstance(step.value.magnitude, str):
            yield Input(sheet_name(record), step.name, step.value, (step.symbol,))


def _typed(changed: Input, magnitude: float) -> str:
    return f"{magnitude / changed.value.unit.factor:.14g} {changed.value.unit}".strip()


def _with(table: Any, place: Sequence[str | int], text: str) -> Any:
    if not place:
        return text
    key, *rest = place
    if isinstance(table, Mapping):
        return {**table, key: _with(table.get(key), rest, text)}
    return [_with(item, rest, text) if index == key else item for index, item in enumerate(table)]
