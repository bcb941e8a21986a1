"""A sheet's `forces`: its loads from a force table, and what the sheet must say about them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.jobs.force_table import (
    EXPORT_COLUMNS,
    IGNORE,
    OUT_OF_PLANE,
    ForceTable,
    Pier,
    Station,
    name_key,
    some,
)
from calcdoc.jobs.station_forces import StationForces, read_force
from calcdoc.readers.table import Column
from calcdoc.sheet.links import no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Inputs, Path, Place, Source, inputs_of
from calcdoc.worksheet.kind import Kind

FORCES = f.Field(
    "forces",
    f.Group(
        (
            f.Field("pier", f.TEXT, "Pier in the force table", optional=True),
            f.Field("story", f.TEXT, "Story", optional=True),
            f.Field("location", f.TEXT, "Station in the story", optional=True),
            f.Field("table", f.TEXT, "Name of the force table", optional=True),
            f.Field("mirror", f.FLAG, "Reverse V and M", optional=True),
        )
    ),
    "Where the member is in the force table",
)
Columns = Mapping[str, tuple[Column, str, bool]]


@dataclass(frozen=True)
class MemberForces:
    table: ForceTable
    pier: str
    source: Source
    """The member's inputs, with the loads in place of `forces`."""
    assumed: Sequence[str]
    not_checked: Sequence[str]


def take_forces(name: str, kind: Kind, source: Source, tables: Sequence[ForceTable]) -> MemberForces:
    raw = source.table["forces"]
    outer = inputs_of([FORCES], source.inside({"forces": {} if raw is True else raw}), {}, no_links)
    wanted: Inputs = outer["forces"]
    forces = _table(wanted, tables)
    pier = _pier(wanted, forces, name)
    station = _station(wanted, pier)
    columns = _columns(wanted, kind, forces)
    found = StationForces(forces, station, columns)
    table = {key: value for key, value in source.table.items() if key != "forces"}
    said = [
        f"Forces are from {forces.table.title}, pier {', '.join(filter(None, (pier.name, str(station))))}.",
        _convention(forces, columns, bool(wanted.get("mirror"))),
    ]
    rows: dict[Path, int] = {}
    if forces.is_factored:
        said += _put_factored(table, found, rows, wanted)
    else:
        said += _put_loads(table, found, rows, wanted)
    if "min" not in _case_fields(kind, "loads") and (pair := found.gravity_envelope()):
        cause = f"{pair.case.name} is an envelope, which a {kind.name} sheet takes only as W, E or factored"
        raise forces.table.error(cause, pair.rows[0])
    assumed = [*_own_weight(table, kind, found, wanted)]
    if "M" in columns:
        assumed.append(
            "The model's axes are such that a positive M, as given above, bends the member as this sheet takes it."
        )

    def place_of(path: Path) -> Place:
        row = rows.get(path[len(source.path) :][:2])
        return (forces.table.file, row) if row else source.place_of(path)

    not_checked = [*_unused_columns(forces, station, columns), *_left_out(forces, pier, station)]
    taken = Source(table, place_of, source.path, " ".join(said))
    return MemberForces(forces, pier.name, taken, assumed, not_checked)


def _table(wanted: Inputs, tables: Sequence[ForceTable]) -> ForceTable:
    if not tables:
        raise wanted.error_here('needs a force table: add [forces] to the job, with file = "pier-forces.csv"')
    names = [table.name for table in tables]
    return tables[names.index(_chosen(wanted, "table", names, "the job"))]


def _pier(wanted: Inputs, forces: ForceTable, sheet: str) -> Pier:
    name = wanted.get("pier") or sheet
    if name_key(name) not in forces.piers:
        known = [pier.name for pier in forces.piers.values()]
        hint = suggestion(name, known) or f"; it has {some(known)}"
        given = name if "pier" in wanted else f"the sheet's name, {name}"
        raise wanted.error("pier", f"is {given}, but {forces.table.title} has no such pier{hint}")
    return forces.piers[name_key(name)]


def _station(wanted: Inputs, pier: Pier) -> Station:
    stations = list(pier.stations.values())
    story = name_key(_chosen(wanted, "story", [each.story for each in stations], f"pier {pier.name}"))
    locations = [each.location for each in stations if name_key(each.story) == story]
    location = _chosen(wanted, "location", locations, f"pier {pier.name}", "Bottom" if any(locations) else "")
    return pier.stations[story, name_key(location)]


def _chosen(wanted: Inputs, key: str, options: Sequence[str], owner: str, default: str = "") -> str:
    by_key = {name_key(option): option for option in options}
    given = wanted.get(key)
    if given is None and len(by_key) == 1 and not default:
        return options[0]
    if (choice := name_key(given or default)) in by_key:
        return by_key[choice]
    has = f"{owner} has {some(by_key.values())}" if any(options) else f"the table has no column for the {key}"
    raise wanted.error(key, f"is {given}, but {has}" if given else f"is missing: {has}")


def _case_fields(kind: Kind, key: str) -> dict[str, f.Type]:
    loads = next((each.type for each in kind.fields if each.key == key), None)
    group = loads.item if isinstance(loads, f.Named | f.ListOf) else None
    return {each.key: each.type for each in group.fields} if isinstance(group, f.Group) else {}


def _columns(wanted: Inputs, kind: Kind, forces: ForceTable) -> Columns:
    fields = _case_fields(kind, "factored" if forces.is_factored else "loads")
    units = {key: each.unit for key, each in fields.items() if isinstance(each, f.Quantity)}
    if "source" not in fields or (forces.is_export and kind.name not in EXPORT_COLUMNS):
        raise wanted.error_here(f"cannot be used: a {kind.name} sheet does not take the forces of this table")
    found = {key: column for key in units if (column := forces.column_for(kind.name, key))}
    for shear, moment in (("V", "M"), ("V_side", "M_side")):
        if shear in found and moment in units and moment not in found:
            raise forces.table.error(f"the table has a column for {shear}, but none for its moment, {moment}")
    found = {key: column for key, column in found.items() if column not in forces.ignored_columns}
    if not found:
        raise forces.table.error(f"the table has no column for a {kind.name}'s forces, {listed(units)}")
    if len(set(found.values())) < len(found):  # such as P and p
        found = {
            key: column for key, column in found.items() if column.head == key or column.head not in found
        }
    if "P" in found and not forces.is_export and "compression" not in forces.inputs:
        raise forces.inputs.error(
            "compression", 'is missing: say whether it is "negative" or "positive" in P'
        )
    reverse = {"P": forces.inputs.get("compression") != "positive"}
    reverse |= dict.fromkeys("VM", bool(wanted.get("mirror")))
    return {key: (column, units[key], reverse.get(key, False)) for key, column in found.items()}


def _convention(forces: ForceTable, columns: Columns, is_mirrored: bool) -> str:
    words = []
    if "P" in columns:
        words.append(
            "Compression is negative in the table and positive here, so the sign of P is reversed."
            if columns["P"][2]
            else "Compression is positive, in the table as here."
        )
    if forces.is_export:
        pairs = [f"{key} is its {column.head}" for key, (column, _, _) in columns.items() if key != "P"]
        words += [f"{listed(pairs, 'and')}{'' if is_mirrored else ', with signs kept'}."] if pairs else []
    if is_mirrored:
        words.append("The signs of V and M are reversed.")
    return " ".join(words)


def _put_loads(
    table: dict[str, Any], found: StationForces, rows: dict[Path, int], wanted: Inputs
) -> list[str]:
    own, loads = table.get("loads", {}), found.loads()
    if not isinstance(own, Mapping) or "factored" in table:
        raise wanted.error_here("gives load cases, so any more must be cases under `loads`")
    if both := [name for name in loads if name in own]:
        raise wanted.error_here(
            f"and `loads` both give {both[0]}; to add a load, name it as another case, such as {both[0][0]}_added"
        )
    table["loads"] = {**{name: case for name, (_, case) in loads.items()}, **own}
    rows |= {("loads", name): taken.rows[0] for name, (taken, _) in loads.items()}
    said = ["; ".join(f"{name} is {taken.name} ({taken.where})" for name, (taken, _) in loads.items()) + "."]
    for name, (taken, case) in loads.items():
        if "signless" in case:
            why = (
                "a response spectrum, with no signs"
                if taken.sort == "spectrum"
                else "an envelope, not concurrent"
            )
            said.append(f"{name} is {why}, so its greatest forces are taken with every sign pairing.")
        elif taken.sort:
            said.append(f"{name} is an envelope, not concurrent, so every pairing of max and min is taken.")
    return said


def _put_factored(
    table: dict[str, Any], found: StationForces, rows: dict[Path, int], wanted: Inputs
) -> list[str]:
    own, factored = table.get("factored", []), list(found.factored())
    if not isinstance(own, list) or "loads" in table:
        raise wanted.error_here("gives factored forces, so any more must be a list under `factored`")
    table["factored"] = [*own, *(combination for _, combination in factored)]
    rows |= {("factored", index): taken.rows[0] for index, (taken, _) in enumerate(factored, len(own))}
    said = [f"Its combinations are {some(dict.fromkeys(taken.case.name for taken in found.taken))}."]
    if envelopes := [taken.name for taken in found.taken if taken.sort]:
        said.append(
            f"The forces of {some(envelopes)} are envelopes, not concurrent, so every pairing of max and min is taken."
        )
    return said


def _own_weight(table: dict[str, Any], kind: Kind, found: StationForces, wanted: Inputs) -> Iterator[str]:
    dead, forces = found.dead_axial(), found.forces
    if dead is None:
        return
    if dead < 0 and "compression" not in forces.inputs:
        raise forces.inputs.error(
            "compression",
            "is missing: it is negative in a pier force export, but that puts a pier in tension under dead load; "
            'say "negative" or "positive"',
        )
    if "self_weight" not in table and any(each.key == "self_weight" for each in kind.fields):
        if not forces.is_export:
            raise wanted.error_here(
                "needs `self_weight` beside it: false if the table's dead load holds the member's own weight, else true"
            )
        table["self_weight"] = False
        yield "The table's dead load holds the member's own weight, which is not added again."


def _unused_columns(forces: ForceTable, station: Station, columns: Columns) -> Iterator[str]:
    used = [column for column, _, _ in columns.values()]
    rows = [row for key, each in station.rows.items() if forces.cases[key].use != IGNORE for row in each]
    out_of_plane, others = [], []
    for column in forces.columns:
        filled = [row for row in rows if row.cells[column.index]]
        if column in used or not filled:
            continue
        if column in forces.ignored_columns or (forces.is_export and column.head.upper() not in OUT_OF_PLANE):
            others.append(column.head)
        elif forces.is_export:
            size, row = max((read_force(forces, row, column).size(), -row.number) for row in filled)
            if size.magnitude:
                out_of_plane.append(f"{column.head} up to {size.text} (row {-row})")
        elif loaded := [row for row in filled if not _is_zero(forces, row.cells[column.index])]:
            raise forces.table.error(
                f"column {column.head} is not a force that this member takes; head it as one, "
                f'or under [forces] say ignore_columns = ["{column.head}"]',
                loaded[0].number,
            )
    if out_of_plane:
        yield f"the table's forces out of plane and in torsion, {listed(out_of_plane, 'and')}"
    if others:
        yield f"the table's column{'s' * (len(others) > 1)} {some(others)}"


def _is_zero(forces: ForceTable, cell: str) -> bool:
    try:
        read = forces.numbers.read(cell)
    except CalcError:
        return False
    return read is not None and not float(read[0])


def _left_out(forces: ForceTable, pier: Pier, station: Station) -> Iterator[str]:
    if others := [str(each) for each in pier.stations.values() if each is not station]:
        yield f"the other stations of pier {pier.name} ({some(others)})"
    if ignored := [case.name for case in forces.cases.values() if case.use == IGNORE]:
        yield f"the cases that the job ignores ({some(ignored, 20)})"
    if piers := forces.inputs.get("ignore_piers"):
        names = some(("any other" if each == "*" else each for each in piers), 20)
        yield f"the piers that the job ignores where it has no sheet for them ({names})"
