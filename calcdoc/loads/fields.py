"""The inputs that give a member its loads."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.loads.seismic_fields import RHO, S_DS
from calcdoc.worksheet import fields as f

MAX_COMBINATIONS = 20_000

METHOD = f.Field("method", f.Choice(("SD", "ASD")), "Design method", section="project")
SEISMIC_FIELDS = (replace(S_DS, optional=True, help="Needed with an E load."), RHO)
COMBINATION_FIELDS = (
    f.Field(
        "live_factor",
        f.Choice(("full", "reduced")),
        "Live load beside other loads",
        default="full",
        section="combinations",
        help="Reduced is only for light live loads, outside garages and places of assembly.",
    ),
    f.Field(
        "roof_snow",
        f.Choice(("shed", "retained")),
        "Snow beside an earthquake",
        default="retained",
        section="combinations",
        help="For the IBC's combinations.",
    ),
)


@dataclass(frozen=True)
class Component:
    """One force that a load case may hold."""

    key: str
    unit: str
    means: str
    symbol: str = ""
    """Its name on the sheet, if that is not its key."""
    other_unit: str | None = None
    """A second dimension that it may be given in."""


def load_fields(
    components: Sequence[Component], *more: f.Field, combined: Sequence[f.Field] = (), envelopes: bool = False
) -> tuple[f.Field, ...]:
    """`loads`, `factored` and what combining needs. `more` add to a load case, and `combined` to a factored one.

    `envelopes` lets a case give `min`. It suits a kind that combines the forces as given, deriving none from them.
    """
    forces = [
        f.Field(each.key, f.Quantity(each.unit, "any", other_unit=each.other_unit), each.means, optional=True)
        for each in components
    ]
    source = f.Field("source", f.TEXT, "Where the forces come from", optional=True)
    signless = f.Field(
        "signless", f.FLAG, "Forces have no sign or are not concurrent, so take every pairing", optional=True
    )
    if envelopes:
        more = (*more, f.Field("min", f.Group(forces), "The other end of an envelope", optional=True))
    own = (
        f.Field("name", f.TEXT, "Name of the combination"),
        f.Field("seismic", f.FLAG, "Includes earthquake; taken as true unless said", optional=True),
    )
    return (
        METHOD,
        f.Field(
            "loads",
            f.Named(f.Group((*forces, *more, signless, source))),
            "Unfactored loads, by case",
            optional=True,
        ),
        f.Field(
            "factored",
            f.ListOf(f.Group((*own, *forces, *combined, source)), MAX_COMBINATIONS),
            "Combined forces, in place of loads",
            optional=True,
        ),
        *SEISMIC_FIELDS,
        *COMBINATION_FIELDS,
    )
