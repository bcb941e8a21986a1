"""The sheets of a job, each computed once, and after those that it links to."""

from collections.abc import Callable
from typing import TypeVar

from calcdoc.errors import ENOUGH_PROBLEMS, CalcError, Problem, located, suggestion
from calcdoc.files.reading import Reads, recording
from calcdoc.formula.values import Value
from calcdoc.jobs.entries import Entry
from calcdoc.jobs.linking import Results, without_links_to
from calcdoc.jobs.one_sheet import calc_sheet, kind_sheet
from calcdoc.jobs.project import Project
from calcdoc.record import Origin, Record
from calcdoc.sheet.calculation import Calculation
from calcdoc.worksheet.base import Basis, Verdict, Worksheet
from calcdoc.worksheet.fast import FastWorksheet
from calcdoc.worksheet.inputs import Inputs, inputs_of
from calcdoc.worksheet.kind import write_kind

T = TypeVar("T")


class _NotComputedYet(Exception):
    def __init__(self, entry: Entry) -> None:
        self.entry = entry


class _LinkedSheetFailed(Exception):
    """Its errors are this sheet's too, and are reported once."""

    def __init__(self, error: CalcError) -> None:
        self.error = error


class Computing:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.entries: dict[str, Entry] = {}
        self.listed: dict[str, Entry] = {}
        """The entries, and the PDFs that are bound in among them."""
        self.unread: CalcError | None = None
        """Why a [[sheet]] gave no entries. A link to an unknown name may mean one of those."""
        self.reads = Reads()
        self._as_computed: dict[Calculation, str] = {}
        self._done: dict[str, Calculation | CalcError] = {}
        self._results: dict[str, Results] = {}
        self._bases: dict[tuple[str, ...], Basis] = {}
        self._waiting: list[Entry] = []

    def add(self, entry: Entry) -> None:
        if (first := self.listed.setdefault(entry.name.casefold(), entry)) is not entry:
            where = f" at line {first.place[1]}" if first.place[1] else ""
            where += f" of {first.place[0]}" if where and first.place[0] != entry.place[0] else ""
            raise CalcError(
                Problem(
                    f"a sheet{where} is named {first.name} already; give each its own `name`", *entry.place
                )
            )
        if not entry.bound:
            self.entries[entry.name.casefold()] = entry

    def remove(self, entry: Entry) -> None:
        del self.listed[entry.name.casefold()]
        self.entries.pop(entry.name.casefold(), None)
        self._done.pop(entry.name, None)

    def entry(self, name: str) -> Entry:
        if name.casefold() not in self.entries:
            if name.casefold() in self.listed:
                raise CalcError(f"{name} is a PDF that is bound in, and has no results")
            known = [entry.name for entry in self.entries.values()]
            raise CalcError(f"the job has no sheet named {name}{suggestion(name, known)}")
        return self.entries[name.casefold()]

    def unmatched_piers(self) -> list[Problem]:
        taken = [entry.forces for entry in self.entries.values() if entry.forces]
        return [
            problem
            for table in self.project.force_tables
            for problem in table.unmatched(each.pier for each in taken if each.table is table)
        ]

    def each(self, compute: Callable[[Entry], T]) -> list[T]:
        """For every sheet, in the job's order, with all their errors reported together."""
        results, problems = [], dict[Problem, None]()
        for entry in self.entries.values():
            try:
                results.append(compute(entry))
            except CalcError as error:
                problems |= dict.fromkeys(error.problems)
                if len(problems) > ENOUGH_PROBLEMS:
                    break
        if problems:
            raise CalcError(*problems)
        return results

    def calculation(self, entry: Entry) -> Calculation:
        # A stack in place of recursion, so that a chain of links may be of any length.
        self._waiting = [] if entry.name in self._done else [entry]
        while self._waiting:
            try:
                with recording(self.reads):
                    self._done[self._waiting[-1].name] = computed = self._compute(self._waiting[-1])
                self._as_computed[computed] = computed.fingerprint
            except _NotComputedYet as needed:
                self._waiting.append(needed.entry)
                continue
            except (CalcError, _LinkedSheetFailed) as failure:
                self._done[self._waiting[-1].name] = (
                    failure if isinstance(failure, CalcError) else failure.error
                )
            self._waiting.pop()
        if isinstance(done := self._done[entry.name], CalcError):
            raise done
        return done

    def was_added_to(self) -> bool:
        """Whether a program has since written further lines on a sheet."""
        return any(each.fingerprint != then for each, then in self._as_computed.items())

    def record(self, entry: Entry) -> Record:
        return self.calculation(entry).record()

    def verdicts(self, entry: Entry) -> list[Verdict]:
        """Without making the record, where the sheet allows."""
        while entry.kind and entry.name not in self._done:
            try:
                return self.screened(entry).verdicts
            except _NotComputedYet as needed:
                self.calculation(needed.entry)
            except (CalcError, _LinkedSheetFailed):
                break  # the printed path words the cause better
        return [
            Verdict(
                check.name,
                check.ok,
                float(check.demand.magnitude),
                float(check.limit.magnitude),
                check.combination,
                check.is_detailing,
            )
            for check in self.record(entry).checks
        ]

    def screened(self, entry: Entry) -> Worksheet:
        """A kind's numbers and verdicts alone. The sheets that it links to must be computed."""
        assert entry.kind
        w = FastWorksheet(self.basis(entry))
        write_kind(entry.kind, w, self.inputs(entry))
        return w

    def inputs(self, entry: Entry) -> Inputs:
        assert entry.kind
        sections = {name: without_links_to(entry, source) for name, source in self.project.sections.items()}
        return inputs_of(entry.kind.fields, entry.source, sections, self.link)

    def afresh(self, project: Project, entries: dict[str, Entry]) -> "Computing":
        """A changed job with nothing computed, which shares this one's compiled formulas."""
        other = Computing(project)
        other.entries, other._bases = entries, self._bases
        return other

    def adopt(self, other: "Computing", sheet: str) -> None:
        """Take a sheet that a change does not reach as it was computed there."""
        self._done[sheet] = other.calculation(other.entry(sheet))

    def basis(self, entry: Entry) -> Basis:
        header = self.project.header_for(entry.header)
        key = (header.get("code", ""), header.get("loads", ""), header.get("units") or "US")
        if entry.kind and entry.kind.needs_code and not key[0]:
            raise CalcError(
                'this sheet needs an edition: under [project], give code = "TMS402-16" or another'
            )
        if key not in self._bases:
            self._bases[key] = Basis(self.project.library, *key)
        return self._bases[key]

    def _compute(self, entry: Entry) -> Calculation:
        if entry.file:
            return calc_sheet(entry, self.project, self.link)
        with located(*entry.place, prefix=f"{entry.name}: "):
            return kind_sheet(entry, self.project, self.basis(entry), self.inputs(entry))

    def link(self, sheet: str, name: str) -> tuple[Value, Origin]:
        if self.unread and sheet.casefold() not in self.listed:
            raise _LinkedSheetFailed(self.unread)
        entry = self.entry(sheet)
        if entry.name not in self._done:
            waiting = [each.name for each in self._waiting]
            if entry.name in waiting:
                loop = " -> ".join([*waiting[waiting.index(entry.name) :], entry.name])
                raise CalcError(f"these sheets link to each other in a loop: {loop}")
            raise _NotComputedYet(entry)
        if isinstance(done := self._done[entry.name], CalcError):
            raise _LinkedSheetFailed(done)
        if entry.name not in self._results:
            self._results[entry.name] = Results(done.record())
        return self._results[entry.name].linked(name)
