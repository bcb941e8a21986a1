"""What holds for all kinds of sheet."""

import ast
import re
from pathlib import Path

import pytest

import calcdoc
from calcdoc import Sheet
from calcdoc.jobs.kinds import KINDS
from tests.members.tools import assert_fast_path_agrees
from tests.pdf_tools import ENGINES

ROOT = Path(__file__).parents[2]


@pytest.fixture
def starter(command, tmp_path):
    def save(kind, change=lambda text: text):
        path = tmp_path / ("a.calc" if kind == "calc" else "a.toml")
        path.write_text(change(command("new", kind).out), encoding="utf-8")
        return path

    return save


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("kind", [*KINDS, "calc"])
def test_the_starter_builds_and_passes(command, starter, tmp_path, kind, engine):
    run = command("build", starter(kind), "--engine", engine)
    assert run.status == 0, run.err + run.out
    assert (tmp_path / "output" / "a.pdf").stat().st_size > 10_000


@pytest.mark.parametrize("kind", KINDS)
def test_an_si_sheet_has_the_same_verdicts(starter, kind):
    us = calcdoc.load(starter(kind)).results()
    job = calcdoc.load(starter(kind, lambda text: text.replace("[project]", '[project]\nunits = "SI"')))
    for ours, theirs in zip(job.results()["sheets"], us["sheets"], strict=True):
        assert_fast_path_agrees(job, ours["name"])
        ratios = [[check["ratio"] or 0 for check in sheet["checks"]] for sheet in (ours, theirs)]
        assert ratios[0] == pytest.approx(ratios[1], rel=2e-3)


@pytest.mark.parametrize("kind", KINDS)
def test_every_line_checks_on_a_calculator(starter, kind):
    sheets = calcdoc.load(starter(kind)).results()["sheets"]
    lines = [
        line
        for sheet in sheets
        for step in sheet["steps"]
        for line in (step, *step["branches"], *step["terms"])
    ]
    lines = [line for line in lines if line["substitution"] and not isinstance(line["value"], str)]
    assert lines
    for line in lines:
        keyed_in = Sheet().let("x", line["substitution"], unit=line["unit"] or "")
        assert keyed_in.magnitude == pytest.approx(line["value"], rel=0.005)


def test_no_code_coefficient_appears_in_a_member():
    """A coefficient would be a decimal, in the code or in a formula; statics needs only whole numbers."""

    harmless = {0.0, 1.0, 0.5}
    found = []
    for path in (ROOT / "calcdoc" / "members").rglob("*.py"):
        tree = ast.parse(path.read_text(encoding="utf-8"))
        for call in ast.walk(tree):
            if isinstance(call, ast.Call) and getattr(call.func, "attr", "") in (
                "let",
                "check",
                "peek",
                "limit",
            ):
                formulas = (
                    call.args[1:2]
                    if call.func.attr == "let"
                    else call.args[:3]
                    if call.func.attr == "limit"
                    else call.args[:1]
                )
                texts = [
                    node.value
                    for each in formulas
                    for node in ast.walk(each)
                    if isinstance(node, ast.Constant)
                ]
                found += [(path.name, text) for text in texts if re.search(r"\d\.\d|\d{3}", str(text))]
        numbers = [
            node.value
            for node in ast.walk(tree)
            if isinstance(node, ast.Constant) and isinstance(node.value, float)
        ]
        named = [
            node.value.value
            for node in tree.body
            if isinstance(node, ast.Assign) and isinstance(node.value, ast.Constant)
        ]
        found += [
            (path.name, number) for number in numbers if number not in {*harmless, *named} and number > 1e-5
        ]
    assert found == []


def test_an_unknown_starter(command):
    assert "did you mean shear-wall" in command("new", "shearwall").err
