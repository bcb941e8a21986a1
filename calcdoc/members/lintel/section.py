"""A lintel's span and section, and whether it is a deep beam."""

from dataclasses import dataclass

from calcdoc.members.bars import require_bars, size_clause, state_steel
from calcdoc.members.callouts import Callout
from calcdoc.members.materials import state_thickness
from calcdoc.record import Picture
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs

_DEEP_SPAN = '@beam.deep_span(support = "simple", d_v = h)'
_EFFECTIVE_SPAN = "@beam.effective_span(l_c = l)"


@dataclass(frozen=True)
class Side:
    """The bottom or the top of the lintel, as the side in tension."""

    sign: int
    """Of the moment that puts it in tension."""
    callout: Callout | None

    @property
    def mark(self) -> str:
        """What its names on the sheet end with."""
        return "" if self.sign > 0 else "_top"

    def check(self, name: str) -> str:
        return name if self.sign > 0 else f"uplift {name}"

    def size(self, moment: str) -> str:
        return moment if self.sign > 0 else f"abs({moment})"


def write_geometry(w: Worksheet, inputs: Inputs) -> None:
    """l, l_n, l_b, b and h."""
    if ("span" in inputs) == ("opening" in inputs):
        raise inputs.error(
            "span", "or `opening` is needed, but not both: the span is between the centers of the bearings"
        )
    w.state(inputs, "span", "opening", "bearing")
    if "span" not in inputs:
        w.let("l", "l_n + l_b", "Span between the centers of the bearings")
    elif w.peek("l_b < l"):
        w.let("l_n", "l - l_b", "Clear span")
    else:
        raise inputs.error("bearing", "leaves no opening: it must be shorter than the span")
    state_thickness(w, inputs, "width")
    w.state(inputs, "depth")


def write_bars(w: Worksheet, inputs: Inputs) -> tuple[Side, Side]:
    """A_s and d; with top bars, A_s_top and d_top too."""
    bottom = Side(1, _layer(w, inputs, "bars", "bar_inset"))
    assert bottom.callout
    w.state(inputs, "bar_inset")
    state_steel(w, bottom.callout, "A_s", means="bottom bars")
    w.let("d", "h - d_1 -> in", "Depth to the bottom bars")
    inset = "top_inset" if "top_inset" in inputs else "bar_inset"
    top = Side(-1, _layer(w, inputs, "top_bars", inset) if inputs["top_bars"] else None)
    if top.callout:
        w.state(inputs, "top_inset")
        state_steel(w, top.callout, "A_s_top", means="top bars")
        w.let("d_top", f"h - {inputs.fields[inset].symbol} -> in", "Soffit to the top bars")
    if inputs["stirrups"]:
        require_bars(inputs, "stirrups", spaced=True)
    w.figure(
        lambda: _drawing(w, inputs, (bottom, top)),
        "Section; the places of bars across the width are schematic",
    )
    return bottom, top


def _layer(w: Worksheet, inputs: Inputs, key: str, inset: str) -> Callout:
    callout = require_bars(inputs, key, spaced=False)
    if callout.each_face:
        raise inputs.error(key, "takes a number of bars, as (2) #5, and not E.F.")
    diameter = w.peek(size_clause(callout, "diameter"))
    if not diameter / 2 < inputs.number(inset) <= (w["h"] - diameter * (key == "top_bars")) / 2:
        raise inputs.error(inset, f"must keep the {key.replace('_', ' ')} inside their half of the depth")
    # A diameter between the bars, and to each face, is the least that could be grouted.
    if (2 * callout.count + 1) * diameter > w["b"]:
        raise inputs.error(key, f"is {callout}, which does not fit in one layer across the width")
    return callout


def _drawing(w: Worksheet, inputs: Inputs, sides: tuple[Side, Side]) -> Picture:
    from calcdoc.render.drawings.section import DrawnBar, section_drawing

    bars = [
        DrawnBar(
            w["d"] if side.sign > 0 else w["h"] - w["d_top"],
            w["b"] * ((index + 1) / (side.callout.count + 1) - 0.5),
            w.peek(size_clause(side.callout, "diameter")),
        )
        for side in sides
        if side.callout
        for index in range(side.callout.count)
    ]
    words = {"bars": "bottom", "top_bars": "top", "stirrups": "stirrups"}
    note = "; ".join(f"{inputs[key]} {word}" for key, word in words.items() if inputs[key])
    return section_drawing(
        [(0, w["h"], w["b"])], bars, system=w.basis.system, note=note, depth_is_horizontal=False
    )


def write_deep_beam_test(w: Worksheet, inputs: Inputs) -> None:
    """Leaves the lever arm z on the sheet if the beam is deep."""
    if not w.has("@beam.deep_span"):
        _refuse_if_deep(w, inputs)
        return
    w.heading("Deep beam test")
    w.let("l_eff", f"{_EFFECTIVE_SPAN} -> in")
    w.let("l_deep", f"{_DEEP_SPAN} -> in")
    if not w.peek("l_eff < l_deep"):
        w.text("The effective span is not less than this, so the lintel is an ordinary beam.")
        return
    w.text("The effective span is less than this, so the lintel is a deep beam, with a shorter lever arm.")
    w.let("z", '@beam.deep_lever_arm(support = "simple", d_v = h) -> in')
    w.leave_out("the distributed steel and the end anchorage that a deep beam needs")


def _refuse_if_deep(w: Worksheet, inputs: Inputs) -> None:
    """An edition with no rule for deep beams must still not pass one as ordinary."""
    library = w.basis.library
    edition = library.in_every_edition("beam.deep_span")[0].edition
    if (key := ("deep beams", edition)) not in w.basis.remembered:
        w.basis.remembered[key] = Basis(library, code=edition)
    later = w.basis.remembered[key].formulas
    if later.value(_EFFECTIVE_SPAN, w.values) < later.value(_DEEP_SPAN, w.values) * (1 - 1e-12):
        raise inputs.error(
            "depth",
            f"makes this a deep beam by the test of {edition}, and the library has no rule for one under "
            f"{w.basis.code}; count fewer courses, or use a later edition",
        )
    w.text(f"The library has no deep beam test for {w.basis.code}; by that of {edition} this is not one.")
