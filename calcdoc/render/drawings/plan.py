"""A floor plan: its walls, and its centers of mass and rigidity."""

from collections.abc import Sequence
from typing import NamedTuple

from calcdoc.record import Picture
from calcdoc.render.drawings.canvas import LINE_HEIGHT, XY, Canvas, shortened, text_width
from calcdoc.render.drawings.dimensions import draw_chain, runs_between

_WIDTH, _HEIGHT = 300.0, 150.0
_WALL = 1.5
_LABEL_WIDTH = 70.0
_MARK = 3.5

Box = tuple[float, float, float, float]


class PlanWall(NamedTuple):
    name: str
    along: str
    center: XY
    length: float


def plan_sketch(
    size: XY, walls: Sequence[PlanWall], system: str, mass: XY | None = None, rigidity: XY | None = None
) -> Picture:
    """In inches from the lower left corner, with y upward."""
    scale = min(_WIDTH / size[0], _HEIGHT / size[1])

    def place(point: XY) -> XY:
        return scale * point[0], -scale * point[1]

    canvas = Canvas()
    right, top = place(size)
    canvas.rectangle((0, 0), (right, top), "#f6f6f6", 0.35)
    bodies = [_body(wall.along, place(wall.center), scale * wall.length / 2) for wall in walls]
    for x_1, y_1, x_2, y_2 in bodies:
        canvas.rectangle((x_1, y_1), (x_2, y_2), "#000")
    taken = list(bodies)
    marks = [
        (draw, place(point), words)
        for draw, point, words in (
            (_mark_mass, mass, "Center of mass"),
            (_mark_rigidity, rigidity, "Center of rigidity"),
        )
        if point
    ]
    for draw, (x, y), _ in marks:
        draw(canvas, (x, y))
        taken.append((x - 2 * _MARK, y - 2 * _MARK, x + 2 * _MARK, y + 2 * _MARK))
    for wall in walls:
        _label(canvas, wall, place(wall.center), (right / 2, top / 2), taken)

    bottom, left = canvas.bottom, canvas.left
    lines_x = [0, size[0], *(wall.center[0] for wall in walls if wall.along == "y")]
    lines_y = [0, -size[1], *(-wall.center[1] for wall in walls if wall.along == "x")]
    draw_chain(
        canvas, runs_between(lines_x, system), scale=scale, horizontal=True, edge=bottom, level=bottom + 10
    )
    draw_chain(
        canvas, runs_between(lines_y, system), scale=scale, horizontal=False, edge=left, level=left - 10
    )

    x, y = 0.0, canvas.bottom + 2 * LINE_HEIGHT
    canvas.line([(x, y - 12), (x, y), (x + 12, y)], 0.7)
    canvas.text((x + 15, y), "x", "start")
    canvas.text((x - 3, y - 10), "y", "end")
    x += 50
    for draw, _, words in marks:
        draw(canvas, (x, y))
        canvas.text((x + 9, y), words, "start")
        x += text_width(words) + 30
    return canvas.picture("plan")


def _body(along: str, center: XY, half: float) -> Box:
    across, up = (half, _WALL) if along == "x" else (_WALL, half)
    return center[0] - across, center[1] - up, center[0] + across, center[1] + up


def _mark_mass(canvas: Canvas, at: XY) -> None:
    canvas.circle(at, _MARK, "#fff", 0.7)
    canvas.circle(at, _MARK / 2.5, "#000")


def _mark_rigidity(canvas: Canvas, at: XY) -> None:
    for sign in (1, -1):
        canvas.line([(at[0] - _MARK, at[1] - sign * _MARK), (at[0] + _MARK, at[1] + sign * _MARK)], 1.0)


def _label(canvas: Canvas, wall: PlanWall, at: XY, middle: XY, taken: list[Box]) -> None:
    """Beside its wall, on the inner side if that is clear."""
    text = shortened(wall.name, _LABEL_WIDTH)
    half_width, half_height = text_width(text) / 2, LINE_HEIGHT / 2
    if wall.along == "x":
        step = (_WALL + half_height + 1) * (1 if at[1] < middle[1] else -1)
        spots = [(at[0], at[1] + step * times) for times in (1, -1, 2.4, -2.4)]
    else:
        step = (_WALL + half_width + 2) * (1 if at[0] < middle[0] else -1)
        spots = [
            (at[0] + step * side, at[1] + LINE_HEIGHT * shift) for shift in (0, 1.2, -1.2) for side in (1, -1)
        ]
    boxes = [(x - half_width, y - half_height, x + half_width, y + half_height) for x, y in spots]
    best = min(range(len(spots)), key=lambda index: sum(_overlap(boxes[index], other) for other in taken))
    canvas.text(spots[best], text)
    taken.append(boxes[best])


def _overlap(one: Box, other: Box) -> bool:
    return one[0] < other[2] and other[0] < one[2] and one[1] < other[3] and other[1] < one[3]
