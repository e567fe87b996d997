"""Gallery graphs by name, for menus and the command line."""

import re
from collections.abc import Callable

from matching_core._errors import ParameterError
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
    call = re.fullmatch(r"\s*([\w-]+)\s*(?:\((.*)\))?\s*", str(name))
    maker = call and _MAKERS.get(call[1].lower().replace("-", "_"))
    if not call or not maker:
        raise ParameterError(f"{name!r} is not in the gallery: {', '.join(_MAKERS)}.")
    words = call[2].split(",") if call[2] else []
    try:
        numbers = [float(word) if "." in word else int(word) for word in words]
    except ValueError:
        raise ParameterError(f"The brackets in {name!r} must hold only numbers.") from None
    if len(numbers) > (most := maker.__code__.co_argcount):
        raise ParameterError(f"{call[1]} takes at most {most} numbers, not {len(numbers)}.")
    return maker(*numbers)
