"""A tree as text in the formula language, which reads back to the same value."""

from typing import Any

from sympy import Expr, Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.nodes import Binding
from calcdoc.formula.numbers import grouped


def to_text(node: Expr, grouping: bool = True) -> str:
    def operand(child: Expr, least: Binding) -> str:
        text = to_text(child, grouping)
        return text if n.binding(child) >= least else f"({text})"

    match node:
        case Symbol():
            return str(node.name)
        case n.Literal():
            digits = grouped(node.digits) if grouping else node.digits
            return node.written or f"{digits} {node.unit}".strip()
        case n.Text():
            return f'"{node.text}"'
        case n.Pi():
            return "pi"
        case n.Uncovered():
            return "not_covered"
        case n.Group():
            return f"({to_text(node.args[0], grouping)})"
        case n.Governing():
            return to_text(node.args[0], grouping)
        case n.Negative():
            return "-" + operand(node.args[0], Binding.PRODUCT)
        case n.Sum():
            text = operand(node.args[0], Binding.SUM)
            for term in node.args[1:]:
                sign, term = ("-", term.args[0]) if isinstance(term, n.Subtracted) else ("+", term)
                text += f" {sign} {operand(term, Binding.PRODUCT)}"
            return text
        case n.Product():
            first, *others = node.args
            return "*".join([_leading(first, grouping), *(operand(f, Binding.POWER) for f in others)])
        case n.Quotient():
            return f"{_leading(node.args[0], grouping)}/{operand(node.args[1], Binding.POWER)}"
        case n.Power():
            return f"{operand(node.args[0], Binding.ATOM)}^{operand(node.args[1], Binding.ATOM)}"
        case n.Call():
            # Between arguments a comma can only be a separator.
            grouping = grouping and len(node.operands) == 1
            return f"{node.tag}({', '.join(to_text(argument, grouping) for argument in node.operands)})"
        case n.Compare() | n.Logic():
            return f" {node.tag} ".join(operand(side, Binding(n.binding(node) + 1)) for side in node.operands)
        case n.OverRows():
            return to_text(node.written, grouping)
        case n.NumberOf():
            return f"({operand(node.operands[0], Binding.POWER)}/(1 {node.unit}))"
        case n.InUnit():
            return f"{operand(node.operands[0], Binding.PRODUCT)}*(1 {node.unit})"
    return str(node)


def _leading(factor: Expr, grouping: bool) -> str:
    text = to_text(factor, grouping)
    return text if n.binding(factor) in (Binding.PRODUCT, Binding.POWER, Binding.ATOM) else f"({text})"


def _for_sympy(node: Expr, printer: Any) -> str:
    return to_text(node)


n.Node._sympystr = n.Node._sympyrepr = _for_sympy
