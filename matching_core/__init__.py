"""The algorithms of *Beating Greedy Matching in Sublinear Time*.

The paper is by Behnezhad, Roghani, Rubinstein and Saberi. `run` is its Algorithm 1, `Run.oracle`
and `lazy_oracle` are its local oracles, and `estimate` is its three estimators.
"""

from matching_core import analysis, events, gallery
from matching_core._access import AdjacencyList, AdjacencyMatrix
from matching_core._errors import (
    FileFormatError,
    GraphError,
    GraphWarning,
    InputError,
    ParameterError,
)
from matching_core._estimate import Estimate
from matching_core._estimators import estimate
from matching_core._exact import mu
from matching_core._oracle import Oracle, lazy_oracle
from matching_core._params import Params
from matching_core._reading import read_graph
from matching_core._run import Run, find_seed, run
from matching_core._saving import load

__all__ = [
    "AdjacencyList",
    "AdjacencyMatrix",
    "Estimate",
    "FileFormatError",
    "GraphError",
    "GraphWarning",
    "InputError",
    "Oracle",
    "ParameterError",
    "Params",
    "Run",
    "analysis",
    "estimate",
    "events",
    "find_seed",
    "gallery",
    "lazy_oracle",
    "load",
    "mu",
    "read_graph",
    "run",
]
