cimport cython
from libcpp.vector cimport vector

from canimage.engine.basics cimport Ints, u64
from canimage.engine.budget cimport Budget
from canimage.engine.counting cimport Counting
from canimage.engine.group cimport PermGroup
from canimage.engine.pools cimport Pool
from canimage.engine.search cimport Search
from canimage.engine.shape cimport Shape
from canimage.engine.walker cimport Symmetry

cdef enum Wanted:
    IMAGE = 0
    ORDER = 1
    GENERATORS = 2


@cython.final
cdef class Canonizer:
    cdef PermGroup group
    cdef object plans  # makes the group's plan, or gives it again
    cdef Shape shape  # the object, on the moved points
    cdef Shape on_blocks
    cdef Counting counting  # None unless the group is natural on its points
    cdef Search search  # None until one is needed
    cdef Ints element  # in the core's action
    cdef Symmetry symmetry  # likewise
    cdef vector[long long] widths
    cdef vector[u64] scratch

    cdef int run(self, Wanted wanted, const int* ranks, Budget budget) except -1 nogil
    cdef int move(self, int* points, int count) except -1 nogil
    cdef int lift_generators(self, Pool* pool, Budget budget) except -1 nogil
    cdef double log_of_order(self) noexcept nogil
    cdef object order(self, Budget budget)
