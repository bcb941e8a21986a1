"""What a sheet is told, by a .calc file or from Python. Formulas are still text here."""

from dataclasses import dataclass, field

from calcdoc.formula.values import Value
from calcdoc.record import Listing, Lists, Origin, Picture
from calcdoc.record.reference import Reference


@dataclass(frozen=True)
class Located:
    # Kept out of the repr, which the input fingerprint is taken from.
    line: int | None = field(default=None, kw_only=True, repr=False)


@dataclass(frozen=True)
class AddHeading(Located):
    text: str
    level: int = 1


@dataclass(frozen=True)
class AddText(Located):
    text: str


@dataclass(frozen=True)
class AddFigure(Located):
    picture: Picture
    caption: str = ""


@dataclass(frozen=True)
class Define(Located):
    name: str
    formula: str
    """A given, a formula or a clause, perhaps followed by `-> unit` and `=? claim`."""
    description: str = ""
    reference: str | Reference = ""
    input: str = ""


@dataclass(frozen=True)
class Take(Located):
    """A value found elsewhere, at full precision."""

    name: str
    value: Value
    description: str = ""
    reference: str | Reference = ""
    origin: Origin | None = None
    input: str = ""


@dataclass(frozen=True)
class AddListing(Located):
    listing: Listing | Lists


@dataclass(frozen=True)
class AddCheck(Located):
    formula: str
    name: str = ""
    reference: str | Reference = ""
    is_detailing: bool = field(default=False, repr=False)


@dataclass(frozen=True)
class Solve(Located):
    name: str
    equation: str
    between: tuple[str, str] | None = None
    unit: str = ""
    description: str = ""
    reference: str | Reference = ""
    claim: str = ""
    root: float | None = None
    """Where a member's own solver has found the root; the sheet then only has to prove it."""


@dataclass(frozen=True)
class Row(Located):
    cells: tuple[str | Value, ...]
    """Formulas; a Value is taken as it is, so that a name from a job file is never parsed."""


@dataclass(frozen=True)
class AddTable(Located):
    title: str
    heads: tuple[str, ...]
    """The given columns: a name each, perhaps with the unit of its bare numbers, as in `h (ft)`."""
    rows: tuple[Row, ...]
    computed: tuple[Define, ...] = ()
    totals: tuple[str, ...] = ()
    reference: str | Reference = ""


@dataclass(frozen=True)
class BeginTrial(Located):
    title: str = ""


@dataclass(frozen=True)
class EndTrial(Located):
    pass


Statement = (
    AddHeading
    | AddText
    | AddFigure
    | AddListing
    | Define
    | Take
    | AddCheck
    | Solve
    | AddTable
    | BeginTrial
    | EndTrial
)
