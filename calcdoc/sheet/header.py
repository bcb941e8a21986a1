"""The header of a sheet: what the title block shows, and the editions in force."""

from collections.abc import Mapping
from dataclasses import fields

from calcdoc.clauses.library import Library, built_in
from calcdoc.errors import CalcError, listed, suggestion
from calcdoc.record import Header

TEXT_FIELDS = tuple(field.name for field in fields(Header) if field.name != "logo")
PATH_FIELDS = ("logo", "clauses", "office")
_CHOICES: Mapping[str, tuple[str, ...]] = {"units": ("US", "SI"), "paper": ("letter", "a4")}
_MAX_LENGTH = 300


def header_value(field: str, text: str, library: Library | None) -> str:
    """One field, checked and in its standard spelling."""
    if field not in TEXT_FIELDS:
        known = (*TEXT_FIELDS, *PATH_FIELDS)
        raise CalcError(
            f"`{field}` is not a header field{suggestion(field, known) or f'; use {listed(known)}'}"
        )
    text = " ".join(text.split())
    if len(text) > _MAX_LENGTH:
        raise CalcError(f"`{field}` is longer than the {_MAX_LENGTH} characters that the title block holds")
    if not text:
        return getattr(Header, field)  # type: ignore[no-any-return]
    if field in ("code", "loads"):
        edition = (library or built_in()).edition(text)
        if field == "loads" and not edition.is_loads:
            raise CalcError(f"{edition.name} is not a standard for loads; give it as `code`")
        return edition.name
    for choice in _CHOICES.get(field, (text,)):
        if choice.lower() == text.lower():
            return choice
    raise CalcError(f"`{field}` is {listed(_CHOICES[field])}, not {text}")


def with_editions(texts: Mapping[str, str], typed: str, library: Library) -> dict[str, str]:
    """The header under other editions: "TMS402-22", or "TMS402-22,ASCE7-22". Each replaces its own kind."""
    changed = dict(texts)
    for edition in map(library.edition, typed.split(",")):
        code_is_loads = library.edition(changed.get("code") or edition.name).is_loads
        changed["loads" if edition.is_loads and (changed.get("loads") or not code_is_loads) else "code"] = (
            edition.name
        )
    return changed
