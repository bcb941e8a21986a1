"""The rows of one station of a force table, as a member's `loads` or `factored`."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

from calcdoc.errors import CalcError, listed, located
from calcdoc.formula.units import parse_unit
from calcdoc.jobs.force_table import IGNORE, NON_SEISMIC, ForceRow, ForceTable, ModelCase, Station, some
from calcdoc.loads.cases import CASE_NAME
from calcdoc.loads.factors import REVERSIBLE
from calcdoc.readers.table import Column, read_unit

_NOISE = 1e-9
"""What a solver leaves in place of zero."""


class Force(NamedTuple):
    magnitude: float
    """In pounds and inches."""
    text: str

    def reversed(self) -> "Force":
        if not self.magnitude:
            return self
        return Force(-self.magnitude, self.text[1:] if self.magnitude < 0 else f"-{self.text}")

    def size(self) -> "Force":
        return self.reversed() if self.magnitude < 0 else self


def read_force(forces: ForceTable, row: ForceRow, column: Column, like: str = "") -> Force:
    """`like` is a unit to suggest, where it must have one."""
    cell, table = row.cells[column.index], forces.table
    with located(table.file, row.number, prefix=f"in column {column.head}, "):
        if not (read := forces.numbers.read(cell)):
            raise CalcError(
                f"`{cell[:40]}` is not a number" if cell else "the cell is empty; write 0 for no force"
            )
        number, unit = read[0], read_unit(read[1]) or table.unit(column)
    if like and not unit:
        raise table.error(
            f"column {column.head} has no unit; give it in a row under the heads, or as {column.head} ({like})"
        )
    if like and re.search(r"\bton\b", unit):
        cause = f"in column {column.head}, ton could be 2,000 lb or 1,000 kgf; use kip or tonf"
        raise table.error(cause, row.number)
    if abs(float(number)) < _NOISE:
        number = "0"
    return Force(float(number) * parse_unit(unit).factor, f"{number} {unit}".strip())


@dataclass(frozen=True)
class Taken:
    """Forces that act together, or the two ends of an envelope."""

    case: ModelCase
    step: str
    rows: Sequence[int]
    most: Mapping[str, Force]
    least: Mapping[str, Force]
    sort: str = ""
    """ "envelope" or "spectrum", when they do not act together."""

    @property
    def name(self) -> str:
        return f"{self.case.name}, step {self.step}" if self.step else self.case.name

    @property
    def where(self) -> str:
        return f"row{'s' * (len(self.rows) > 1)} {some(map(str, self.rows))}"


class StationForces:
    def __init__(
        self, forces: ForceTable, station: Station, columns: Mapping[str, tuple[Column, str, bool]]
    ) -> None:
        """`columns` gives each of the member's forces its column, a unit like its own, and whether to reverse it."""
        self.forces, self.columns = forces, columns
        self.taken: list[Taken] = []
        for key, case in forces.cases.items():
            if case.use == IGNORE:
                continue
            if key not in station.rows:
                first = next(iter(station.rows.values()))[0].number
                raise forces.table.error(
                    f"this pier has no row for case {case.name}{f' at {station}' if str(station) else ''}; "
                    "export it again, or add a row of zeros",
                    first,
                )
            self.taken += self._take(case, station.rows[key])

    def _read(self, row: ForceRow) -> dict[str, Force]:
        read = {}
        for key, (column, like, is_reversed) in self.columns.items():
            force = read_force(self.forces, row, column, like)
            read[key] = force.reversed() if is_reversed else force
        return read

    def _take(self, case: ModelCase, rows: Sequence[ForceRow]) -> Iterator[Taken]:
        error = self.forces.table.error
        steps: dict[str, ForceRow] = {}
        for row in rows:
            if (first := steps.setdefault(row.step, row)) is not row:
                raise error(
                    f"this row and row {first.number} are both {case.name} at one station and step",
                    row.number,
                )
        load = _type_of(case.use)
        bounds = steps.keys() & {"max", "min"}
        # Older exports have no column for the type, and show a spectrum only by its lone Max row.
        is_spectrum = case.is_spectrum or (not case.type and load in REVERSIBLE and set(steps) == {"max"})
        if is_spectrum and load not in REVERSIBLE:
            raise error(f"{case.name} is a response spectrum, so it must be an E or W case", rows[0].number)
        if len(bounds) == 1 and not is_spectrum:
            (bound,) = bounds
            other = "Min" if bound == "max" else "Max"
            raise error(f"this {bound.title()} row of {case.name} has no {other} row", steps[bound].number)
        read = [self._read(row) for row in rows]
        # The steps of a gravity case would add up as cases of their own, so they are enveloped.
        if is_spectrum or bounds or (len(rows) > 1 and load and load not in REVERSIBLE):
            most, least = (
                {key: end(each[key] for each in read) for key in self.columns} for end in (max, min)
            )
            sort = "spectrum" if is_spectrum else "envelope"
            yield Taken(case, "", [row.number for row in rows], most, least, sort)
        else:
            for row, forces in zip(rows, read, strict=True):
                yield Taken(case, row.step if len(rows) > 1 else "", [row.number], forces, forces)

    def _source(self, taken: Taken) -> str:
        marked = f", {taken.sort}, not concurrent" if taken.sort else ""
        return f"{self.forces.table.title} {taken.where} ({taken.name}{marked})"

    def loads(self) -> dict[str, tuple[Taken, dict[str, Any]]]:
        """By the name of the member's load case."""
        loads = {}
        for name, taken in zip(self._case_names(), self.taken, strict=True):
            keys = [key for key in self.columns if taken.most[key].magnitude or taken.least[key].magnitude]
            # A zero moment beside a shear is a fact about the member, where other zeros say nothing.
            keys = [key for key in self.columns if key in keys or (key == "M" and "V" in keys)]
            keys = keys or list(self.columns)[:1]
            case: dict[str, Any] = {key: taken.most[key].text for key in keys}
            if taken.sort and _type_of(name) in REVERSIBLE:
                case = {key: max(taken.most[key].size(), taken.least[key].size()).text for key in keys}
                case["signless"] = True
            elif varying := [key for key in keys if taken.least[key].magnitude != taken.most[key].magnitude]:
                case["min"] = {key: taken.least[key].text for key in varying}
            loads[name] = taken, {**case, "source": self._source(taken)}
        return loads

    def _case_names(self) -> list[str]:
        """A use that several cases or steps share is told apart by their names in the model."""
        counts = Counter(taken.case.use for taken in self.taken)
        names: list[str] = []
        for taken in self.taken:
            name = use = taken.case.use
            if counts[use] > 1:
                sharing = list(dict.fromkeys(each.case.name for each in self.taken if each.case.use == use))
                if use != _type_of(use) and len(sharing) > 1:
                    raise self.forces.inputs.error(
                        "cases",
                        f"gives {use} to {listed(sharing, 'and')}; give each its own, or plain {_type_of(use)}",
                    )
                stem, step = (re.sub("[^A-Za-z0-9]", "", text) for text in (taken.case.name, taken.step))
                step = step[-4:]
                name, number = f"{_type_of(use)}_{stem[: 12 - len(step)] + step or 1}", 1
                while name in names or name in counts or name.replace("_", "") in counts:
                    number += 1
                    name = f"{_type_of(use)}_{stem[:8]}{number}"
            names.append(name)
        return names

    def factored(self) -> Iterator[tuple[Taken, dict[str, Any]]]:
        """A combination for each row, and for each corner of an envelope."""
        for taken in self.taken:
            ends = [
                [("", most)]
                if most.magnitude == least.magnitude
                else [(f"max {key}", most), (f"min {key}", least)]
                for key in self.columns
                for most, least in [(taken.most[key], taken.least[key])]
            ]
            for corner in product(*ends):
                label = ", ".join(words for words, _ in corner if words)
                combination: dict[str, Any] = {
                    "name": f"{taken.name} ({label})" if label else taken.name,
                    "source": self._source(taken),
                    "seismic": taken.case.use != NON_SEISMIC,
                }
                yield (
                    taken,
                    combination | {key: end[1].text for key, end in zip(self.columns, corner, strict=True)},
                )

    def gravity_envelope(self) -> Taken | None:
        gravity = (taken for taken in self.taken if _type_of(taken.case.use) not in ("", *REVERSIBLE))
        return next((taken for taken in gravity if taken.most != taken.least), None)

    def dead_axial(self) -> float | None:
        """None if there is no dead case."""
        dead = [taken for taken in self.taken if _type_of(taken.case.use) == "D"]
        return sum(taken.most["P"].magnitude for taken in dead if "P" in taken.most) if dead else None


def _type_of(use: str) -> str:
    match = CASE_NAME.fullmatch(use)
    return match[1] if match else ""
