"""Long maths as lines that fit a column: broken at `=`, else at `+`, else between factors, and so inward."""

from typing import NamedTuple

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box

_NO_BREAK = 1000
_LEAST_FILL = 0.3
"""A break that leaves less of the line filled than this is worse than one deeper in the formula."""
_HANG = b.row(b.QUAD, b.QUAD)


class _Piece(NamedTuple):
    depth: int
    """How deep in the formula a break ahead of this piece would be."""
    box: Box


def break_lines(box: Box, room: float, indent: Box = b.NOTHING) -> list[Box]:
    """The lines of `box`. Later ones start with `indent`, and hang further unless they start with `=`."""
    if box.width <= room:
        return [box]
    pieces = _pieces(box, 0, _NO_BREAK, room - indent.width - _HANG.width - 3)
    lines: list[Box] = []
    start, margin = 0, b.NOTHING
    while start < len(pieces):
        end = _line_end(pieces, start, room - margin.width)
        lines.append(b.row(margin, *(piece.box for piece in pieces[start:end])))
        if end < len(pieces):
            first = pieces[end].box
            margin = indent if first.kind == "relation" else b.row(indent, _HANG)
            pieces[end] = _Piece(_NO_BREAK, _leading(first))
        start = end
    return lines


def _line_end(pieces: list[_Piece], start: int, room: float) -> int:
    width = 0.0
    is_run_on = start > 0 and pieces[start].box.kind != "relation"
    breaks: list[tuple[bool, int, int]] = []
    for index in range(start, len(pieces)):
        depth, box = pieces[index]
        if depth == 0 and box.kind == "relation" and is_run_on:
            return index  # or the end of one side would seem to equal the next
        if depth != _NO_BREAK:
            is_short = width < _LEAST_FILL * room and box.kind != "relation"
            breaks.append((is_short, depth, -index))
        width += box.width
        if width > room and breaks:
            return -min(breaks)[2]
    return len(pieces)


def _leading(box: Box) -> Box:
    """An operator as it starts a line, where a dot or a mere space would be missed."""
    if box.kind == "joint" or (box.kind == "operator" and box.text == "⋅"):
        box = b.operator("×")
    return box._replace(kind="continued") if box.kind == "operator" else box


def _pieces(box: Box, depth: int, ahead: int, widest: float) -> list[_Piece]:
    """The box taken apart as far as it can be. `ahead` is the depth of a break in front of it."""
    if box.kind in ("row", "chain") and not box.name:
        between, inner = (depth, depth + 1) if box.kind == "chain" else (_NO_BREAK, depth)
        pieces: list[_Piece] = []
        for part in box.parts:
            pieces += _pieces(part, inner, between if pieces else ahead, widest)
        return pieces
    # Short brackets stay whole: a break inside them would save little and read badly.
    if box.kind == "fence" and box.width > widest / 3:
        opening, closing = b.brackets_of(box)
        body = _pieces(box.parts[0], depth + 1, _NO_BREAK, widest)
        return [_Piece(ahead, opening), *body, _Piece(_NO_BREAK, closing)]
    if box.kind == "script" and box.width > widest and box.parts[0].kind == "fence":
        *pieces, last = _pieces(box.parts[0], depth, ahead, widest)
        return [*pieces, last._replace(box=b.script(last.box, above=box.parts[2]))]
    if box.kind == "underline" and box.width > widest:
        return [
            piece
            if piece.box.kind in ("operator", "joint", "gap")
            else piece._replace(box=b.underline(piece.box))
            for piece in _pieces(box.parts[0], depth, ahead, widest)
        ]
    return [_Piece(ahead, box)]
