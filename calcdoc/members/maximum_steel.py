"""The limit on steel in strength design, as walls and columns share it: an axial load P_g at a limit of strain."""

from collections.abc import Iterable

from calcdoc.loads.cases import Loads
from calcdoc.loads.envelope import Envelope
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.shapes import Face
from calcdoc.members.stress_block import write_forces
from calcdoc.worksheet.base import Worksheet

_APPLIES = "@strength.max_steel_applies"


def has_maximum_steel(w: Worksheet, member: str) -> bool:
    """`member` is the clause's argument. Where an exemption turns on R, it is not claimed."""
    return "R" in w.clause(_APPLIES).inputs or bool(w.peek(f"{_APPLIES}({member})"))


def write_ductility_load(w: Worksheet, loads: Loads, envelope: Envelope) -> None:
    """P_g, for a member whose cases give its whole axial load."""
    if loads.is_factored:
        take_greatest_load(w, (forces["P_u"] for forces in envelope.forces))
    else:
        combine_service_loads(w, *map(loads.compression, ("D", "L", "E")))


def take_greatest_load(w: Worksheet, factored: Iterable[float]) -> None:
    words = "Greatest factored axial load, for want of the service loads"
    w.take("P_g", w.value(max(factored), "kip"), words)


def combine_service_loads(w: Worksheet, dead: str, live: str, quake: str) -> None:
    w.let("P_g", f"@strength.ductility_load(P_D = {dead}, P_L = {live}, P_E = {quake}) -> kip")


def write_forces_at_limit(w: Worksheet, section: StrengthSection, face: Face) -> None:
    """C_m and T_s, with the neutral axis at c_max."""
    if w.prints:
        write_forces(w, section.model, face, "c_max", w["c_max"])
        w.let("T_s", "-sum(F_i)", "Net tension in the bars")
    else:
        masonry, bars = section.forces_at(face, w["c_max"])
        w.values.update(C_m=masonry, T_s=-bars)


def check_balance(w: Worksheet) -> None:
    w.check("P_g + T_s <= C_m", "maximum steel", "@strength.max_steel_ratio")
