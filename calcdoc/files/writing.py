"""Writing outputs without harming earlier ones."""

import os
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from calcdoc.errors import CalcError, Problem


def write_all(contents: Mapping[Path, bytes]) -> None:
    """Replace the files in order, each atomically, and none until all have been written out."""
    staged: dict[Path, Path] = {}
    try:
        for path, data in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            staged[path] = path.with_name(f".{path.name[:40]}.{os.urandom(6).hex()}.tmp")
            with staged[path].open("xb") as stream:
                stream.write(data)
        for path, temporary in staged.items():
            _replace(temporary, path)
    except OSError as error:
        raise CalcError(Problem(f"cannot write this file: {error.strerror}", str(path))) from None
    finally:
        for temporary in staged.values():
            with suppress(OSError):
                temporary.unlink()


def _replace(temporary: Path, path: Path) -> None:
    try:
        temporary.replace(path)
    except PermissionError:
        cause = "this file is open in another program, or is read-only; close it there and build again"
        raise CalcError(Problem(cause, str(path))) from None
