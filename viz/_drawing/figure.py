"""A matplotlib figure that a notebook can show without pyplot."""

import io

from matplotlib.figure import Figure


class InlineFigure(Figure):
    """pyplot would keep every figure alive, and show a returned one twice."""

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        picture = io.BytesIO()
        self.savefig(picture, format="png", dpi=150)
        return picture.getvalue(), {"width": round(96 * self.get_figwidth())}
