"""Adjacency lists: a vertex, then its neighbours."""

import re
from itertools import islice

from matching_core._graphs.files.draft import Draft
from matching_core._graphs.files.problems import Unreadable
from matching_core._graphs.files.rows import Table

_COLON = re.compile(r"(.+?) ?:(?: +(.*))?")


def has_colons(table: Table) -> bool:
    """Tell whether every row begins like "a: b"."""
    rows = [cells for _, cells in table.head]
    if all(cells[0].endswith(":") or cells[1:2] == [":"] for cells in rows):
        return True
    # "a: b, c" could also be an edge between labels with colons, but then rows are alike.
    return (
        all(_COLON.fullmatch(cells[0]) for cells in rows)
        and len({len(cells) for cells in rows}) > 1
        and not any(":" in cell for cells in rows for cell in cells[1:])
    )


def read_adjacency_list(table: Table, header: bool | None) -> Draft:
    """Read each row as a vertex and its neighbours; a lone name is an isolated vertex."""
    draft = Draft(table.notes)
    draft.mirrored = True
    colons = has_colons(table)
    for line, cells in islice(table, int(bool(header)), None):
        name, neighbours = cells[0], cells[1:]
        if colons and neighbours[:1] == [":"]:
            del neighbours[0]
        elif colons and (parts := _COLON.fullmatch(name)):
            name, neighbours = parts[1], [parts[2], *neighbours]
        if not name:
            raise Unreadable("this row has neighbours but no vertex", line)
        if colons:
            neighbours = [cell.removesuffix(",") for cell in neighbours if cell]
            if any(cell.startswith(("[", "{")) for cell in neighbours):
                raise Unreadable("write the neighbours without brackets", line)
        u = draft.vertex(name)
        for neighbour in filter(None, neighbours):
            draft.join(u, draft.vertex(neighbour))
    # Lists give each edge from one end or from both, so a missing reverse is no direction.
    draft.one_way_is_directed = False
    return draft
