"""The summary of checks that opens a sheet."""

from collections.abc import Sequence

from calcdoc.errors import listed
from calcdoc.formula.maths.metrics import text_width
from calcdoc.record import Check
from calcdoc.render.layout.entries import check_name, verdict_of
from calcdoc.render.layout.grids import column_width, maths_cell
from calcdoc.render.layout.lines import Composer
from calcdoc.render.layout.page import CELL_PADDING, SMALL_SIZE, breakable
from calcdoc.render.layout.rows import Banner, Grid, GridColumn, GridRow, Row, Verdict

_MOST_NAMED = 8
_LONGEST_NAME = 200
_WIDEST_VALUE = 90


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
    name = composer.page.main - number - sum(column.width for column in figures)
    rows = tuple(
        GridRow(
            (
                (check.id,),
                (breakable(_shortened(check_name(check)), name - 2 * CELL_PADDING, SMALL_SIZE),),
                (maths_cell(demand_box, demand),),
                (maths_cell(limit_box, limit),),
                (verdict.ratio or "–",),
                (verdict._replace(ratio=""),),
            ),
            composer.narrow(", ".join(composer.cite(check.references))),
        )
        for check, demand_box, limit_box, verdict in zip(checks, demands, limits, verdicts, strict=True)
    )
    head = GridRow(((), ("Check",), ("Demand",), ("Limit",), ("Ratio",), ()))
    return Grid((GridColumn(number, "left"), GridColumn(name, "left"), *figures), head, rows)


def _shortened(name: str) -> str:
    """The check itself has the whole name."""
    return name if len(name) <= _LONGEST_NAME else name[:_LONGEST_NAME] + "…"
