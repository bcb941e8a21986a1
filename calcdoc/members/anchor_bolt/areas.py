"""The projected areas of a bolt's cones, worked as a circle less its segments."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import hypot

from calcdoc.errors import listed
from calcdoc.members.anchor_bolt.fields import SIDES
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

ALONG, ACROSS = ("left", "right"), ("above", "below")
_TOUCHING = 1 - 1e-9


@dataclass(frozen=True)
class Cut:
    """A straight line that bounds a cone."""

    distance: str
    """From the bolt, as a formula."""
    what: str


@dataclass(frozen=True)
class Surroundings:
    edges: Mapping[str, str]
    """By side, the name of the edge distance that the edition's rules take."""
    cuts: Mapping[str, Cut]
    """By side, the nearer of the edge and the line midway to the next bolt."""
    behind: Cut | None
    """The far face of the wall."""


def state_surroundings(w: Worksheet, inputs: Inputs) -> Surroundings:
    is_on_top = inputs["position"] == "top"
    edges = _distances(w, inputs, "edges", "c", "d_b/2", "puts part of the bolt outside the masonry")
    bolts = _distances(w, inputs, "adjacent", "s", "d_b", "leaves no room between the bolts")
    w.state(inputs, "spacing", "offset")
    if "s" in w and not w.peek("s > d_b"):
        raise inputs.error("spacing", "leaves no room between the bolts")
    cuts = {side: [Cut(name, "edge")] for side, name in edges.items()}
    if is_on_top:
        if edges.keys() & ACROSS:
            raise inputs.error(
                "edges", "has only left and right in the top of a wall, whose faces are the others"
            )
        if "e_o" in w:
            w.assume("Both faces of the wall are taken to be as near as the nearer.")
        if w.let("c_face", "t/2 - e_o" if "e_o" in w else "t/2", "Bolt to the nearer face") <= w["d_b"] / 2:
            raise inputs.error(
                "offset" if "e_o" in w else "thickness", "puts part of the bolt outside the wall"
            )
        edges |= dict.fromkeys(ACROSS, "c_face")
        cuts |= {side: [Cut("c_face", "face")] for side in ACROSS}
    elif "offset" in inputs:
        raise inputs.error("offset", 'is for a bolt with position = "top"')
    elif not w.peek("l_b < t"):
        raise inputs.error("embedment", "must be less than the wall's thickness")
    for side, name in (*bolts.items(), *((side, "s") for side in ALONG if "s" in w)):
        cuts.setdefault(side, []).append(Cut(f"{name}/2", "next bolt"))
    if bolts or ("s" in w and edges.keys() & ALONG):
        w.leave_out("breakout of a group of bolts that stand in line with their shear")
    if far := [side for side in SIDES if side not in edges]:
        w.assume(f"No edge is within reach {listed([SIDES[side] for side in far])}.")
    nearest = {side: min(cuts[side], key=lambda cut: w.peek(cut.distance)) for side in SIDES if side in cuts}
    return Surroundings(_as_measured(w, edges), nearest, None if is_on_top else Cut("t", "far face"))


def _as_measured(w: Worksheet, edges: Mapping[str, str]) -> Mapping[str, str]:
    """The distances are typed to the bolt's center, which is not where every edition measures to."""
    if not w.has(clause := "@anchor.edge_distance"):
        return edges
    measured = {name: name.replace("c_", "l_") for name in edges.values()}
    for typed, name in measured.items():
        w.let(name, f"{clause}(c = {typed}) -> in")
    return {side: measured[name] for side, name in edges.items()}


def _distances(w: Worksheet, inputs: Inputs, key: str, letter: str, least: str, cause: str) -> dict[str, str]:
    group = inputs.get(key)
    names = {side: f"{letter}_{side}" for side in SIDES if group and side in group}
    for side, name in names.items():
        w.given(name, group, side, group.fields[side].means)
        if not w.peek(f"{name} > {least}"):
            raise group.error(side, cause)
    return names


def write_tension_area(w: Worksheet, around: Surroundings) -> None:
    """A_pt."""
    cuts = _within(w, "l_b", around.cuts)
    lost = _write_losses(w, "A_t", "l_b", cuts, halved=())
    w.let("A_pt", f"@anchor.tension_area(A_t_lost = {lost}) -> in^2")
    if cuts:
        w.figure(lambda: _drawing(w, "l_b", cuts, False), "Tension cone, on the surface that the bolt enters")


def weakest_edge(w: Worksheet, around: Surroundings, sides: Sequence[str]) -> str | None:
    """Of the edges on these opposite sides, the nearer, whose half cone lies within the other's."""
    return min(
        (side for side in sides if side in around.edges), key=lambda side: w[around.edges[side]], default=None
    )


def write_shear_area(w: Worksheet, around: Surroundings, side: str, name: str) -> None:
    """The half cone on one edge, under this name."""
    radius = around.edges[side]
    cuts = _within(w, radius, _half_cone_cuts(around, side))
    reach = {seen: w.peek(cut.distance) for seen, cut in cuts.items()}
    if len(cuts) == len(ALONG) + 1 and all(hypot(reach[seen], reach["below"]) <= w[radius] for seen in ALONG):
        width = " + ".join(cuts[seen].distance for seen in ALONG)
        words = "Projected area for breakout in shear: all of the half cone but this rectangle is cut off"
        w.let(name, f"({width})*{cuts['below'].distance} -> in^2", words, "@anchor.shear_area")
    else:
        lost = _write_losses(w, name.replace("A_pv", "A_v"), radius, cuts, halved=ALONG)
        w.let(name, f"@anchor.shear_area(l_be = {radius}, A_v_lost = {lost}) -> in^2")
    if cuts:
        w.figure(lambda: _drawing(w, radius, cuts, True), "Half cone in shear, on the loaded edge")


def _half_cone_cuts(around: Surroundings, side: str) -> dict[str, Cut]:
    """As seen on the loaded edge, with the surface that the bolt enters at the top."""
    beside = zip(ALONG, ALONG if side in ACROSS else ACROSS, strict=True)
    cuts = {seen: around.cuts[actual] for seen, actual in beside if actual in around.cuts}
    return cuts | ({"below": around.behind} if around.behind else {})


def _within(w: Worksheet, radius: str, cuts: Mapping[str, Cut]) -> dict[str, Cut]:
    return {side: cut for side, cut in cuts.items() if w.peek(cut.distance) < w[radius] * _TOUCHING}


def _write_losses(w: Worksheet, prefix: str, r: str, cuts: Mapping[str, Cut], halved: Sequence[str]) -> str:
    """Each different segment and corner as a step. Returns their sum as a formula."""
    names: dict[str, str] = {}
    shares: dict[str, float] = {}

    def count(formula: str, description: str, share: float) -> None:
        if formula not in names:
            names[formula] = f"{prefix}_{len(names) + 1}"
            w.let(names[formula], f"{formula} -> in^2", description)
        shares[names[formula]] = shares.get(names[formula], 0) + share

    reach = {side: f"({cut.distance})" if "/" in cut.distance else cut.distance for side, cut in cuts.items()}
    for side, x in reach.items():
        words = (
            "the line midway to the next bolt" if cuts[side].what == "next bolt" else f"the {cuts[side].what}"
        )
        count(
            f"{r}^2*acos({x}/{r}) - {x}*sqrt({r}^2 - {x}^2)",
            f"Segment of the circle beyond {words}",
            0.5 if side in halved else 1,
        )
    for x in (reach[side] for side in ALONG if side in reach):
        for y in (reach[side] for side in ACROSS if side in reach):
            if hypot(w.peek(x), w.peek(y)) < w[r] * _TOUCHING:
                count(
                    f"{r}^2*(acos({x}/{r}) - asin({y}/{r}))/2 - {x}*sqrt({r}^2 - {x}^2)/2"
                    f" - {y}*sqrt({r}^2 - {y}^2)/2 + {x}*{y}",
                    "Corner that two segments share",
                    -1,
                )
    terms = "".join(
        (" - " if share < 0 else " + ")
        + {0.5: f"{name}/2", 1: name}.get(abs(share), f"{abs(share):g}*{name}")
        for name, share in shares.items()
    )
    return terms.removeprefix(" + ") or "0"


def _drawing(w: Worksheet, radius: str, cuts: Mapping[str, Cut], is_half: bool) -> Picture:
    from calcdoc.render.drawings.cone import cone_drawing

    lines = {side: (float(w.peek(cut.distance)), cut.what) for side, cut in cuts.items()}
    return cone_drawing(w[radius], lines, is_half=is_half, system=w.basis.system)
