"""What an edge list declares about itself: SNAP and KONECT comments, or a line of counts."""

import re
from dataclasses import dataclass

from matching_core._graphs.files.draft import Draft, check_size
from matching_core._graphs.files.problems import Unreadable, cut_short
from matching_core._graphs.files.rows import Table
from matching_core._graphs.files.scanning import is_whole
from matching_core._support.words import counted

_SNAP = re.compile(r"#\s*Nodes:\s*([0-9]{1,18}),?\s+Edges:\s*([0-9]{1,18})(?![,.]?\d)", re.I)
_KONECT = re.compile(r"%\s*(sym|asym|bip)(?:\s+(\w+))?(?:\s+\w+)?[\s,;]*")
_KONECT_COUNTS = re.compile(r"%\s*([0-9]{1,18})\s+([0-9]{1,18})\s+([0-9]{1,18})[\s,;]*")


@dataclass
class Declared:
    """Counts, sides and direction; zero and false where the file says nothing."""

    line: int = 0
    edges: int = 0
    vertices: int = 0
    sides: tuple[int, int] = (0, 0)
    bipartite: bool = False
    directed: bool = False
    # Whether the columns after the first two are known to be weights and times.
    standard: bool = False


def take_declarations(table: Table, header: bool | None) -> Declared:
    """Read the comments above the edges, and remove a first line of counts."""
    declared = Declared()
    konect = False
    for line, comment in table.comments:
        if counts := _SNAP.match(comment):
            declared.line, declared.standard = line, True
            declared.vertices, declared.edges = int(counts[1]), int(counts[2])
        elif kind := _KONECT.fullmatch(comment):
            konect = declared.standard = True
            declared.bipartite, declared.directed = kind[1] == "bip", kind[1] == "asym"
            if kind[2] == "dynamic":
                table.notes.append("united all moments of a dynamic graph")
        elif konect and (counts := _KONECT_COUNTS.fullmatch(comment)):
            declared.line, declared.edges = line, int(counts[1])
            declared.sides = int(counts[2]), int(counts[3])
            declared.vertices = sum(declared.sides) if declared.bipartite else declared.sides[0]
        elif comment.lower().startswith("# directed graph"):
            declared.directed = True
    if not declared.standard and header is not False:
        _take_count_line(table, declared, header)
    check_size(declared.vertices, declared.edges, declared.line)
    return declared


def _take_count_line(table: Table, declared: Declared, header: bool | None) -> None:
    """Recognise a first line "n m" or "n n m" by its agreeing with the rest."""
    line, first = table.head[0]
    if len(table.head) < (2 if header else 3) or not all(map(is_whole, first)):
        return
    if len(first) != 2 and not (len(first) == 3 and first[0] == first[1]):
        return
    n, m = int(first[0]), int(first[-1])
    ends = [cell for _, cells in table.head[1:] for cell in cells[:2]]
    if not all(is_whole(end) and int(end) <= n for end in ends):
        return
    rows = len(table.head) - 1
    if not table.complete:
        rows = table.text.rstrip().count("\n") + 1 - line
    if header is None and (m != rows or len(set(ends)) > n):
        if m > n > 0:
            table.notes.append(f"read line {line} as an edge (header=True reads it as counts)")
        return
    if header is None:
        raise Unreadable(
            f"this could be an edge, or the counts of {n} vertices and {m} edges. "
            "Pass header=True for counts, or header=False for an edge",
            line,
        )
    declared.line, declared.vertices, declared.edges = line, n, m


def apply_declarations(declared: Declared, draft: Draft) -> None:
    """Check the edge count, and add the vertices that no edge names."""
    draft.directed |= declared.directed
    if draft.listed < declared.edges:
        raise cut_short(declared.edges, draft.listed, "edges", declared.line)
    missing = declared.vertices - len(draft.ids)
    if missing > 0:
        names = _all_names(declared, first=int("0" not in draft.place))
        if sum(name in draft.place for name in names) == len(draft.ids):
            for name in names:
                draft.vertex(name)
        else:
            draft.notes.append(
                f"left out {counted(missing, 'vertex', 'vertices')} that line {declared.line} "
                "counts but no edge names"
            )
    if declared.bipartite:
        _sort_sides(draft)


def _all_names(declared: Declared, first: int) -> list[str]:
    if declared.bipartite:
        sides = zip("rc", declared.sides, strict=True)
        return [f"{side}{k + 1}" for side, size in sides for k in range(size)]
    return [str(k + first) for k in range(declared.vertices)]


def _sort_sides(draft: Draft) -> None:
    left = [name for name in draft.ids if str(name).startswith("r")]
    right = [name for name in draft.ids if str(name).startswith("c")]
    place = {name: k for k, name in enumerate(left + right)}
    moved = [place[name] for name in draft.ids]
    for k, end in enumerate(draft.ends):
        draft.ends[k] = moved[end]
    draft.ids, draft.place, draft.first_side = left + right, place, len(left)
