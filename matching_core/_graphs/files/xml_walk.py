"""A guarded, streaming walk over XML, shared by GraphML and GEXF."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import NoReturn
from xml.parsers import expat

from matching_core._graphs.files import limits
from matching_core._graphs.files.draft import Draft, choose
from matching_core._graphs.files.problems import Unreadable, show
from matching_core._graphs.files.scanning import point


@dataclass(slots=True)
class XmlNode:
    """A node element; `values` may hold its "label", "name", "x" and "y"."""

    key: str | None
    line: int
    values: dict[str, str] = field(default_factory=dict)
    y_down: bool = False


@dataclass
class XmlGraph:
    """A top-level graph element, with all that is nested in it."""

    nodes: list[XmlNode] = field(default_factory=list)
    edges: list[tuple[str | None, str | None, int]] = field(default_factory=list)
    directed: bool = False
    notes: dict[str, None] = field(default_factory=dict)


class XmlWalk(ABC):
    """Calls `enter` and `leave` for each element below the root, with prefixes removed."""

    root: str

    def __init__(self) -> None:
        self.graphs: list[XmlGraph] = []
        self.path: list[str] = []
        self.open_nodes: list[XmlNode] = []
        self.text: list[str] | None = None
        self._lines_above = 0
        # Namespaces are left unresolved: published files misspell them or leave them out.
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler = self._start
        self._parser.EndElementHandler = self._end
        self._parser.CharacterDataHandler = self._characters
        self._parser.EntityDeclHandler = self._refuse_entity
        self._parser.SkippedEntityHandler = self._refuse_entity

    @abstractmethod
    def enter(self, tag: str, parent: str, attributes: dict[str, str]) -> None:
        """Handle a start tag."""

    @abstractmethod
    def leave(self, tag: str, parent: str) -> None:
        """Handle an end tag."""

    @property
    def line(self) -> int:
        """The line being read."""
        return self._lines_above + self._parser.CurrentLineNumber

    def open_node(self, key: str | None) -> XmlNode:
        """Start a node; the caller pops it from `open_nodes` at its end tag."""
        if self.open_nodes:
            self.graphs[-1].notes["flattened nested nodes, keeping each group as a vertex"] = None
        node = XmlNode(key, self.line)
        self.open_nodes.append(node)
        self.graphs[-1].nodes.append(node)
        return node

    def read(self, text: str, index: int | None, notes: list[str]) -> Draft:
        """Walk the document and return one of its graphs."""
        document = text.lstrip()
        self._lines_above = text.count("\n", 0, len(text) - len(document))
        try:
            self._parser.Parse(document, True)
        except expat.ExpatError as error:
            raise Unreadable(
                f"the XML is truncated or damaged ({expat.ErrorString(error.code)})",
                self._lines_above + error.lineno,
            ) from None
        except UnicodeError:
            raise Unreadable(
                "the text is not valid Unicode", option_advice="Try another encoding="
            ) from None
        graph = choose(self.graphs, index, notes)
        # The parser's handlers form a cycle with this object, which would keep the graphs alive.
        self.graphs = []
        notes.extend(graph.notes)
        draft = Draft(notes)
        draft.directed = graph.directed
        for node in graph.nodes:
            get = node.values.get
            position = point(get("x"), get("y"), y_down=node.y_down)
            draft.declare(node.key, get("label") or get("name"), position, node.line)
        draft.join_declared(graph.edges)
        return draft

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2]
        if not self.path and tag != self.root:
            raise self._wrong_root(tag)
        if len(self.path) >= limits.MAX_DEPTH:
            raise Unreadable(
                f"nested deeper than the limit of {limits.MAX_DEPTH} levels", self.line
            )
        if self.path:
            self.enter(tag, self.path[-1], attributes)
        self.path.append(tag)

    def _end(self, _name: str) -> None:
        tag = self.path.pop()
        if self.path:
            self.leave(tag, self.path[-1])

    def _characters(self, data: str) -> None:
        if self.text is not None:
            self.text.append(data)

    def _refuse_entity(self, *_details: object) -> NoReturn:
        raise Unreadable(
            "XML entities are refused, since they can expand without limit. Write them out",
            self.line,
        )

    def _wrong_root(self, tag: str) -> Unreadable:
        if tag.lower() == "html":
            cause = "this is a web page (HTML), not a graph. Download the raw file"
            return Unreadable(cause, self.line)
        if tag in ("graphml", "gexf"):
            return Unreadable(f"this is not {self.root}", self.line, f"Pass format={tag!r}")
        kind = "XGMML" if tag == "graph" else f"XML with the root {show(tag)}"
        cause = f"this is {kind}, which is not supported. Export it as GraphML or GEXF"
        return Unreadable(cause, self.line)
