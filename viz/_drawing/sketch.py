"""A proof's picture and ledger, painted by matplotlib."""

import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import FancyArrowPatch, Rectangle

from viz._drawing.pen import SHAPES, stroke_of, write
from viz._frames.film import Film
from viz._frames.proofs.storyboard import STAGE, Dot, Link
from viz._palette import COLORS, MARKS

_PLOT = (0.02, 0.21, 0.6, 0.68)
_ALIGNMENTS = {"start": "left", "middle": "center", "end": "right"}


def paint_sketch(figure: Figure, film: Film, step: int) -> list[str]:
    """Paint one step, and return the kinds of mark that it used."""
    picture = vars(film.data["proof"]["pictures"][step])
    axes = figure.add_axes(_PLOT, xlim=(0, 1), ylim=(1, 0))
    axes.set_axis_off()
    radius = picture["radius"] * 72 * figure.get_figheight() * _PLOT[3] / STAGE[1]
    for left, top, right, bottom, color, opacity in picture["boxes"]:
        look = {"color": COLORS[color], "alpha": opacity, "lw": 0}
        axes.add_patch(Rectangle((left, top), right - left, bottom - top, **look))
    at = {dot.key: (dot.x, dot.y) for dot in picture["dots"]}
    for link in picture["links"]:
        _link(axes, link, [at[end] for end in link.ends], radius)
    for dot in picture["dots"]:
        _dot(axes, dot, radius)
    for x, y, text, anchor, strong in picture["labels"]:
        _text(axes, x, y, text, ha=_ALIGNMENTS[anchor], weight="bold" if strong else "normal")

    lines = [film.data["proof"]["heading"], ""]
    for _, text, holds in (line for line in film.data["proof"]["ledger"] if line[0] <= step):
        sign = {True: "✓", False: "✗", None: "·"}[holds]
        lines.append(textwrap.fill(f"{sign} {text}", 44, subsequent_indent="    "))
    write(figure, 0.645, 0.88, "\n".join(lines), 10, linespacing=1.5)
    return [kind for kind in dict.fromkeys(k for k, *_ in picture["links"]) if MARKS[kind].legend]


def _link(axes: Axes, link: Link, points: list[tuple[float, float]], radius: float) -> None:
    style = MARKS[link.kind]
    stroke = stroke_of(style, max(0.3, (radius + 2) / 15))
    if style.shape == "ring":
        axes.plot(*points[0], "o", ms=2.6 * radius + 2, mfc="none", color=stroke["color"], zorder=1)
    elif style.shape == "line" and not link.bend:
        axes.plot(*zip(*points, strict=True), solid_capstyle="round", zorder=1, **stroke)
    else:
        curve: dict[str, Any] = {"connectionstyle": f"arc3,rad={-link.bend}", "zorder": 1}
        curve |= {"posA": points[0], "posB": points[1], "shrinkA": 0, "shrinkB": radius}
        axes.add_patch(FancyArrowPatch(arrowstyle="-", **curve, **stroke))
        if style.shape == "arrow":
            head: dict[str, Any] = {"arrowstyle": "-|>", "mutation_scale": radius + 12, "lw": 0}
            axes.add_patch(FancyArrowPatch(color=stroke["color"], **head, **curve))


def _dot(axes: Axes, dot: Dot, radius: float) -> None:
    alpha = 0.5 if dot.faded else 1.0
    if dot.look not in SHAPES:
        edge = (
            {"ec": COLORS["green"], "ls": "--"} if dot.look == "extend" else {"ec": COLORS["ink"]}
        )
        box = {"boxstyle": "round,pad=0.45", "fc": COLORS["paper"], "alpha": alpha} | edge
        _text(axes, dot.x, dot.y, dot.text, alpha=alpha, bbox=box)
        return
    size = (1.74 if SHAPES[dot.look] == "s" else 2) * radius
    look: dict[str, Any] = {
        "ms": size,
        "color": COLORS[dot.look],
        "alpha": alpha,
        "mew": 0,
        "clip_on": False,
    }
    axes.plot(dot.x, dot.y, SHAPES[dot.look], **look)
    if len(dot.text) <= 2:
        _text(axes, dot.x, dot.y, dot.text, size=1.1 * radius, color="white")
    else:
        _text(axes, dot.x, dot.y + 0.05, dot.text, size=8)


def _text(axes: Axes, x: float, y: float, text: str, **look: Any) -> None:
    usual: dict[str, Any] = {"ha": "center", "va": "center", "size": 9, "color": COLORS["ink"]}
    axes.text(x, y, text, parse_math=False, usetex=False, **usual | look)
