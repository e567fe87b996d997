"""Two sides: keeping them apart, finding them, and noticing a list that seems to have them."""

import re
from array import array
from typing import Any

import numpy as np
from numpy.typing import NDArray

from matching_core._graphs.files.column_names import names_two_kinds
from matching_core._graphs.files.draft import NOBODY, Draft
from matching_core._graphs.files.problems import Unreadable, show
from matching_core._graphs.files.scanning import is_whole


def settle_sides(draft: Draft, bipartite: bool | None, header: list[str]) -> None:
    """For a list: part its two columns if asked to, or say so if they look like two sides."""
    if bipartite:
        split_sides(draft)
    elif bipartite is None and all(is_whole(str(name)) for name in draft.ids):
        pairs = draft.pairs()
        if reason := two_sides_sign(header, *pairs[(pairs != NOBODY).all(axis=1)].T):
            draft.notes.append(
                f"{reason}, yet each number was read as one vertex (if the two sides are numbered "
                "separately, pass bipartite=True; bipartite=False confirms one set)"
            )


def two_sides_sign(header: list[str], left: NDArray[Any], right: NDArray[Any]) -> str:
    """Say what suggests that two columns of numbers count different things, or else nothing."""
    if header and names_two_kinds(*header) and np.isin(left, right).any():
        return f"{show(header[0])} and {show(header[1])} sound like two kinds of thing"
    if (left == right).any() and (left > right).any():
        u, v = (ends[left != right].astype(np.int64) for ends in (left, right))
        # One set of vertices often has each edge from both ends; two sets have it only by chance.
        codes, turned = np.sort((u << 32) + v), ((v << 32) + u)[:: 1 + len(u) // 1000]
        if (codes[codes.searchsorted(turned) % len(codes)] == turned).mean() < 0.9:
            return "some rows have the same number at both ends"
    return ""


def split_sides(draft: Draft, *, prefixed: bool = False) -> None:
    """Make each column its own side. If the two share a name, all get an "r" or a "c" in front."""
    left, right = draft.column(0), draft.column(1)
    shared = sorted(set(left) & set(right), key=str)
    if words := [name for name in shared if re.search(r"\D", str(name))]:
        draft.notes.append(
            f"made two vertices of each name on both sides, such as {show(words[0])}"
        )
    pairs = draft.pairs().copy()
    for ends, first in zip(pairs.T, (0, len(left)), strict=True):
        ends[ends != NOBODY] = first + np.unique(ends[ends != NOBODY], return_inverse=True)[1]
    if shared or prefixed:
        left, right = [f"r{name}" for name in left], [f"c{name}" for name in right]
    draft.ids, draft.ends = left + right, array("i", pairs.tobytes())
    draft.place = {name: k for k, name in enumerate(draft.ids)}
    draft.second_side = set(range(len(left), len(draft.ids)))
    draft.mirrored = False


def find_sides(draft: Draft) -> None:
    """For a file that declares its vertices: colour them in two, or refuse an odd cycle."""
    near: dict[int, list[int]] = {}
    for u, v in draft.pairs().tolist():
        near.setdefault(u, []).append(v)
        near.setdefault(v, []).append(u)
    side: dict[int, bool] = {}
    for start in near:
        reached = [] if start in side else [start]
        side.setdefault(start, False)
        for u in reached:
            for v in near[u]:
                if v not in side:
                    side[v] = not side[u]
                    reached.append(v)
                elif side[v] == side[u]:
                    name = show(draft.labels.get(v, draft.ids[v]))
                    raise Unreadable(
                        f"the file names each vertex once, and {name} is on a cycle of odd "
                        "length, so there are no two sides",
                        option_advice="Leave out bipartite=True",
                    )
    draft.second_side = {x for x, is_second in side.items() if is_second}
