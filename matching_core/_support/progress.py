"""A progress bar that stays out of sight unless the work is long, and leaves nothing behind."""

import secrets
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from tqdm import tqdm

DELAY = 2.0
_INTERVAL = 0.2


@contextmanager
def progress_bar(total: int, unit: str, enabled: bool) -> Iterator[Callable[[int], object]]:
    """Yield a function that is told how many of `total` are done."""
    start = time.monotonic()
    due, line = start + DELAY, None

    def reached(done: int) -> None:
        nonlocal due, line
        if enabled and (now := time.monotonic()) >= due:
            due, line = now + _INTERVAL, line or _status_line()
            plain = "utf" not in str(getattr(sys.stderr, "encoding", "")).lower()
            line(tqdm.format_meter(done, total, now - start, ncols=78, unit=unit, ascii=plain))

    try:
        yield reached
    finally:
        if line:
            line("")


def _status_line() -> Callable[[str], None]:
    """Return a function that replaces one line of output. An empty text removes it."""
    shell: Any = getattr(sys.modules.get("IPython"), "get_ipython", lambda: None)()
    if not hasattr(shell, "kernel"):
        return lambda text: print(f"\r{text:<78}\r", end="", file=sys.stderr, flush=True)
    # A notebook keeps a coloured block for whatever stderr got, but a display can be emptied.
    identity, is_shown = {"display_id": secrets.token_hex(8)}, False

    def show(text: str) -> None:
        nonlocal is_shown
        data = {"text/plain": text} if text else {}
        shell.display_pub.publish(data, transient=identity, update=is_shown)
        is_shown = True

    return show
