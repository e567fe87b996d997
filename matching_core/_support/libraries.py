"""Telling the user's own code from what is installed."""

import functools
import site
import sysconfig
from pathlib import Path

CACHED_FUNCTION = type(functools.cache(abs))
_LIBRARIES = (
    str(Path(__file__).parents[1]),
    "<frozen ",
    "<class ",  # Wrappers that networkx compiles.
    *(sysconfig.get_path(name) for name in ("stdlib", "platstdlib", "purelib", "platlib")),
    *(folder for folder in site.getsitepackages() if folder.endswith("-packages")),
    site.getusersitepackages(),
)


def is_library(file: str) -> bool:
    """Tell whether `file` belongs to Python, to an installed package or to this one."""
    return file.startswith(_LIBRARIES)
