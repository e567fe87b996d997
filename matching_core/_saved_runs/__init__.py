"""A run's graph and randomness as a file. The paper has no part in it.

Read `json_format`, and then `labels` for how a vertex keeps its type.
"""
