"""A challenge: an editor with a goal."""

from dataclasses import replace
from typing import Any

import matching_core as mc
from matching_core._internal import checks
from viz._frames.film import Film
from viz._views.editor import Editor
from viz._views.puzzles import PUZZLES
from viz._views.script import Script
from viz._views.shell import Control


class Challenge(Editor):
    """Reach a goal by editing the randomness. Every edit is judged by running the algorithm.

    Parameters
    ----------
    name : "half", "path", "lost", "both" or "long query"
    """

    _tools = ("Move", "Colour")

    def __init__(self, name: str) -> None:
        checks.one_of("name", name, tuple(PUZZLES))
        self._puzzle = puzzle = PUZZLES[name]
        self._hints_shown = 0
        G, params = mc.gallery.load(puzzle.graph), mc.Params(K=1)
        seed = mc.find_seed(G, lambda run: not puzzle.judge(run)[0], params)
        start = mc.run(G, params, seed=seed)
        self._begin(Script.of(start, start.pos or {}))

    @property
    def solved(self) -> bool:
        """Whether the run as edited meets the goal."""
        return self._puzzle.judge(self.run)[0]

    def hint(self) -> None:
        """Show one more hint."""
        self._hints_shown = min(self._hints_shown + 1, len(self._puzzle.hints))
        self._visit(self._history, self._now, self.step)

    def solve(self) -> None:
        """Show a solution. `undo` brings back your own attempt."""
        script = self._history[0].opening_with(*self._puzzle.opening)
        self._edit(replace(script, colors={**script.colors, **self._puzzle.colors}))

    def _set(self, name: str, value: Any) -> None:
        if name == "hint":
            self.hint()
        elif name == "solution":
            self.solve()
        else:
            super()._set(name, value)

    def _film_of(self, run: mc.Run, before: mc.Run) -> Film:
        film, puzzle = super()._film_of(run, before), self._puzzle
        solved, status = puzzle.judge(run)
        film.panels["side"] = ["goal", "checks", "say"]
        film.data["goal"] = {
            "heading": f"Challenge: {puzzle.title}",
            "text": puzzle.goal,
            "solved": solved,
            "status": f"{'Solved!' if solved else 'Not yet.'} {status}",
            "hints": puzzle.hints[: self._hints_shown],
        }
        return film

    def _controls_now(self) -> list[Control]:
        no_more = self._hints_shown == len(self._puzzle.hints)
        return [
            *super()._controls_now()[:2],
            {"name": "hint", "label": "Hint", "type": "button", "disabled": no_more},
            {"name": "solution", "label": "Solution", "type": "button"},
        ]
