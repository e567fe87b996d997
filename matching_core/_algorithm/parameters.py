"""The parameters of Section 4.1, and the presets, from plain greedy up to the paper's own."""

import math
from dataclasses import dataclass, replace
from typing import Any, Literal

from matching_core._support import checks
from matching_core._support.errors import ParameterError

PAPER_P = 0.007
MAX_K = 10**15
MAX_BANDS = 10**6
_PRESETS: dict[str, dict[str, Any]] = {
    "greedy": {"K": 1, "extends": "never", "colors": False},
    "two-stage": {"K": 1, "extends": "last", "colors": False},
    "bare": {"K": 10, "colors": False},
    "classroom": {"K": 3},
    "practical": {},
    "paper": {"p": PAPER_P, "j_star": "random"},
}
PRESETS = tuple(_PRESETS)


@dataclass(frozen=True, kw_only=True)
class Params:
    """Parameters for Algorithm 1. The defaults are the ``"practical"`` preset.

    Parameters
    ----------
    K : int, optional
        Start copies of each edge. By default ceil(10 D ln² n).
    p : float
        The chance that an edge of M escapes the freezing coin. At 1 there is no coin.
    j_star : "all", "random" or int
        Which bands are open: every one, which is no rule at all, one at random, or the one given.
    colors : bool
        Whether colours count: an edge of one colour freezes in M, and is barred from S.
    extends : "interleaved", "last" or "never"
        Where the Extend elements are in T: shuffled among the Starts, after them all, or absent.
    epsilon, c : float
        The paper's ε, in (0, 0.25), and c ≥ 1. They set the defaults of `D` and `bands`.
    D : float, optional
        The ratio of ranks across one band. By default (c Δ ln n)^ε.
    bands : int, optional
        How many bands there are. By default ceil(2 / ε).

    Examples
    --------
    >>> Params(K=3).name
    'classroom'
    >>> Params.preset("paper", p=0.5).name
    'custom'
    >>> Params.preset("bare", K=3, colors=True).name
    'classroom'
    """

    K: int | None = None
    p: float = 1.0
    j_star: int | Literal["all", "random"] = "all"
    epsilon: float = 0.2
    c: float = 1.0
    D: float | None = None
    bands: int | None = None
    colors: bool = True
    extends: Literal["interleaved", "last", "never"] = "interleaved"

    def __post_init__(self) -> None:
        checked: dict[str, Any] = {
            "p": checks.real("p", self.p, 0, 1),
            "epsilon": checks.real("epsilon", self.epsilon, 0, 0.25, strict=True),
            "c": checks.real("c", self.c, 1, math.inf),
        }
        checks.one_of("extends", self.extends, ("interleaved", "last", "never"))
        if not isinstance(self.colors, bool):
            raise ParameterError(f"colors must be True or False, not {self.colors!r}.")
        if self.K is not None:
            checked["K"] = checks.whole("K", self.K, 1, MAX_K)
        if self.D is not None:
            checked["D"] = checks.real("D", self.D, 1, math.inf, strict=True)
        if self.bands is not None:
            checked["bands"] = checks.whole("bands", self.bands, 1, MAX_BANDS)
        elif self.epsilon < 2 / MAX_BANDS:
            raise ParameterError(f"epsilon gives over {MAX_BANDS:,} bands: raise it, or set bands.")
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        if isinstance(self.j_star, str):
            checks.one_of("j_star, unless it is a band's number,", self.j_star, ("all", "random"))
        else:
            band = checks.whole("j_star", self.j_star, 1, _band_count(self))
            object.__setattr__(self, "j_star", band)

    @classmethod
    def preset(cls, name: str, **changes: Any) -> "Params":
        """Return the preset of that name, with any parameter changed by keyword."""
        checks.one_of("preset", name, PRESETS)
        return cls(**_PRESETS[name] | changes)

    @property
    def name(self) -> str:
        """The preset that these parameters amount to, for any ε and c, or ``"custom"``."""
        plain = replace(self, epsilon=Params.epsilon, c=Params.c, j_star="all")
        for name in PRESETS:
            preset = Params.preset(name)
            if preset.j_star == self.j_star and replace(preset, j_star="all") == plain:
                return name
        return "custom"


@dataclass(frozen=True)
class Constants:
    """The numbers that `Params` come to on one graph; `given` is what was asked for."""

    given: Params
    K: int
    p: float
    D: float
    bands: int

    @property
    def name(self) -> str:
        """The preset in force, or ``"custom"``."""
        return self.given.name

    @property
    def colors(self) -> bool:
        """Whether colours count."""
        return self.given.colors

    @property
    def extends(self) -> str:
        """``"interleaved"``, ``"last"`` or ``"never"``."""
        return self.given.extends

    def alpha(self, i: int) -> float:
        """Return α_i, the highest rank in band `i`."""
        return 0.0 if i > self.bands else float(self.D ** (1 - i))

    def band(self, rank: float) -> int:
        """Return the band i with α_(i+1) < rank ≤ α_i. Band 1 holds the latest ranks."""
        i = min(self.bands, 1 + int(-math.log(rank, self.D)))
        # The logarithm can round to the wrong side of a boundary.
        if rank > self.alpha(i):
            return i - 1
        return i + 1 if rank <= self.alpha(i + 1) else i

    def open_ranks(self, j_star: int | None) -> tuple[float, float]:
        """Return (low, high): a rank is in an open band when low < rank ≤ high."""
        return (0.0, 1.0) if j_star is None else (self.alpha(j_star + 1), self.alpha(j_star))

    def __str__(self) -> str:
        j_star = self.given.j_star
        opened = {"all": "every band", "random": "one random band"}.get(
            str(j_star), f"band {j_star}"
        )
        rules = {
            f"K = {self.K:,}": self.extends == "interleaved" or self.K > 1,
            "Extends last": self.extends == "last",
            "Starts only": self.extends == "never",
            "no colours": self.extends != "never" and not self.colors,
            f"p = {self.p:g}": self.colors or self.p < 1,
            f"{opened} open": self.colors or j_star != "all",
        }
        return f"{self.name} ({', '.join(rule for rule, is_told in rules.items() if is_told)})"


ParamsLike = str | Params | Constants


def as_params(params: ParamsLike) -> Params:
    """Return the `Params` that a preset's name, or an earlier run's constants, stand for."""
    if isinstance(params, Constants):
        return params.given
    return params if isinstance(params, Params) else Params.preset(params)


def constants_for(params: Params, n: int, max_degree: int) -> Constants:
    """Fill in the definitions of Section 4.1."""
    log_n = math.log(max(n, 3))  # Below three vertices the formula would give D ≤ 1.
    D = params.D or (params.c * max(max_degree, 1) * log_n) ** params.epsilon
    K = params.K or 10 * D * log_n**2
    if K > MAX_K:
        raise ParameterError(f"D = {D:g} makes K exceed {MAX_K:.0e}: lower D or c, or set K.")
    return Constants(params, math.ceil(K), params.p, D, _band_count(params))


def _band_count(params: Params) -> int:
    return params.bands or math.ceil(round(2 / params.epsilon, 9))
