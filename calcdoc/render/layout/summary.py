"""The summary of checks that opens a sheet."""

from collections.abc import Sequence
from dataclasses import replace

from calcdoc.errors import listed
from calcdoc.formula.maths.metrics import text_width
from calcdoc.record import Check
from calcdoc.record.reference import Reference
from calcdoc.render.layout.entries import check_name, verdict_of
from calcdoc.render.layout.grids import column_width, maths_cell
from calcdoc.render.layout.lines import Composer
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, breakable
from calcdoc.render.layout.rows import Banner, Grid, GridColumn, GridRow, Part, Row, Verdict

_MOST_NAMED = 8
_LONGEST_NAME = 200
_WIDEST_VALUE = 90
_WIDEST_LABEL = 70


def summary(checks: Sequence[Check], composer: Composer) -> list[Row]:
    return [_banner(checks), _grid(checks, composer)] if checks else []


def _banner(checks: Sequence[Check]) -> Banner:
    failed = [check.id for check in checks if not check.ok]
    if not failed:
        text = (
            "The one check on this sheet passes."
            if len(checks) == 1
            else f"All {len(checks)} checks on this sheet pass."
        )
        return Banner(Verdict("ok", "OK"), text)
    named = failed if len(failed) <= _MOST_NAMED else [*failed[:_MOST_NAMED], "others"]
    count = "The one check" if len(checks) == 1 else f"{len(failed)} of {len(checks)} checks"
    verb = "fails" if len(failed) == 1 else "fail"
    return Banner(Verdict("ng", "NG"), f"{count} on this sheet {verb}: see {listed(named, 'and')}.")


def _grid(checks: Sequence[Check], composer: Composer) -> Grid:
    demands = [composer.printer.box(check.demand.node()) for check in checks]
    limits = [composer.printer.box(check.limit.node()) for check in checks]
    verdicts = [verdict_of(check) for check in checks]
    number = max(composer.page.gutter, column_width(text_width(check.id) for check in checks))
    demand, limit = (
        min(_WIDEST_VALUE, column_width([4.4, *(box.width for box in side)])) for side in (demands, limits)
    )
    ratio = column_width([3, *(text_width(verdict.ratio) for verdict in verdicts)])
    figures = [GridColumn(width, "right") for width in (demand, limit, ratio, 36)]
    labels = [_short_label(check.combination or "") for check in checks]
    combination = [GridColumn(min(_WIDEST_LABEL, column_width([3.1, *map(text_width, labels)])), "left")]
    combination *= any(labels)
    name = composer.page.main - number - sum(column.width for column in (*combination, *figures))
    rows = []
    for check, label, *sides, verdict in zip(checks, labels, demands, limits, verdicts, strict=True):
        # Zero against zero only says that no limit applies.
        has_sides = check.demand.magnitude or check.limit.magnitude
        cells: list[Part] = [
            check.id,
            breakable(_shortened(check_name(check, composer)), name - 2 * CELL_PADDING, SMALL_SIZE),
            *(breakable(label, column.width - 2 * CELL_PADDING, SMALL_SIZE) for column in combination),
            *(
                maths_cell(box, width) if has_sides else "–"
                for box, width in zip(sides, (demand, limit), strict=True)
            ),
            verdict.ratio or "–",
            verdict._replace(ratio=""),
        ]
        reference = composer.narrow(" ".join(composer.cite(map(without_equation, check.references))))
        rows.append(GridRow(tuple((cell,) for cell in cells), reference))
    head = GridRow(
        ((), ("Check",), *[("Comb.",)] * len(combination), ("Demand",), ("Limit",), ("Ratio",), ())
    )
    return Grid(
        (GridColumn(number, "left"), GridColumn(name, "left"), *combination, *figures), head, tuple(rows)
    )


def _short_label(combination: str) -> str:
    """The check itself has the factors."""
    return _shortened(combination.partition(": ")[0])


def without_equation(reference: Reference) -> Reference:
    """The check itself has the whole reference."""
    if not (reference.section and reference.equation):
        return reference
    return replace(reference, equation=None, unconfirmed=reference.unconfirmed - {"equation"})


def _shortened(name: str) -> str:
    """The check itself has the whole name."""
    return name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…"
