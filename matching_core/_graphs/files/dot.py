"""Graphviz DOT, as pydot parses it."""

import re
import warnings
from collections.abc import Mapping
from itertools import accumulate, product
from typing import Any

from matching_core._graphs.files.draft import Draft, choose
from matching_core._graphs.files.problems import Unreadable, show
from matching_core._graphs.points import as_point

# Each level doubles the parser's work.
_DEEPEST = 8
_QUOTED = r'"((?:[^"\\]|\\.)*+)"'
_NAME = re.compile(rf"{_QUOTED}|<(.*)>|([^:]*+)", re.DOTALL)
_BRACE = re.compile(rf"{_QUOTED}|//[^\n]*+|([{{}}])", re.DOTALL)


def read_dot(text: str, index: int | None, notes: list[str]) -> Draft:
    """Read one graph, with the vertices and edges of its subgraphs."""
    graph = choose(_parsed(text), index, notes)
    draft = Draft(notes)
    draft.directed = graph.get_type() == "digraph"
    _add(graph.obj_dict, draft, {})
    return draft


def _parsed(text: str) -> list[Any]:
    steps = (1 if brace == "{" else -1 for _, brace in _BRACE.findall(text) if brace)
    if max(accumulate(steps), default=0) > _DEEPEST:
        raise Unreadable(f"nested deeper than the limit of {_DEEPEST} levels")
    with warnings.catch_warnings(action="ignore"):  # pydot's use of pyparsing's older names
        from pydot.dot_parser import graphparser
        from pyparsing import ParseBaseException

        try:
            # pydot's own function prints its errors, and passes over whatever follows a graph.
            return list(graphparser.parse_string(text, parse_all=True))
        except ParseBaseException as error:
            raise Unreadable(
                f"the DOT is truncated or damaged at {show(error.line[error.col - 1 :])}. "
                "A name with signs or spaces needs quotes",
                error.lineno,
            ) from None
        except (TypeError, RecursionError) as error:
            raise Unreadable(f"pydot cannot read this DOT ({error})") from None


def _add(graph: Mapping[str, Any], draft: Draft, added: dict[int, list[int]]) -> list[int]:
    """Add a graph or subgraph, and return its vertices: an edge may end at all of them."""
    if id(graph) in added:  # the middle of "a -- {b -- c} -- d"
        return added[id(graph)]
    members: list[int] = []
    parts = [
        p for kind in ("nodes", "edges", "subgraphs") for ps in graph[kind].values() for p in ps
    ]
    for part in sorted(parts, key=lambda part: part["sequence"]):
        if part["type"] == "edge":
            us, vs = (
                [draft.vertex(_name(end))] if isinstance(end, str) else _add(end, draft, added)
                for end in part["points"]
            )
            for u, v in product(us, vs):
                draft.join(u, v)
            members += us + vs
        elif part["type"] != "node":
            members += _add(part, draft, added)
        elif part["name"].lower() not in ("node", "edge", "graph"):  # those set defaults
            members.append(draft.vertex(_name(part["name"])))
            label = part["attributes"].get("label") or ""
            # Markup and escapes such as \N are for drawing.
            label = "" if re.search(r'^<|\\[^"]', label) else _name(label)
            draft.describe(members[-1], label, as_point(part["attributes"].get("pos")))
    added[id(graph)] = list(dict.fromkeys(members))
    return added[id(graph)]


def _name(identifier: str) -> str:
    """Undo the quotes, and leave out a port."""
    name = _NAME.match(identifier)
    return "".join(name.groups("")).replace('\\"', '"') if name else identifier
