"""The oracles as lesson 8 words them, over every copy in T. No code is shared with the product."""

from typing import NamedTuple


class Element(NamedTuple):
    edge: tuple
    kind: str
    copy: int = 0


def elements_of(edges, K):
    starts = [Element(edge, "start", copy) for edge in edges for copy in range(K)]
    return starts + [Element(edge, "extend") for edge in edges]


class Query:
    """One call of VO. A query path is a tuple of (element, far end), from VO's call onwards."""

    def __init__(self, order, vertex, colors=None, freezes=lambda element, position: False):
        self.order, self.colors, self.freezes = order, colors, freezes
        self.paths, self.cache = [], {}
        self.scan(vertex, len(order), (), flag=False)

    def call(self, position, far, path, flag):
        path = (*path, (self.order[position], far))
        self.paths.append(path)
        if (position, far) not in self.cache:
            self.cache[position, far] = self.scan(far, position, path, flag)
        return self.cache[position, far]

    def scan(self, u, before, path, flag):
        """Return whether u lets the last element of `path` in. With no path, this is VO."""
        own_kind = path[-1][0].kind if path else None
        in_M, wants_extends = False, own_kind != "start"
        for position, element in enumerate(self.order[:before]):
            if u not in element.edge:
                continue
            [v] = set(element.edge) - {u}
            two_colors = self.colors is None or self.colors[u] != self.colors[v]
            if element.kind == "start":
                if not in_M and self.call(position, v, path, False):
                    in_M = True
                    frozen = not two_colors or self.freezes(element, position)
                    if own_kind == "start" or (path and (frozen or flag)):
                        return False
                    wants_extends = wants_extends and not frozen
            elif wants_extends and two_colors and self.call(position, v, path, in_M):
                if path:
                    return False
                wants_extends = False
        return True


def all_paths(order, **rules):
    vertices = {end for element in order for end in element.edge}
    return [path for v in vertices for path in Query(order, v, **rules).paths]


def rotated(order, path, backwards=False):
    """Give each element of `path` the position of the one that it calls."""
    on_path = [element for element, _ in (path[::-1] if backwards else path)]
    result = list(order)
    for caller, called in zip(on_path, on_path[1:] + on_path[:1], strict=True):
        result[order.index(called)] = caller
    return tuple(result)
