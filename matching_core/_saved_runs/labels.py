"""Vertex labels as JSON, with their types kept and nothing executed on the way back."""

import datetime
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction
from typing import Any
from uuid import UUID

import numpy as np

from matching_core._graphs.indexed import Vertex, label_order
from matching_core._support.errors import GraphError

_AS_TEXT: dict[type, tuple[Callable[[Any], str], Callable[[str], Any]]] = {
    float: (repr, float),
    complex: (repr, complex),
    bytes: (bytes.hex, bytes.fromhex),
    Fraction: (str, Fraction),
    Decimal: (str, Decimal),
    UUID: (str, UUID),
    datetime.date: (datetime.date.isoformat, datetime.date.fromisoformat),
    datetime.datetime: (datetime.datetime.isoformat, datetime.datetime.fromisoformat),
}
_NUMPY_TYPES = {np.dtype(code).type.__name__: np.dtype(code).type for code in "?bhiqlBHIQLefdU"}


def encode_label(label: Vertex) -> Any:
    """Return JSON for `label`: itself where JSON has its type, else {type: content}."""
    kind = type(label)
    if label is None or kind in (str, int, bool):
        return label
    if kind in (tuple, frozenset):
        parts = label if kind is tuple else sorted(label, key=label_order)
        return {kind.__name__: [encode_label(part) for part in parts]}
    if kind in _AS_TEXT:
        return {kind.__name__: _AS_TEXT[kind][0](label)}
    if kind in _NUMPY_TYPES.values():
        return {"numpy": [kind.__name__, encode_label(label.item())]}
    raise GraphError(
        f"The label {label!r} cannot be saved, as JSON cannot keep a {kind.__name__}. "
        "Relabel first, for example with networkx.relabel_nodes(G, str)."
    )


def decode_label(data: Any) -> Vertex:
    """Undo `encode_label`."""
    match data:
        case None | str() | int():
            return data
        case {"tuple": list(parts)}:
            return tuple(map(decode_label, parts))
        case {"frozenset": list(parts)}:
            return frozenset(map(decode_label, parts))
        case {"numpy": [str(name), value]} if name in _NUMPY_TYPES:
            return _NUMPY_TYPES[name](decode_label(value))
        case dict():
            for kind, (_, parse) in _AS_TEXT.items():
                if isinstance(text := data.get(kind.__name__), str):
                    return parse(text)
    raise ValueError(f"{data!r} is not a label")
