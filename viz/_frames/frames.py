"""The frames of a film: what goes with each step, besides its marks.

Nine steps in ten of a large run are rejections, which say one of a few things about other vertices
and change nothing. Such a step is kept as an `Echo` of a pattern, and written out only when it is
read, here or in ``player/frames.js``.
"""

from collections.abc import Iterator, Sequence
from typing import Any, Required, TypedDict, overload


class Frame(TypedDict, total=False):
    """What goes with one step, besides its marks."""

    say: Required[str]
    counts: Required[Sequence[int | str]]
    listing: str
    lines: Sequence[int]
    """The pseudocode lines that ran, from 1. The last is the live one."""
    tags: Sequence[str]
    """Kinds of event, for breakpoints."""
    at: Sequence[int]
    """The vertex or edge in hand."""
    named: Sequence[int]
    """Other vertices that the sentence names."""
    change: bool
    checks: Sequence[tuple[bool, str]]
    gauge: tuple[int, int, str]
    """(base, total, caption)."""
    element: tuple[str, float, int, str]
    """(kind, rank, band, the matching it joined)."""
    repeat: bool
    call: int
    """The call on top of the stack, as an index into the call tree."""


Echo = tuple[int, int, float, int, int, int, int]
"""The pattern's number, the step whose meters still hold, the rank, and what fills the pattern's
blanks: the vertices for {0} and {1}, and the steps for {2} and {3}."""


class Frames(Sequence[Frame]):
    """A list of frames, of which some are echoes. `names` are the vertices' names."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self.rows: list[Frame | Echo] = []
        self.patterns: list[Frame] = []

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, step: int) -> Frame: ...
    @overload
    def __getitem__(self, step: slice) -> list[Frame]: ...
    def __getitem__(self, step: Any) -> Any:
        if isinstance(step, slice):
            return [self[each] for each in range(len(self))[step]]
        # Kept, so that a change to the frame lasts.
        frame = self.rows[step] = self._written_out(self.rows[step])
        return frame

    def __iter__(self) -> Iterator[Frame]:
        return self.since(0)

    def since(self, step: int) -> Iterator[Frame]:
        return map(self._written_out, self.rows[step:])

    def outlines(self) -> Iterator[Frame]:
        """Yield each frame, or for an echo its pattern, which is far quicker."""
        return (self.patterns[row[0]] if isinstance(row, tuple) else row for row in self.rows)

    def _written_out(self, row: Frame | Echo) -> Frame:
        if not isinstance(row, tuple):
            return row
        number, since, rank, x, y, *steps = row
        frame, meters = self.patterns[number].copy(), self[since]
        blanks = self._names[x], self._names[y], *steps
        kind, _, band, joined = frame["element"]
        frame["say"] = frame["say"].format(*blanks)
        frame["checks"] = [(holds, text.format(*blanks)) for holds, text in frame["checks"]]
        frame["at"], frame["element"] = [x, y], (kind, rank, band, joined)
        frame["counts"] = meters["counts"]
        if "gauge" in meters:
            frame["gauge"] = meters["gauge"]
        return frame
