"""The parts that hand a level of CanImage to a strategy written in Python.

Invariant: whatever the strategy answers, the descent goes on from a valid state or stops with an error.
"""
cimport cython
from libcpp.vector cimport vector

from canimage.engine.budget cimport Budget
from canimage.engine.frontier cimport Frontier, candidate, orbits_of

from canimage.engine.errors import InvalidValueError


cdef tuple describe(PermGroup group, Frontier frontier, Budget budget):
    """The points fixed, the orbits and the candidates, numbered as in the domain."""
    cdef size_t index, slot
    cdef int point
    budget.require(40.0 * frontier.count * frontier.support.size())
    candidates = []
    for index in range(frontier.count):
        images = [group.moved[candidate(frontier, index)[slot]] for slot in range(frontier.support.size())]
        candidates.append(sorted(images))
        budget.poll()
    fixed = [group.moved[point] for point in frontier.fixed]
    return fixed, group.export(orbits_of(frontier).least.data()), candidates


cdef int ask_refiner(AdvisedRefiner refiner, Frontier frontier, Budget budget) except -1 with gil:
    kept = sorted(set(refiner.advisor.refine(*describe(refiner.group, frontier, budget))))
    if not kept or kept[0] < 0 or max(kept) >= frontier.count:
        raise InvalidValueError("the refiner must keep one or more of the candidates")
    for place, index in enumerate(kept):
        frontier.keep(index, place)
    frontier.count = len(kept)
    return 0


cdef int ask_selector(AdvisedSelector selector, Frontier frontier, Budget budget) except -2 with gil:
    cdef vector[long long] widths
    cdef int x
    frontier.find_widths(widths, budget)
    fixed, least, candidates = describe(selector.group, frontier, budget)
    met = [x for x in range(<int>widths.size()) if widths[x]]
    by_orbit = {selector.group.moved[x]: widths[x] for x in met}
    point = selector.advisor.select(fixed, least, candidates, dict(by_orbit))
    if point is None and max([orbits_of(frontier).size[x] for x in met]) == 1:
        return -1
    if point is None or not 0 <= point < selector.group.degree or least[point] not in by_orbit:
        raise InvalidValueError("the selector must return a point of a candidate that is not fixed yet")
    return selector.group.place[point]


@cython.final
cdef class AdvisedRefiner(CandidateRefiner):
    cdef int refine(self, Frontier frontier, Budget budget) except -1 nogil:
        return ask_refiner(self, frontier, budget)


@cython.final
cdef class AdvisedSelector(Selector):
    cdef int select(self, Frontier frontier, Budget budget) except -2 nogil:
        return ask_selector(self, frontier, budget)
