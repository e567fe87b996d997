import math

import pytest

from tests.core.exercises.right_answers import mate_with_a_global_memo
from viz import charts


def never_stops(g, v, below=math.inf):
    free = [u for rank, u in g.starts(v, below) if never_stops(g, u, rank) is None]
    return free[0] if free else None


def test_the_chart_measures_right_functions_and_stands_in_for_the_others():
    figure = charts.oracle_cost(mate_with_a_global_memo, lambda g, v: None, never_stops)
    curves = {
        bars.get_label().replace("\n", " "): dict(bars.lines[0].get_xydata())
        for bars in figure.axes[0].containers
    }
    no_stop = curves.pop("no early stop (yours)")
    any_order = curves.pop("any order (ours: yours is not right yet)")
    both = curves.pop("lowest first, early stop (yours)")
    for d, probes in no_stop.items():
        falling_paths = sum(d * (d - 1) ** (k - 1) / math.factorial(k) for k in range(1, 60))
        assert probes == pytest.approx(falling_paths, rel=0.25)
    assert no_stop[6] > 5 * any_order[6]
    assert any_order[10] > 3 * both[10]
