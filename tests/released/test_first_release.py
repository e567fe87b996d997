"""Programs written against the first release keep working. Its record must never be edited."""

import json
from pathlib import Path

from tests.released import surface

RELEASED = json.loads(Path(__file__).with_name("first-release.json").read_text(encoding="utf-8"))


def test_every_released_name_still_takes_the_same_calls():
    now = surface.names()
    assert RELEASED["names"].keys() <= now.keys()
    for name, before in RELEASED["names"].items():
        positional = [p for p in before if p[1] != "KEYWORD_ONLY"]
        assert [p for p in now[name] if p[1] != "KEYWORD_ONLY"][: len(positional)] == positional, (
            name
        )
        assert all(p in now[name] for p in before), name
        assert all(p in before or p[2] is not None for p in now[name]), name


def test_every_released_flag_keeps_its_default_and_choices():
    now = surface.flags()
    for flag, (default, choices) in RELEASED["flags"].items():
        assert now[flag][0] == default, flag
        assert set(choices) <= set(now[flag][1]), flag


def test_released_seeds_give_the_same_results():
    assert surface.results() == RELEASED["results"]
