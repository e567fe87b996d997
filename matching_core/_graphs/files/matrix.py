"""Adjacency and biadjacency matrices, with or without names."""

import re
from collections import Counter
from itertools import islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from matching_core._graphs.files.column_names import plain
from matching_core._graphs.files.draft import Draft
from matching_core._graphs.files.matrix_layout import MISSING, Layout, counts_up, entry
from matching_core._graphs.files.problems import Unreadable, show
from matching_core._graphs.files.rows import Table, filled
from matching_core._support.words import counted

# Minus one, all nines, a large power of ten, or the most that an integer holds.
_MARKER = re.compile(r"-1|-9+|9{3,}|10{6,}|1e\+\d+|32767|65535|2147483647|9\.22337203685e\+18")
_TWO_SIDES = "If rows and columns are different vertices, pass format='biadjacency'"


def read_matrix(table: Table, layout: Layout, found: str | None, is_file: bool = True) -> Draft:
    """Read nonzero entries as edges; `found` is the format if the caller gave one."""
    width = layout.width - layout.labelled
    heads, rows = _read_rows(table, layout)
    if not rows or not width:
        raise Unreadable("this matrix has no entries", layout.line)
    names = layout.names or []
    if names and len(names) != width:
        raise Unreadable(f"the header names {len(names)} of {width} columns", layout.line)
    for side in (heads, names):
        _check_names(side, layout.line)

    draft = Draft(table.notes, len(table.text))
    order = None if found == "biadjacency" else _square(heads, names, rows, width, found, layout)
    if order is None:
        if not found and not (heads and names and len(rows) != width):
            note = f"read the {len(rows)} by {width} matrix as a bipartite graph"
            table.notes.append(f"{note} (format='biadjacency' confirms it)" if is_file else note)
        _name_sides(draft, heads, names, len(rows), width)
        order = list(range(len(rows), len(rows) + width))
    else:
        draft.mirrored = True
        draft.number_vertices(width, layout.line)
        if chosen := (names if names and (not heads or _renumbered(heads, names)) else heads):
            draft.ids = list(chosen)
    for i, row in enumerate(rows):
        for j in row:
            draft.join(i, order[j])
    return draft


def _read_rows(table: Table, layout: Layout) -> tuple[list[str], list[list[int]]]:
    heads: list[str] = []
    rows: list[list[int]] = []
    weights: list[list[float]] = []
    missing = 0
    for line, cells in islice(table, int(bool(layout.header)), None):
        if not filled(cells) <= layout.width <= len(cells):
            raise Unreadable(
                f"this row has {len(cells)} cells where the matrix has {layout.width}",
                line,
                "It is truncated, or no matrix (then pass format='edgelist' or format='adjlist')",
            )
        if layout.labelled:
            heads.append(cells[0])
        rows.append([])
        weights.append([])
        for j, cell in enumerate(cells[layout.labelled : layout.width]):
            if cell == "0":
                continue
            value = entry(cell)
            if value is None:
                raise Unreadable(
                    f"{show(cell)} is not a matrix entry",
                    line,
                    "Correct it, or pass format='edgelist'",
                )
            if value:
                rows[-1].append(j)
                weights[-1].append(value)
            elif j != len(rows) - 1:
                missing += cell.lower() in MISSING
    if missing:
        table.notes.append(f"took {counted(missing, 'missing or infinite value')} as no edge")
    width = layout.width - layout.labelled
    off_diagonal = (
        weight
        for i, row in enumerate(rows)
        for j, weight in zip(row, weights[i], strict=True)
        if i != j or len(rows) != width
    )
    room = len(rows) * (width - (len(rows) == width))
    if marker := no_edge_marker(np.fromiter(off_diagonal, float), room, table.notes):
        rows = [
            [j for j, weight in zip(row, sizes, strict=True) if weight != marker]
            for row, sizes in zip(rows, weights, strict=True)
        ]
    return heads, rows


def no_edge_marker(weights: NDArray[Any], cells: int, notes: list[str]) -> float | None:
    """Find a number such as -1 or 9999 that stands for no edge, in a matrix with no other way.

    `weights` are the nonzero entries among the `cells` that lie off the diagonal.
    """
    if not len(weights) or (low := float(weights.min())) == (high := float(weights.max())):
        return None
    negative = low < 0 < high and bool(((weights == low) | (weights > 0)).all())
    marker = low if negative else high
    if not _MARKER.fullmatch(f"{marker:.12g}"):
        return None
    entries = counted(int((weights == marker).sum()), "entry", "entries")
    if len(weights) < cells:
        notes.append(f"kept {entries} of {marker:.12g} as edges, since 0 or a gap means none here")
        return None
    notes.append(f"took {entries} of {marker:.12g} as no edge")
    return marker


def _check_names(names: list[str], line: int) -> None:
    for name, count in Counter(names).items():
        if not name or count > 1:
            trouble = f"has the name {show(name)} twice" if name else "lacks a name"
            raise Unreadable(f"one side of the matrix {trouble}. Give each its own", line)


def _square(
    heads: list[str],
    names: list[str],
    rows: list[list[int]],
    width: int,
    found: str | None,
    layout: Layout,
) -> list[int] | None:
    """Return the row that each column stands for, or `None` if the two are different vertices."""
    place = {head: i for i, head in enumerate(heads)}
    shared = [name for name in names if name in place]
    if len(shared) == len(rows) == width:
        return [place[name] for name in names]
    if len(rows) != width:
        cut = len(shared) == len(rows) if heads and names else _begins_symmetric(rows, width)
        if (cut and not found) or (shared and not counts_up(heads)):
            raise Unreadable(
                f"this looks like a truncated adjacency matrix: {counted(len(rows), 'row')} for "
                f"{width} columns",
                layout.line,
                _TWO_SIDES,
            )
        return None
    symmetric = _begins_symmetric(rows, width)
    same_order = list(range(width))
    if not (heads and names) or all(map(_same_name, heads, names)):
        return same_order
    numbered = counts_up(heads) or counts_up(names) or _lettered(names)
    if numbered and (symmetric or found):
        return same_order
    if shared or numbered or (symmetric and not found):
        odd = next(name for name in names if name not in place)
        way_out = "Correct the names" if shared and not numbered else "Pass format='matrix'"
        raise Unreadable(
            f"the column {show(odd)} has no row of that name",
            layout.line,
            f"{way_out} if rows and columns are the same vertices. {_TWO_SIDES}",
        )
    return same_order if found else None


def _begins_symmetric(rows: list[list[int]], width: int) -> bool:
    """Tell whether the rows could be the top of a simple graph's adjacency matrix."""
    pairs = {(i, j) for i, row in enumerate(rows) for j in row if j < len(rows)}
    return len(rows) <= width and bool(pairs) and all(i != j and (j, i) in pairs for i, j in pairs)


def _same_name(head: str, name: str) -> bool:
    # R turns the column "1" into "X1", and "Ann Lee" into "Ann.Lee".
    return plain(name) in (plain(head), "x" + plain(head)) and bool(plain(head))


def _lettered(names: list[str]) -> bool:
    return counts_up([name.lstrip("VX") for name in names])


def _renumbered(heads: list[str], names: list[str]) -> bool:
    """Tell whether the rows are merely numbered, while the columns have real names."""
    return counts_up(heads) and not _lettered(names) and set(heads) != set(names)


def _name_sides(draft: Draft, heads: list[str], names: list[str], height: int, width: int) -> None:
    draft.number_sides(height, width, None)
    left = heads or [str(name) for name in draft.ids[:height]]
    right = names or [str(name) for name in draft.ids[height:]]
    if set(left) & set(right):
        left, right = [f"r{name}" for name in left], [f"c{name}" for name in right]
    draft.ids = [*left, *right]
