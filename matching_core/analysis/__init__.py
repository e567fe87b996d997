"""The quantities that the paper's lemmas speak of, measured on real runs.

Read `_approximation` and `_wings` for Sections 2 to 4, and then `_queries`, `_rotation` and
`_halving` for Section 5.
"""

from matching_core.analysis._approximation import (
    band_sizes,
    crossings,
    overlay,
    short_paths,
    significant_band,
    subsampled_greedy,
    two_stage,
    unusual_edges,
    wasted_edges,
)
from matching_core.analysis._halving import halving
from matching_core.analysis._queries import (
    calls_per_element,
    falling_path,
    probes_to_find_an_edge,
    query_calls,
    query_paths,
)
from matching_core.analysis._rotation import rotate, rotations
from matching_core.analysis._wings import wings

__all__ = [
    "band_sizes",
    "calls_per_element",
    "crossings",
    "falling_path",
    "halving",
    "overlay",
    "probes_to_find_an_edge",
    "query_calls",
    "query_paths",
    "rotate",
    "rotations",
    "short_paths",
    "significant_band",
    "subsampled_greedy",
    "two_stage",
    "unusual_edges",
    "wasted_edges",
    "wings",
]
