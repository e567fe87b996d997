"""Section 4.1: Algorithm 1, which builds the matchings M and S.

Read `parameters`, `draw` (the randomness), `state`, and then `algorithm_1`, whose last line is
`augmenting_paths`. `sequence` feeds it T quickly, `narrator` turns its decisions into events, and
`scripting` lays a user's own choices over a draw.
"""
