"""Opening whatever a user names: a .calc file, a job file, or a folder with job.toml."""

from collections.abc import Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from calcdoc.attachments.sources import Sources
from calcdoc.errors import CalcError, Problem, located
from calcdoc.files.reading import inside, recording
from calcdoc.readers.calc import Setting, read_calc
from calcdoc.sheet.sheet import Sheet

if TYPE_CHECKING:
    from calcdoc.jobs.job import Job

FilePath = str | PathLike[str]


def main_file(path: Path) -> Path:
    return path / "job.toml" if path.is_dir() else path


def calc_setting(code: str | None, office: FilePath | None, allow: Sequence[Path]) -> Setting:
    return Setting(code, allow, {"office": Path(office)} if office else {})


def load(
    path: FilePath, *, code: str | None = None, office: FilePath | None = None, allow: Sequence[FilePath] = ()
) -> "Sheet | Job":
    """A .calc file as a Sheet; a job file, or a folder with job.toml, as a Job.

    `code` reruns it under another edition, and `office` with an office file. It can name other files
    only in its own folder, and in the folders of `allow`.
    """
    file, folders = main_file(Path(path)), list(map(Path, allow))
    if file != Path(path) and file.is_symlink():
        with located(str(file)):
            inside(file.parent, file.name, [file.parent, *folders])
    return load_file(file, code, Path(office) if office else None, folders)


def load_file(file: Path, code: str | None, office: Path | None, folders: Sequence[Path]) -> "Sheet | Job":
    if file.suffix.lower() == ".pdf":
        cause = "this is a PDF; get its .calc or job file with `calcdoc verify --extract DIR`, and name that"
        raise CalcError(Problem(cause, str(file)))
    if file.suffix.lower() != ".toml":
        with recording() as reads:
            sheet = Sheet._of(read_calc(file, calc_setting(code, office, folders)))
        sheet._read_from = Sources(reads, file, code, office), sheet._calculation.fingerprint
        return sheet
    from calcdoc.jobs.job import Job
    from calcdoc.jobs.job_file import read_job
    from calcdoc.jobs.project import Options

    with recording() as reads:
        computing = read_job(file, Options(code, office, folders))
    computing.reads = reads
    return Job._of(computing, Sources(reads, file, code, office))
