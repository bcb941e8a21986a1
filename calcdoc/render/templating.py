"""Fills the page layouts of templates/, or a firm's own, in Jinja's sandbox."""

import traceback
from collections.abc import Callable, Mapping
from pathlib import Path

from jinja2 import FunctionLoader, StrictUndefined, TemplateNotFound, TemplateSyntaxError, Undefined
from jinja2.bccache import Bucket, BytecodeCache
from jinja2.sandbox import SandboxedEnvironment
from markupsafe import Markup

from calcdoc.errors import CalcError, Problem, suggestion
from calcdoc.files.reading import bundled, read_text
from calcdoc.render.layout.sheet import Layout
from calcdoc.version import __version__


class _Compiled(BytecodeCache):
    """A package fills the same templates for every sheet. Jinja itself notices one that has changed."""

    def __init__(self) -> None:
        self.codes: dict[str, bytes] = {}

    def load_bytecode(self, bucket: Bucket) -> None:
        bucket.bytecode_from_string(self.codes.get(bucket.key, b""))

    def dump_bytecode(self, bucket: Bucket) -> None:
        self.codes[bucket.key] = bucket.bytecode_to_string()


_COMPILED = _Compiled()


def fill(
    name: str,
    layout: Layout,
    escape: Callable[[str], str],
    firm: Path | None,
    values: Mapping[str, object] | None = None,
    /,
    **markup: str,
) -> str:
    """Every text that the template prints goes through `escape`, except `markup`, which is already source."""
    files = _template_files(firm)

    def load(template: str) -> tuple[str, str, None] | None:
        return (read_text(files[template]), str(files[template]), None) if template in files else None

    def printed(value: object) -> object:
        if isinstance(value, Markup | Undefined | int):
            return value
        return round(value, 2) if isinstance(value, float) else escape(str(value))

    # Jinja's usual braces and hashes are syntax in both Typst and LaTeX.
    environment = SandboxedEnvironment(
        "<%", "%>", "<<", ">>", "<#", "#>",
        trim_blocks=True, keep_trailing_newline=True, undefined=StrictUndefined,
        finalize=printed, loader=FunctionLoader(load), bytecode_cache=_COMPILED,
    )  # fmt: skip
    try:
        return environment.get_template(name).render(
            page=layout.page,
            header=layout.header,
            block=layout.title_block,
            fields=layout.title_block.fields,
            foot_notes=layout.foot_notes,
            fingerprint=layout.fingerprint,
            version=__version__,
            **(values or {}),
            **{key: Markup(source) for key, source in markup.items()},
        )
    except CalcError:
        raise
    except TemplateSyntaxError as error:
        raise CalcError(
            Problem(f"this template is not valid: {error.message}", error.filename, error.lineno)
        ) from None
    except Exception as error:  # a template's expressions can raise anything
        raise CalcError(_located(error, files)) from None


def _template_files(firm: Path | None) -> dict[str, Path]:
    files = {path.name: path for path in bundled("templates").iterdir()}
    if firm is None:
        return files
    try:
        own = {path.name: path for path in firm.iterdir() if path.is_file()}
        for path in filter(Path.is_symlink, own.values()):
            _require_inside(path, firm)
    except OSError as error:
        raise CalcError(f"cannot read the templates folder {firm}: {error.strerror}") from None
    if not own.keys() & files.keys():
        hint = next(filter(None, (suggestion(name, files) for name in sorted(own))), "")
        raise CalcError(f"{firm} has no file that is named like one of the templates{hint}")
    return files | own


def _require_inside(link: Path, firm: Path) -> None:
    if not link.resolve().is_relative_to(firm.resolve()):
        raise CalcError(f"{link} is a link to a file outside the templates folder; copy the file in")


def _located(error: Exception, files: dict[str, Path]) -> Problem:
    cause = f"there is no template {error.name}" if isinstance(error, TemplateNotFound) else str(error)
    paths = set(map(str, files.values()))
    frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename in paths]
    place = (frames[-1].filename, frames[-1].lineno) if frames else (None, None)
    return Problem(f"this template cannot be filled: {cause}", *place)
