"""A tree as boxes. Every decision about brackets is made here, once for all engines."""

import math
from dataclasses import dataclass, replace

from sympy import Expr, Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.maths import boxes as b
from calcdoc.formula.maths.boxes import Box
from calcdoc.formula.maths.factors import Edge, Printed, at_least, bracketed, product
from calcdoc.formula.maths.leaves import literal_box, name_box, number_box, text_box, unit_box
from calcdoc.formula.names import split_name
from calcdoc.formula.nodes import Binding

RELATIONS = {"<": "<", "<=": "≤", ">": ">", ">=": "≥", "==": "=", "!=": "≠", "~": "≈"}
_MAX_STOREYS = 5
_PSI = Printed(b.upright("psi"), Binding.ATOM, Edge.WORD, Edge.WORD)


@dataclass(frozen=True)
class Printer:
    widest: float = math.inf
    """In ems. A fraction or root that would be wider is written on one line, which can break."""
    stacked: bool = True
    """Whether fractions are built up; in an exponent or in running text they are not."""
    bold: bool = False
    grouping: bool = True

    def box(self, node: Expr) -> Box:
        return self._print(node).box

    def _print(self, node: Expr) -> Printed:
        match node:
            case Symbol():
                return _name(node.name)
            case n.Literal():
                end = Edge.DIGIT if n.binding(node) == Binding.ATOM else Edge.UNIT
                return Printed(literal_box(node, self.bold, self.grouping), n.binding(node), Edge.DIGIT, end)
            case n.Product():
                return product([self._factor(factor) for factor in node.args])
            case n.Sum():
                return self._sum(node.args)
            case n.Quotient():
                return self._quotient(*map(self._storey, node.args))
            case n.Power():
                return self._power(self._print(node.args[0]), node.args[1])
            case n.Group():
                return bracketed(self._print(node.args[0]))
            case n.Negative():
                box = b.row(b.sign("−"), self._operand(node.args[0], Binding.PRODUCT))
                return _wordlike(box, Binding.NEGATIVE)
            case n.Call():
                return self._call(node.tag, node.operands)
            case n.Governing():
                term = self._print(node.args[0])
                return term._replace(box=b.underline(term.box))
            case n.OverRows():
                return self._print(node.written)
            case n.NumberOf():
                return self._print(node.operands[0])
            case n.InUnit():
                formula = self._bare(node.operands[0])
                formula = (
                    formula
                    if formula.box.kind == "upright" and formula.end is Edge.DIGIT
                    else bracketed(formula)
                )
                box = b.row(formula.box, b.THIN, unit_box(node.unit))
                return Printed(box, Binding.QUANTITY, formula.start, Edge.UNIT)
            case n.Compare() | n.Logic():
                return self._test(node)
            case n.Pi():
                return _name("pi")
            case n.Text():
                return _wordlike(text_box(node.text, self.bold))
            case n.Uncovered():
                return _wordlike(text_box("not covered"))
        # An ordinary sympy expression, which `subs` can put into a tree.
        if node.is_Integer and node >= 0:
            return Printed(number_box(str(node)), Binding.ATOM, Edge.DIGIT, Edge.DIGIT)
        return _wordlike(text_box(str(node)), Binding.SUM)

    def _operand(self, node: Expr, least: Binding) -> Box:
        return at_least(self._print(node), least).box

    def _bare(self, node: Expr) -> Printed:
        """For a place where the layout itself does the grouping."""
        return self._print(n.ungrouped(node))

    def _storey(self, node: Expr) -> Printed:
        """A numerator or denominator. One that is itself a simple fraction is written with a slash."""
        printed = self._bare(node)
        if printed.box.kind == "fraction" and printed.box.storeys == 2:
            return replace(self, stacked=False)._bare(node)
        return printed

    def _factor(self, node: Expr) -> Printed:
        # A built-up fraction needs no brackets; `product` restores them around one written with a slash.
        return self._bare(node) if isinstance(n.ungrouped(node), n.Quotient) else self._print(node)

    def _sum(self, terms: tuple[Expr, ...]) -> Printed:
        parts = [self._operand(terms[0], Binding.SUM)]
        for term in terms[1:]:
            symbol, term = ("−", term.args[0]) if isinstance(term, n.Subtracted) else ("+", term)
            # Unbracketed, 14' − 8" would read as one length.
            is_length = symbol == "−" and isinstance(term, n.Literal) and term.written
            box = self._operand(term, Binding.ATOM if is_length else Binding.PRODUCT)
            parts.append(b.row(b.operator(symbol), box))
        return _wordlike(b.chain(*parts), Binding.SUM)

    def _quotient(self, above: Printed, below: Printed) -> Printed:
        # Two bars of one length would not say which division comes first.
        box = b.fraction(*(b.fence(p.box) if p.box.kind == "fraction" else p.box for p in (above, below)))
        if self.stacked and box.width <= self.widest and box.storeys <= _MAX_STOREYS:
            start = Edge.LETTER_FRACTION if above.start is Edge.LETTER else Edge.FRACTION
            return Printed(box, Binding.PRODUCT, start, Edge.FRACTION)
        if above.binding < Binding.PRODUCT or above.end in (Edge.UNIT, Edge.OPEN, Edge.SLASH, Edge.FRACTION):
            above = bracketed(above)
        box = b.chain(above.box, b.row(b.upright("/"), at_least(below, Binding.POWER).box))
        return Printed(box, Binding.PRODUCT, above.start, Edge.SLASH)

    def _power(self, base: Printed, exponent: Expr) -> Printed:
        has_primes = base.box.kind == "script" and base.box.text
        if base.binding < Binding.ATOM or has_primes or base.start in (Edge.ROOT, Edge.FUNCTION):
            base = bracketed(base)
        above = replace(self, stacked=False)._bare(exponent).box
        if above.width > self.widest / 2:
            box = b.chain(base.box, b.row(b.THIN, b.upright("^"), b.THIN, b.fence(above)))
            return Printed(box, Binding.POWER, base.start, Edge.SLASH)
        letter, below = base.box.parts[:2] if base.box.kind == "script" else (base.box, b.NOTHING)
        box = b.script(letter, below, above)._replace(name=base.box.name)
        return Printed(box, Binding.POWER, base.start, base.end)

    def _root(self, body: Printed) -> Printed:
        box = b.root(body.box)
        if box.width <= self.widest:
            return Printed(box, Binding.ATOM, Edge.ROOT, Edge.ROOT)
        box = b.script(b.fence(body.box), above=b.upright("1/2"))
        return Printed(box, Binding.POWER, Edge.BRACKET, Edge.BRACKET)

    def _root_of_psi(self, stress: Expr) -> Printed:
        """√f'm as the codes write it; otherwise the root of a number of psi, times psi."""
        if isinstance(stress, Symbol):
            return self._root(self._print(stress))
        if isinstance(stress, n.Literal) and str(stress.unit) == "psi":
            root = self._root(self._print(n.Literal(stress.digits)))
        else:
            root = self._root(self._quotient(self._print(stress), _PSI))
        return Printed(b.row(root.box, b.THIN, _PSI.box), Binding.QUANTITY, root.start, Edge.OPEN)

    def _call(self, function: str, arguments: tuple[Expr, ...]) -> Printed:
        match function:
            case "sqrt":
                return self._root(self._bare(arguments[0]))
            case "sqrt_psi":
                return self._root_of_psi(n.ungrouped(arguments[0]))
            case "abs":
                return _wordlike(b.fence(self.box(arguments[0]), "||"))
            case "sum" if not any(map(n.names_in, arguments)):
                return self._sum(arguments)
            case "sum" if len(arguments) == 1:
                box = b.row(b.sign("Σ"), self._operand(arguments[0], Binding.ATOM))
                return Printed(box, Binding.QUANTITY, Edge.FUNCTION, Edge.OPEN)
            case "running_sum":
                sign = b.script(b.upright("Σ"), b.upright("to this row"))
                return _wordlike(b.row(sign, b.fence(self.box(arguments[0]))))
        return self._applied(function, arguments)

    def _applied(self, function: str, arguments: tuple[Expr, ...]) -> Printed:
        # Between plain numbers a comma must only separate: min(1500, 120).
        inner = replace(self, grouping=False) if len(arguments) > 1 else self
        *others, last = map(inner.box, arguments)
        listed = b.chain(*(b.row(box, b.upright(","), b.SPACE) for box in others), last)
        name = b.script(b.upright("log"), b.upright("10")) if function == "log10" else b.upright(function)
        return Printed(b.row(name, b.fence(listed)), Binding.ATOM, Edge.FUNCTION, Edge.WORD)

    def _test(self, node: n.Compare | n.Logic) -> Printed:
        if isinstance(node, n.Compare):
            between, least = b.relation(RELATIONS[node.tag]), Binding.SUM
        else:
            between, least = b.row(b.SPACE, b.upright(node.tag), b.SPACE), Binding.COMPARE
        first, *others = (self._operand(side, least) for side in node.operands)
        return _wordlike(b.chain(first, *(b.row(between, side) for side in others)), n.binding(node))


def _name(name: str) -> Printed:
    parts = split_name(name)
    if parts.prefix:
        # φMn looks like a product, so it is bracketed wherever one would be.
        return _wordlike(name_box(name), Binding.PRODUCT)
    edge = Edge.LETTER if len(parts.base) == 1 else Edge.WORD
    return Printed(name_box(name), Binding.ATOM, edge, edge)


def _wordlike(box: Box, binding: Binding = Binding.ATOM) -> Printed:
    return Printed(box, binding, Edge.WORD, Edge.WORD)
