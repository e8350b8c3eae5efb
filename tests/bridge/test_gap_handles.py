"""Handles of the child process compare as their values do in GAP."""

import pytest

import canimage as ci
from gap_bridge import GapProcess


@pytest.fixture(scope="module")
def gap():
    with GapProcess() as process:
        yield process


@pytest.mark.parametrize(
    ("objects", "on", "orbits"),
    [
        ("Combinations([1 .. 3])", "sets", 4),
        ("Elements(SymmetricGroup(3))", "maps", 3),
        ("Elements(FullTransformationMonoid(3))", "maps", 7),
        ("Elements(SymmetricInverseMonoid(3))", "maps", 10),
        ("Tuples([true, false], 3)", "vectors", 4),
        ("Elements(GF(2)^3)", "vectors", 4),
    ],
)
def test_a_set_of_images_holds_one_for_each_orbit(gap, objects, on, orbits):
    group = gap.eval("SymmetricGroup(3)")
    assert len({ci.canonical_image(group, obj, on=on) for obj in gap.eval(objects)}) == orbits


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("[1 .. 3]", "[1, 2, 3]"),
        ('""', "[]"),
        ('"ab"', "['a', 'b']"),
        ("(1,2)", "(1,2)(8,9) * (8,9)"),
        ("Transformation([1, 1])", "Transformation([1, 1, 3, 4])"),
        ("Z(2)", "Z(4)^3"),
        ("SymmetricGroup(3)", "Group((1,2), (2,3))"),
    ],
)
def test_equal_values_in_other_representations(gap, first, second):
    assert len({gap.eval(first), gap.eval(second)}) == 1


def test_handles_against_plain_data(gap):
    assert gap.eval("6") == 6 and gap.eval("6") != 7 and gap.eval("6") in {6}
    assert gap.eval("[1, 2]") == [1, 2] and gap.eval("[1, 2]") in {(1, 2)}
    assert sorted(gap.eval("[3, 1, 2]")) == [1, 2, 3] and gap.eval("3") >= 2


def test_truth(gap):
    assert not any(gap.eval("[false, fail, 0]")) and all(gap.eval("[true, 1, ()]"))


def test_a_permutation_on_points_is_sent_to_maps(gap):
    with pytest.raises(ci.InvalidTypeError, match=r'is not a point.*fits on="maps"'):
        ci.minimal_image(gap.eval("SymmetricGroup(3)"), gap.eval("(1,2)"), on="OnPoints")
