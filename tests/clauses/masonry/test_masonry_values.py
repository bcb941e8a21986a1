from tests.clauses.harness import assert_agrees, each_run, untested
from tests.clauses.masonry import (
    allowable_cases,
    anchor_cases,
    detailing_cases,
    material_cases,
    strength_cases,
)

CASES = [
    *material_cases.CASES,
    *allowable_cases.CASES,
    *strength_cases.CASES,
    *anchor_cases.CASES,
    *detailing_cases.CASES,
]


@each_run(CASES)
def test_worked_value(case, edition):
    assert_agrees(case, edition)


def test_every_edition_and_branch_has_a_case():
    assert untested("masonry", CASES) == []
