"""Sentences with mathematics in them, as spans that the browser and matplotlib can both set.

In a sentence, ``$M_j$`` is mathematics, with TeX's ``_`` and ``^`` and with Unicode for every other
sign. A formula is never broken across lines. ``[these words](name)`` points at a term. A user's
text is never read as markup, because it enters as a `placeholder` and is put in afterwards.
"""

import re
from collections.abc import Container, Iterator, Sequence
from typing import Literal, NamedTuple

_PART = re.compile(r"\$(.+?)\$|\[([^]]+)\]\(([^)]+)\)|\0(\d+)\0")
_ATOM = re.compile(r"(log|ln|.′?)(?:([_^])(?:\{(.*?)\}|(.)))?")
_VARIABLE = re.compile(r"[A-Za-zα-ωℓ]")


class Span(NamedTuple):
    text: str
    face: Literal["text", "upright", "italic"] = "text"
    script: Literal["", "_", "^"] = ""
    term: str = ""
    """The name of what it stands for, if the view knows."""


def placeholder(number: int) -> str:
    """Return markup that stands for one of the `verbatim` spans of `typeset`."""
    return f"\0{number}\0"


def typeset(markup: str, terms: Container[str] = (), verbatim: Sequence[Span] = ()) -> list[Span]:
    """Return the spans of a sentence. A symbol that is among the `terms` points at that term."""
    spans: list[Span] = []
    done = 0
    for part in _PART.finditer(markup):
        spans.append(Span(markup[done : part.start()]))
        formula, words, term, number = part.groups()
        if formula:
            spans += _formula(formula, terms)
        elif words:
            spans.append(Span(words, term=term))
        else:
            spans.append(verbatim[int(number)])
        done = part.end()
    return [span for span in [*spans, Span(markup[done:])] if span.text]


def _formula(formula: str, terms: Container[str]) -> Iterator[Span]:
    for atom in _ATOM.finditer(formula.replace(" ", "\N{NO-BREAK SPACE}")):
        base, script, group, letter = atom.groups()
        term = next((name for name in (atom[0], base) if name in terms), "")
        yield from (Span(part, _face(part), "", term) for part in base.partition("′"))
        if script:
            for sign in group or letter:
                yield Span(sign, _face(sign), "_" if script == "_" else "^", term)


def _face(text: str) -> Literal["upright", "italic"]:
    return "italic" if _VARIABLE.fullmatch(text) else "upright"


def figure(value: float) -> str:
    """Return a number to three figures, as mathematics."""
    digits, _, exponent = f"{value:.3g}".partition("e")
    text = f"{digits} × 10^{{{int(exponent)}}}" if exponent else digits
    return text.replace("-", "−")


def as_plain_text(spans: Sequence[Span]) -> str:
    """Return the spans on one line, for where nothing can be typeset."""
    before = ["", *(span.script for span in spans)]
    marked = (
        span.text if span.script == script else span.script + span.text
        for span, script in zip(spans, before, strict=False)
    )
    return "".join(marked).replace("\N{NO-BREAK SPACE}", " ")
