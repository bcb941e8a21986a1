"""The frozen record that a sheet leaves. Renderers and reviews read this and nothing else."""

from dataclasses import dataclass, field
from typing import Literal

from sympy import Expr

from calcdoc.formula.solving import Equation
from calcdoc.formula.values import Value
from calcdoc.formula.working import Comparison, Working
from calcdoc.record.reference import Reference
from calcdoc.record.severity import Severity, governing_first, severity_of


@dataclass(frozen=True)
class Picture:
    name: str
    kind: Literal["png", "jpg", "svg", "pdf"]
    data: bytes


@dataclass(frozen=True)
class Header:
    title: str = ""
    project: str = ""
    job: str = ""
    code: str = ""
    loads: str = ""
    method: str = ""
    by: str = ""
    date: str = ""
    checked: str = ""
    checked_date: str = ""
    approved: str = ""
    approved_date: str = ""
    revision: str = ""
    firm: str = ""
    address: str = ""
    logo: Picture | None = None
    units: str = ""
    """US or SI; when empty, each result follows its inputs."""
    paper: str = "letter"
    """letter or a4."""


@dataclass(frozen=True)
class Heading:
    id: str
    level: int
    text: str


@dataclass(frozen=True)
class Paragraph:
    parts: tuple[str | Expr, ...]
    """Literal text, and formulas or live values to typeset."""


@dataclass(frozen=True)
class Branch:
    """One lettered term of a least-of or greatest-of list."""

    label: str
    working: Working
    governs: bool
    description: str = ""
    reference: Reference | None = None
    claim: Value | None = None


@dataclass(frozen=True)
class Term:
    """An input or intermediate value of a clause, shown ahead of its formula."""

    symbol: str
    working: Working
    reference: Reference | None = None


@dataclass(frozen=True)
class Provision:
    """A clause as a line applied it: in its own symbols, with every branch that the line's choices leave."""

    symbol: str
    formula: Expr
    reference: Reference
    meanings: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    """Symbols of the clause, each with what it stands for."""


@dataclass(frozen=True)
class Origin:
    """The line that a value comes from: of another sheet for a link, or of a member's own that proved it."""

    sheet: str
    id: str
    name: str
    description: str = field(default="", compare=False, repr=False)

    @property
    def row(self) -> str:
        """Of a table's cell; otherwise empty."""
        return self.name.partition("[")[2].removesuffix("]")

    @property
    def place(self) -> str:
        table = self.id.partition("/")[0]
        return f"{self.sheet}, {table}, row {self.row}" if self.row else f"{self.sheet}, line {self.id}"


@dataclass(frozen=True)
class Step:
    id: str
    name: str
    """As typed; `symbol` is its one canonical spelling."""
    symbol: str
    description: str
    working: Working
    definition: Expr | Equation
    """The value in terms of earlier names on the sheet, with every branch: what a recomputation evaluates."""
    is_given: bool = False
    references: tuple[Reference, ...] = ()
    """The clause, then the user's own reference; either may be absent."""
    terms: tuple[Term, ...] = ()
    selection: Literal["least", "greatest"] | None = None
    branches: tuple[Branch, ...] = ()
    governs: str | None = None
    equation: Equation | None = None
    """What a `solve` solved. A closed form is in `working`; a numerical root has no formula there."""
    notes: tuple[str, ...] = ()
    line: int | None = None
    claim: Value | None = None
    """What somebody else's calculation gives here."""
    case: str = ""
    """In a member, the check that this step was worked for; its name holds only there."""
    origin: Origin | None = None
    input: str = ""
    """In a member, the key of the job file that gave it, such as loads.D.P."""
    provisions: tuple[Provision, ...] = ()
    """Its clause, and those that the clause draws on."""

    @property
    def value(self) -> Value:
        return self.working.result


@dataclass(frozen=True)
class Proof:
    """A root put back into its equation. It follows the root, after any steps that depend on it."""

    symbol: str
    comparison: Comparison


@dataclass(frozen=True)
class Check:
    id: str
    name: str
    comparison: Comparison
    definition: Expr
    """The comparison in terms of names on the sheet."""
    references: tuple[Reference, ...] = ()
    terms: tuple[Term, ...] = ()
    notes: tuple[str, ...] = ()
    combination: str | None = None
    line: int | None = None
    claim: str | None = None
    """The OK or NG of somebody else's calculation."""
    case: str = ""
    """In a member, the `case` of the steps that were worked for it."""
    provisions: tuple[Provision, ...] = ()
    is_detailing: bool = False
    """A prescriptive limit, such as a spacing, which depends on neither load nor strength."""

    @property
    def ok(self) -> bool:
        return self.comparison.holds

    @property
    def status(self) -> str:
        return "OK" if self.ok else "NG"

    @property
    def demand(self) -> Value:
        """The side that has to be the smaller one."""
        sides = self.comparison
        return (sides.right if sides.operator.startswith(">") else sides.left).result

    @property
    def limit(self) -> Value:
        sides = self.comparison
        return (sides.left if sides.operator.startswith(">") else sides.right).result

    @property
    def ratio(self) -> float | None:
        """Demand over limit; None where that would mislead, as against a limit of zero or less."""
        if self.comparison.operator in ("==", "!=") or float(self.limit.magnitude) <= 0:
            return None
        ratio = float(self.demand.magnitude) / float(self.limit.magnitude)
        return ratio if abs(ratio) < 1e100 else None

    @property
    def severity(self) -> Severity:
        has_ratio = self.comparison.operator not in ("==", "!=")
        sides = (float(self.demand.magnitude), float(self.limit.magnitude)) if has_ratio else (0.0, 0.0)
        return severity_of(self.ok, *sides)


def combination_in_words(label: str) -> str:
    """For a sentence: "7: 0.9D + 1.0E" reads "7 (0.9D + 1.0E)"."""
    number, colon, factors = label.partition(": ")
    return f"{number} ({factors})" if colon else label


@dataclass(frozen=True)
class Column:
    symbol: str
    description: str
    cells: tuple[Step, ...]
    """A step a row, named like R[2], all in one unit."""
    formula: Expr | None = None
    """In terms of the other columns; None for a column of givens."""
    total: Value | None = None
    references: tuple[Reference, ...] = ()


@dataclass(frozen=True)
class Table:
    id: str
    title: str
    columns: tuple[Column, ...]
    references: tuple[Reference, ...] = ()


@dataclass(frozen=True)
class Ratio:
    """A check's outcome, in a cell of a listing."""

    value: float | None
    ok: bool
    governs: bool = False


@dataclass(frozen=True)
class Listing:
    """A table that only reports, such as the ratios under each combination. Nothing is computed from it."""

    title: str
    heads: tuple[str | Expr, ...]
    rows: tuple[tuple[str | Value | Ratio, ...], ...]
    """The values of one column share a unit, which its head shows."""


@dataclass(frozen=True)
class Lists:
    """Short lists that stand side by side."""

    items_by_head: tuple[tuple[str, tuple[str, ...]], ...]


@dataclass(frozen=True)
class Figure:
    number: int
    caption: str
    picture: Picture


@dataclass(frozen=True)
class Trial:
    """A rejected attempt. Its checks are outside the verdict."""

    id: str
    title: str
    blocks: "tuple[Block, ...]"


@dataclass(frozen=True)
class Remark:
    """A reviewer's word on the block above it. One with a number is a comment to be answered."""

    parts: tuple[str | Expr, ...]
    number: int | None = None


Block = Remark | Heading | Paragraph | Step | Proof | Check | Table | Listing | Lists | Figure | Trial


@dataclass(frozen=True)
class Record:
    header: Header
    blocks: tuple[Block, ...]
    fingerprint: str
    """A SHA-256 of the inputs, in hex."""
    name: str = ""
    """Its mark in a job, such as SW-1."""
    kind: str = ""
    """Such as shear-wall; empty for a .calc sheet."""
    assumed: tuple[str, ...] = ()
    not_checked: tuple[str, ...] = ()
    published: tuple[tuple[str, str], ...] = ()
    """Further names by which other sheets may link to a step, each with the step's own."""
    inputs: tuple[tuple[str, str], ...] = ()
    """For a kind of sheet, each key that the job gave it, such as loads.D.P, with its text."""
    inputs_used: tuple[tuple[str, str], ...] = ()
    """Those that the sheet read, with values in place of links."""
    meanings: tuple[tuple[str, str], ...] = field(default=(), compare=False, repr=False)
    """Each key of its kind, with the words that the sheet has for it."""

    @property
    def checks(self) -> list[Check]:
        return [block for block in self.blocks if isinstance(block, Check)]

    def is_linked(self, step: Step) -> bool:
        """Whether it is taken from another sheet."""
        return step.origin is not None and step.origin.sheet != self.name

    @property
    def governing(self) -> Check | None:
        return next(iter(governing_first(self.checks)), None)

    @property
    def status(self) -> str:
        return "OK" if all(check.ok for check in self.checks) else "NG"
