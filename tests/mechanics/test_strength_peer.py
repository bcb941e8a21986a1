"""The strength solver against concreteproperties, which meshes the section.

There a bar is a hole filled with steel. A tied bar is modelled as a thin slot, so that the masonry it displaces
is at one depth. An untied bar stands beside the masonry, displacing none, in a steel that takes no compression.
"""

from random import Random

import pytest
from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from pytest import approx
from sectionproperties.pre.geometry import CompoundGeometry, Geometry
from shapely import box, union_all

from calcdoc.mechanics.strength import StrengthModel, axial_range, state_for
from tests.mechanics.sections import random_section

pytestmark = pytest.mark.filterwarnings("ignore:Initial compressive and tensile elastic moduli")


def peer_section(section, model):
    block = profiles.RectangularStressBlock(model.block_stress, 1, model.block_ratio, model.masonry_strain)
    masonry = Concrete("masonry", 0, profiles.ConcreteLinear(2e6), "grey", block, 0)
    f_y, strain = model.yield_stress, model.yield_stress / model.steel_modulus
    most = f_y if model.tied else 1e-3
    curve = profiles.StressStrainProfile([-1, -strain, 0, strain, 1], [-f_y, -f_y, 0, most, most])
    steel = SteelBar("steel", 0, curve, "black")
    center = 0 if model.tied else 100
    bars = [box(center - 2, -y - area / 8, center + 2, -y + area / 8) for y, area in section.bars]
    solid = union_all([box(-width / 2, -end, width / 2, -start) for start, end, width in section.strips])
    parts = [Geometry(solid - union_all(bars), masonry), *(Geometry(bar, steel) for bar in bars)]
    return ConcreteSection(CompoundGeometry(parts), moment_centroid=(0, solid.centroid.y))


@pytest.mark.parametrize("seed", range(12))
def test_random_sections_agree_within_a_thousandth(seed):
    random = Random(seed)
    section = random_section(random, gaps=False)
    model = StrengthModel(
        random.uniform(1200, 3200), 0.8, random.choice([0.0025, 0.0035]), 60e3, 29e6, seed % 2 == 0
    )
    peer = peer_section(section, model)
    tension, compression = axial_range(section, model)
    compared = []
    for share in (0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97, 0.995):
        axial = tension + share * (compression - tension)
        state = state_for(section, model, axial)
        # The block's edge passing through a slot displaces part of a bar there, and all or none of it here.
        if model.tied and any(abs(0.8 * state.neutral_axis - y) < area / 8 for y, area in section.bars):
            continue
        theirs = peer.calculate_ultimate_section_actions(state.neutral_axis)
        assert (axial, state.moment) == approx((theirs.n, theirs.m_x), rel=1e-3)
        compared.append(state.neutral_axis)
    assert len(compared) >= 6
    assert max(compared) > section.depth
    assert state_for(section, model, 0).moment == approx(peer.ultimate_bending_capacity().m_x, rel=1e-3)
