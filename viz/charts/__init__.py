"""The course's experiments. Each is computed live, and returns a matplotlib figure.

Repetitions use the seeds 0, 1, 2 and so on, and error bars are 95% intervals for the mean.
"""

from viz.charts._estimators import cost_tail, crossover, hidden_matching, pendant_bias
from viz.charts._matching import (
    band_sizes,
    gain_by_K,
    gain_by_p,
    greedy_ratio,
    presets,
    short_paths,
    subsampling,
    unusual_by_K,
    wasted_by_K,
)
from viz.charts._queries import (
    calls_by_degree,
    calls_by_K,
    calls_per_element,
    path_kinds,
    path_lengths,
    rotation,
)

__all__ = [
    "band_sizes",
    "calls_by_K",
    "calls_by_degree",
    "calls_per_element",
    "cost_tail",
    "crossover",
    "gain_by_K",
    "gain_by_p",
    "greedy_ratio",
    "hidden_matching",
    "path_kinds",
    "path_lengths",
    "pendant_bias",
    "presets",
    "rotation",
    "short_paths",
    "subsampling",
    "unusual_by_K",
    "wasted_by_K",
]
