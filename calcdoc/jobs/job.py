"""The Python face of a job."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import pint

from calcdoc.clauses.tables import only_keys
from calcdoc.errors import CalcError
from calcdoc.formula.units import from_pint
from calcdoc.jobs.computing import Computing
from calcdoc.jobs.entries import read_entries
from calcdoc.jobs.project import SECTIONS, Options, read_project, shared_problems
from calcdoc.record import Record
from calcdoc.render.json_report import job_report
from calcdoc.sheet.sheet import Sheet
from calcdoc.worksheet.inputs import Source


class Job:
    """A job, with the tables and keys of a job file: `Job(project={...}, materials={...})`."""

    def __init__(
        self,
        project: Mapping[str, Any] | None = None,
        *,
        forces: Mapping[str, Any] | Sequence[Mapping[str, Any]] = (),
        **tables: Mapping[str, Any],
    ) -> None:
        only_keys(tables, (*SECTIONS, "forces"))
        given = {"project": project or {}, **tables}
        sections = {name: Source(_as_text(given.get(name, {})), path=(name,)) for name in SECTIONS}
        if problems := shared_problems(sections):
            raise CalcError(*problems)
        job = Source({"forces": _as_text(forces)})
        self._computing = Computing(read_project(sections, Path(), Options(allow=None), job))

    @classmethod
    def _of(cls, computing: Computing) -> "Job":
        job = cls.__new__(cls)
        job._computing = computing
        return job

    def add(self, kind: str, name: str, **inputs: Any) -> Sheet:
        """Compute a sheet of a kind, such as "shear-wall", from the keys of its [[sheet]]."""
        return self._add({"kind": kind, "name": name, **inputs})[0]

    def add_file(self, path: str | PathLike[str], **keys: Any) -> Sheet:
        """Compute a .calc file as a sheet of the job."""
        return self._add({"file": str(path), **keys})[0]

    def add_schedule(self, path: str | PathLike[str], **keys: Any) -> list[Sheet]:
        """Compute a sheet for each row of a CSV or xlsx table. `keys`, such as `kind`, are its defaults."""
        return self._add({"schedule": str(path), **keys})

    def _add(self, table: Mapping[str, Any]) -> list[Sheet]:
        added = []
        try:
            for entry in read_entries(Source(_as_text(table)), self._computing.project):
                self._computing.add(entry)
                added.append(entry)
            for entry in added:
                self._computing.calculation(entry)
        except CalcError:
            for entry in added:
                self._computing.remove(entry)
            raise
        return [self[entry.name] for entry in added]

    def __getitem__(self, name: str) -> Sheet:
        return Sheet._of(self._computing.calculation(self._computing.entry(name)))

    def _require_every_pier(self) -> None:
        """A program adds sheets one by one, so only a verdict on the whole job can miss a pier."""
        if problems := self._computing.unmatched_piers():
            raise CalcError(*problems)

    def _records(self) -> list[Record]:
        self._require_every_pier()
        return self._computing.each(self._computing.record)

    @property
    def status(self) -> str:
        """NG if any check of any sheet is NG, else OK."""
        self._require_every_pier()
        verdicts = self._computing.each(self._computing.verdicts)
        return "OK" if all(verdict.ok for each in verdicts for verdict in each) else "NG"

    def results(self) -> dict[str, Any]:
        """What `calcdoc check --json` gives."""
        return job_report(self._records())


def _as_text(raw: Any) -> Any:
    """Pint quantities as they would be typed."""
    if isinstance(raw, Mapping):
        return {key: _as_text(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_as_text(value) for value in raw]
    return from_pint(raw) if isinstance(raw, pint.Quantity) else raw
