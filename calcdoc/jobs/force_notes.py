"""What a sheet must say of the forces that it takes from a table: their signs, and what it leaves out."""

from collections.abc import Iterator

from calcdoc.errors import CalcError, listed
from calcdoc.jobs.force_selection import Columns
from calcdoc.jobs.force_table import IGNORE, OUT_OF_PLANE, ForceTable, Pier, Station, some
from calcdoc.jobs.station_forces import read_force


def sign_convention(forces: ForceTable, columns: Columns, is_mirrored: bool) -> str:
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


def unused_columns(forces: ForceTable, station: Station, columns: Columns) -> Iterator[str]:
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


def left_out(forces: ForceTable, pier: Pier, station: Station) -> Iterator[str]:
    if others := [str(each) for each in pier.stations.values() if each is not station]:
        yield f"the other stations of pier {pier.name} ({some(others)})"
    if ignored := [case.name for case in forces.cases.values() if case.use == IGNORE]:
        yield f"the cases that the job ignores ({some(ignored, 20)})"
    if piers := forces.inputs.get("ignore_piers"):
        names = some(("any other" if each == "*" else each for each in piers), 20)
        yield f"the piers that the job ignores where it has no sheet for them ({names})"
