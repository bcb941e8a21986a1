"""TOML text to tables, with its limits and a plain cause for the usual slips of typing."""

import re
import tomllib
from collections.abc import Iterator
from typing import Any

from calcdoc.errors import CalcError, Problem

MAX_TOML_DEPTH = 50
_BASIC_TEXT = r'"(?:[^"\\]|\\.)*"'
_TOO_DEEP = f"this file nests its keys or brackets too deeply, past {MAX_TOML_DEPTH} levels"
# tomllib takes gigabytes over the first, and Python cannot print the second.
_UNREADABLE = (
    (rf"""(?:\.[ \t]*(?:[\w-]+|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')[ \t]*){{{MAX_TOML_DEPTH}}}""", _TOO_DEEP),
    (r"[=\[,\s][-+]?(?:0[xob][0-9A-Fa-f_]{1000}|[0-9_]{1000})", "this number is not of a usable size"),
)
_SLIPS = (
    (r"^\s*```", "it has a ``` line from a web page; delete those lines"),
    ("[“”„‘’]", 'it has curly quotes, as Word makes them; retype them as straight ones, "'),
    (r"[^\S \t]|[\u200b-\u200f\u2060\u00ad]", "it has a non-breaking or invisible space; retype the spaces"),
    ("[−–—‐‑]", "it has a dash from a word processor; retype it as a plain -"),
    (r"^\s*[\w.]+\s*=\s*-?\d+,\d+\s*$", "a number takes a decimal point, and no commas"),
    (r"=\s*-?\d[\d.,]*\s*(?![eE][-+]?\d)[A-Za-z']", 'a value with a unit goes in quotes, as in "12 ft"'),
)


def parse_toml(text: str, file: str) -> dict[str, Any]:
    for pattern, cause in _UNREADABLE:
        if found := re.search(pattern, text):
            raise CalcError(Problem(cause, file, text.count("\n", 0, found.end()) + 1))
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        place = re.search(r" \(at (?:line (\d+), column \d+|end of document)\)", str(error))
        line = int(place[1]) if place and place[1] else text.rstrip().count("\n") + 1
        cause = str(error)[: place.start()] if place else str(error)
        cause = _typing_slip(text.split("\n")[line - 1][:1000]) or cause
        raise CalcError(Problem(f"this is not valid TOML: {cause}", file, line)) from None
    except RecursionError:
        raise CalcError(Problem(_TOO_DEEP, file)) from None
    level: list[Any] = [document]
    for _ in range(MAX_TOML_DEPTH):
        inner = (each.values() if isinstance(each, dict) else each for each in level)
        level = [item for items in inner for item in items if isinstance(item, dict | list)]
    if level:
        raise CalcError(Problem(_TOO_DEEP, file))
    return document


def _typing_slip(line: str) -> str:
    """What a word processor, or a habit from elsewhere, did to a line of TOML."""
    if re.search(r"""=\s*"[^"]*\d""\s*(?:[,}#]|$)|=\s*"[^"]*\d" [^"=#,}]*"\s*(?:[,}#]|$)""", line):
        return """an inch mark ends the text in quotes; write in for it, as in "14 ft 8 in\""""
    if any("\\" in re.sub(r"""\\["\\]""", "", text) for text in re.findall(_BASIC_TEXT, line)):
        return "a backslash in quotes is special; write a path with /"
    bare = re.sub(rf"{_BASIC_TEXT}|'[^']*'|#.*", "", line)
    for pattern, cause in _SLIPS:
        if re.search(pattern, bare):
            return cause
    return ""


def table_lines(text: str, name: str) -> Iterator[int]:
    """The line on which each [[name]] of a TOML file begins."""
    header = re.compile(rf"\s*\[\[\s*{name}\s*\]\]")
    return (number for number, line in enumerate(text.split("\n"), 1) if header.match(line))
