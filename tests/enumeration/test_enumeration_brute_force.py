"""Listing and counting, against each other and against brute force over all elements and all objects."""

import itertools
import random
from collections import Counter

import pytest
from brute import SMALL_GROUPS, STRATEGIES, Small, act, conjugate, minimal, strategy_image
from hypothesis import given, settings
from hypothesis import strategies as st

import canimage as ci

each_group = pytest.mark.parametrize("small", SMALL_GROUPS.values(), ids=SMALL_GROUPS)


def orbits(small, largest):
    """All the orbits of vectors with entries up to ``largest``."""
    seen, found = set(), []
    for vector in itertools.product(range(largest + 1), repeat=small.degree):
        if vector not in seen:
            found.append({act("vectors", g, vector) for g in small.elements})
            seen |= found[-1]
    return found


def support(vector):
    return frozenset(point for point, entry in enumerate(vector) if entry)


def least_sets(small):
    return [support(max(orbit)) for orbit in orbits(small, 1)]


def check_sets(small, size=None):
    wanted = range(small.degree + 1) if size is None else size
    listed = list(ci.orbit_representatives(small.group, size))
    expected = [points for points in least_sets(small) if len(points) in wanted]
    assert Counter(minimal("sets", small, points) for points in listed) == Counter(expected)
    assert all(ci.canonical_image(small.group, points) == points for points in listed)
    assert ci.count_orbits(small.group, size) == len(expected)
    sizes = Counter(map(len, expected))
    assert ci.count_orbits(small.group, size, by_size=True) == [sizes[k] for k in wanted]


def check_vectors(small, largest, size=None):
    options = {"size": size, "largest": largest}
    expected = [orbit for orbit in orbits(small, largest) if size is None or sum(min(orbit)) in size]
    listed = list(ci.orbit_representatives(small.group, **options))
    images = [ci.canonical_image(small.group, min(orbit), on="vectors") for orbit in expected]
    assert sorted(listed) == sorted(images)
    assert ci.count_orbits(small.group, **options) == len(expected)
    least = ci.orbit_representatives(small.group, strategy="Minimum", **options)
    assert sorted(least) == sorted(map(min, expected))
    greatest = ci.orbit_representatives(small.group, greatest=True, **options)
    assert sorted(greatest) == sorted(map(max, expected))


@each_group
def test_sets(small):
    for size in (None, range(2, 3), range(1, 20, 3), range(small.degree, small.degree // 2, -1), range(0)):
        check_sets(small, size)


@each_group
def test_vectors(small):
    for largest in (0, 1, 2) if small.degree < 9 else (1,):
        check_vectors(small, largest)


@pytest.mark.parametrize("name", ["trivial", "S4", "A5"])
def test_vectors_with_large_entries_and_with_a_sum_alone(name):
    small = SMALL_GROUPS[name]
    check_vectors(small, 5, range(9, 30, 2))
    expected = sorted(max(orbit) for orbit in orbits(small, 4) if sum(min(orbit)) == 4)
    assert sorted(ci.orbit_representatives(small.group, 4, on="vectors", greatest=True)) == expected
    assert ci.count_orbits(small.group, 4, on="vectors") == len(expected)


@st.composite
def small_groups(draw):
    degree = draw(st.integers(1, 6))
    generators = draw(st.lists(st.permutations(range(degree)).map(tuple), max_size=2))
    return Small(degree, tuple(generators))


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(small_groups(), st.builds(range, st.integers(0, 8), st.integers(0, 13), st.integers(1, 3)))
def test_random_groups_and_sizes(small, size):
    check_sets(small, size)
    check_vectors(small, 2, size)


@pytest.mark.parametrize("name", STRATEGIES)
def test_each_strategy_gives_its_own_images(name):
    small = conjugate(SMALL_GROUPS["the paper's"], random.Random(1))
    listed = ci.orbit_representatives(small.group, strategy=name)
    assert listed.form == name
    assert Counter(listed) == Counter(strategy_image(name, small, points) for points in least_sets(small))


def test_a_strategy_of_the_users_own():
    small, last = SMALL_GROUPS["D8"], ci.Strategy(selector=lambda level: level.orbits[-1][-1])
    expected = [ci.canonical_image(small.group, points, strategy=last) for points in least_sets(small)]
    assert Counter(ci.orbit_representatives(small.group, strategy=last)) == Counter(expected)


def test_another_order_of_the_points():
    small, order = SMALL_GROUPS["the paper's"], [4, 2, 5, 0, 3, 1]
    listed = ci.orbit_representatives(small.group, strategy="Minimum", order=iter(order))
    assert Counter(listed) == Counter(minimal("sets", small, each, order) for each in least_sets(small))
    for largest in (1, 2):
        listed = ci.orbit_representatives(small.group, largest=largest, greatest=True, order=order)
        expected = [max(orbit, key=lambda v: [v[p] for p in order]) for orbit in orbits(small, largest)]
        assert sorted(listed) == sorted(expected)


@each_group
def test_keep_prunes_to_just_what_it_passes(small):
    banned = {act("sets", g, frozenset({0, 2}) & set(range(small.degree))) for g in small.elements} - {
        frozenset()
    }

    def keep(points):
        return not any(pair <= points for pair in banned)

    for size in (None, small.degree // 2 + 1):
        everything = ci.orbit_representatives(small.group, size)
        assert Counter(ci.orbit_representatives(small.group, size, keep=keep)) == Counter(
            filter(keep, everything)
        )


def test_keep_sees_labels_and_tuples():
    group, seen = ci.Group([dict(zip("abcd", "bcda", strict=True))], domain="dcba"), []
    listed = list(ci.orbit_representatives(group, keep=lambda s: seen.append(s) or len(s) < 3))
    assert len(listed) == 4
    assert all(type(points) is frozenset and points <= set("abcd") for points in seen + listed)
    vectors = ci.orbit_representatives(group, colours=3, keep=lambda v: v.count(0) >= 3, greatest=True)
    assert sorted(vectors) == [(0, 0, 0, 0), (1, 0, 0, 0), (2, 0, 0, 0)]


def test_sizes_near_the_whole_domain_are_reached_from_above():
    group = ci.groups.msets(20, 2)
    listed = list(ci.orbit_representatives(group, 187, timeout=60))
    assert len(set(listed)) == 5
    assert all(len(edges) == 187 and ci.is_canonical_image(group, edges) for edges in listed)
