"""A sheet's `forces`: its loads from a force table, and what the sheet must say about them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.jobs.force_notes import left_out, sign_convention, unused_columns
from calcdoc.jobs.force_selection import (
    case_fields,
    chosen_columns,
    chosen_pier,
    chosen_station,
    chosen_table,
)
from calcdoc.jobs.force_table import (
    ForceTable,
    some,
)
from calcdoc.jobs.station_forces import StationForces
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
    forces = chosen_table(wanted, tables)
    pier = chosen_pier(wanted, forces, name)
    station = chosen_station(wanted, pier)
    columns = chosen_columns(wanted, kind, forces)
    found = StationForces(forces, station, columns)
    table = {key: value for key, value in source.table.items() if key != "forces"}
    said = [
        f"Forces are from {forces.table.title}, pier {', '.join(filter(None, (pier.name, str(station))))}.",
        sign_convention(forces, columns, bool(wanted.get("mirror"))),
    ]
    rows: dict[Path, int] = {}
    if forces.is_factored:
        said += _put_factored(table, found, rows, wanted)
    else:
        said += _put_loads(table, found, rows, wanted)
    if "min" not in case_fields(kind, "loads") and (pair := found.gravity_envelope()):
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

    not_checked = [*unused_columns(forces, station, columns), *left_out(forces, pier, station)]
    taken = Source(table, place_of, source.path, " ".join(said))
    return MemberForces(forces, pier.name, taken, assumed, not_checked)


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
