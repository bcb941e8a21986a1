"""Workings and comparisons as lines of maths that fit the main column."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Literal

from sympy import Expr, Symbol

from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.breaking import break_lines
from calcdoc.formula.maths.leaves import text_box
from calcdoc.formula.maths.metrics import text_width
from calcdoc.formula.maths.printer import RELATIONS, Printer
from calcdoc.formula.text import to_text
from calcdoc.formula.working import Comparison, Working
from calcdoc.record.reference import Reference
from calcdoc.render.layout.earlier import Earlier
from calcdoc.render.layout.marks import Marks
from calcdoc.render.layout.page import REFERENCE_SIZE, Page, breakable, fitted
from calcdoc.render.layout.rows import Band, Beside, Formula, Line, Maths, Verdict, Words

DAGGER_NOTE = "Not confirmed against a publication: † number, ‡ formula or value. Check the standard."
UNDERLINE_NOTE = "In a min or max, the underlined term governs."
EQUALS = b.relation("=")
_WIDEST_LEAD = 4.5
"""In ems. Later lines align after a symbol up to this wide."""
_LONGEST_REFERENCE = 160
Tail = Verdict | Literal["governs"] | None


class Composer:
    """Sets the lines of one sheet, and gathers the notes that its foot will need."""

    def __init__(self, page: Page, edition: str, kind: str = "", roomy: bool = False) -> None:
        """A `roomy` sheet is so short that it need not save lines."""
        self.page = page
        self.edition = edition
        self.is_member = bool(kind)
        self.roomy = roomy
        self.earlier = Earlier(kind)
        self.marks = Marks()
        self.foot_notes: set[str] = set()
        self.printer = Printer(widest=page.room - 8)
        self._bold = replace(self.printer, bold=True)
        self._tabs = page.tabs[:1] if roomy else page.tabs
        self._last_tab: list[float] = []

    def words(
        self, style: Literal["prose", "description", "note", "trial", "comment"], *parts: str | Expr
    ) -> Words:
        room = self.page.room
        inline = replace(self.printer, stacked=False)
        pieces: list[str | Maths] = []
        for part in parts:
            if isinstance(part, str):
                pieces.append(breakable(part, self.page.main / 2))
                continue
            for index, line in enumerate(break_lines(inline.box(part), room)):
                pieces += (
                    [" ", fitted(line, room, self.page.size)]
                    if index
                    else [fitted(line, room, self.page.size)]
                )
        return Words(style, tuple(pieces))

    def band(self, lines: Iterable[Line], references: Iterable[Reference | None] = ()) -> Band:
        owned = [(text, each) for each in references if each for text in self.cite([each])]
        cited = [text for text, _ in owned]
        # The narrow column cannot run on to another page, so a very long reference goes under the lines.
        moved = [self.words("note", f"Reference: {text}") for text in cited if len(text) > _LONGEST_REFERENCE]
        return Band((*lines, *moved), tuple(map(self.narrow, cited)), cited=tuple(each for _, each in owned))

    def described(self, description: str, lines: Sequence[Line]) -> list[Line]:
        """The description beside a lone line that is short enough; otherwise above the lines."""
        if not description:
            return list(lines)
        if len(lines) == 1 and isinstance(line := lines[0], Formula) and max(description) <= "ſ":
            needed = text_width(description) * self.page.size + 6
            for tab in (*self._last_tab, *self._tabs):
                room = (self.page.main - self.page.gutter - tab) / self.page.size - _tail_width(line.tail)
                if needed <= tab and line.maths.box.width <= room:
                    # Neighbors line up where they can.
                    self._last_tab = [tab] if tab < self.page.tab else []
                    return [
                        Beside(
                            description,
                            tab,
                            line._replace(maths=fitted(line.maths.box, room, self.page.size)),
                        )
                    ]
        self.reset_tab()
        return [self.words("description", description), *lines]

    def reset_tab(self) -> None:
        self._last_tab = []

    def joined(self, first: Sequence[Formula], second: Sequence[Formula]) -> list[Formula]:
        """Two lines as one, if they fit."""
        if len(first) == len(second) == 1:
            box = b.row(first[0].maths.box, b.QUAD, second[0].maths.box)
            if box.width <= self.page.room - _tail_width(second[0].tail):
                return self.lines(box, tail=second[0].tail)
        return [*first, *second]

    def cite(self, references: Iterable[Reference | None]) -> list[str]:
        """The lines of the reference column, each with as many parts as it holds."""
        cited: list[str] = []
        for reference in filter(None, references):
            if reference.clause and reference.unconfirmed:
                self.foot_notes.add(DAGGER_NOTE)
            for index, part in enumerate(filter(None, reference.brief(self.edition))):
                if index and text_width(f"{cited[-1]} {part}") * REFERENCE_SIZE * 1.04 <= self.page.reference:
                    cited[-1] += f" {part}"
                else:
                    cited.append(part)
        return cited

    def narrow(self, reference: str) -> str:
        """A reference as it stands in its column."""
        if len(reference) > _LONGEST_REFERENCE:
            return "See the text"
        return breakable(reference, self.page.reference, REFERENCE_SIZE)

    def parts(self, working: Working, bold: bool = False) -> list[Box]:
        """Formula, substitution and result, less any that would print like the one before."""
        nodes = list(working.parts)
        if working.governing and working.substitution is not None:
            self.foot_notes.add(UNDERLINE_NOTE)
            # A min of plain numbers is its own substitution, which has the underline.
            if to_text(nodes[0]) == to_text(working.substitution):
                nodes[0] = working.substitution
        boxes: list[Box] = []
        for box in map(self.printer.box, nodes):
            if not boxes or box != boxes[-1]:
                boxes.append(box)
        return [*boxes[:-1], self._bold.box(nodes[-1])] if bold else boxes

    def equation(self, lead: Box, parts: Sequence[Box], tail: Tail = None) -> list[Formula]:
        """lead = a = b, with later lines aligned on the first equals sign."""
        first, *others = (b.row(EQUALS, part) for part in parts)
        if lead.width > _WIDEST_LEAD:
            return self.lines(b.chain(lead, first, *others), b.QUAD, tail)
        return self.lines(b.chain(b.row(lead, first), *others), b.phantom(lead), tail)

    def labelled(self, label: Box, segments: Sequence[Box], tail: Tail = None) -> list[Formula]:
        """A label, such as "(a)", ahead of segments between which a line may break."""
        indent = b.phantom(label) if label.width <= _WIDEST_LEAD else b.QUAD
        return self.lines(b.chain(b.row(label, segments[0]), *segments[1:]), indent, tail)

    def lines(self, box: Box, indent: Box = b.QUAD, tail: Tail = None) -> list[Formula]:
        room, beside_tail = self.page.room, self.page.room - _tail_width(tail)
        lines = break_lines(box, room, indent)
        if lines[-1].width > beside_tail:
            lines = break_lines(box, beside_tail, indent)
        *others, last = lines
        above = (Formula(fitted(line, room, self.page.size), crowded=_is_underlined(line)) for line in others)
        return [*above, Formula(fitted(last, beside_tail, self.page.size), tail)]

    def tests(self, tests: Sequence[Comparison]) -> list[Formula]:
        """The tests that chose a case. The colon ties them to the line that follows."""
        lines: list[Formula] = []
        ordered = _with_their_own_tests(tests)
        for index, test in enumerate(ordered):
            segments = self._compared(test)
            if index == len(ordered) - 1:
                segments[-1] = b.row(segments[-1], b.THIN, b.upright(":"))
            lines[-1:] = self.joined(lines[-1:], self.labelled(word("and" if index else "since"), segments))
        return lines

    def comparison(self, comparison: Comparison, tail: Tail = None) -> list[Formula]:
        """Both sides on one line, or one under the other; failing that each in turn, and then their results."""
        lines = self.tests([*comparison.left.tests, *comparison.right.tests])
        room = self.page.room - _tail_width(tail)
        whole = b.chain(*self._compared(comparison))
        if whole.width <= room:
            return lines + self.lines(whole, tail=tail)
        left, right = self.parts(comparison.left), self.parts(comparison.right)
        relation = b.relation(RELATIONS[comparison.relation])
        below = b.row(b.QUAD, relation, *equated(right))
        if below.width <= room:
            above = self.equation(left[0], left[1:]) if left[1:] else self.lines(left[0])
            return lines + above + self.lines(below, tail=tail)
        for first, *others in (left, right):
            lines += self.equation(first, others) if others else []
        return lines + self.lines(b.chain(left[-1], b.row(relation, right[-1])), tail=tail)

    def _compared(self, comparison: Comparison) -> list[Box]:
        name, choice = comparison.left.formula, comparison.left.result.magnitude
        if isinstance(name, Symbol) and isinstance(choice, str):
            other = "" if comparison.relation == "==" else f", not {comparison.right.result.magnitude}"
            return [text_box(f"{in_words(name.name)} is {choice}{other}")]
        left, right = self.parts(comparison.left), self.parts(comparison.right)
        if comparison.relation == "==" and right == left[-1:] and len(left) > 1:
            return equated(left)
        first, *others = equated(right)
        return [*equated(left), b.row(b.relation(RELATIONS[comparison.relation]), first), *others]


def equated(parts: Sequence[Box]) -> list[Box]:
    return [parts[0], *(b.row(EQUALS, part) for part in parts[1:])]


def in_words(name: str) -> str:
    """The name of a choice, which is no symbol."""
    return name.replace("_", " ")


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def word(text: str) -> Box:
    return b.row(b.upright(text), b.SPACE, b.THIN)


def _with_their_own_tests(tests: Sequence[Comparison]) -> list[Comparison]:
    """A side of a test can itself hold an `if`."""
    ordered: list[Comparison] = []
    for test in tests:
        inner = _with_their_own_tests([*test.left.tests, *test.right.tests])
        ordered += [new for new in (*inner, test) if new not in ordered]
    return ordered


def _is_underlined(box: Box) -> bool:
    return box.kind == "underline" or (box.kind != "script" and any(map(_is_underlined, box.parts)))


def _tail_width(tail: Tail) -> float:
    if isinstance(tail, Verdict):
        return 4.8 + (text_width(f"ratio {tail.ratio} ") if tail.ratio else 0)
    return 6.5 if tail else 0
