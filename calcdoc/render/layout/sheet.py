"""A whole record as rows, with its title block and foot."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple, assert_never

from calcdoc.record import (
    Block,
    Check,
    Figure,
    Header,
    Heading,
    Listing,
    Lists,
    Paragraph,
    Proof,
    Record,
    Remark,
    Step,
    Table,
    Trial,
)
from calcdoc.render.layout.earlier import Earlier
from calcdoc.render.layout.entries import check_entry, is_bare_limit, proof_entry, step_entry
from calcdoc.render.layout.grids import table_rows, with_total_figures
from calcdoc.render.layout.lines import Composer
from calcdoc.render.layout.listings import listing_rows, lists_grid
from calcdoc.render.layout.marks import Marks
from calcdoc.render.layout.page import PAGES, Page, breakable, label_width
from calcdoc.render.layout.rows import Entry, Grid, Image, Rejected, Row, Title
from calcdoc.render.layout.summary import summary
from calcdoc.render.layout.title_block import TitleBlock, title_block

_LONGEST_CAPTION = 600
_MEMBER_SIZE = 9.25
_MEMBER_GUTTER = 34
"""Holds the two numbers of a limit and its check, as in 11.17–18."""
_KEPT_WITH_LIMITS = 2
_FITS_A_PAGE = 20
"""In blocks."""


class Layout(NamedTuple):
    page: Page
    header: Header
    title_block: TitleBlock
    logo: Image | None
    rows: tuple[Row, ...]
    foot_notes: tuple[str, ...]
    fingerprint: str

    @property
    def images(self) -> list[Image]:
        return [*filter(None, [self.logo]), *_images(self.rows)]


def lay_out(record: Record, checks: Sequence[Check] | None = None, marks: Marks | None = None) -> Layout:
    """`checks` are those for the summary, where the record has been cut short of them."""
    header = record.header
    page = PAGES[header.paper.lower()]
    if record.kind:
        page = page._replace(gutter=_MEMBER_GUTTER, size=_MEMBER_SIZE)
    page = page._replace(gutter=max([page.gutter, *map(label_width, _numbers(record.blocks))]))
    composer = Composer(
        page, header.code, record.kind, roomy=not checks and len(record.blocks) <= _FITS_A_PAGE
    )
    composer.marks, checks = marks or composer.marks, checks or record.checks
    opening = composer.marks.summary(summary(checks, composer), checks)
    rows = [*opening, *_rows(record.blocks, composer, in_trial=False)]
    if record.blocks and isinstance(record.blocks[-1], Lists):
        _keep_with_limits(rows)
    logo = Image(f"logo.{header.logo.kind}", header.logo, "") if header.logo else None
    notes = tuple(sorted(composer.foot_notes, reverse=True))
    return Layout(page, header, title_block(header, page), logo, tuple(rows), notes, record.fingerprint[:8])


def _keep_with_limits(rows: list[Row]) -> None:
    """So that the list that ends a sheet, with its heading, never has a page to itself."""
    for index in reversed(range(len(rows) - 2)[-_KEPT_WITH_LIMITS:]):
        row = rows[index]
        if isinstance(row, Entry) or (isinstance(row, Grid) and row.runs[:1] == [len(row.rows)]):
            rows[index] = row._replace(keep_with_next=True)
        if not isinstance(row, Entry):
            return


def _numbers(blocks: Iterable[Block]) -> Iterator[str]:
    for block in blocks:
        if isinstance(block, Step | Check | Table | Trial):
            yield block.id
        if isinstance(block, Trial):
            yield from _numbers(block.blocks)


def _rows(blocks: Sequence[Block], composer: Composer, in_trial: bool) -> Iterator[Row]:
    limit: Step | None = None
    for index, block in enumerate(blocks):
        following = blocks[index + 1] if index + 1 < len(blocks) else None
        match block:
            case Heading():
                composer.earlier.discussion = ""
                composer.reset_tab()
                yield Title(block.id, min(block.level, 3), breakable(block.text, composer.page.main / 2))
            case Paragraph():
                composer.earlier.discussion += "".join(part for part in block.parts if isinstance(part, str))
                leads_in = composer.is_member and isinstance(following, Step)
                yield Entry(
                    (composer.band([composer.words("prose", *block.parts)]),), keep_with_next=leads_in
                )
            case Step() if isinstance(following, Check) and is_bare_limit(block, following, composer):
                composer.earlier.add(limit := block)
            case Step():
                yield composer.marks.entry(step_entry(block, composer), block.id)
            case Remark():
                yield _remark(block, composer)
            case Proof():
                yield composer.marks.proof(proof_entry(block, composer), block, blocks[:index])
            case Check():
                lines = [each.id for each in (limit, block) if each]
                yield composer.marks.entry(check_entry(block, composer, in_trial, limit), *lines)
                limit = None
            case Table():
                rows = table_rows(with_total_figures(block, blocks[index + 1 :]), composer)
                yield from composer.marks.table(rows, block)
            case Listing():
                yield from listing_rows(block, composer)
            case Lists():
                yield lists_grid(block, composer)
            case Figure():
                yield from _figure(block, composer)
            case Trial():
                yield _trial(block, composer)
            case _:
                assert_never(block)


def _remark(remark: Remark, composer: Composer) -> Entry:
    if remark.number is None:
        return Entry((composer.band([composer.words("note", *remark.parts)]),), compact=True)
    return Entry((composer.band([composer.words("comment", f"Comment {remark.number}. ", *remark.parts)]),))


def _figure(figure: Figure, composer: Composer) -> Iterator[Row]:
    file, name = f"figure-{figure.number}.{figure.picture.kind}", f"Figure {figure.number}"
    caption = f"{name}. {figure.caption}" if figure.caption else name
    if len(caption) <= _LONGEST_CAPTION:
        yield Image(file, figure.picture, breakable(caption, composer.page.main / 2))
    else:
        # A caption cannot leave its picture's page, but a paragraph can.
        yield Image(file, figure.picture, name)
        yield Entry((composer.band([composer.words("prose", figure.caption)]),))


def _trial(trial: Trial, composer: Composer) -> Rejected:
    title = f"Rejected trial: {trial.title}" if trial.title else "Rejected trial"
    opening = composer.band([composer.words("trial", title)])._replace(label=trial.id)
    closing = composer.band(
        [composer.words("note", "End of the rejected trial; its values are not used below.")]
    )
    # Nothing after the trial may lean on what it says.
    outside, composer.earlier = composer.earlier, Earlier()
    rows = list(_rows(trial.blocks, composer, in_trial=True))
    composer.earlier = outside
    return Rejected((Entry((opening,), keep_with_next=True), *rows, Entry((closing,), compact=True)))


def _images(rows: Iterable[Row]) -> Iterator[Image]:
    for row in rows:
        if isinstance(row, Image):
            yield row
        elif isinstance(row, Rejected):
            yield from _images(row.rows)
