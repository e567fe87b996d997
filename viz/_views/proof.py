"""The proof view: one of the paper's arguments, stepped on a real run."""

import matching_core as mc
from matching_core._internal import checks
from viz._frames.proofs import bands, halving, rotation, short_paths, wings
from viz._views.player import Player
from viz._views.settings import checked_run

_PROOFS = {
    "short paths": (short_paths.example, short_paths.film),
    "bands": (bands.example, bands.film),
    "wings": (wings.example, wings.film),
    "rotation": (rotation.example, rotation.film),
    "halving": (halving.example, halving.film),
}
_MOST_VERTICES, _MOST_EDGES = 2_000, 200_000


class Proof(Player):
    """Step through an argument of the paper, with the numbers that it comes to on one run.

    A step that does not hold on this run is marked, and its sentence says why.

    Parameters
    ----------
    name : "short paths", "bands", "wings", "rotation" or "halving"
    run : Run, optional
        Each proof brings an example of its own. ``"rotation"`` goes through every order of T, so
        it takes seven elements at most.
    step : int
        The step to open at; -1 is the last.
    """

    def __init__(self, name: str, run: mc.Run | None = None, *, step: int = 0) -> None:
        checks.one_of("name", name, tuple(_PROOFS))
        example, film = _PROOFS[name]
        self._run = example() if run is None else _drawable(checked_run(run))
        super().__init__(film(self._run), step, predict=False)

    @property
    def run(self) -> mc.Run:
        """The run that the argument is made on."""
        return self._run


def _drawable(run: mc.Run) -> mc.Run:
    if run.n > _MOST_VERTICES or run.m > _MOST_EDGES:
        raise mc.InputError(
            f"A proof draws up to {_MOST_VERTICES:,} vertices and {_MOST_EDGES:,} edges, and this "
            f"run has {run.n:,} and {run.m:,}. mc.analysis gives the same numbers at any size."
        )
    return run
