"""An edition's load combinations as factors, read from the library's own formulas."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import combinations, product

from sympy import Expr

from calcdoc.clauses.choices import narrowed
from calcdoc.formula import nodes as n
from calcdoc.formula.evaluation import evaluate
from calcdoc.record.reference import Reference
from calcdoc.worksheet.base import Basis

LOAD_SYMBOLS = {"D": "D", "L": "L", "Lr": "L_r", "S": "S", "R": "R", "W": "W", "E": "Q_E"}
"""Each type of load, with its symbol in the combination clauses."""
REVERSIBLE = ("W", "E")
_PREFIXES = {"SD": "combination.strength_", "ASD": "combination.asd_"}


@dataclass(frozen=True)
class Factors:
    """One reading of a combination: each "or" decided, and some transient loads absent."""

    label: str
    by_type: Mapping[str, float]
    vertical: float
    """The further factor on dead load, per unit of S_DS, from the vertical earthquake."""
    reference: Reference | None


def combination_factors(
    basis: Basis, method: str, types: frozenset[str], choices: Mapping[str, str]
) -> list[Factors]:
    """Every distinct reading for a member with these types of load; whole combinations come first."""
    key = (method, types, tuple(choices.items()))
    if key not in basis.remembered:
        whole = list(_whole_combinations(basis, method, choices))
        complete = [each for each in whole if types.issuperset(set(each.by_type).intersection(REVERSIBLE))]
        readings = [_with_only(each, types) for each in complete]
        readings += [reading for each in whole for reading in _with_absences(_with_only(each, types))]
        distinct: dict[object, Factors] = {}
        for reading in readings:
            distinct.setdefault((tuple(reading.by_type.items()), reading.vertical), reading)
        order = {label: index for index, label in enumerate(dict.fromkeys(each.label for each in whole))}
        basis.remembered[key] = sorted(
            (r for r in distinct.values() if r.by_type), key=lambda r: order[r.label]
        )
    factors: list[Factors] = basis.remembered[key]
    return factors


def _whole_combinations(basis: Basis, method: str, choices: Mapping[str, str]) -> Iterator[Factors]:
    names = [name for name in basis.library.entries if name.startswith(_PREFIXES[method])]
    for number, name in enumerate((name for name in names if basis.library.has(name, [basis.loads])), 1):
        clause = narrowed(basis.library.find(name, [basis.loads]), choices.get)[0]
        reference = clause.rule.reference
        # Where we know no label for a combination, a letter keeps ours from passing for the standard's.
        label = (reference and (reference.combination or reference.equation)) or f"C{number}"
        for tree in _alternatives(clause.expr):
            by_type = {load: factor for load in LOAD_SYMBOLS if (factor := _factor(tree, load, 0))}
            yield Factors(label, by_type, round(_factor(tree, "D", 1) - by_type["D"], 10), reference)


def _alternatives(tree: Expr) -> list[Expr]:
    """In a combination, max(...) stands for the standard's "or"."""
    if n.is_call(tree, "max"):
        return [each for operand in tree.operands for each in _alternatives(operand)]
    if not isinstance(tree, n.Node) or not tree.operands:
        return [tree]
    return [tree.with_operands(*operands) for operands in product(*map(_alternatives, tree.operands))]


def _factor(tree: Expr, load: str, acceleration: float) -> float:
    values = {**dict.fromkeys(LOAD_SYMBOLS.values(), 0.0), LOAD_SYMBOLS[load]: 1.0}
    return round(float(evaluate(tree, {**values, "S_DS": acceleration, "rho": 1.0})), 10)


def _with_only(factors: Factors, types: frozenset[str] | set[str]) -> Factors:
    by_type = {load: factor for load, factor in factors.by_type.items() if load in types}
    return Factors(
        factors.label, by_type, factors.vertical if {"D", "E"} <= set(by_type) else 0, factors.reference
    )


def _with_absences(factors: Factors) -> Iterator[Factors]:
    transient = [load for load in factors.by_type if load != "D"]
    for count in range(len(transient), -1, -1):
        for present in combinations(transient, count):
            yield _with_only(factors, {"D", *present})
