"""A check cites the clause that sets its limit, and never one that only gave its demand."""

import pytest

from tests.pdf_tools import record_of

GIVEN = """\
code: MSJC-05
loads: ASCE7-05
V_u = @combination.strength_wind_uplift(D = 0, W = 1 kip)
f_v = @reinforced.shear_stress(V = 1 kip, b = 8 in, d = 20 in)
F_v = @reinforced.allowable_shear_flexural(f'_m = 1,500 psi)
F_wind = 1.33*F_v
l_min = @beam.min_bearing_length
"""


@pytest.mark.parametrize(("test", "cited"), [
    ("f_v <= F_v", ["reinforced.allowable_shear_flexural"]),
    ("F_v >= f_v", ["reinforced.allowable_shear_flexural"]),
    ("8 in >= l_min", ["beam.min_bearing_length"]),
    ("f_v <= F_wind", []),
    ("V_u <= 5 kip", []),
])  # fmt: skip
def test_which_clause_a_check_cites(tmp_path, test, cited):
    (check,) = record_of(f"{GIVEN}check {test}", tmp_path).checks
    assert [reference.clause for reference in check.references] == cited
