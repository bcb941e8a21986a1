"""A reinforced masonry shear wall, loaded in its plane."""

from calcdoc.loads.cases import Loads
from calcdoc.loads.envelope import Envelope
from calcdoc.loads.expansion import combinations_of
from calcdoc.members import materials as m
from calcdoc.members.bars import MODULE, PRACTICAL_SIZES, require_bars, spaced_choices
from calcdoc.members.category import check_category
from calcdoc.members.flexure_strength import StrengthSection
from calcdoc.members.interaction import check_axial, design_section, draw_interaction, force_names
from calcdoc.members.shear_wall.detailing import check_detailing
from calcdoc.members.shear_wall.ductility import (
    check_allowable_ductility,
    check_cracking,
    check_strength_ductility,
)
from calcdoc.members.shear_wall.fields import COMPONENTS, FIELDS
from calcdoc.members.shear_wall.layout import lay_out
from calcdoc.members.shear_wall.section import write_section
from calcdoc.members.shear_wall.seismic import check_drift
from calcdoc.members.shear_wall.shear import check_shear
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs
from calcdoc.worksheet.kind import Kind


def write(w: Worksheet, inputs: Inputs) -> None:
    method, is_special = inputs["method"], inputs["type"] == "special"
    w.heading("Wall")
    w.state(inputs, "type", "length", "height")
    m.state_thickness(w, inputs)
    w.state(inputs, "grouting", "tied")
    m.state_materials(w, inputs)
    if is_special or inputs["horizontal"].spacing is None:
        require_bars(inputs, "horizontal", spaced=True)
    layout = lay_out(w, inputs)
    shape = write_section(w, inputs, layout)

    w.heading("Loads at the base")
    loads = Loads(w, inputs, COMPONENTS)
    loads.require_moment("V", "M")
    loads.state_reversal()
    if not loads.is_factored and inputs["self_weight"]:
        m.state_wall_weight(w, inputs, inputs["grouting"], layout.widest_gap)
        w.let("P_wall", "w_wall*L*h -> kip", "Self-weight, added to D")
        loads.add("D", "P", "P_wall")
    combinations = combinations_of(loads, dead_factor="special masonry" if is_special else "standard")
    axial, _, moment = names = force_names(method)
    envelope = Envelope(w, combinations, dict(zip(names, COMPONENTS, strict=True)))

    w.heading("Materials")
    section = design_section(w, shape, method)
    check_axial(w, envelope, section)
    envelope.govern("Flexure", lambda w, _: section.check(w), [axial, moment])
    draw_interaction(w, envelope, section)
    check_shear(w, inputs, envelope, section, layout)
    if isinstance(section, StrengthSection):
        check_cracking(w, inputs, envelope, section)
        check_strength_ductility(w, loads, envelope, section)
    else:
        check_allowable_ductility(envelope, section)
    envelope.table()
    with w.detailing():
        check_detailing(w, inputs, layout)
    check_drift(w, inputs, loads, shape)
    check_category(w, inputs)
    w.assume("The axial load acts at the centroid of the masonry.")
    w.leave_out("loads out of plane, and sections above the base")
    w.leave_out("the foundation and the connection to the diaphragm")


KIND = Kind(
    "shear-wall",
    "Shear wall",
    FIELDS,
    write,
    automatic={
        "vertical": lambda _, basis: spaced_choices(basis, range(MODULE, 7 * MODULE, MODULE)),
        "horizontal": lambda _, basis: spaced_choices(
            basis, range(MODULE, 7 * MODULE, MODULE), PRACTICAL_SIZES[:3]
        ),
    },
)
