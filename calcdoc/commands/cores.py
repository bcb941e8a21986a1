"""Tasks shared between this process and others on the machine's spare cores."""

import os
import pickle
import signal
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from threading import Thread
from typing import Any, TypeVar

from calcdoc.startup import prepare_process

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_HELPERS = 5
"""Each holds its own copy of the job."""
_do_in_helper: Callable[[Any], Any]


def spare_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores - 1, _MOST_HELPERS)


def shared_out(
    tasks: Sequence[Task],
    do: Callable[[Task], Result],
    set_up: Callable[[], Callable[[Task], Result]],
    helpers: int,
) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, in any order.

    A helper is a new process, as on Windows, and gets its own `do` from `set_up`, which must pickle. What a helper
    fails to do, for any reason, is done here: so results and errors are those of a run with no helpers.
    """
    futures: list[Any] = []
    pool = None
    try:
        if helpers > 0:
            from concurrent.futures import ProcessPoolExecutor
            from multiprocessing import get_context

            with suppress(OSError, RuntimeError):  # a machine may allow no further processes
                pool = ProcessPoolExecutor(helpers, get_context("spawn"), _start, (pickle.dumps(set_up),))
                futures = [pool.submit(_do, task) for task in tasks]
        if not futures:
            yield from ((task, do(task)) for task in tasks)
            return
        # Helpers work from the front, and this process from the back.
        for task, future in zip(reversed(tasks), reversed(futures), strict=True):
            is_ours = future.cancel() or future.exception() is not None
            yield task, do(task) if is_ours else future.result()
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _start(set_up: bytes) -> None:
    """`set_up` is still pickled, since unpickling it imports the libraries."""
    global _do_in_helper
    prepare_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the command's to answer
    Thread(target=_end_with_parent, daemon=True).start()
    # If this fails, so does every task, and the command does them itself.
    with suppress(Exception):
        _do_in_helper = pickle.loads(set_up)()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _do(task: Any) -> Any:
    return _do_in_helper(task)
