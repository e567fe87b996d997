"""What a proof's picture is made of."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

Key = int | str
"""A vertex's number, or a name for any other dot."""


class Dot(NamedTuple):
    key: Key
    x: float
    y: float
    look: str
    """A vertex's colour, or for an element of T, "start" or "extend"."""
    text: str = ""
    faded: bool = False


class Link(NamedTuple):
    kind: str
    """The name of a mark."""
    ends: Sequence[Key]
    bend: float = 0.0


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float
    color: str
    opacity: float = 0.15


class Label(NamedTuple):
    x: float
    y: float
    text: str
    anchor: Literal["start", "middle", "end"] = "middle"
    strong: bool = False


@dataclass
class Picture:
    dots: list[Dot] = field(default_factory=list)
    links: list[Link] = field(default_factory=list)
    boxes: list[Box] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    radius: float = 0.0
    """Of a vertex, in pixels. 0 leaves it to the spacing."""
