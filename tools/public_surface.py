"""Everything that a user types or a program calls, as subjects with their items.

`python -m tools.public_surface` adds what is new to the stored list. It never takes anything out.
"""

import inspect
import io
import json
import shutil
import tomllib
from argparse import Action, ArgumentParser
from collections.abc import Iterable, Iterator, Sequence
from contextlib import chdir, redirect_stdout
from dataclasses import fields, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

import calcdoc
from calcdoc import cli
from calcdoc.clauses import entries as clause_entries
from calcdoc.clauses import office
from calcdoc.clauses.library import built_in
from calcdoc.formula.parser import FUNCTIONS, RESERVED
from calcdoc.formula.units import UNIT_WORDS
from calcdoc.jobs import force_table, schedules
from calcdoc.jobs.entries import ENTRY_FIELDS
from calcdoc.jobs.kinds import KINDS, find_kind
from calcdoc.jobs.member_forces import FORCES
from calcdoc.jobs.project import PROJECT_FIELDS, SECTIONS
from calcdoc.jobs.work import record_of
from calcdoc.record.lookup import named_results
from calcdoc.render import summary_table
from calcdoc.sheet.header import PATH_FIELDS, TEXT_FIELDS
from calcdoc.verify.results import Difference
from calcdoc.worksheet import fields as f

ROOT = Path(__file__).parents[1]
STORED = ROOT / "tests" / "compatibility" / "public-surface.txt"
SAMPLES = STORED.with_name("samples")
Surface = dict[str, set[str]]
Facts = Iterator[tuple[str, Iterable[str]]]

_PREFACE = """\
# What docs/compatibility.md promises to keep: a subject, then its items between bars.
# Record an addition with: python -m tools.public_surface
# Taking an item out, or changing it, breaks somebody's file or program.
"""
_ASD = {"method": "ASD"}
_OLDER = {"code": "MSJC-05", "loads": "ASCE7-05"}
_UPLIFT = {"top_bars": "(1) #5", "loads": {"W": {"w": "900 plf"}}}
_TWO_AXES = {
    "loads": {"D": {"P": "9 kip", "V": "2 kip", "M": "30 kip-ft", "V_side": "1 kip", "M_side": "20 kip-ft"}}
}
_WYTHE = {"thickness": "3.625 in", "unit": "clay", "f_m": "2,000 psi", "unit_type": "solid"}
_COMPOSITE = {
    "thickness": None,
    "grouting": None,
    "weight": "80 psf",
    "wythes": [_WYTHE, _WYTHE],
    "collar": {"thickness": "1 in", "fill": "grouted"},
    "ties": {"wire": "W1.7", "horizontal": "16 in", "vertical": "16 in"},
}
_VARIANTS: dict[str, list[tuple[dict[str, str], dict[str, Any]]]] = {
    "shear-wall": [
        (
            {},
            {
                "vertical": "#8 @ 8 in",
                "loads": {"D": {"P": "100 kip"}, "E": {"V": "9 kip", "M": "360 kip-ft"}},
            },
        )
    ],
    "lintel": [({}, _UPLIFT), (_ASD, _UPLIFT), (_OLDER, {})],
    "column": [({}, _TWO_AXES), (_ASD, _TWO_AXES), (_OLDER, _TWO_AXES)],
    "unreinforced-wall": [
        ({"method": "SD"}, {"loads": {"W": {"P": "-90 kip"}, "D": {"P": "9 kip"}}}),
        (_OLDER | {"code": "MSJC-92"}, {"E_m": "1,800 ksi", "F_t": "25 psi"}),
        ({}, _COMPOSITE),
    ],
    "lap-splice": [({}, {"bars": "#5", "lap": "30 in", "embedment": "30 in", "hook": True})],
    "takedown": [({}, {"overturning": {"length": "24 ft", "safety": 1.5}})],
}
"""Changes to a starter's [project] and sheet that bring out the rest of its kind's checks."""


def surface() -> Surface:
    found: Surface = {}
    for facts in (_python(), _commands(), _json(), _language(), _jobs(), _results(), _clauses()):
        for subject, items in facts:
            found.setdefault(subject, set()).update(items)
    return {subject: items for subject, items in found.items() if items}


def stored() -> Surface:
    lines = (line for line in STORED.read_text(encoding="utf-8").splitlines() if not line.startswith("#"))
    return {subject: set(items.split(" | ")) for subject, items in (line.split(": ", 1) for line in lines)}


def lacking(wanted: Surface, found: Surface) -> list[str]:
    return [f"{key}: {item}" for key in wanted for item in sorted(wanted[key] - found.get(key, set()))]


def _python() -> Facts:
    yield "python calcdoc", calcdoc.__all__
    error = calcdoc.CalcError("cause")
    owners = {
        "Sheet": calcdoc.Sheet(),
        "Job": calcdoc.Job(),
        "CalcError": error,
        "problem": error.problems[0],
        "clause object": calcdoc.clause("unreinforced.allowable_bending", "MSJC-92"),
    }
    for name in ("Sheet", "Job", "load", "clause"):
        yield f"python {name}()", _parameters(getattr(calcdoc, name))
    for name, owner in owners.items():
        members = [each for each in dir(owner) if each[0] != "_" and not hasattr(Exception, each)]
        yield f"python {name}", members
        yield f"python {name} protocols", {"__getitem__", "__contains__", "_repr_html_"} & {*dir(owner)}
        for member in members:
            if inspect.ismethod(method := getattr(owner, member)):
                yield f"python {name}.{member}()", _parameters(method)


def _parameters(function: Any) -> Iterator[str]:
    parameters = inspect.signature(function).parameters.values()
    named = [each for each in parameters if each.kind != each.VAR_KEYWORD]
    yield _needs(each.name for each in named if each.default is each.empty)
    yield from ["any keyword"] * (len(named) < len(parameters))
    for place, each in enumerate(named, 1):
        default = "" if each.default is each.empty else f"={each.default!r}"
        yield f"{'keyword' if each.kind == each.KEYWORD_ONLY else place} {each.name}{default}"


def _needs(names: Iterable[str]) -> str:
    """One item for them all, so that needing one more is a change and not an addition."""
    return f"needs ({', '.join(sorted(names))})"


def _arguments() -> dict[str, list[Action]]:
    commands: Any = next(each.choices for each in cli._parser()._actions if each.dest == "command")
    parsers: dict[str, ArgumentParser] = commands
    return {
        name: [each for each in parser._actions if each.dest != "help"] for name, parser in parsers.items()
    }


def command_flags() -> dict[str, list[str]]:
    return {
        name: [flag for each in arguments for flag in each.option_strings]
        for name, arguments in _arguments().items()
    }


def _commands() -> Facts:
    yield "command calcdoc", (flag for each in cli._parser()._actions for flag in each.option_strings)
    for name, arguments in _arguments().items():
        yield (
            f"command {name}",
            [_needs(each.dest for each in arguments if each.required and each.nargs != "*")],
        )
        for each in arguments:
            yield f"command {name}", each.option_strings or [each.dest]
            default = [f"default {each.default}"] * isinstance(each.default, str)
            yield f"command {name} --{each.dest}", [*(each.choices or ()), *default]
    yield "command build --format", cli._FORMATS
    yield "summary columns", (f"{place:02} {head}" for place, head in enumerate(summary_table._HEADS, 1))


def _json() -> Facts:
    """The fields of each object, under the name of the field that holds it."""
    yield "json verify differences", (each.name for each in fields(Difference))
    with TemporaryDirectory() as scratch, chdir(scratch):
        shutil.copytree(SAMPLES, ".", dirs_exist_ok=True)
        text = Path("sheet.calc").read_text(encoding="utf-8")
        Path("failing.calc").write_text(text.replace("40 kN", "400 kN"), encoding="utf-8")
        Path("starter.calc").write_text(_run("new calc"), encoding="utf-8")
        _run("build failing.calc -o .")
        for line in (
            "check sheet.calc",
            "check job.toml",
            "review failing.calc",
            "explain job.toml",
            "explain sheet.calc",
            "explain sheet.calc F_v",
            "explain sheet.calc Shear",
            "diff sheet.calc failing.calc",
            "diff starter.calc --code TMS402-22",
            "verify failing.pdf",
            "clauses unreinforced.allowable_shear",
        ):
            yield from _objects(json.loads(_run(f"{line} --json")), f"json {line.split()[0]}", "")


def _run(line: str) -> str:
    with redirect_stdout(io.StringIO()) as output:
        if cli.run(line.split()) == 2:
            raise RuntimeError(f"calcdoc {line} was refused")
    return output.getvalue()


def _objects(value: Any, command: str, holder: str) -> Facts:
    if isinstance(value, list):
        for item in value:
            yield from _objects(item, command, holder)
    elif isinstance(value, dict) and holder != "inputs":
        yield f"{command} {holder}".strip(), value
        for key, inner in value.items():
            yield from _objects(
                inner, command, "inputs[]" if key == "inputs" and isinstance(inner, list) else key
            )


def _language() -> Facts:
    yield "header fields", (*TEXT_FIELDS, *PATH_FIELDS)
    yield "functions", FUNCTIONS
    yield "reserved words", [f"only ({', '.join(sorted(RESERVED))})"]
    yield "units", UNIT_WORDS
    for edition in built_in().editions.values():
        yield f"edition {edition.name}", (edition.name, *edition.spellings)


def _jobs() -> Facts:
    yield "job tables", (*SECTIONS, "forces", "sheet")
    yield from _keys("job project", PROJECT_FIELDS)
    yield from _keys("job forces", force_table._FIELDS)
    yield from _keys("job sheet", (*ENTRY_FIELDS, replace(FORCES, optional=True)))
    yield from _keys("job schedule", schedules._FIELDS)
    yield "schedule heads", schedules._NAME_HEADS
    yield "force table heads", force_table._KNOWN
    for name in KINDS:
        kind = find_kind(name)
        yield from _keys(f"kind {name} keys", kind.fields)
        yield f"kind {name} auto", kind.automatic
        yield f"kind {name} shared", (f"{each.section}.{each.key}" for each in kind.fields if each.section)


def _keys(subject: str, declared: Sequence[f.Field]) -> Facts:
    yield subject, [_needs(each.key for each in declared if each.default is None and not each.optional)]
    for each in declared:
        yield subject, [each.key if each.default is None else f"{each.key}={each.default}"]
        inner = each.type.item if isinstance(each.type, f.ListOf | f.Named) else each.type
        if isinstance(inner, f.Group):
            yield from _keys(f"{subject}.{each.key}", inner.fields)
        elif isinstance(inner, f.Choice):
            yield f"{subject}.{each.key}", inner.options


def _results() -> Facts:
    """The names of each kind's checks, and those that a link can take from its starter."""
    for name in KINDS:
        starter = tomllib.loads(_run(f"new {name}"))
        (typed,) = starter.pop("sheet")
        for index, (project, changes) in enumerate([({}, {}), (_ASD, {}), *_VARIANTS.get(name, [])]):
            job = calcdoc.Job(**starter | {"project": starter["project"] | project})
            sheet = job.add(**{key: value for key, value in (typed | changes).items() if value is not None})
            record = record_of(sheet)
            yield f"kind {name} checks", (check.name for check in record.checks)
            if index == 0:
                yield f"kind {name} links", (key for key in named_results(record) if "[" not in key)


def _clauses() -> Facts:
    yield "file of clauses keys", clause_entries.KEYS
    yield "file of clauses citation keys", clause_entries._EDITION_KEYS
    yield "office file keys", office._KEYS
    library = built_in()
    for name in library.entries:
        for clause in library.in_every_edition(name):
            yield f"clause {name}", [f"in {clause.edition}", *clause.inputs]
            for symbol in clause.inputs:
                yield f"clause {name}", (f'{symbol}="{each}"' for each in clause.variables[symbol].choices)


if __name__ == "__main__":
    kept = stored() if STORED.exists() else {}
    for subject, items in surface().items():
        kept.setdefault(subject, set()).update(items)
    rows = (f"{subject}: {' | '.join(sorted(kept[subject]))}\n" for subject in sorted(kept))
    STORED.write_text(_PREFACE + "".join(rows), encoding="utf-8", newline="\n")
