"""The [[sheet]] entries of a job."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from calcdoc.errors import CalcError, Problem, located
from calcdoc.formula.parser import plain
from calcdoc.jobs.kinds import find_kind
from calcdoc.jobs.member_forces import MemberForces, take_forces
from calcdoc.jobs.package_keys import DETAIL
from calcdoc.jobs.project import Project
from calcdoc.jobs.schedules import schedule_rows
from calcdoc.jobs.table_keys import MOST_PROBLEMS
from calcdoc.package import BoundPdf
from calcdoc.record import Header
from calcdoc.sheet.header import header_value
from calcdoc.sheet.links import no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Place, Source, inputs_of
from calcdoc.worksheet.kind import Kind

_OWN_HEADER = (
    "title",
    "code",
    "by",
    "date",
    "checked",
    "checked_date",
    "approved",
    "approved_date",
    "revision",
)
ENTRY_FIELDS = (
    *(f.Field(key, f.TEXT, key, optional=True) for key in ("name", "kind", "file", *_OWN_HEADER)),
    DETAIL,
)
_LONGEST_NAME = 40


@dataclass(frozen=True)
class Entry:
    name: str
    place: Place
    header: dict[str, str]
    """The fields of the title block that it gives itself."""
    source: Source
    """The inputs of its kind."""
    kind: Kind | None = None
    file: Path | None = None
    row: str = ""
    """The schedule and row that it comes from."""
    forces: MemberForces | None = None
    givens: Mapping[str, str] = field(default_factory=dict)
    """For a rerun of a file, values in place of its own."""
    detail: str = "full"
    bound: BoundPdf | None = None
    """The pages of a file that is a PDF. Such a sheet is not computed."""


def read_entries(source: Source, project: Project) -> list[Entry]:
    """The sheets that one [[sheet]] stands for."""
    if "schedule" not in source.table:
        return [_read_entry(source, project)]
    entries, problems = [], dict[Problem, None]()
    for row, where in schedule_rows(source, project, ENTRY_FIELDS):
        try:
            entries.append(_read_entry(row, project, where))
        except CalcError as error:
            problems |= dict.fromkeys(error.problems)
    if problems:
        raise CalcError(*list(problems)[:MOST_PROBLEMS])
    return entries


def _read_entry(source: Source, project: Project, row: str = "") -> Entry:
    own_keys = {each.key for each in ENTRY_FIELDS}
    is_file = "file" in source.table
    own = source.inside({key: raw for key, raw in source.table.items() if key in own_keys or is_file})
    inputs = inputs_of(ENTRY_FIELDS, own, {}, no_links)
    inputs.validate()
    place = source.place_of(source.path)
    with located(*place):
        if is_file == ("kind" in inputs):
            raise CalcError('a [[sheet]] has either a `kind`, such as "shear-wall", or a `file`')
        header = {
            key: header_value(key, inputs[key], project.library) for key in _OWN_HEADER if key in inputs
        }
    rest = source.inside({key: raw for key, raw in source.table.items() if key not in own_keys})
    with located(*source.place_of((*source.path, "file" if is_file else "kind"))):
        file = project.path(inputs["file"]) if is_file else None
        kind = None if is_file else find_kind(plain(inputs["kind"]))
    name = inputs.get("name") or (file.stem if file else inputs["kind"])
    if "name" in inputs and (len(name) > _LONGEST_NAME or set(name) & set("{}:")):
        raise inputs.error(
            "name", f"is a short mark such as SW-1: at most {_LONGEST_NAME} characters, and no {{ }} or :"
        )
    if file and file.suffix.lower() == ".pdf":
        from calcdoc.readers.bound_pdf import read_bound_pdf

        with located(*source.place_of((*source.path, "file"))):
            bound = read_bound_pdf(file, name, Header(**project.header_for(header), logo=None))
        return Entry(name, place, header, rest, file=file, bound=bound)
    detail = inputs.get("detail") or project.inputs.get("detail") or "full"
    if kind and "forces" in rest.table and all(each.key != "forces" for each in kind.fields):
        forces = take_forces(name, kind, rest, project.force_tables)
        return Entry(name, place, header, forces.source, kind, row=row, forces=forces, detail=detail)
    return Entry(name, place, header, rest, kind, file, row, detail=detail)
