"""A reinforced masonry wall, jamb or pier that spans vertically and is loaded out of its plane."""

from calcdoc.errors import listed
from calcdoc.loads.combination import Combination, case_in_words
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.members import materials as m
from calcdoc.members.bars import MODULE, PRACTICAL_SIZES, spaced_choices
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import AXIAL, MOMENT, SHEAR, design_section, draw_interaction, force_names
from calcdoc.members.out_of_plane_wall.axial import check_axial_load, check_axial_stress, check_maximum_steel
from calcdoc.members.out_of_plane_wall.fields import FIELDS
from calcdoc.members.out_of_plane_wall.flexure import Flexure, check_deflection
from calcdoc.members.out_of_plane_wall.forces import Forces
from calcdoc.members.out_of_plane_wall.second_order import SecondOrder
from calcdoc.members.out_of_plane_wall.section import write_section
from calcdoc.members.out_of_plane_wall.shear import check_shear
from calcdoc.members.shapes import Shape
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

_MOST_JAMB_BARS = 12


def write(w: Worksheet, inputs: Inputs) -> None:
    method = inputs["method"]
    w.heading("Jamb or pier" if "width" in inputs else "Wall")
    w.state(inputs, "height", "parapet", "width")
    if "h_p" in w:
        w.let("H", "h + h_p", "Height to the top of the parapet")
    m.state_thickness(w, inputs)
    w.state(inputs, "grouting", "tied")
    m.state_materials(w, inputs)
    shape = write_section(w, inputs)

    w.heading("Loads")
    if "width" not in inputs:
        length = "foot" if w.basis.system == "US" else "meter"
        w.text(f"Combined forces and strengths are those of the strip $b$, and so are per {length} of wall.")
    forces = Forces(w, inputs)
    combinations = combinations_of(forces.loads)
    if not combinations:
        raise inputs.error("loads", "has no load that enters a combination")
    envelope = Envelope(w, combinations, {})
    if not forces.are_given:
        forces.write_top_reaction(w, combinations)

    w.heading("Materials")
    section = design_section(w, shape, method)
    second_order = SecondOrder(w, inputs, shape) if method == "SD" else None
    check_axial_load(w, envelope, forces, section)
    flexure = Flexure(forces, section, second_order)
    flexure.check(w, envelope)
    shears = check_shear(w, envelope, forces, section, flexure.demands)
    if isinstance(section, StrengthSection):
        check_axial_stress(w, envelope, flexure)
        check_maximum_steel(w, envelope, flexure, section)
        with w.detailing():
            _check_bar_size(w)
    _summarise(w, envelope, flexure, shears, method)
    _check_service(w, inputs, forces, shape, second_order)
    _state_limits(w, forces, combinations, method)


def _summarise(
    w: Worksheet, envelope: Envelope, flexure: Flexure, shears: dict[str, float], method: str
) -> None:
    """The table and the diagram show the forces at each combination's own governing sections."""
    axial, shear, moment = force_names(method)
    envelope.components = {axial: AXIAL, moment: MOMENT, shear: SHEAR}
    envelope.forces = [
        dict(zip(envelope.components, (*flexure.demands[each.label], shears[each.label]), strict=True))
        for each in envelope.combinations
    ]
    w.heading("All combinations")
    w.text(f"${axial}$ and ${moment}$ are at the section of the span that governs flexure.")
    envelope.table("")
    draw_interaction(w, envelope, flexure.section)


def _check_bar_size(w: Worksheet) -> None:
    w.heading("Bar size")
    if "t_fs" not in w and (size := m.standard_unit(w)):
        w.let("t_fs", f'@cmu.face_shell(cmu = "{size}")')
    if "t_fs" not in w:
        w.leave_out("bar size against the cell, whose width is not given")
    cell = "t - 2*t_fs" if "t_fs" in w else "t"
    w.limit("d_b <=", "d_b_max", f"@strength.max_bar_diameter(w_cell = {cell}) -> in", "bar size")
    w.leave_out("steel as a share of its cell")


def _check_service(
    w: Worksheet, inputs: Inputs, forces: Forces, shape: Shape, second_order: SecondOrder | None
) -> None:
    is_strength = inputs["method"] == "SD"
    if is_strength and "deflection" in inputs and not inputs["deflection"]:
        raise inputs.error("deflection", "cannot be false: strength design requires the check")
    if is_strength and forces.loads.is_factored:
        w.leave_out("service deflection, which needs `loads` by case")
    elif not is_strength and not inputs["deflection"]:
        w.leave_out("deflection")
    else:
        w.heading("Service deflection")
        if not is_strength:
            w.text("By the method and the limit of strength design, as allowable stress design sets none.")
        check_deflection(
            w, forces, second_order or SecondOrder(w, inputs, shape), combinations_of(forces.loads, "ASD")
        )


def _state_limits(w: Worksheet, forces: Forces, combinations: list[Combination], method: str) -> None:
    w.assume("Both supports are pinned.")
    if any(term.signs for each in combinations for term in each.terms):
        w.assume("Each force of W or E may reverse alone.")
    if forces.is_jamb:
        w.assume("The bars are spread evenly across the width.")
    if forces.are_given:
        w.assume("The moment given is the greatest in the span, and is first-order.")
        w.leave_out("the section at the top support, and any parapet")
    elif "H" in w and w["h_p"]:
        w.assume("In each case the parapet is loaded along with the span, whose moment it relieves.")
        w.leave_out("deflection and P-delta of the parapet")
        lacking = [
            case_in_words(name)
            for name, case in forces.loads.cases.items()
            if case.inputs and "pressure" in case.inputs and "parapet_pressure" not in case.inputs
        ]
        if lacking:
            w.leave_out(
                f"under {listed(lacking, 'and')}, any greater pressure on the parapet than on the wall"
            )
    if method == "ASD":
        w.assume("Stresses are from first-order moments, as allowable stress design permits.")
    if w.peek("b_eff < s"):
        w.leave_out("the masonry spanning between bars, which are farther apart than their effective width")
    w.leave_out("loads in plane, and minimum seismic steel")
    w.leave_out("cover, development and laps")
    w.leave_out("bearing, anchorage and sliding at the supports")
    if "R_top" in w and forces.loads.of_type("E"):
        w.leave_out("the seismic anchorage force, which may be more than the reaction at the top")


def _bar_choices(inputs: Inputs, basis: Basis) -> list[tuple[float, str]]:
    if "width" in inputs:
        cells = min(max(int(inputs.number("width") / MODULE + 0.5), 1), _MOST_JAMB_BARS)
        choices = [
            (count * basis.formulas.value(f'@bar.area(bar = "{size}")', {}), f"({count}) {size}")
            for count in range(1, cells + 1)
            for size in PRACTICAL_SIZES
        ]
    else:
        choices = spaced_choices(basis, range(MODULE, 7 * MODULE, MODULE))
    return [(amount, text + " E.F." * ("cover" in inputs)) for amount, text in choices]


KIND = Kind(
    "out-of-plane-wall", "Wall loaded out of plane", FIELDS, write, automatic={"vertical": _bar_choices}
)
