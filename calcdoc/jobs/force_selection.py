"""The table, pier, station and columns that a sheet's `forces` asks for."""

from collections.abc import Mapping, Sequence

from calcdoc.errors import listed, suggestion
from calcdoc.jobs.force_table import EXPORT_COLUMNS, ForceTable, Pier, Station, name_key, some
from calcdoc.readers.table import Column
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

Columns = Mapping[str, tuple[Column, str, bool]]
"""By key of a load case: its column, its unit, and whether its sign is reversed."""


def chosen_table(wanted: Inputs, tables: Sequence[ForceTable]) -> ForceTable:
    if not tables:
        raise wanted.error_here('needs a force table: add [forces] to the job, with file = "pier-forces.csv"')
    names = [table.name for table in tables]
    return tables[names.index(_chosen(wanted, "table", names, "the job"))]


def chosen_pier(wanted: Inputs, forces: ForceTable, sheet: str) -> Pier:
    name = wanted.get("pier") or sheet
    if name_key(name) not in forces.piers:
        known = [pier.name for pier in forces.piers.values()]
        hint = suggestion(name, known) or f"; it has {some(known)}"
        given = name if "pier" in wanted else f"the sheet's name, {name}"
        raise wanted.error("pier", f"is {given}, but {forces.table.title} has no such pier{hint}")
    return forces.piers[name_key(name)]


def chosen_station(wanted: Inputs, pier: Pier) -> Station:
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


def case_fields(kind: Kind, key: str) -> dict[str, f.Type]:
    loads = next((each.type for each in kind.fields if each.key == key), None)
    group = loads.item if isinstance(loads, f.Named | f.ListOf) else None
    return {each.key: each.type for each in group.fields} if isinstance(group, f.Group) else {}


def chosen_columns(wanted: Inputs, kind: Kind, forces: ForceTable) -> Columns:
    fields = case_fields(kind, "factored" if forces.is_factored else "loads")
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
