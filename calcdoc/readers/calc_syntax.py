"""The lines of a .calc file, sorted into header fields and statements."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace

from calcdoc.errors import CalcError, Problem, located, suggestion
from calcdoc.formula.parser import plain
from calcdoc.record import Picture
from calcdoc.sheet import statements as s
from calcdoc.sheet.claims import split_claim

MAX_LINES = 20_000
MAX_CHARACTERS = 1_000_000
_KEYWORDS = ("check", "solve", "trial", "table", "figure", "end")
_HEADER = re.compile(r"([A-Za-z][A-Za-z _]{0,30}?) *:(?!=)(.*)")
_KEYWORD = re.compile(rf"({'|'.join(_KEYWORDS)})(?: +(?![ =])|$|(?=[(@;]))(.*)", re.IGNORECASE)
_DEFINITION = re.compile(r"([^ =<>!;]+) *=(?!=)(.*)")
_SOLVE = re.compile(r"(\S+) from (.+?)(?: between (.+) and (.+?))?(?: ?->(.+))?")


@dataclass
class CalcFile:
    header: dict[str, tuple[str, int]] = field(default_factory=dict)
    """Each field's text and line."""
    statements: list[s.Statement] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)


def parse_calc(text: str, file: str, read_picture: Callable[[str], Picture]) -> CalcFile:
    if text.count("\n") > MAX_LINES or len(text) > MAX_CHARACTERS:
        cause = f"a sheet has at most {MAX_LINES:,} lines and {MAX_CHARACTERS:,} characters; split this one"
        raise CalcError(Problem(cause, file))
    result = CalcFile()
    table: s.AddTable | None = None
    paragraph_goes_on = False
    for number, line in _logical_lines(text):
        try:
            with located(file, number):
                if table and line.lower() == "end":
                    result.statements.append(table)
                    table = None
                elif table and line:
                    table = _with_line(table, line, number)
                elif line.startswith(">"):
                    _add_text(result.statements, line[1:].strip(), number, paragraph_goes_on)
                elif header := _HEADER.fullmatch(line):
                    _add_field(result.header, header, number)
                elif line:
                    statement = replace(_statement(line, read_picture), line=number)
                    if isinstance(statement, s.AddTable):
                        table = statement
                    else:
                        result.statements.append(statement)
        except CalcError as error:
            result.problems += error.problems
        paragraph_goes_on = line.startswith(">") and line != ">"
    if table:
        raise CalcError(*result.problems[:1], Problem("this table has no `end`", file, table.line))
    return result


def _logical_lines(text: str) -> Iterator[tuple[int, str]]:
    """Lines without comments. One with a bracket still open takes in the lines that close it."""
    lines = [" ".join(line.replace("\u200b", "").split()) for line in text.split("\n")]
    index = 0
    while index < len(lines):
        start, line = index, lines[index]
        index += 1
        if line.startswith("//"):
            continue
        is_prose = (
            line.startswith(("#", ">"))
            or _HEADER.fullmatch(line)
            or re.match("(trial|table|figure) (?!=)", line)
        )
        if not is_prose and _open_brackets(line) > 0 and (joined := _continued(lines, start)):
            index, line = joined
        yield start + 1, line


def _open_brackets(line: str) -> int:
    formula = line.partition(";")[0]
    return formula.count("(") - formula.count(")")


def _continued(lines: list[str], start: int) -> tuple[int, str] | None:
    """None if the brackets never close, so that one slip does not swallow the rest of the file."""
    formulas, descriptions, depth = [], [], 0
    for index in range(start, min(start + 200, len(lines))):
        if lines[index].startswith("//"):
            continue
        formula, _, description = lines[index].partition(";")
        formulas.append(formula)
        descriptions.append(description)
        depth += _open_brackets(formula)
        if depth <= 0:
            return index + 1, f"{' '.join(formulas)};{' '.join(' '.join(descriptions).split())}"
    return None


def _add_field(fields: dict[str, tuple[str, int]], match: re.Match[str], number: int) -> None:
    key = match[1].lower().replace(" ", "_")
    if key in fields:
        raise CalcError(f"`{key}` is already given at line {fields[key][1]}")
    fields[key] = (match[2].strip(), number)


def _add_text(statements: list[s.Statement], text: str, number: int, goes_on: bool) -> None:
    if text and goes_on and isinstance(last := statements[-1], s.AddText):
        statements[-1] = replace(last, text=f"{last.text} {text}")
    elif text:
        statements.append(s.AddText(text, line=number))


def _described(line: str) -> tuple[str, str, str]:
    """`formula ; description [reference]` in its three parts."""
    formula, semicolon, description = line.partition(";")
    if "=?" in description:
        raise CalcError("a claim goes before the semicolon: `P = w*H*L =? 12.3 kip ; Self-weight`")
    if semicolon:
        description, reference = _referenced(description)
    else:
        formula, reference = _referenced(formula)
    return formula.strip(), description, reference


def _referenced(text: str) -> tuple[str, str]:
    match = re.search(r"(?:^| )\[([^\[\]]+)\]$", text.strip())
    return (text.strip()[: match.start()].strip(), match[1].strip()) if match else (text.strip(), "")


def _statement(line: str, read_picture: Callable[[str], Picture]) -> s.Statement:
    if heading := re.fullmatch(r"(#+) (.+)|(#+)([^#\d].*)", line):
        return s.AddHeading(heading[2] or heading[4], len(heading[1] or heading[3]))
    keyword = _KEYWORD.fullmatch(line)
    if keyword is None:
        return _definition(line)
    word, rest = keyword[1].lower(), keyword[2]
    if word == "check":
        return s.AddCheck(*_described(rest))
    if word == "solve":
        return _solve(rest)
    if word == "trial":
        return s.BeginTrial(rest.lstrip("; "))
    if word == "table":
        title, reference = _referenced(rest.lstrip("; "))
        return s.AddTable(title, (), (), reference=reference)
    if word == "figure":
        name, _, caption = rest.partition(";")
        if not name.strip():
            raise CalcError("a figure names its file: `figure plan.png ; Caption`")
        return s.AddFigure(read_picture(name.strip().strip('"“”')), caption.strip())
    if rest:
        raise CalcError("`end` stands alone on its line")
    return s.EndTrial()


def _definition(line: str) -> s.Define:
    formula, description, reference = _described(line)
    if definition := _DEFINITION.fullmatch(formula):
        if definition[2].startswith("?"):
            raise CalcError("a claim follows the formula that it is checked by: `P = w*H*L =? 12.3 kip`")
        return s.Define(definition[1], definition[2].strip(), description, reference)
    if re.match(r"\S+ *(?:[<>]|==)", plain(formula)):
        hint = "; a comparison begins with `check`"
    else:
        hint = (
            suggestion(line.split()[0], _KEYWORDS)
            or "; a step reads `name = formula`, and discussion begins with >"
        )
    raise CalcError(f"this line is not understood{hint}")


def _solve(text: str) -> s.Solve:
    formula, description, reference = _described(text)
    formula, claim = split_claim(formula)
    match = _SOLVE.fullmatch(formula) if len(formula) <= 4000 else None
    if not match or " between " in match[2]:
        raise CalcError("solve reads like `solve c from C - T = P_u between 1 in and d`")
    name, equation, low, high, unit = match.groups()
    return s.Solve(name, equation, (low, high) if low else None, unit or "", description, reference, claim)


def _with_line(table: s.AddTable, line: str, number: int) -> s.AddTable:
    if re.fullmatch(r"[-|: ]+", line) and "--" in line:
        return table
    if totals := re.fullmatch(r"sum ([^=|]+)", line):
        return replace(table, totals=(*table.totals, *totals[1].replace(",", " ").split()))
    formula = re.split(r";|=\?", line)[0]
    if "|" not in formula and _DEFINITION.fullmatch(formula.strip()):
        return replace(table, computed=(*table.computed, replace(_definition(line), line=number)))
    if table.computed:
        raise CalcError("the rows of a table come before its computed columns; is an `end` missing above?")
    cells = tuple(cell.strip() for cell in line.removeprefix("|").removesuffix("|").split("|"))
    if not table.heads:
        return replace(table, heads=cells)
    return replace(table, rows=(*table.rows, s.Row(cells, line=number)))
