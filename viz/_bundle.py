"""The front end as one script and one style sheet, for a widget or an exported page.

A widget's module cannot import its neighbours, so they are joined here, dependencies first. That
asks two things of them: named imports of "./file.js" only, and top-level names that never clash.
"""

import re
from functools import cache
from pathlib import Path

from viz._palette import COLORS

_STATIC = Path(__file__).with_name("static")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)


@cache
def script(entry: str) -> str:
    """Return the module `entry` with everything that it imports. A default export stays."""
    joined: dict[str, str] = {}

    def include(name: str) -> None:
        source = (_STATIC / name).read_text(encoding="utf-8")
        for dependency in _IMPORT.findall(source):
            if dependency not in joined:
                include(dependency)
        joined[name] = re.sub(r"^export (?!default)", "", _IMPORT.sub("", source), flags=re.M)

    include(entry)
    return "\n".join(joined.values())


@cache
def style_sheet() -> str:
    """Return every style sheet in the order of its number, after the palette as CSS variables."""
    palette = "".join(
        f"--bg-{name}:{color};" for name, color in COLORS.items() if name not in ("ink", "paper")
    )
    sheets = (sheet.read_text(encoding="utf-8") for sheet in sorted(_STATIC.glob("*.css")))
    return "\n".join([f".bg-widget{{{palette}}}", *sheets])
