"""Section 3: graphs, the two query models, and μ.

Read `indexed`, the form that every graph takes inside, and then `query_models`, the adjacency list
and matrix. `exact_mu` is the yardstick, and `blossom` its algorithm. The rest serves users, and is
not in the paper.
"""
