"""Dimension lines, with labels that keep clear of one another."""

import math
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

from calcdoc.render.drawings.canvas import LINE_HEIGHT, XY, Canvas, text_width
from calcdoc.render.drawings.labels import length_label

_SAME_SPACE = 0.0015
_SAME_PLACE = 1e-6
_TICK = 1.8
_LABEL_GAP = 7.0
_LEADER = 6.0


class Run(NamedTuple):
    """Equal spaces in a row, which share a label."""

    stations: tuple[float, ...]
    label: str


def runs_between(stations: Iterable[float], system: str) -> list[Run]:
    spaces = [(start, end) for start, end in pairwise(sorted(stations)) if end - start > _SAME_PLACE]
    sizes: dict[tuple[float, float], float] = {}
    size = -math.inf
    for start, end in spaces:
        # Evenly set bars are placed to the nearest thousandth, so equal spaces may differ by that much.
        size = size if abs(end - start - size) < _SAME_SPACE else end - start
        sizes[start, end] = size
    runs = []
    for label, group in groupby(spaces, key=lambda space: length_label(sizes[space], system)):
        starts, ends = zip(*group, strict=True)
        runs.append(Run((starts[0], *ends), f"{len(ends)} @ {label}" if len(ends) > 1 else label))
    return runs


def room_needed(runs: Sequence[Run], horizontal: bool) -> float:
    """Along the dimension line, for its labels side by side."""
    return sum(_label_size(run, horizontal) for run in runs)


def draw_chain(
    canvas: Canvas,
    runs: Sequence[Run],
    *,
    scale: float,
    horizontal: bool,
    edge: float,
    level: float,
    origin: float = 0.0,
) -> float:
    """A dimension line at `level`, for a body that ends at `edge`. Returns how far out its labels reach."""
    if not runs:  # a body too small to measure
        return level
    outward = 1 if level > edge else -1

    def place(along: float, across: float) -> XY:
        return (along, across) if horizontal else (across, along)

    stations = sorted({origin + scale * station for run in runs for station in run.stations})
    canvas.line([place(stations[0] - _TICK, level), place(stations[-1] + _TICK, level)])
    for station in stations:
        canvas.line([place(station, edge + 2 * outward), place(station, level + _TICK * outward)])
        x, y = place(station, level)
        canvas.line([(x - _TICK, y + _TICK), (x + _TICK, y - _TICK)], 0.7)

    middles = [origin + scale * (run.stations[0] + run.stations[-1]) / 2 for run in runs]
    centers = _spread(middles, [_label_size(run, horizontal) for run in runs])
    # Once a label has left its own space, it needs a leader back to it.
    strays = [
        abs(center - middle) > max(1.0, scale * (run.stations[-1] - run.stations[0]) / 2 - 2)
        for run, middle, center in zip(runs, middles, centers, strict=True)
    ]
    start = level + outward * ((2.0 if horizontal else 3.5) + _LEADER * any(strays))
    for run, middle, center, stray in zip(runs, middles, centers, strays, strict=True):
        # Among strays, a label wider than its space would be as hard to place without one.
        cramped = _label_size(run, horizontal) > scale * (run.stations[-1] - run.stations[0])
        if stray or (cramped and any(strays)):
            canvas.line(
                [place(middle, level), place(middle, level + 3 * outward), place(center, start - outward / 2)]
            )
        if horizontal:
            canvas.text((center, start + outward * LINE_HEIGHT / 2), run.label)
        else:
            canvas.text((start, center), run.label, "start" if outward > 0 else "end")
    return start + outward * (LINE_HEIGHT if horizontal else max(text_width(run.label) for run in runs))


def _label_size(run: Run, horizontal: bool) -> float:
    return text_width(run.label) + _LABEL_GAP if horizontal else LINE_HEIGHT


def _spread(wanted: list[float], sizes: list[float]) -> list[float]:
    """The nearest centers at which labels of these sizes do not overlap."""
    packed = [sum(sizes[:i]) + size / 2 for i, size in enumerate(sizes)]
    # Labels that touch move as one group, by the mean of the shifts that they want.
    groups: list[tuple[float, int]] = []
    for center, tight in zip(wanted, packed, strict=True):
        shift, count = center - tight, 1
        while groups and groups[-1][0] > shift:
            other_shift, others = groups.pop()
            shift, count = (shift * count + other_shift * others) / (count + others), count + others
        groups.append((shift, count))
    shifts = [shift for shift, count in groups for _ in range(count)]
    return [tight + shift for tight, shift in zip(packed, shifts, strict=True)]
