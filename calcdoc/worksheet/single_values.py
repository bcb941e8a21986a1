"""One input as it was typed, read against its type: a quantity, a choice, a flag or a callout."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from calcdoc.errors import CalcError, located, suggestion
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import ZERO, describe_kind, result_kind
from calcdoc.formula.parser import parse_formula
from calcdoc.formula.rows import on_cells
from calcdoc.formula.scope import Scope
from calcdoc.formula.units import parse_unit
from calcdoc.formula.values import Value
from calcdoc.formula.working import work_out
from calcdoc.sheet.links import LINK, Links, no_links
from calcdoc.worksheet import fields as f
from calcdoc.worksheet.wording import wanted

_EXTREME = 1e15


@dataclass(frozen=True)
class Given:
    """A quantity as it was typed, and its value."""

    text: str
    value: Value

    @property
    def magnitude(self) -> float:
        return float(self.value.magnitude)


def read_single(kind: f.Quantity | f.Choice | f.Flag | f.Parsed, raw: Any, links: Links) -> Any:
    if isinstance(kind, f.Flag):
        if isinstance(raw, str) and raw.strip().lower() in _FLAG_WORDS:
            return _FLAG_WORDS[raw.strip().lower()]
        if not isinstance(raw, bool):
            raise CalcError("must be true or false")
        return raw
    if isinstance(raw, bool | Mapping | list | tuple):
        raise CalcError(f"must be {wanted(kind)}")
    text = " ".join(str(raw).split())
    if isinstance(kind, f.Quantity):
        if kind.also and (other := kind.also.read(_linked_text(text, links))) is not None:
            return other
        return _quantity(kind, text, links) if "{" in text else _plain_quantity(kind, text)
    text = _linked_text(text, links)
    if isinstance(kind, f.Parsed):
        with located(None, prefix="is not understood: "):
            return kind.read(text)
    for option in kind.options:
        if option.lower() == text.lower():
            return option
    raise CalcError(f'must be {wanted(kind)}, not "{text}"{suggestion(text, kind.options)}')


def _linked_text(text: str, links: Links) -> str:
    link = LINK.fullmatch(text)
    return str(links(*link.groups())[0].magnitude) if link else text


_FLAG_WORDS = {"true": True, "yes": True, "false": False, "no": False}


@lru_cache(maxsize=8192)
def _plain_quantity(kind: f.Quantity, text: str) -> Given:
    return _quantity(kind, text, no_links)


def _quantity(kind: f.Quantity, text: str, links: Links) -> Given:
    scope, unit = Scope(), parse_unit(kind.unit)

    def named(link: re.Match[str]) -> str:
        scope.set(name := f"link{len(scope.values)}", links(*link.groups())[0])
        return name

    with located(None, prefix="is not understood: "):
        tree = parse_formula(LINK.sub(named, text))
        if unknown := [name for name in n.names_in(tree) if name not in scope.values]:
            raise CalcError(f"{unknown[0]} is not a number, a unit or a link such as {{Sheet: {unknown[0]}}}")
        found = result_kind(on_cells(tree, {}), scope.kinds)
    if found not in (unit.dimension, ZERO, parse_unit(kind.other_unit or kind.unit).dimension):
        example = f', such as "{text} {kind.unit}"' if n.is_constant(tree) and found == (0, 0, 0) else ""
        raise CalcError(f"must be {wanted(kind)}{example}, but {text} is {describe_kind(found)}")
    value = work_out(tree, scope, unit if found == ZERO else None).result
    magnitude = float(value.magnitude)
    if (magnitude <= 0 and kind.sign == "positive") or (magnitude < 0 and kind.sign != "any"):
        raise CalcError(
            f"must be {'greater than zero' if kind.sign == 'positive' else 'zero or more'}, not {value}"
        )
    if kind.whole and magnitude != round(magnitude):
        raise CalcError(f"must be a whole number, not {value}")
    if magnitude and not 1 / _EXTREME < abs(magnitude) < _EXTREME:
        raise CalcError(f"is not of a usable size: {value}")
    return Given(f"0 {unit}".strip() if found == ZERO else text, value)
