"""Building again, in the same process, whenever an input is saved."""

import sys
import time
from collections.abc import Callable, Collection
from pathlib import Path
from threading import Event

import watchfiles

from calcdoc.commands.problems import print_problems
from calcdoc.errors import CalcError
from calcdoc.files.reading import Reads, recording

_QUIET_MS = 10
"""An editor may save in several steps."""
_LOOK_MS = 1000
"""A network drive may send no events, so the files are also looked at this often."""


def keep_building(build: Callable[[], object], main: Path, stop: Event | None = None) -> None:
    """Until Ctrl+C, or `stop`."""
    while not (stop and stop.is_set()):
        start = time.perf_counter()
        with recording() as reads:
            try:
                build()
                outcome = f"Built in {time.perf_counter() - start:.2f} s."
            except CalcError as error:
                print_problems(error)
                outcome = "Not built; the earlier files are untouched."
        print(f"{outcome} Watching for changes; Ctrl+C stops.\n")
        sys.stdout.flush()
        _wait_for_change(reads, {main, *reads.paths}, stop)


def _wait_for_change(reads: Reads, paths: Collection[Path], stop: Event | None) -> None:
    before = _state(paths)
    if _changed_while_building(reads):
        return
    # Folders are watched, since an editor may save by putting a new file in the old one's place.
    folders = {next(filter(Path.is_dir, (path, *path.parents))) for path in map(Path.absolute, paths)}
    for _ in watchfiles.watch(
        *folders,
        watch_filter=None,
        step=_QUIET_MS,
        recursive=False,
        rust_timeout=_LOOK_MS,
        yield_on_timeout=True,
        stop_event=stop,
        ignore_permission_denied=True,
    ):
        if _state(paths) != before:
            return


def _changed_while_building(reads: Reads) -> bool:
    try:
        return any(path.read_bytes() != data for path, data in reads.files.items())
    except OSError:
        return not all(map(Path.exists, reads.files))


def _state(paths: Collection[Path]) -> list[object]:
    return [_stamp(path) for path in paths]


def _stamp(path: Path) -> object:
    try:
        if path.is_dir():
            return sorted(path.rglob("*.toml"))
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
