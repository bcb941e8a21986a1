"""The results that a built PDF carries, for comparing revisions."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from calcdoc.attachments.manifest import sha256
from calcdoc.errors import CalcError, Problem

if TYPE_CHECKING:
    from calcdoc.attachments.opening import Carrier

REPORT_FORMAT = 1


def is_package(path: Path) -> bool:
    return path.suffix.lower() == ".pdf"


def attached_results(path: Path) -> dict[str, Any]:
    from calcdoc.attachments.opening import Carrier  # pypdf is slow to load

    return intact_results(Carrier(path))


def intact_results(carrier: "Carrier") -> dict[str, Any]:
    """The JSON report of a package, as it was built."""
    path = carrier.path
    item, report = carrier.manifest.results, carrier.results()
    if report is None or sha256(carrier.content(item) or b"") != item.sha256:
        raise CalcError(Problem("its attached results have been changed; see `calcdoc verify`", str(path)))
    if report.get("format") != REPORT_FORMAT:
        raise CalcError(Problem("its results are of a later format; update calcdoc", str(path)))
    return report


@contextmanager
def comparing(*packages: Path) -> Iterator[None]:
    """Around code that takes attached results for a report of ours. Their hash shows only that nobody has changed
    them since; they may have been given any shape before."""
    try:
        yield
    except (
        ArithmeticError,
        AssertionError,
        AttributeError,
        LookupError,
        RecursionError,
        TypeError,
        ValueError,
    ):
        if not packages:
            raise
        names = " or ".join(map(str, packages))
        raise CalcError(
            f"the results in {names} are not as calcdoc writes them; see `calcdoc verify`"
        ) from None
