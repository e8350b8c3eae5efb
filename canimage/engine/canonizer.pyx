"""`Refine1` from end to end: count if the group is natural, and otherwise search, on its frame if it has one.

One thread uses a canonizer at a time. Invariant: its buffers outlive a call and its results do not, so a
warm search allocates nothing, and one that was interrupted leaves nothing behind.
"""
from math import prod

cimport cython
from libc.math cimport log

from canimage.engine.basics cimport invert, move_points
from canimage.engine.budget cimport tick
from canimage.engine.chain_walker cimport ChainWalker
from canimage.engine.encoding cimport move_to_frame
from canimage.engine.plan cimport Plan
from canimage.engine.pools cimport add_row, clear_pool, row
from canimage.engine.symmetric_walker cimport SymmetricWalker

from canimage.engine.integers import product_of_factorials


cdef int make_search(Canonizer canonizer, Budget budget) except -1 with gil:
    cdef Plan plan = canonizer.plans(budget)
    shape = canonizer.shape if canonizer.group.frame is None else canonizer.on_blocks
    walker = SymmetricWalker if plan.chain is None else ChainWalker
    canonizer.search = Search(walker(plan, shape))
    return 0


@cython.final
cdef class Canonizer:
    def __init__(self, PermGroup group, plans):
        """The group is prepared."""
        self.group, self.plans = group, plans
        self.shape, self.on_blocks = Shape(), Shape()
        self.element.resize(group.core.degree)
        if group.frame is None and group.core.natural is not None:
            self.counting = Counting(group.core.natural)

    cdef int run(self, Wanted wanted, const int* ranks, Budget budget) except -1 nogil:
        """Canonize `shape`. `ranks` orders the points where the answer is counted, and may be NULL."""
        self.symmetry.factors.clear()
        self.symmetry.factorials.clear()
        self.symmetry.halvings = 0
        self.symmetry.wants_generators = wanted == GENERATORS
        clear_pool(&self.symmetry.generators, self.element.size())
        if self.counting is not None and self.shape.net.size == 0:
            self.widths.clear()
            self.counting.sort_colours(self.shape.colour, ranks, self.element.data())
            if wanted != IMAGE:
                self.counting.add_symmetry(self.shape.colour, &self.symmetry, budget)
            return tick(budget, 8 * self.shape.points)
        if self.search is None:
            make_search(self, budget)
        if self.group.frame is not None:
            move_to_frame(self.shape, self.group.frame, self.on_blocks)
        self.search.run(&self.symmetry if wanted != IMAGE else <Symmetry*>NULL, budget)
        self.widths.swap(self.search.widths)
        invert(self.search.leaves.best.inverse.data(), self.element.data(), self.element.size())
        return 0

    cdef int move(self, int* points, int count) except -1 nogil:
        """Replace moved points by their images under the element found."""
        if self.group.frame is not None:
            return self.group.frame.lift_points(self.element.data(), points, count, self.scratch)
        move_points(points, count, self.element.data())
        return 0

    cdef int lift_generators(self, Pool* pool, Budget budget) except -1 nogil:
        """The stabilizer's generators, on the moved points."""
        cdef int i
        budget.require(2.0 * sizeof(int) * self.symmetry.generators.size * self.group.degree)
        clear_pool(pool, self.shape.points)
        for i in range(self.symmetry.generators.size):
            self.group.lift(row(&self.symmetry.generators, i), add_row(pool, NULL), self.scratch)
            tick(budget, 8 * pool.degree)
        return 0

    cdef double log_of_order(self) noexcept nogil:
        cdef double total = -self.symmetry.halvings * log(2)
        cdef int number, factor
        for number in self.symmetry.factors:
            total += log(number)
        for number in self.symmetry.factorials:
            for factor in range(2, number + 1):
                total += log(factor)
        return total

    cdef object order(self, Budget budget):
        order = prod(self.symmetry.factors) * product_of_factorials(self.symmetry.factorials, budget)
        return order >> self.symmetry.halvings
