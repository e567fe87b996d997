"""What a proof's film is made of: a picture, a sentence and a line of figures for each step.

Pictures use a unit square, with y downwards. A dot keeps its key from step to step, so the browser
can move it.
"""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np

import matching_core as mc
from matching_core._internal import Edge, Point, Vertex, automatic_layout, graph_of
from viz._frames.film import Film, Scene
from viz._frames.pictures import Box as Box
from viz._frames.pictures import Dot as Dot
from viz._frames.pictures import Label as Label
from viz._frames.pictures import Link as Link
from viz._frames.pictures import Picture as Picture
from viz._frames.rules import rules_of
from viz._frames.run import run_title
from viz._palette import MARKS

STAGE = (600, 400)
"""The stage, in pixels, that sizes are worked out for."""
_MOST_QUIET_EDGES = 600
_MOST_NAMED = 40


class Storyboard:
    """Builds a proof's film, one `step` at a time."""

    def __init__(self, run: mc.Run, heading: str, counts: Mapping[str, int]) -> None:
        graph = graph_of(run)
        self.run, self.rules, self._counts = run, rules_of(run), list(counts.values())
        self.scene = Scene(graph.labels)
        self.scene.place(run.pos or automatic_layout(graph))
        if self.rules.colors:
            self.scene.set_colors(run.colors.__getitem__)
        self.film = Film(
            title=run_title(run),
            panels={"stage": ["sketch"], "side": ["ledger", "say"], "strip": []},
            counters=list(counts),
            scene=self.scene,
            data={"proof": {"heading": heading, "pictures": [], "ledger": []}, "speed": 0.5},
        )

    def step(self, say: str, picture: Picture, line: str = "", holds: bool | None = None) -> None:
        """Add a step. `holds` says whether its `line`, if that is a claim, is true of this run."""
        film, layers = self.film, list(MARKS)
        links = sorted(picture.links, key=lambda link: layers.index(link.kind))
        for kind, ends, _ in links:
            if MARKS[kind].data_mark and all(isinstance(end, int) for end in ends):
                film.end(film.mark(kind, [self.scene.vertices[int(x)] for x in ends]), after=1)
        if line:
            claim, gap, figures = line.partition(":  ")
            unbroken = claim + gap + figures.replace(" ", "\N{NO-BREAK SPACE}")
            film.data["proof"]["ledger"].append((len(film.frames), unbroken, holds))
        radius = picture.radius or _radius(picture.dots)
        is_roomy = sum(not dot.faded for dot in picture.dots) <= _MOST_NAMED and radius >= 7
        dots = [
            d if is_roomy or isinstance(d.key, str) else d._replace(text="") for d in picture.dots
        ]
        film.data["proof"]["pictures"].append(
            replace(picture, dots=dots, links=links, radius=radius)
        )
        film.add({"say": say, "counts": self._counts, "change": True})

    def cannot(self, why: str) -> Film:
        """End a film whose argument does not apply to the run."""
        links = self.quiet() + self.links("M", self.run.M) + self.links("S", self.run.S)
        self.step(why, Picture(self.dots(self.home()), links), "The argument does not apply", False)
        return self.film

    def home(self, top: float = 0.06, bottom: float = 0.94) -> dict[Vertex, Point]:
        """Return the graph's own layout, fitted between `top` and `bottom`."""
        left, low, right, high = self.scene.bounds
        width, height = (right - left) * STAGE[1], (high - low) * STAGE[0]
        fit_x, fit_y = 0.88 / (width or 1e-9), (bottom - top) / (height or 1e-9)
        across = min(fit_x, 1.5 * fit_y) * STAGE[1]
        down = min(fit_y, 1.5 * fit_x) * STAGE[0]
        return {
            vertex: (
                0.5 + (x - (left + right) / 2) * across,
                (top + bottom) / 2 - (y - (low + high) / 2) * down,
            )
            for vertex, (x, y) in zip(self.scene.vertices, self.scene.points, strict=True)
        }

    def dots(self, places: Mapping[Vertex, Point], faded: Iterable[Vertex] = ()) -> list[Dot]:
        scene, dim = self.scene, set(faded)
        return [
            Dot(i, round(x, 4), round(y, 4), scene.colors[i], scene.name(vertex), vertex in dim)
            for (vertex, (x, y)), i in zip(places.items(), scene.numbers(places), strict=True)
        ]

    def links(self, kind: str, groups: Iterable[Sequence[Vertex]], bend: float = 0) -> list[Link]:
        """Return a mark of one kind on each of these edges, paths or single vertices."""
        return [Link(kind, ends, bend) for ends in sorted(map(self.scene.numbers, groups))]

    def quiet(self, edges: Iterable[Edge] | None = None, kind: str = "edge") -> list[Link]:
        """Return plain edges, thinned evenly where there are too many to make out."""
        listed = list(self.run.coins if edges is None else edges)
        return self.links(kind, listed[:: 1 + len(listed) // _MOST_QUIET_EDGES])


def _radius(dots: Sequence[Dot]) -> float:
    z = np.array([complex(dot.x * STAGE[0], dot.y * STAGE[1]) for dot in dots if not dot.faded])
    if len(z) < 2:
        return 12.0
    gaps = np.abs(z[:, None] - z) + np.diag(np.full(len(z), np.inf))
    return round(float(np.clip(0.42 * np.quantile(gaps.min(axis=1), 0.1), 2, 12)), 1)


def spread(count: int, low: float, high: float) -> list[float]:
    """Return the middles of `count` equal parts of a range."""
    return [low + (high - low) * (i + 0.5) / count for i in range(count)]
