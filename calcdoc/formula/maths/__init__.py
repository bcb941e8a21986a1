"""Formulas as typeset maths: `printer` makes boxes, `breaking` makes lines, and a dialect spells them."""

from typing import Any

from sympy import Expr

from calcdoc.formula.nodes import Node


def _for_sympy(node: Expr, printer: Any) -> str:
    # Imported here so that a run that typesets nothing does not load the printers.
    from calcdoc.formula.maths.latex import to_latex
    from calcdoc.formula.maths.printer import Printer

    return to_latex(Printer().box(node))


Node._latex = _for_sympy
