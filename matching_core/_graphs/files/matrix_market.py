"""Matrix Market: coordinate and array layouts, of every field and symmetry."""

import re
from collections.abc import Iterator

from matching_core._graphs.files.draft import Draft, check_size
from matching_core._graphs.files.problems import Unreadable, cut_short, show
from matching_core._graphs.files.scanning import nonzero, records, vertex_number, whole
from matching_core._support.words import counted

_BANNER = re.compile(r"^[ \t]*+%++ ?MatrixMarket(.*)", re.IGNORECASE | re.MULTILINE)
_KIND = re.compile(
    r"matrix (coordinate|array) (real|double|integer|unsigned-integer|complex|pattern)"
    r"(?: (general|asymmetric|unsymmetric|symmetric|skew-symmetric|hermitian))?"
)
# SuiteSparse marks its square biadjacency matrices only in this comment.
_BIPARTITE = re.compile(r"^% kind: (?:\w+ )*bipartite", re.MULTILINE)
_TRIANGULAR = ("symmetric", "skew-symmetric", "hermitian")


def read_matrix_market(text: str, notes: list[str], *, bipartite: bool = False) -> Draft:
    """Read nonzero entries as edges; a rectangular matrix joins rows to columns."""
    layout, field, symmetry, banner_line = _banner(text, notes)
    rows = (row for row in records(text, ("%", "#")) if row[0] > banner_line)
    size_line, size = next(rows, (banner_line, []))
    if len(size) != (3 if layout == "coordinate" else 2):
        entries = ", entries" if layout == "coordinate" else ""
        raise Unreadable(f"expected the size line (rows, columns{entries})", size_line)
    height, width, *count = (whole(word, size_line) for word in size)
    triangular = symmetry in _TRIANGULAR
    if triangular and height != width:
        raise Unreadable(f"a {symmetry} matrix cannot be {height} by {width}", size_line)
    check_size(0, sum(count), size_line)

    draft = Draft(notes)
    bipartite |= height != width or bool(_BIPARTITE.search(text[: 1 << 16]))
    if bipartite:
        draft.number_sides(height, width, size_line)
    else:
        draft.number_vertices(height, size_line)
        draft.mirrored = not triangular
    if count:
        entries_read = _coordinates(rows, height, width, field, count[0], size_line, notes)
    else:
        entries_read = _array(rows, height, width, field, symmetry, size_line)
    offset = height if bipartite else 0
    for i, j in entries_read:
        draft.join(i, offset + j)
        if bipartite and triangular and i != j:
            draft.join(j, offset + i)
    return draft


def _banner(text: str, notes: list[str]) -> tuple[str, str, str, int]:
    banner = _BANNER.search(text[: 1 << 20])
    if banner is None:
        notes.append("no Matrix Market banner, so read as a general coordinate matrix")
        return "coordinate", "real", "general", 0
    line = text.count("\n", 0, banner.start()) + 1
    if text[: banner.start()].strip():
        notes.append(f"skipped the text above line {line}")
    kind = _KIND.fullmatch(" ".join(banner[1].lower().split()))
    if kind is None:
        raise Unreadable(f"unsupported kind of Matrix Market file: {show(banner[1].strip())}", line)
    return kind[1], kind[2], kind[3] or "general", line


def _coordinates(
    rows: Iterator[tuple[int, list[str]]],
    height: int,
    width: int,
    field: str,
    declared: int,
    size_line: int,
    notes: list[str],
) -> Iterator[tuple[int, int]]:
    found = zeros = 0
    stop = {"pattern": 2, "complex": 4}.get(field, 3)
    needed = 0
    for found, (line, words) in enumerate(rows, 1):
        # Published files often declare values and give none, so the first entry sets the length.
        needed = needed or max(2, min(stop, len(words)))
        if len(words) < needed:
            raise Unreadable("this entry is incomplete, so the file looks truncated", line)
        if found > declared:
            raise Unreadable(f"more entries than the {declared:,} declared", line)
        entry = vertex_number(words[0], height, line), vertex_number(words[1], width, line)
        values = words[2:stop]
        if not values or any(nonzero(word, line) for word in values):
            yield entry
        else:
            zeros += 1
    if found < declared:
        raise cut_short(declared, found, "entries", size_line)
    if zeros:
        notes.append(f"took {counted(zeros, 'explicit zero')} as no edge")


def _array(
    rows: Iterator[tuple[int, list[str]]],
    height: int,
    width: int,
    field: str,
    symmetry: str,
    size_line: int,
) -> Iterator[tuple[int, int]]:
    # Column by column; a symmetric matrix gives its lower triangle, a skew one without diagonal.
    skew = int(symmetry == "skew-symmetric")
    triangular = symmetry in _TRIANGULAR
    parts = 2 if field == "complex" else 1
    declared = parts * (height * (height + 1 - 2 * skew) // 2 if triangular else height * width)
    cells = ((i, j) for j in range(width) for i in range(j + skew if triangular else 0, height))
    found, edge = 0, False
    for line, words in rows:
        for word in words:
            found += 1
            if found > declared:
                raise Unreadable(f"more values than the {declared:,} declared", line)
            edge |= nonzero(word, line)
            if found % parts == 0:
                cell = next(cells)
                if edge:
                    yield cell
                edge = False
    if found < declared:
        raise cut_short(declared, found, "values", size_line)
