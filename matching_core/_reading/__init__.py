"""Graph files, read into simple undirected graphs."""

from matching_core._reading.formats import FORMATS
from matching_core._reading.read import read_graph

__all__ = ["FORMATS", "read_graph"]
