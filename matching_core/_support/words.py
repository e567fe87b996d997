"""Numbers as they read in a sentence, and signs as they read on a console that lacks them."""

import codecs
import re
import sys
import unicodedata

SPELL_OUT = "beating-greedy.spell-out"
"""An error handler for encodings. It writes mu for μ, and escapes what it has no word for."""

_SIGNS = {"∪": "union", "⊕": "xor", "→": "->", "≤": "<=", "≥": ">=", "×": "x", "·": "*"}
_SIGNS |= {"−": "-", "–": "-", "—": "-", "…": "...", "′": "'", "≈": "~", "≠": "!="}


def counted(number: int, noun: str, plural: str = "") -> str:
    """Write "1 loop" or "2 loops"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def rounded(size: float) -> str:
    """Return an estimated size, with a decimal only while it is small."""
    return f"{size:,.1f}" if size < 1000 else f"{size:,.0f}"


def printable(text: str) -> str:
    """Return `text` such that `print` can write it: a Windows code page has no μ."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    return text.encode(encoding, SPELL_OUT).decode(encoding)


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_spelled, error.object[error.start : error.end])), error.end


def _spelled(sign: str) -> str:
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(sign, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    return _SIGNS.get(sign) or sign.encode("ascii", "backslashreplace").decode()


codecs.register_error(SPELL_OUT, _spell_out)
