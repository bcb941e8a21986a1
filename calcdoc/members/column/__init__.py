"""A rectangular column or pilaster of fully grouted, reinforced masonry."""

from dataclasses import replace

from calcdoc.loads.cases import Loads
from calcdoc.loads.combination import Combination
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.members import frame_checks as frame
from calcdoc.members import materials as m
from calcdoc.members.bars import MODULE, NONE, counted_choices, spaced_choices
from calcdoc.members.callouts import BAR_SIZES
from calcdoc.members.column.biaxial import check_biaxial
from calcdoc.members.column.detailing import check_limits, check_ties
from calcdoc.members.column.fields import COMPONENTS, FIELDS
from calcdoc.members.column.flexure import Axis, check_ductility, check_flexure
from calcdoc.members.column.section import shape_about, write_section
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import check_axial, design_section, force_names
from calcdoc.members.signs import size
from calcdoc.worksheet.base import Basis, Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind

_WEIGHT = "P_self"


def write(w: Worksheet, inputs: Inputs) -> None:
    method, is_pilaster = inputs["method"], inputs["type"] == "pilaster"
    w.heading(inputs["type"].capitalize())
    w.state(inputs, "height")
    m.state_thickness(w, inputs, "width")
    m.state_thickness(w, inputs, "depth")
    m.state_materials(w, inputs)
    cage = write_section(w, inputs)
    with w.detailing():
        check_limits(w, inputs, cage)
        check_ties(w, inputs, cage)

    w.heading("Loads")
    loads = Loads(w, inputs, COMPONENTS)
    loads.require_moment("V", "M")
    loads.require_moment("V_side", "M_side")
    loads.state_reversal()
    axial, shear, moment = force_names(method)
    names = (axial, shear, moment, f"{shear}_side", f"{moment}_side")
    envelope = Envelope(w, _combinations(w, inputs, loads), dict(zip(names, COMPONENTS, strict=True)))

    w.heading("Materials")
    main = Axis(design_section(w, shape_about(w, cage, False), method), axial, *names[1:3], False)
    side = Axis(design_section(w, shape_about(w, cage, True), method), axial, *names[3:5], True)
    check_axial(w, envelope, main.section)
    check_flexure(w, envelope, main, is_braced=False)
    check_flexure(w, envelope, side, is_braced=is_pilaster)
    check_biaxial(w, envelope, cage, main, side)
    _check_shear(w, method, envelope, (main, side))
    if method == "SD":
        check_ductility(w, loads, envelope, (main, side))
    envelope.table()
    w.assume("The axial load acts at the center; the moments given include those of its eccentricity.")
    w.leave_out("second-order moments (slenderness reduces only the axial strength)")
    w.leave_out("bearing, anchor bolts, cover, development and laps")


def _combinations(w: Worksheet, inputs: Inputs, loads: Loads) -> list[Combination]:
    """With the member's weight, as at its base, and without it, since axial load can add to the moment strength."""
    if loads.is_factored or not inputs["self_weight"]:
        return combinations_of(loads)
    w.state(inputs, "unit_weight", "length")
    w.let(_WEIGHT, f"gamma*A_n*{'h_0' if 'h_0' in w else 'h'} -> kip", "Own weight, added to D at the base")
    loads.add("D", "P", _WEIGHT)
    dead = loads.cases["D"]
    weightless = replace(dead, effects={**dead.effects, "P": dead.effects["P"][:-1]})
    at_base = combinations_of(loads)
    w.assume("The shears and moments may act at the top or at the base.")
    return at_base + [
        replace(
            each,
            label=f"{each.label}, top",
            terms=tuple(replace(term, case=weightless) if term.case is dead else term for term in each.terms),
        )
        for each in at_base
    ]


def _check_shear(w: Worksheet, method: str, envelope: Envelope, axes: tuple[Axis, Axis]) -> None:
    sheared = [axis for axis in axes if any(forces[axis.shear] for forces in envelope.forces)]
    if not sheared:
        w.leave_out("shear, since none is given")
        return
    w.heading("Shear")
    w.text("The shear acts on the depth to the bars, with the shear span ratio at its cap.")
    if method == "SD":
        w.let("phi_v", "@strength.phi_shear")
    for axis in sheared:
        _check_shear_along(w, method, envelope, axis)
    if len(sheared) > 1:
        w.leave_out("the two shears acting together")


def _check_shear_along(w: Worksheet, method: str, envelope: Envelope, axis: Axis) -> None:
    face, depth = axis.section.shape.front, f"d{axis.mark}"
    w.let(depth, f"{face.bars[-1].depth} -> in", "Depth to the bars" + " across the width" * axis.is_sideways)
    counts = "s" in w and frame.takes_shear(w, "ties", depth)
    has_capacity_rule = method == "SD" and frame.has_capacity_rule(w, "column")

    def shear(w: Worksheet, _: Combination) -> None:
        force = size(w, axis.shear)
        w.let("A_nv", f"{axis.width}*{depth} -> in^2", "Shear area")
        steel = "A_v = A_v" if counts else "A_v = 0, s = h"
        frame.check_shear(
            w, method, axis.check("shear"), "column", shear=force, width=axis.width, depth=depth, given=steel
        )
        name = axis.check("capacity shear")
        if has_capacity_rule and w[axis.shear] and w.keeps(name):
            assert isinstance(axis.section, StrengthSection)
            if (state := axis.section.solve(face, w["P_u"])[1]) and state.moment > 0:
                axis.section.state_moment(w, face, state)
                w.let("V_req", f"@seismic.capacity_shear(V_u = {force}, M_u = {size(w, axis.moment)}) -> kip")
                w.check("V_req <= phi_V_n", name, "@seismic.capacity_shear")

    envelope.govern("", shear, [axis.axial, axis.shear, *[axis.moment] * has_capacity_rule])


def _bar_choices(inputs: Inputs, basis: Basis) -> list[tuple[float, str]]:
    return counted_choices(basis, range(2 if inputs["type"] == "pilaster" else 4, 14, 2))


def _tie_choices(inputs: Inputs, basis: Basis) -> list[tuple[float, str]]:
    """Weighed as a tie about four courses long, so that they compare with the vertical bars."""
    choices = spaced_choices(basis, (MODULE // 2, MODULE, 2 * MODULE), BAR_SIZES[:2])
    return [(0.0, NONE)] * (inputs["type"] == "pilaster") + [
        (area * 4 * MODULE, text) for area, text in choices
    ]


KIND = Kind("column", "Column", FIELDS, write, automatic={"bars": _bar_choices, "ties": _tie_choices})
