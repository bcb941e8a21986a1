"""The section of a wall's design strip, or of a jamb: its properties on the sheet, and its drawing."""

from itertools import pairwise

from calcdoc.members.bars import require_bars, size_clause
from calcdoc.members.callouts import Callout
from calcdoc.members.cells import require_standard_unit, state_grouted_width
from calcdoc.members.materials import length_value, standard_unit, state_face_shell
from calcdoc.members.shapes import BarRow, Layer, Shape, shape_of
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def write_section(w: Worksheet, inputs: Inputs) -> Shape:
    """b, s, d, A_s (one layer), A_st, b_e, A_n, I_n and r; with partial grouting, b_w. The front is the outside."""
    w.heading("Section")
    is_jamb, is_partial = "width" in inputs, inputs["grouting"] == "partial"
    callout = _vertical_bars(inputs)
    if is_partial or "face_shell" in inputs:
        state_face_shell(w, inputs)
    w.let("d_b", size_clause(callout, "diameter") + " -> in")
    w.let("A_b", size_clause(callout, "area") + " -> in^2")
    if callout.spacing:
        w.let("b", "1 ft -> in" if w.basis.system == "US" else "1 m -> in", "Width of the design strip")
        w.take("s", length_value(w, callout.spacing), f"Spacing of the bars, {callout}")
    else:
        w.let("s", f"b/{callout.count} -> in", f"Width for each bar, {callout}")
    together = 1 if is_jamb else callout.count
    if not w.peek(f"2*{together}*d_b <= s"):
        raise inputs.error("vertical", "puts the bars too close together to fit")
    steel = f"{callout.count}*A_b" if callout.count > 1 else "A_b"
    w.let("A_s", f"{steel}{'' if is_jamb else '*b/s'} -> in^2", "Steel" + " at each face" * callout.each_face)
    w.let("A_st", "2*A_s" if callout.each_face else "A_s", "All the vertical steel")
    bars = _write_depths(w, inputs, callout)
    _write_effective_width(w, inputs)
    if is_partial:
        _write_web(w, inputs)
        layers = [Layer("t_fs", "b_e"), Layer("t - 2*t_fs", "b_w"), Layer("t_fs", "b_e")]
        w.let("A_n", "2*b*t_fs + b_w*(t - 2*t_fs) -> in^2", "Net area")
        w.let("I_n", "(b*t^3 - (b - b_w)*(t - 2*t_fs)^3)/12 -> in^4", "Net moment of inertia")
    else:
        layers = [Layer("t", "b_e")]
        w.let("A_n", "b*t -> in^2", "Net area")
        w.let("I_n", "b*t^3/12 -> in^4", "Net moment of inertia")
    w.let("r", "sqrt(I_n/A_n) -> in", "Radius of gyration")
    shape = shape_of(w, "t", layers, bars)
    w.figure(
        lambda: _drawing(w, callout, shape),
        f"Section{'' if is_jamb else ' at one bar'}; a positive moment compresses the outside face, at the top",
    )
    return shape


def _vertical_bars(inputs: Inputs) -> Callout:
    callout = require_bars(inputs, "vertical")
    if "width" in inputs and callout.spacing:
        raise inputs.error("vertical", "takes no spacing in a jamb or pier; count the bars, as in (2) #5")
    if "width" not in inputs and not callout.spacing:
        raise inputs.error("vertical", "needs a spacing, as in #5 @ 24 in; or give a jamb's `width`")
    if callout.each_face and "cover" not in inputs:
        raise inputs.error("cover", "is missing: bars at each face need their clear distance from the face")
    if "cover" in inputs and not callout.each_face:
        raise inputs.error("cover", "is for bars at each face (E.F.); place one layer with `bar_depth`")
    if callout.each_face and "bar_depth" in inputs:
        raise inputs.error("bar_depth", "is for one layer; bars at each face are placed by `cover`")
    return callout


def _write_depths(w: Worksheet, inputs: Inputs, callout: Callout) -> list[BarRow]:
    w.state(inputs, "cover", "bar_depth")
    if callout.each_face:
        key, depths = "cover", ["t - d", "d"]
        w.let("d", "t - c_c - d_b/2 -> in", "Depth to the tension bars")
        if not w.peek("2*d - t >= d_b"):
            raise inputs.error(key, "leaves no room for two layers of bars")
    elif "bar_depth" in inputs:
        key, depths = "bar_depth", ["d_1"]
        w.let("d", "min(d_1, t - d_1) -> in", "Depth to the bars, in the weaker direction")
    else:
        key, depths = "vertical", ["d"]
        w.let("d", "t/2 -> in", "Depth to the bars, at mid-thickness")
    size = standard_unit(w)
    shell = w["t_fs"] if "t_fs" in w else w.peek(f'@cmu.face_shell(cmu = "{size}")') if size else 0
    if (clear := w.peek("min(d, t - d) - d_b/2")) <= shell:
        raise inputs.error(key, f"puts the bars {'in the face shell' if clear > 0 else 'outside the wall'}")
    return [BarRow(depth, "A_s") for depth in depths]


def _write_effective_width(w: Worksheet, inputs: Inputs) -> None:
    w.state(inputs, "bond")
    if inputs["bond"] == "stack":
        w.state(inputs, "bond_beam_spacing", "unit_length")
        if "l_unit" not in w:
            require_standard_unit(w, inputs, "unit_length", "stack bond")
            w.let("l_unit", "@cmu.length -> in")
    w.let("t_nom", f"t + {length_value(w, w.peek('@cmu.joint'))} -> in", "Nominal thickness")
    no_beams = "(s_bb = h)" if inputs["bond"] == "stack" and "s_bb" not in w else ""
    w.let("b_eff", f"@section.effective_width{no_beams} -> in")
    w.let("b_e", "b*b_eff/s -> in", "Width that takes flexural compression")


def _write_web(w: Worksheet, inputs: Inputs) -> None:
    state_grouted_width(w, inputs)
    w.let("b_w", "min(b*l_g/s, b_e) -> in", "Width of the web of the T-section")
    w.assume("Only cells with bars are grouted, and only face shells are bedded between them.")


def _drawing(w: Worksheet, callout: Callout, shape: Shape) -> Picture:
    from calcdoc.render.drawings.section import DrawnBar, Void, section_drawing

    spacing, diameter = w["s"], w["d_b"]
    cells, together = (1, callout.count) if callout.spacing else (callout.count, 1)
    width = cells * spacing
    centers = [(cell + 0.5) * spacing - width / 2 for cell in range(cells)]
    bars = [
        DrawnBar(bar.depth, center + 2 * diameter * (index - (together - 1) / 2), diameter)
        for bar in shape.front.section.bars
        for center in centers
        for index in range(together)
    ]
    voids = []
    if "l_g" in w:
        half = w["l_g"] / 2
        gaps = [
            (-width / 2, centers[0] - half),
            *((left + half, right - half) for left, right in pairwise(centers)),
            (centers[-1] + half, width / 2),
        ]
        voids = [Void(w["t_fs"], w["t"] - w["t_fs"], b - a, (a + b) / 2) for a, b in gaps if b > a]
    return section_drawing(
        [(0.0, w["t"], width)],
        bars,
        system=w.basis.system,
        note=str(callout),
        depth_is_horizontal=False,
        voids=voids,
    )
