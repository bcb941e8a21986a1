"""A line that compares a demand with its limit."""

from collections.abc import Callable

from sympy import Expr, Symbol

from calcdoc.errors import CalcError
from calcdoc.formula import nodes as n
from calcdoc.formula.dimensions import TEXT, kind_of
from calcdoc.formula.working import compare
from calcdoc.record import Check
from calcdoc.record.reference import Reference
from calcdoc.sheet.application import Application, BoundClause
from calcdoc.sheet.claims import claimed_verdict
from calcdoc.sheet.namespace import Namespace
from calcdoc.sheet.statements import AddCheck
from calcdoc.sheet.steps import Prepared, own_reference


def work_checks(
    statement: AddCheck, prepared: Prepared, names: Namespace, next_id: Callable[[], str]
) -> list[Check]:
    """One check, or one for each link of `low <= x <= high`."""
    claim = claimed_verdict(prepared.claim)
    own = own_reference(statement.reference, names)
    source = prepared.source
    if isinstance(source, BoundClause):
        clause = source.clause
        if clause.rule.form != "check":
            raise CalcError(f"@{clause.name} gives a value; name it in a step, and check against that name")
        application = Application(source, names.scope)
        comparison = application.comparison(prepared.unit)
        references = (*filter(None, [clause.rule.reference]), *own)
        name, terms = statement.name or clause.title, tuple(application.terms)
        return [
            Check(
                next_id(),
                name,
                comparison,
                source.definition,
                references,
                terms,
                clause.notes,
                line=statement.line,
                claim=claim,
                provisions=source.provisions,
                is_detailing=statement.is_detailing,
            )
        ]
    tests = _links(source)
    if claim and len(tests) > 1:
        raise CalcError("a claimed verdict belongs to one comparison; write each as a check of its own")
    if any(kind_of(side, names.scope.kinds) == TEXT for test in tests for side in test.operands):
        raise CalcError("a check compares numbers, not texts")
    comparisons = [compare(test, names.scope, prepared.unit) for test in tests]
    return [
        Check(
            next_id(),
            f"{statement.name} ({test})"
            if statement.name and len(tests) > 1
            else statement.name or str(test),
            comparison,
            test,
            own or _limit_reference(test, names),
            line=statement.line,
            claim=claim,
            is_detailing=statement.is_detailing,
        )
        for test, comparison in zip(tests, comparisons, strict=True)
    ]


def _links(test: Expr) -> list[Expr]:
    test = n.ungrouped(test)
    if isinstance(test, n.Compare):
        return [test]
    if isinstance(test, n.Logic) and test.tag == "and":
        return [link for operand in test.operands for link in _links(operand)]
    if isinstance(test, n.Logic):
        raise CalcError("a check has one ratio, so it cannot use `or`; compare with a min or a max instead")
    raise CalcError(f"a check compares two sides, as in `check {test} <= limit`")


def _limit_reference(test: Expr, names: Namespace) -> tuple[Reference, ...]:
    """The clause that gave the limit. One that gave the smaller side is cited only if it sets a minimum:
    a load combination or a formula for a stress requires nothing."""
    sides = test.operands if test.tag.startswith(">") else test.operands[::-1]
    larger, smaller = (
        names.references.get(side.name) if isinstance(side, Symbol) else None for side in sides
    )
    if larger:
        return (larger,)
    return (smaller,) if smaller and ".min_" in (smaller.clause or "") else ()
