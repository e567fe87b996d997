"""The keyword options of `read_graph`, checked once."""

from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

from matching_core._support.errors import ParameterError

_DELIMITER_NAMES = {"tab": "\t", "\\t": "\t", "space": " "}


@dataclass(frozen=True)
class Options:
    """What the caller settled; `None` leaves a point to the file."""

    format: str | None
    delimiter: str | None
    header: bool | None
    columns: tuple[int | str, int | str] | None
    index: int | None
    bipartite: bool | None = None

    @property
    def for_tables(self) -> list[str]:
        """The options given that only a table of text can use."""
        names = ("delimiter", "header", "columns")
        return [name for name in names if getattr(self, name) is not None]


def check_options(
    format_name: str | None,
    delimiter: object,
    header: bool | None,
    columns: object,
    index: object,
    bipartite: bool | None,
) -> Options:
    """Raise `ParameterError` for an option that no file could satisfy."""
    for name, value in (("header", header), ("bipartite", bipartite)):
        if value is not None and not isinstance(value, bool):
            raise ParameterError(f"{name} must be True, False or None, not {value!r}.")
    position = _position(index)
    if index is not None and position is None:
        raise ParameterError(f"index must be a whole number from 0 up, not {index!r}.")
    return Options(
        format_name, _delimiter(delimiter), header, _columns(columns), position, bipartite
    )


def check_encoding(encoding: str | None) -> None:
    """Raise `ParameterError` unless `encoding` names a text encoding."""
    if encoding is None:
        return
    try:
        "a".encode(encoding)
    except (LookupError, TypeError, ValueError):
        raise ParameterError(
            f"encoding={encoding!r} is not a text encoding. Try 'utf-8', 'utf-16' or 'cp1252'."
        ) from None


def _position(value: object) -> int | None:
    if isinstance(value, Integral) and not isinstance(value, bool) and int(value) >= 0:
        return int(value)
    return None


def _delimiter(value: object) -> str | None:
    if value is None:
        return None
    if isinstance(value, str):
        character = _DELIMITER_NAMES.get(value, value)
        if len(character) == 1 and character not in '"\r\n':
            return character
    raise ParameterError(
        f"delimiter must be one character such as ',' or ';', or 'tab' or 'space', not {value!r}."
    )


def _columns(value: object) -> tuple[int | str, int | str] | None:
    if value is None:
        return None
    if isinstance(value, Sequence) and not isinstance(value, str | bytes) and len(value) == 2:
        first, second = (item if isinstance(item, str) else _position(item) for item in value)
        if first is not None and second is not None and first != second:
            return first, second
    raise ParameterError(
        "columns must be two different column names or positions from 0, "
        f"such as ('from', 'to') or (0, 2), not {value!r}."
    )
