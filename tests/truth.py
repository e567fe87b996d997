"""Independent truth for the tests: nothing here shares code with the product."""

import random

import networkx as nx

import matching_core as mc

PARAMS = [
    "classroom",
    "practical",
    "paper",
    mc.Params(K=1),
    mc.Params(K=2, p=0.5),
    mc.Params(K=2, p=0.8, D=3, bands=3, j_star="random"),
    "greedy",
    "two-stage",
    "bare",
    mc.Params.preset("bare", K=1, p=0.6),
    mc.Params.preset("two-stage", K=2, colors=True, p=0.8, D=3, bands=3, j_star="random"),
]


def small_graphs(count, seed=0, most=10):
    """Yield (seed, graph, parameters), sparse to dense, cycling through the presets."""
    rng = random.Random(seed)
    for i in range(count):
        n = rng.randint(1, most)
        G = nx.gnp_random_graph(n, rng.choice([0.2, 0.3, 0.5, 0.9]), seed=rng.randrange(10**9))
        yield i, G, PARAMS[i % len(PARAMS)]


def unordered(edges):
    return {frozenset(edge) for edge in edges}


def mates(edges):
    return {a: b for u, v in edges for a, b in ((u, v), (v, u))}


def literal_algorithm_1(T, ranks, colors, coins, D, bands, j_star):
    """Algorithm 1 as printed, over every element of T. Returns M, S and the frozen vertices."""
    alpha = [None] + [1 / D ** (i - 1) for i in range(1, bands + 1)] + [0]
    M, S, frozen = nx.empty_graph(colors), nx.empty_graph(colors), set()
    for ((u, v), X), rank in zip(T, ranks, strict=True):
        if X == "start" and M.degree(u) == M.degree(v) == 0:
            M.add_edge(u, v)
            [band] = [i for i in range(1, bands + 1) if alpha[i + 1] < rank <= alpha[i]]
            if colors[u] == colors[v] or j_star not in (None, band) or coins[u, v]:
                frozen |= {u, v}
        if (
            X == "extend"
            and S.degree(u) == S.degree(v) == 0
            and M.degree(u) + M.degree(v) <= 1
            and colors[u] != colors[v]
            and not {u, v} & frozen
        ):
            S.add_edge(u, v)
    return unordered(M.edges), unordered(S.edges), frozen


def literal_greedy(edges):
    """Keep each edge that still fits."""
    kept, used = set(), set()
    for u, v in edges:
        if u not in used and v not in used:
            kept.add(frozenset((u, v)))
            used |= {u, v}
    return kept


def literal_two_stage(first_order, second_order):
    """Section 2.1: a maximal M, then a maximal S among the edges with exactly one end in M."""
    M = literal_greedy(first_order)
    matched = set().union(*M)
    return M, literal_greedy((u, v) for u, v in second_order if (u in matched) != (v in matched))


def literal_bare(T):
    """Section 2.2, before its two technical conditions."""
    M, S = {}, {}
    for (u, v), X in T:
        if X == "start" and u not in M and v not in M:
            M[u], M[v] = v, u
        if X == "extend" and u not in S and v not in S and (u not in M or v not in M):
            S[u], S[v] = v, u
    return unordered(M.items()), unordered(S.items())


def full_shuffle(G, K, p, rng):
    """Return all m(K+1) elements shuffled, with colours and coins."""
    T = [(e, X) for e in G.edges for X in ["start"] * K + ["extend"]]
    rng.shuffle(T)
    colors = {v: rng.choice(["red", "blue"]) for v in G}
    return T, colors, {e: rng.random() >= p for e in G.edges}


def length_3_paths(M, S):
    """Return the vertex sets of the length-3 augmenting paths."""
    in_M, in_S = mates(M), mates(S)
    return {
        frozenset((in_S[u], u, v, in_S[v]))
        for u, v in M
        if all(end in in_S and in_S[end] not in in_M for end in (u, v))
    }


def exact_mu(edges):
    return len(nx.max_weight_matching(nx.Graph(list(edges)), maxcardinality=True))


def misprint_run():
    """The path a-b-c, on which the vertex oracle as printed is wrong."""
    T = [(("a", "b"), "start"), (("b", "c"), "extend")]
    colors = {"a": "red", "b": "red", "c": "blue"}
    return mc.run(["ab", "bc"], "classroom", seed=0, order=T, colors=colors)


def colors_that_count(run):
    """With colours off, it is as if every vertex had one of its own."""
    return run.colors if run.params.colors else {v: v for v in run.colors}
