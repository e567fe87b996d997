"""The four sources of randomness in Algorithm 1: the order T, colours, coins and j*."""

from dataclasses import dataclass, field
from enum import IntEnum
from typing import TypeVar

import numpy as np

from matching_core._algorithm.parameters import Constants
from matching_core._graphs.indexed import Bools, Floats, IndexedGraph, Ints

Rank = TypeVar("Rank", float, Floats)

MAX_LISTED_K = 10
"""Above this K, a run's sequence leaves out the repeated Start copies."""


class Stream(IntEnum):
    """Each source has a stream of its own, so that changing one disturbs no other."""

    START = 0
    EXTEND = 1
    COLORS = 2
    COINS = 3
    J_STAR = 4
    REPEATS = 5


@dataclass(frozen=True, eq=False)
class Draw:
    """Everything random in one run. Arrays are by edge number, except `red`, by vertex.

    All of it is drawn whichever rules are on, so a seed means the same under every preset.
    """

    start: Floats
    """The rank of each edge's first Start copy, the only one that can act."""
    extend: Floats
    red: Bools
    coin: Bools
    """True where the coin says to freeze."""
    j_star: int | None
    """None when every band is open."""
    repeat_edges: Ints = field(default_factory=lambda: np.zeros(0, np.intp))
    repeat_ranks: Floats = field(default_factory=lambda: np.zeros(0))
    """Later Start copies whose ranks are fixed: placed by hand, or read from a file."""
    repeat_seed: int | None = None
    """The seed of the other copies, which are drawn only to be shown."""
    scripted_until: float = 0.0
    """Every element up to this rank was placed by hand."""


def uniforms(seed: int, stream: Stream, count: int) -> Floats:
    """Return `count` uniform numbers strictly between 0 and 1.

    numpy promises a stable stream only for the raw bits, so the floats are made here.
    """
    bits = np.random.PCG64(np.random.SeedSequence(seed, spawn_key=(int(stream),))).random_raw(count)
    bits >>= 12
    bits |= 0x3FF << 52  # With this exponent the bits read as a float in [1, 2).
    values = bits.view(np.float64)
    values -= 1 - 2.0**-53
    return values


def rank_in_T(constants: Constants, is_start: bool, rank: Rank) -> Rank:
    """Place a rank that was drawn from (0, 1). With Extends last, each kind has half of T."""
    if constants.extends != "last":
        return rank
    return rank / 2 if is_start else (1 + rank) / 2


def draw(graph: IndexedGraph, constants: Constants, seed: int) -> Draw:
    """Draw a whole run's randomness in O(n + m), whatever K is."""
    least_of_K = uniforms(seed, Stream.START, graph.m)  # 1 - U^(1/K), worked out in place.
    np.log(least_of_K, out=least_of_K)
    least_of_K /= constants.K
    np.negative(np.expm1(least_of_K, out=least_of_K), out=least_of_K)
    coin = np.zeros(graph.m, dtype=bool)
    if constants.p < 1:
        coin = uniforms(seed, Stream.COINS, graph.m) >= constants.p
    return Draw(
        start=rank_in_T(constants, True, least_of_K),
        extend=rank_in_T(constants, False, uniforms(seed, Stream.EXTEND, graph.m)),
        red=uniforms(seed, Stream.COLORS, graph.n) < 0.5,
        coin=coin,
        j_star=choose_band(constants, float(uniforms(seed, Stream.J_STAR, 1)[0])),
        repeat_seed=seed,
    )


def choose_band(constants: Constants, uniform: float) -> int | None:
    """Return j*, or None when every band is open."""
    wish = constants.given.j_star
    if isinstance(wish, int):
        return wish
    return None if wish == "all" else 1 + int(uniform * constants.bands)


def listed_repeats(draw: Draw, constants: Constants) -> tuple[Ints, Floats]:
    """Return the edges and ranks of the later Start copies that a run's sequence lists."""
    K, ceiling = constants.K, rank_in_T(constants, True, 1.0)
    if draw.repeat_seed is None or K > MAX_LISTED_K:
        return draw.repeat_edges, draw.repeat_ranks
    m = len(draw.start)
    edges = np.repeat(np.arange(m), K - 1 - np.bincount(draw.repeat_edges, minlength=m))
    floor = np.maximum(draw.start[edges], draw.scripted_until)
    ranks = floor + (ceiling - floor) * uniforms(draw.repeat_seed, Stream.REPEATS, len(edges))
    return np.concatenate([draw.repeat_edges, edges]), np.concatenate([draw.repeat_ranks, ranks])
