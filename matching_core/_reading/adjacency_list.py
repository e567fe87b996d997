"""Adjacency lists: a vertex, then its neighbours."""

import re
from itertools import islice

from matching_core._reading.draft import Draft
from matching_core._reading.problems import Unreadable
from matching_core._reading.rows import Table

_COLON = re.compile(r"(.+?) ?:(?: +(.*))?")


def has_colons(table: Table) -> bool:
    """Tell whether every row begins like "a: b"."""
    return all(_COLON.fullmatch(cells[0]) or cells[1:2] == [":"] for _, cells in table.head) and (
        any(cells[0].endswith(":") or len(cells) != 2 for _, cells in table.head)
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
        if colons and any(cell and (cell[0] in "[{" or cell[-1] == ",") for cell in neighbours):
            raise Unreadable("write the neighbours as plain names with one delimiter", line)
        u = draft.vertex(name)
        for neighbour in filter(None, neighbours):
            draft.join(u, draft.vertex(neighbour))
    # Lists give each edge from one end or from both, so a missing reverse is no direction.
    draft.one_way_is_directed = False
    return draft
