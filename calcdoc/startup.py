"""Settings for a process that is calcdoc's own, made before any library loads. A user's program gets none."""

import gc
import sys

_UNUSED = ("numpy", "scipy", "pandas", "dask", "babel", "uncertainties")
"""Pint and openpyxl import these wherever they are installed, which can double the time of a small build."""


def prepare_process() -> None:
    # Importing sympy makes many objects and no garbage; collecting often only costs time.
    gc.set_threshold(200_000)
    for name in _UNUSED:
        sys.modules.setdefault(name, None)  # type: ignore[arg-type]
