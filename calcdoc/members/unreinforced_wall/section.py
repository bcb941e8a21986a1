"""The net section of a wall of one wythe."""

from dataclasses import dataclass

from calcdoc.members import materials as m
from calcdoc.members.cells import state_grouted_width
from calcdoc.record import Picture
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_MOST_CELLS_DRAWN = 60


@dataclass(frozen=True)
class Wythe:
    unit_type: str
    grouting: str
    number: str = ""
    """Ends the names of its values on the sheet. Empty where it is the only one."""

    @property
    def ratio(self) -> str:
        """What turns a stress on the transformed section into its own."""
        return f"n_{self.number}*" if self.number else ""

    @property
    def words(self) -> str:
        return f", wythe {self.number}" if self.number else ""

    def passing(self, *names: str, factor: str = "") -> list[str]:
        """Arguments that give a clause this wythe's own values."""
        return [f"{name} = {factor}{name}{self.number}" for name in names if self.number or factor]


def call(clause: str, *arguments: str) -> str:
    return f"{clause}({', '.join(arguments)})" if arguments else clause


def grouting_of(inputs: Inputs) -> str:
    """Of the wall, or of one wythe."""
    if inputs["unit_type"] == "hollow":
        return str(inputs["grouting"])
    if inputs.get("grouting") not in (None, "none"):
        raise inputs.error("grouting", "is for hollow units; solid ones have no cells")
    return "none"


def write_modulus(w: Worksheet, inputs: Inputs, wythe: Wythe) -> None:
    name = f"E_m{wythe.number}"
    if "E_m" in inputs:
        w.given(name, inputs, "E_m", f"Modulus of elasticity{wythe.words}")
    elif w.has(clause := "@materials.masonry_modulus"):
        material = [f'material = "{inputs["unit"]}"'] * bool(wythe.number)
        w.let(name, call(clause, *material, *wythe.passing("f'_m")))
    else:
        raise inputs.error("E_m", f"is missing: the library has no modulus of elasticity for {w.basis.code}")


def write_single_wythe(w: Worksheet, inputs: Inputs) -> Wythe:
    """t, A_n, S, I_n, S_o and r."""
    for key in ("collar", "ties"):
        if key in inputs:
            raise inputs.error(key, "is for a composite wall, which needs its `wythes`")
    # These are optional only because a composite wall has none.
    inputs["unit"], inputs["f_m"]
    m.state_materials(w, inputs, reinforced=False)
    m.state_thickness(w, inputs)
    wythe = Wythe(inputs["unit_type"], grouting_of(inputs))
    w.state(inputs, "unit_type", "grouting")
    for key in ("grout_spacing", "grouted_width"):
        if wythe.grouting != "partial" and key in inputs:
            raise inputs.error(key, 'is for grouting = "partial"')

    w.heading("Section")
    area, inertia = "t*L", "L*t^3/12"
    if wythe.unit_type == "hollow" and wythe.grouting != "full":
        m.state_face_shell(w, inputs)
        area, inertia = "2*t_fs*L", "L*(t^3 - (t - 2*t_fs)^3)/12"
        w.assume("Hollow units are bedded on their face shells only.")
    if wythe.grouting == "partial":
        w.given("s_g", inputs, "grout_spacing", inputs.fields["grout_spacing"].means)
        state_grouted_width(w, inputs)
        if not w.peek("l_g < s_g"):
            raise inputs.error("grout_spacing", 'leaves no cell empty; give grouting = "full"')
        w.let("g", "l_g/s_g", "Share of the cells that are grouted")
        area, inertia = "(2*t_fs + g*(t - 2*t_fs))*L", "L*(t^3 - (1 - g)*(t - 2*t_fs)^3)/12"
        w.assume("The grout is spread evenly along the wall.")
    w.let("A_n", f"{area} -> in^2", "Net area")
    w.let("I_n", f"{inertia} -> in^4", "Moment of inertia out of plane")
    w.let("r", "sqrt(I_n/A_n) -> in", "Radius of gyration")
    w.figure(lambda: _drawing(w), "Net section in plan")
    return wythe


def _drawing(w: Worksheet) -> Picture:
    from calcdoc.render.drawings.section import Void, section_drawing

    length, voids, note = w["L"], [], ""
    if "t_fs" in w:
        core, note = w["t"] - 2 * w["t_fs"], f"Face shells {m.length_value(w, w['t_fs'])}"
        voids = [Void(0, length, core)]
        if "s_g" in w:
            spacing = w["s_g"]
            note += f"; grouted at {m.length_value(w, spacing)}"
            if length < _MOST_CELLS_DRAWN * spacing:
                starts = (cell * spacing + w["l_g"] for cell in range(_MOST_CELLS_DRAWN))
                voids = [Void(at, min(at + spacing - w["l_g"], length), core) for at in starts if at < length]
    return section_drawing([(0, length, w["t"])], [], system=w.basis.system, note=note, voids=voids)
