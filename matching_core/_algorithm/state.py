"""The state that Algorithm 1 builds: M, S and the frozen vertices."""

from array import array

import numpy as np

from matching_core._graphs.indexed import Bools, Ints

FREE = -1


class State:
    """Mates by vertex number, `FREE` where there is none.

    Python reads these arrays one entry at a time and numpy reads the same memory in blocks.
    """

    def __init__(self, n: int) -> None:
        self.M = array("i", [FREE]) * n
        self.S = array("i", [FREE]) * n
        self.frozen = bytearray(n)

    def as_numpy(self) -> tuple[Ints, Ints, Bools]:
        """Return live views of M, S and frozen."""
        return np.asarray(self.M), np.asarray(self.S), np.asarray(self.frozen).view(np.bool_)


def matched_pairs(mates: Ints) -> tuple[Ints, Ints]:
    """Return the ends u < v of a matching's edges."""
    u = np.flatnonzero(mates > np.arange(len(mates)))
    return u, mates[u]
