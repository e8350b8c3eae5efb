"""A small sample of each long run, and proof that the runs can fail."""

import random

import pytest
import run
from differential_groups import BRANCHES, branches, catalogue
from differential_objects import random_object
from differential_suites import Tally, against_brute_force

import canimage as ci


@pytest.mark.parametrize(
    "suite, cases", [("libraries", 8), ("strategies", 16), ("kinds", 10), ("hunt", 1000)]
)
def test_sample(suite, cases, capsys):
    assert run.main([suite, "--cases", str(cases), "--seed", "1"]) == 0
    (total,) = (line for line in capsys.readouterr().out.splitlines() if line.startswith("total"))
    assert int(total.split()[1].replace(",", "")) >= cases


def test_the_groups_reach_every_branch_of_the_engine():
    assert set().union(*(branches(group) for family in catalogue() for group in family)) == set(BRANCHES)


def test_many_sets_have_large_stabilizers():
    group, rng = ci.groups.affine(5, 2), random.Random(0)
    sets = [random_object("sets", group, rng) for _ in range(60)]
    assert sum(8 <= len(points) <= 24 and ci.stabilizer(group, points).order > 1 for points in sets) >= 15


def test_brute_force_notices_a_wrong_image(monkeypatch, capsys):
    monkeypatch.setattr(ci, "minimal_image", lambda group, obj, **options: obj)
    tally, rng = Tally(), random.Random(0)
    for _ in range(10):
        against_brute_force(tally, ci.groups.dihedral(7), "sets", [("Minimum", None)], rng)
    assert tally.total["mismatch"] > 0
    assert "the least image is" in capsys.readouterr().out
