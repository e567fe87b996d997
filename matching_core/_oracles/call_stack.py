"""Runs the oracles on a stack of its own, so that no query is too deep for Python."""

from collections.abc import Generator
from typing import Any

from matching_core import events
from matching_core._oracles.algorithms_2_3_4 import EOE, EOS, VO, Call, Mates
from matching_core._oracles.ranks import Ranks
from matching_core.events import Reason


class CallStack:
    """The oracles' cache and counters over one draw. Vertices are numbers here."""

    def __init__(self, ranks: Ranks) -> None:
        self.ranks = ranks
        self.cache: dict[Call, Reason] = {}
        self.calls = 0
        self.longest_path = 0

    def m_mate(self, u: int) -> int | None:
        """Return u's mate in M, asking about no Extend element."""
        return self.mates(u, only_M=True)[0]

    def mates(
        self, u: int, *, only_M: bool = False, as_printed: bool = False
    ) -> tuple[int | None, int | None]:
        """Return u's mates in M and in S."""
        hook, label = self.ranks.hook, self.ranks.label
        if hook is not None:
            hook(events.VertexAsked(label(u), only_M))
        m_mate, s_mate, frozen = self._drive(VO(self.ranks, u, only_M, as_printed))
        if hook is not None:
            named = [None if mate is None else label(mate) for mate in (m_mate, s_mate)]
            hook(events.VertexAnswered(label(u), named[0], named[1], frozen))
        return m_mate, s_mate

    def path_from(self, u: int) -> tuple[int, int, int, int] | None:
        """Follow the loop of Algorithm 5 from u, which is free in M, along S, M and S."""
        if self.ranks.constants.extends == "never" or (w := self.mates(u)[1]) is None:
            return None
        if (x := self.m_mate(w)) is None:
            return None
        if (y := self.mates(x)[1]) is None:
            return None
        return (u, w, x, y) if self.m_mate(y) is None else None

    def _drive(self, root: Generator[Call, bool, Mates]) -> Mates:
        ranks, cache, hook = self.ranks, self.cache, self.ranks.hook
        oracles: list[Generator[Call, Any, Any]] = [root]
        path: list[Call] = []
        answer: bool | None = None
        while True:
            try:
                call = oracles[-1].send(answer)
            except StopIteration as returned:
                if not path:
                    mates: Mates = returned.value
                    return mates
                oracles.pop()
                call = path.pop()
                reason = cache[call] = returned.value
            else:
                is_start, rank, near, far, ST_w = call
                self.calls += 1
                if len(path) >= self.longest_path:
                    self.longest_path = len(path) + 1
                if hook is not None:
                    hook(events.Called(ranks.element(is_start, rank, near, far), ST_w))
                if call not in cache:
                    oracle = EOS(ranks, rank, far) if is_start else EOE(ranks, rank, far, ST_w)
                    oracles.append(oracle)
                    path.append(call)
                    answer = None
                    continue
                reason = cache[call]
                if hook is not None:
                    hook(events.CacheHit(ranks.element(*call[:4])))
            answer = reason == "clear"
            if hook is not None:
                is_start, rank, near, far, _ = call
                frozen = answer and is_start and ranks.is_frozen(near, far, rank)
                hook(events.Returned(ranks.element(*call[:4]), answer, reason, frozen))
