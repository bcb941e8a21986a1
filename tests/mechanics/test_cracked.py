from math import cos, inf, nan, pi, sin, sqrt
from random import Random

import pytest
from pytest import approx

from calcdoc.mechanics.cracked import (
    ElasticModel,
    Stresses,
    allowable_interaction,
    allowable_range,
    allowable_state,
    cracked_inertia,
    stresses_under,
)
from calcdoc.mechanics.section import Bar, Section, Strip
from tests.mechanics.sections import masonry_fibres, random_section

JAMB = Section((Strip(0, 7.625, 32),), (Bar(3.8125, 0.62),))
PLAIN = Section((Strip(0, 12, 10),))
MODEL = ElasticModel(29e6 / (900 * 1500), tied=False)


def summed(section, model, stresses, count):
    """Force and moment, slice by slice."""
    top, gradient = stresses
    fibres = masonry_fibres(section, count, top / gradient if gradient else 0)
    forces = [(y, area * max(top - gradient * y, 0)) for y, area in fibres]
    for y, area in section.bars:
        stress = top - gradient * y
        forces.append(
            (
                y,
                area
                * stress
                * (model.modular_ratio if stress < 0 else (model.modular_ratio - 1) * model.tied),
            )
        )
    return sum(force for _, force in forces), sum(force * (section.centroid - y) for y, force in forces)


def exactly_summed(section, model, stresses):
    """A slice sum's error goes as the square of its step, so two sums remove it."""
    coarse, fine = summed(section, model, stresses, 2), summed(section, model, stresses, 4)
    return tuple((4 * b - a) / 3 for a, b in zip(coarse, fine, strict=True))


def random_case(seed, fewest_bars=1):
    random = Random(seed)
    return (
        random,
        random_section(random, fewest_bars=fewest_bars),
        ElasticModel(random.uniform(8, 25), seed % 2 == 0),
    )


@pytest.mark.parametrize(
    ("axial", "moment", "k"), [(8280, 5058, 0.459322), (16_425, 3793.5, 0.887302), (0, 1000, 0.37068)]
)
def test_the_seminar_jamb(axial, moment, k):
    assert stresses_under(JAMB, MODEL, axial, moment * 12).neutral_axis == approx(k * 3.8125, 1e-5)


def test_the_seminar_jambs_allowable_moments():
    bending = allowable_state(JAMB, MODEL, 675, 32_000, 0)
    assert (bending.moment / 12_000, bending.governs) == (approx(4.24995, 1e-5), "masonry")
    weak_steel = allowable_state(JAMB, MODEL, 675, 16_000, 0)
    assert (weak_steel.moment / 12_000, weak_steel.governs) == (approx(5.52449 / 2, 1e-5), "steel")


def test_the_seminar_shear_wall_is_just_overstressed():
    wall, model = Section((Strip(0, 310, 7.625),), (Bar(298, 1.8),)), ElasticModel(29 / 1.8, tied=False)
    assert stresses_under(wall, model, 455_620, 56_532_000).masonry_compression(wall) == approx(902, abs=0.5)
    assert allowable_state(wall, model, 900, 32_000, 455_620).moment < 56_532_000


def test_a_partly_grouted_wall_with_its_axis_in_the_web():
    strips = (Strip(0, 1.25, 48), Strip(1.25, 6.375, 8.3125), Strip(6.375, 7.625, 48))
    wall = Section(strips, (Bar(3.81, 0.306796),))
    assert stresses_under(wall, MODEL, 8000, 26_880).neutral_axis == approx(2.69419, 1e-5)
    state = allowable_state(wall, MODEL, 665, 31_920, 24_242.3)
    assert (state.neutral_axis, state.moment / 12_000) == approx((2.0, 7.65187), 1e-5)


def test_plain_masonry_follows_the_middle_third_rule():
    assert stresses_under(PLAIN, MODEL, 1200, 0) == (10, 0)
    assert stresses_under(PLAIN, MODEL, 1200, 2400) == approx((20, 20 / 12))
    assert stresses_under(PLAIN, MODEL, 1200, -4800).masonry_compression(PLAIN) == approx(2 * 1200 / (10 * 6))
    assert allowable_state(PLAIN, MODEL, 40, 1, 1200).moment == approx(4800)
    assert allowable_state(PLAIN, MODEL, 40, 1, 0).moment == 0


@pytest.mark.parametrize(
    ("axial", "moment"), [(-1, 0), (0, 1), (0, -1), (100, 600), (100, -601), (nan, 0), (1, nan)]
)
def test_plain_masonry_cannot_take_tension_or_a_thrust_outside_it(axial, moment):
    assert stresses_under(PLAIN, MODEL, axial, moment) is None


def test_no_load_and_tension_on_a_single_layer():
    assert stresses_under(JAMB, MODEL, 0, 0) == (0, 0)
    pulled = stresses_under(JAMB, MODEL, -6200, 0)
    assert (pulled.steel_tension(JAMB, MODEL), pulled.masonry_compression(JAMB)) == approx((10_000, 0))
    assert pulled.neutral_axis == -inf
    for moment in (1e-9, -1e-6, 1e-3):
        assert stresses_under(JAMB, MODEL, -6200, moment).steel_tension(JAMB, MODEL) == approx(10_000)


def test_loads_in_every_direction_are_balanced_and_mirrored():
    for seed in range(80):
        random, section, model = random_case(seed)
        angles = [i * pi / 8 for i in range(16)] + [random.uniform(0, 2 * pi) for _ in range(8)]
        for angle in angles:
            axial, moment = 1e5 * cos(angle), 1e5 * sin(angle) * section.depth / 3
            stresses = stresses_under(section, model, axial, moment)
            force, turning = exactly_summed(section, model, stresses)
            assert (force, turning / section.depth) == approx((axial, moment / section.depth), abs=1e-6), seed
            mirror = stresses_under(section.mirrored(), model, axial, -moment)
            assert mirror.at(section.depth) == approx(stresses.top, abs=1e-6), seed


def test_a_plane_of_stress_is_recovered_at_the_borders_between_regions():
    for seed in range(100):
        _, section, model = random_case(seed, fewest_bars=2)
        for border in (0, section.depth, *(bar.depth for bar in section.bars)):
            for shift in (-1e-7, -1e-9, -1e-13, 0, 1e-13, 1e-9, 1e-7):
                for gradient in (1, -1):
                    plane = Stresses(gradient * (border + shift * section.depth), gradient)
                    found = stresses_under(section, model, *exactly_summed(section, model, plane))
                    assert found == approx(plane, abs=1e-7), seed


def test_the_allowable_moment_reaches_one_limit_and_cannot_be_raised():
    for seed in range(120):
        random, section, model = random_case(seed, fewest_bars=0)

        def usage(stresses, section=section, model=model):
            return {
                "masonry": stresses.masonry_compression(section) / 900,
                "steel": stresses.steel_tension(section, model) / 32_000,
            }

        tension, compression = allowable_range(section, model, 900, 32_000)
        for axial in (
            tension * 0.98,
            tension * 0.5,
            *(random.uniform(tension, compression) for _ in range(6)),
            compression,
        ):
            if axial == 0:
                continue
            state = allowable_state(section, model, 900, 32_000, axial)
            force, moment = exactly_summed(section, model, state.stresses)
            assert force == approx(axial, abs=1e-12 * compression), seed
            assert moment == approx(state.moment, abs=1e-12 * compression * section.depth), seed
            assert (usage(state.stresses)[state.governs], max(usage(state.stresses).values())) == approx(
                (1, 1)
            )
            beyond = stresses_under(section, model, axial, state.moment + 1e-4 * abs(axial) * section.depth)
            assert max(usage(beyond).values()) > 1, seed


@pytest.mark.parametrize("axial", [-19_841, 164_701, nan])
def test_there_is_no_allowable_state_outside_the_range(axial):
    assert allowable_state(JAMB, MODEL, 675, 32_000, axial) is None


def test_the_allowable_diagram_has_its_ends_and_its_balanced_point():
    points = allowable_interaction(JAMB, MODEL, 675, 32_000)
    kd = 0.311828 * 3.8125
    thrust = 675 * kd * 32 / 2
    assert len(points) == 24
    assert (*points[0], *points[-1]) == approx((-19_840, 0, 164_700, 0), abs=1e-6)
    assert approx((thrust - 19_840, thrust * (3.8125 - kd / 3)), 1e-5) in points


def test_the_cracked_inertia_of_a_rectangle():
    n_rho = 20 * 0.62 / (32 * 3.8125)
    kd = (sqrt(n_rho**2 + 2 * n_rho) - n_rho) * 3.8125
    assert cracked_inertia(JAMB, 20) == approx((kd, 32 * kd**3 / 3 + 20 * 0.62 * (3.8125 - kd) ** 2), 1e-12)
    assert cracked_inertia(PLAIN, 20) == (0, 0)
