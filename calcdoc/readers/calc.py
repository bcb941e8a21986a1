"""A .calc file, run into a sheet with every independent error reported."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from os import PathLike
from pathlib import Path

from calcdoc.clauses.library import Library, built_in
from calcdoc.clauses.office import open_library
from calcdoc.errors import CalcError, Problem, located
from calcdoc.files import inside, read_text
from calcdoc.formula.names import canonical
from calcdoc.formula.parser import plain
from calcdoc.readers.calc_syntax import CalcFile, parse_calc
from calcdoc.record import Header, Picture
from calcdoc.sheet import statements as s
from calcdoc.sheet.calculation import Calculation
from calcdoc.sheet.header import PATH_FIELDS, header_value
from calcdoc.sheet.pictures import read_picture
from calcdoc.sheet.sheet import Sheet


def load(
    path: str | PathLike[str],
    *,
    code: str | None = None,
    office: str | PathLike[str] | None = None,
    allow: Sequence[str | PathLike[str]] = (),
) -> Sheet:
    """Read and compute a .calc file.

    `code` reruns it under another edition, and `office` with an office file. The file can name others
    only in its own folder, and in the folders of `allow`.
    """
    return _Reader(Path(path), [Path(folder) for folder in allow]).read(
        code, Path(office) if office else None
    )


class _Reader:
    def __init__(self, path: Path, allow: list[Path]) -> None:
        self.path, self.file = path, str(path)
        self.allowed = [path.parent, *allow]
        self.problems: list[Problem] = []

    def read(self, code: str | None, office: Path | None) -> Sheet:
        source = parse_calc(read_text(self.path), self.file, self._picture)
        self.problems += source.problems
        calculation = self._begin(source, code, office)
        calculation.on_error = lambda error: self.problems.extend(error.problems)
        _run(source.statements, calculation)
        with self._noting(None):
            if not source.statements and not self.problems:
                raise CalcError("there is nothing to calculate in this file")
            calculation.record()
        if self.problems:
            raise CalcError(*sorted(dict.fromkeys(self.problems), key=lambda problem: problem.line or 0))
        calculation.on_error = calculation.file = None
        calculation.names.hints.clear()
        return Sheet._of(calculation)

    @contextmanager
    def _noting(self, line: int | None) -> Iterator[None]:
        try:
            with located(self.file, line):
                yield
        except CalcError as error:
            self.problems += error.problems

    def _named(self, name: str) -> Path:
        return inside(self.path.parent, name, self.allowed)

    def _picture(self, name: str) -> Picture:
        return read_picture(self._named(name))

    def _begin(self, source: CalcFile, code: str | None, office: Path | None) -> Calculation:
        fields = source.header
        library: Library | None = None
        logo = None
        before = len(self.problems)
        paths = {"office": office} if office else {}
        for key in ("clauses", "office"):
            if key in fields and key not in paths:
                with self._noting(fields[key][1]):
                    paths[key] = self._named(fields[key][0])
        if paths and len(self.problems) == before:
            with self._noting(fields["clauses"][1] if "clauses" in fields else None):
                library = open_library(paths.get("clauses"), paths.get("office"))
        library_failed = len(self.problems) > before
        if "logo" in fields:
            with self._noting(fields["logo"][1]):
                logo = self._picture(fields["logo"][0])
        texts = {"title": self.path.stem}
        for key, (text, line) in fields.items():
            if key not in PATH_FIELDS and not (library_failed and key in ("code", "loads")):
                with self._noting(line):
                    texts[key] = header_value(key, text, library)
        written_for = texts.get("code") or texts.get("loads")
        if code and not library_failed:
            with located(self.file):
                edition = (library or built_in()).edition(code)
            code_is_loads = (library or built_in()).edition(texts.get("code") or code).is_loads
            texts["loads" if edition.is_loads and ("loads" in texts or not code_is_loads) else "code"] = (
                edition.name
            )
        calculation = Calculation(Header(**texts, logo=logo), library, self.file)
        calculation.names.cited_edition = written_for or None
        if library_failed or any(key in fields and key not in texts for key in ("code", "loads")):
            calculation.names.editions = None
        return calculation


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
