"""One combination of a member's loads."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import product

from calcdoc.formula.evaluation import add
from calcdoc.loads.fields import Component
from calcdoc.record.reference import Reference
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def case_in_words(name: str) -> str:
    """W_span prints as W(span)."""
    return re.sub(r"^(\w+?)_([A-Za-z0-9]+)", r"\1(\2)", name) if "_" in name else name


@dataclass
class LoadCase:
    name: str
    type: str
    """D, L, Lr, S, R, W or E."""
    inputs: Inputs | None = None
    effects: dict[str, list[str]] = field(default_factory=dict)
    """By component, the names on the sheet that add up to it."""
    signless: bool = False
    source: str = ""
    least: dict[str, str] = field(default_factory=dict)
    """For an envelope, by component, the name that may stand for the first of its effects."""

    def corners(self) -> "Iterator[LoadCase]":
        """An envelope at each pairing of its forces' two ends. Any other case is its own one corner."""
        for ends in product(("max", "min"), repeat=len(self.least)):
            chosen = dict(zip(self.least, ends, strict=True))
            least = {key: [self.least[key], *self.effects[key][1:]] for key in chosen if chosen[key] == "min"}
            words = ", ".join(f"{end} {key}" for key, end in chosen.items())
            yield (
                replace(self, name=f"{self.name}({words})", effects=self.effects | least) if chosen else self
            )


@dataclass(frozen=True)
class Term:
    case: LoadCase
    factor: float
    written: str
    """The factor's size as a formula: "(1.2 + 0.2*S_DS)"."""
    signs: Mapping[str, int] | None = None
    """For a signless case, each component's own sign."""

    def factor_on(self, component: str) -> float:
        return self.factor * (self.signs or {}).get(component, 1)


@dataclass(frozen=True)
class Combination:
    label: str
    """By label and factors: "5: 0.9D - 1.0W"."""
    group: str
    """The standard's label, which its variants share."""
    terms: tuple[Term, ...] = ()
    reference: Reference | None = None
    factored: Inputs | None = None
    """The user's own combined forces, in place of terms."""
    is_seismic: bool = False

    @property
    def source(self) -> str:
        if self.factored:
            return self.factored.get("source") or ""
        return "; ".join(dict.fromkeys(term.case.source for term in self.terms if term.case.source))

    def has(self, *types: str) -> bool:
        return any(term.case.type in types for term in self.terms)

    def force(self, component: str, w: Worksheet) -> float:
        if self.factored:
            return self.factored.number(component) if component in self.factored.source.table else 0.0
        values = w.values
        parts = [
            t.factor_on(component) * values[name]
            for t in self.terms
            for name in t.case.effects.get(component, ())
        ]
        return add(parts) if parts else 0.0

    def formula(self, component: str) -> str:
        """The combined force in the sheet's names: "0.9*P_D - 1.0*P_W". Empty when no load has it."""
        text = ""
        for term in self.terms:
            if names := term.case.effects.get(component):
                effect = names[0] if len(names) == 1 else f"({' + '.join(names)})"
                text += f" {'-' if term.factor_on(component) < 0 else '+'} {term.written}*{effect}"
        return text.removeprefix(" + ").strip()

    def write(self, w: Worksheet, name: str, component: Component, cite: bool = False) -> None:
        """Put one combined force on the sheet."""
        cites = (self.reference or "") if cite else ""
        if self.factored and component.key in self.factored.source.table:
            w.given(name, self.factored, component.key, component.means)
        elif formula := self.formula(component.key):
            w.let(name, formula, component.means, cites)
        else:
            w.take(name, w.value(0.0, component.unit), component.means, cites)
