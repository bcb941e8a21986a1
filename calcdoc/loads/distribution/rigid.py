"""A rigid diaphragm: shear by rigidity, with inherent and accidental torsion."""

from calcdoc.loads import building as b
from calcdoc.loads.distribution.plan import ACROSS, draw_plan, require_inside, require_walls
from calcdoc.mechanics.rigidity import Spring, resists_twist
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

_ARMS = {"x": "y_r - {}", "y": "{} - x_r"}
"""The counterclockwise lever arm of a force along each axis, about the center of rigidity."""


def share_by_rigidity(
    w: Worksheet, inputs: Inputs, walls: list[Inputs], springs: list[Spring], axes: str
) -> str:
    """Returns the formula of a wall's design shear."""
    require_walls(inputs, springs, "xy")
    if not resists_twist(springs, max(w["B_x"], w["B_y"])):
        raise inputs.error("walls", "all lie on lines through one point, so the plan is unstable in torsion")
    is_seismic = inputs["load"] == "E"
    if is_seismic:
        b.require_provision(w, inputs, "@elf.accidental_eccentricity", "accidental torsion")
        w.state(inputs, "category")
        w.leave_out("the limits on a torsionally irregular building, and its redundancy")
    else:
        w.leave_out("the wind cases with added torsion, or with both directions at once")
    _write_centers(w, inputs, walls)
    for axis in axes:
        _write_direction(w, inputs, walls, axis, is_seismic)
    w.assume("Torsion never lowers a wall's shear below its direct share.")
    if len(axes) == 1:
        return f"V_w{axes}"
    if is_seismic and inputs["orthogonal"]:
        return "@elf.orthogonal_combination(Q_X = V_wx, Q_Y = V_wy)"
    if is_seismic:
        w.assume("The two directions need not be combined.")
    return "max(V_wx, V_wy)"


def _write_centers(w: Worksheet, inputs: Inputs, walls: list[Inputs]) -> None:
    if "mass_center" in inputs:
        require_inside(inputs["mass_center"], inputs["plan"])
        w.state(inputs["mass_center"], "x", "y")
    else:
        for axis in "xy":
            w.let(f"{axis}_m", f"B_{axis}/2", f"Center of mass, along {axis}")
        w.assume("The story shear acts at the middle of the plan.")
    for axis in "xy":
        w.let(f"K_{axis}", f"sum(R_{axis}) -> kip/in", f"Rigidity of the story along {axis}")
    w.let("x_r", "sum(R_y*x)/K_y -> ft", "Center of rigidity, along x")
    w.let("y_r", "sum(R_x*y)/K_x -> ft", "Center of rigidity, along y")
    draw_plan(w, walls)
    w.table(
        "Resistance to twist; counterclockwise is positive",
        {"Wall_t": b.names_of(walls)},
        [
            ("d", 'if(along == "x", y_r - y, x - x_r) -> ft', "Lever arm"),
            ("J_w", "R*d^2 -> kip-ft^2/in", "Torsional rigidity"),
        ],
        ["J_w"],
    )
    w.let("J", "sum(J_w) -> kip-ft^2/in", "Torsional rigidity of the story")


def _write_direction(w: Worksheet, inputs: Inputs, walls: list[Inputs], axis: str, is_seismic: bool) -> None:
    across = ACROSS[axis]
    w.heading(f"Force along {axis}")
    w.let(f"e_{across}", _ARMS[axis].format(f"{across}_m") + " -> ft", "Eccentricity")
    w.let(f"T_{axis}", f"V_{axis}*e_{across} -> kip-ft", "Inherent torsion")
    direct, twist, accidental = f"V_d{axis}", f"V_t{axis}", f"V_a{axis}"
    computed = [
        (direct, f"V_{axis}*R_{axis}/K_{axis} -> kip", "Direct"),
        (twist, f"T_{axis}*R*d/J -> kip", "Torsion"),
    ]
    worst = f"abs({direct} + {twist})"
    if is_seismic:
        _write_accidental_torsion(w, inputs, axis)
        computed.append((accidental, f"T_a{axis}*R*abs(d)/J -> kip", "Accidental"))
        worst += f" + {accidental}"
    computed.append((f"V_w{axis}", f"max({worst}, {direct}) -> kip", "Greatest"))
    w.table(
        f"Shear in each wall from the force along {axis}",
        {f"Wall_{axis}": b.names_of(walls)},
        computed,
        [direct],
    )
    b.publish_rows(w, walls, **{f"V_{axis}": f"V_w{axis}"})


def _write_accidental_torsion(w: Worksheet, inputs: Inputs, axis: str) -> None:
    across = ACROSS[axis]
    offset = f"e_a{across}"
    w.let(offset, f"@elf.accidental_eccentricity(B = B_{across}) -> ft")
    amplified = ""
    if inputs.get("category") not in ("A", "B"):
        sign, turn, low, high = f"sign_{axis}", f"theta_{axis}", f"delta_{axis}0", f"delta_{axis}B"
        slide = f"V_{axis}/K_{axis}"
        near = f"{slide} + {turn}*y_r" if axis == "x" else f"{slide} - {turn}*x_r"
        far = f"{slide} + {turn}*({_ARMS[axis].format(f'B_{across}')})"
        edges = f"delta_max = max(abs({low}), abs({high})), delta_avg = ({low} + {high})/2"
        w.table(
            "Deflection of the plan's two edges, with the mass moved each way",
            {sign: ["1", "-1"]},
            [
                (turn, f"V_{axis}*(e_{across} + {sign}*{offset})/J", "Twist"),
                (low, f"{near} -> in", f"Edge at {across} = 0"),
                (high, f"{far} -> in", "Far edge"),
                (f"A_{axis}", f"@elf.torsion_amplification({edges})", "Amplification"),
            ],
        )
        amplified = f"max(A_{axis})*"
        w.assume("Accidental torsion is amplified from the deflections of this story alone.")
    w.let(f"T_a{axis}", f"{amplified}V_{axis}*{offset} -> kip-ft", "Accidental torsion, taken each way")
