"""Formula text to a number, with no units and no printing. Each text is prepared once."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from sympy import Expr

from calcdoc.clauses.choices import narrowed
from calcdoc.clauses.library import Library
from calcdoc.clauses.model import Clause, Rule
from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import Function, compiled
from calcdoc.formula.parser import ClauseCall, parse_clause_call, parse_formula
from calcdoc.formula.rows import on_cells
from calcdoc.sheet.steps import split_unit

COLUMNS = "#columns"
"""Where a worksheet's values keep each table column's number of rows; no name can be spelt so."""
Sides = tuple[float, str, float]


class NumericFormulas:
    def __init__(self, library: Library, editions: Sequence[str]) -> None:
        self._library, self._editions = library, editions
        self._functions: dict[tuple[str, bool], Function] = {}

    def value(self, text: str, values: Mapping[str, Any]) -> Any:
        return (self._functions.get((text, False)) or self._prepare(text, False))(values)

    def sides(self, text: str, values: Mapping[str, Any]) -> Sides:
        """A check's left side, operator and right side."""
        sides: Sides = (self._functions.get((text, True)) or self._prepare(text, True))(values)
        return sides

    def in_row(self, text: str, values: Mapping[str, Any], row: int) -> Any:
        """A table's formula, in one of its rows."""
        cells = {
            column: values[f"{column}[{row}]"] for column, rows in values[COLUMNS].items() if row <= rows
        }
        if split_unit(text)[0].startswith("@"):
            return self.value(text, {**values, **cells})
        return compiled(on_cells(parse_formula(split_unit(text)[0]), values[COLUMNS], row))(values)

    def _prepare(self, text: str, as_sides: bool) -> Function:
        formula = split_unit(text)[0]
        finish = _sides if as_sides else compiled
        function: Function
        if formula.startswith("@"):
            call = parse_clause_call(formula)
            function = _ClauseFunction(self._library.find(call.name, self._editions), call, finish)
        else:
            function = _formula_function(parse_formula(formula), finish)
        self._functions[text, as_sides] = function
        return function


def _formula_function(tree: Expr, finish: Callable[[Expr], Function]) -> Function:
    if any(n.is_call(part, "sum", "min", "max") and len(part.operands) == 1 for part in n.walk(tree)):
        return lambda values: finish(on_cells(tree, values[COLUMNS]))(values)
    return finish(tree)


def _sides(test: Expr) -> Function:
    left, right = map(compiled, test.operands)
    operator = test.tag
    return lambda values: (left(values), operator, right(values))


class _ClauseFunction:
    """A clause call, narrowed once for each set of choices that it meets."""

    def __init__(self, clause: Clause, call: ClauseCall, finish: Callable[[Expr], Function]) -> None:
        self.clause, self.finish = clause, finish
        passed = {name: _formula_function(tree, compiled) for name, tree in call.arguments}
        self.inputs = {name: passed.get(name) or _by_name(name) for name in clause.inputs}
        self.choices = {name: find for name, find in self.inputs.items() if clause.variables[name].choices}
        self.narrowed: dict[tuple[Any, ...], Function] = {}

    def __call__(self, values: Mapping[str, Any]) -> Any:
        choices = tuple([find(values) for find in self.choices.values()])
        return (self.narrowed.get(choices) or self._narrow(choices))(values)

    def _narrow(self, choices: tuple[Any, ...]) -> Function:
        clause = narrowed(self.clause, dict(zip(self.choices, choices, strict=True)).get)[0]
        inputs = [(name, self.inputs[name]) for name in clause.inputs]
        limits = [limit.test for name in clause.inputs for limit in clause.variables[name].limits]
        main = _guarded(clause, clause.rule, limits, self.finish)
        rules = {name: _guarded(clause, rule, [], compiled) for name, rule in clause.where.items()}

        class Locals(dict[str, Any]):
            def __missing__(self, name: str) -> Any:
                value = self[name] = rules[name](self)
                return value

        def apply(values: Mapping[str, Any]) -> Any:
            own = Locals()
            for name, find in inputs:
                if (value := find(values)) is None:
                    raise CalcError(f"@{clause.name} needs {name}")
                own[name] = value
            return main(own)

        self.narrowed[choices] = apply
        return apply


def _by_name(name: str) -> Function:
    return lambda values: values.get(name)


def _guarded(clause: Clause, rule: Rule, limits: list[Expr], finish: Callable[[Expr], Function]) -> Function:
    tests = [(compiled(test), test) for test in (*limits, *(limit.test for limit in rule.limits))]
    function = finish(rule.tree)

    def guarded(values: Mapping[str, Any]) -> Any:
        for holds, test in tests:
            if not holds(values):
                raise CalcError(f"@{clause.name} applies only where {test}")
        return function(values)

    return guarded if tests else function
