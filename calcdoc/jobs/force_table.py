"""A job's [forces]: an analysis model's table, read once and indexed by pier and station."""

import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from calcdoc.errors import CalcError, Problem, listed, located, suggestion
from calcdoc.formula.parser import plain
from calcdoc.jobs.table_keys import MOST_PROBLEMS, TABLE_FIELDS
from calcdoc.loads.cases import CASE_NAME
from calcdoc.loads.factors import LOAD_SYMBOLS
from calcdoc.readers.table import Column, Layout, head_key, read_table
from calcdoc.readers.table_numbers import Numbers
from calcdoc.sheet.links import no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Source, inputs_of

IGNORE, FACTORED, NON_SEISMIC = "ignore", "factored", "factored non-seismic"
EXPORT_COLUMNS = {
    "shear-wall": {"P": "P", "V": "V2", "M": "M3"},
    "column": {"P": "P", "V": "V2", "M": "M3", "V_side": "V3", "M_side": "M2"},
}
"""The kinds that can take a pier force export, and the column for each of their forces."""
OUT_OF_PLANE = ("V3", "T", "M2")

_HEADS = {
    "pier": ("pier", "member", "wall", "name", "mark"),
    "case": ("outputcase", "loadcase/combo", "loadcase", "case", "combination", "combo", "load"),
    "story": ("story", "storey", "level"),
    "location": ("location", "loc", "station"),
    "type": ("casetype",),
    "step": ("steptype",),
    "step number": ("stepnumber", "stepnum"),
    "step label": ("steplabel",),
}
_KNOWN = {head for heads in _HEADS.values() for head in heads} | {"p", "v", "m", "v2", "v3", "t", "m2", "m3"}
_LAYOUT = Layout(
    {"Pier": _HEADS["pier"], "Output Case": _HEADS["case"]}, lambda head: head_key(head) in _KNOWN
)
_BOUND = re.compile(r"(.+) (max|min)", re.I)


def _read_use(text: str) -> str:
    if text.lower() in (IGNORE, FACTORED, NON_SEISMIC):
        return text.lower()
    if not CASE_NAME.fullmatch(text):
        raise CalcError(
            f'give a load case ({listed(LOAD_SYMBOLS)}, or such as Wx), "{FACTORED}", "{NON_SEISMIC}" or "{IGNORE}"'
        )
    return text


_FIELDS = (
    f.Field("file", f.TEXT, "File of the force table"),
    f.Field("name", f.TEXT, "Name of the table", optional=True),
    *TABLE_FIELDS,
    f.Field(
        "cases", f.Named(f.Parsed(_read_use, 'such as Dead = "D"'), 2000), "Use of each case", optional=True
    ),
    f.Field("compression", f.Choice(("negative", "positive")), "Sign of compression", optional=True),
    f.Field("ignore_piers", f.ListOf(f.TEXT, 2000), "Piers that need no sheet", optional=True),
    f.Field("ignore_columns", f.ListOf(f.TEXT), "Columns that no sheet uses", optional=True),
)


@lru_cache(maxsize=4096)
def name_key(name: str) -> str:
    """Letter case and the kind of dash do not tell names apart."""
    return plain(name).casefold()


def matches(name: str, pattern: str) -> bool:
    """`*` stands for any characters; nothing else is special."""
    return fnmatchcase(name_key(name), re.sub(r"[\[?]", r"[\g<0>]", name_key(pattern)))


def some(names: Iterable[str], most: int = 8) -> str:
    names = list(names)
    return listed(
        names if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1:,} more"], "and"
    )


class ForceRow(NamedTuple):
    number: int
    step: str
    """ "max", "min", a step's name, or nothing."""
    cells: Sequence[str]


@dataclass
class ModelCase:
    name: str
    type: str
    """As the model calls it, such as linrespspec."""
    first_row: int
    use: str = ""

    @property
    def is_spectrum(self) -> bool:
        return "spec" in self.type


@dataclass
class Station:
    story: str
    location: str
    rows: dict[str, list[ForceRow]] = field(default_factory=dict)
    """By the key of the model's case."""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.story, self.location)))


@dataclass
class Pier:
    name: str
    first_row: int
    stations: dict[tuple[str, str], Station] = field(default_factory=dict)


class ForceTable:
    def __init__(self, source: Source, path_of: Callable[[str], Path]) -> None:
        self.inputs = inputs = inputs_of(_FIELDS, source, {}, no_links)
        inputs.validate()
        with located(*source.place_of((*source.path, "file"))):
            self.table = table = read_table(path_of(inputs["file"]), _LAYOUT, inputs.get("worksheet"))
        self.name: str = inputs.get("name") or Path(table.file).stem
        self._labels = {role: table.column(*heads) for role, heads in _HEADS.items()}
        self.columns = [column for column in table.columns if column not in self._labels.values()]
        """Those that may hold forces."""
        self.is_export = bool(table.column("V2", "M3"))
        self.ignored_columns = [
            column
            for column in self.columns
            if any(matches(column.head, each) for each in inputs.get("ignore_columns") or ())
        ]
        evidence = [column for column in self.columns if column not in self.ignored_columns]
        self.numbers = Numbers(table, evidence, inputs.get("decimal"))
        self.piers: dict[str, Pier] = {}
        self.cases: dict[str, ModelCase] = {}
        self._index()
        self._map_cases()

    def column_for(self, kind: str, force: str) -> Column | None:
        if not self.is_export:
            return self.table.column(force)
        head = EXPORT_COLUMNS[kind].get(force)
        column = self.table.column(head) if head else None
        if head and not column:
            raise self.table.error(f"the table has no column {head}")
        return column

    @property
    def is_factored(self) -> bool:
        return any(case.use in (FACTORED, NON_SEISMIC) for case in self.cases.values())

    def unmatched(self, taken: Iterable[str]) -> list[Problem]:
        """The piers that have no sheet, and that the job does not ignore."""
        keys, ignored = set(map(name_key, taken)), self.inputs.get("ignore_piers") or ()
        left = [
            pier
            for key, pier in self.piers.items()
            if key not in keys and not any(matches(pier.name, pattern) for pattern in ignored)
        ]
        if not left:
            return []
        cause = (
            f"no sheet takes the forces of pier{'s' * (len(left) > 1)} {some(pier.name for pier in left)}; "
            f'give a sheet `forces`, or under [forces] say ignore_piers = ["{left[0].name}"]'
        )
        return [Problem(cause, self.table.file, left[0].first_row)]

    def _index(self) -> None:
        places = [column.index if column else None for column in self._labels.values()]
        needed = [column for role in ("pier", "case", "story", "location") if (column := self._labels[role])]
        # With a column for the step, or for the type of case, "Snow Max" is just a name.
        has_suffixes = self.table.column("Load Case/Combo") or not (
            self._labels["step"] or self._labels["type"]
        )
        for number, cells in self.table.rows:
            labels = ["" if place is None else cells[place] for place in places]
            for column in needed:
                if not cells[column.index]:
                    raise self.table.error(f"this row has no {column.head}", number)
            name, case, story, location, kind, step, *step_names = labels
            if has_suffixes and not step and (bound := _BOUND.fullmatch(case)):
                case, step = bound.groups()
            step = step.lower() if step.lower() in ("max", "min") else next(filter(None, step_names), step)
            pier = self.piers.setdefault(name_key(name), Pier(name, number))
            station = pier.stations.setdefault(
                (name_key(story), name_key(location)), Station(story, location)
            )
            if name_key(case) not in self.cases:
                self.cases[name_key(case)] = ModelCase(case, head_key(kind), number)
            station.rows.setdefault(name_key(case), []).append(ForceRow(number, step, cells))

    def _map_cases(self) -> None:
        uses: Mapping[str, str] = self.inputs.get("cases") or {}
        exact = {name_key(name): name for name in uses}
        problems, met = [], set()
        for key, case in self.cases.items():
            # A pattern meant for load cases must not add a combination to them.
            names = [exact[key]] if key in exact else [
                name
                for name, use in uses.items()
                if "*" in name and matches(case.name, name)
                and not (case.type.startswith("comb") and CASE_NAME.fullmatch(use))
            ]  # fmt: skip
            if names:
                case.use = uses[names[0]]
                met.update(names)
            elif CASE_NAME.fullmatch(case.name) and not self.is_export:
                case.use = case.name
            else:
                cause = (
                    f"the job does not say what case {case.name} is; under [forces], give "
                    f'cases."{case.name}" a load case ({listed(LOAD_SYMBOLS)}), "{FACTORED}" or "{IGNORE}"'
                )
                problems.append(Problem(cause, self.table.file, case.first_row))
        source, known = self.inputs.source, [case.name for case in self.cases.values()]
        del problems[MOST_PROBLEMS:]
        for name, use in uses.items():
            if exact[name_key(name)] != name:
                cause = f"`cases` names {name} twice"
            elif name not in met and use != IGNORE:
                hint = suggestion(name, known) or f"; it has {some(known)}"
                cause = f"{self.table.title} has no case {name}{hint}"
            else:
                continue
            problems.append(Problem(cause, *source.place_of((*source.path, "cases", name))))
        if problems:
            raise CalcError(*problems)
        used = [case.use for case in self.cases.values() if case.use != IGNORE]
        if not used:
            raise self.inputs.error("cases", "ignores every case of the table")
        if self.is_factored and any(map(CASE_NAME.fullmatch, used)):
            raise self.inputs.error(
                "cases",
                f'has both load cases and factored ones; a member takes one sort, so "{IGNORE}" the other',
            )


def read_force_tables(source: Source, path_of: Callable[[str], Path]) -> list[ForceTable]:
    """The [forces], or each [[forces]], of a job whose tables are `source`."""
    raw = source.table.get("forces", [])
    if isinstance(raw, Mapping):
        return [ForceTable(source.inside(raw, "forces"), path_of)]
    if not isinstance(raw, list) or not all(isinstance(each, Mapping) for each in raw):
        raise CalcError(Problem("a force table is declared under [forces]", *source.place_of(("forces",))))
    tables: dict[str, ForceTable] = {}
    for index, each in enumerate(raw):
        table = ForceTable(source.inside(each, "forces", index), path_of)
        if tables.setdefault(name_key(table.name), table) is not table:
            raise table.inputs.error("name", f"is {table.name} for two force tables; give each its own")
    return list(tables.values())
