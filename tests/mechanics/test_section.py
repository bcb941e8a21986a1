from math import nan

import pytest
from pytest import approx

from calcdoc.errors import CalcError
from calcdoc.mechanics.section import Bar, Section, Strip

TEE = Section((Strip(0, 2, 10), Strip(2, 10, 2.5)), (Bar(8, 1),))


def test_a_partly_grouted_wall_has_the_properties_of_its_i_section():
    wall = Section((Strip(0, 1.25, 48), Strip(1.25, 6.375, 8.3125), Strip(6.375, 7.625, 48)))
    assert (wall.depth, wall.area, wall.centroid, wall.inertia) == approx(
        (7.625, 162.602, 3.8125, 1328.09), 1e-5
    )


def test_a_gap_between_face_shells_counts_for_nothing():
    shells = Section((Strip(0, 1.25, 12), Strip(6.375, 7.625, 12)))
    assert (shells.area, shells.area_above(5)) == (30, 15)
    assert shells.inertia == approx(7.625**3 - 5.125**3)


def test_part_of_a_tee():
    assert (TEE.centroid, TEE.area_above(4), TEE.first_moment_above(4)) == (3.5, 25, 35)
    assert (TEE.area_above(-1), TEE.area_above(99)) == (0, 40)


def test_mirroring_turns_the_section_over():
    turned = Section((Strip(0, 8, 2.5), Strip(8, 10, 10)), (Bar(2, 1),))
    assert {TEE.mirrored(), turned} == {turned}


@pytest.mark.parametrize(
    ("strips", "bars", "cause"),
    [
        ([], [], "compression face"),
        ([(1, 2, 1)], [], "compression face"),
        ([(0, 2, -1)], [], "greater than zero"),
        ([(0, nan, 1)], [], "greater than zero"),
        ([(0, 2, 1), (1, 3, 1)], [], "overlap"),
        ([(0, 2, 1)], [(2, 1)], "outside"),
        ([(0, 2, 1)], [(1, 0)], "area"),
    ],
)
def test_an_impossible_section_is_refused(strips, bars, cause):
    with pytest.raises(CalcError, match=cause):
        Section(tuple(Strip(*strip) for strip in strips), tuple(Bar(*bar) for bar in bars))
