"""Graphs to learn from.

Each function returns a new networkx graph. Its ``G.graph["lesson"]`` says in a sentence what it
teaches, and its ``pos`` attribute, where the structure calls for one, lays it out. The graphs in
`implicit` are never built, and can have any size. The examples of Section 2 are in `_hard`.
"""

from matching_core.gallery import implicit
from matching_core.gallery._catalogue import load, names
from matching_core.gallery._hard import bipartite_trap, corona, four_part, scarce
from matching_core.gallery._networks import (
    davis,
    florentine,
    karate,
    les_miserables,
    preferential_attachment,
    random_bipartite,
    random_geometric,
    random_graph,
    random_regular,
)
from matching_core.gallery._textbook import comb, cycle, path, petersen, star

__all__ = [
    "bipartite_trap",
    "comb",
    "corona",
    "cycle",
    "davis",
    "florentine",
    "four_part",
    "implicit",
    "karate",
    "les_miserables",
    "load",
    "names",
    "path",
    "petersen",
    "preferential_attachment",
    "random_bipartite",
    "random_geometric",
    "random_graph",
    "random_regular",
    "scarce",
    "star",
]
