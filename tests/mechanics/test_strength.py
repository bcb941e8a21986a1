from math import inf, nan
from random import Random

import pytest
from pytest import approx

from calcdoc.errors import CalcError
from calcdoc.mechanics.section import Bar, Section, Strip
from calcdoc.mechanics.strength import StrengthModel, axial_range, balanced, interaction, state_at, state_for
from tests.mechanics.sections import WALL, masonry_fibres, random_section

TIED = StrengthModel(2400, 0.8, 0.0025, 60_000, 29e6, tied=True)
UNTIED = TIED._replace(tied=False)
KIP, KIP_FT = 1000, 12_000


def summed(section, model, c):
    """Force and moment, slice by slice from the strains."""
    block = model.block_ratio * c
    forces = [(y, area * model.block_stress) for y, area in masonry_fibres(section, 1, block) if y < block]
    for y, area in section.bars:
        strain = model.masonry_strain * (1 - y / c)
        stress = max(-model.yield_stress, min(model.yield_stress, model.steel_modulus * strain))
        forces.append(
            (y, area * (stress - model.block_stress * (y < block) if model.tied else min(stress, 0)))
        )
    return sum(force for _, force in forces), sum(force * (section.centroid - y) for y, force in forces)


def random_case(seed):
    random = Random(seed)
    model = StrengthModel(
        random.uniform(1200, 4000),
        0.8,
        random.choice([0.0025, 0.0035]),
        random.choice([40e3, 60e3, 80e3]),
        29e6,
        seed % 2 == 0,
    )
    return random, random_section(random, fewest_bars=0), model


def test_the_handbook_wall():
    assert state_for(WALL, TIED, 0).neutral_axis == approx(11.2882, abs=5e-5)
    assert state_for(WALL, TIED, 0).moment / KIP_FT == approx(1471.3, abs=0.05)
    assert state_for(WALL, UNTIED, 0).moment / KIP_FT == approx(1462.2, abs=0.05)
    assert balanced(WALL, TIED) == approx((94.1132, 1387.08 * KIP, 6420.11 * KIP_FT), 5e-6)
    assert axial_range(WALL, TIED) == approx((-211.2 * KIP, 3423.55 * KIP), 1e-6)
    assert axial_range(WALL, UNTIED) == approx((-211.2 * KIP, 2400 * 1342))


@pytest.mark.parametrize(("axial", "moment"), [(12.42, 13.0931), (18.31, 14.2925)])
def test_the_seminar_jamb(axial, moment):
    jamb = Section((Strip(0, 7.625, 32),), (Bar(3.8125, 0.62),))
    assert state_for(jamb, UNTIED._replace(block_stress=1200), axial * KIP).moment / KIP_FT == approx(
        moment, 1e-5
    )


def test_equilibrium_closes_across_the_whole_range():
    for seed in range(300):
        random, section, model = random_case(seed)
        tension, compression = axial_range(section, model)
        for share in (1e-9, 1e-3, *(random.random() for _ in range(8)), 0.999, 1 - 1e-9, 1):
            axial = tension + share * (compression - tension)
            state = state_for(section, model, axial)
            force, moment = summed(section, model, state.neutral_axis)
            assert force == approx(axial, abs=1e-13 * compression), seed
            assert state.moment == approx(moment, abs=1e-13 * compression * section.depth), seed


def test_no_other_root_has_a_smaller_moment():
    for seed in range(200):
        random, section, model = random_case(seed)
        for bar in section.bars:
            axial, moment = summed(section, model, bar.depth / 0.8 * random.uniform(0.998, 1.002))
            assert state_for(section, model, axial).moment <= moment + 1e-3, seed


def test_both_sides_of_a_jump_give_a_root_that_rounding_cannot_undo():
    for bar in WALL.bars:
        for side in (1 - 1e-15, 1, 1 + 1e-15):
            axial, _ = summed(WALL, TIED, bar.depth / 0.8 * side)
            c = state_for(WALL, TIED, axial).neutral_axis
            assert [summed(WALL, TIED, c * nudge)[0] for nudge in (1 - 1e-10, 1 + 1e-10)] == approx(
                [axial] * 2, abs=0.01
            )


@pytest.mark.parametrize("axial", [-211_201, 3_423_600, inf, -inf, nan])
def test_there_is_no_state_outside_the_range(axial):
    assert state_for(WALL, TIED, axial) is None


def test_a_constant_force_gives_the_shallowest_axis():
    assert state_for(WALL, UNTIED, 2400 * 1342).neutral_axis == approx(176 / 0.8)
    assert state_for(WALL, TIED, 2400 * (1342 - 3.52) + 211_200).neutral_axis == approx(172 * 72.5 / 12.5)
    shells = Section((Strip(0, 1.25, 12), Strip(10.375, 11.625, 12)), (Bar(9, 0.2),))
    assert state_for(shells, UNTIED, 2400 * 15 - 12_000).neutral_axis == approx(1.25 / 0.8)


def test_bars_too_strong_to_yield_stop_at_the_masonry_strain():
    strong = TIED._replace(yield_stress=80_000)
    squash = 2400 * (1342 - 3.52) + 72_500 * 3.52
    assert state_for(WALL, strong, squash) == approx((inf, squash, 0), abs=1e-6)


def test_a_section_with_no_bars():
    plain = Section(WALL.strips)
    assert state_for(plain, UNTIED, 0) == (0, 0, 0)
    assert state_for(plain, UNTIED, -1) is None
    assert state_for(plain, UNTIED, 183_000).moment == approx(183_000 * (88 - 5))
    assert len(interaction(plain, UNTIED)) == 24
    with pytest.raises(CalcError, match="no bars"):
        balanced(plain, UNTIED)


def test_a_section_and_its_mirror_meet_at_both_ends():
    for seed in range(50):
        _, section, model = random_case(seed)
        for c in (0, inf):
            here, there = state_at(section, model, c), state_at(section.mirrored(), model, c)
            assert (there.axial, -there.moment) == approx((here.axial, here.moment), abs=1e-4)
        twice = section.mirrored().mirrored()
        assert state_for(twice, model, 1000) == approx(state_for(section, model, 1000))


def test_the_diagram_runs_from_tension_to_compression_through_its_landmarks():
    states = interaction(WALL, TIED)
    forces = [state.axial / KIP for state in states]
    assert len(states) == 24
    assert forces == sorted(forces)
    assert (forces[0], forces[-1]) == approx((-211.2, 3423.552))
    for landmark in ((0, 1471.3), (1387.1, 6420.1)):
        assert approx(landmark, abs=0.05) in [(state.axial / KIP, state.moment / KIP_FT) for state in states]
