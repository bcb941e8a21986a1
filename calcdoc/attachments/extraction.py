"""Writing a package's inputs into a folder, and nowhere else."""

import os
import re
import unicodedata
from collections.abc import Mapping
from pathlib import Path, PurePosixPath

from calcdoc.errors import CalcError, Problem

_INPUT_SUFFIXES = frozenset(".calc .toml .csv .tsv .txt .xlsx .xlsm .png .jpg .jpeg .svg .pdf".split())  # noqa: SIM905
# What Windows takes for a drive, a stream, a device or another file's name. Refused on every system.
_UNSAFE_PART = re.compile(
    r'[<>:"\\|?*\x00-\x1f\ud800-\udfff]|[. ]$|^$|^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[0-9¹²³]) *(\.|$)',
    re.IGNORECASE,
)


def is_input_name(name: str) -> bool:
    """A script or a hidden settings file is not written out, since another program might run it."""
    path = PurePosixPath(name)
    return path.suffix.lower() in _INPUT_SUFFIXES and not any(part.startswith(".") for part in path.parts)


def extract(files: Mapping[str, bytes], folder: Path) -> None:
    """Nothing is written unless every name is safe, and no file that is there already differs."""
    try:
        if problems := _name_problems(files) or _obstacles(files, folder):
            raise CalcError(*problems)
        for name, data in files.items():
            if not (path := folder / name).exists():
                path.parent.mkdir(parents=True, exist_ok=True)
                with path.open("xb") as stream:
                    stream.write(data)
    except OSError as error:
        raise CalcError(Problem(f"cannot write the inputs here: {error.strerror}", str(folder))) from None


def _name_problems(files: Mapping[str, bytes]) -> list[Problem]:
    def folded(name: str) -> str:
        return unicodedata.normalize("NFC", name).casefold()

    folders = {folded(str(parent)) for name in files for parent in PurePosixPath(name).parents}
    seen: dict[str, bytes] = {}
    problems = []
    for name, data in files.items():
        if any(_UNSAFE_PART.search(part) or len(part) > 255 for part in name.split("/")):
            problems.append(Problem(f"nothing was extracted: {name[:200]} is not a safe name for a file"))
        elif folded(name) in folders or seen.setdefault(folded(name), data) != data:
            problems.append(Problem(f"nothing was extracted: the package uses the name {name} twice"))
    return problems


def _obstacles(files: Mapping[str, bytes], folder: Path) -> list[Problem]:
    root = Path(os.path.realpath(folder))
    problems = []
    for name, data in files.items():
        path = root / name
        if Path(os.path.realpath(path)) != path:
            cause = "this path goes through a link"
        elif any(each.exists() and not each.is_dir() for each in path.parents):
            cause = "a file is in the way of its folder"
        elif path.exists() and not (
            path.is_file() and path.stat().st_size == len(data) and path.read_bytes() == data
        ):
            cause = "a different file is here already"
        else:
            continue
        problems.append(Problem(f"{cause}, so nothing was extracted; give a new folder", str(folder / name)))
    return problems
