"""Numbers as they read in a sentence."""


def counted(number: int, noun: str, plural: str = "") -> str:
    """Write "1 loop" or "2 loops"."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def rounded(size: float) -> str:
    """Return an estimated size, with a decimal only while it is small."""
    return f"{size:,.1f}" if size < 1000 else f"{size:,.0f}"
