"""Batches give what brute force and the single functions give, whatever the container and the workers."""

import itertools
import random
import tracemalloc

import brute
import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sympy.combinatorics import DihedralGroup
from sympy.combinatorics import Permutation as SymPyPermutation

import canimage as ci

GRID = ci.groups.grid(4, 5)
KINDS = [*brute.KINDS, "pairs_of_sets", "unordered_pairs_of_vectors"]


def random_sets(count, degree=20, size=None, seed=1):
    rng = random.Random(seed)
    return [rng.sample(range(degree), size or rng.randint(0, degree)) for _ in range(count)]


@settings(max_examples=80, deadline=None, derandomize=True)
@given(
    name=st.sampled_from([name for name in brute.SMALL_GROUPS if name != "empty domain"]),
    kind=st.sampled_from(KINDS),
    workers=st.sampled_from([None, 3]),
    seed=st.integers(0, 10**6),
)
def test_every_kind_agrees_with_brute_force_and_with_single_calls(name, kind, workers, seed):
    small, rng = brute.SMALL_GROUPS[name], random.Random(seed)
    objs = [brute.random_object(kind, small.degree, rng) for _ in range(7)]
    images = ci.canonical_images(small.group, iter(objs), on=kind, workers=workers)
    assert images == [ci.canonical_image(small.group, obj, on=kind) for obj in objs]
    if kind != "nested":
        order = rng.sample(range(small.degree), small.degree)
        least = ci.iter_minimal_images(small.group, objs, on=kind, order=iter(order), workers=workers)
        for obj, image in zip(objs, least, strict=True):
            assert brute.equal(kind, image, brute.minimal(kind, small, obj, order))


@pytest.mark.parametrize(
    "strategy", [*ci.strategies(), ci.Strategy(selector=lambda level: level.orbits[0][0])]
)
def test_every_strategy_on_lists_points_and_masks(strategy):
    sets = random_sets(25, size=7)
    expected = [ci.canonical_image(GRID, each, strategy=strategy) for each in sets]
    assert ci.canonical_images(GRID, sets, strategy=strategy) == expected
    assert ci.canonical_images(GRID, np.array(sets), strategy=strategy).tolist() == list(
        map(sorted, expected)
    )
    masks = np.array([[point in each for point in range(20)] for each in sets])
    images = ci.canonical_images(GRID, masks, strategy=strategy)
    assert images.dtype == bool and [set(np.flatnonzero(row)) for row in images] == expected


@pytest.mark.parametrize("workers", [1, 2, 7, -1])
def test_results_do_not_depend_on_the_workers(workers):
    sets = random_sets(3000)
    expected = [ci.canonical_image(GRID, each) for each in sets]
    assert ci.canonical_images(ci.groups.grid(4, 5), sets, workers=workers) == expected
    masks = np.array([[point in each for point in range(20)] for each in sets], order="F")
    assert [set(np.flatnonzero(row)) for row in ci.canonical_images(GRID, masks, workers=workers)] == expected


@pytest.mark.parametrize(
    ("labels", "dtype", "returned"),
    [
        (range(5), "u1", "u1"),
        (range(1, 6), ">i4", "i4"),
        (range(-2, 3), "i1", "i1"),
        (range(2**40, 2**40 + 5), "u8", "u8"),
        ([300, 5, 7, 9, 1], "i1", "i2"),
        ([-1, 5, 7, 9, 1], "u8", "O"),
        (["long", "a", "b", "c", "d"], "U1", "U4"),
        ([(0, 0), "a", 3, 4, "b"], "O", "O"),
    ],
)
def test_arrays_in_any_labels(labels, dtype, returned):
    labels = list(labels)
    G = ci.Group([labels[1:] + labels[:1]], domain=labels)
    rows = list(itertools.permutations(labels[1:], 2))
    images = ci.minimal_images(G, np.array(rows, dtype))
    assert images.dtype == np.dtype(returned)
    assert images.tolist() == [sorted(ci.minimal_image(G, row), key=labels.index) for row in rows]
    assert ci.minimal_images(G, rows) == [ci.minimal_image(G, row) for row in rows]
    tuples = ci.minimal_images(G, np.array(rows, dtype), on="tuples")
    assert list(map(tuple, tuples.tolist())) == [ci.minimal_image(G, row, on="tuples") for row in rows]


@pytest.mark.parametrize("far", [9, 2**31 - 1, 2**31, 2**31 + 1, 2**32 + 1, 2**62])
def test_points_past_an_open_domain_are_fixed(far):
    G, rows = ci.Group("(1,2,3,4)"), [[far, 3], [2, 4]] * 10
    assert ci.minimal_images(G, np.array(rows)).tolist() == [[1, far], [1, 3]] * 10
    assert ci.minimal_images(G, [*rows, [10**30, 2]]) == [{1, far}, {1, 3}] * 10 + [{1, 10**30}]
    assert [each.count for each in ci.classify(G, [*rows, [10**30], [1, 3]])] == [10, 11, 1]


def test_vectors_come_back_as_an_array_and_the_input_is_left_alone():
    G, vectors = ci.groups.cyclic(3), np.array([[2.5, 1, 1], [1, 3, 0]])
    assert ci.minimal_images(G, vectors, on="vectors").tolist() == [[1, 1, 2.5], [0, 1, 3]]
    rows = np.array([[2, 1]] * 9, np.int32)
    assert [row.tolist() for row in ci.iter_minimal_images(G, rows)] == [[0, 1]] * 9
    assert rows.tolist() == [[2, 1]] * 9


def test_empty_batches_sets_and_domains():
    assert ci.canonical_images(GRID, []) == []
    assert ci.canonical_images(GRID, [[], (), set()] * 3) == [frozenset()] * 9
    for shape in (0, 3), (6, 0):
        assert ci.canonical_images(GRID, np.zeros(shape, int)).shape == shape
    assert ci.canonical_images(ci.Group([], domain=[]), np.zeros((6, 0), bool)).shape == (6, 0)


def test_mixed_containers_and_foreign_types():
    sets = [[3, 4], (3, 4), {3, 4}, range(3, 5), np.array([3, 4]), iter([3, 4]), [np.int8(3), 4]]
    assert ci.minimal_images(DihedralGroup(6), sets, workers=2) == [{0, 1}] * 7
    S4 = ci.groups.symmetric(4)
    (swap,) = ci.minimal_images(S4, [SymPyPermutation(0, 1, size=4)], on="maps", workers=2)
    assert swap == SymPyPermutation(2, 3)
    (graph,) = ci.canonical_images(S4, [nx.path_graph(4)], on="graphs", workers=2)
    assert nx.utils.graphs_equal(graph, ci.canonical_image(S4, nx.path_graph(4), on="graphs"))


@pytest.mark.parametrize("on", ["sets", "tuples", "vectors", "pairs_of_vectors"])
def test_a_generator_may_reuse_its_list(on):
    G, reused = ci.groups.cyclic(30), []
    lists = random_sets(60, degree=30, size=30 if "vectors" in on else 4)

    def wrap(points):
        return (points, points) if on.startswith("pairs") else points

    def backtracking():
        for points in lists:
            reused[:] = points
            yield wrap(reused)

    assert ci.minimal_images(G, backtracking(), on=on) == [ci.minimal_image(G, wrap(x), on=on) for x in lists]


@pytest.mark.parametrize("workers", [None, 2])
@pytest.mark.parametrize(
    ("bad", "error", "cause"),
    [
        ([1, 1], ValueError, "point 1 is repeated"),
        ([20], ValueError, "point 20 is not in the domain"),
        ([-1], ValueError, "point -1 is not in the domain"),
        ([True], ValueError, "of type bool"),
        ([1.0], ValueError, "of type float"),
        (7, TypeError, "7 is not a set"),
    ],
)
def test_a_bad_object_is_named_after_the_images_before_it(bad, error, cause, workers):
    sets = random_sets(500)
    expected = ci.canonical_images(GRID, sets)
    sets[333] = sets[400] = bad
    images = []
    with pytest.raises(error, match=f"object 333: .*{cause}") as caught:
        images.extend(ci.iter_canonical_images(GRID, sets, workers=workers))
    assert caught.value.index == 333 and isinstance(caught.value, ci.CanImageError)
    assert images == expected[:333]
    errors = []
    expected[333] = expected[400] = None
    assert ci.canonical_images(GRID, sets, workers=workers, on_error=errors.append) == expected
    assert [each.index for each in errors] == [333, 400]


def test_failed_rows_are_masked():
    rows, errors = np.array(random_sets(100, size=3)), []
    expected = ci.canonical_images(GRID, rows).tolist()
    rows[7], rows[90] = [1, 1, 2], [1, 2, 99]
    expected[7] = expected[90] = [None] * 3
    assert ci.canonical_images(GRID, rows, on_error=errors.append).tolist() == expected
    assert [each.index for each in errors] == [7, 90]
    with pytest.raises(ValueError, match="object 7: the point 1 is repeated"):
        ci.canonical_images(GRID, rows)


@pytest.mark.parametrize("workers", [None, 2])
def test_the_images_before_an_error_of_the_input_itself_are_given(workers):
    def breaking():
        yield from [[3]] * 50
        raise KeyError("mine")

    images = []
    with pytest.raises(KeyError, match="mine"):
        images.extend(ci.iter_minimal_images(GRID, breaking(), workers=workers))
    assert images == [{0}] * 50


def test_a_fault_in_a_strategy_is_never_collected():
    faulty = ci.Strategy(selector=lambda level: 1 // 0)
    with pytest.raises(ZeroDivisionError) as caught:
        ci.canonical_images(GRID, [[0, 6]], strategy=faulty, on_error=print)
    assert caught.value.index == 0


@pytest.mark.parametrize(
    ("objs", "options", "cause"),
    [
        (5, {}, "iterable of objects"),
        ("sets.txt", {}, "read_sets"),
        (np.zeros((2, 2)), {}, "float64"),
        (np.zeros((2, 3), bool), {}, "the array has 3"),
        (np.ma.masked_equal([[0, 1]], 1), {}, "masked"),
        ([], {"workers": 0}, "workers"),
        ([], {"workers": 2.0}, "workers"),
        ([], {"executor": "dask"}, "executor="),
        ([], {"progress": "yes"}, "progress="),
        ([], {"on_error": []}, "on_error="),
        ([], {"timeout_each": 0}, "timeout_each="),
        ([], {"strategy": "Best"}, "Refine1"),
    ],
)
def test_bad_arguments_are_refused_before_the_first_image(objs, options, cause):
    with pytest.raises(ci.CanImageError, match=cause):
        ci.iter_canonical_images(GRID, objs, **options)


@pytest.mark.parametrize("workers", [None, 2])
def test_a_stream_reads_a_bounded_way_ahead(workers):
    counter = itertools.count()
    endless = ([number % 7] for number in counter)
    images = ci.iter_minimal_images(ci.groups.cyclic(7), endless, workers=workers)
    assert sum(map(len, itertools.islice(images, 100_000))) == 100_000
    assert next(counter) <= 100_000 + 30_000


def test_an_array_needs_no_object_for_each_row():
    G, rows = ci.groups.cyclic(7), np.tile(np.array([[3, 5]], np.int8), (600_000, 1))
    tracemalloc.start()
    images = ci.minimal_images(G, rows)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (images == [0, 2]).all() and peak < 8 * len(rows)
