"""Checks on numbers that users pass, each refusing by name."""

import math
import numbers
import secrets
from typing import Any

from matching_core._support.errors import ParameterError


def whole(name: str, value: Any, least: int, most: float = math.inf) -> int:
    """Return `value` as an int, if it is a whole number in the range."""
    is_whole = isinstance(value, numbers.Integral) and not isinstance(value, bool)
    if not is_whole or not least <= int(value) <= most:
        span = f"of at least {least}" if most == math.inf else f"from {least} to {most:,}"
        raise ParameterError(f"{name} must be a whole number {span}, not {value!r}.")
    return int(value)


def real(name: str, value: Any, low: float, high: float, *, strict: bool = False) -> float:
    """Return `value` as a float, if it is finite and in the range (inside it, when `strict`)."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        number = float(value)
        if math.isfinite(number) and (low < number < high if strict else low <= number <= high):
            return number
    if high == math.inf:
        span = f"above {low:g}" if strict else f"of at least {low:g}"
    else:
        span = f"strictly between {low:g} and {high:g}" if strict else f"from {low:g} to {high:g}"
    raise ParameterError(f"{name} must be a number {span}, not {value!r}.")


def one_of(name: str, value: Any, choices: tuple[str, ...]) -> None:
    """Refuse a `value` that is not among the `choices`."""
    if not isinstance(value, str) or value not in choices:
        listed = ", ".join(map(repr, choices))
        raise ParameterError(f"{name} must be one of {listed}, not {value!r}.")


def hook(name: str, value: Any) -> None:
    """Refuse a hook that cannot be called."""
    if value is not None and not callable(value):
        raise ParameterError(f"{name} must be a callable of one argument, not {value!r}.")


def seed_or_new(seed: Any) -> int:
    """Return the user's seed, or draw one short enough to copy by hand."""
    return secrets.randbelow(10**9) if seed is None else whole("seed", seed, 0)
