"""A matplotlib figure that a notebook can show without pyplot."""

import base64
import copy
import io
import re
import textwrap
from html import escape
from itertools import pairwise
from typing import Any
from xml.etree import ElementTree

import matplotlib as mpl
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.transforms import ScaledTranslation

from viz._palette import COLORS

_NARROW_INCHES = (3.2, 2.9)
"""The size of each panel on a phone, without its legend."""
_NARROW_LETTERS = 30
# An untrusted notebook drops the SVG, and must then show the PNG. These rules may still reach it
# from another notebook in the same window, so they ask whether the SVG is there.
_STYLE = """<style>
.bg-figure { container-type: inline-size; width: 100%; min-width: 14em }
.bg-figure:has(svg) > img { display: none !important }
.bg-figure svg { display: block; width: 100%; height: auto; max-height: 80vh; fill: currentColor;
  stroke-linejoin: round }
@container (width >= 640px) { .bg-figure-wide:has(svg) { display: block !important } }
@container (width < 640px) {
  .bg-figure-narrow:has(svg) { display: block !important; max-width: 400px }
  .bg-figure .bg-figure-narrow svg { max-height: none }
}
</style>"""


class InlineFigure(Figure):
    """pyplot would keep every figure alive, and show a returned one twice."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.patch.get_facecolor()[3] < 1:  # type: ignore[operator, misc]
            # Black text on a clear background is lost in a dark notebook.
            self.set_facecolor(COLORS["paper"])

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, str], dict[str, Any]]:
        """Give a PNG. A chart, which can be laid out again, also gives SVG that suits the page."""
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=150)
        png, width = base64.b64encode(picture.getvalue()).decode(), round(96 * self.get_figwidth())
        data = {"image/png": png}
        if self.get_constrained_layout() and all(axes.get_subplotspec() for axes in self.axes):
            name = escape(f"A chart: {'; '.join(axes.get_title('left') for axes in self.axes)}")
            wide = copy.deepcopy(self)
            wide.set_layout_engine(None)  # It was laid out for the PNG, and that is slow.
            drawings = "".join(
                f'<div class="bg-figure-{shape}" style="display:none" role="img" '
                f'aria-label="{name}">{_svg(figure)}</div>'
                for shape, figure in (("wide", wide), ("narrow", _narrowed(self)))
            )
            # Two of the classes keep MathJax away from any dollar sign in a user's text.
            data["text/html"] = (
                f'<div class="bg-figure tex2jax_ignore mathjax_ignore">{_STYLE}{drawings}'
                f'<img alt="{name}" width="{width}" src="data:image/png;base64,{png}"></div>'
            )
        return data, {"image/png": {"width": width}}


def _svg(figure: Figure) -> str:
    """Return SVG to go inside a page: no background or fixed size, and ink of the text's colour."""
    drawn, everything = io.BytesIO(), figure.get_tightbbox().padded(0.02)
    with mpl.rc_context({"svg.fonttype": "none", "svg.hashsalt": None}):
        figure.savefig(
            drawn, format="svg", transparent=True, facecolor="none", bbox_inches=everything
        )
    root = ElementTree.fromstring(drawn.getvalue())
    inks = re.compile("|".join(map(to_hex, ("black", COLORS["ink"], mpl.rcParams["text.color"]))))
    for element in root.iter():
        # matplotlib's own style sheet would apply to the whole page.
        element[:] = [child for child in element if not child.tag.endswith(("style", "metadata"))]
        element.tag = _without_namespace(element.tag)
        element.attrib = {_without_namespace(key): value for key, value in element.items()}
        if element.tag == "g":
            element.attrib.pop("id", None)  # Every figure has the same ones.
        if style := element.get("style"):
            element.set("style", inks.sub("currentColor", style))
    root.attrib = {"viewBox": root.attrib["viewBox"], "preserveAspectRatio": "xMinYMin"}
    return ElementTree.tostring(root, encoding="unicode")


def _without_namespace(name: str) -> str:
    return name.rpartition("}")[2]


def _narrowed(chart: Figure) -> Figure:
    """Return a copy for a phone: its panels in a column, each with its legend underneath."""
    figure = copy.deepcopy(chart)
    (width, height), column = _NARROW_INCHES, figure.add_gridspec(len(figure.axes), 1)
    figure.set_size_inches(width, height * len(figure.axes))
    for row, axes in enumerate(figure.axes):
        axes.set_subplotspec(column[row])
        legend = axes.get_legend()
        texts = [child for child in axes.get_children() if isinstance(child, Text)]
        texts += [axes.xaxis.label, axes.yaxis.label, *(legend.texts if legend else ())]
        for text in texts:
            text.set_text("\n".join(map(_wrapped, text.get_text().splitlines())))
        if legend:
            legend.set_in_layout(False)
    _lay_out(figure)
    extra_pixels = 0.0
    for axes in figure.axes:
        boxes = [label.get_window_extent() for label in axes.get_xticklabels()]
        if any(left.padded(2).overlaps(right) for left, right in pairwise(boxes)):
            axes.tick_params(axis="x", labelrotation=90)
            extra_pixels += max(box.width for box in boxes)
        if legend := axes.get_legend():
            below = axes.xaxis.get_tightbbox() or axes.bbox
            drop = (axes.bbox.y0 - below.y0) / figure.dpi
            corner = axes.transAxes + ScaledTranslation(-0.4, -drop, figure.dpi_scale_trans)
            legend.set(loc="upper left", in_layout=True)
            legend.set_bbox_to_anchor((0, 0), corner)
            extra_pixels += legend.get_window_extent().height
    figure.set_figheight(figure.get_figheight() + extra_pixels / figure.dpi)
    _lay_out(figure)
    figure.set_layout_engine(None)
    return figure


def _lay_out(figure: Figure) -> None:
    if engine := figure.get_layout_engine():
        engine.execute(figure)


def _wrapped(line: str) -> str:
    """Break a long line into as few parts as fit a phone, of about equal length."""
    line = line.replace(" = ", "\N{NO-BREAK SPACE}=\N{NO-BREAK SPACE}")
    parts = len(textwrap.wrap(line, _NARROW_LETTERS))
    widths = range(_NARROW_LETTERS // 2, _NARROW_LETTERS + 1)
    least = next(width for width in widths if len(textwrap.wrap(line, width)) <= parts)
    return textwrap.fill(line, least)
