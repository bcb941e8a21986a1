"""The line of each key of a TOML file, which tomllib does not keep."""

import re
from functools import cached_property

Path = tuple[str | int, ...]

_KEY = r"""(?:[\w-]+|"(?:[^"\\\n]|\\.)*"|'[^'\n]*')"""
_DOTTED = rf"{_KEY}(?:[ \t]*\.[ \t]*{_KEY})*"
_TOKEN = re.compile(
    rf"""(?P<key>{_DOTTED})[ \t]*=
    | \"\"\"(?:[^\\]|\\.)*?\"{{3,5}} | '''.*?'{{3,5}} | "(?:[^"\\\n]|\\.)*" | '[^'\n]*' | \#[^\n]*
    | (?P<mark>[\[\]{{}},\n]) | [\w.+:-]+""",
    re.X | re.S,
)
_HEADER = re.compile(rf"(\[\[?)[ \t]*({_DOTTED})[ \t]*\]\]?")


class TomlPlaces:
    """For a text that is valid TOML. It is scanned only when an error needs a line."""

    def __init__(self, text: str, file: str) -> None:
        self.text, self.file = text, file

    def __call__(self, path: Path) -> tuple[str, int | None]:
        """The line of the key, or of the nearest table around it."""
        nearest = (
            self._lines[path[:length]] for length in range(len(path), 0, -1) if path[:length] in self._lines
        )
        return self.file, next(nearest, None)

    @cached_property
    def _lines(self) -> dict[Path, int]:
        lines: dict[Path, int] = {}
        counts: dict[Path, int] = {}
        table: Path = ()
        current: Path | None = None
        around: list[Path] = []
        """The path of each inline table or array that is open; an array's ends with the index of its item."""
        position, line = 0, 1
        while token := _TOKEN.search(self.text, position):
            position, mark = token.end(), token["mark"]
            if mark == "[" and current is None and (header := _HEADER.match(self.text, token.start())):
                position, table = header.end(), _table_path(header, counts)
                lines.setdefault(table, line)
            elif token["key"]:
                current = (*(around[-1] if around else table), *_parts(token["key"]))
                for length in range(1, len(current) + 1):
                    lines.setdefault(current[:length], line)
            elif mark in ("[", "{") and current is not None:
                lines.setdefault(current, line)
                around.append((*current, "[") if mark == "[" else current)
                current = (*current, 0) if mark == "[" else current
            elif mark in ("]", "}") and around:
                current = around.pop()[: -1 if mark == "]" else None]
            elif mark == "," and around and around[-1][-1] == "[" and current is not None:
                current = (*around[-1][:-1], int(current[len(around[-1]) - 1]) + 1)
            elif mark == "\n" and not around:
                current = None
            line += token[0].count("\n")
        return lines


def _parts(dotted: str) -> list[str]:
    return [part.strip("\"'") for part in re.findall(_KEY, dotted)]


def _table_path(header: re.Match[str], counts: dict[Path, int]) -> Path:
    *parents, last = _parts(header[2])
    path: Path = ()
    for part in parents:
        path = (*path, part)
        path = (*path, counts[path]) if path in counts else path
    path = (*path, last)
    if header[1] == "[[":
        counts[path] = counts.get(path, -1) + 1
        return (*path, counts[path])
    return path
