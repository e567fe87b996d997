"""What an input means. Other libraries' types are told by their methods, and none is imported."""

import io
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Any

import networkx as nx
import numpy as np

from matching_core._graphs.files import read_graph
from matching_core._graphs.indexed import arrays, lists, objects, tables
from matching_core._graphs.indexed.graph import GraphLike, IndexedGraph
from matching_core._support.errors import FileFormatError, GraphError, warn_graph

_Reader = Callable[[Any, list[str]], IndexedGraph]


def index_graph(G: GraphLike) -> IndexedGraph:
    """Read any accepted kind of graph, with one warning for what that changed. `G` is untouched."""
    return G if isinstance(G, IndexedGraph) else _read(G, _reader_for(G))


def index_matrix(A: Any) -> IndexedGraph:
    """Read what the caller knows to be an adjacency matrix, even if it is 2 by 2."""
    return _read(A, arrays.from_matrix)


def _read(G: Any, reader: _Reader) -> IndexedGraph:
    notes: list[str] = []
    graph = reader(G, notes)
    if notes:
        warn_graph(" ".join(f"{note[0].upper()}{note[1:]}." for note in notes))
    return graph


def _reader_for(G: Any) -> _Reader:
    def has(*names: str) -> bool:
        return all(hasattr(type(G), name) for name in names)

    if isinstance(G, nx.Graph):
        return objects.from_networkx
    if isinstance(G, str | os.PathLike):
        return _from_path
    if any(kind.__module__ == nx.reportviews.__name__ for kind in type(G).__mro__):
        return objects.from_view
    if has("get_edgelist", "vcount"):
        return objects.from_igraph
    if has("edge_list", "node_indices"):
        return objects.from_rustworkx
    if has("nnz"):
        return arrays.from_matrix
    if has("columns", "iloc") or has("columns", "get_columns"):
        return tables.from_frame
    if isinstance(G, Mapping):
        return lists.from_neighbors
    if has("columns"):
        raise _refusal(G, "Convert it to a pandas DataFrame, or zip its two columns of ends")
    if has("__array__"):
        return _from_array
    if isinstance(G, io.IOBase | bytes | bytearray):
        raise _refusal(G, "Pass its path, or use mc.read_graph on a binary file or io.BytesIO")
    if isinstance(G, Iterable):
        return _from_rows
    if has("from_graph"):
        raise _refusal(G, "A graph behind a query model is for mc.estimate and mc.lazy_oracle")
    if has("graph", "matching"):
        raise _refusal(G, "Pass run.graph")
    raise _refusal(
        G,
        "Pass a networkx graph, a list of edges (u, v), a dict of neighbour lists, an adjacency "
        "matrix, a DataFrame or the path of a graph file",
    )


def _refusal(G: Any, advice: str) -> GraphError:
    return GraphError(f"Expected a graph, not {type(G).__name__}. {advice}.")


def _from_path(path: str | os.PathLike[str], notes: list[str]) -> IndexedGraph:
    if not os.path.exists(os.path.expanduser(path)):  # noqa: PTH110, PTH111 (these take any text)
        raise GraphError(
            f"There is no file {os.fspath(path)[:200]!r}. For a graph of the gallery use "
            "mc.gallery.load, and for a file's text mc.read_graph(io.BytesIO(text.encode()))."
        )
    try:
        return objects.from_networkx(read_graph(path), notes)
    except FileFormatError as error:
        advice = " Options go to mc.read_graph." if error._advises_an_option else ""
        raise FileFormatError(f"{error}{advice}") from None


def _from_array(G: Any, notes: list[str]) -> IndexedGraph:
    array = np.asarray(G)
    if array.dtype.names and array.ndim == 1:
        return tables.from_columns(array.dtype.names, [array[n] for n in array.dtype.names], notes)
    if array.dtype.kind in "biuf" or not array.size:
        return arrays.from_numbers(array, notes)
    if array.ndim == 2 or (array.ndim == 1 and not isinstance(array[0], str | bytes)):
        return _from_rows(array.tolist(), notes)
    raise arrays.wrong_shape(array)


def _from_rows(G: Iterable[Any], notes: list[str]) -> IndexedGraph:
    rows = list(G)
    first = rows[0] if rows else ()
    if isinstance(first, Mapping) or len(getattr(first, "_fields", ())) > 2:
        return tables.from_records(rows, notes)
    if (
        isinstance(G, tuple)
        and len(G) == 2
        and isinstance(first, list | np.ndarray)
        and len(first) > 2
    ):
        raise GraphError("These look like two lists of ends. For their edges, pass zip(*G).")
    return lists.from_edges(rows, notes)
