"""Tasks shared between this process and others on the machine's spare cores."""

import os
import pickle
import signal
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from threading import Thread
from typing import Any, TypeVar

from calcdoc.startup import prepare_process

Task = TypeVar("Task")
Result = TypeVar("Result")

_MOST_WORKERS = 5
"""Each holds its own copy of the job."""
_do_in_worker: Callable[[Any], Any]


def spare_cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores - 1, _MOST_WORKERS)


def shared_out(
    tasks: Sequence[Task],
    do: Callable[[Task], Result],
    set_up: Callable[[], Callable[[Task], Result]],
    workers: int,
) -> Iterator[tuple[Task, Result]]:
    """Each task with its result, in any order.

    A worker is a new process, as on Windows, and gets its own `do` from `set_up`, which must pickle. What a worker
    fails to do, for any reason, is done here: so results and errors are those of a run with no workers.
    """
    from concurrent.futures import Future, ProcessPoolExecutor
    from multiprocessing import get_context

    left, sent = deque(tasks), deque[tuple[Task, Future[Result]]]()
    with ExitStack() as stack:
        pool = None
        # A machine may allow no further processes, or end one.
        with suppress(OSError, RuntimeError):
            pool = ProcessPoolExecutor(workers, get_context("spawn"), _start, (pickle.dumps(set_up),))
            stack.enter_context(pool)
        while left or sent:
            try:
                # Each has one in hand and one waiting, and the last is done here.
                while pool and len(left) > 1 and len(sent) < 2 * workers:
                    sent.append((left[0], pool.submit(_do, left[0])))
                    left.popleft()
            except (OSError, RuntimeError):
                pool = None
            if sent and (sent[0][1].done() or not left):
                task, future = sent.popleft()
                yield task, do(task) if future.exception() else future.result()
            else:
                task = left.pop()
                yield task, do(task)


def _start(set_up: bytes) -> None:
    """`set_up` is still pickled, since unpickling it imports the libraries."""
    global _do_in_worker
    prepare_process()
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl+C is the command's to answer
    Thread(target=_end_with_parent, daemon=True).start()
    # If this fails, so does every task, and the command does them itself.
    with suppress(Exception):
        _do_in_worker = pickle.loads(set_up)()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _do(task: Any) -> Any:
    return _do_in_worker(task)
