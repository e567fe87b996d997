"""One step of a film, painted by matplotlib with the browser's marks and palette."""

import io
import textwrap
import warnings
from collections import defaultdict
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from matching_core._internal import Floats, Point
from viz._drawing.figure import InlineFigure
from viz._drawing.pen import SHAPES, stroke_of, write
from viz._drawing.sketch import paint_sketch
from viz._frames.film import Film, Mark
from viz._palette import COLORS, MarkStyle, color_code

SIZE = (9.6, 5.4)
"""Inches: 16 by 9, for slides."""
_PLOT = (0.02, 0.2, 0.96, 0.71)
_FULL_RADIUS = 13
_MOST_LABELLED = 120
_FEW_LABELS = 40
_MOST_LINES = 400
_MOST_STRETCH = 1.5
_BACKING = {"fc": COLORS["paper"], "alpha": 0.85, "lw": 0, "pad": 0.4}


def paint(
    film: Film, step: int, points: Sequence[Point], overlay: bool = False, words: bool = True
) -> Figure:
    """Return a figure of `film` at `step`. Without `words` it is the picture alone, and quick."""
    figure = InlineFigure(figsize=SIZE, facecolor=COLORS["paper"])
    if "proof" in film.data:
        _legend(figure, set(), paint_sketch(figure, film, step), middle=(0.33, 0.05))
        write(figure, 0.02, 0.975, f"{film.title} · step {step:,} of {film.last:,}", 9.5, "grey")
        return figure
    if "estimate" in film.data:
        _paint_estimate(figure.add_axes((0.1, 0.27, 0.86, 0.62)), film, step)
    else:
        styles = {kind: s for kind, s in film.styles.items() if overlay or not s.only_with}
        marks = [mark for mark in film.marks if mark.shows_at(step) and mark.kind in styles]
        _GraphPainter(figure, film, step, points).paint(marks, words)
        if words:
            # A dollar sign would begin mathematics, and the names of marks may be the user's.
            listed = [
                (styles[k], styles[k].legend.replace("$", r"\$"))
                for k in film.legend
                if k in styles
            ]
            _legend(figure, {*film.scene.colors} - {"plain"}, listed)
    if words:
        frame = film.frames[step]
        counts = zip(film.counters, frame["counts"], strict=True)
        meters = [
            f"{name} {count if isinstance(count, str) else f'{count:,}'}" for name, count in counts
        ]
        meters += frame.get("gauge", ())[2:]
        write(figure, 0.02, 0.975, f"{film.title} · step {step:,} of {film.last:,}", 9.5, "grey")
        write(figure, 0.02, 0.935, "     ".join(meters), 11)
        width, size = (92, 12.5) if len(frame["say"]) < 250 else (112, 10.5)
        write(figure, 0.02, 0.125, textwrap.fill(frame["say"], width, max_lines=3), size)
    return figure


def thumbnail(film: Film, step: int, points: Sequence[Point], overlay: bool) -> bytes:
    """Return a small PNG, for places where a widget cannot run."""
    picture = io.BytesIO()
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph")  # The live widget has the browser's fonts.
        still = paint(film, step, points, overlay, words=len(film.scene.names) <= _FEW_LABELS)
        still.savefig(picture, format="png", dpi=72, pil_kwargs={"compress_level": 1})
    return picture.getvalue()


def _legend(
    figure: Figure,
    colors: set[str],
    entries: list[tuple[MarkStyle, str]],
    middle: Point = (0.5, 0.17),
) -> None:
    shown = [color for color in SHAPES if color in colors]
    handles = [Line2D([], [], ls="", marker=SHAPES[color], color=COLORS[color]) for color in shown]
    for style, _ in entries:
        look = stroke_of(style, 0.6)
        if marker := {"ring": "o", "dot": "o", "cross": "x"}.get(style.shape):
            look = {"ls": "", "marker": marker, "ms": 9, "color": color_code(style.color)}
            look |= {"mfc": "none"} if style.shape == "ring" else {}
        handles.append(Line2D([], [], solid_capstyle="butt", **look))
    if not handles:
        return
    legend = figure.legend(
        handles,
        [""] * len(handles),
        loc="center",
        bbox_to_anchor=middle,
        ncols=min(len(handles), 10),
        frameon=False,
        fontsize=9.5,
        columnspacing=1,
        handletextpad=0.5,
        labelcolor=COLORS["ink"],
    )
    # Set afterwards, since matplotlib hides a label that starts with "_".
    for text, label in zip(legend.texts, shown + [label for _, label in entries], strict=True):
        text.set(text=label, parse_math=True, usetex=False)


class _GraphPainter:
    """Works in typographic points, so that sizes on the page and distances share one unit."""

    def __init__(self, figure: Figure, film: Film, step: int, points: Sequence[Point]) -> None:
        self._film, self._step, scene = film, step, film.scene
        self._box = box = np.array(SIZE) * 72 * _PLOT[2:]
        self._axes = figure.add_axes(_PLOT, xlim=(0, box[0]), ylim=(0, box[1]))
        self._axes.set_axis_off()
        xy = np.array(points, dtype=float).reshape(-1, 2)
        low, high = (xy.min(axis=0), xy.max(axis=0)) if len(xy) else (np.zeros(2), np.ones(2))
        fit = (box - (90, 44)) / np.where(high > low, high - low, scene.spacing)
        scale = np.minimum(fit, _MOST_STRETCH * fit[::-1])
        self._at: Floats = (xy - (low + high) / 2) * scale + box / 2
        gap = scene.spacing * np.sqrt(scale.prod())
        self._radius = float(np.clip(0.32 * gap, 1.2 if len(xy) > 1000 else 3, _FULL_RADIUS))
        self._weight = (self._radius + 2) / (_FULL_RADIUS + 2)

    def paint(self, marks: list[Mark], words: bool) -> None:
        scene, r = self._film.scene, self._radius
        if scene.edges:
            alpha = np.clip(6 / np.sqrt(len(scene.edges)), 0.07, 0.65) * (0.36 if scene.fog else 1)
            self._lines(
                self._at[np.array(scene.edges)], color=COLORS["grey"], alpha=alpha, linewidth=0.9
            )
        focus = list(self._film.frames[self._step].get("at", ()))
        if len(focus) == 2:
            self._lines([self._at[focus]], color=COLORS["violet"], alpha=0.2, linewidth=2.6 * r + 9)
        by_kind: dict[str, list[Mark]] = defaultdict(list)
        for mark in marks:
            by_kind[mark.kind].append(mark)
        for kind, style in self._film.styles.items():
            if by_kind[kind]:
                self._marks(style, by_kind[kind])
        born = [x for x, step in enumerate(scene.born) if step <= self._step]
        for color, marker in SHAPES.items():
            at = self._at[[x for x in born if scene.colors[x] == color]]
            self._dots(
                at, (2 if marker == "o" else 1.74) * r, marker=marker, color=COLORS[color], lw=0
            )
        if words:
            named = focus + list(self._film.frames[self._step].get("named", ()))
            self._labels(named, born if len(scene.names) <= _MOST_LABELLED else [])

    def _lines(self, lines: Any, **look: Any) -> None:
        cap = "round" if look.get("linestyle", "solid") == "solid" else "butt"
        if len(lines) > _MOST_LINES and len(set(map(len, lines))) == 1:
            # Each path costs matplotlib far more than each point, so many lines share one.
            broken = np.pad(lines, ((0, 0), (0, 1), (0, 0)), constant_values=np.nan)
            lines = [broken[i::_MOST_LINES].reshape(-1, 2) for i in range(_MOST_LINES)]
        collection = LineCollection(lines, capstyle=cap, joinstyle="round", zorder=1, **look)
        self._axes.add_collection(collection, autolim=False)

    def _dots(self, at: Floats, size: float, **look: Any) -> None:
        self._axes.scatter(at[:, 0], at[:, 1], s=size**2, zorder=1, **look)

    def _marks(self, style: MarkStyle, marks: list[Mark]) -> None:
        stroke, r = stroke_of(style, self._weight), self._radius
        shapes = [self._at[list(mark.vertices)] for mark in marks]
        middles = np.array([shape.mean(axis=0) for shape in shapes])
        color = stroke.pop("color")
        if style.shape in ("line", "arrow"):
            self._lines(shapes, color=color, **stroke)
        elif style.shape == "ring":
            self._dots(
                middles,
                2.6 * r + 2 + 2 * style.gap * self._weight,
                facecolors="none",
                edgecolors=color,
                **stroke,
            )
        else:
            self._dots(
                middles, 0.7 * r + 2, marker="x" if style.shape == "cross" else "o", color=color
            )
        for shape in shapes if style.shape == "arrow" else ():
            head = {
                "arrowstyle": "-|>",
                "color": color,
                "lw": 0,
                "shrinkB": r,
                "mutation_scale": r + 14,
            }
            self._axes.annotate("", shape[-1], shape[-2], arrowprops=head)
        for mark, (x, y) in zip(marks, middles, strict=True):
            if mark.text:
                aside, up = (1.3 * r + 7, -1.3 * r - 3) if len(mark.vertices) == 1 else (0, 9)
                self._text(
                    x + aside, y + up, mark.text, size=9, color=color, weight="bold", bbox=_BACKING
                )

    def _labels(self, focus: list[int], others: list[int]) -> None:
        """Label the vertices in `focus` wherever they are, and the `others` where there is room."""
        r, names = self._radius, self._film.scene.names
        taken = [(*self._at[x], r, r) for x in others]
        for vertex in dict.fromkeys(focus + others):
            (x, y), name = self._at[vertex], names[vertex]
            if r >= 7 and len(name) <= (3 if r >= 11 else 2):
                self._text(
                    x, y - 0.08 * r, name, size=r * (0.8 if len(name) > 2 else 1.05), color="white"
                )
                continue
            name = name if len(name) <= 22 else name[:21] + "…"
            w, h = 2.7 * len(name), 5.5
            up, across = 1.3 * r + h + 2, 1.3 * r + w + 3
            spots = [(x, y + up), (x, y - up), (x + across, y), (x - across, y)]
            clear = [
                (cx, cy)
                for cx, cy in spots
                if w <= cx <= self._box[0] - w
                and cy <= self._box[1] - h
                and all(abs(cx - a) >= w + c or abs(cy - b) >= h + d for a, b, c, d in taken)
            ]
            if clear or vertex in focus:
                cx, cy = (clear or spots)[0]
                taken.append((cx, cy, w + 2, h))
                weight = "bold" if vertex in focus else "normal"
                self._text(cx, cy, name, size=9, color=COLORS["ink"], weight=weight, bbox=_BACKING)

    def _text(self, x: float, y: float, text: str, **look: Any) -> None:
        self._axes.text(
            x, y, text, ha="center", va="center", parse_math=False, usetex=False, **look
        )


def _paint_estimate(axes: Axes, film: Film, step: int) -> None:
    data = film.data["estimate"]
    series = data["landed"], data["value"], data["greedy"], data["low"], data["high"]
    x, value, greedy, low, high = (values[1 : step + 1] for values in series)
    axes.fill_between(x, low, high, color=COLORS["amber"], alpha=0.2, lw=0, label="95% interval")
    axes.plot(x, value, color=COLORS["amber"], lw=3, label=data["valueName"])
    if data["hasGain"]:
        axes.plot(x, greedy, color=COLORS["ink"], lw=1.3, label="greedy alone")
    if mu := data["mu"]:
        axes.axhline(mu, color=COLORS["grey"], ls="--", label="μ")
        axes.axhline(mu / 2, color=COLORS["grey"], ls=":", label="μ/2")
    axes.set(xlabel="samples", ylabel="edges in the matching", xlim=(0, max(1, data["landed"][-1])))
    axes.set_ylim(0, 1.05 * data["most"] or 1)
    axes.spines[["top", "right"]].set_visible(False)
    axes.legend(loc="lower right", ncols=5, frameon=False, fontsize=9.5)
