"""The paper's algorithms as the views print them: short enough to read from the back row."""

ALGORITHM_1 = (
    "shuffle T, colour the vertices, draw j*",
    "for each element (uv, X) of T:",
    "  if X is Start, and u, v are free in M:",
    "    add uv to M",
    "    if one colour or closed band: freeze",
    "    else freeze with probability 1 − p",
    "  if X is Extend, and all four checks pass:",
    "    add uv to S",
    "return a maximum matching of M ∪ S",
)

VO = (
    "for each element at u, lowest rank first:",
    "  if Extend with one colour: skip it",
    "  if Start, u has no M mate, and EOS:",
    "    that is the M mate; if frozen, stop",
    "  if Extend, u has no S mate, and EOE:",
    "    that is the S mate",
    "return both mates",
)
VO_AS_PRINTED = (*VO[:3], "    that is the M mate (no frozen test)", *VO[4:])

EOS = (
    "if cached: return that answer",
    "for each earlier Start at the far end:",
    "  if EOS: return false",
    "return true",
)

EOE = (
    "if cached: return that answer",
    "for each earlier element at the far end:",
    "  if Extend with one colour: skip it",
    "  if Start, no M mate yet, and EOS:",
    "    if frozen or both in M: return false",
    "  if Extend, and EOE: return false",
    "return true",
)

CAPTIONS = {
    "VO": "VO (Algorithm 2): who are u's mates?",
    "EOS": "EOS (Algorithm 3): is this Start in M?",
    "EOE": "EOE (Algorithm 4): is this Extend in S?",
}
