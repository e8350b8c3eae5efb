"""The tree under any group: a descent through the stabilizers of one fixed base, with no base change.

A node at level i is an element g that sends i chosen points to the first i base points. Its cells refine
the orbits of that stabilizer, read through g, and it branches on the first smallest cell in the next basic
orbit. It is a leaf once the stabilizer preserves the image, or, for a colouring, lies in the tail.
Invariant: g matters only up to that stabilizer, so no choice of transversal changes a form.
"""
cimport cython

from canimage.engine.basics cimport invert, make_identity
from canimage.engine.budget cimport Budget, tick
from canimage.engine.plan cimport Plan
from canimage.engine.pools cimport Tree, add_row, carry, row
from canimage.engine.shape cimport Shape
from canimage.engine.walker cimport Symmetry

cdef size_t STORED_ENTRIES = 1 << 22  # transversal elements are kept from their first use, up to this size


cdef const int* from_base(ChainWalker walker, int point, Budget budget) except NULL nogil:
    """An element of the current stabilizer that takes its base point to this one."""
    cdef Ints* stored_at = &walker.stored_at[walker.progress]
    cdef int degree = walker.chain.degree
    if not stored_at.empty() and stored_at[0][point] >= 0:
        return &walker.transversals[stored_at[0][point]]
    cdef size_t end = walker.transversals.size()
    cdef int* result = walker.other_scratch.data()
    make_identity(walker.scratch, degree)
    carry(&walker.chain.levels[walker.progress].tree, point, walker.scratch.data(), degree)
    if end + degree <= min(STORED_ENTRIES, budget.memory_limit // 32):
        stored_at.resize(degree, -1)
        walker.transversals.resize(end + degree)
        stored_at[0][point] = end
        result = &walker.transversals[end]
    invert(walker.scratch.data(), result, degree)
    return result


cdef inline int* current(ChainWalker walker) noexcept nogil:
    return walker.inverses[walker.depth].data()


cdef int go_down(ChainWalker walker, const int* inverse, int image, Budget budget) except -1 nogil:
    """Go one level down from an element, so that the point it sends to `image` goes to the base point."""
    cdef const int* step = from_base(walker, image, budget)
    cdef int* result = walker.scratch.data()
    cdef int point
    for point in range(walker.chain.degree):
        result[point] = inverse[step[point]]
    walker.inverses[walker.depth].swap(walker.scratch)
    walker.progress += 1
    return tick(budget, 8 * walker.chain.degree)


cdef inline bint is_in_tail(ChainWalker walker) noexcept nogil:
    if walker.shape.net.size or walker.plan.tail is None:
        return False
    return walker.progress == walker.plan.tail.level


cdef int fix_point(ChainWalker walker, const int* inverse, int point, Budget budget) except -1 nogil:
    cdef int image = 0
    while inverse[image] != point:
        image += 1
    go_down(walker, inverse, image, budget)
    if is_in_tail(walker):
        return 0
    walker.cells.isolate(point)
    cdef int level = walker.progress
    if walker.chain.levels[level].orbits.count > walker.chain.levels[level - 1].orbits.count + 1:
        walker.split_by_orbits(walker.chain.levels[level].orbits.least.data(), current(walker))
    return 0


cdef int find_smallest_cell(ChainWalker walker) noexcept nogil:
    """The image of a point in the first smallest cell that is sent into the basic orbit."""
    cdef const Tree* tree = &walker.chain.levels[walker.progress].tree
    cdef const int* inverse = current(walker)
    cdef long long key, least = 1LL << 62
    cdef int cell, best = 0
    cdef size_t i
    for i in range(tree.orbit.size()):
        cell = walker.cells.cell[inverse[tree.orbit[i]]]
        key = <long long>(walker.cells.end[cell] - cell) << 32 | cell
        if key < least:
            least, best = key, tree.orbit[i]
    return best


cdef void conjugate(ChainWalker walker, int generator, int* result) noexcept nogil:
    """Read a strong generator through the node's element."""
    cdef const int* images = row(&walker.chain.strong, generator)
    cdef const int* inverse = current(walker)
    cdef int point
    for point in range(walker.chain.degree):
        result[inverse[point]] = inverse[images[point]]


cdef int stabilizer_preserves(ChainWalker walker, Budget budget) except -1 nogil:
    cdef int generator
    if walker.cells.point_cells != walker.chain.levels[walker.progress].orbits.count:
        return False
    if walker.shape.net.size == 0:
        return True
    for generator in reversed(range(walker.chain.levels[walker.progress].generators)):
        conjugate(walker, generator, walker.scratch.data())
        if not walker.shape.preserves(walker.scratch.data()):
            return False
        tick(budget, walker.shape.vertices + walker.shape.net.members.size())
    return True


cdef int refine(ChainWalker walker, bint is_first, Budget budget) except -1 nogil:
    cdef bint is_local = walker.progress > 0 and walker.plan.local.size > 0
    return walker.refiner.refine(is_first, current(walker) if is_local else NULL, budget)


cdef int filter_tail(ChainWalker walker, const int* bound, Budget budget) except -1 nogil:
    cdef const int* inverse = current(walker)
    cdef int point
    for point in range(walker.chain.degree):
        walker.scratch[point] = walker.shape.shade[inverse[point]]
    tick(budget, 8 * walker.plan.tail.size)
    return walker.plan.tail.filter(walker.scratch.data(), walker.shape.shades, bound, walker.survivors)


@cython.final
cdef class ChainWalker(Walker):
    def __init__(self, Plan plan, Shape shape):
        Walker.__init__(self, plan, shape)
        self.chain = plan.chain
        self.inverses.resize(self.chain.length + 1)
        self.stored_at.resize(self.chain.length)
        self.scratch.resize(self.chain.degree)
        self.other_scratch.resize(self.chain.degree)

    cdef int place_root(self) except -1 nogil:
        make_identity(self.inverses[0], self.chain.degree)
        if self.chain.levels[0].orbits.count == 1:
            return 0
        return self.split_by_orbits(self.chain.levels[0].orbits.least.data(), NULL)

    cdef int choose(self, int point, Budget budget) except -1 nogil:
        self.inverses[self.depth].resize(self.chain.degree)
        return fix_point(self, self.inverses[self.depth - 1].data(), point, budget)

    cdef int settle(self, Budget budget) except -1 nogil:
        cdef int image, cell
        self.target = -1
        if not is_in_tail(self):
            refine(self, self.depth == 0, budget)
        while not is_in_tail(self) and not stabilizer_preserves(self, budget):
            image = find_smallest_cell(self)
            cell = self.cells.cell[current(self)[image]]
            if self.cells.point_cells == self.cells.points:
                go_down(self, current(self), image, budget)
            elif self.cells.end[cell] == cell + 1:
                fix_point(self, current(self), current(self)[image], budget)
            elif not self.cells.changed.empty():
                refine(self, False, budget)
            else:
                self.target = cell
                break
        return 0

    cdef int finish(self, int* inverse, const int* bound, Budget budget) except -1 nogil:
        cdef int point
        if not is_in_tail(self):
            for point in range(self.chain.degree):
                inverse[point] = current(self)[point]
        elif filter_tail(self, bound, budget):
            self.plan.tail.compose(self.survivors[0], current(self), inverse)
        else:
            return False
        return True

    cdef int admits(self, const int* permutation, Budget budget) except -1 nogil:
        self.scratch.assign(permutation, permutation + self.chain.degree)
        tick(budget, 3LL * self.chain.degree * self.chain.length)
        return self.chain.sifts(self.scratch.data(), 0)

    cdef int add_leaf_symmetry(self, Symmetry* symmetry, Budget budget) except -1 nogil:
        cdef int i
        if is_in_tail(self):
            filter_tail(self, NULL, budget)
            symmetry.factors.push_back(self.survivors.size())
            if symmetry.wants_generators:
                self.plan.tail.add_symmetries(self.survivors, current(self), &symmetry.generators)
            return 0
        for i in range(self.progress, self.chain.length):
            symmetry.factors.push_back(self.chain.levels[i].tree.orbit.size())
        for i in range(self.chain.levels[self.progress].generators if symmetry.wants_generators else 0):
            conjugate(self, i, add_row(&symmetry.generators, NULL))
        return 0
