"""A film: everything that one view can show, at every step, as plain data.

Each mark carries the steps between which it is on screen, so reaching any step costs the same as
reaching the next.
"""

import gzip
import json
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, MutableSequence, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, TypedDict

import numpy as np

from matching_core._internal import Edge, Point, Vertex
from matching_core.events import Path, QueryEvent, RunEvent
from viz._frames.frames import Frame as Frame
from viz._frames.frames import Frames
from viz._frames.shortening import last_digits, shortened
from viz._frames.text import display_names
from viz._palette import MARKS

MAX_EDGES = 20_000
MAX_VERTICES = 40_000
_NAME_WIDTH, _BRIEF_WIDTH = 26, 11


class Part(TypedDict):
    """One multiple-choice question. Any of the `right` options earns the point."""

    prompt: str
    options: Sequence[str]
    right: Sequence[int]


@dataclass(slots=True)
class Mark:
    """Something drawn on `vertices` from step `born` until, but not including, step `died`."""

    kind: str
    vertices: Sequence[int]
    born: int
    died: int | None = None
    text: str = ""

    def shows_at(self, step: int) -> bool:
        return self.born <= step and (self.died is None or step < self.died)


@dataclass(frozen=True)
class State:
    """What a view shows at one step, in the graph's own labels."""

    step: int
    narration: str
    events: tuple[RunEvent | QueryEvent, ...]
    M: frozenset[Edge]
    S: frozenset[Edge]
    frozen: frozenset[Vertex]
    paths: frozenset[Path]
    query_path: tuple[Edge, ...]


class Scene:
    """The vertices and quiet edges. Vertices are numbered in the order given."""

    def __init__(self, vertices: Iterable[Vertex] = (), edges: Iterable[Edge] = ()) -> None:
        self.vertices = list(vertices)
        self.number = {vertex: i for i, vertex in enumerate(self.vertices)}
        self.full = display_names(self.vertices)
        """The names in full, which stay the same from film to film."""
        self.names = shortened(last_digits(self.full), _NAME_WIDTH)
        """The names in the picture and the narration."""
        self.edges = [(self.number[u], self.number[v]) for u, v in edges]
        self.points: list[Point] = []
        self.colors: list[str] = []
        self.born = [0] * len(self.vertices)
        self.bounds = (0.0, 0.0, 1.0, 1.0)
        self.spacing = 1.0
        self.fog = False

    def dress(self, pos: Mapping[Vertex, Point], color: Callable[[Vertex], str] | None) -> None:
        """Give every vertex its place, and its colour if colours count."""
        self.colors = [color(vertex) if color else "plain" for vertex in self.vertices]
        self.place(pos)

    def place(self, pos: Mapping[Vertex, Point]) -> None:
        self.points = [pos[vertex] for vertex in self.vertices]
        if self.points:
            xs, ys = zip(*self.points, strict=True)
            self.bounds = (min(xs), min(ys), max(xs), max(ys))
            self.spacing = _small_gap(self.points)

    def numbers(self, vertices: Iterable[Vertex]) -> list[int]:
        return [self.number[vertex] for vertex in vertices]

    def name(self, *vertices: Vertex) -> str:
        """Return the text for a vertex, an edge or a path."""
        return "–".join([self.names[self.number[vertex]] for vertex in vertices])


def _small_gap(points: Sequence[Point]) -> float:
    """Return a typically small distance between neighbouring points, which sizes the vertices."""
    z = np.array([complex(x, y) for x, y in points])
    gaps = np.abs(z[:: max(1, len(z) // 100), None] - z)
    nearest = np.where(gaps > 0, gaps, np.inf).min(axis=1)
    nearest = np.sort(nearest[np.isfinite(nearest)])
    return float(nearest[len(nearest) // 6]) if len(nearest) else 1.0


@dataclass
class Film:
    """The frames and marks of one view. `panels` names what the player puts where."""

    title: str
    panels: dict[str, list[str]]
    counters: Sequence[str]
    scene: Scene = field(default_factory=Scene)
    legend: list[str] = field(default_factory=list)
    listings: Mapping[str, Sequence[str]] = field(default_factory=dict)
    tags: Sequence[str] = ()
    toggles: dict[str, str] = field(default_factory=dict)
    """Options that work without Python, and their labels."""
    data: dict[str, Any] = field(default_factory=dict)
    """Whatever this view's own panels need."""
    frames: Frames = field(init=False)
    marks: list[Mark] = field(default_factory=list)
    questions: dict[int, list[Part]] = field(default_factory=dict)
    events: MutableSequence[tuple[RunEvent | QueryEvent, ...]] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.frames = Frames(self.scene.names)

    @property
    def last(self) -> int:
        return len(self.frames) - 1

    def mark(self, kind: str, vertices: Iterable[Vertex], text: str = "") -> Mark:
        """Start a mark at the step that is being built."""
        mark = Mark(kind, self.scene.numbers(vertices), len(self.frames), None, text)
        self.marks.append(mark)
        return mark

    def end(self, mark: Mark, after: int = 0) -> None:
        """Take a mark away at the step that is being built, or that many steps `after`."""
        mark.died = len(self.frames) + after

    def add(self, frame: Frame, events: Iterable[RunEvent | QueryEvent] = ()) -> None:
        self.frames.rows.append(frame)
        self.events.append(tuple(events))

    def states(self, first: int = 0) -> Iterator[State]:
        """Yield the state at each step from `first`, rebuilding only the parts that change."""
        changes: dict[int, list[tuple[int, Mark]]] = defaultdict(list)
        for i, mark in enumerate(self.marks):
            if MARKS[mark.kind].data_mark:
                for step in {max(first, mark.born), max(first, mark.died or 0)}:
                    changes[step].append((i, mark))
        live: dict[str, dict[int, Any]] = defaultdict(dict)
        sets: dict[str, frozenset[Any]] = defaultdict(frozenset)
        for step, frame in enumerate(self.frames.since(first), first):
            for i, mark in changes.get(step, ()):
                shown = live[MARKS[mark.kind].data_mark]
                if mark.shows_at(step):
                    labels = tuple(self.scene.vertices[x] for x in mark.vertices)
                    shown[i] = labels[0] if mark.kind == "frozen" else labels
                else:
                    shown.pop(i, None)
            for name in {MARKS[mark.kind].data_mark for _, mark in changes.get(step, ())}:
                sets[name] = frozenset(live[name].values())
            told = step, frame["say"], self.events[step]
            query_path = tuple(live["query"].values())
            yield State(*told, sets["M"], sets["S"], sets["frozen"], sets["path"], query_path)

    def packed(self) -> bytes:
        """Return the film as gzipped JSON, for the browser."""
        scene = self.scene
        brief = shortened(last_digits(scene.full), _BRIEF_WIDTH)
        other_names = {"full": scene.full, "brief": brief}
        document = {
            "scene": {
                key: getattr(scene, key)
                for key in (
                    "names",
                    "points",
                    "colors",
                    "born",
                    "edges",
                    "bounds",
                    "spacing",
                    "fog",
                )
            }
            | {key: names for key, names in other_names.items() if names != scene.names},
            "styles": {kind: asdict(style) for kind, style in MARKS.items()},
            "marks": [(m.kind, m.vertices, m.born, m.died, m.text) for m in self.marks],
            "frames": self.frames.rows,
            "patterns": self.frames.patterns,
        } | {
            key: value
            for key, value in vars(self).items()
            if key not in ("scene", "marks", "frames", "events")
        }
        text = json.dumps(document, separators=(",", ":"), allow_nan=False, check_circular=False)
        return gzip.compress(text.encode(), compresslevel=1, mtime=0)
