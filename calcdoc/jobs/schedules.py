"""A schedule: a table with a row for each sheet, and a column for each key."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from calcdoc.errors import CalcError, Problem, located, suggestion
from calcdoc.formula.parser import plain
from calcdoc.jobs.kinds import find_kind
from calcdoc.jobs.member_forces import FORCES
from calcdoc.jobs.project import Project
from calcdoc.jobs.table_keys import MOST_PROBLEMS, TABLE_FIELDS
from calcdoc.readers.table import Column, Layout, Table, head_key, read_table, read_unit
from calcdoc.readers.table_cells import Row
from calcdoc.readers.table_numbers import Numbers
from calcdoc.sheet.links import no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Path, Place, Source, inputs_of

MAX_SHEETS = 10_000
_FIELDS = (f.Field("schedule", f.TEXT, "File of the schedule"), *TABLE_FIELDS)
_NAME_HEADS = ("name", "mark")
_OWN_NAME = "{name}"
_REMARK_HEADS = re.compile(r"#.*|notes?|remarks?|comments?")
_FRACTION = re.compile(r"(?:([0-9]{1,9})[ -])?([0-9]{1,3})/([1-9][0-9]{0,2})")


def schedule_rows(
    source: Source, project: Project, entry_fields: Sequence[f.Field]
) -> list[tuple[Source, str]]:
    """Each row as if it were a [[sheet]], with the words that say where it is."""
    keys = {each.key for each in _FIELDS}
    inputs = inputs_of(
        _FIELDS, source.inside({k: v for k, v in source.table.items() if k in keys}), {}, no_links
    )
    inputs.validate()
    defaults = source.inside({key: raw for key, raw in source.table.items() if key not in keys})
    with located(*source.place_of((*source.path, "kind"))):
        kind_fields = find_kind(plain(str(source.table["kind"]))).fields if "kind" in source.table else ()
    known = {head_key(each.key) for each in (*entry_fields, FORCES, *kind_fields)} | {*_NAME_HEADS}
    layout = Layout({"name": _NAME_HEADS}, lambda head: head_key(head.partition(".")[0]) in known)
    with located(*source.place_of((*source.path, "schedule"))):
        table = read_table(project.path(inputs["schedule"]), layout, inputs.get("worksheet"))
    if len(table.rows) > MAX_SHEETS:
        raise table.error(f"a schedule has at most {MAX_SHEETS:,} rows", table.rows[MAX_SHEETS][0])
    schedule = _Schedule(table, defaults, entry_fields, inputs.get("decimal"))
    rows, problems = [], dict[Problem, None]()
    for row in table.rows:
        try:
            rows.append((schedule.source(row), f"{table.title}, row {row[0]}"))
        except CalcError as error:
            problems |= dict.fromkeys(error.problems)
    if problems:
        raise CalcError(*list(problems)[:MOST_PROBLEMS])
    return rows


@dataclass(frozen=True)
class _Target:
    """The input that a column fills."""

    path: Path
    type: f.Type


class _Schedule:
    def __init__(
        self, table: Table, defaults: Source, entry_fields: Sequence[f.Field], decimal: str | None
    ) -> None:
        self.table, self.defaults, self.entry_fields, self.decimal = table, defaults, entry_fields, decimal
        self.name, self.kind = table.column(*_NAME_HEADS), table.column("kind")
        self._by_kind: dict[str, tuple[dict[Column, _Target | Problem], Numbers]] = {}

    def source(self, row: Row) -> Source:
        number, cells = row
        assert self.name
        if not cells[self.name.index]:
            raise self.table.error(f"this row has no {self.name.head}", number)
        kind = (self.kind and cells[self.kind.index]) or str(self.defaults.table.get("kind", ""))
        if not kind:
            raise self.table.error(
                "this row has no kind; give `kind` beside `schedule`, or as a column", number
            )
        with located(self.table.file, number):
            targets, numbers = self._targets(kind)
        given: dict[Path, str] = {}
        problems: list[Problem] = []
        for column, target in targets.items():
            if not (cell := cells[column.index]):
                continue
            try:
                if isinstance(target, Problem):
                    raise CalcError(target)
                with located(self.table.file, number, prefix=f"in column {column.head}, "):
                    given[target.path] = self._typed(cell, column, target.type, numbers)
            except CalcError as error:
                problems += error.problems
        if problems:
            raise CalcError(*problems)
        with located(self.table.file, number):
            table = _merged(self.defaults.table, _nested(given))
        table = _with_name(table, str(cells[self.name.index]))
        return Source(table, lambda path: self._place(path, given, number))

    def _place(self, path: Path, given: Mapping[Path, str], row: int) -> Place:
        """The row, unless the fault is in a default."""
        if path and not any(each[: len(path)] == path for each in given):
            with suppress(LookupError, TypeError):
                raw: Any = self.defaults.table
                for key in path:
                    raw = raw[key]
                return self.defaults.place_of((*self.defaults.path, *path))
        return self.table.file, row

    def _targets(self, kind: str) -> tuple[dict[Column, _Target | Problem], Numbers]:
        """A column that a kind lacks is a fault only in rows that fill it, so that kinds can share a table."""
        if kind not in self._by_kind:
            group = f.Group((*self.entry_fields, *find_kind(plain(kind)).fields, FORCES))
            targets: dict[Column, _Target | Problem] = {}
            for column in self.table.columns:
                try:
                    target = _target(["name"] if column is self.name else column.head.split("."), group)
                except CalcError as error:
                    if not _REMARK_HEADS.fullmatch(head_key(column.head)):
                        cause = f"column `{column.head}` {error}"
                        targets[column] = Problem(cause, self.table.file, self.table.head_row)
                    continue
                if target in targets.values():
                    raise self.table.error(f"two columns give {column.head}")
                if column.unit and not isinstance(target.type, f.Quantity):
                    raise self.table.error(f"column {column.head} takes no unit, but has {column.unit}")
                targets[column] = target
            numeric = [
                c for c, t in targets.items() if isinstance(t, _Target) and isinstance(t.type, f.Quantity)
            ]
            self._by_kind[kind] = targets, Numbers(self.table, numeric, self.decimal)
        return self._by_kind[kind]

    def _typed(self, cell: str, column: Column, kind: f.Type, numbers: Numbers) -> str:
        """The cell as it would be typed in a job file."""
        if not isinstance(kind, f.Quantity):
            return str(cell)
        unit = self.table.unit(column)
        if fraction := _FRACTION.fullmatch(plain(cell)):
            whole, above, below = map(int, fraction.groups("0"))
            return f"{whole + above / below:.12g} {unit}".strip()
        if not (read := numbers.read(cell)):
            return cell
        number, rest = read
        with suppress(CalcError):  # not a unit alone, as in 8 in CMU or 14'-8"
            rest = read_unit(rest)
        return number + rest if rest.startswith(("'", '"')) else f"{number} {rest or unit}".strip()


def _target(parts: Sequence[str], kind: f.Type, path: Path = ()) -> _Target:
    if not isinstance(kind, f.Group | f.Named | f.ListOf):
        if parts:
            raise CalcError(f"is not a known key: {path[-1]} has no parts")
        return _Target(path, kind)
    if not parts and isinstance(kind, f.ListOf) and kind.or_one:
        return _target(parts, kind.item, path)
    if not parts:
        raise CalcError(f"needs a column for each part, as in {'.'.join(_example(path, kind))}")
    part = parts[0].strip()
    if isinstance(kind, f.Named):
        return _target(parts[1:], kind.item, (*path, _case_name(part) if path == ("loads",) else part))
    if isinstance(kind, f.ListOf):
        if not re.fullmatch("[1-9][0-9]{0,3}", part):
            raise CalcError(f"needs the number of an item, as in {'.'.join(_example(path, kind))}")
        return _target(parts[1:], kind.item, (*path, int(part) - 1))
    fields = [each for each in kind.fields if each.key == part] or [
        each for each in kind.fields if head_key(each.key) == head_key(part)
    ]
    if len({each.key for each in fields}) != 1:
        hint = suggestion(part, [each.key for each in kind.fields])
        raise CalcError(f"is not a known key{hint or '; to leave a column out, begin its head with #'}")
    return _target(parts[1:], fields[0].type, (*path, fields[0].key))


def _case_name(typed: str) -> str:
    """d is D, LR is Lr, and WX is Wx."""
    kind, underscore, suffix = typed.partition("_")
    return kind.capitalize() + underscore + suffix


def _example(path: Path, kind: f.Type) -> Iterator[str]:
    yield from (str(key + 1) if isinstance(key, int) else key for key in path)
    if isinstance(kind, f.Group):
        yield from _example((kind.fields[0].key,), kind.fields[0].type)
    elif isinstance(kind, f.Named | f.ListOf):
        yield from _example((0 if isinstance(kind, f.ListOf) else "D",), kind.item)


def _nested(given: Mapping[Path, str]) -> Any:
    if () in given:
        if len(given) > 1:
            raise CalcError("this row gives a key both whole and by its numbered items")
        return given[()]
    parts: dict[str | int, dict[Path, str]] = {}
    for path, text in given.items():
        parts.setdefault(path[0], {})[path[1:]] = text
    if all(isinstance(key, int) for key in parts):
        return [_nested(parts[key]) for key in sorted(parts)]
    return {key: _nested(part) for key, part in parts.items()}


def _with_name(raw: Any, name: str) -> Any:
    if isinstance(raw, str):
        return raw.replace(_OWN_NAME, name)
    if isinstance(raw, Mapping):
        return {key: _with_name(item, name) for key, item in raw.items()}
    return [_with_name(item, name) for item in raw] if isinstance(raw, list | tuple) else raw


def _merged(default: Any, own: Any) -> Any:
    if isinstance(default, Mapping) and isinstance(own, Mapping):
        return {**default, **{key: _merged(default.get(key), raw) for key, raw in own.items()}}
    return own
