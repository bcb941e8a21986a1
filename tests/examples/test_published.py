"""The published examples against their independent recomputation, and review against their known slips."""

from collections import Counter

import pytest

from tests.pdf_tools import squeezed, typeset
from tools.published_examples import SHEETS, TOLERANCE, expected, measure, stems


@pytest.fixture(params=stems())
def example(request):
    return measure(request.param)


def test_every_value_is_the_exact_one(example):
    assert {each.name: each.deviation for each in example.values if not each.deviation <= TOLERANCE} == {}


def test_every_verdict_is_the_correct_one(example):
    assert [each.check.name for each in example.verdicts if each.check.status != each.correct] == []


def test_the_sheet_claims_what_was_printed_and_nothing_else(example):
    claims = {each.name: each.step.claim and each.step.claim.magnitude for each in example.values}
    assert claims == pytest.approx({each.name: each.printed for each in example.values}, rel=1e-12)
    assert [each.check.claim for each in example.verdicts] == [each.printed for each in example.verdicts]
    lines = {each.step.id for each in example.values} | {each.check.id for each in example.verdicts}
    assert example.review.claims == len(lines) == len(example.values) + len(example.verdicts)


def test_review_flags_the_errata_and_nothing_else(example):
    assert [each.name for each in example.values if each.finding] == [each.name for each in example.errata]
    assert example.false_flags == []


def test_review_finds_the_reversed_verdicts(example):
    found = {each.check.id: each.submitted for each in example.review.verdicts}
    assert found == {each.check.id: each.printed for each in example.reversed}


def test_the_sheet_builds(example, tmp_path):
    pdf = typeset(example.record, tmp_path)
    assert pdf.strays() == ""
    assert [each.name for each in example.record.checks if squeezed(each.name) not in pdf.main] == []
    assert pdf.pages[0].main


def test_totals():
    assert sorted(path.stem for path in SHEETS.glob("*.calc")) == stems()
    examples = [expected(stem) for stem in stems()]
    statuses = Counter(value["status"] for example in examples for value in example["values"])
    verdicts = [verdict for example in examples for verdict in example.get("verdicts", [])]
    assert (len(examples), statuses.total(), len(verdicts)) == (23, 473, 67)
    assert statuses == {"agrees": 416, "erratum": 54, "rounding": 3}
    assert sum(verdict["printed"] != verdict["correct"] for verdict in verdicts) == 6
