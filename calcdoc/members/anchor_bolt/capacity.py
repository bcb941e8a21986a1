"""What one bolt may carry, in every mode of failure."""

from collections.abc import Mapping, Sequence

from calcdoc.members.anchor_bolt.areas import Surroundings, weakest_edge, write_shear_area, write_tension_area
from calcdoc.members.anchor_bolt.fields import SIDES
from calcdoc.worksheet.base import Worksheet

TENSION = {"ASD": ("B_a", "@anchor.allowable_tension"), "SD": ("phi_B_an", "@anchor.design_tension")}
SHEAR = {"ASD": ("B_v", "@anchor.allowable_shear"), "SD": ("phi_B_vn", "@anchor.design_shear")}
_MODES_AWAY_FROM_EDGES = {
    "ASD": (
        ("B_vc", "@anchor.allowable_crushing", ""),
        ("B_vpry", "@anchor.allowable_pryout", ""),
        ("B_vs", "@anchor.allowable_steel_shear", ""),
    ),
    "SD": (
        ("B_vnc", "@anchor.nominal_crushing", "phi_m"),
        ("B_vnpry", "@anchor.nominal_pryout", "phi_m"),
        ("B_vns", "@anchor.nominal_steel_shear", "phi_s"),
    ),
}
_FACTORS = {"phi_m": "@strength.phi_anchor_masonry", "phi_s": "@strength.phi_anchor_steel_shear"}


def write_tension(w: Worksheet, around: Surroundings, method: str) -> None:
    w.heading("Capacity in tension")
    write_tension_area(w, around)
    name, clause = TENSION[method]
    if "l_be" in w.clause(clause).inputs:
        # With no edge, a radius of l_b leaves the area as it is.
        clause += f"(l_be = {min(around.edges.values(), key=w.__getitem__, default='l_b')})"
    w.let(name, f"{clause} -> lb")


def write_shear(
    w: Worksheet, around: Surroundings, method: str, loaded: Mapping[str, Sequence[str]]
) -> dict[str, str]:
    """`loaded` has the sides that each shear pushes toward. Returns the name of each one's capacity."""
    edges = {force: weakest_edge(w, around, sides) for force, sides in loaded.items()}
    names: dict[str | None, str] = {}
    for force, side in edges.items():
        if side in names:
            continue
        base, clause = SHEAR[method]
        suffix = f"_{force}" if len(set(edges.values())) > 1 else ""
        name = names[side] = base + suffix
        if side is None:
            w.heading("Capacity in shear, with no edge in its direction")
            _write_away_from_edges(w, name, method)
            continue
        toward = "a face" if around.edges[side].endswith("_face") else f"the edge {SIDES[side]}"
        w.heading(f"Capacity in shear, toward {toward}")
        if "A_pv" in w.clause(clause).inputs:
            write_shear_area(w, around, side, "A_pv" + suffix)
            clause += f"(A_pv = A_pv{suffix})" if suffix else ""
        else:
            clause += f"(l_be = {around.edges[side]})"
        w.let(name, f"{clause} -> lb")
    return {force: names[side] for force, side in edges.items()}


def _write_away_from_edges(w: Worksheet, name: str, method: str) -> None:
    """The clause's modes but breakout, which needs an edge."""
    terms = []
    for mode, clause, factor in _MODES_AWAY_FROM_EDGES[method]:
        if w.has(clause):
            w.let(mode, f"{clause} -> lb")
            if factor and factor not in w:
                w.let(factor, _FACTORS[factor])
            terms.append(f"{factor}*{mode}" if factor else mode)
    least = f"min({', '.join(terms)})" if len(terms) > 1 else terms[0]
    words = "Design strength of a bolt in shear" if method == "SD" else "Allowable shear on a bolt"
    w.let(name, f"{least} -> lb", words, SHEAR[method][1])
