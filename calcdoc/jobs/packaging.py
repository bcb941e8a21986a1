"""A job's records as the package that is printed."""

import re
from collections.abc import Sequence
from dataclasses import replace

from calcdoc.errors import CalcError
from calcdoc.jobs.clause_index import clause_index
from calcdoc.jobs.computing import Computing
from calcdoc.jobs.criteria import design_criteria
from calcdoc.jobs.package_keys import FRONT_FIELDS
from calcdoc.jobs.project import Project
from calcdoc.package import FrontMatter, Package, Revision, standing_alone
from calcdoc.record import Header, Record

_TITLE = "Structural calculations"


def job_package(computing: Computing, computed: Sequence[Record]) -> Package:
    """Still without its attachments and their fingerprint."""
    project, records = computing.project, {record.name: record for record in computed}
    sheets = tuple(entry.bound or records[entry.name] for entry in computing.listed.values())
    if not sheets:
        raise CalcError("this job has no sheets")
    # An NG is worked in full, and a sheet without checks has only its working to show.
    summarised = frozenset(
        name
        for name, record in records.items()
        if computing.entry(name).detail == "summary" and record.checks and record.status == "OK"
    )
    draft = bool(project.inputs.get("draft"))
    if len(sheets) == len(records) == 1 and not any(each.key in project.inputs for each in FRONT_FIELDS):
        return replace(standing_alone(*records.values()), summarised=summarised, draft=draft)
    header = Header(**project.header_for({}), title=project.inputs.get("title") or _TITLE, logo=project.logo)
    front = _front_matter(computing, list(records.values()))
    return Package(header, front, sheets, fingerprint="", summarised=summarised, draft=draft)


def _front_matter(computing: Computing, records: list[Record]) -> FrontMatter:
    project = computing.project
    libraries = (computing.calculation(computing.entry(record.name)).library for record in records)
    revisions = (
        Revision(*(each.get(key) or "" for key in ("revision", "date", "description", "by")))
        for each in project.inputs.get("revisions") or ()
    )
    return FrontMatter(
        project.inputs.get("site_address") or "",
        project.inputs.get("client") or "",
        tuple(revisions),
        _paragraphs(project),
        tuple(project.inputs.get("not_in_scope") or ()),
        design_criteria(records, project),
        clause_index(zip(records, libraries, strict=True)),
    )


def _paragraphs(project: Project) -> tuple[str, ...]:
    """From the text as it was typed, in which a blank line ends a paragraph."""
    typed = project.sections["project"].table.get("scope", ())
    texts = typed if isinstance(typed, list | tuple) else [typed]
    return tuple(
        " ".join(words)
        for text in texts
        for part in re.split(r"\n\s*\n", str(text))
        if (words := part.split())
    )
