from tests.clauses.harness import assert_agrees, each_run, untested
from tests.clauses.loads import combination_cases, live_load_cases, seismic_cases

CASES = [*combination_cases.CASES, *seismic_cases.CASES, *live_load_cases.CASES]


@each_run(CASES)
def test_worked_value(case, edition):
    assert_agrees(case, edition)


def test_every_edition_and_branch_has_a_case():
    assert untested("loads", CASES) == []


def test_a_missing_case_is_noticed():
    kept = [case for case in live_load_cases.CASES if case.expected != 12]
    gaps = "\n".join(untested("loads", kept))
    assert "elf.base_shear has no case in ASCE7-16" in gaps
    assert "L_r(b) never governs" in gaps
    assert "L_r(a)" not in gaps
