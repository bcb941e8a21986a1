"""A rectangular section as concreteproperties models it."""

from collections.abc import Callable
from typing import Any

from concreteproperties import stress_strain_profile as profiles
from concreteproperties.concrete_section import ConcreteSection
from concreteproperties.material import Concrete, SteelBar
from concreteproperties.pre import add_bar
from sectionproperties.pre.library import rectangular_section

from calcdoc.mechanics.section import Section
from calcdoc.mechanics.strength import StrengthModel


def peer_diagram(section: Section, model: StrengthModel, points: int) -> Callable[[], list[Any]]:
    """The section is built now, so that only the diagram is timed. Three control points are among the `points`."""
    block = profiles.RectangularStressBlock(model.block_stress, 1, model.block_ratio, model.masonry_strain)
    masonry = Concrete("masonry", 0, profiles.ConcreteLinear(2.7e6), "grey", block, 0)
    steel = SteelBar(
        "steel", 0, profiles.SteelElasticPlastic(model.yield_stress, model.steel_modulus, 1), "black"
    )
    ((_, depth, width),) = section.strips
    geometry: Any = rectangular_section(depth, width, masonry)
    for bar in section.bars:
        geometry = add_bar(geometry, bar.area, steel, width / 2, depth - bar.depth)
    peer = ConcreteSection(geometry)
    return lambda: peer.moment_interaction_diagram(n_points=points - 3, progress_bar=False).results
