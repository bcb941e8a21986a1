"""The tables of a job that all its sheets share: [project], [materials], [seismic] and [combinations]."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from calcdoc.clauses.library import Library
from calcdoc.clauses.office import open_library
from calcdoc.errors import CalcError, Problem, located
from calcdoc.files.reading import inside
from calcdoc.jobs.force_table import ForceTable, read_force_tables
from calcdoc.jobs.kinds import KINDS, find_kind
from calcdoc.jobs.package_keys import PACKAGE_FIELDS
from calcdoc.loads.fields import METHOD
from calcdoc.record import Picture
from calcdoc.sheet.header import PATH_FIELDS, TEXT_FIELDS, header_value, with_editions
from calcdoc.sheet.links import LINK, no_links
from calcdoc.sheet.pictures import read_picture
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Inputs, Source, inputs_of

SECTIONS = ("project", "materials", "seismic", "combinations")
_HEADER_KEYS = {("name" if key == "project" else key): key for key in TEXT_FIELDS if key != "title"}
PROJECT_FIELDS = (
    *(f.Field(key, f.TEXT, key, optional=True) for key in (*_HEADER_KEYS, *PATH_FIELDS) if key != "method"),
    replace(METHOD, optional=True),
    *PACKAGE_FIELDS,
)


@dataclass(frozen=True)
class Options:
    """From the command line."""

    code: str | None = None
    office: Path | None = None
    allow: Sequence[Path] | None = ()
    """Further folders that the job may read from; None for a program's own job, which may read any."""


@dataclass(frozen=True)
class Project:
    sections: Mapping[str, Source]
    folder: Path
    options: Options
    inputs: Inputs
    header: Mapping[str, str]
    """As written, before any rerun under another edition."""
    logo: Picture | None
    paths: Mapping[str, Path]
    library: Library
    force_tables: Sequence[ForceTable] = ()

    def path(self, name: str) -> Path:
        return _named(self.folder, name, self.options)

    def header_for(self, own: Mapping[str, str]) -> dict[str, str]:
        """The header of a sheet that gives these fields itself."""
        texts = {**self.header, **own}
        texts = with_editions(texts, self.options.code, self.library) if self.options.code else texts
        code, loads = (self.library.editions.get(texts.get(key, "")) for key in ("code", "loads"))
        if code and loads and code.wind and loads.wind and code.wind != loads.wind:
            partners = [
                each.name
                for each in self.library.editions.values()
                if each.is_loads and each.wind == code.wind
            ]
            raise CalcError(
                f"{code.name} was written for {code.wind}-level wind, and {loads.name} gives {loads.wind}-level wind, "
                f"so they do not go together; with {code.name}, use loads from {', '.join(partners)}"
            )
        return texts


def read_project(sections: Mapping[str, Source], folder: Path, options: Options, job: Source) -> Project:
    """`job` holds the [forces], if there are any."""
    source = sections["project"]
    inputs = inputs_of(PROJECT_FIELDS, source, {}, no_links)
    inputs.validate()
    paths = {"office": options.office} if options.office else {}
    for key in PATH_FIELDS:
        if key in inputs and key not in paths:
            with located(*source.place_of(("project", key))):
                paths[key] = _named(folder, inputs[key], options)
    with located(*source.place_of(("project", "logo"))):
        logo = read_picture(paths.pop("logo")) if "logo" in paths else None
    with located(*source.place_of(("project", "clauses"))):
        library = open_library(paths.get("clauses"), paths.get("office"))
    header = {}
    for key, field in _HEADER_KEYS.items():
        if key in inputs:
            with located(*source.place_of(("project", key))):
                header[field] = header_value(field, inputs[key], library)
    if "revision" not in header and inputs.get("revisions"):
        with located(*source.place_of(("project", "revisions"))):
            header["revision"] = header_value("revision", inputs["revisions"][-1]["revision"], library)
    project = Project(sections, folder, options, inputs, header, logo, paths, library)
    with located(*source.place_of(("project", "loads"))):
        project.header_for({})
    return replace(project, force_tables=read_force_tables(job, project.path))


def shared_problems(sections: Mapping[str, Source]) -> list[Problem]:
    """Faults in the shared tables, whether or not a sheet reads the key. Links wait for the sheet that does."""
    problems: list[Problem] = []
    for name in SECTIONS[1:]:
        source = sections[name]
        fields: dict[str, f.Field] = {}
        for kind in KINDS:
            if fields.keys() >= source.table.keys():
                break
            shared = (replace(each, optional=True) for each in find_kind(kind).fields if each.section == name)
            fields = {each.key: each for each in shared} | fields
        linked = [key for key, raw in source.table.items() if LINK.search(str(raw))]
        try:
            Inputs(fields, source).validate(skip=linked)
        except CalcError as error:
            problems += error.problems
    return problems


def _named(folder: Path, name: str, options: Options) -> Path:
    return inside(folder, name, None if options.allow is None else [folder, *options.allow])
