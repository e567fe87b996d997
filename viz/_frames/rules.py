"""Which of Algorithm 1's rules are in force. A view shows those, and no others."""

from dataclasses import dataclass

import matching_core as mc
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

    def keep(self, names: list[str]) -> list[str]:
        """Drop the marks, counters and kinds of event that these rules can never produce."""
        about_S = ("S", "|S|", "path", "lost", "result", "extend")
        unused = {"frozen"} if not self.freezing else set()
        unused |= {"skip"} if not (self.colors and self.extends) else set()
        unused |= {"lost"} if self.staged else set()
        unused |= {*about_S, "paths"} if not self.extends else set()
        return [name for name in names if unused.isdisjoint(name.split())]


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
