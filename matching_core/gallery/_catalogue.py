"""Gallery graphs by name, for menus and the command line."""

import re
from collections.abc import Callable

from matching_core._support.errors import ParameterError
from matching_core.gallery import _hard, _networks, _textbook
from matching_core.gallery._exhibit import Graph

_MAKERS: dict[str, Callable[..., Graph]] = {
    name: maker
    for module in (_textbook, _hard, _networks)
    for name, maker in vars(module).items()
    if getattr(maker, "__module__", None) == module.__name__ and not name.startswith("_")
}


def names() -> list[str]:
    """Return the name of every graph that `load` knows."""
    return list(_MAKERS)


def load(name: str) -> Graph:
    """Return a gallery graph by its name, with any numbers in brackets.

    Examples
    --------
    >>> len(load("karate")), len(load("corona(20)"))
    (34, 40)
    """
    stem, brackets = _split(name)
    if stem not in _MAKERS:
        raise ParameterError(f"{name!r} is not in the gallery: {', '.join(_MAKERS)}.")
    maker, words = _MAKERS[stem], brackets.split(",") if brackets else []
    try:
        numbers = [float(word) if "." in word else int(word) for word in words]
    except ValueError:
        raise ParameterError(f"The brackets in {name!r} must hold only numbers.") from None
    if len(numbers) > (most := maker.__code__.co_argcount):
        raise ParameterError(f"{stem} takes at most {most} numbers, not {len(numbers)}.")
    return maker(*numbers)


def is_gallery_name(name: str) -> bool:
    """Tell whether `name` asks for a gallery graph, whatever its brackets hold."""
    return _split(name)[0] in _MAKERS


def _split(name: str) -> tuple[str, str]:
    call = re.fullmatch(r"\s*([\w-]+)\s*(?:\((.*)\))?\s*", str(name))
    return (call[1].lower().replace("-", "_"), call[2] or "") if call else ("", "")
