"""Section 5 and Appendix B: the local oracles VO, EOS and EOE.

Read `ranks`, which is all that they may ask, then `algorithms_2_3_4`, then `call_stack`, which
holds their cache. `explicit_ranks` answers from a whole draw. `lazy_ranks` is Appendix B's LOWEST,
and reads G, or Section 7's graph H, through `probing`.
"""
