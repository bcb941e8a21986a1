"""The rows of a package's own pages: cover, index, scope, criteria, summary and index of clauses."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import groupby
from typing import NamedTuple

from calcdoc.errors import listed
from calcdoc.formula.maths.leaves import name_box
from calcdoc.package import BoundPdf, ClauseUse, FrontMatter, Package
from calcdoc.record import Check, Record
from calcdoc.render.layout.entries import verdict_of
from calcdoc.render.layout.lines import capitalised
from calcdoc.render.layout.page import Page, breakable
from calcdoc.render.layout.rows import Banner, Maths, Part, Row, Title, Verdict
from calcdoc.render.layout.summary import without_equation
from calcdoc.render.layout.tabulating import (
    Head,
    SheetNames,
    kind_in_words,
    point,
    prose,
    shared_widths,
    table,
    width_for,
)
from calcdoc.render.summary_table import own_title, results_of

_MOST_NAMED = 12
_NG = Verdict("ng", "NG")


class Listed(NamedTuple):
    """A line of the index, and so a bookmark."""

    anchor: str
    title: str
    name: str = ""
    fails: bool = False

    @property
    def bookmark(self) -> str:
        return ": ".join(filter(None, (self.name, self.title))) + " (NG)" * self.fails


def sheet_anchor(index: int, check: Check | None = None) -> str:
    return f"sheet-{index + 1}" + ("-governing" if check else "")


def contents(package: Package, front: FrontMatter) -> list[Listed]:
    sheets = []
    for index, sheet in enumerate(package.sheets):
        title = own_title(
            sheet.name, sheet.header.title or (sheet.file if isinstance(sheet, BoundPdf) else "")
        )
        fails = isinstance(sheet, Record) and sheet.status == "NG"
        sheets.append(Listed(sheet_anchor(index), title, sheet.name, fails))
    return [
        Listed("scope", "Scope"),
        Listed("criteria", "Design criteria"),
        Listed("summary", "Summary of results"),
        *([Listed("changes", package.since.title)] if package.since else []),
        *sheets,
        *[Listed("clauses", "Index of clauses")] * bool(front.clauses),
    ]


class FrontRows:
    def __init__(self, package: Package, front: FrontMatter, page: Page) -> None:
        self.package, self.front, self.page = package, front, page
        order = [sheet.name for sheet in package.sheets]
        self.named = SheetNames(package.records, order)
        self.name_width = width_for(order, 40, 110)

    def cover(self) -> Iterator[Row]:
        yield from self._banner()
        if self.front.revisions:
            yield Title("", 2, "Revisions")
            heads: list[Head] = [("Rev.", 44), ("Date", 84), ("Description", 0), ("By", 70)]
            rows = ((each.revision, each.date, each.description, each.by) for each in self.front.revisions)
            yield table(self.page, heads, rows)

    def general(self) -> Iterator[Row]:
        yield Title("", 1, "Index")
        lines = contents(self.package, self.front)
        yield table(
            self.page,
            [("Sheet", self.name_width), ("Title", 0), ("", 36, "right")],
            ((line.name, line.title, _NG if line.fails else "") for line in lines),
            [line.anchor for line in lines],
        )
        yield Title("", 1, "Scope", "scope")
        yield from self._scope()
        yield Title("", 1, "Design criteria", "criteria")
        yield from self._criteria()
        yield Title("", 1, "Summary of results", "summary")
        yield from self._banner()
        yield from self._summary()

    def _banner(self) -> Iterator[Row]:
        checked = [record for record in self.package.records if record.checks]
        failed = [record.name for record in checked if record.status == "NG"]
        if failed:
            named = failed if len(failed) <= _MOST_NAMED else [*failed[:_MOST_NAMED], "others"]
            verb = "fails" if len(failed) == 1 else "fail"
            text = (
                f"{len(failed)} of {_counted(len(checked), 'checked sheet')} {verb}: {listed(named, 'and')}."
            )
            yield Banner(_NG, breakable(text, self.page.main / 2), heading="")
        elif checked:
            count = sum(len(record.checks) for record in checked)
            text = f"No check fails: {_counted(count, 'check')} on {_counted(len(checked), 'sheet')}."
            yield Banner(Verdict("ok", "OK"), text, heading="")

    def _scope(self) -> Iterator[Row]:
        yield from (prose(paragraph, self.page) for paragraph in self.front.scope)
        records = self.package.records
        kinds = Counter(record.kind or "custom" for record in records)
        if records:
            parts = [kind_in_words(kind) + f" ({count})" * (count > 1) for kind, count in kinds.items()]
            text = f"This package has {_counted(len(records), 'calculation sheet')}: {listed(parts, 'and')}."
            if any(record.assumed or record.not_checked for record in records):
                text += " What a sheet assumes or does not check is listed at its end."
            yield prose(text, self.page)
        if bound := [sheet.name for sheet in self.package.sheets if isinstance(sheet, BoundPdf)]:
            yield prose(f"Bound in as supplied, and outside the verdict: {listed(bound, 'and')}.", self.page)
        if short := [record.name for record in records if record.name in self.package.summarised]:
            yield prose(f"Sheets in summary, without their working: {self.named(short)}.", self.page)
        if items := self.front.not_in_scope:
            yield prose("Not in scope:", self.page, keep_with_next=True)
            yield from (point(item, self.page) for item in items)

    def _criteria(self) -> Iterator[Row]:
        for title, criteria in self.front.criteria:
            heads: list[Head] = [
                (title, 170),
                ("", 30),
                ("", 0),
                ("Sheets" * any(c.sheets for c in criteria), 120),
            ]
            rows: list[tuple[Part, ...]] = []
            for label, group in groupby(criteria, lambda criterion: criterion.label):
                for criterion in group:
                    symbol: Part = Maths(name_box(criterion.symbol)) if criterion.symbol else ""
                    rows.append((label, symbol, criterion.value, self.named(criterion.sheets)))
            yield table(self.page, heads, rows)

    def _summary(self) -> Iterator[Row]:
        places = {sheet.name: index for index, sheet in enumerate(self.package.sheets)}
        rows: list[tuple[Part, ...]] = []
        links = []
        for record, check, references, failing in results_of(self.package):
            is_worked = record.name not in self.package.summarised
            links.append(sheet_anchor(places[record.name], check if is_worked else None))
            if check is None:
                rows.append((record.name, "No checks", "", "", "", ""))
                continue
            name = capitalised(check.name) if record.kind else check.name
            others = f"; {failing - 1} more NG" if failing > 1 else ""
            cited = (" ".join(without_equation(each).brief(self.package.header.code)) for each in references)
            verdict = verdict_of(check)
            outcome = (verdict.ratio or "–", verdict._replace(ratio=""))
            rows.append((record.name, name + others, check.combination or "", "; ".join(cited), *outcome))
        if not rows:
            yield prose("No sheet is computed.", self.page)
            return
        heads: list[Head] = [
            ("Sheet", self.name_width),
            ("Governing check", 0),
            ("Combination", width_for((str(row[2]) for row in rows), 72, 150)),
            ("Clause", width_for((str(row[3]) for row in rows), 44, 76)),
            ("Ratio", width_for((str(row[4]) for row in rows), 38, 60), "right"),
            ("", 34, "right"),
        ]
        yield table(self.page, heads, rows, links)

    def clauses(self) -> Iterator[Row]:
        uses = self.front.clauses
        doubtful = sum(bool(use.reference.unconfirmed) for use in uses)
        yield Title("", 1, "Index of clauses")
        yield prose(
            f"Of {_counted(len(uses), 'citation')}, {doubtful or 'none'} could not be confirmed in full against a "
            "publication: † marks each such number, and ‡ a formula or value. A provision governs where a "
            "sheet’s governing check rests on it, or where it is the branch that decides a least or greatest "
            "value. Line numbers are in brackets, and a range is in the index’s order.",
            self.page,
        )
        for edition, group in groupby(uses, lambda use: use.reference.edition):
            yield Title("", 2, breakable(edition or "Standard data", self.page.main / 2))
            rows = list(map(self._clause, group))
            numbers = width_for((row[0] for row in rows), 52, 104)
            _, places = shared_widths([row[1:] for row in rows], self.page.main - numbers)
            yield table(self.page, [("Provision", numbers), ("Subject", 0), ("Used on", places)], rows)

    def _clause(self, use: ClauseUse) -> tuple[str, ...]:
        reference = use.reference
        numbers = " ".join(
            text
            for text in reference.lines(reference.edition)
            if text.startswith(("§", "Ch.", "Eq.", "Table", "Comb."))
        )
        numbers = (numbers or "–") + "‡" * ("formula" in reference.unconfirmed)
        office = f". {'Corrected' if use.corrected else 'Confirmed'} in the office by {reference.office}."
        subject = use.title + office * bool(reference.office)
        used, governs = self._places(use.used), self._places(use.governs)
        if governs:
            used = f"Governs on {governs}" if governs == used else f"{used}; governs on {governs}"
        return numbers, subject, used

    def _places(self, places: Sequence[tuple[str, str]]) -> str:
        lines: Mapping[str, str] = dict(places)
        if len(lines) > 2:
            return self.named.as_range(list(lines))
        short = self.package.summarised
        return ", ".join(name if name in short else f"{name} ({line})" for name, line in lines.items())


def _counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}" + "s" * (count != 1)
