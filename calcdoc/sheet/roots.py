"""`solve`: the root, and its proof by substitution."""

from collections.abc import Sequence
from dataclasses import replace

from sympy import Expr

from calcdoc.errors import CalcError, listed
from calcdoc.formula import nodes as n
from calcdoc.formula.closed_form import closed_forms
from calcdoc.formula.dimensions import ZERO, Kind, describe_kind, kind_of, result_kind
from calcdoc.formula.evaluation import evaluate, same
from calcdoc.formula.numbers import FIGURES
from calcdoc.formula.parser import parse_formula, plain
from calcdoc.formula.scope import Scope
from calcdoc.formula.solving import Equation
from calcdoc.formula.substitution import substituted
from calcdoc.formula.units import Unit, parse_unit
from calcdoc.formula.values import Value
from calcdoc.formula.working import Comparison, Working, compare, work_out
from calcdoc.record import Proof, Step
from calcdoc.sheet.claims import claimed_value
from calcdoc.sheet.namespace import Namespace
from calcdoc.sheet.statements import Solve
from calcdoc.sheet.steps import own_reference

MAX_TERMS = 50_000
"""In an equation and the lines that wait for its unknown, all of which are worked at each trial."""
_GIVE_A_RANGE = "give a range to search, as in `between 1 in and d`"


def read_equation(
    statement: Solve, symbol: str, names: Namespace, waiting: Sequence[tuple[str, Expr]]
) -> Equation:
    """`waiting` holds the definitions that use an unknown, in order."""
    test = names.resolve(parse_formula(statement.equation))
    if not isinstance(test, n.Compare) or test.tag != "==":
        raise CalcError(f"solve needs one equation, as in `solve {statement.name} from C - T = P_u`")
    needed = set(n.names_in(test))
    dependents = []
    for name, definition in reversed(waiting):
        if name in needed:
            needed.update(n.names_in(definition))
            dependents.append((name, definition))
    if sum(1 for tree in (test, *(each for _, each in dependents)) for _ in n.walk(tree)) > MAX_TERMS:
        raise CalcError(f"with the lines that it uses, the equation has more than {MAX_TERMS:,} terms")
    if symbol not in needed:
        raise CalcError(f"the equation does not depend on {statement.name}")
    if others := sorted(needed & names.unsolved - {symbol} - {name for name, _ in waiting}):
        raise CalcError(
            f"the equation also needs {listed(others, 'and')}, not solved yet; solve one unknown at a time"
        )
    bounds = [names.resolve(parse_formula(bound)) for bound in statement.between or ()]
    if any(names.unsolved.intersection(n.names_in(bound)) for bound in bounds):
        raise CalcError("the range cannot depend on an unknown")
    kinds = [result_kind(bound, names.scope.kinds) for bound in bounds]
    if ZERO not in kinds and len(set(kinds)) > 1:
        raise CalcError(
            f"the range runs from {describe_kind(kinds[0])} to {describe_kind(kinds[1])}; "
            "give each end its unit, as in `between 1 in and 20 in`"
        )
    low, high = bounds or (None, None)
    return Equation(symbol, *test.operands, low, high, tuple(reversed(dependents)))  # type: ignore[call-arg]


def work_root(statement: Solve, equation: Equation, names: Namespace, step_id: str) -> Step:
    unit = asked_for = parse_unit(statement.unit) if statement.unit else None
    definition: Expr | Equation = equation
    if equation.low is None:
        definition, working = _closed_form(equation, names.scope, unit)
    else:
        span = work_out(n.Call.of("max", equation.low, equation.high), names.scope, unit)
        unit = span.result.unit
        _check_dimensions(equation, unit.dimension, names.scope)
        root = statement.root
        if root is None or not _satisfies(equation, root, names.scope):
            root = equation.root(names.scope.magnitudes, unit)
        working = Working(None, None, Value(root, unit))
    return Step(
        id=step_id,
        name=plain(statement.name),
        symbol=equation.unknown,
        description=statement.description,
        working=working,
        definition=definition,
        references=own_reference(statement.reference, names),
        equation=equation,
        line=statement.line,
        claim=claimed_value(statement.claim, working.result, asked_for),
    )


def prove(equation: Equation, scope: Scope) -> Proof:
    comparison = compare(n.Compare.of(">=", equation.left, equation.right), scope)
    sides = [comparison.left, comparison.right]
    if not any(side.result.magnitude == 0 for side in sides):
        # The two agree to the solver's precision; the digits that would tell them apart are noise.
        left, right = (
            work_out(side, scope, sides[0].result.unit) for side in (equation.left, equation.right)
        )
        return Proof(equation.unknown, Comparison(left, "==", right, True))
    left, right = (_about_zero(side, scope) for side in sides)
    return Proof(equation.unknown, Comparison(left, "~", right, True))


def _about_zero(side: Working, scope: Scope) -> Working:
    """Terms that cancel do so only to the last digit, so show what their printed digits leave."""
    if side.formula is None or not n.names_in(side.formula):
        return side
    substitution = substituted(side.formula, scope, FIGURES + 1)
    try:
        left_over = Value(evaluate(substitution, {}), side.result.unit)
    except CalcError:
        return side
    return replace(side, substitution=substitution, result=left_over)


def _check_dimensions(equation: Equation, kind: Kind, scope: Scope) -> None:
    kinds = {**scope.kinds, equation.unknown: kind}
    for name, definition in equation.dependents:
        kinds[name] = result_kind(definition, kinds)
    kind_of(n.Compare.of("<=", equation.left, equation.right), kinds)


def _closed_form(equation: Equation, scope: Scope, unit: Unit | None) -> tuple[Expr, Working]:
    formulas = closed_forms(equation)
    if formulas is None:
        raise CalcError(f"no closed form was found for {equation.unknown}; {_GIVE_A_RANGE}")
    roots: list[tuple[Expr, Working]] = []
    for formula in formulas:
        kind = result_kind(formula, scope.kinds)
        _check_dimensions(equation, unit.dimension if unit and kind == ZERO else kind, scope)
        try:
            root = evaluate(formula, scope.magnitudes)
        except CalcError:  # complex, or a division by zero
            continue
        if _satisfies(equation, root, scope) and not any(
            same(root, known.result.magnitude) for _, known in roots
        ):
            roots.append((formula, work_out(formula, scope, unit)))
    if not roots:
        raise CalcError(f"the equation has no real root for {equation.unknown}")
    if len(roots) > 1:
        found = listed([str(working.result) for _, working in roots], "and")
        raise CalcError(f"the equation has the roots {found}; to choose one, {_GIVE_A_RANGE}")
    return roots[0]


def _satisfies(equation: Equation, root: float, scope: Scope) -> bool:
    """Squaring both sides, or clearing a fraction, can bring in a root that the equation does not have."""
    values = dict(scope.magnitudes)
    gap = equation.gap(root, values)
    if not gap:
        return gap is not None
    nearby = [equation.gap(root * factor, values) for factor in (1 - 1e-6, 1 + 1e-6)]
    return any(other is not None and abs(other) > 100 * abs(gap) for other in nearby)
