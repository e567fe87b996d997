"""Getting a sampler to an executor's workers, however they were started.

pickle sends a function by name, and a spawned worker has never seen the names of a notebook.
Left to a process pool, that kills the worker and breaks the pool for good.
"""

import pickle
import sys
from collections.abc import Callable
from concurrent.futures import Executor, Future
from dataclasses import dataclass
from functools import partial
from typing import Any

import cloudpickle

from matching_core._estimators.algorithms_5_6 import Sample, Sampler
from matching_core._support.errors import ParameterError

Work = Callable[..., list[Sample]]


def submitter(
    executor: Executor, work: Work, sampler: Sampler
) -> Callable[..., Future[list[Sample]]]:
    """Return a function that has `executor` call ``work(sampler, *arguments)``."""
    # Python in a browser cannot import this module. Whoever has a pool has imported it.
    pools = sys.modules.get("concurrent.futures.process")
    if pools is None or not isinstance(executor, pools.ProcessPoolExecutor):
        return partial(executor.submit, work, sampler)
    # By name where that works, since sending a function's code copies the globals that it uses.
    for dumps in (pickle.dumps, cloudpickle.dumps):
        try:
            packed = dumps(sampler)
        except Exception as error:  # An object's own __reduce__ may raise anything.
            problem = str(error)
        else:
            if not (problem := executor.submit(_problem_loading, packed).result()):
                return partial(executor.submit, _work_packed, work, dumps, packed)
    raise ParameterError(
        f"executor is a process pool, which cannot be sent this graph ({problem}). Define its "
        "callables at the top level of a module that the workers can import, or use threads."
    )


def _problem_loading(packed: bytes) -> str:
    try:
        pickle.loads(packed)
    except Exception as error:
        return f"{type(error).__name__}: {error}"
    return ""


def _work_packed(work: Work, dumps: Callable[[Any], bytes], packed: bytes, *arguments: Any) -> Any:
    """The samples go back as the sampler came: their labels' class may be the notebook's too."""
    return _Pickled(dumps(work(pickle.loads(packed), *arguments)))


@dataclass(frozen=True)
class _Pickled:
    """Arrives in the other process as the object that `content` holds."""

    content: bytes

    def __reduce__(self) -> tuple[Any, ...]:
        return pickle.loads, (self.content,)
