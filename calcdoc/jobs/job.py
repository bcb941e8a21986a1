"""The Python face of a job."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import pint

from calcdoc.attachments.sources import Sources
from calcdoc.errors import CalcError
from calcdoc.files.reading import recording
from calcdoc.files.toml_tables import only_keys
from calcdoc.formula.units import from_pint
from calcdoc.jobs.computing import Computing
from calcdoc.jobs.entries import read_entries
from calcdoc.jobs.project import SECTIONS, Options, read_project, shared_problems
from calcdoc.package import Package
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
        with recording() as reads:
            self._computing = Computing(read_project(sections, Path(), Options(allow=None), job))
        self._computing.reads = reads
        self._read_from: Sources | None = None
        self._tables = {**_as_text(given), **job.table}
        self._added: list[Mapping[str, Any]] = []

    @classmethod
    def _of(cls, computing: Computing, sources: Sources | None = None) -> "Job":
        job = cls.__new__(cls)
        job._computing, job._read_from, job._tables, job._added = computing, sources, {}, []
        return job

    def add(self, kind: str, name: str, **inputs: Any) -> Sheet:
        """Compute a sheet of a kind, such as "shear-wall", from the keys of its [[sheet]]."""
        return self._add({"kind": kind, "name": name, **inputs})[0]

    def add_file(self, path: str | PathLike[str], **keys: Any) -> Sheet:
        """Compute a .calc file as a sheet of the job."""
        if Path(path).suffix.lower() == ".pdf":
            raise CalcError(f"{path} is a PDF, which has no results; bind it in with add_pdf")
        return self._add({"file": str(path), **keys})[0]

    def add_pdf(self, path: str | PathLike[str], **keys: Any) -> None:
        """Bind an outside PDF into the package."""
        if Path(path).suffix.lower() != ".pdf":
            raise CalcError(f"{path} must end in .pdf")
        self._add({"file": str(path), **keys})

    def add_schedule(self, path: str | PathLike[str], **keys: Any) -> list[Sheet]:
        """Compute a sheet for each row of a CSV or xlsx table. `keys`, such as `kind`, are its defaults."""
        return self._add({"schedule": str(path), **keys})

    def _add(self, table: Mapping[str, Any]) -> list[Sheet]:
        added, reads = [], self._computing.reads
        named = dict(reads.named)
        try:
            with recording(reads):
                entries = read_entries(Source(_as_text(table)), self._computing.project)
            for entry in entries:
                self._computing.add(entry)
                added.append(entry)
            computed = [entry for entry in added if not entry.bound]
            for entry in computed:
                self._computing.calculation(entry)
        except CalcError:
            for entry in added:
                self._computing.remove(entry)
            reads.named = named
            raise
        self._added.append(_as_text(table))
        return [self[entry.name] for entry in computed]

    def __getitem__(self, name: str) -> Sheet:
        return Sheet._of(self._computing.calculation(self._computing.entry(name)))

    def _require_every_pier(self) -> None:
        """A program adds sheets one by one, so only a verdict on the whole job can miss a pier."""
        if problems := self._computing.unmatched_piers():
            raise CalcError(*problems)

    def _sources(self) -> Sources | str:
        """What a PDF carries as its inputs, or why there are none. Every sheet must have been computed."""
        if self._computing.was_added_to() or (self._read_from and self._added):
            return "sheets or lines were added to it in Python"
        if self._read_from:
            return self._read_from
        from calcdoc.jobs.python_sources import as_job_file

        return as_job_file({**self._tables, "sheet": self._added}, self._computing.reads)

    def _records(self) -> list[Record]:
        self._require_every_pier()
        return self._computing.each(self._computing.record)

    def _package(self, *, attach: bool = True) -> Package:
        from calcdoc.jobs.packaging import job_package
        from calcdoc.render.attaching import carrying

        package = job_package(self._computing, self._records())
        attach = attach and self._computing.project.inputs.get("attachments") is not False
        return carrying(package, self._sources(), attach=attach)

    @property
    def status(self) -> str:
        """NG if any check of any sheet is NG, else OK."""
        self._require_every_pier()
        verdicts = self._computing.each(self._computing.verdicts)
        return "OK" if all(verdict.ok for each in verdicts for verdict in each) else "NG"

    def results(self) -> dict[str, Any]:
        """What `calcdoc check --json` gives."""
        return job_report(self._records())

    def save(
        self,
        path: str | PathLike[str],
        *,
        engine: str = "typst",
        templates: str | PathLike[str] | None = None,
    ) -> list[Path]:
        """Write the package as .pdf (with its .tex), .tex, .html, .json, .xlsx or .csv. Returns the files written."""
        from calcdoc.render.outputs import save

        layouts = Path(templates) if templates else None
        return save(self._package(), Path(path), engine, layouts, self._computing.reads.files)

    def _repr_html_(self) -> str:
        """Its one sheet, or else the summary of results; `job[name]` shows a sheet."""
        from calcdoc.render.summary_table import summary_html

        records = self._computing.each(self._computing.record)
        return self[records[0].name]._repr_html_() if len(records) == 1 else summary_html(records)


def _as_text(raw: Any) -> Any:
    """Pint quantities as they would be typed."""
    if isinstance(raw, Mapping):
        return {key: _as_text(value) for key, value in raw.items()}
    if isinstance(raw, list | tuple):
        return [_as_text(value) for value in raw]
    return from_pint(raw) if isinstance(raw, pint.Quantity) else raw
