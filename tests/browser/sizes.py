"""Drawn sizes. A host's style sheet can collapse a picture while every step still works."""

SIZES = """(player) => {
    const box = (element) => element.getBoundingClientRect().toJSON();
    return {
        stage: box(player.querySelector(".bg-layers")),
        layers: [...player.querySelectorAll(".bg-layers > svg")].map(box),
        vertices: [...player.querySelectorAll("[data-vertex]")].map(box),
    };
}"""


def assert_drawn(sizes):
    stage, vertices = sizes["stage"], sizes["vertices"]
    assert min(stage["width"], stage["height"]) > 250
    assert sizes["layers"]
    for layer in sizes["layers"]:
        assert max(abs(layer[side] - stage[side]) for side in ("width", "height")) < 2
    for vertex in vertices:
        assert 12 < vertex["width"] < 80
        assert 12 < vertex["height"] < 80
        assert stage["left"] <= vertex["left"] < vertex["right"] <= stage["right"]
        assert stage["top"] <= vertex["top"] < vertex["bottom"] <= stage["bottom"]
    tops = [vertex["top"] for vertex in vertices]
    assert max(tops) - min(tops) > stage["height"] / 2
