"""Python's and TypeScript's descriptions of a film have the same fields."""

import dataclasses
import re
from importlib.resources import files
from typing import is_typeddict

import pytest

from viz._frames import film, payloads
from viz._palette import MarkStyle

DECLARATIONS = (files("viz") / "static/player/types.d.ts").read_text(encoding="utf-8")
SHAPES = [*filter(is_typeddict, vars(payloads).values()), film.Frame, film.Part, MarkStyle]


def declared_fields(name):
    """Map each field of a TypeScript interface to whether it is optional."""
    pattern = rf"^export interface {name} (?:extends (\w+) )?{{\n(.*?)^}}"
    parent, body = re.search(pattern, DECLARATIONS, re.S | re.M).groups()
    own = {field: bool(mark) for field, mark in re.findall(r"^  (\w+)(\??):", body, re.M)}
    return own | (declared_fields(parent) if parent else {})


@pytest.mark.parametrize("shape", SHAPES, ids=lambda shape: shape.__name__)
def test_both_sides_declare_the_same_fields(shape):
    if dataclasses.is_dataclass(shape):
        fields = {field.name: False for field in dataclasses.fields(shape)}
    else:
        fields = {name: name in shape.__optional_keys__ for name in shape.__annotations__}
    assert declared_fields(shape.__name__) == fields
