"""Trivial Graph Format: a line for each vertex, a "#", and a line for each edge."""

from matching_core._graphs.files.draft import Draft
from matching_core._graphs.files.problems import Unreadable
from matching_core._graphs.files.scanning import records


def read_tgf(text: str, notes: list[str]) -> Draft:
    """Read the ids with their labels, and then the edges without theirs."""
    draft = Draft(notes)
    rows = records(text, ())
    for line, (key, *label) in rows:
        if key == "#":
            draft.join_declared((u, next(iter(rest), None), line) for line, (u, *rest) in rows)
            return draft
        draft.declare(key, " ".join(label), None, line)
    raise Unreadable("no line '#' follows the vertices, so the file looks truncated")
