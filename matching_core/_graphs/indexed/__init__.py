"""The form that every graph takes inside (`graph`), and how each kind of input gets there.

`choosing_a_reader` passes an input to `objects`, `lists`, `arrays` or `tables`, which each know one
family of inputs.
"""

from matching_core._graphs.indexed.choosing_a_reader import index_graph, index_matrix
from matching_core._graphs.indexed.graph import (
    Bools,
    Edge,
    Floats,
    GraphLike,
    IndexedGraph,
    Ints,
    Vertex,
    label_order,
)
from matching_core._graphs.points import Point

__all__ = [
    "Bools",
    "Edge",
    "Floats",
    "GraphLike",
    "IndexedGraph",
    "Ints",
    "Point",
    "Vertex",
    "index_graph",
    "index_matrix",
    "label_order",
]
