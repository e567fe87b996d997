"""Graph files, read into simple undirected graphs. Start at `read`, and then `formats`."""

from matching_core._graphs.files.formats import FORMATS
from matching_core._graphs.files.read import read_graph

__all__ = ["FORMATS", "read_graph"]
