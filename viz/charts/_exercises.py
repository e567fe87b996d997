"""An experiment on the student's own code."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from matching_core._internal import checks, cost_curves
from viz.charts._plotting import finished, new_axes, series

Oracle = Callable[..., Any]


def oracle_cost(
    mate: Oracle | None = None,
    any_order: Oracle | None = None,
    no_early_stop: Oracle | None = None,
    *,
    questions: int = 40,
) -> Figure:
    """Probes of your greedy oracle against the degree, and of two copies that each drop one idea.

    A function that is missing, or that is wrong about whether a vertex is matched, is replaced by
    ours, and drawn dashed. A curve ends once it has become costly.
    """
    questions = checks.whole("questions", questions, 2)
    title = f"A billion vertices and hardly a cycle, {questions} questions a point"
    axes = new_axes(title, "degree", "mean probes for one question", "y")
    variants = {
        "no_early_stop": (no_early_stop, "no early stop", "amber"),
        "any_order": (any_order, "any order", "violet"),
        "mate": (mate, "lowest first, early stop", "ink"),
    }
    curves = cost_curves({variant: row[0] for variant, row in variants.items()}, questions)
    for variant, (function, label, color) in variants.items():
        curve = curves[variant]
        whose = "yours" if curve.is_yours else "ours"
        if function is not None and not curve.is_yours:
            whose += ": yours is not right yet"
        dashes = "-" if curve.is_yours else "--"
        series(
            axes, list(curve.probes), curve.probes.values(), f"{label}\n({whose})", color, ls=dashes
        )
    axes.yaxis.set_major_formatter("{x:,g}")
    return finished(axes)
