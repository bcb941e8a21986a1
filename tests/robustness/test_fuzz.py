"""A short seeded run. It calls the library, so the command line's last resort hides nothing."""

import pytest

from tests.robustness.fuzzing import READERS, mutant, outcome

RUNS = {"formula": 100, "solve": 100, "clause": 50, "calc": 25, "job": 40}


@pytest.mark.parametrize("reader", READERS)
def test_a_mutant_gives_a_result_or_a_located_error(reader, tmp_path):
    seen = set()
    for seed in range(RUNS.get(reader, 15)):
        files = mutant(reader, seed)
        try:
            seen.add(outcome(files, tmp_path / str(seed)))
        except Exception as error:
            error.add_note(f"seed {seed}: {files}")
            raise
    assert "refused" in seen
    assert seen & {"OK", "NG"}, "no mutant got as far as the page"


@pytest.mark.parametrize(
    "equation", ["(x == 1)/pi = 2", "2*(x < 1 and x > 0) = 1", 'x^(2*"a") = 1', 'x^"a" = 1', "x^(1 < 2) = 1"]
)
def test_an_equation_that_is_not_arithmetic(equation, tmp_path):
    assert outcome({"a.calc": f"solve x from {equation}"}, tmp_path) == "refused"


def test_members_of_no_real_size(command, tmp_path):
    lintel, wall = command("new", "lintel").out, command("new", "unreinforced-wall").out
    assert outcome({"a.toml": lintel.replace('"60 ksi"', '"6e-12 ksi"')}, tmp_path) == "refused"
    assert outcome({"a.toml": wall.replace('length = "20 ft"', 'length = "2e-12 ft"')}, tmp_path) == "NG"


def test_half_a_surrogate_pair(tmp_path):
    assert outcome({"a.calc": "check 1 <= 2 ; é \ud800"}, tmp_path) == "refused"
    assert outcome({"a.toml": 'project.name = "\\ud800"'}, tmp_path) == "refused"
