"""Telling a student's code from a library's, and finding its lines and its memos."""

import ast
import functools
import inspect
import linecache
import site
import sysconfig
import textwrap
import tokenize
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from types import CodeType, FunctionType, MethodType, ModuleType
from typing import Any

_CORE = str(Path(__file__).parents[1])
_LIBRARIES = (
    _CORE,
    "<frozen ",
    "<class ",  # Wrappers that networkx compiles.
    *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
    site.getusersitepackages(),
)
_CACHE = type(functools.cache(abs))


@dataclass(frozen=True)
class Place:
    """A line of the student's code, numbered within its cell or file."""

    code: CodeType
    line: int

    @property
    def text(self) -> str:
        return linecache.getline(self.code.co_filename, self.line).strip()


def block_of(code: CodeType) -> list[str]:
    """Return a function's lines from `co_firstlineno` on, or none if Python has not kept them."""
    lines = linecache.getlines(code.co_filename)[code.co_firstlineno - 1 :]
    try:
        return inspect.getblock(lines) if lines else []
    except (SyntaxError, tokenize.TokenError):  # A lambda in the middle of an expression.
        return lines[:1]


class StudentCode:
    """A function, with the helpers and memos that it can reach by name."""

    def __init__(self, function: Callable[..., Any]) -> None:
        self.function = function
        inner = inspect.unwrap(function)
        self._home = inner.__code__.co_filename if isinstance(inner, FunctionType) else None
        self._owned: dict[str, bool] = {}
        reached = self._reach()
        self.codes = [each.__code__ for each in reached if self._is_own_function(each)]
        self._caches = [each for each in reached if isinstance(each, _CACHE)]
        # Only what starts empty is ever emptied, so nothing of the student's can be lost.
        self._memos = [each for each in reached if isinstance(each, dict | set) and not each]

    @property
    def name(self) -> str:
        name = getattr(self.function, "__name__", "")
        return name if name.isidentifier() else "function"

    @property
    def has_memos(self) -> bool:
        return bool(self._memos or self._caches)

    def owns(self, code: CodeType) -> bool:
        file = code.co_filename
        if file == "<string>" and (
            "__create_fn__" in code.co_qualname or "_cls" in code.co_varnames
        ):
            return False  # A dataclass or a named tuple wrote it.
        if file not in self._owned:
            self._owned[file] = file == self._home or not file.startswith(_LIBRARIES)
        return self._owned[file]

    def forget(self) -> None:
        """Empty the memos: one that is not keyed on `g` holds answers about another graph."""
        for memo in self._memos:
            memo.clear()
        for cached in self._caches:
            cached.cache_clear()

    def blank(self) -> Place | None:
        """Return the first ``...`` that stands where a starter leaves code to be written."""
        for code in self.codes:
            try:
                tree = ast.parse(textwrap.dedent("".join(block_of(code))))
            except SyntaxError:
                continue
            for node in ast.walk(tree):
                match node:
                    case ast.Expr(value=ast.Constant(value=value)) if value is ...:
                        return Place(code, code.co_firstlineno + node.lineno - 1)
        return None

    def _is_own_function(self, value: object) -> bool:
        return isinstance(value, FunctionType) and self.owns(value.__code__)

    def _reach(self) -> list[Any]:
        reached: list[Any] = [self.function]
        seen = {id(self.function)}
        for value in reached:
            for part in self._parts(value):
                if id(part) not in seen:
                    seen.add(id(part))
                    reached.append(part)
        return reached

    def _parts(self, value: Any) -> Iterator[Any]:
        if isinstance(value, functools.partial):
            yield from (value.func, *value.args, *value.keywords.values())
        elif isinstance(value, MethodType):
            yield from (value.__func__, value.__self__)
        elif self._is_own_function(value):
            yield from vars(value).values()
            yield from (*(value.__defaults__ or ()), *(value.__kwdefaults__ or {}).values())
            yield from (value.__globals__.get(name) for name in _names(value.__code__))
            for cell in value.__closure__ or ():
                try:
                    yield cell.cell_contents
                except ValueError:  # Not assigned yet.
                    continue
        elif isinstance(value, _CACHE | FunctionType):
            yield getattr(value, "__wrapped__", None)
        elif not isinstance(value, ModuleType):
            kind = value if isinstance(value, type) else type(value)
            if any(map(self._is_own_function, vars(kind).values())):
                yield from (kind, *getattr(value, "__dict__", {}).values())


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)
