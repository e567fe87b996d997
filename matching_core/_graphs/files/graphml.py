"""GraphML, with the labels and positions that Gephi, igraph and yEd put in it."""

from matching_core._graphs.files.draft import Draft
from matching_core._graphs.files.problems import Unreadable
from matching_core._graphs.files.xml_walk import XmlGraph, XmlWalk

_KEPT = ("label", "name", "x", "y")


def read_graphml(text: str, index: int | None, notes: list[str]) -> Draft:
    """Read one top-level graph, flattening the graphs nested in it."""
    return _GraphML().read(text, index, notes)


class _GraphML(XmlWalk):
    root = "graphml"

    def __init__(self) -> None:
        super().__init__()
        self.meanings: dict[str, str] = {}
        self.defaults: list[bool] = []
        self.endpoints: list[str | None] = []
        # Inside data, any element may appear and none is part of the graph.
        self.data_depth = 0
        self.of_node = False
        self.meaning = ""

    def enter(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        get = attributes.get
        if self.data_depth:
            self.data_depth += 1
            if self.of_node:
                self._enter_drawing(tag, attributes)
        elif tag in ("data", "default", "desc"):
            self.data_depth, self.of_node = 1, tag == "data" and parent == "node"
            key = get("key", "")
            self.meaning = self.meanings.get(key, key)
            self.text = [] if self.of_node and self.meaning in _KEPT else None
        elif tag == "key":
            self.meanings[get("id", "")] = get("attr.name", get("id", "")).lower()
        elif tag == "graph":
            if not self.defaults:
                self.graphs.append(XmlGraph())
            self.defaults.append(get("edgedefault") == "directed")
        elif tag in ("node", "edge", "hyperedge") and not self.defaults:
            raise Unreadable(f"this {tag} is outside any graph element", self.line)
        elif tag == "node":
            self.open_node(get("id"))
        elif tag == "edge":
            graph = self.graphs[-1]
            graph.edges.append((get("source"), get("target"), self.line))
            directed = get("directed")
            graph.directed |= directed in ("true", "1") if directed else self.defaults[-1]
        elif tag == "endpoint":
            self.endpoints.append(get("node"))
        elif tag == "locator":
            raise Unreadable("part of the graph is in another file (a locator)", self.line)

    def leave(self, tag: str, parent: str) -> None:
        if self.data_depth:
            self.data_depth -= 1
            if self.text is not None and (tag == "NodeLabel" or not self.data_depth):
                value = "".join(self.text)
                # Pretty-printers and yEd wrap the text in line breaks of their own.
                if value.lstrip(" ").startswith("\n") or value.rstrip(" \t").endswith("\n"):
                    value = value.strip()
                if value:
                    self.open_nodes[-1].values.setdefault(self.meaning, value)
                self.text = None
        elif tag == "graph":
            self.defaults.pop()
        elif tag == "node":
            self.open_nodes.pop()
        elif tag == "hyperedge":
            ends, self.endpoints = self.endpoints, []
            if len(ends) != 2:
                raise Unreadable(
                    f"a hyperedge with {len(ends)} ends is not an edge. Replace it with edges",
                    self.line,
                )
            self.graphs[-1].edges.append((ends[0], ends[1], self.line))

    def _enter_drawing(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "NodeLabel":
            self.meaning, self.text = "label", []
        elif tag == "Geometry":
            node = self.open_nodes[-1]
            node.values.update(x=attributes.get("x", ""), y=attributes.get("y", ""))
            node.y_down = True
