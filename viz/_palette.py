"""The one palette and the one set of marks, for the browser and for matplotlib.

Red and blue are kept for the algorithm's vertex colours. Every mark also differs in shape, so no
meaning rests on colour alone.
"""

from dataclasses import dataclass
from typing import Literal

COLORS = {
    # Ink and paper follow the theme in the browser. The others read on light and dark alike.
    "ink": "#1c1e21",
    "paper": "#ffffff",
    "red": "#d43d3d",
    "blue": "#2f6fd6",
    "plain": "#69727c",
    "grey": "#868e96",
    "green": "#0fa36b",
    "yellow": "#f5c518",
    "amber": "#e08a00",
    "violet": "#9d5cf0",
    "teal": "#0d94a3",
    "pink": "#d6409f",
    "brown": "#b26b00",
}

Shape = Literal["line", "arrow", "ring", "cross", "dot"]


def color_code(color: str) -> str:
    """Return a mark's colour as "#rrggbb". It may be that already, or a name in the palette."""
    return COLORS.get(color, color)


@dataclass(frozen=True)
class MarkStyle:
    """How one kind of mark is drawn. Sizes are pixels beside a full-size vertex."""

    shape: Shape
    color: str
    width: float
    legend: str = ""
    state: str = ""
    """What hovering says, before "since step 7"."""
    dash: tuple[float, ...] = ()
    opacity: float = 1.0
    data_mark: str = ""
    """The name under which the page and `view.state` list these marks."""
    only_with: str = ""
    """The option that must be on for the mark to show."""
    describes_vertex: bool = False
    """Whether a vertex's tooltip, watch line and close-up include these marks."""
    is_always_in_legend: bool = False
    """Other kinds are in the legend only if the film has such a mark."""
    absent: str = ""
    """What to say of a vertex without one."""
    unknown: str = ""
    """What to say instead, in a view that may simply not have found the mark."""
    is_reading: bool = False
    """Whether it marks the edges that a query has read."""
    is_loss: bool = False
    """Whether it shows something going away, and so is animated in reverse."""
    gap: float = 0.0
    """How much farther out a ring lies, so that two can share a vertex."""


# From the bottom layer to the top.
MARKS = {
    "edge": MarkStyle("line", "grey", 1.3, opacity=0.5),
    "read": MarkStyle("line", "ink", 2, "read", "read", opacity=0.7, is_reading=True),
    "ranked": MarkStyle("line", "grey", 1, opacity=0),
    "run M": MarkStyle("line", "ink", 9, "run's M", opacity=0.22, only_with="overlay"),
    "run S": MarkStyle("line", "green", 9, "run's S", "", (9, 6), 0.4, only_with="overlay"),
    "changed": MarkStyle("line", "violet", 22, "changed", opacity=0.3),
    "changed vertex": MarkStyle("ring", "violet", 12, opacity=0.3),
    "path": MarkStyle(
        "line",
        "yellow",
        19,
        "path",
        "on a path",
        opacity=0.55,
        data_mark="path",
        describes_vertex=True,
    ),
    "lost": MarkStyle("line", "yellow", 19, "lost path", dash=(5, 5), opacity=0.85, is_loss=True),
    "M": MarkStyle(
        "line",
        "ink",
        6.5,
        "M",
        "in M",
        data_mark="M",
        describes_vertex=True,
        is_always_in_legend=True,
        absent="free in M",
        unknown="no M mate known",
    ),
    "S": MarkStyle(
        "line",
        "green",
        4,
        "S",
        "in S",
        (8, 5),
        data_mark="S",
        describes_vertex=True,
        is_always_in_legend=True,
        absent="free in S",
        unknown="no S mate known",
    ),
    "best": MarkStyle("line", "amber", 3.5, "M*", "in a maximum matching", describes_vertex=True),
    "faded": MarkStyle("line", "paper", 8, opacity=0.72),
    "dropped": MarkStyle("cross", "ink", 2.5, state="flipped out"),
    "result": MarkStyle("line", "amber", 8, "result", "in the result", describes_vertex=True),
    "answer": MarkStyle("line", "amber", 5, "your answer", "in your answer", describes_vertex=True),
    "coin": MarkStyle("dot", "grey", 7, "coin freezes"),
    "query start": MarkStyle("arrow", "violet", 4, "EOS", "asked", data_mark="query"),
    "query extend": MarkStyle("arrow", "violet", 4, "EOE", "asked", (3, 5), 1, "query"),
    "in hand start": MarkStyle("arrow", "violet", 4, "in hand", "in hand", data_mark="query"),
    "in hand extend": MarkStyle(
        "arrow", "violet", 4, "Extend in hand", "in hand", (3, 5), data_mark="query"
    ),
    "frozen": MarkStyle(
        "ring",
        "ink",
        2,
        "frozen",
        "frozen",
        data_mark="frozen",
        describes_vertex=True,
        is_always_in_legend=True,
        absent="not frozen",
    ),
    "asked": MarkStyle("ring", "violet", 5),
}
