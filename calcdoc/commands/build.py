from argparse import Namespace
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from calcdoc.commands.check import print_verdicts
from calcdoc.commands.inputs import opened
from calcdoc.commands.progress import progress_bar
from calcdoc.errors import CalcError, located, printable
from calcdoc.files.reading import recording
from calcdoc.jobs.loading import main_file
from calcdoc.jobs.work import computing_of, package_of
from calcdoc.render.outputs import write_package
from calcdoc.sheet.sheet import Sheet


def run(options: Namespace) -> int:
    if not options.watch:
        return _build(options)
    from calcdoc.commands.watching import keep_building

    keep_building(lambda: _build(options), main_file(options.file))
    return 0


def _build(options: Namespace) -> bool:
    """True for an NG."""
    with recording() as reads:
        work = opened(options)
        entries = [] if isinstance(work, Sheet) else list(computing_of(work).entries.values())
        with progress_bar(len(entries)) as progress, located(str(options.file)):
            for done, entry in enumerate(entries):
                progress("Computing", done, len(entries))
                assert not isinstance(work, Sheet)
                with suppress(CalcError):  # all are reported together, below
                    computing_of(work).calculation(entry)
            package = package_of(work, attach=not options.no_attachments)
            if options.since:
                from calcdoc.jobs.resubmittal import since

                package = since(package, options.since)
            written = write_package(
                replace(package, draft=package.draft or options.draft),
                options.output,
                _stem(options.file),
                formats=options.format,
                engine=options.engine,
                templates=options.templates,
                inputs=reads.files,
                progress=progress,
            )
    fails = print_verdicts(work)
    for path in written:
        print(printable(f"Wrote {path}"))
    return fails


def _stem(path: Path) -> str:
    """A folder keeps its whole name, such as 26.014 School."""
    return (path.resolve().name or "job") if path.is_dir() else path.stem
