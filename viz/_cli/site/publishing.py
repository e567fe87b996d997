"""Moving a built site into place. Only files that an earlier build wrote are ever replaced."""

import json
import shutil
from contextlib import suppress
from pathlib import Path

import matching_core as mc
from matching_core._internal import replacing

_RECORD = ".beating-greedy-site.json"


def check(output: Path) -> set[str]:
    """Refuse `output` unless it is new, empty or a site. Return the files that are the site's."""
    existing = next(path for path in (output, *output.absolute().parents) if path.exists())
    if not existing.is_dir():
        raise mc.InputError(f"{existing} is a file. Choose a new or empty folder for --output.")
    if not output.exists() or not any(output.iterdir()):
        return set()
    try:
        return {str(name) for name in json.loads((output / _RECORD).read_bytes())["files"]}
    except (OSError, ValueError, KeyError, TypeError):
        raise mc.InputError(
            f"{output} was not made by this command, so it is left as it is. Choose a new or "
            "empty folder for --output."
        ) from None


def publish(built: Path, output: Path) -> None:
    """Make `output` the site in `built`, keeping what else was put there, such as a .git."""
    old, present, new = check(output), _files(output), _files(built)
    if clashes := sorted(new & present - old):
        raise mc.InputError(
            f"{output / clashes[0]} was not made by this command, and the site needs its name. "
            "Move it away, and build again."
        )
    output.mkdir(parents=True, exist_ok=True)
    _record(output, old | new)  # First, so that an interrupted copy can be built over.
    for name in old & present:
        (output / name).unlink()
        for folder in Path(name).parents[:-1]:
            with suppress(OSError):
                (output / folder).rmdir()
    for name in new:
        (output / name).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(built / name, output / name)
    _record(output, new)


def _files(folder: Path) -> set[str]:
    return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}


def _record(output: Path, names: set[str]) -> None:
    with replacing(output / _RECORD) as scratch:
        scratch.write_text(json.dumps({"files": sorted(names)}, indent=1), encoding="utf-8")
