"""The form that every graph takes inside (`graph`), and the one way in (`door`).

Behind the door, `objects`, `lists`, `arrays` and `tables` each know one family of inputs.
"""

from matching_core._graphs.indexed.door import index_graph, index_matrix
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
