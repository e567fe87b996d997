import random

import numpy as np
import pytest

import matching_core as mc
import viz
from viz._frames.shortening import last_digits, shortened
from viz._frames.text import display_names


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (["Valjean", "Dallas/Fort Worth"], ["Valjean", "Dallas/For…"]),
        (["experiment_A17", "experiment_B03"], ["exper…t_A17", "exper…t_B03"]),
        (["experiment_A_final.csv", "experiment_B_final.csv"], ["exper…A_fi…", "exper…B_fi…"]),
    ],
)
def test_a_shortened_name_keeps_the_part_that_differs(names, expected):
    assert shortened(names, 11) == expected


def test_shortened_names_are_always_distinct_and_short():
    rng = random.Random(1)
    parts = ["aaaaaaaaaa", "a", "b", "…", "1", "1234567", "#1", " "]
    for _ in range(300):
        names = list({"".join(rng.choices(parts, k=rng.randint(1, 5))) for _ in range(40)})
        short = shortened(last_digits(names), 11)
        assert len(set(short)) == len(names)
        assert max(map(len, short)) <= 11


def test_long_numbers_keep_enough_last_digits():
    names = ["512345678", "512341678", "999999993", "993", "999999993′", "123456", "1000000"]
    assert last_digits([*names, "2000000"]) == [
        *("…5678", "…1678", "…993", "993", "…993′", "123456", "1000000", "2000000")
    ]


def test_a_vast_graph_is_told_in_short_names_and_asked_in_full_ones():
    view = viz.QueryDebugger(mc.gallery.implicit.circulant(10**9), 512345678, seed=1)
    assert view.state.narration.startswith("Is …678 matched?")
    assert view._controls[0]["value"] == "512345678"
    view.break_on(vertex=512345685)
    assert "…685" in view.resume().narration


def test_numpy_numbers_read_as_plain_numbers():
    labels = [(np.int64(1), np.float32(0.1)), ((np.str_("a"),), 2), frozenset([np.int8(3)])]
    assert display_names(labels) == ["(1, 0.1)", "(('a',), 2)", "{3}"]
