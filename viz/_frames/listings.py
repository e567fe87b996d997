"""The paper's algorithms as the views print them: short, and with only the rules in force."""

from viz._frames.rules import Rules

Listing = dict[str, str]
"""The lines in order, each under a name that frames use to light it."""

CAPTIONS = {
    "VO": "VO (Algorithm 2): who are u's mates?",
    "EOS": "EOS (Algorithm 3): is this Start in M?",
    "EOE": "EOE (Algorithm 4): is this Extend in S?",
}


def line_numbers(listing: Listing, *names: str) -> list[int]:
    """Return the numbers, from 1, of those of these lines that the listing has."""
    return [list(listing).index(name) + 1 for name in names if name in listing]


def algorithm_1(rules: Rules) -> Listing:
    if not rules.extends:
        return {
            "loop": "for each edge uv, in random order:",
            "start": "  if u and v are free in M:",
            "add to M": "    add uv to M",
            **_freezing(rules),
        }
    drawn = {"colour the vertices": rules.colors, "draw j*": rules.bands}
    shuffle = "shuffle T" + (", Extends last" if rules.staged else "")
    return {
        "shuffle": ", ".join([shuffle, *(step for step, is_taken in drawn.items() if is_taken)]),
        "loop": "for each element (uv, X) of T:",
        "start": "  if X is Start, and u, v are free in M:",
        "add to M": "    add uv to M",
        **_freezing(rules),
        "extend": f"  if X is Extend, and {rules.all_checks} pass:",
        "add to S": "    add uv to S",
        "return": "return a maximum matching of M ∪ S",
    }


def _freezing(rules: Rules) -> Listing:
    tests = {"one colour": rules.colors, "closed band": rules.bands}
    test = " or ".join(name for name, applies in tests.items() if applies)
    if not test:
        return {"coin": "    freeze with probability 1 − p"} if rules.coin else {}
    if rules.coin:
        return {"test": f"    if {test}: freeze", "coin": "    else freeze with probability 1 − p"}
    return {"test": f"    if {test}:", "freeze": "      freeze u and v"}


def oracles(rules: Rules, as_printed: bool) -> dict[str, Listing]:
    EOS = {
        "cached": "if cached: return that answer",
        "loop": "for each earlier Start at the far end:",
        "start": "  if EOS: return false",
        "return": "return true",
    }
    if not rules.extends:
        VO = {
            "loop": "for each Start at u, lowest rank first:",
            "start": "  if EOS: that is u's mate; stop",
            "return": "return the mate, if there is one",
        }
        return {"VO": VO, "EOS": EOS}
    skip = {"skip": "  if Extend with one colour: skip it"} if rules.colors else {}
    frozen_test = " (no frozen test)" if as_printed else "; if frozen, stop"
    VO = {
        "loop": "for each element at u, lowest rank first:",
        **skip,
        "start": "  if Start, u has no M mate, and EOS:",
        "M mate": "    that is the M mate" + (frozen_test if rules.freezing else ""),
        "extend": "  if Extend, u has no S mate, and EOE:",
        "S mate": "    that is the S mate",
        "return": "return both mates",
    }
    EOE = {
        "cached": EOS["cached"],
        "loop": "for each earlier element at the far end:",
        **skip,
        "start": "  if Start, no M mate yet, and EOS:",
        "blocked": f"    if {'frozen or ' if rules.freezing else ''}both in M: return false",
        "extend": "  if Extend, and EOE: return false",
        "return": "return true",
    }
    return {"VO": VO, "EOS": EOS, "EOE": EOE}
