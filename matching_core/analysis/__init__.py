"""The quantities that the paper's lemmas speak of, measured on real runs.

Read `_approximation` for Sections 2 to 4, and then `_queries` for Sections 5 and 7.
"""

from matching_core.analysis._approximation import (
    band_sizes,
    short_paths,
    significant_band,
    subsampled_greedy,
    two_stage,
    unusual_edges,
    wasted_edges,
)
from matching_core.analysis._queries import (
    calls_per_element,
    probes_to_find_an_edge,
    query_calls,
    query_paths,
    rotate,
)

__all__ = [
    "band_sizes",
    "calls_per_element",
    "probes_to_find_an_edge",
    "query_calls",
    "query_paths",
    "rotate",
    "short_paths",
    "significant_band",
    "subsampled_greedy",
    "two_stage",
    "unusual_edges",
    "wasted_edges",
]
