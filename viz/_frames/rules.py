"""Which of Algorithm 1's rules are in force. A view shows those, and no others."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import matching_core as mc
from matching_core import events
from matching_core._internal import Constants
from matching_core.events import Condition, FreezeCause


@dataclass(frozen=True)
class Rules:
    extends: bool
    staged: bool
    """Every Extend comes after every Start."""
    colors: bool
    bands: bool
    coin: bool

    @property
    def freeze_causes(self) -> list[FreezeCause]:
        """The ways to freeze, in the order that Algorithm 1 tests them."""
        causes: dict[FreezeCause, bool] = {
            "color": self.colors,
            "band": self.bands,
            "coin": self.coin,
        }
        return [cause for cause, applies in causes.items() if applies]

    @property
    def freezing(self) -> bool:
        return self.colors or self.bands or self.coin

    @property
    def extend_checks(self) -> list[Condition]:
        checks: dict[Condition, bool] = {
            "free_in_S": True,
            "one_end_in_M": True,
            "colors_differ": self.colors,
            "not_frozen": self.freezing,
        }
        return [check for check, applies in checks.items() if applies]

    @property
    def all_checks(self) -> str:
        """An Extend's checks, as a sentence counts them."""
        return f"{('both', 'all three', 'all four')[len(self.extend_checks) - 2]} checks"

    def marks(self, *kinds: str) -> list[str]:
        """Return those of these kinds of mark that the rules can produce."""
        needs = dict.fromkeys(("S", "run S", "path", "result", "query extend"), self.extends)
        needs |= {"frozen": self.freezing, "lost": self.extends and not self.staged}
        return [kind for kind in kinds if needs.get(kind, True)]

    def tags(self, tag_of: Mapping[Any, str]) -> list[str]:
        """Return the tags of those of these types of event that the rules can produce."""
        needs = {
            events.ExtendAccepted: self.extends,
            events.ExtendRejected: self.extends,
            events.PathFound: self.extends,
            events.PathLost: self.extends and not self.staged,
            events.Frozen: self.freezing,
            events.Skipped: self.extends and self.colors,
        }
        return [tag for event, tag in tag_of.items() if needs.get(event, True)]


def rules_of(source: mc.Run | Constants) -> Rules:
    """Return the rules of a run, or of the constants behind lazy ranks."""
    params = source.params if isinstance(source, mc.Run) else source
    has_coin_by_hand = isinstance(source, mc.Run) and source.scripted and any(source.coins.values())
    return Rules(
        extends=params.extends != "never",
        staged=params.extends == "last",
        colors=params.colors,
        bands=params.given.j_star != "all",
        coin=params.p < 1 or has_coin_by_hand,
    )
