from math import nan, sqrt
from random import Random

import pytest
from pytest import approx

from calcdoc.errors import CalcError
from calcdoc.mechanics.beams import Beam, Couple, Point, Uniform

EI = 2e6


def test_the_seminar_jamb_under_wind():
    """In pounds and feet, as the source works it."""
    loads = [
        Uniform(0, 24, 25 * 2.67),
        Uniform(14, 24, 125),
        Uniform(9, 24, 37.5),
        Point(14, 875),
        Point(9, 168.75),
    ]
    jamb = Beam(20, loads, overhang=4)
    assert jamb.reactions == approx((1157.05, 3301.2))
    assert jamb.shear_sides(9) == approx((556.3, 387.55))
    assert jamb.moment(9) == approx(7710.07, 1e-6)
    assert jamb.peak_moment() == approx((12.7175, 8430.43), 1e-5)
    assert jamb.moment_extremes()[0] == approx((20, -229.25 * 4**2 / 2))
    assert jamb.peak_shear() == approx((20, 229.25 * 4 - 3301.2))
    assert jamb.moment(24) == jamb.shear(24) == 0


@pytest.mark.parametrize("w", [3.0, -3.0])
def test_a_uniform_load_on_a_simple_span(w):
    beam = Beam(100, [Uniform(0, 100, w)])
    assert (beam.shear(0), beam.shear(100)) == approx((50 * w, -50 * w))
    assert beam.peak_moment() == approx((50, w * 100**2 / 8))
    assert beam.peak_deflection(EI) == approx((50, 5 * w * 100**4 / (384 * EI)), 1e-12)


def test_a_point_load_off_center():
    beam = Beam(100, [Point(70, 10)])
    assert beam.shear(70) == approx(-7)
    assert beam.shear_points() == [(0, 3), (70, 3), (70, -7), (100, -7)]
    sag = 10 * 30 * (100**2 - 30**2) ** 1.5 / (9 * sqrt(3) * 100 * EI)
    assert beam.peak_deflection(EI) == approx((sqrt((100**2 - 30**2) / 3), sag), 1e-12)


def test_a_couple_at_the_second_support():
    beam = Beam(100, [Couple(100, 500)], overhang=20)
    assert beam.reactions == (-5, 5)
    assert (beam.moment(100), beam.moment_sides(100)) == (-500, (-500, 0))
    assert beam.moment_points() == [(0, 0), (100, -500), (100, 0), (120, 0)]
    assert beam.peak_deflection(EI, within_span=True) == approx((100 / sqrt(3), -500e4 / (9 * sqrt(3) * EI)))


def test_a_load_on_the_tip_of_an_overhang():
    beam = Beam(100, [Point(130, 10)], overhang=30)
    assert beam.peak_deflection(EI) == approx((130, 10 * 30**2 * 130 / (3 * EI)))


def test_a_cantilever():
    beam = Beam(100, [Uniform(0, 100, 2), Point(100, 10)], cantilever=True)
    assert (beam.reactions, beam.supports) == ((210, 0), (0,))
    assert beam.peak_moment() == (0, -11_000)
    assert beam.peak_deflection(EI) == approx((100, (2 * 100**4 / 8 + 10 * 100**3 / 3) / EI))


def test_no_load():
    beam = Beam(100, [])
    assert beam.peak_moment().value == beam.peak_shear().value == beam.peak_deflection(EI).value == 0


def test_rounding_does_not_move_a_load_off_a_support_or_a_section_off_a_jump():
    assert Beam(0.3, [Point(0.1 + 0.2, 10)], overhang=1).peak_shear().value == 0
    assert Beam(1, [Point(0.3, 10)]).shear(0.1 + 0.2) == approx(7)


def test_random_loads_against_a_free_body_and_a_search():
    for seed in range(40):
        random = Random(seed)
        length = 100 + seed % 2 * 30
        spread = [
            Uniform(*sorted(random.uniform(0, length) for _ in "ab"), random.uniform(-3, 3)) for _ in "ab"
        ]
        point, couple = Point(random.uniform(0, length), 40), Couple(random.uniform(0, length), -900)
        beam = Beam(100, [*spread, point, couple], length - 100, cantilever=seed % 3 == 0)
        places = [length * (i + 0.5) / 100 for i in range(100)]
        for x in places:
            # From the free end, where the solver works from the first support.
            moment = (
                beam.reactions[1] * max(100 - x, 0)
                - 40 * max(point.position - x, 0)
                + 900 * (couple.position > x)
            )
            moment -= sum(
                u.intensity * (max(u.end - x, 0) ** 2 - max(u.start - x, 0) ** 2) / 2 for u in spread
            )
            assert beam.moment(x) == approx(moment, abs=1e-8)
        assert abs(beam.peak_moment().value) >= max(abs(beam.moment(x)) for x in places) - 1e-9
        assert abs(beam.peak_shear().value) >= max(abs(beam.shear(x)) for x in places) - 1e-9
        assert abs(beam.peak_deflection(EI).value) >= max(abs(beam.deflection(x, EI)) for x in places)
        assert beam.peak_moment() in beam.moment_points()


@pytest.mark.parametrize(
    ("span", "load"),
    [(0, Point(0, 1)), (10, Point(11, 1)), (10, Couple(-1, 1)), (10, Uniform(6, 5, 1)), (10, Point(5, nan))],
)
def test_an_impossible_member_is_refused(span, load):
    with pytest.raises(CalcError):
        Beam(span, [load])
