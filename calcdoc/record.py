"""The frozen record that a sheet leaves. Renderers and reviews read this and nothing else."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import takewhile
from typing import Literal, Protocol, TypeVar

from sympy import Expr

from calcdoc.formula.nodes import names_in
from calcdoc.formula.solving import Equation
from calcdoc.formula.values import Value
from calcdoc.formula.working import Comparison, Working


@dataclass(frozen=True)
class Reference:
    """A place in a standard, or the user's own reference."""

    edition: str | None
    section: str | None = None
    """With the branch's letter where the standard has one: 6.5.2(a)."""
    equation: str | None = None
    table: str | None = None
    # Out of the repr, which the fingerprint is taken from: a set's order changes from run to run.
    unconfirmed: frozenset[str] = field(default=frozenset(), repr=False)
    """Which of "section", "equation", "table", "combination" and "formula" no publication confirms."""
    sources: tuple[str, ...] = ()
    clause: str | None = None
    """The library's name for the provision; None for the user's own reference, which is never vouched for."""
    combination: str | None = None
    """A load combination's own label."""
    office: str = ""
    """Who confirmed or corrected it in an office file."""
    title: str = field(default="", compare=False, repr=False)
    """The clause's."""

    @property
    def confirmed(self) -> bool | None:
        return not self.unconfirmed if self.clause else None

    def lines(self, sheet_edition: str | None) -> list[str]:
        """The citation in full, with a dagger on each part that is not confirmed."""
        is_value = not self.edition or (self.table and not self.equation)
        doubt = ["value†" if is_value else "formula†"] * ("formula" in self.unconfirmed)
        return [*self._numbers(sheet_edition), *doubt, *self._confirmer()]

    def brief(self, sheet_edition: str | None) -> list[str]:
        """As on a sheet, where a double dagger at the end marks a formula or value that is not confirmed."""
        parts = self._numbers(sheet_edition)
        if "formula" in self.unconfirmed:
            parts = [*parts[:-1], parts[-1] + "‡"] if parts else ["Standard data‡"]
        return [*parts, *self._confirmer()]

    def _numbers(self, sheet_edition: str | None) -> list[str]:
        if self.clause is None:
            text = self.section or ""
            other_edition = [self.edition] if self.edition and self.edition != sheet_edition else []
            return [*other_edition, "§" + text if text[:1].isdigit() else text]
        numbers = {
            "section": self.section and ("Ch. " if self.section.isdigit() else "§") + self.section,
            "equation": self.equation and f"Eq. ({self.equation})",
            "table": self.table and f"Table {self.table}",
            "combination": self.combination and f"Comb. {self.combination}",
        }
        parts = [text + "†" * (part in self.unconfirmed) for part, text in numbers.items() if text]
        is_named = self.edition != sheet_edition or not parts
        return [self.edition, *parts] if self.edition and is_named else parts

    def _confirmer(self) -> list[str]:
        return [f"confirmed by {self.office}"] if self.office else []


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
    def severity(self) -> "Severity":
        has_ratio = self.comparison.operator not in ("==", "!=")
        sides = (float(self.demand.magnitude), float(self.limit.magnitude)) if has_ratio else (0.0, 0.0)
        return severity_of(self.ok, *sides)


Severity = tuple[bool, float, float]


def severity_of(ok: bool, demand: float, limit: float) -> Severity:
    """Greater is worse. Rounded, so that noise never picks the combination."""
    ratio = demand / limit if limit > 0 else -math.inf if ok else math.inf
    return (not ok, round(ratio, 10), 0 if limit > 0 else demand - limit)


class _Judged(Protocol):
    @property
    def ok(self) -> bool: ...
    @property
    def severity(self) -> Severity: ...
    @property
    def is_detailing(self) -> bool: ...


Judged = TypeVar("Judged", bound=_Judged)


def governing_first(checks: Iterable[Judged]) -> list[Judged]:
    """Failures, then checks of load or strength, then detailing: a spacing at its limit says little of how
    hard a member works. Within each, the worst is first."""
    return sorted(
        checks,
        key=lambda check: (not check.ok, check.ok and not check.is_detailing, check.severity),
        reverse=True,
    )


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


def uses(line: Step | Check) -> list[str]:
    return line.definition.names if isinstance(line.definition, Equation) else names_in(line.definition)


def steps_in(blocks: tuple[Block, ...]) -> Iterator[Step]:
    """The steps and table cells, in the order computed, without those of trials."""
    for block in blocks:
        if isinstance(block, Step):
            yield block
        elif isinstance(block, Table):
            for column in block.columns:
                yield from column.cells


def steps_compared(check: Check, record: Record) -> list[Step]:
    """Those that the check names."""
    before = takewhile(lambda block: block is not check, record.blocks)
    seen = {step.symbol: step for step in before if isinstance(step, Step) and step.case in ("", check.case)}
    return [seen[name] for name in names_in(check.definition) if name in seen]


def references_in(blocks: tuple[Block, ...]) -> Iterator[tuple[Reference, str]]:
    """All that is cited, terms and branches too, each with the number of its line. Trials are left out."""
    for block in blocks:
        if isinstance(block, Step | Check | Table):
            cited: list[Reference | None] = [*block.references]
            if isinstance(block, Table):
                cited += (reference for column in block.columns for reference in column.references)
            for line in (block,) if isinstance(block, Check) else steps_in((block,)):
                cited += (*line.references, *(term.reference for term in line.terms))
                if isinstance(line, Step):
                    cited += (branch.reference for branch in line.branches)
            yield from ((reference, block.id) for reference in cited if reference)


def named_results(record: Record) -> dict[str, Step]:
    """A step worked for one check is `flexure.M_u`, and plain `M_u` too if no other step has that name."""
    by_symbol: dict[str, list[Step]] = {}
    for step in steps_in(record.blocks):
        by_symbol.setdefault(step.symbol, []).append(step)
    results = {
        f"{step.case}.{step.symbol}": step for steps in by_symbol.values() for step in steps if step.case
    }
    for symbol, steps in by_symbol.items():
        if len(steps) == 1 or not steps[-1].case:
            results[symbol] = steps[-1]
    return results | {alias: results[name] for alias, name in record.published if name in results}
