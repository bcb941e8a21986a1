"""The as-written tree. Sympy would reorder and fold a formula; these nodes keep it as typed.

Names are plain `sympy.Symbol`s, so `free_symbols` and `subs` work as usual. `doit()` gives the
ordinary sympy expression, with quantities in pounds, inches and seconds.
"""

from collections.abc import Callable, Iterator
from enum import IntEnum
from itertools import pairwise
from typing import Any

import sympy
from sympy import Expr, Symbol
from sympy.core.symbol import Str

from calcdoc.formula.units import NO_UNIT, Unit


class Node(Expr):
    __slots__ = ("closure",)
    is_commutative = True

    @property
    def operands(self) -> tuple[Expr, ...]:
        """The subtrees that the value depends on."""
        return tuple(self.args)

    def with_operands(self, *operands: Expr) -> Expr:
        return self.func(*self.args[: len(self.args) - len(operands)], *operands)

    def doit(self, **hints: Any) -> Expr:
        return self.canonical(*(operand.doit(**hints) for operand in self.operands))

    def canonical(self, *operands: Expr) -> Expr:
        """A node that only affects printing stands for its one operand."""
        return operands[0]

    def _eval_derivative(self, symbol: Symbol) -> Expr:
        return self.doit().diff(symbol)

    def _eval_evalf(self, precision: int) -> Expr:
        return self.doit()._eval_evalf(precision)


class Leaf(Node):
    __slots__ = ()
    is_Atom = True

    @property
    def func(self) -> Callable[[], Expr]:
        return lambda: self


class Literal(Leaf):
    """An unsigned number with its own digits, and perhaps a unit."""

    __slots__ = ("digits", "typed", "unit", "value", "written")
    digits: str
    """With no grouping: "0.80", "1000", "2.9e7"."""
    unit: Unit
    value: float
    written: str | None
    """A length that was typed in feet and inches or with a fraction: 14'-8", 7 5/8"."""
    typed: str
    """The characters in the user's file, for messages."""

    def __new__(
        cls, digits: str, unit: Unit = NO_UNIT, written: str | None = None, typed: str = ""
    ) -> "Literal":
        self: Literal = Expr.__new__(cls)
        self.digits, self.unit, self.written, self.typed = digits, unit, written, typed
        self.value = float(digits) * unit.factor
        return self

    def __getnewargs__(self) -> tuple[Any, ...]:
        return (*self._hashable_content(), self.typed)

    def _hashable_content(self) -> tuple[Any, ...]:
        return (self.digits, self.unit, self.written)

    def compare(self, other: Expr) -> int:
        """Sympy's ordering, which cannot sort units."""
        if isinstance(other, Literal):
            mine, theirs = (repr(leaf._hashable_content()) for leaf in (self, other))
            return (mine > theirs) - (mine < theirs)
        return int(super().compare(other))

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.Rational(self.digits) * sympy.Rational(repr(self.unit.factor))


class Text(Leaf):
    """A choice, such as "running"."""

    __slots__ = ("text",)
    text: str

    def __new__(cls, text: str) -> "Text":
        self: Text = Expr.__new__(cls)
        self.text = text
        return self

    def __getnewargs__(self) -> tuple[str]:
        return (self.text,)

    _hashable_content = __getnewargs__

    def canonical(self, *operands: Expr) -> Expr:
        return Symbol(f'"{self.text}"')


class Pi(Leaf):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.pi


class Uncovered(Leaf):
    """The last resort of a clause's cases: none applies."""

    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.nan


class Group(Node):
    """Brackets that the user typed."""

    __slots__ = ()


class Governing(Node):
    """Marks, in a substitution, the term of a min or max that governs."""

    __slots__ = ()


class Negative(Node):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return -operands[0]


class Subtracted(Negative):
    """A term that follows a minus sign in a Sum; a Negative there is the `+ (-b)` of a + (-b)."""

    __slots__ = ()


class Sum(Node):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.Add(*operands)


class Product(Node):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.Mul(*operands)


class Quotient(Node):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return operands[0] / operands[1]


class Power(Node):
    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return operands[0] ** operands[1]


class Tagged(Node):
    """A node whose first argument says which one of a family it is."""

    __slots__ = ()

    @classmethod
    def of(cls, tag: str, *operands: Expr) -> Any:
        return cls(Str(tag), *operands)

    @property
    def tag(self) -> str:
        return str(self.args[0].name)

    @property
    def operands(self) -> tuple[Expr, ...]:
        return tuple(self.args[1:])


class Call(Tagged):
    """A function; the tag is its name."""

    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return _CANONICAL_CALLS[self.tag](*operands)


class Compare(Tagged):
    """The tag is one of < <= > >= == !=."""

    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return sympy.Rel(*operands, self.tag)


class Logic(Tagged):
    """The tag is `and` or `or`."""

    __slots__ = ()

    def canonical(self, *operands: Expr) -> Expr:
        return (sympy.And if self.tag == "and" else sympy.Or)(*operands)


class OverRows(Node):
    """A call on table columns, such as sum(A*x): prints as written, and has the value of its expansion."""

    __slots__ = ()

    @property
    def written(self) -> Call:
        call: Call = self.args[0]
        return call

    @property
    def operands(self) -> tuple[Expr, ...]:
        return tuple(self.args[1:])


class NumberOf(Node):
    """In an empirical formula, a name as a plain number of a unit. Args: one of that unit, the name."""

    __slots__ = ()

    @property
    def unit(self) -> Unit:
        unit: Unit = self.args[0].unit
        return unit

    @property
    def operands(self) -> tuple[Expr, ...]:
        return tuple(self.args[1:])

    def canonical(self, *operands: Expr) -> Expr:
        return operands[0] / self.args[0].doit()


class InUnit(Node):
    """An empirical formula with the unit of its result. Args: one of that unit, the formula."""

    __slots__ = ()
    unit = NumberOf.unit
    operands = NumberOf.operands

    def canonical(self, *operands: Expr) -> Expr:
        return operands[0] * self.args[0].doit()


def _canonical_interpolation(x: Expr, *points: Expr) -> Expr:
    segments = pairwise(zip(points[::2], points[1::2], strict=True))
    return sympy.Piecewise(
        *((y0 + (x - x0) / (x1 - x0) * (y1 - y0), (x >= x0) & (x <= x1)) for (x0, y0), (x1, y1) in segments)
    )


_CANONICAL_CALLS: dict[str, Callable[..., Expr]] = {
    "sqrt": sympy.sqrt,
    "sqrt_psi": sympy.sqrt,  # a stress is already in psi
    "min": sympy.Min,
    "max": sympy.Max,
    "abs": sympy.Abs,
    "ceil": lambda x, step=1: sympy.ceiling(x / step) * step,
    "floor": lambda x, step=1: sympy.floor(x / step) * step,
    "if": lambda test, then, otherwise: sympy.Piecewise((then, test), (otherwise, True)),
    "interpolate": _canonical_interpolation,
    "sum": sympy.Add,
    "ln": sympy.log,
    "log10": lambda x: sympy.log(x, 10),
    **{name: getattr(sympy, name) for name in ("exp", "sin", "cos", "tan", "asin", "acos", "atan", "atan2")},
}


class Binding(IntEnum):
    """How tightly a node holds together; an operand that binds too loosely for its place gets brackets."""

    OR = 1
    AND = 2
    COMPARE = 3
    SUM = 4
    NEGATIVE = 5
    PRODUCT = 6
    QUANTITY = 7
    POWER = 8
    ATOM = 9


def binding(node: Expr) -> Binding:
    match node:
        case Literal():
            return Binding.QUANTITY if node.unit or "e" in node.digits else Binding.ATOM
        case Governing():
            return binding(node.args[0])
        case Logic():
            return Binding.AND if node.tag == "and" else Binding.OR
        case Compare():
            return Binding.COMPARE
        case Sum():
            return Binding.SUM
        case Negative():
            return Binding.NEGATIVE
        case Product() | Quotient() | InUnit():
            return Binding.PRODUCT
        case Power():
            return Binding.POWER
    return Binding.ATOM if isinstance(node, Node | Symbol) else Binding.SUM


def ungrouped(node: Expr) -> Expr:
    while isinstance(node, Group):
        node = node.args[0]
    return node


def is_call(node: Expr, *functions: str) -> bool:
    return isinstance(node, Call) and node.tag in functions


def is_constant(node: Expr) -> bool:
    """Whether this is one number, signed or not, or one text."""
    return isinstance(node.args[0] if type(node) is Negative else node, Literal | Text)


def walk(node: Expr) -> Iterator[Expr]:
    """The node and all that its value depends on, in written order."""
    stack = [node]
    while stack:
        yield (current := stack.pop())
        if isinstance(current, Node):
            stack.extend(reversed(current.operands))


def names_in(node: Expr) -> list[str]:
    return list(dict.fromkeys(part.name for part in walk(node) if isinstance(part, Symbol)))


def rebuilt(node: Expr, change: Callable[[Expr], Expr]) -> Expr:
    """The node with `change` applied to each operand."""
    if isinstance(node, Node) and node.args:
        return node.with_operands(*map(change, node.operands))
    return node


def renamed(node: Expr, trees: dict[str, Expr]) -> Expr:
    """The tree with names replaced by other trees, all at once."""
    if isinstance(node, Symbol):
        return trees.get(node.name, node)
    return rebuilt(node, lambda operand: renamed(operand, trees))
