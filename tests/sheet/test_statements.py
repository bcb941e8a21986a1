import math

import pytest


def test_min_marks_the_term_that_governs(calc):
    steps = calc("L = 20 ft\ns = min(L/3, 48 in, 6 ft)\nv = 2*max(L, 30 ft)").steps
    assert [(b["label"], b["printed"], b["governs"]) for b in steps["s"]["branches"]] == [
        ("a", "80.00 in", False), ("b", "48 in", True), ("c", "72 in", False),
    ]  # fmt: skip
    assert (steps["s"]["governs"], steps["v"]["governs"]) == ("48 in", "30 ft")


def test_close_terms_get_digits_enough_to_tell_them_apart(calc):
    branches = calc("a = 10.0001\ns = min(a/3, 10/3)").steps["s"]["branches"]
    assert [branch["printed"] for branch in branches] == ["3.3334", "3.3333"]


@pytest.mark.parametrize(
    ("test", "status", "ratio"),
    [
        ("3 kip <= 4000 lb", "OK", 0.75),
        ("3 in^2 >= 4 in^2", "NG", 4 / 3),
        ("5 psi <= 0", "NG", None),
        ("-5 psi <= -2 psi", "OK", None),
        ("2 kip <= -4 kip", "NG", None),
        ("2 < 2", "NG", 1),
    ],
)
def test_verdict_and_ratio(calc, test, status, ratio):
    run = calc(f"check {test}")
    assert (run.checks[0]["status"], run.checks[0]["ratio"]) == (status, pytest.approx(ratio))
    assert (run.json["status"], run.status) == (status, int(status == "NG"))


def test_a_range_is_two_checks(calc):
    assert [check["status"] for check in calc("x = 5\ncheck 1 <= x <= 4 ; Range").checks] == ["OK", "NG"]


def test_the_users_own_reference_is_never_vouched_for(calc):
    steps = calc("code: MSJC-92\nk = 1/3 ; Arm [ACI 318-19 22.2]\nj = k [6.1]").steps
    assert [steps["k"]["reference"][key] for key in ("edition", "section", "confirmed")] == [
        None,
        "ACI 318-19 22.2",
        None,
    ]
    assert [steps["j"]["reference"][key] for key in ("edition", "section", "confirmed")] == [
        "MSJC-92",
        "6.1",
        None,
    ]


def test_numbers_follow_the_headings(calc):
    steps = calc("# A\na = 1\n## B\nb = 1\n### C\nc = 1\n## D\nd = 1\n# E\ne = 1").steps
    assert [step["id"] for step in steps.values()] == ["1.1", "1.2.1", "1.2.2.1", "1.3.1", "2.1"]


class TestSolve:
    GIVENS = "f = 2 ksi\nb = 12 in\nd = 20 in\nT = 60 kip\nP = 20 kip\nM = 1200 kip-in\n"

    def test_closed_form(self, calc):
        step = calc(self.GIVENS + "solve c from 0.64*f*b*c - T = P").steps["c"]
        assert (step["formula"], step["unit"]) == ("(P + T)/(0.64*b*f)", "in")
        assert step["value"] == pytest.approx(80 / 15.36)
        assert "= 20.00 kip == P = 20 kip" in step["proof"]

    @pytest.mark.parametrize(
        ("equation", "root"),
        [
            ("sqrt(x) = 3", 9),
            ("x^3 = 8", 2),
            ("exp(x) = 5", math.log(5)),
            ("6/x = 2", 3),
            ("x^2 - 4*x + 4 = 0", 2),
        ],
    )
    def test_other_closed_forms(self, calc, equation, root):
        assert calc(f"solve x from {equation}").steps["x"]["value"] == pytest.approx(root)

    def test_in_a_range_through_steps_above(self, calc):
        steps = calc(
            self.GIVENS + "C = 0.8*f*b*a\nz = d - a/2\nsolve a from C*z = M between 0 and d -> mm"
        ).steps
        depth = 20 - math.sqrt(400 - 2 * 1200 / 19.2)
        assert steps["a"]["value"] == pytest.approx(25.4 * depth, rel=1e-12)
        assert steps["C"]["value"] == pytest.approx(19.2 * depth)
        assert list(steps)[-3:] == ["a", "C", "z"]

    def test_a_root_next_to_a_pole_at_the_end_of_the_range(self, calc):
        assert calc("solve x from 1/x = 500 between 0 and 10").steps["x"]["value"] == pytest.approx(0.002)

    def test_a_zero_side_is_proved_with_what_the_digits_leave(self, calc):
        assert "~ 0" in calc("solve x from x^2 - 2 = 0 between 0 and 2").steps["x"]["proof"]

    @pytest.mark.parametrize(
        ("line", "cause"),
        [
            ("solve x from x^2 = 4", "roots -2 and 2"),
            ("solve x from x^2 = -4", "no real root"),
            ("solve x from sqrt(x) = -3", "no real root"),
            ("solve x from cos(x) = x", "give a range"),
            ("solve x from x^2 = 4 between -3 and 3", "more than one root"),
            ("solve x from x = 5 between 0 and 1", "no root"),
            ("solve x from 1/(x - 0.31) = 0 between 0 and 1", "never meet"),
            ("solve x from if(x < 0.3, -1, 1) = 0 between 0 and 1", "never meet"),
            ("solve x from x = 5 kip between 0 and 1 in", "a force"),
            ("solve x from x = 5 in between 1 and 20 in", "give each end its unit"),
            ("solve x from 2 = 3", "does not depend"),
            ("solve x from x <= 3", "one equation"),
            ("solve x for x = 3", "reads like"),
        ],
    )
    def test_a_failed_solve_is_an_error(self, calc, line, cause):
        run = calc(line)
        assert run.status == 2
        assert cause in run.err

    def test_a_failed_solve_is_reported_once(self, calc):
        run = calc("y = 2*x\nsolve x from y = 5 between 0 and 1\ncheck y <= 9")
        assert [line.split(": ")[0] for line in run.err.splitlines()] == ["sheet.calc:2"]

    def test_two_unknowns_in_turn(self, calc):
        steps = calc("z = x + y\nsolve x from 2*x = 4\nsolve y from z = 10").steps
        assert [steps[name]["value"] for name in "xyz"] == [2, 8, 10]


class TestTrial:
    def test_its_names_and_checks_stay_inside(self, calc):
        run = calc(
            "P = 9 kip\ntrial Thin\nt = 4 in\ncheck P/t^2 <= 200 psi\nend\nt = 8 in\ncheck P/t^2 <= 200 psi"
        )
        assert (run.status, run.steps["t"]["value"], len(run.checks)) == (0, 8, 1)
        assert run.json["sheets"][0]["trials"][0]["checks"][0]["status"] == "NG"

    def test_a_name_does_not_outlive_it(self, calc):
        assert "belongs to a trial" in calc("trial\nt = 4\nend\nx = t").err

    def test_it_may_change_a_name_but_not_use_what_came_of_the_old_one(self, calc):
        above = "t = 8 in\nA = t^2\nI = A^2\ntrial\nt = 4 in\n"
        assert calc(above + "A = t^2\nx = A\nend\ny = A").steps["y"]["value"] == 64
        assert "sheet.calc:6: I was computed from the t outside" in calc(above + "x = I\nend").err

    @pytest.mark.parametrize(
        ("text", "cause"), [("trial\nx = 1", "1: this trial has no `end`"), ("end", "closes no")]
    )
    def test_unbalanced(self, calc, text, cause):
        assert cause in calc(text).err


class TestTable:
    TABLE = """
        V = 12 kip
        table Piers
        Pier | h (ft) | R
        "A"  | 10     | 1
        "B"  | 8'-6"  | 3
        V_i = V*R/sum(R)
        M = V_i*h -> kip-ft
        V_cum = running_sum(V_i)
        sum V_i, M
        end
    """

    def test_cells_and_sums(self, calc):
        steps = calc(self.TABLE + "M_t = sum(V_i*h) -> kip-ft\nV_max = max(V_i)\nx = M[2] + M[1]").steps
        assert [steps[name]["value"] for name in ("V_i[1]", "V_i[2]", "V_cum[2]", "M[2]")] == [3, 9, 12, 76.5]
        assert [steps[name]["value"] for name in ("M_t", "V_max", "x")] == [106.5, 9, 106.5]
        assert steps["M_t"]["formula"] == "sum(V_i*h)"
        assert steps["M_t"]["substitution"] == "(3.000 kip)*(10 ft) + (9.000 kip)*(8.5 ft)"

    def test_a_later_table_carries_on_the_rows(self, calc):
        assert calc(self.TABLE + "table More\nW = 2*V_i\nend").steps["W[2]"]["value"] == 18

    def test_a_clause_in_a_column(self, calc):
        steps = calc(
            "code: MSJC-92\ntable\nf'_m (psi)\n1500\n3000\nF_b = @unreinforced.allowable_bending\nend"
        ).steps
        assert [steps[f"F_b[{row}]"]["value"] for row in (1, 2)] == pytest.approx([500, 1000])

    @pytest.mark.parametrize(
        ("after", "cause"),
        [
            ("x = 2*R", "R is a table column"),
            ("check V_i <= V", "V_i is a table column"),
            ("x = R[3]", "rows 1 to 2"),
            ("x = sum(V)", "needs a table column"),
            ("R = 2", "already defined"),
            ("table\nx | y\n1\nend", "under each of the 2 heads"),
            ("table\nx\n1 in\n2 kip\nend", "in row 2 of x"),
            ("table\nx\n1\ny = x*R\nend", "R has 2 rows"),
            ("table\nx\n1\n2\n3\ny = x*R\nend", "rows 1 to 2"),
            ("table\nx\n1\nsum y\nend", "not a column"),
            ("table\nx\n1", "has no `end`"),
        ],
    )
    def test_slips(self, calc, after, cause):
        run = calc(self.TABLE + after)
        assert run.status == 2
        assert cause in run.err
