"""A package set by Typst: a few sheets at a time, so that memory does not grow with the job."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import chain
from pathlib import Path

from calcdoc.errors import CalcError, listed
from calcdoc.formula.maths.characters import typst_string
from calcdoc.package import BoundPdf, FrontMatter, Package
from calcdoc.render.layout.front import contents
from calcdoc.render.layout.package import Section, own_sections
from calcdoc.render.typst_engine import TypstFailure, run_typst
from calcdoc.render.typst_source import stamps_source, typst_files

_BATCH = 150_000
"""In bytes of source: some thirty pages. Each batch embeds its own fonts, and Typst remembers the last ten."""
_STAMPS = 100
"""At a time: even a page of one line costs Typst some 250 kB."""
_MOST_PASSES = 4


def typst_pdf(package: Package, sheets: Iterable[Section], templates: Path | None) -> bytes:
    try:
        if package.front:
            return _bound_together(package, package.front, sheets, templates)
        return _alone(iter(sheets), package.attachments, templates)
    except TypstFailure as failure:
        suspect = f" with the templates in {templates}" if templates else ""
        bound = [each.file for each in package.sheets if isinstance(each, BoundPdf)]
        if bound and "bound.pdf" in str(failure):
            raise CalcError(
                f"{listed(bound)} cannot be bound in; open it, and print it to a new PDF"
            ) from None
        raise CalcError(f"Typst could not typeset the sheet{suspect}: {failure}") from None


def _alone(sheets: Iterator[Section], attachments: Mapping[str, bytes], templates: Path | None) -> bytes:
    """Typst sets the one sheet while whatever `sheets` does after it goes on."""
    files = typst_files(next(sheets), templates)
    source = files.pop("main.typ").decode()
    for index, (name, data) in enumerate(sorted(attachments.items())):
        files[f"attached-{index}"] = data
        source += f'\n#pdf.attach({typst_string(name)}, read("attached-{index}", encoding: none))'
    with ThreadPoolExecutor(1) as typesetter:
        pdf = typesetter.submit(run_typst, source, files)
        next(sheets, None)
        return pdf.result()


def _bound_together(
    package: Package, matter: FrontMatter, sheets: Iterable[Section], templates: Path | None
) -> bytes:
    from calcdoc.render.binding import STAMP_BASELINE, Part, anchored_pages, bind, running_numbers
    from calcdoc.render.embedding import with_attachments

    before, after = own_sections(package)
    body = list(map(Part, _typeset(_batches(chain(sheets, after), templates))))
    front, pages = list[Part](), dict[str, int]()
    # The index gives page numbers, which depend on its own length.
    for _ in range(_MOST_PASSES):
        front = [Part(_compiled([typst_files(section, templates, pages) for section in before]))]
        pages, earlier = anchored_pages([*front, *body]), pages
        if pages == earlier:
            break
    else:
        raise CalcError("the page numbers of the index do not settle; check the templates")
    parts = [*front, *body]
    numbers = running_numbers(parts)
    stamps = [
        run_typst(stamps_source(numbers[start : start + _STAMPS], STAMP_BASELINE, before[0], templates), {})
        for start in range(0, len(numbers), _STAMPS)
    ]
    bookmarks = [(line.bookmark, line.anchor) for line in contents(package, matter)]
    return with_attachments(bind(parts, stamps, bookmarks, package.title), package.attachments)


def _batches(sections: Iterable[Section], templates: Path | None) -> Iterator[list[Mapping[str, bytes]]]:
    batch: list[Mapping[str, bytes]] = []
    for section in sections:
        batch.append(typst_files(section, templates))
        if sum(len(files["main.typ"]) for files in batch) > _BATCH:
            yield batch
            batch = []
    if batch:
        yield batch


def _typeset(batches: Iterable[Sequence[Mapping[str, bytes]]]) -> Iterator[bytes]:
    """Typst sets one batch while Python lays out the next."""
    with ThreadPoolExecutor(1) as typesetter:
        running: Future[bytes] | None = None
        for batch in batches:
            running, earlier = typesetter.submit(_compiled, batch), running
            if earlier:
                yield earlier.result()
        if running:
            yield running.result()


def _compiled(sections: Sequence[Mapping[str, bytes]]) -> bytes:
    """Each section has a folder, in which its pictures keep their names."""
    files = {f"{index}/{name}": data for index, own in enumerate(sections) for name, data in own.items()}
    return run_typst("\n".join(f'#include "{index}/main.typ"' for index in range(len(sections))), files)
