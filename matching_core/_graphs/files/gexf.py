"""GEXF, of any version."""

from matching_core._graphs.files.draft import Draft
from matching_core._graphs.files.problems import Unreadable, cut_short
from matching_core._graphs.files.scanning import is_whole
from matching_core._graphs.files.xml_walk import XmlGraph, XmlWalk


def read_gexf(text: str, index: int | None, notes: list[str]) -> Draft:
    """Read the graph, flattening its hierarchy and uniting its moments."""
    return _Gexf().read(text, index, notes)


class _Gexf(XmlWalk):
    root = "gexf"

    def __init__(self) -> None:
        super().__init__()
        self.default = ""
        self.counts: list[tuple[str, int, int]] = []

    def enter(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        get = attributes.get
        if tag == "graph" and parent == self.root:
            self.graphs.append(XmlGraph())
            self.default = get("defaultedgetype", "")
            if get("mode") == "dynamic":
                self.graphs[-1].notes["united all moments of a dynamic graph"] = None
        elif tag in ("node", "edge", "nodes", "edges") and not self.graphs:
            raise Unreadable(f"this {tag} element is outside the graph element", self.line)
        elif tag == "node":
            self.open_node(get("id")).values["label"] = get("label", "")
        elif tag == "edge":
            self.graphs[-1].edges.append((get("source"), get("target"), self.line))
            self.graphs[-1].directed |= get("type", self.default) == "directed"
        elif tag == "position" and parent == "node":
            self.open_nodes[-1].values.update(x=get("x", ""), y=get("y", ""))
        elif tag in ("nodes", "edges"):
            self.counts.append((get("count", ""), self._held(tag), self.line))

    def leave(self, tag: str, parent: str) -> None:
        if tag == "node":
            self.open_nodes.pop()
        elif tag in ("nodes", "edges"):
            declared, before, line = self.counts.pop()
            found = self._held(tag) - before
            if is_whole(declared) and found < int(declared):
                raise cut_short(int(declared), found, tag, line)

    def _held(self, tag: str) -> int:
        return len(self.graphs[-1].nodes if tag == "nodes" else self.graphs[-1].edges)
