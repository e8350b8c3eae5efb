"""Groups that between them reach every branch of the default search, and objects to try under them."""

import hashlib
import json
from functools import cache
from itertools import combinations
from pathlib import Path

import canimage as ci

groups = ci.groups

M24 = (
    "(1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19,20,21,22,23),"
    "(3,17,10,7,9)(4,13,14,19,5)(8,18,11,12,23)(15,20,22,21,16),"
    "(1,24)(2,23)(3,12)(4,16)(5,18)(6,10)(7,20)(8,14)(9,21)(11,17)(13,22)(15,19)"
)


def rows_of(G):
    rank = {label: index for index, label in enumerate(G.domain)}
    return [[rank[g(label)] for label in G.domain] for g in G.generators]


def on_subsets(G, size):
    return groups.induced(G, [frozenset(s) for s in combinations(G.domain, size)], on="sets")


def side_by_side(*actions):
    """One group acting at once as each of several, whose generators correspond."""
    rows = [[] for _ in actions[0].generators]
    for action in actions:
        offset = len(rows[0])
        for row, images in zip(rows, rows_of(action), strict=True):
            row += [offset + image for image in images]
    return ci.Group(rows)


def paley(p):
    square = next(a * a % p for a in range(2, p) if len({pow(a, 2 * i, p) for i in range(p)}) == p // 2)
    return ci.Group([[(x + 1) % p for x in range(p)], [x * square % p for x in range(p)]])


def higman_sims():
    stored = Path(__file__).parents[1] / "stored" / "higman_sims.json"
    return ci.Group(json.loads(stored.read_text())["generators"])


def lines_of_projective_space(d):
    G = groups.projective(d, 2)
    lines = {frozenset({a - 1, b - 1, (a ^ b) - 1}) for a, b in combinations(range(1, 2**d), 2)}
    return groups.induced(G, sorted(lines, key=sorted), on="sets")


def iterated_wreath(depth):
    G = groups.cyclic(2)
    for _ in range(depth - 1):
        G = groups.wreath_product(G, groups.cyclic(2))
    return G


# name: (how to make the group, how the engine describes its treatment)
BRANCHES = {
    "symmetric": (lambda: groups.symmetric(11), "counting"),
    "alternating": (lambda: groups.alternating(9), "counting"),
    "natural product": (
        lambda: groups.direct_product(groups.alternating(4), groups.symmetric(9), groups.alternating(9)),
        "counting",
    ),
    "grid": (lambda: groups.grid(5, 7), "frame of 12, symmetric"),
    "pairs": (lambda: groups.msets(9, 2), "frame of 9, symmetric"),
    "triples": (lambda: groups.msets(8, 3), "frame of 8, symmetric"),
    "even pairs": (lambda: on_subsets(groups.alternating(8), 2), "frame of 8, base of 6, tail"),
    "cube": (lambda: groups.hypercube(6), "frame of 12, base of 6, dense blocks, tail"),
    "cyclic": (lambda: groups.cyclic(35), "frame of 12, base of 2, dense graphs, tail"),
    "dihedral": (lambda: groups.dihedral(101), "base of 2, graphs, tail"),
    "long cycle": (lambda: groups.dihedral(211), "base of 2, graphs, tail"),
    "paley": (lambda: paley(197), "base of 2, dense graphs, tail"),
    "wreath": (
        lambda: groups.wreath_product(groups.symmetric(3), groups.symmetric(20)),
        "base of 40, blocks, tail",
    ),
    "iterated wreath": (lambda: iterated_wreath(5), "base of 16, dense blocks, tail"),
    "mathieu": (lambda: ci.Group(rows_of(ci.Group(M24))), "base of 7, dense blocks, tail"),
    "affine": (lambda: groups.affine(6, 2), "base of 7, dense blocks, tail"),
    "affine line": (lambda: groups.affine(1, 43), "base of 2, tail"),
    "plane": (lambda: groups.projective(3, 17), "base of 4, blocks"),
    "projective line": (lambda: groups.projective(2, 23), "base of 3, tail"),
    "long projective line": (lambda: groups.projective(2, 67), "base of 3, tail"),
    "higman-sims": (higman_sims, "base of 4, local graphs, tail"),
    "lines": (lambda: lines_of_projective_space(5), "base of 4, dense blocks, tail"),
    "diagonal": (
        lambda: side_by_side(groups.symmetric(9), groups.symmetric(9)),
        "base of 8, dense blocks, tail",
    ),
    "points and pairs": (
        lambda: side_by_side(groups.symmetric(7), on_subsets(groups.symmetric(7), 2)),
        "base of 4, dense graphs, tail",
    ),
    "product": (
        lambda: groups.direct_product(groups.dihedral(9), groups.cyclic(1), groups.affine(3, 2)),
        "base of 6, dense graphs, tail",
    ),
}


@cache
def branch(name):
    return BRANCHES[name][0]()


def regenerated(G, rng):
    """The same group, from a few random elements."""
    elements = []
    while True:
        elements.append(G.random_element(rng.getrandbits(32)))
        other = ci.Group(elements, domain=G.domain)
        if other.order == G.order:
            return other


class Dice:
    """Random choices that no version of Python can change, for objects whose forms are pinned."""

    def __init__(self, *seed):
        self.state = int.from_bytes(hashlib.sha256(repr(seed).encode()).digest()[:8], "big")

    def below(self, bound):
        self.state = (self.state * 6364136223846793005 + 1442695040888963407) % 2**64
        return (self.state >> 32) % bound

    def points(self, degree, count):
        return [self.below(degree) for _ in range(count)]

    def subset(self, degree, count):
        rest = list(range(degree))
        return [rest.pop(self.below(len(rest))) for _ in range(min(count, degree))]


def closed_under(g, parts):
    """The sets or tuples, with their images under all powers of g."""
    found = set()
    for part in parts:
        while part not in found:
            found.add(part)
            part = type(part)(map(g, part))
    return found


def objects_for(name, seed):
    """(kind, object) for every kind: dense and sparse, rigid and symmetric."""
    G, dice = branch(name), Dice(name, seed)
    n, g = G.degree, G.generators[0]

    def blocks(count, size):
        return {frozenset(dice.subset(n, 1 + dice.below(size))) for _ in range(count)}

    def arcs(count):
        return {tuple(dice.points(n, 2)) for _ in range(count)}

    for size in [n // 2, n // 2, n // 2 + 1, n // 4, 3 * n // 4, 2, 3, 5, n - 4]:
        yield "sets", dice.subset(n, size)
    yield "sets", {p for (p,) in closed_under(g, [(p,) for p in dice.subset(n, 2)])}
    yield "points", dice.below(n)
    yield "tuples", dice.points(n, 4)
    yield "vectors", dice.points(3, n)
    yield "vectors", ["ab"[p in (0, 1)] if p % 7 else "c" for p in dice.subset(n, n)]
    yield "tuples_of_sets", [dice.subset(n, 3), [], dice.subset(n, n // 3)]
    yield "sets_of_sets", blocks(n // 2, 4) | {frozenset()}
    yield "sets_of_sets", closed_under(g, blocks(2, 3))
    yield "digraphs", arcs(n)
    yield "digraphs", closed_under(g, arcs(2))
    yield "graphs", blocks(2 * n, 2)
    yield "graphs", blocks(3, 2)
    yield "maps", dict(enumerate(dice.subset(n, n)))
    yield "maps", dict(zip(dice.subset(n, 5), dice.points(n, 5), strict=True))
    yield "maps", {p: g(p) for p in range(n)}
    if n <= 36:
        yield "tables", [[(a + b) % n for b in range(n)] for a in range(n)]
        yield "tables", [dice.points(n, n) for _ in range(n)]
    inner = [frozenset(dice.subset(n, 2)) for _ in range(3)]
    yield "nested", (ci.Multiset([inner[0], *inner]), frozenset({(inner[1], ci.Const("x")), dice.below(n)}))
    yield "pairs_of_sets", (dice.subset(n, 3), dice.subset(n, n // 2))
    yield "unordered_pairs_of_sets", (dice.subset(n, 3), dice.subset(n, 3))
    yield "unordered_pairs_of_digraphs", (arcs(3), arcs(3))
