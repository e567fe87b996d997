"""Where a still puts the tree of what a query explores, and its small map of the whole graph."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes

from matching_core._internal import Floats
from viz._frames.film import Film
from viz._palette import COLORS

_LEAST_GAPS, _MOST_GAPS = (56, 12.5), (90, 32)
"""Between columns and between rows, in points."""
_MARGIN, _NAME_ROOM, _MAP_WIDTH = 12, 140, 120


class TreeView:
    """A tree too large for `box` is scrolled to the vertex in hand, as on the page."""

    def __init__(self, film: Film, step: int, box: Floats) -> None:
        self._film, self._step, self._tree = film, step, film.data["explored"]
        vertices, edges = self._tree["vertices"], self._tree["edges"]
        self._points = np.zeros((len(film.scene.names), 2))
        for x, point, _ in vertices:
            self._points[x] = point
        self._bends = {(x, y): list(bends) for x, y, _, bends in edges}
        self._bends |= {(y, x): bends[::-1] for (x, y), bends in self._bends.items()}

        left = min((column for *_, bends in edges for column, _ in bends), default=0)
        size = np.array([self._points[:, 0].max(initial=0) - left, len(vertices) - 1])
        room = box - (_MARGIN + _NAME_ROOM + _MAP_WIDTH, 2 * _MARGIN)
        self._scale = np.clip(room / np.maximum(size, 1), _LEAST_GAPS, _MOST_GAPS)
        frame = film.frames[step]
        self._in_hand = [*frame.get("at", ()), *frame.get("named", ())][-1:]
        column, row = np.abs(self._points[self._in_hand].sum(axis=0) - (left, 0)) * self._scale
        spare = np.maximum(0, size * self._scale - room)
        right, down = np.clip((column - room[0], row - room[1] / 2), 0, spare)
        self._origin = np.array([_MARGIN - left * self._scale[0] - right, box[1] - _MARGIN + down])

        self.at: Floats = self._origin + self._points * self._scale
        self.radius = float(0.33 * self._scale[1])
        is_inside = ((self.at > 0) & (self.at < box)).all(axis=1)
        self.in_sight = [x for x, _, born in vertices if born <= step and is_inside[x]]
        reached = zip(film.marks, self._tree["marksFrom"], strict=True)
        self.marks = [mark for mark, first in reached if first is not None and first <= step]

    def route(self, vertices: Sequence[int]) -> Floats:
        """Return the points that a line through `vertices` passes."""
        points = [self._points[vertices[0]]]
        for x, y in pairwise(vertices):
            points += [*self._bends[x, y], self._points[y]]
        route: Floats = self._origin + np.array(points) * self._scale
        return route

    def paint_map(self, axes: Axes) -> None:
        if not self._tree["hasMap"]:
            return
        scene = self._film.scene
        inset = axes.inset_axes((0.84, 0.7, 0.16, 0.3), xticks=[], yticks=[])
        inset.set_xlabel("the whole graph", size=9, color=COLORS["grey"])
        inset.spines[:].set_color(COLORS["grey"])
        xy = np.array([*scene.points, (np.nan, np.nan)])
        read = [(x, y) for x, y, born, _ in self._tree["edges"] if born <= self._step]
        for edges, color, width in ((scene.edges, "grey", 0.15), (read, "violet", 1.2)):
            # The last point, which is no number, lifts the pen between edges.
            line = xy[[x for edge in edges for x in (*edge, -1)]]
            inset.plot(*line.T, color=COLORS[color], lw=width)
        inset.plot(*xy[self._in_hand].T, "o", color=COLORS["violet"], mfc="none", ms=7)
