"""A progress bar for a long build."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager

from calcdoc.render.outputs import Progress

_FEWEST_SHEETS = 4


@contextmanager
def progress_bar(sheets: int) -> Iterator[Progress]:
    """Only on a terminal, and gone when the build ends."""
    if sheets < _FEWEST_SHEETS or not sys.stderr.isatty():
        yield lambda doing, done, total: None
        return
    from rich import progress
    from rich.console import Console

    columns = (
        progress.TextColumn("{task.description:16}"),
        progress.BarColumn(),
        progress.TaskProgressColumn(),
    )
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        tasks: dict[str, progress.TaskID] = {}

        def show(doing: str, done: int, total: int) -> None:
            if doing not in tasks:
                for earlier in tasks.values():
                    bar.update(earlier, visible=False)
                tasks[doing] = bar.add_task(doing, total=total or None)
            bar.update(tasks[doing], completed=done)

        yield show
