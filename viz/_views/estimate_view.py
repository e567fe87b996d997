"""The estimate view: samples land, and the estimate settles."""

import matching_core as mc
from viz._frames.estimate import estimate_film
from viz._views.debugger import QueryDebugger
from viz._views.player import Player
from viz._views.shell import Handlers


class EstimateView(Player):
    """Watch an estimate form. Step k shows k samples; above 2,000 samples a step takes several.

    Click a sample to open it in the debugger.

    Parameters
    ----------
    estimate : Estimate
    step : int
        The step to open at; -1 is the last.
    """

    def __init__(self, estimate: mc.Estimate, *, step: int = 0) -> None:
        self._estimate = _checked(estimate)
        super().__init__(estimate_film(estimate), step, predict=False)

    @property
    def estimate(self) -> mc.Estimate:
        """The estimate on screen. Set it to show another in place."""
        return self._estimate

    @estimate.setter
    def estimate(self, estimate: mc.Estimate) -> None:
        self._show(estimate_film(_checked(estimate)))
        self._estimate = estimate
        self._nest(None)

    def debug(self, sample: int) -> QueryDebugger:
        """Return a debugger that replays one sample."""
        return QueryDebugger(self._estimate, sample=sample)

    def _handlers(self) -> Handlers:
        return {
            "sample": lambda index: self._nest(self.debug(index)),
            "back": lambda _: self._nest(None),
        }


def _checked(estimate: object) -> mc.Estimate:
    if not isinstance(estimate, mc.Estimate):
        kind = type(estimate).__name__
        raise mc.ParameterError(f"estimate must come from mc.estimate, not be a {kind}.")
    return estimate
