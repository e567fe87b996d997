import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import matching_core as mc


@pytest.mark.parametrize("convert", [np.asarray, sparse.csr_array, sparse.coo_matrix])
@pytest.mark.parametrize("model", [mc.AdjacencyList, mc.AdjacencyMatrix])
def test_a_matrix_gives_the_same_estimate_as_its_graph(model, convert):
    G = nx.karate_club_graph()
    access = model.from_matrix(convert(nx.to_numpy_array(G)))
    est = mc.estimate(access, samples=40, seed=1)
    assert est.samples == mc.estimate(model.from_graph(G), samples=40, seed=1).samples
    assert access.probes == est.probes > 0


def test_a_one_sided_matrix_is_made_symmetric_with_a_warning():
    with pytest.warns(mc.GraphWarning, match="directions, dropped 1 self-loop"):
        access = mc.AdjacencyList.from_matrix([[1, 1, 0], [0, 0, 0], [0, 1, 0]])
    assert [access.degree(v) for v in range(3)] == [1, 2, 1]


@pytest.mark.parametrize("A", [np.ones((2, 3)), [["a"]], np.full((2, 2), 1j)])
def test_bad_matrices_are_refused(A):
    with pytest.raises(mc.GraphError, match="adjacency matrix must"):
        mc.AdjacencyMatrix.from_matrix(A)


@pytest.mark.parametrize(
    ("degree", "neighbor"),
    [
        (lambda v: -1, lambda v, i: 0),
        (lambda v: 1.5, lambda v, i: 0),
        (lambda v: 99, lambda v, i: 0),
        (lambda v: 1, lambda v, i: 99),
        (lambda v: 1, lambda v, i: None),
        (lambda v: 1, lambda v, i: v),
        (lambda v: 2, lambda v, i: [v ^ 1][i]),
        (lambda v: 3, lambda v, i: v ^ 1),
        (lambda v: 1, lambda v, i: (v + 1) % 6),
        (lambda v: int(v > 0), lambda v, i: 0),
    ],
)
def test_a_lying_list_gets_an_error_that_names_the_vertex(degree, neighbor):
    with pytest.raises(mc.GraphError, match=r"[Vv]ertex \d"):
        mc.estimate(mc.AdjacencyList(6, degree, neighbor), seed=1)


@pytest.mark.parametrize("has_edge", [lambda u, v: u < v, lambda u, v: None, lambda u, v: 2])
def test_a_lying_matrix_gets_an_error_that_names_the_vertex(has_edge):
    with pytest.raises(mc.GraphError, match=r"vertex \d"):
        mc.estimate(mc.AdjacencyMatrix(6, has_edge), seed=1)
