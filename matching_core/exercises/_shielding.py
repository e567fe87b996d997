"""Keeping a student's code and the process around it from disturbing each other."""

import builtins
import io
import sys
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import Any

from matching_core.exercises._source import ipython_shell

_MOST_PRINTED = 600


class Output:
    """Keeps the start of what one call prints. Thousands of calls would flood a notebook."""

    text = ""

    def write(self, text: str) -> int:
        if len(self.text) < _MOST_PRINTED:
            self.text += text
            if len(self.text) >= _MOST_PRINTED:
                self.text = self.text[:_MOST_PRINTED] + "…"
        return len(text)

    def display(self, data: dict[str, Any], *_: Any, **__: Any) -> None:
        self.write(f"{data.get('text/plain', '')}\n")


@contextmanager
def shielded(output: Output) -> Iterator[None]:
    """Send all output to `output`, and let nothing wait for a person or end the process."""
    with ExitStack() as undo:
        # The streams themselves stay, because logging may already hold them.
        for stream in (sys.stdout, sys.stderr):
            with suppress(AttributeError):
                _replace(undo, stream, "write", output.write)
        _replace(undo, builtins, "input", _refuse_input)
        _replace(undo, sys, "stdin", io.StringIO())
        _replace(undo, sys, "breakpointhook", _do_nothing)
        if shell := ipython_shell():
            _replace(undo, shell, "ask_exit", sys.exit)
            _replace(undo, shell.display_pub, "publish", output.display)
            _replace(undo, shell.display_pub, "clear_output", _do_nothing)
        _suspend_debugger(undo)
        yield


def _suspend_debugger(undo: ExitStack) -> None:
    """Time spent at one of JupyterLab's breakpoints would count as an endless loop."""
    if sys.version_info >= (3, 12):
        monitoring = sys.monitoring
        for event in filter(None, vars(monitoring.events).values()):
            register = monitoring.register_callback
            if callback := register(monitoring.DEBUGGER_ID, event, None):
                undo.callback(register, monitoring.DEBUGGER_ID, event, callback)
    # Before 3.12 the watchdog displaces the debugger, which has wrapped settrace to warn of that.
    if settrace := getattr(sys.modules.get("pydevd_tracing"), "_original_settrace", None):
        _replace(undo, sys, "settrace", settrace)


def _replace(undo: ExitStack, owner: Any, name: str, value: Callable[..., Any] | io.IOBase) -> None:
    own = dict(getattr(owner, "__dict__", {}))
    setattr(owner, name, value)
    if name in own:
        undo.callback(setattr, owner, name, own[name])
    else:
        undo.callback(delattr, owner, name)


def _refuse_input(prompt: object = "") -> str:
    raise EOFError(
        "input() waits for someone to type, but the checker calls your function thousands of "
        "times. Take it out"
    )


def _do_nothing(*_: Any, **__: Any) -> None:
    pass
