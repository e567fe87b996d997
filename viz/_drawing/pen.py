"""The palette's marks and shapes, in matplotlib's terms."""

from typing import Any

from matplotlib.figure import Figure

from viz._palette import COLORS, MarkStyle, color_code

SHAPES = {"red": "o", "blue": "s", "plain": "o"}


def write(
    figure: Figure, x: float, y: float, text: str, size: float, color: str = "ink", **look: Any
) -> None:
    figure.text(
        x, y, text, size=size, color=COLORS[color], va="top", parse_math=False, usetex=False, **look
    )


def stroke_of(style: MarkStyle, weight: float) -> dict[str, Any]:
    width = max(0.6, 0.85 * style.width * weight)
    # matplotlib measures dashes in line widths.
    dashes = [0.85 * length * max(weight, 0.45) / width for length in style.dash]
    linestyle = (0, dashes) if dashes else "solid"
    return {
        "color": color_code(style.color),
        "alpha": style.opacity,
        "linewidth": width,
        "linestyle": linestyle,
    }
