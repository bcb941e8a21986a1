"""A shear wall's section: its properties on the sheet, and its drawing."""

from itertools import pairwise

from calcdoc.mechanics.section import Section, Strip
from calcdoc.members.bars import MODULE, bars_each
from calcdoc.members.materials import area_value, length_value, state_face_shell
from calcdoc.members.shapes import BarRow, Face, Layer, Shape, shape_of
from calcdoc.members.shear_wall.layout import Layout
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_ENDS = {"flange_left": "1", "flange_right": "2"}


def write_section(w: Worksheet, inputs: Inputs, layout: Layout) -> Shape:
    """A_n, A_nv, A_st, r and d_v."""
    w.heading("Section")
    flanges = {key: _write_flange(w, inputs, key) for key in _ENDS if key in inputs}
    left, right = ([flanges[key]] if key in flanges else [] for key in _ENDS)
    if w.values["grouting"] == "full":
        web_area, web_width = "t*L", "t"
    else:
        web_area, web_width = _write_partial_grouting(w, inputs, layout), "2*t_fs"
        # The end cell is solid where it holds a bar.
        insets = (layout.web[0].position, w["L"] - layout.web[-1].position)
        left, right = (
            end or [Layer("l_g", "t")] * (inset < w["l_g"])
            for end, inset in zip((left, right), insets, strict=True)
        )
    ends = [layer.thickness for layer in left + right]
    if ends and not w.peek(f"{' + '.join(ends)} < L"):
        if flanges:
            raise inputs.error("length", "leaves no web between the flanges")
        left, right, ends, web_width = [], [], [], "t"
    if ends:
        between = (
            "flanges and end cells" if flanges and "l_g" in ends else "flanges" if flanges else "end cells"
        )
        w.let("l_web", " - ".join(["L", *ends]) + " -> in", f"Length between the {between}")
    bars = [BarRow(length_value(w, place.position), area_value(w, place.area)) for place in layout.places]
    back_bars = [
        bar if other is place else BarRow(length_value(w, other.position), area_value(w, other.area))
        for bar, place, other in zip(bars, layout.places, layout.reversed.places, strict=True)
    ]
    shape = shape_of(w, "L", [*left, Layer("l_web" if ends else "L", web_width), *right], bars, back_bars)

    w.figure(lambda: _drawing(w, inputs, layout, shape), "Section; a positive moment compresses the left end")
    overhangs = [f"({layer.width} - t)*{layer.thickness}" for layer in flanges.values()]
    w.let("A_n", " + ".join([web_area, *overhangs]) + " -> in^2", "Net area")
    if "shear_area" in inputs:
        w.state(inputs, "shear_area")
        if not w.peek(f"A_nv <= {web_area}"):
            raise inputs.error("shear_area", "is more than the net area of the wall's web")
    else:
        w.let("A_nv", f"{web_area} -> in^2" if flanges else "A_n", "Net shear area")
    if "shear_depth" in inputs:
        w.state(inputs, "shear_depth")
        if not w.peek("d_v <= L"):
            raise inputs.error("shear_depth", "is more than the wall's length")
    else:
        w.let("d_v", "L", "Depth for shear")
    w.let("r", "t/sqrt(12) -> in", "Radius of gyration, as a solid wall")
    total = area_value(w, sum(place.area for place in layout.places))
    w.take("A_st", total, f"Vertical steel, {sum(bars_each(place.callout) for place in layout.places)} bars")
    return shape


def _write_flange(w: Worksheet, inputs: Inputs, key: str) -> Layer:
    flange, end, side = inputs[key], _ENDS[key], key.removeprefix("flange_")
    w.given(f"t_f{end}", flange, "thickness", f"Thickness of the {side} flange")
    w.given(f"b_{end}", flange, "width", f"Width of the {side} flange")
    if not w.peek(f"b_{end} > t"):
        raise flange.error("width", "must be more than the wall's thickness, which it includes")
    is_tee = flange["shape"] == "T"
    overhang = f"(b_{end} - t)/2" if is_tee else f"b_{end} - t"
    w.let(f"b_o{end}", f"@section.compression_flange(t_f = t_f{end}, l_f = {overhang})")
    w.let(f"b_f{end}", f"t + {'2*' * is_tee}b_o{end}", f"Effective width of the {side} flange")
    if "bars" in flange and not w.peek(
        f"{overhang} <= {w.peek(f'@section.tension_flange(h_story = h, l_f = {overhang})')!r} in"
    ):
        raise flange.error(
            "width", "is more than may act in tension; give only the effective width, and the bars within it"
        )
    w.assume("Flanges are fully grouted.")
    w.leave_out("shear transfer between web and flange")
    return Layer(f"t_f{end}", f"b_f{end}")


def _write_partial_grouting(w: Worksheet, inputs: Inputs, layout: Layout) -> str:
    if "t_fs" not in w:
        state_face_shell(w, inputs)
    w.take("l_g", length_value(w, MODULE), "Length of one grouted cell with its webs")
    cells = _grouted_cells(w, layout)
    w.take(
        "L_g",
        length_value(w, sum(end - start for start, end in cells)),
        "Length that is grouted, at the bars",
    )
    w.assume(
        "Only cells with bars are grouted; in flexure only the face shells and end cells take compression."
    )
    return "2*t_fs*L + (t - 2*t_fs)*L_g"


def _grouted_cells(w: Worksheet, layout: Layout) -> list[tuple[float, float]]:
    cells: list[tuple[float, float]] = []
    for place in layout.web:
        start = max(place.position - MODULE / 2, cells[-1][1] if cells else 0)
        cells.append((start, min(place.position + MODULE / 2, w["L"])))
    return cells


def with_every_cell(w: Worksheet, layout: Layout, face: Face, is_front: bool) -> Section:
    """A partly grouted face with the cells that flexure leaves out, for where more strength is the worse."""
    length, section = w["L"], face.section
    cells = _grouted_cells(w, layout if is_front else layout.reversed)
    cells = cells if is_front else [(length - end, length - start) for start, end in cells]
    solid = [*section.strips, *(Strip(start, end, w["t"]) for start, end in cells)]
    edges = sorted({round(edge, 9) for start, end, _ in solid for edge in (start, end)})
    strips = (
        Strip(near, far, max(width for start, end, width in solid if start <= (near + far) / 2 <= end))
        for near, far in pairwise(edges)
    )
    return Section(tuple(strips), section.bars)


def _drawing(w: Worksheet, inputs: Inputs, layout: Layout, shape: Shape) -> Picture:
    from calcdoc.render.drawings.section import DrawnBar, Void, section_drawing

    thickness = w["t"]
    strips = [(start, end, max(width, thickness)) for start, end, width in shape.front.section.strips]
    bars = []
    for place in layout.places:
        count = bars_each(place.callout)
        room = (
            next(width for _, end, width in strips if place.position <= end) if place.in_flange else thickness
        )
        bars += [
            DrawnBar(place.position, room * ((index + 0.5) / count - 0.5), place.diameter)
            for index in range(count)
        ]
    voids = []
    if w.values["grouting"] == "partial":
        cells = _grouted_cells(w, layout)
        voids = [
            Void(end, start, thickness - 2 * w["t_fs"])
            for (_, end), (start, _) in pairwise(cells)
            if start > end
        ]
    note = "; ".join(f"{inputs[key]} {key}" for key in ("vertical", "jamb", "horizontal") if key in inputs)
    return section_drawing(strips, bars, system=w.basis.system, note=note, voids=voids)
