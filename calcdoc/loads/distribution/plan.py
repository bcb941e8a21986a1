"""The walls' places in the plan."""

from calcdoc.formula.values import Value
from calcdoc.loads import building as b
from calcdoc.mechanics.rigidity import Spring
from calcdoc.record import Picture
from calcdoc.render.drawings.plan import PlanWall, plan_sketch
from calcdoc.worksheet.base import Worksheet
from calcdoc.worksheet.inputs import Inputs

ACROSS = {"x": "y", "y": "x"}


def write_plan(w: Worksheet, inputs: Inputs, walls: list[Inputs], rigidities: b.Cells | None) -> list[Spring]:
    """Leaves the columns along, x, y and R."""
    plan = inputs["plan"]
    w.heading("Plan")
    w.state(plan, "x", "y")
    for wall in walls:
        along = wall["direction"]
        require_inside(wall, plan)
        overhang = (
            abs(wall.number(along) - plan.number(along) / 2)
            + (wall.number("length") - plan.number(along)) / 2
        )
        # A plan measured to the walls' center lines leaves their ends a little outside.
        if overhang > (wall if "thickness" in wall else inputs).number("thickness"):
            raise wall.error(
                along, "puts an end of the wall outside the plan; x and y are of the wall's middle"
            )
    given: dict[str, b.Cells] = {
        "Mark": b.names_of(walls),
        "along": [Value(wall["direction"]) for wall in walls],
        "x": b.column(w, walls, "x"),
        "y": b.column(w, walls, "y"),
    }
    if rigidities:
        given["R"] = rigidities
    split = [
        (f"R_{axis}", f'if(along == "{axis}", R, 0) -> kip/in', f"Rigidity along {axis}") for axis in "xy"
    ]
    split = split if inputs["diaphragm"] == "rigid" else []
    w.table("Direction and middle of each wall", given, split, [name for name, _, _ in split])
    return [
        Spring(wall["direction"], wall.number(ACROSS[wall["direction"]]), w[f"R[{row}]"])
        for row, wall in enumerate(walls, 1)
    ]


def require_inside(point: Inputs, plan: Inputs) -> None:
    for axis in "xy":
        if round(point.number(axis) - plan.number(axis), 6) > 0:
            raise point.error(axis, f"is outside the plan, which ends at {plan[axis].value}")


def require_walls(inputs: Inputs, springs: list[Spring], axes: str) -> None:
    for axis in axes:
        if not any(spring.along == axis for spring in springs):
            raise inputs.error(
                "walls", f"has none along {axis}, so nothing resists a force in that direction"
            )


def draw_plan(w: Worksheet, walls: list[Inputs]) -> None:
    def draw() -> Picture:
        drawn = [
            PlanWall(
                wall["name"], wall["direction"], (wall.number("x"), wall.number("y")), wall.number("length")
            )
            for wall in walls
        ]
        centers = [(w[f"x_{of}"], w[f"y_{of}"]) for of in "mr" if f"x_{of}" in w]
        return plan_sketch((w["B_x"], w["B_y"]), drawn, w.basis.system, *centers)

    w.figure(draw, "Plan, with the origin at its lower left corner")
