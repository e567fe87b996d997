"""Lines and numbers, as every text format needs them."""

import math
import re
from collections.abc import Iterator

from matching_core._graphs.files import limits
from matching_core._graphs.files.problems import Unreadable, show

NUMBER = r"[-+]?+(?:[0-9]++(?:[.,][0-9]*+)?+|\.[0-9]++)(?:[eEdD][-+]?[0-9]++)?"

_BLOCK = 1 << 16
_NUMBER = re.compile(NUMBER)
_AS_PYTHON = str.maketrans(",dD", ".ee")


def lines(text: str) -> Iterator[tuple[int, str]]:
    """Yield each line with its number, without holding them all."""
    if text.count("\n") > limits.MAX_EDGES:
        raise Unreadable(f"more than the limit of {limits.MAX_EDGES:,} lines")
    start, line = 0, 1
    stop = len(text) - text.endswith("\n")
    while start <= stop:
        end = text.find("\n", start + _BLOCK, stop)
        end = stop if end < 0 else end
        block = text[start:end].split("\n")
        yield from enumerate(block, line)
        start, line = end + 1, line + len(block)


def records(text: str, comments: tuple[str, ...]) -> Iterator[tuple[int, list[str]]]:
    """Yield the words of each line that is neither blank nor a comment."""
    for line, content in lines(text):
        words = content.split()
        if words and not words[0].startswith(comments):
            yield line, words


def is_whole(word: str) -> bool:
    """Tell whether `word` is digits only, and few enough to be a count."""
    return word.isdigit() and word.isascii() and len(word) < 19


def whole(word: str, line: int) -> int:
    """Read a count or a vertex number."""
    if not is_whole(word):
        raise Unreadable(f"expected a whole number, not {show(word)}", line)
    return int(word)


def vertex_number(word: str, n: int, line: int) -> int:
    """Turn a number from 1 to `n` into a position from 0."""
    value = whole(word, line)
    if not 1 <= value <= n:
        raise Unreadable(f"vertex {value} is outside the declared range 1 to {n}", line)
    return value - 1


def number(word: str) -> float | None:
    """Read a number, with a decimal point or comma; `None` if it is not one."""
    return float(word.translate(_AS_PYTHON)) if _NUMBER.fullmatch(word) else None


def nonzero(word: str, line: int) -> bool:
    """Tell whether a matrix entry is an edge."""
    value = number(word)
    if value is None:
        raise Unreadable(f"expected a number, not {show(word)}", line)
    return value != 0


def point(x: object, y: object, *, y_down: bool = False) -> tuple[float, float] | None:
    """Make a position with y pointing up; `None` unless both are finite numbers."""
    if not (isinstance(x, str | int | float) and isinstance(y, str | int | float)):
        return None
    right, up = number(str(x).strip()), number(str(y).strip())
    if right is None or up is None or not math.isfinite(right + up):
        return None
    return right, (0.0 - up if y_down else up)
