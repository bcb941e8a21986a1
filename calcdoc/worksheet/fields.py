"""The inputs of a kind, declared once for reading, printing, starter files and the manual."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, Literal


@dataclass(frozen=True)
class Quantity:
    """A value with this unit's dimension. It may be a formula of numbers and links."""

    unit: str
    sign: Literal["positive", "not negative", "any"] = "positive"
    whole: bool = False
    also: "Parsed | None" = None
    """Another way to give it, such as 8" CMU. Its reader returns None for any other text."""
    other_unit: str | None = None
    """A second dimension that it may have, such as a force per length; the kind tells them apart."""


@dataclass(frozen=True)
class Choice:
    options: Sequence[str]


@dataclass(frozen=True)
class Flag:
    """true or false."""


@dataclass(frozen=True)
class Parsed:
    """A text with a reader of its own, such as a bar callout."""

    read: Callable[[str], Any]
    like: str


@dataclass(frozen=True)
class ListOf:
    item: "Type"
    most: int = 500
    or_one: bool = False
    """One item needs no brackets."""


@dataclass(frozen=True)
class Group:
    """A table of further inputs."""

    fields: Sequence["Field"]


@dataclass(frozen=True)
class Named:
    """A table whose keys the user chooses, such as load cases."""

    item: "Type"
    most: int = 100


Type = Quantity | Choice | Flag | Parsed | ListOf | Group | Named

LENGTH = Quantity("in")
DISTANCE = Quantity("in", "not negative")
AREA = Quantity("in^2")
STRESS = Quantity("psi")
NUMBER = Quantity("")
COUNT = Quantity("", whole=True)
FLAG = Flag()
TEXT = Parsed(str, "text")


@dataclass(frozen=True)
class Field:
    key: str
    type: Type
    means: str
    """As the sheet describes it: "Wall length"."""
    symbol: str = ""
    """Its name on the sheet. A choice without one takes its key."""
    default: str | float | bool | None = None
    optional: bool = False
    """May be left out though it has no default."""
    section: str = ""
    """The table of the job, such as materials, that supplies it when the sheet does not."""
    help: str = ""
    """More for the manual."""
