"""Discussion: literal text, but for $formulas$ and {live values}."""

import re

from sympy import Expr

from calcdoc.errors import located
from calcdoc.formula.names import CELL_PATTERN
from calcdoc.formula.nodes import names_in
from calcdoc.formula.parser import parse_formula
from calcdoc.record import Paragraph
from calcdoc.sheet.namespace import Namespace

# As in Pandoc, a formula hugs its dollar signs and no digit follows it: "$5 or $10" is money.
_MARKUP = re.compile(rf"\\([${{}}])|\$([^\s$](?:[^$]*[^\s$\\])?)\$(?!\d)|\{{({CELL_PATTERN})\}}")


def live_names(text: str, names: Namespace) -> list[str]:
    trees = [names.resolve(parse_formula(match[3])) for match in _MARKUP.finditer(text) if match[3]]
    return [name for tree in trees for name in names_in(tree)]


def work_paragraph(text: str, names: Namespace) -> Paragraph:
    parts: list[str | Expr] = []
    position = 0
    for match in _MARKUP.finditer(text):
        escaped, formula, name = match.groups()
        parts.append(text[position : match.start()] + (escaped or ""))
        position = match.end()
        if formula:
            with located(None, prefix=f"in {match[0]} (for a plain dollar sign, write \\$), "):
                parts.append(parse_formula(formula))
        elif name:
            tree = parse_formula(name)
            parts.append(names.scope.values[tree.name].node() if names_in(tree) else tree)
    parts.append(text[position:])
    return Paragraph(tuple(part for part in parts if not isinstance(part, str) or part))
