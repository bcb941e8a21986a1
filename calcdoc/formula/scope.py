"""The names that a formula may use."""

from dataclasses import dataclass, field

from calcdoc.formula.dimensions import TEXT, Kind
from calcdoc.formula.units import Unit
from calcdoc.formula.values import Value


@dataclass
class Scope:
    """Each name's value, and the views of it that evaluation and checking read."""

    system: str = ""
    """US or SI for results; when empty, they follow their inputs."""
    values: dict[str, Value] = field(default_factory=dict)
    magnitudes: dict[str, float | str] = field(default_factory=dict)
    kinds: dict[str, Kind] = field(default_factory=dict)
    units: dict[str, Unit] = field(default_factory=dict)
    totals: dict[str, Value] = field(default_factory=dict)
    """The columns whose tables print a total, which a later sum can quote."""

    def set(self, name: str, value: Value) -> None:
        self.values[name] = value
        self.magnitudes[name] = value.magnitude
        self.kinds[name] = TEXT if isinstance(value.magnitude, str) else value.unit.dimension
        self.units[name] = value.unit

    def copy(self) -> "Scope":
        return Scope(
            self.system,
            dict(self.values),
            dict(self.magnitudes),
            dict(self.kinds),
            dict(self.units),
            dict(self.totals),
        )
