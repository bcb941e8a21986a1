"""Minimum steel, spacing and bar size."""

from calcdoc.members.bars import bars_each, limit_bar_diameter, size_clause
from calcdoc.members.callouts import BAR_SIZES
from calcdoc.members.materials import area_value, length_value, standard_unit, state_face_shell
from calcdoc.members.shear_wall.layout import Layout
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs


def check_detailing(w: Worksheet, inputs: Inputs, layout: Layout) -> None:
    w.heading("Minimum steel and spacing")
    is_special, web = inputs["type"] == "special", layout.web
    w.take("A_b", area_value(w, min(place.area for place in web)), "Least vertical steel at one place")
    w.take("s_v", length_value(w, layout.widest_gap), "Widest spacing of the vertical bars")
    w.take(
        "x_end",
        length_value(w, max(web[0].position, w["L"] - web[-1].position)),
        "End of the wall to its first bar",
    )
    if is_special:
        w.state(inputs, "bond")
    size = "(l_w = L, h_w = h)" if is_special else ""
    w.limit("A_b >=", "A_v_min", "@seismic.min_vertical_steel", "vertical steel")
    w.limit("x_end <=", "x_max", "@seismic.max_end_distance", "end distance")
    if is_special:
        w.limit("s_v <=", "s_max", f"@seismic.max_special_spacing{size} -> in", "vertical spacing")
    else:
        w.limit("s_v <=", "s_v_max", "@seismic.max_vertical_spacing", "vertical spacing")
    horizontal = inputs["horizontal"]
    if horizontal.size not in BAR_SIZES:
        if bars_each(horizontal) == 1:
            w.assume("Joint reinforcement has two wires.")
        else:
            w.limit("A_h >=", "A_h_min", "@seismic.min_joint_steel", "horizontal steel")
        w.limit("s_h <=", "s_h_max", "@seismic.max_joint_steel_spacing", "horizontal spacing")
    elif is_special:
        w.limit("A_h >=", "A_h_min", "@seismic.min_horizontal_steel", "horizontal steel")
        w.check("s_h <= s_max", "horizontal spacing")
    else:
        w.limit("A_h >=", "A_h_min", "@seismic.min_horizontal_steel", "horizontal steel")
        w.limit("s_h <=", "s_h_max", "@seismic.max_horizontal_spacing", "horizontal spacing")
    if is_special:
        _check_ratios(w, layout)
    if horizontal.size in BAR_SIZES:
        _check_perpendicular_steel(w, inputs)
    if inputs["method"] == "SD":
        _check_bar_size(w, inputs, layout)
    else:
        w.leave_out("the bars against the size of their cells")
    if inputs["bond"] == "stack":
        w.leave_out("the units, grouting and further horizontal steel that stack bond needs")
    w.leave_out("steel at openings, joints, the top and the base")
    w.leave_out("development, laps and hooks")


def _check_ratios(w: Worksheet, layout: Layout) -> None:
    w.take("A_web", area_value(w, sum(place.area for place in layout.web)), "Vertical steel in the web")
    w.let("rho_v", "A_web/(t*L)", "Vertical steel ratio")
    w.let("rho_h", "A_h/(t*s_h)", "Horizontal steel ratio")
    w.limit("rho_v >=", "rho_v_min", "@seismic.min_vertical_ratio", "vertical ratio")
    w.limit("rho_h >=", "rho_h_min", "@seismic.min_horizontal_ratio", "horizontal ratio")
    w.limit("rho_v + rho_h >=", "rho_min", "@seismic.min_total_ratio", "total ratio")


def _check_perpendicular_steel(w: Worksheet, inputs: Inputs) -> None:
    """Against all the horizontal steel, which is at least what shear requires."""
    topic = "strength" if inputs["method"] == "SD" else "reinforced"
    if w.has(f"@{topic}.perpendicular_steel"):
        w.check(
            f"@{topic}.perpendicular_steel(A_perp = A_b, s_perp = s_v, A_v = A_h, s = s_h) -> in^2/ft",
            "vertical share",
        )
    elif inputs["type"] == "special":
        w.check(
            "@seismic.perpendicular_steel(A_perp = A_b, s_perp = s_v, A_v_req = A_h, s = s_h) -> in^2/ft",
            "vertical share",
        )
    else:
        w.leave_out("vertical steel as a share of the shear steel")


def _check_bar_size(w: Worksheet, inputs: Inputs, layout: Layout) -> None:
    if "t_fs" not in w and ("face_shell" in inputs or standard_unit(w)):
        state_face_shell(w, inputs)
    if "t_fs" not in w:
        w.leave_out("bar size against the cell, whose width is not given")
    horizontal = w.peek(size_clause(inputs["horizontal"], "diameter"))
    w.take(
        "d_b", length_value(w, max(horizontal, *(place.diameter for place in layout.places))), "Largest bar"
    )
    limit_bar_diameter(w, "t", "t - 2*t_fs" if "t_fs" in w else "t")
    w.leave_out("steel as a share of its cell")
