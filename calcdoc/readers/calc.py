"""A .calc file, run into a calculation with every independent error reported."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from calcdoc.clauses.library import Library, built_in
from calcdoc.clauses.office import open_library
from calcdoc.errors import ENOUGH_PROBLEMS, CalcError, Problem, located
from calcdoc.files.reading import inside, read_text
from calcdoc.formula.names import canonical, cell_name
from calcdoc.formula.parser import plain
from calcdoc.readers.calc_syntax import CalcFile, parse_calc
from calcdoc.record import Header, Picture
from calcdoc.sheet import statements as s
from calcdoc.sheet.calculation import Calculation
from calcdoc.sheet.header import PATH_FIELDS, header_value, with_editions
from calcdoc.sheet.links import Links, no_links
from calcdoc.sheet.pictures import read_picture
from calcdoc.sheet.tables import column_names


@dataclass(frozen=True)
class Setting:
    """What a file is run under, from the command line or its job."""

    code: str | None = None
    """Editions to rerun it under."""
    allow: Sequence[Path] = ()
    """Folders that it may read from, besides its own."""
    paths: Mapping[str, Path] = field(default_factory=dict)
    """A folder of `clauses` and an `office` file, in place of those that it names."""
    header: Mapping[str, str] = field(default_factory=dict)
    """For the fields that it leaves out."""
    logo: Picture | None = None
    library: Library | None = None
    """The one that `paths` gives, where it is open already."""
    links: Links = no_links
    givens: Mapping[str, str] = field(default_factory=dict)
    """Values in place of those that the file gives, by symbol, as in {"R[2]": "4 ft"}."""


def read_calc(path: Path, setting: Setting) -> Calculation:
    return _Reader(path, setting).read()


class _Reader:
    def __init__(self, path: Path, setting: Setting) -> None:
        self.path, self.file, self.setting = path, str(path), setting
        self.problems: list[Problem] = []

    def read(self) -> Calculation:
        source = parse_calc(read_text(self.path), self.file, self._picture)
        self.problems += source.problems
        calculation = self._begin(source)
        calculation.on_error = self._note
        _run(list(_with_givens(source.statements, self.setting.givens)), calculation)
        with self._noting(None):
            if not source.statements and not self.problems:
                raise CalcError("there is nothing to calculate in this file")
            calculation.record()
        if self.problems:
            raise self._refusal()
        calculation.on_error = calculation.file = None
        calculation.names.hints.clear()
        return calculation

    def _note(self, error: CalcError) -> None:
        self.problems += error.problems
        if len(self.problems) > ENOUGH_PROBLEMS:
            raise self._refusal()

    def _refusal(self) -> CalcError:
        return CalcError(*sorted(dict.fromkeys(self.problems), key=lambda problem: problem.line or 0))

    @contextmanager
    def _noting(self, line: int | None) -> Iterator[None]:
        try:
            with located(self.file, line):
                yield
        except CalcError as error:
            self.problems += error.problems

    def _named(self, name: str) -> Path:
        return inside(self.path.parent, name, [self.path.parent, *self.setting.allow])

    def _picture(self, name: str) -> Picture:
        return read_picture(self._named(name))

    def _library(self, fields: Mapping[str, tuple[str, int]]) -> Library | None:
        """None for the built-in one, which is opened only if it is needed."""
        paths, before = dict(self.setting.paths), len(self.problems)
        for key in ("clauses", "office"):
            if key in fields and (key == "clauses" or key not in paths):
                with self._noting(fields[key][1]):
                    paths[key] = self._named(fields[key][0])
        if paths == self.setting.paths and (self.setting.library or not paths):
            return self.setting.library
        if len(self.problems) == before:
            with self._noting(fields["clauses"][1] if "clauses" in fields else None):
                return open_library(paths.get("clauses"), paths.get("office"))
        return None

    def _begin(self, source: CalcFile) -> Calculation:
        fields, logo, before = source.header, self.setting.logo, len(self.problems)
        library = self._library(fields)
        library_failed = len(self.problems) > before
        if "logo" in fields:
            with self._noting(fields["logo"][1]):
                logo = self._picture(fields["logo"][0])
        own = {}
        for key, (text, line) in fields.items():
            if key not in PATH_FIELDS and not (library_failed and key in ("code", "loads")):
                with self._noting(line):
                    own[key] = header_value(key, text, library)
        texts = {**self.setting.header, "title": self.path.stem, **own}
        written_for = texts.get("code") or texts.get("loads")
        if self.setting.code and not library_failed:
            with located(self.file):
                texts = with_editions(texts, self.setting.code, library or built_in())
        calculation = Calculation(Header(**texts, logo=logo), library, self.file)
        calculation.links = self.setting.links
        calculation.names.cited_edition = written_for or None
        if library_failed or any(key in fields and key not in own for key in ("code", "loads")):
            calculation.names.editions = None
        return calculation


def _with_givens(statements: list[s.Statement], givens: Mapping[str, str]) -> Iterator[s.Statement]:
    """A rerun leaves out the trials: they are outside the verdict, and need not hold for other values."""
    in_trial = False
    for statement in statements:
        if not givens:
            yield statement
        elif in_trial or isinstance(statement, s.BeginTrial):
            in_trial = not isinstance(statement, s.EndTrial)
        elif isinstance(statement, s.Define):
            yield replace(statement, formula=givens.get(canonical(plain(statement.name)), statement.formula))
        elif isinstance(statement, s.AddTable):
            names = [canonical(plain(name)) for name in column_names(statement)]
            rows = (
                replace(
                    row,
                    cells=tuple(
                        givens.get(cell_name(n, index), c) for n, c in zip(names, row.cells, strict=False)
                    ),
                )
                for index, row in enumerate(statement.rows, 1)
            )
            yield replace(statement, rows=tuple(rows))
        else:
            yield statement


def _run(statements: list[s.Statement], calculation: Calculation) -> None:
    stretches: list[list[s.Statement]] = [[]]
    for statement in statements:
        stretches[-1].append(statement)
        if isinstance(statement, s.BeginTrial | s.EndTrial):
            stretches.append([])
    for stretch in stretches:
        defined = {
            canonical(plain(each.name)): each.line for each in reversed(stretch) if isinstance(each, s.Define)
        }
        calculation.names.hints.update(
            {name: f"its definition comes at line {line}" for name, line in defined.items()}
        )
        # Lines above a `solve` may use its unknown, back to the nearest edge of a trial.
        for statement in stretch:
            if isinstance(statement, s.Solve) and canonical(plain(statement.name)) not in defined:
                with suppress(CalcError):  # reported when the line itself runs
                    calculation.expect(statement.name)
        for statement in stretch:
            calculation.run(statement)
