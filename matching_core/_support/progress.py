"""A progress bar that stays out of sight unless the work is long."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from tqdm import tqdm


@contextmanager
def progress_bar(total: int, unit: str, enabled: bool) -> Iterator[Callable[[int], object]]:
    """Yield a function that is told how many of `total` are done."""
    with tqdm(total=total, unit=unit, delay=2, leave=False, disable=not enabled) as bar:
        yield lambda done: bar.update(max(0, done - bar.n))
