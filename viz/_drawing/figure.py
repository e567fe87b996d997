"""A matplotlib figure that a notebook can show without pyplot."""

import io
from typing import Any

from matplotlib.figure import Figure

from viz._palette import COLORS


class InlineFigure(Figure):
    """pyplot would keep every figure alive, and show a returned one twice."""

    def __init__(self, *args: Any, **options: Any) -> None:
        super().__init__(*args, **options)
        if self.patch.get_facecolor()[3] < 1:  # type: ignore[operator, misc]
            # Black text on a clear background is lost in a dark notebook.
            self.set_facecolor(COLORS["paper"])

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=150)
        return picture.getvalue(), {"width": round(96 * self.get_figwidth())}
