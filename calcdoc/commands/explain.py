from argparse import Namespace
from collections.abc import Mapping, Sequence
from functools import partial
from time import perf_counter
from typing import TYPE_CHECKING

from calcdoc.commands.cores import shared_out, spare_cores
from calcdoc.commands.inputs import opened
from calcdoc.errors import CalcError, located
from calcdoc.jobs.loading import calc_setting
from calcdoc.jobs.work import computing_of, records_of
from calcdoc.render.json_report import as_text
from calcdoc.render.terminal import print_lines
from calcdoc.review.explain.explanation import Searcher, explain, in_turn, searcher
from calcdoc.review.explain.explanation_text import explanation_lines
from calcdoc.review.explain.flips import Search
from calcdoc.review.explain.snapshots import Input, Reruns
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.job import Job

_START_UP = 0.7
"""The seconds that another process takes before it opens the file."""
_SLOW_RERUNS = 0.2
"""Searching takes some fifteen times as long as ranking the inputs. Other processes pay once the ranking has taken
this share of the time that they need to get ready."""


def run(options: Namespace) -> int:
    began = perf_counter()
    work = opened(options)
    records = records_of(work)
    computed = perf_counter()

    def search_all(inputs: Sequence[Input], search_one: Searcher) -> Mapping[Input, Search]:
        workers = min(spare_cores(), len(inputs) - 1)
        if workers < 1 or perf_counter() - computed < _SLOW_RERUNS * (_START_UP + computed - began):
            return in_turn(inputs, search_one)
        set_up = partial(_in_worker, options, [record.fingerprint for record in records])
        return dict(shared_out(inputs, search_one, set_up, workers))

    with located(str(options.file)):
        report = explain(records, options.name, partial(_reruns, work, options), options.vary, search_all)
    if options.json:
        print(as_text(report), end="")
    else:
        print_lines(explanation_lines(report))
    return bool(report["status"] != "OK")


def _reruns(work: "Sheet | Job", options: Namespace) -> Reruns:
    from calcdoc.jobs.rerunning import FileReruns, JobReruns

    if isinstance(work, Sheet):
        return FileReruns(
            options.file, calc_setting(options.code, options.office, options.allow), records_of(work)[0]
        )
    return JobReruns(computing_of(work))


def _in_worker(options: Namespace, fingerprints: list[str]) -> Searcher:
    work = opened(options)
    records = records_of(work)
    if [record.fingerprint for record in records] != fingerprints:
        raise CalcError("a file was saved since the command read it")
    return searcher(records, options.name, _reruns(work, options))
