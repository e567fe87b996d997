"""Labels, ranks and titles as text."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from matching_core._internal import Constants, Vertex
from matching_core.events import Pendant


def plain_text(value: object) -> str:
    """Return `value` as one line, with unprintable characters spelled out."""
    text = _literal(value) if type(value) in (tuple, frozenset) else str(value)
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else c.encode("unicode_escape").decode() for c in text)


def _literal(value: object) -> str:
    """Return ``repr(value)``, but with numpy's numbers and strings written as Python's."""
    if type(value) is tuple:
        return f"({', '.join(map(_literal, value))}{',' * (len(value) == 1)})"
    if type(value) is frozenset:
        return f"{{{', '.join(sorted(map(_literal, value)))}}}"
    if isinstance(value, np.generic):
        return repr(str(value)) if isinstance(value, str) else str(value)
    return repr(value)


def display_names(vertices: Sequence[Vertex]) -> list[str]:
    """Return a different text for each vertex, so that 1 and "1" can be told apart."""
    names = [plain_text(vertex) for vertex in vertices]
    uses = Counter(names)
    copies: Counter[str] = Counter()
    leaves: Counter[Vertex] = Counter()
    taken: set[str] = set()
    for i, vertex in enumerate(vertices):
        if isinstance(vertex, Pendant):  # Its own index has too many digits to read.
            leaves[vertex.vertex] += 1
            names[i] = f"{plain_text(vertex.vertex)}′.{leaves[vertex.vertex]}"
        elif uses[names[i]] > 1 or not names[i].strip():
            names[i] = plain_text(_literal(vertex))
        stem = names[i]
        while names[i] in taken:
            copies[stem] += 1
            names[i] = f"{stem} ({copies[stem] + 1})"
        taken.add(names[i])
    return names


def rank_text(rank: float) -> str:
    """Return a rank to three figures, which keeps tiny Start ranks apart."""
    return f"{rank:.3g}" if rank >= 0.001 else f"{rank:.2e}".replace("e-0", "e-")


def title(params: Constants, seed: int | None, graph_name: str) -> str:
    """Name the preset, first so that it is never clipped, then the seed and the graph."""
    origin = "scripted" if seed is None else f"seed {seed}"
    return " · ".join(filter(None, [str(params), origin, plain_text(graph_name)]))


def vertex_typed(text: str, vertices: Sequence[Vertex]) -> Vertex:
    """Return the vertex that a view shows as `text`, or that prints as it; failing that, `text`."""
    printed = list(map(str, vertices))
    for names in (display_names(vertices), printed):
        for wanted in (text, text.strip()):
            if wanted in names:
                return vertices[names.index(wanted)]
    return text
