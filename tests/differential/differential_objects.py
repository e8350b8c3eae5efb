"""Seeded objects for the differential runs. About half are made to have large stabilizers."""

import brute

import canimage as ci

_UNIONS = ("sets", "sets_of_sets", "digraphs", "graphs")


def random_object(kind, group, rng):
    """An object of any kind, in the form that `brute` acts on."""
    if "pairs_of_" in kind:
        return _pair(kind.partition("pairs_of_")[2], group, rng)
    if kind == "maps" and rng.random() < 0.6:
        return _injection(group, rng)
    if kind in ("sets", "vectors") and rng.random() < 0.4:
        return _constant_on_orbits(kind, group, rng)
    obj = _plain_object(kind, group.degree, rng)
    if kind not in (*_UNIONS, "nested") or rng.random() < 0.5:
        return obj
    g, images = _of_small_order(group, rng).images, [obj]
    while (image := brute.act(kind, g, images[-1])) != obj:
        images.append(image)
    return ci.Multiset(images) if kind == "nested" else frozenset().union(*images)


def _plain_object(kind, degree, rng):
    if kind == "sets":
        return frozenset(rng.sample(range(degree), rng.randint(0, degree)))
    if degree <= 24 or kind == "vectors":
        return brute.random_object(kind, degree, rng)
    return brute.act(kind, rng.sample(range(degree), 24), brute.random_object(kind, 24, rng))


def _pair(kind, group, rng):
    first = random_object(kind, group, rng)
    if rng.random() < 0.4:
        return first, brute.act(kind, _of_small_order(group, rng).images, first)
    second = random_object(kind, group, rng)
    return (first, second) if kind != "vectors" else (tuple(map(str, first)), tuple(map(str, second)))


def _of_small_order(group, rng):
    g = group.random_element(rng.getrandbits(32))
    order = g.order
    return g ** (order // rng.choice([d for d in range(2, 14) if order % d == 0] or [1]))


def _injection(group, rng):
    """A permutation, from the group or not, or a part of one."""
    degree = group.degree
    images = _of_small_order(group, rng).images if rng.random() < 0.5 else rng.sample(range(degree), degree)
    share = rng.choice([1, 0.5])
    return {point: image for point, image in enumerate(images) if rng.random() < share}


def _constant_on_orbits(kind, group, rng):
    """A union of orbits of a subgroup, or a colouring of those orbits."""
    if rng.random() < 0.5:
        subgroup = ci.Group([_of_small_order(group, rng)], domain=group.domain)
    else:
        subgroup = ci.stabilizer(group, rng.sample(group.domain, min(group.degree, rng.randint(1, 3))))
    orbits = subgroup.orbits()
    if kind == "sets":
        return frozenset(point for orbit in orbits if rng.random() < 0.5 for point in orbit)
    values = {point: value for orbit in orbits for value in [rng.randrange(3)] for point in orbit}
    return tuple(map(values.get, group.domain))
