"""The frames of a film: what goes with each step, besides its marks.

Nine steps in ten of a large run are rejections, which change nothing and differ only in the
vertices and steps that they name. Such a step is stored as a `ShortFrame`: the number of a
template, and what fills the template's blanks. It is written out when it is read, here or in
``player/frames.js``.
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
    touched: Sequence[Sequence[int]]
    """Other vertices and edges whose breakpoints stop here."""
    change: bool
    checks: Sequence[tuple[bool, str]]
    gauge: tuple[int, int, str]
    """(base, total, caption)."""
    element: tuple[str, float, int, bool]
    """(kind, rank, band, whether it was accepted)."""
    repeat: bool
    call: int
    """The call on top of the stack, as an index into the call tree."""


ShortFrame = tuple[Any, ...]
"""(template, the last step that changed the counts, rank, band, then what fills the blanks).
The blanks {0} and {1} take vertices, and the later ones take steps."""


class Frames(Sequence[Frame]):
    """A list of frames, some of them stored short. `names` are the vertices' names."""

    def __init__(self, names: Sequence[str]) -> None:
        self._names = names
        self.rows: list[Frame | ShortFrame] = []
        self.templates: list[Frame] = []

    def __len__(self) -> int:
        return len(self.rows)

    @overload
    def __getitem__(self, step: int) -> Frame: ...
    @overload
    def __getitem__(self, step: slice) -> list[Frame]: ...
    def __getitem__(self, step: int | slice) -> Frame | list[Frame]:
        if isinstance(step, slice):
            return [self._written_out(row) for row in self.rows[step]]
        return self._written_out(self.rows[step])

    def outlines(self) -> Iterator[Frame]:
        """Yield each frame, or for a short one its template, which is far quicker."""
        return (self.templates[row[0]] if isinstance(row, tuple) else row for row in self.rows)

    def _written_out(self, row: Frame | ShortFrame) -> Frame:
        if not isinstance(row, tuple):
            return row
        template, last_change, rank, band, x, y, *steps = row
        frame, unchanged = self.templates[template].copy(), self[last_change]
        blanks = [self._names[x], self._names[y], *(f"{step:,}" for step in steps)]
        frame["say"] = frame["say"].format(*blanks)
        frame["checks"] = [(holds, text.format(*blanks)) for holds, text in frame["checks"]]
        frame["at"] = [x, y]
        frame["element"] = (frame["element"][0], rank, band, False)
        frame["counts"] = unchanged["counts"]
        if "gauge" in unchanged:
            frame["gauge"] = unchanged["gauge"]
        return frame
