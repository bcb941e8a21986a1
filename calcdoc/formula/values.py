"""A value with the unit and digits that it prints in."""

from dataclasses import dataclass

from sympy import Expr

from calcdoc.formula.nodes import Literal, Negative, Text
from calcdoc.formula.numbers import FIGURES, rounded
from calcdoc.formula.text import to_text
from calcdoc.formula.units import NO_UNIT, Unit


@dataclass(frozen=True, slots=True)
class Value:
    magnitude: float | str
    """In pounds, inches and seconds, never rounded; or the text of a choice."""
    unit: Unit = NO_UNIT
    digits: str | None = None
    """A given's own digits, or those of a value known to be exact."""
    figures: int = FIGURES

    @property
    def number(self) -> float:
        """The magnitude in `unit`."""
        return float(self.digits) if self.digits else float(self.magnitude) / self.unit.factor

    def node(self, figures: int = FIGURES) -> Expr:
        """The value as it prints, with at least this many figures."""
        if isinstance(self.magnitude, str):
            return Text(self.magnitude)
        digits = self.digits or rounded(self.number, max(figures, self.figures))
        literal = Literal(digits.lstrip("-"), self.unit)
        return Negative(literal) if digits.startswith("-") else literal

    def __str__(self) -> str:
        return to_text(self.node())
