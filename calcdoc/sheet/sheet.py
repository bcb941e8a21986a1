"""The Python face of a calculation sheet."""

import numbers
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from typing import Any

import pint

from calcdoc.attachments.sources import Sources
from calcdoc.clauses.office import open_library
from calcdoc.errors import CalcError
from calcdoc.formula.names import canonical, cell_name
from calcdoc.formula.nodes import is_constant
from calcdoc.formula.parser import parse_formula, plain
from calcdoc.formula.units import from_pint, to_pint
from calcdoc.formula.values import Value
from calcdoc.package import Package, standing_alone
from calcdoc.record import Header, Record
from calcdoc.record.lookup import named_results
from calcdoc.sheet import statements as s
from calcdoc.sheet.calculation import Calculation
from calcdoc.sheet.claims import split_claim
from calcdoc.sheet.header import header_value
from calcdoc.sheet.pictures import read_picture
from calcdoc.sheet.steps import nominal_width, split_unit

FilePath = str | PathLike[str]


class Sheet:
    """A calculation sheet, written a line at a time with the verbs and formulas of a .calc file.

    Each call computes at once, and raises `CalcError` for bad input. The keywords are the header
    fields of a .calc file: `code`, `loads`, `project`, `job`, `by`, `date`, `units`, `paper` and so on.
    """

    _read_from: tuple[Sources, str] | None = None
    """Its files, and its fingerprint as they gave it."""

    def __init__(
        self,
        title: str = "",
        *,
        logo: FilePath | None = None,
        clauses: FilePath | None = None,
        office: FilePath | None = None,
        **header: object,
    ) -> None:
        library = open_library(clauses, office) if clauses or office else None
        texts = {
            key: header_value(key, "" if v is None else str(v), library)
            for key, v in {"title": title, **header}.items()
        }
        self._calculation = Calculation(
            Header(**texts, logo=read_picture(Path(logo)) if logo else None), library
        )

    @classmethod
    def _of(cls, calculation: Calculation) -> "Sheet":
        sheet = cls()
        sheet._calculation = calculation
        return sheet

    def _sources(self) -> Sources | str:
        """What a PDF carries as its inputs, or why there are none."""
        if not self._read_from:
            return "the sheet was made in Python, and `verify` runs no program; write it as a .calc file"
        sources, fingerprint = self._read_from
        return sources if fingerprint == self._calculation.fingerprint else "lines were added to it in Python"

    def heading(self, text: str, level: int = 1) -> None:
        self._calculation.run(s.AddHeading(text, level))

    def text(self, text: str) -> None:
        """A paragraph of discussion: literal, but for $formulas$ and {live values}."""
        self._calculation.run(s.AddText(" ".join(text.split())))

    def figure(self, path: FilePath, caption: str = "") -> None:
        self._calculation.run(s.AddFigure(read_picture(Path(path)), caption))

    def given(
        self,
        name: str,
        value: "str | float | pint.Quantity[Any]",
        description: str = "",
        *,
        reference: str = "",
    ) -> Any:
        """An input, such as "14.7 ft", a number, a pint quantity, or a choice in quotes. Returns its value."""
        text = _formula_text(value)
        formula = split_unit(text)[0]
        if not nominal_width(formula) and not is_constant(parse_formula(formula)):
            raise CalcError(
                f"a given is one value, and {text} is a formula; use let, or quote a choice: '\"{text}\"'"
            )
        return self.let(name, text, description, reference=reference)

    def let(
        self, name: str, formula: str, description: str = "", *, unit: str = "", reference: str = ""
    ) -> Any:
        """A step, from a formula or a clause. Returns its value."""
        text = _formula_text(formula) + (f" -> {unit}" if unit else "")
        self._calculation.run(s.Define(name, text, description, reference))
        return None if canonical(plain(name)) in self._calculation.names.unsolved else self[name]

    def check(self, comparison: str, name: str = "", *, reference: str = "") -> None:
        """A check, such as "f_v <= F_v" or "@unreinforced.unity". An NG is a result, not an error."""
        self._calculation.run(s.AddCheck(comparison, name, reference))

    def unknown(self, name: str) -> None:
        """Let steps and tables use a name that a later `solve` finds. They are computed then."""
        self._calculation.expect(name)

    def solve(
        self,
        name: str,
        equation: str,
        description: str = "",
        *,
        between: "tuple[str | float | pint.Quantity[Any], str | float | pint.Quantity[Any]] | None" = None,
        unit: str = "",
        reference: str = "",
    ) -> Any:
        """The root of an equation such as "C - T = P_u": in closed form, or searched for in a range."""
        if between is not None and (isinstance(between, str) or len(between) != 2):
            raise CalcError('between is a pair, such as ("1 in", "d")')
        bounds = (_formula_text(between[0]), _formula_text(between[1])) if between else None
        equation, claim = split_claim(equation)
        self._calculation.run(s.Solve(name, equation, bounds, unit, description, reference, claim))
        return self[name]

    def table(
        self,
        title: str,
        given: Mapping[str, Sequence[Any]],
        computed: Mapping[str, str] | None = None,
        *,
        totals: Sequence[str] = (),
        reference: str = "",
    ) -> None:
        """A table: the values of each given column, the formula of each computed one, and which to total."""
        if len({len(column) for column in given.values()}) > 1:
            raise CalcError("the given columns of a table must all have the same number of values")
        rows = tuple(s.Row(tuple(map(_formula_text, row))) for row in zip(*given.values(), strict=True))
        columns = tuple(s.Define(name, formula) for name, formula in (computed or {}).items())
        summed = (totals,) if isinstance(totals, str) else tuple(totals)
        self._calculation.run(s.AddTable(title, tuple(given), rows, columns, summed, reference))

    @contextmanager
    def trial(self, title: str = "") -> Iterator[None]:
        """A rejected attempt, as a `with` block: printed, its names local, its checks outside the verdict."""
        self._calculation.run(s.BeginTrial(title))
        try:
            yield
        finally:
            self._calculation.run(s.EndTrial())

    def __getitem__(self, name: str) -> Any:
        """A pint quantity, unrounded; the text of a choice; or a list of those for a table's column."""
        names, symbol = self._calculation.names, canonical(plain(name))
        if (
            symbol not in names
            and self._calculation.about
            and (step := named_results(self._record()).get(name))
        ):
            return _as_quantity(step.value)
        names.require([symbol])
        if symbol in names.columns:
            return [self[cell_name(symbol, row)] for row in range(1, names.columns[symbol] + 1)]
        if symbol in names.unsolved:
            raise CalcError(f"{name} has no value until its unknown is solved")
        return _as_quantity(names.scope.values[symbol])

    def __contains__(self, name: str) -> bool:
        if canonical(plain(name)) in self._calculation.names:
            return True
        return bool(self._calculation.about) and name in named_results(self._record())

    @property
    def status(self) -> str:
        """NG if any check is NG, else OK."""
        return self._record().status

    def results(self) -> dict[str, Any]:
        """The steps and checks, as `calcdoc check --json` gives them for one sheet."""
        from calcdoc.render.json_report import sheet_report

        return sheet_report(self._record())

    def save(self, path: FilePath, *, engine: str = "typst", templates: FilePath | None = None) -> list[Path]:
        """Write a .pdf (with its .tex beside it), .tex, .html or .json file. Returns the files written."""
        from calcdoc.render.outputs import save

        inputs = self._read_from[0].reads.files if self._read_from else ()
        return save(self._package(), Path(path), engine, Path(templates) if templates else None, inputs)

    def _record(self) -> Record:
        """The frozen record that renderers read."""
        return self._calculation.record()

    def _package(self, *, attach: bool = True) -> Package:
        from calcdoc.render.attaching import carrying

        return carrying(standing_alone(self._record()), self._sources(), attach=attach)

    def _repr_html_(self) -> str:
        from calcdoc.render.html import fragment

        return fragment(self._record())

    def __repr__(self) -> str:
        return f"<Sheet {self._calculation.header.title!r}>"


def _as_quantity(value: Value) -> Any:
    return value.magnitude if isinstance(value.magnitude, str) else to_pint(value.number, value.unit)


def _formula_text(value: object) -> str:
    if isinstance(value, pint.Quantity):
        return from_pint(value)
    if isinstance(value, bool) or not isinstance(value, str | numbers.Real):
        raise CalcError(f"{value!r} is not a formula, a number or a pint quantity")
    return str(value)
