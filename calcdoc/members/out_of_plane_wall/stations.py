"""A section of the wall, and the worst of several."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from calcdoc.members.out_of_plane_wall.lateral import (
    Level,
)
from calcdoc.worksheet.base import Worksheet


class Station(NamedTuple):
    """A section. Where forces jump, it lies just above or just below its level."""

    level: Level
    words: str
    just_above: bool = False


def worst_station(
    w: Worksheet, stations: Sequence[Station], work: Callable[[Worksheet, Station], None]
) -> Station:
    """Where `work` comes out worst. Any failure outranks a pass; after that, its last check decides."""

    def severity(station: Station) -> tuple[int, tuple[bool, float, float]]:
        work(trial := w.screening(), station)
        if not trial.verdicts:
            return -1, (False, 0, 0)
        return sum(not verdict.ok for verdict in trial.verdicts), trial.verdicts[-1].severity

    return stations[0] if len(stations) == 1 else max(stations, key=severity)
