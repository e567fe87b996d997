"""A student's values as short text. No `__repr__` of theirs is run: it might never end."""

import numbers
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

import numpy as np

from matching_core.exercises._graph import Graph

_MOST_ITEMS = 8
_MOST_CHARACTERS = 160
_BRACKETS: dict[type, str] = {list: "[]", tuple: "()", set: "{}", frozenset: "{}", deque: "[]"}


def brief(value: Any, levels: int = 3) -> str:
    """Return about what `repr` would, with ranks to three figures and long values cut short."""
    text = _text(value, levels)
    return text if len(text) <= _MOST_CHARACTERS else text[: _MOST_CHARACTERS - 1] + "…"


def _text(value: Any, levels: int) -> str:
    if isinstance(value, np.generic | np.ndarray) and value.size <= 1000:
        value = value.tolist()
    if type(value) is float:
        return f"{value:.1f}" if 100 <= abs(value) < 1e15 else str(float(f"{value:.3g}"))
    if type(value) is int and value.bit_length() > 500:
        return "<a huge int>"
    if type(value) in (str, bytes):
        return repr(value[:_MOST_CHARACTERS])
    if value is None or value is ... or type(value) in (int, bool, range, Graph):
        return repr(value)
    if isinstance(value, dict):
        pairs = (f"{brief(k, levels - 1)}: {brief(v, levels - 1)}" for k, v in dict.items(value))
        return _listed(pairs, "{}", levels)
    for kind, brackets in _BRACKETS.items():
        if isinstance(value, kind):
            items: Iterator[Any] = kind.__iter__(value)  # type: ignore[attr-defined]
            text = _listed((brief(item, levels - 1) for item in items), brackets, levels)
            return "set()" if text == "{}" else text
    if isinstance(value, numbers.Rational) and type(value).__module__ == "fractions":
        return str(value)
    name = type(value).__name__
    if not callable(value) and (fields := getattr(value, "__dict__", None)):
        return name + _listed(
            (f"{k}={brief(v, levels - 1)}" for k, v in fields.items()), "()", levels
        )
    return f"<{name}>"


def _listed(items: Iterable[str], brackets: str, levels: int) -> str:
    shown = list(islice(items, _MOST_ITEMS + 1)) if levels > 0 else ["…"]
    if len(shown) > _MOST_ITEMS:
        shown[-1] = "…"
    return brackets[0] + ", ".join(shown) + brackets[1]
