"""The worksheet that a kind writes its calculation on.

The same lines run on two worksheets. `FastWorksheet` keeps only numbers, to screen combinations and
candidate designs; `PrintedWorksheet` makes the record. So what is screened is what is printed.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from calcdoc.clauses.library import Library
from calcdoc.clauses.model import Clause
from calcdoc.errors import CalcError
from calcdoc.formula.units import Unit, parse_unit
from calcdoc.formula.values import Value
from calcdoc.record import Listing, Picture
from calcdoc.record.reference import Reference
from calcdoc.record.severity import Severity, severity_of
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.numeric import NumericFormulas
from calcdoc.worksheet.single_values import Given

Cites = str | Reference
"""A clause's name with its @, whose place is cited; a reference; or other words for the reference column."""


class Verdict(NamedTuple):
    name: str
    ok: bool
    demand: float
    limit: float
    combination: str | None = None
    is_detailing: bool = False

    @property
    def ratio(self) -> float | None:
        return self.demand / self.limit if self.limit > 0 else None

    @property
    def severity(self) -> Severity:
        return severity_of(self.ok, self.demand, self.limit)


@dataclass(frozen=True)
class Basis:
    """What all the sheets of a job are computed under."""

    library: Library
    code: str = ""
    loads: str = ""
    system: str = "US"
    formulas: NumericFormulas = field(init=False, repr=False, compare=False)
    remembered: dict[object, Any] = field(default_factory=dict, repr=False, compare=False)
    """What depends on the editions alone, and so is found once for a job."""

    def __post_init__(self) -> None:
        object.__setattr__(self, "formulas", NumericFormulas(self.library, self.editions))

    @property
    def editions(self) -> list[str]:
        return [edition for edition in (self.code, self.loads) if edition]


class Worksheet(ABC):
    """Formulas are text in the formula language. Numbers come back in pounds, inches and seconds."""

    prints: bool
    _is_detailing = False

    def __init__(self, basis: Basis) -> None:
        self.basis = basis
        self.verdicts: list[Verdict] = []
        self.assumed: list[str] = []
        self.not_checked: list[str] = []
        self.combined = 0
        """How many load combinations it has."""

    @property
    @abstractmethod
    def values(self) -> dict[str, Any]: ...

    def __getitem__(self, name: str) -> float:
        return float(self.values[name])

    def __contains__(self, name: str) -> bool:
        return name in self.values

    def peek(self, formula: str) -> Any:
        """The value of a formula or clause, or the truth of a test, without printing it."""
        return self.basis.formulas.value(formula, self.values)

    def covers(self, formula: str) -> bool:
        """Whether a formula or clause has a value for what is on the sheet."""
        try:
            self.peek(formula)
        except CalcError:
            return False
        return True

    def unit(self, us_unit: str) -> Unit:
        """A US unit, or on an SI sheet its counterpart."""
        unit = parse_unit(us_unit)
        return unit if self.basis.system == "US" else parse_unit(si_counterpart(us_unit))

    def value(self, magnitude: float, us_unit: str) -> Value:
        return Value(magnitude, self.unit(us_unit))

    def keeps(self, check: str) -> bool:
        """False inside a combination that is being printed for other checks, so this one's steps can be left out."""
        return True

    def limit(self, demand: str, name: str, formula: str, check: str) -> bool:
        """A limit and the check against it: `w.limit("s <=", "s_max", "@topic.max_spacing", "spacing")`."""
        self.let(name, formula)
        return self.check(f"{demand} {name}", check)

    @contextmanager
    def detailing(self) -> Iterator[None]:
        """Checks of prescriptive limits, which govern a sheet only if they fail or it has no others."""
        outside, self._is_detailing = self._is_detailing, True
        try:
            yield
        finally:
            self._is_detailing = outside

    def has(self, clause: str) -> bool:
        """Whether the editions in force have this clause: `w.has("@strength.grouting_factor")`."""
        return self.basis.library.has(clause.removeprefix("@"), self.basis.editions)

    def clause(self, name: str) -> Clause:
        return self.basis.library.find(name.removeprefix("@"), self.basis.editions)

    def state(self, inputs: Inputs, *keys: str) -> None:
        """Put these inputs on the sheet as givens, under their symbols. Optional ones left out are skipped."""
        for key in keys:
            spec, value = inputs.fields[key], inputs.get(key)
            if value is not None:
                self.given(spec.symbol or key, inputs, key, spec.means)

    def given(self, name: str, inputs: Inputs, key: str, description: str, item: int | None = None) -> None:
        """One input, or one item of a list, under any name. A flag becomes "yes" or "no", a callout its text."""
        value = inputs[key] if item is None else inputs[key][item]
        if not isinstance(value, Given):
            value = ("yes" if value else "no") if isinstance(value, bool) else str(value)
        self._given(name, value, inputs, key, description)

    @abstractmethod
    def _given(self, name: str, value: Given | str, inputs: Inputs, key: str, description: str) -> None: ...

    @abstractmethod
    def take(self, name: str, value: Value, description: str = "", cites: Cites = "") -> None:
        """A value that was found off the sheet. Say in the description where, since no working is shown."""

    def recall(self, name: str, value: Value, description: str) -> bool:
        """Take a value from the line that worked it under this name, for another check. False if none did."""
        return False

    @abstractmethod
    def let(self, name: str, formula: str, description: str = "", cites: Cites = "") -> Any:
        """A step: a formula or a clause, perhaps with `-> unit`. Returns its value."""

    @abstractmethod
    def check(self, comparison: str, name: str, cites: Cites = "") -> bool:
        """One comparison, or a clause that is a check. Its name is unique on the sheet."""

    @abstractmethod
    def table(
        self,
        title: str,
        given: Mapping[str, Sequence[str | Value]],
        computed: Sequence[tuple[str, str, str]] = (),
        totals: Sequence[str] = (),
        cites: Cites = "",
    ) -> None:
        """At least one column of values as text, then (name, formula, description) for each computed one.

        Pass a user's words as `Value(words)`, so that they stay text.
        """

    def assume(self, text: str) -> None:
        """A sentence for the list that ends the sheet."""
        self.assumed.append(text)

    def leave_out(self, text: str) -> None:
        """Something that the sheet does not check, for the list that ends it."""
        self.not_checked.append(text)

    @abstractmethod
    def screening(self) -> "Worksheet":
        """A numbers-only copy, to try something on."""

    # What follows only prints, and so does nothing on a fast worksheet.

    def heading(self, text: str, level: int = 1) -> None:
        return None

    def text(self, text: str) -> None:
        """Discussion, with $formulas$ and {live values}. Pass a user's words through `literal` first."""
        return

    def listing(self, make: Callable[[], Listing]) -> None:
        return None

    def figure(self, draw: Callable[[], Picture], caption: str) -> None:
        return None

    def publish(self, alias: str, name: str) -> None:
        """Let other sheets link to a step by another name, as {Distribution: SW-1} for V[3]."""
        return

    @abstractmethod
    def case(
        self, name: str, combination: str | None = None, only: Sequence[str] | None = None
    ) -> AbstractContextManager[None]:
        """Lines whose names end with the block. `only` names the checks to keep."""

    @contextmanager
    def solved(
        self, name: str, root: float, equation: str, between: tuple[str, str], description: str
    ) -> Iterator[None]:
        """A root that a solver found. The block holds the steps that the equation needs; the sheet proves it.

        On a printed worksheet those steps have no values until the block ends.
        """
        self.values[name] = root
        yield


_SI_COUNTERPARTS = {
    "in": "mm", "ft": "m", "in^2": "mm^2", "ft^2": "m^2", "in^3": "mm^3", "in^4": "mm^4", "in^2/ft": "mm^2/m",
    "lb": "kN", "kip": "kN", "lb-in": "kN-m", "lb-ft": "kN-m", "kip-in": "kN-m", "kip-ft": "kN-m",
    "psi": "MPa", "ksi": "MPa", "psf": "kPa", "plf": "kN/m", "klf": "kN/m", "lb/in": "kN/m", "kip/in": "kN/mm",
    "pcf": "kN/m^3", "lb-ft/ft": "kN-m/m", "kip-ft/ft": "kN-m/m", "kip-ft^2/in": "kN-m^2/mm",
}  # fmt: skip


def si_counterpart(us_unit: str) -> str:
    """Kinds ask for US units; an SI sheet takes these."""
    return _SI_COUNTERPARTS.get(us_unit.strip(), us_unit)


def literal(text: str) -> str:
    """A user's words, safe to put in discussion."""
    return "".join(
        f"\\{character}" if character in "${}" else character for character in text.replace("\\", "/")
    )
