"""A job file, read into sheets that are ready to compute."""

from pathlib import Path

from calcdoc.errors import CalcError, Problem, located
from calcdoc.files.reading import read_text
from calcdoc.files.toml_tables import expect, only_keys
from calcdoc.files.toml_text import parse_toml
from calcdoc.jobs.computing import Computing
from calcdoc.jobs.entries import read_entries
from calcdoc.jobs.project import SECTIONS, Options, read_project, shared_problems
from calcdoc.jobs.schedules import MAX_SHEETS
from calcdoc.readers.toml_places import TomlPlaces
from calcdoc.worksheet.inputs import Source

FORMAT = 1


def read_job(path: Path, options: Options) -> Computing:
    text = read_text(path)
    document = parse_toml(text, str(path))
    places = TomlPlaces(text, str(path))
    for key, value in document.items():
        with located(*places((key,))):
            only_keys({key: value}, ("format", *SECTIONS, "forces", "sheet"))
            if key == "format" and value != FORMAT:
                raise CalcError(f"this version reads job files of format {FORMAT}; update calcdoc")
            if key in SECTIONS:
                expect(value, dict, f"[{key}]")
            if key == "sheet" and not (
                isinstance(value, list) and all(isinstance(each, dict) for each in value)
            ):
                raise CalcError("each sheet begins with [[sheet]], in double brackets")
    tables = document.get("sheet", [])
    if not 0 < len(tables) <= MAX_SHEETS:
        raise CalcError(
            Problem(f"a job has from 1 to {MAX_SHEETS:,} [[sheet]] entries; see `calcdoc new`", str(path))
        )
    sections = {name: Source(document.get(name, {}), places, (name,)) for name in SECTIONS}
    problems = shared_problems(sections)
    try:
        computing = Computing(read_project(sections, path.parent, options, Source(document, places)))
    except CalcError as error:
        raise CalcError(*error.problems, *problems) from None
    for index, table in enumerate(tables):
        try:
            for entry in read_entries(Source(table, places, ("sheet", index)), computing.project):
                computing.add(entry)
        except CalcError as error:
            problems += error.problems
            computing.unread = error
        if len(computing.entries) > MAX_SHEETS:
            cause = f"with its schedules, a job has at most {MAX_SHEETS:,} sheets"
            raise CalcError(Problem(cause, *places(("sheet", index))))
    problems = problems or computing.unmatched_piers()
    if problems:
        try:
            computing.each(computing.verdicts)
        except CalcError as error:
            problems += error.problems
        raise CalcError(
            *sorted(dict.fromkeys(problems), key=lambda each: (each.file != str(path), each.line or 0))
        )
    return computing
