"""Each answer in the worked solutions is computed here, and then looked for in the text."""

import math
from fractions import Fraction
from itertools import pairwise, permutations, product

import networkx as nx
import numpy as np
import pytest
from scipy.integrate import quad
from scipy.optimize import brentq

import matching_core as mc
from tests.course.lessons import solution
from tests.course.printed_oracles import Element, Query, all_paths, rotated
from tests.course.test_proofs import graph_H
from tests.truth import length_3_paths, literal_bare, literal_greedy, mates


def greedy_mean(edges):
    sizes = [len(literal_greedy(order)) for order in permutations(edges)]
    mean = Fraction(sum(sizes), len(sizes))
    return rf"\frac{{{mean.numerator}}}{{{mean.denominator}}}"


def starts(*edges):
    return tuple(Element(edge, "start") for edge in edges)


def offers(text):
    """Read "Sab Ebc" as Start ab, Extend bc."""
    return [((u, v), {"S": "start", "E": "extend"}[kind]) for kind, u, v in text.split()]


def scripted(text, params="bare", **given):
    T = offers(text)
    return mc.run(list({edge for edge, _ in T}), params, order=T, seed=0, **given)


def test_lessons_1_and_2():
    assert greedy_mean(["ab", "bc", "cd"]) in solution(1, 1)
    assert f"= {2 * 100 - 3 * 52}$" in solution(2, 1)
    five_edges = scripted("Sbc Sde Sab Scd Sef")
    assert mc.analysis.short_paths(five_edges) == []
    assert rf"$|M| = {len(five_edges.M)}$ and $\mu = {five_edges.mu}$" in solution(2, 2)
    assert greedy_mean(mc.gallery.corona(3).edges) in solution(2, 3)


def test_lesson_3():
    answer = scripted("Scd Sde Sbc Sab", "greedy").oracle().vertex("a")
    assert f"of $a$ is ${answer.m_mate}$. There were {answer.calls} calls" in solution(3, 1)
    assert f"= {130 / 200 * 1000 / 2:.0f}$" in solution(3, 3)


def test_lesson_4():
    assert rf"K \ge {next(K for K in range(999) if 1 / (K + 1) <= 0.01)}$" in solution(4, 1)
    T = offers("Sbc Eab Ecd Sde")
    assert [len(length_3_paths(*literal_bare(T[:end]))) for end in (2, 3, 4)] == [0, 1, 0]
    assert frozenset("cd") not in literal_bare(offers("Sbc Eab Sde Ecd"))[1]


def test_lesson_5():
    colorings = [dict(zip("abcd", c, strict=True)) for c in product(["red", "blue"], repeat=4)]
    runs = [scripted("Sbc Eab Ecd", "classroom", colors=colors) for colors in colorings]
    assert f"${Fraction(sum(len(run.augmenting_paths) for run in runs), 16)}$" in solution(5, 1)
    colors = {"a": "red", "b": "red", "c": "blue"}
    assert not scripted("Sab Ebc", "classroom", colors=colors).S
    assert scripted("Ebc Sab", "classroom", colors=colors).S
    paper = mc.run(mc.gallery.corona(100), "paper", seed=0).params
    assert f"{paper.D:.2f}$" in solution(5, 3)
    assert f"$K = {paper.K}$" in solution(5, 3)


def test_lesson_6():
    params = mc.run(["ab"], mc.Params(D=4, bands=4)).params
    bands = [params.band(rank) for rank in (0.5, 0.1, 0.03, 0.001)]
    assert "bands {}, {}, {} and {}".format(*bands) in solution(6, 1)
    early = Fraction(quad(lambda x: min(1, 2 * x), 0, 1)[0]).limit_denominator(100)
    assert rf"= \frac{{{early.numerator}}}{{{early.denominator}}}" in solution(6, 2)


def test_lesson_7():
    p, edges = Fraction(1, 3), [(1, "u1"), (2, "u1"), (1, "u2")]
    chances = {(1,): p * (1 - p), (2,): p * (1 - p), (1, 2): p * p}
    sizes = {kept: len(literal_greedy(e for e in edges if e[0] in kept)) for kept in chances}
    assert sum(chances[kept] * sizes[kept] for kept in chances) == 2 * p - p**2
    gain, best = max((p / 16 - 4 * p * p, p) for p in (Fraction(i, 1024) for i in range(1024)))
    assert f"$p = {best} " in solution(7, 2)
    assert f"gain is ${gain}$" in solution(7, 2)
    before, after = (literal_greedy(pairwise(row)) for row in ("bcdef", "abcdef"))
    assert (len(before ^ after), mates(before).keys() ^ mates(after).keys()) == (5, {"a", "f"})


def test_lesson_8():
    run = scripted("Sbc Eab Ecd Ebc Sab Scd", mc.Params.preset("bare", K=1))
    answer = run.oracle().vertex("a")
    assert (answer.m_mate, answer.s_mate) == (None, "b")
    assert f"There are {answer.calls} calls" in solution(8, 1)


def test_lesson_9():
    star = starts(*nx.star_graph(5).edges)
    called = [path[-1][0] for path in all_paths(star)]
    assert [called.count(element) for element in star] == [6, 1, 1, 1, 1]
    assert f"$6 + 4 = {len(called)}$" in solution(9, 1)

    def degree_that_equals_K(c):
        log_n = math.log(10**9)
        return brentq(lambda degree: 10 * (c * degree * log_n) ** 0.2 * log_n**2 - degree, 1, 1e20)

    assert f"about {round(degree_that_equals_K(1), -3):,.0f}" in solution(9, 2)
    assert rf"{degree_that_equals_K(2**107) / 1e12:.0f} \cdot 10^{{12}}" in solution(9, 2)


def test_lesson_10():
    order = starts("cd", "bc", "ab")
    path = max(Query(order, "a").paths, key=len)
    sigma = rotated(order, path)
    assert f"= ({', '.join(element.edge for element in sigma)})$" in solution(10, 1)
    pairs = [(other, each) for other in permutations(order) for each in all_paths(other)]
    arrivals = [pair for pair in pairs if pair[1][-1] == path[-1] and rotated(*pair) == sigma]
    assert arrivals == [(order, path)]


def test_lesson_11():
    shares = [min(1, Fraction(16 * 2**i, 2 * 2 * 64)) for i in range(1, 9)]
    assert "${}$, ${}$, ${}$ and {}.".format(*shares) in solution(11, 1)
    assert f"There are {shares.index(1) + 1} rounds" in solution(11, 1)
    assert rf"{2e6 / math.factorial(15) * 1e6:.1f} \cdot 10^{{-6}}" in solution(11, 2)


def test_lesson_12():
    def size(counted, samples=400):
        return f"{round(counted / samples * 10**6 / 2, -3):,.0f}"

    assert all(f"about {size(counted)}" in solution(12, 1) for counted in (220, 60, 280))
    assert f"between {size(280)} and {size(320)}" in solution(12, 2)
    assert f"about {size(280, 360)}" in solution(12, 2)
    lowest = quad(lambda x: (1 - x) ** (100 * 10), 0, 1, points=[0.01])[0]
    assert f"$1/{1 / lowest:.0f}$" in solution(12, 3)


def test_lesson_13():
    log_n = math.log(10**9)
    assert f"about {round(12 * log_n**3, -3):,.0f} samples" in solution(13, 1)
    assert f"about {1000 / log_n:.0f} million" in solution(13, 1)
    degrees = np.array([degree for _, degree in nx.star_graph(49).degree])
    assert rf"s = {384 * degrees.max() / degrees.mean() / 50:.0f}\,n" in solution(13, 2)
    assert rf"\approx {100 * (1 - 0.95**20):.0f}\%" in solution(13, 3)


def test_lesson_14():
    assert f"$H$ has {graph_H(nx.path_graph(3), 2).size()} edges" in solution(14, 1)
    colors = {"t": "red", "a": "blue", "b": "red", "c": "red", "v": "blue"}
    assert mates(scripted("Sta Etb Etc Etv", "classroom", colors=colors).S)["t"] == "v"
    crossing = brentq(lambda n: 48 * math.log(n) ** 3 * n - n * n / 2, 100, 1e9)
    assert f"about {round(crossing, -3):,.0f}" in solution(14, 3)


@pytest.mark.parametrize(("steps", "paths"), [(6, 2), (7, 0)])
def test_lesson_15(steps, paths):
    M, S = literal_bare(offers("Sbc Sfg Eab Ecd Eef Egh Sde")[:steps])
    assert len(length_3_paths(M, S)) == paths
