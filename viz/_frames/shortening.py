"""Shorter names for vertices, which can still be told apart."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

_LONG_NUMBER = re.compile(r"(\d{7,})(′.*)?")
"""A vertex of a vast graph, or its twin or pendant in H."""
_FEWEST_DIGITS = 3


def last_digits(names: Sequence[str]) -> list[str]:
    """Cut each long number to the fewest last digits that no other ends with: "…678"."""
    short, taken = list(names), set(names)
    waiting = {i: found for i, name in enumerate(names) if (found := _LONG_NUMBER.fullmatch(name))}
    digits = _FEWEST_DIGITS
    while waiting:
        tails = {i: f"…{found[1][-digits:]}{found[2] or ''}" for i, found in waiting.items()}
        uses = Counter(tails.values())
        for i, tail in tails.items():
            if len(tail) + 2 > len(names[i]):  # No longer worth the loss.
                del waiting[i]
            elif uses[tail] == 1 and tail not in taken:
                short[i] = tail
                del waiting[i]
        digits += 1
    return short


def shortened(names: Sequence[str], width: int) -> list[str]:
    """Cut distinct `names` to `width` letters. Those that start alike keep where they differ."""
    short, taken = list(names), {name for name in names if len(name) <= width}
    alike: dict[str, list[int]] = defaultdict(list)
    for i, name in enumerate(names):
        if len(name) > width:
            alike[name[: width - 1]].append(i)
    for group in alike.values():
        for cut in _cuts([names[i] for i in group], width):
            if len(set(cut)) == len(cut) and taken.isdisjoint(cut):
                break
        else:
            cut = [_numbered(names[i], i, width, taken) for i in group]
        taken.update(cut)
        for i, name in zip(group, cut, strict=True):
            short[i] = name
    return short


def _cuts(names: list[str], width: int) -> Iterator[list[str]]:
    """Yield ways to cut names that start alike, the most readable first."""
    yield [f"{name[: width - 1].rstrip()}…" for name in names]
    columns = zip(*names, strict=False)
    shared = next((i for i, letters in enumerate(columns) if len(set(letters)) > 1), 0)
    for head in (width // 2, width // 4):
        room = width - head - 1
        yield [f"{name[:head]}…{name[-room:]}" for name in names]
        yield [f"{name[:head]}…{name[shared : shared + room - 1]}…" for name in names]


def _numbered(name: str, number: int, width: int, taken: set[str]) -> str:
    mark = f"…#{number + 1}"
    while (cut := name[: max(0, width - len(mark))] + mark) in taken:
        mark += "′"
    return cut
