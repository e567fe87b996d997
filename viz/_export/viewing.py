"""From whatever the user hands to an export, to the player behind it."""

from collections.abc import Iterator
from contextlib import closing, contextmanager

import matching_core as mc
from viz._views.dashboard import Dashboard
from viz._views.estimate_view import EstimateView
from viz._views.player import Player
from viz._views.stepper import Stepper

Viewable = Player | Dashboard | mc.Run | mc.Estimate


@contextmanager
def viewing(view: Viewable) -> Iterator[Player]:
    """Yield `view`, a dashboard's open tab, or a temporary view of a run or an estimate."""
    if isinstance(view, Player | Dashboard):
        yield view if isinstance(view, Player) else view.view
    elif isinstance(view, mc.Run | mc.Estimate):
        with closing(Stepper(view) if isinstance(view, mc.Run) else EstimateView(view)) as made:
            yield made
    else:
        raise mc.ParameterError(
            f"view must be a widget, a run or an estimate, not {type(view).__name__}."
        )
