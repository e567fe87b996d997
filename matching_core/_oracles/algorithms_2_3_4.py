"""Algorithms 2 to 4, the local oracles, written once over any source of ranks.

Each is a generator: where the paper recurses it yields the call, and is sent back the answer.
`CallStack` keeps the stack and the cache, which is line 1 of Algorithms 3 and 4.
"""

import math
from collections.abc import Generator, Iterator

from matching_core._oracles.ranks import Ranks
from matching_core.events import Reason, Skipped

START, EXTEND = True, False
Call = tuple[bool, float, int, int, bool]
"""(START or EXTEND, rank, near end, far end, is the near end matched in M by then?)."""
Mates = tuple[int | None, int | None, bool]
"""(mate in M, mate in S, did a frozen Start end the search?)."""


def VO(ranks: Ranks, u: int, only_M: bool, as_printed: bool) -> Generator[Call, bool, Mates]:
    """Algorithm 2: find u's mates in M and in S."""
    m_mate = s_mate = None
    elements = _Elements(ranks, u, below=math.inf, extends=not only_M)
    for is_start, rank, v in elements:
        if is_start:
            if (yield START, rank, u, v, False):
                m_mate, elements.starts = v, False
                # The paper omits this test, and so lets a frozen vertex into S.
                if elements.extends and not as_printed and ranks.is_frozen(u, v, rank):
                    return m_mate, None, True
        elif (yield EXTEND, rank, u, v, m_mate is not None):
            s_mate, elements.extends = v, False
    return m_mate, s_mate, False


def EOS(ranks: Ranks, own_rank: float, u: int) -> Generator[Call, bool, Reason]:
    """Algorithm 3: is the far end u still free in M when this Start element comes?"""
    i = 0
    while element := ranks.lowest(START, u, i, own_rank):
        rank, v = element
        if (yield START, rank, u, v, False):
            return "taken_in_M"
        i += 1
    return "clear"


def EOE(ranks: Ranks, own_rank: float, u: int, ST_w: bool) -> Generator[Call, bool, Reason]:
    """Algorithm 4: does the far end u let this Extend element into S?"""
    ST_u = False
    elements = _Elements(ranks, u, below=own_rank, extends=True)
    for is_start, rank, v in elements:
        if is_start:
            if (yield START, rank, u, v, False):
                ST_u, elements.starts = True, False
                if ranks.is_frozen(u, v, rank):
                    return "frozen"
                if ST_w:
                    return "both_in_M"
        elif (yield EXTEND, rank, u, v, ST_u):
            return "taken_in_S"
    return "clear"


class _Elements:
    """The elements at u in rank order, skipping Extends whose ends share a colour.

    Once `starts` or `extends` is switched off, that kind is no longer read: a loop that ignored
    it instead would pay to probe the whole list.
    """

    def __init__(self, ranks: Ranks, u: int, below: float, extends: bool) -> None:
        self._ranks, self._u, self._below = ranks, u, below
        self.starts, self.extends = True, extends and ranks.constants.extends != "never"

    def __iter__(self) -> Iterator[tuple[bool, float, int]]:
        ranks, u = self._ranks, self._u
        extends_last = ranks.constants.extends == "last"
        starts_below = math.inf if extends_last else self._below
        i = j = 0
        while True:
            start = ranks.lowest(START, u, i, starts_below) if self.starts else None
            until = self._below if not start else 0.0 if extends_last else start[0]
            if self.extends and (extend := ranks.lowest(EXTEND, u, j, until)):
                j += 1
                rank, v = extend
                if not ranks.same_color(u, v):
                    yield EXTEND, rank, v
                elif ranks.hook is not None:
                    ranks.hook(Skipped(ranks.element(EXTEND, rank, u, v)))
            elif start:
                i += 1
                yield START, *start
            else:
                return
