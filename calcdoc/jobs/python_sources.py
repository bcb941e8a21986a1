"""A job that was made in Python, written as the job file that gives the same results."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import tomli_w

from calcdoc.attachments.sources import Sources
from calcdoc.files.reading import Reads

_MAIN = Path("job.toml")


def as_job_file(tables: Mapping[str, Any], reads: Reads) -> Sources | str:
    try:
        text = tomli_w.dumps({key: table for key, table in tables.items() if table})
        data = f"# Written by calcdoc from a job that was made in Python.\n{text}".encode()
    except (TypeError, ValueError):
        return "it was made in Python, from a value that a job file cannot hold"
    return Sources(replace(reads, files={**reads.files, _MAIN: data}), _MAIN)
