"""The texts of the title block, fitted to its cells."""

from typing import NamedTuple

from calcdoc.errors import CalcError
from calcdoc.formula.maths.characters import MISSING_WIDTH
from calcdoc.formula.maths.metrics import text_width
from calcdoc.record import Header
from calcdoc.render.layout.page import CELL_PADDING, FONT_SIZE, Page, breakable

_SIZES = ((2.2, FONT_SIZE - 0.5), (5, 8), (22, 6))
"""Up to how many lines, at full size, the fullest cell may have for each size of type."""


class TitleBlock(NamedTuple):
    fields: dict[str, str]
    size: float
    """Of the type, in points. Long values wrap, and very long ones make it smaller."""
    quarter: float
    """The width of each of the four cells under the section."""
    last: float
    """The width of the cells on the right, above the reference column."""


def title_block(header: Header, page: Page) -> TitleBlock:
    last = page.reference + page.gap / 2
    quarter = (page.full - page.firm - last) / 4
    cells = {
        "firm": (header.firm or ("" if header.logo else "Structural calculations"), page.firm),
        "address": (header.address, page.firm),
        "project": (header.project, 4 * quarter),
        "title": (header.title, 4 * quarter),
        "job": (header.job, last),
        "revision": (header.revision, last),
        "by": (header.by, quarter),
        "date": (header.date, quarter),
        "checked": (_joined(header.checked, header.checked_date), quarter),
        "approved": (_joined(header.approved, header.approved_date), quarter),
        "code": (_joined(header.code, header.method, header.loads), last),
    }
    lines = {
        name: _width(text) * FONT_SIZE / (width - 2 * CELL_PADDING) for name, (text, width) in cells.items()
    }
    lines["address"] /= 2
    fullest = max(lines, key=lines.__getitem__)
    size = next((size for most, size in _SIZES if lines[fullest] <= most), None)
    if size is None:
        raise CalcError(f"the header's {fullest} is too long for the title block; shorten it")
    # Small type is drawn wider, and the firm's name is larger and bold.
    fields = {
        name: breakable(text, width - 2 * CELL_PADDING, size + 1) for name, (text, width) in cells.items()
    }
    return TitleBlock(fields, size, quarter, last)


def _joined(*texts: str) -> str:
    return ", ".join(filter(None, texts))


def _width(text: str) -> float:
    return text_width(text) + (MISSING_WIDTH - 1) * sum(character > "\u2e7f" for character in text)
