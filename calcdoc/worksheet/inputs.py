"""A sheet's inputs, read against their fields, with the place of each for messages."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc.errors import CalcError, Problem, listed, located, suggestion
from calcdoc.record import Origin
from calcdoc.sheet.links import LINK, Links, no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.single_values import Given, read_single
from calcdoc.worksheet.wording import default_in_words, lowered, wanted

Path = tuple[str | int, ...]
Place = tuple[str | None, int | None]
"""A file and a line."""
AUTO = "auto"


@dataclass(frozen=True)
class Source:
    """Inputs as a file or a program gave them."""

    table: Mapping[str, Any]
    place_of: Callable[[Path], Place] = lambda path: (None, None)
    path: Path = ()
    about_loads: str = ""
    """What the sheet must say of loads that came from a table."""

    def inside(self, table: Mapping[str, Any], *keys: str | int) -> "Source":
        return Source(table, self.place_of, (*self.path, *keys))


@dataclass
class Inputs:
    fields: Mapping[str, f.Field]
    source: Source
    sections: Mapping[str, Source] = field(default_factory=dict)
    links: Links = no_links
    prefix: str = ""
    """Such as "loads.D." for a group."""
    defaults_used: dict[str, str] = field(default_factory=dict)
    """By key, what the sheet has still to say of each default that it has used."""
    _values: dict[str, Any] = field(default_factory=dict)
    _asked: set[str] = field(default_factory=set)
    """The keys that were read, here or on a changed copy."""

    def validate(self, skip: Sequence[str] = ()) -> None:
        """Read all that was given, and report every fault at once."""
        problems: list[Problem] = []
        for key in dict.fromkeys([*self.source.table, *self.fields]):
            try:
                if key not in self.fields:
                    hint = suggestion(key, self.fields) or f"; the keys are {listed(self.fields, 'and')}"
                    raise self.error(key, f"is not a known key{hint}")
                spec = self.fields[key]
                if key not in skip and (
                    key in self.source.table or (spec.default is None and not spec.optional)
                ):
                    self[key]
            except CalcError as error:
                problems += error.problems
        if problems:
            raise CalcError(*problems)

    def __contains__(self, key: str) -> bool:
        """Whether the sheet or its job gives it."""
        return key in self._source_of(key).table

    def __getitem__(self, key: str) -> Any:
        """A Given, a text, a flag, a list, a dict or a group's Inputs. One that is missing is an error."""
        if key not in self._values:
            self._asked.add(key)
            spec, source = self.fields[key], self._source_of(key)
            if key not in source.table and spec.default is None:
                elsewhere = f", here or under [{spec.section}]" if spec.section else ""
                raise self.error(
                    key, f"is missing: give the {lowered(spec.means)} ({wanted(spec.type)}){elsewhere}"
                )
            if key not in source.table:
                self.defaults_used[self.prefix + key] = default_in_words(spec, self.prefix)
            self._values[key] = self._read(spec.type, source.table.get(key, spec.default), source, (key,))
        return self._values[key]

    def get(self, key: str) -> Any:
        """None for an optional input that was left out."""
        return self[key] if key in self or self.fields[key].default is not None else None

    def number(self, key: str) -> float:
        """In pounds, inches and seconds."""
        given: Given = self[key]
        return given.magnitude

    def error(self, key: str, cause: str) -> CalcError:
        """An error at the line of this input, to raise: "`length` must be ..."."""
        source = self._source_of(key)
        return CalcError(Problem(f"`{self.prefix}{key}` {cause}", *source.place_of((*source.path, key))))

    def error_here(self, cause: str) -> CalcError:
        """An error at the line of this group."""
        subject = f"`{self.prefix.removesuffix('.')}`" if self.prefix else "this sheet"
        return CalcError(Problem(f"{subject} {cause}", *self.source.place_of(self.source.path)))

    def origin(self, key: str) -> Origin | None:
        """Where a choice comes from, if it is a link."""
        link = LINK.fullmatch(str(self._source_of(key).table.get(key, "")).strip())
        return self.links(*link.groups())[1] if link else None

    def changed(self, table: Mapping[str, Any]) -> "Inputs":
        """The same inputs, with these in place of their own."""
        kept = {key: value for key, value in self._values.items() if key not in table}
        return replace(self, source=replace(self.source, table={**self.source.table, **table}), _values=kept)

    def typed(self) -> Iterator[tuple[str, str]]:
        """Each key that was given, down to single values, with its text. An item with a `name` goes by it."""
        for key in self.fields:
            if key in self:
                yield from _flattened(key, self._source_of(key).table[key])

    def used(self) -> Iterator[tuple[str, str]]:
        """As `typed`, with each link's value, and without the job's keys that the sheet never read."""
        for key in self.fields:
            if key in self.source.table or (key in self and key in self._asked):
                for path, text in _flattened(key, self._source_of(key).table[key]):
                    is_wording = path.endswith((".name", ".source"))
                    yield path, text if is_wording else LINK.sub(self._value_of, text)

    def _value_of(self, link: re.Match[str]) -> str:
        value = self.links(*link.groups())[0]
        if isinstance(value.magnitude, str):
            return value.magnitude
        return str(value) if link[0] == link.string else f"({value})"

    def quantities(self) -> Iterator[tuple[str, Path, Given]]:
        """Each number that could be a little more or less: its key, its place in the tables, and its value.

        The place starts with the name of the job's table that gave it, or "" for the sheet's own.
        """
        for key, spec in self.fields.items():
            source = self._source_of(key)
            if key in self._values:
                place = ("" if source is self.source else spec.section, key)
                raw = source.table.get(key, spec.default)
                yield from _quantities(spec.type, raw, self._values[key], self.prefix + key, place)

    def _source_of(self, key: str) -> Source:
        section = self.sections.get(self.fields[key].section) if key in self.fields else None
        return section if section and key not in self.source.table and key in section.table else self.source

    def _read(self, kind: f.Type, raw: Any, source: Source, keys: Path) -> Any:
        name = self.prefix + ".".join(str(key + 1) if isinstance(key, int) else key for key in keys)
        if isinstance(kind, f.ListOf) and kind.or_one and not isinstance(raw, list | tuple):
            return [self._read(kind.item, raw, source, keys)]
        try:
            if not isinstance(kind, f.ListOf | f.Named | f.Group):
                return read_single(kind, raw, self.links)
            if not isinstance(raw, list | tuple if isinstance(kind, f.ListOf) else Mapping):
                raise CalcError(f"must be {wanted(kind)}")
            if not isinstance(kind, f.Group) and len(raw) > kind.most:
                raise CalcError(f"has more than the limit of {kind.most:,} entries")
        except CalcError:
            with located(*source.place_of((*source.path, *keys)), prefix=f"`{name}` "):
                raise
        if isinstance(kind, f.Group):
            fields = {each.key: each for each in kind.fields}
            group = Inputs(
                fields, source.inside(dict(raw), *keys), {}, self.links, f"{name}.", self.defaults_used
            )
            group.validate()
            return group
        items = dict(
            self._read_each(
                kind.item, raw if isinstance(raw, Mapping) else dict(enumerate(raw)), source, keys
            )
        )
        return items if isinstance(kind, f.Named) else list(items.values())

    def _read_each(
        self, kind: f.Type, raws: Mapping[Any, Any], source: Source, keys: Path
    ) -> Iterator[tuple[Any, Any]]:
        problems: list[Problem] = []
        for key, raw in raws.items():
            try:
                yield key, self._read(kind, raw, source, (*keys, key))
            except CalcError as error:
                problems += error.problems
        if problems:
            raise CalcError(*problems)


def _flattened(key: str, raw: Any) -> Iterator[tuple[str, str]]:
    if isinstance(raw, list | tuple):
        names = [str(item.get("name", "")) if isinstance(item, Mapping) else "" for item in raw]
        is_named = all(names) and len(set(names)) == len(names)
        raw = dict(zip(names if is_named else map(str, range(1, len(raw) + 1)), raw, strict=True))
    if isinstance(raw, Mapping):
        for inner, item in raw.items():
            yield from _flattened(f"{key}.{inner}", item)
    else:
        yield key, str(raw).lower() if isinstance(raw, bool) else " ".join(str(raw).split())


def _quantities(
    kind: f.Type, raw: Any, value: Any, key: str, place: Path
) -> Iterator[tuple[str, Path, Given]]:
    if isinstance(kind, f.Group):
        yield from ((name, (*place, *inner[1:]), given) for name, inner, given in value.quantities())
    elif isinstance(kind, f.Named):
        for name, item in value.items():
            yield from _quantities(kind.item, raw[name], item, f"{key}.{name}", (*place, name))
    elif isinstance(kind, f.ListOf) and not isinstance(raw, list | tuple):
        yield from _quantities(kind.item, raw, value[0], key, place)
    elif isinstance(kind, f.ListOf):
        for index, item in enumerate(value):
            yield from _quantities(kind.item, raw[index], item, f"{key}.{index + 1}", (*place, index))
    elif (
        isinstance(kind, f.Quantity) and isinstance(value, Given) and not kind.whole and "{" not in value.text
    ):
        yield key, place, value


def inputs_of(
    fields: Sequence[f.Field], source: Source, sections: Mapping[str, Source], links: Links
) -> Inputs:
    return Inputs({each.key: each for each in fields}, source, sections, links)
