"""A formula near one set of values: the branches that it takes, and the smooth form that they leave."""

import sympy
from sympy import Expr, Symbol

from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import Magnitudes, evaluate, governing_index, segment_index


def path_through(tree: Expr, values: Magnitudes) -> tuple[int, ...]:
    """Which term governs each min, max and if that the value passes through."""
    path, waiting = [], [tree]
    while waiting:
        node = waiting.pop()
        if (index := _choice(node, values)) is not None:
            path.append(index)
            waiting.append(node.operands[index])
        elif isinstance(node, n.Node):
            waiting += node.operands
    return tuple(path)


def smooth_form(node: Expr, values: Magnitudes) -> Expr:
    """Plain sympy, with only the branches taken. Constants are floats, so that no power is worked exactly."""
    if isinstance(node, Symbol):
        return node
    if not n.names_in(node) or n.is_call(node, "ceil", "floor"):
        return sympy.Float(evaluate(node, values))
    if (index := _choice(node, values)) is not None:
        return smooth_form(node.operands[index], values)
    operands = [smooth_form(operand, values) for operand in node.operands]
    if n.is_call(node, "abs"):
        return operands[0] if evaluate(node.operands[0], values) >= 0 else -operands[0]
    if n.is_call(node, "interpolate"):
        at, *points = (evaluate(operand, values) for operand in node.operands)
        start = 1 + 2 * segment_index(at, points[::2])
        x0, y0, x1, y1 = operands[start : start + 4]
        return y0 + (operands[0] - x0) / (x1 - x0) * (y1 - y0)
    return node.canonical(*operands)


def _choice(node: Expr, values: Magnitudes) -> int | None:
    if n.is_call(node, "if"):
        return 1 if evaluate(node.operands[0], values) else 2
    if n.is_call(node, "min", "max"):
        return governing_index(node.tag, [evaluate(term, values) for term in node.operands])
    return None
