"""The keys of [project] that shape the package, and change no result."""

from calcdoc.errors import CalcError
from calcdoc.worksheet import fields as f

_LONGEST = 300


def _short(text: str) -> str:
    if len(text) > _LONGEST:
        raise CalcError(f"it is longer than the {_LONGEST} characters that its place holds")
    return text


_SHORT = f.Parsed(_short, "text")
DETAIL = f.Field("detail", f.Choice(("full", "summary")), "How much of a sheet is printed", optional=True)
_REVISION = f.Group(
    (
        f.Field("revision", _SHORT, "Its letter or number"),
        *(f.Field(key, _SHORT, key, optional=True) for key in ("date", "description", "by")),
    )
)
FRONT_FIELDS = (
    *(f.Field(key, _SHORT, key, optional=True) for key in ("title", "client", "site_address")),
    *(f.Field(key, f.ListOf(f.TEXT, or_one=True), key, optional=True) for key in ("scope", "not_in_scope")),
    f.Field("revisions", f.ListOf(_REVISION, most=100), "revisions", optional=True),
    f.Field("criteria", f.Named(_SHORT), "criteria", optional=True),
)
"""Any of these asks for a cover and an index, even in a job of one sheet."""
PACKAGE_FIELDS = (
    *FRONT_FIELDS,
    DETAIL,
    *(f.Field(key, f.FLAG, key, optional=True) for key in ("draft", "attachments")),
)
