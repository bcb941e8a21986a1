"""A wall of several wythes that act as one: its transformed section, and its ties."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from calcdoc.members import materials as m
from calcdoc.members.unreinforced_wall.section import Wythe, grouting_of, write_modulus
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_TRANSFORMED = "@composite.transformed_thickness"


class Layer(NamedTuple):
    """A solid part of the thickness, in the sheet's names."""

    label: str
    start: str
    thickness: str
    ratio: str


def write_composite(w: Worksheet, inputs: Inputs) -> list[Wythe]:
    """A_n, I_n and r of the section transformed to the softest wythe, whose modulus is E_m."""
    if inputs["method"] == "SD":
        raise inputs.error("wythes", 'need method = "ASD": the library has no strength for a collar joint')
    if len(inputs["wythes"]) < 2:
        raise inputs.error("wythes", "must be two or more; for one, give the wall's `thickness`")
    units = ("thickness", "unit_type", "grouting", "grout_spacing", "grouted_width", "face_shell", "unit")
    for key in (*units, "f_m", "E_m"):
        if key in inputs.source.table:
            raise inputs.error(key, "is for a wall of one wythe; each of `wythes` gives its own")
    wythes = [_state_wythe(w, group, str(number)) for number, group in enumerate(inputs["wythes"], 1)]
    w.state(inputs["collar"], "thickness", "fill", "E")

    w.heading("Transformed section")
    cites = _TRANSFORMED if w.has(_TRANSFORMED) else ""
    softest = min((f"E_m{wythe.number}" for wythe in wythes), key=w.__getitem__)
    w.let("E_m", softest, "Modulus that the section is transformed to")
    for wythe in wythes:
        w.let(f"n_{wythe.number}", f"E_m{wythe.number}/E_m", f"Modular ratio{wythe.words}", cites)
    if "E_c" in w:
        w.let("n_c", "E_c/E_m", "Modular ratio, collar joint", cites)
    else:
        w.assume("The collar joint is as stiff as the softest wythe.")
    layers = _layers(w, wythes)
    w.table(
        "Layers, with the depth y from the front face to the middle of each",
        {
            "Layer": [f'"{layer.label}"' for layer in layers],
            "t_i": [_cell(w, layer.thickness) for layer in layers],
            "y_i": [_cell(w, f"{layer.start or 0} + {layer.thickness}/2") for layer in layers],
            "n_i": [f"{w.peek(layer.ratio):.7g}" for layer in layers],
        },
        [("A_i", "n_i*t_i*L -> in^2", "Transformed area")],
    )
    w.let("A_n", "sum(A_i) -> in^2", "Net area")
    w.let("y_c", "sum(A_i*y_i)/A_n -> in", "Depth to the centroid")
    w.let("I_n", "sum(A_i*(t_i^2/12 + (y_i - y_c)^2)) -> in^4", "Moment of inertia out of plane")
    w.let("r", "sqrt(I_n/A_n) -> in", "Radius of gyration")
    w.figure(
        lambda: _drawing(w, wythes), "Through the wall, front face at the top; the chain line is the centroid"
    )
    w.assume(
        "The wythes share every load by their stiffness. Flexural stress in the collar joint is not limited."
    )
    return wythes


def _cell(w: Worksheet, length: str) -> str:
    """As a plain number, since a formula in a cell would be worked on a line of its own."""
    unit = w.unit("in")
    return f"{w.peek(length) / unit.factor:.7g} {unit}"


def _state_wythe(w: Worksheet, group: Inputs, number: str) -> Wythe:
    wythe = Wythe(group["unit_type"], grouting_of(group), number)
    form = "solid" if wythe.unit_type == "solid" else "grouted" if wythe.grouting == "full" else "hollow"
    thickness = replace(
        m.THICKNESS, symbol=f"t_{number}", means=f"Wythe {number}, {form} {group['unit']} units"
    )
    m.state_thickness(w, replace(group, fields={**group.fields, "thickness": thickness}))
    if form == "hollow":
        shell = f"t_fs{number}"
        if "face_shell" not in group and isinstance(group["thickness"], str):
            w.let(shell, f'@cmu.face_shell(cmu = "{group["thickness"]}")')
        else:
            w.given(shell, group, "face_shell", f"Face shell thickness{wythe.words}")
        if not w.peek(f"2*{shell} < t_{number}"):
            raise group.error("face_shell", "leaves no cell: two face shells must be thinner than the wythe")
        w.assume("Hollow units are bedded on their face shells only.")
    w.given(f"f'_m{number}", group, "f_m", f"Masonry compressive strength{wythe.words}")
    write_modulus(w, group, wythe)
    return wythe


def depths(wythe: Wythe) -> tuple[str, str]:
    """To its front, which is empty for the first, and to its back."""
    before = [part for number in range(1, int(wythe.number)) for part in (f"t_{number}", "t_c")]
    return " + ".join(before), " + ".join([*before, f"t_{wythe.number}"])


def enclosed(depth: str) -> str:
    return f"({depth})" if " " in depth else depth


def _layers(w: Worksheet, wythes: Sequence[Wythe]) -> list[Layer]:
    layers = []
    for wythe in wythes:
        (front, back), number = depths(wythe), wythe.number
        if (shell := f"t_fs{number}") in w:
            starts = (front, f"{back} - {shell}")
            layers += [Layer(f"Wythe {number}, shell", start, shell, f"n_{number}") for start in starts]
        else:
            layers.append(Layer(f"Wythe {number}", front, f"t_{number}", f"n_{number}"))
        if wythe is not wythes[-1]:
            layers.append(Layer("Collar joint", back, "t_c", "n_c" if "n_c" in w else "1"))
    return layers


def write_first_moments(w: Worksheet, wythes: Sequence[Wythe]) -> None:
    """Q at the centroid, and Q_c at the face of a collar joint where it is greatest."""
    layers = _layers(w, wythes)
    moments = [f"A_i[{row}]*(y_c - y_i[{row}])" for row in range(1, len(layers) + 1)]
    terms = []
    for layer, moment in zip(layers, moments, strict=True):
        start = w.peek(layer.start or "0")
        if start + w[layer.thickness] <= w["y_c"]:
            terms.append(moment)
        elif start < w["y_c"]:
            reach = f"(y_c - {enclosed(layer.start)})" if layer.start else "y_c"
            terms.append(f"{layer.ratio}*L*{reach}^2/2".removeprefix("1*"))
    w.let("Q", " + ".join(terms) + " -> in^3", "First moment of the area in front of the centroid")
    joints = [index for index, layer in enumerate(layers) if layer.thickness == "t_c"]
    faces = [" + ".join(moments[:count]) for index in joints for count in (index, index + 1)]
    worst = max(faces, key=lambda face: round(w.peek(face), 6))
    w.let("Q_c", f"{worst} -> in^3", "First moment at the worst face of the collar joint")


def check_ties(w: Worksheet, inputs: Inputs) -> None:
    if not w.has("@composite.area_per_tie"):
        w.leave_out(f"the wall ties, for which the library has no rule under {w.basis.code}")
        return
    w.heading("Wall ties")
    w.state(inputs["ties"], "wire", "horizontal", "vertical")
    w.let("A_tie", "s_h*s_v -> ft^2", "Wall area per tie")
    with w.detailing():
        w.limit("A_tie <=", "A_max", "@composite.area_per_tie -> ft^2", "tie area")
        w.check("@composite.tie_spacing_horizontal", "horizontal tie spacing")
        w.check("@composite.tie_spacing_vertical", "vertical tie spacing")


def _drawing(w: Worksheet, wythes: Sequence[Wythe]) -> Picture:
    from calcdoc.render.drawings.wythes import DrawnLayer, wythes_drawing

    values, layers = w.values, []
    for wythe in wythes:
        number = wythe.number
        layers.append(DrawnLayer(f"Wythe {number}", values[f"t_{number}"], values.get(f"t_fs{number}", 0)))
        layers.append(DrawnLayer(f"Collar joint, {values['collar']}", values["t_c"], is_collar=True))
    return wythes_drawing(layers[:-1], values["y_c"], system=w.basis.system)
