cimport cython
from libc.stdint cimport uint16_t
from libcpp.vector cimport vector

from canimage.engine.basics cimport Ints, u64
from canimage.engine.budget cimport Budget
from canimage.engine.partition cimport Partition
from canimage.engine.plan cimport Plan
from canimage.engine.shape cimport Shape


@cython.final
cdef class Refiner:
    cdef Plan plan
    cdef Shape shape
    cdef Partition cells
    cdef Ints records, touched, touched_cells
    cdef vector[char] is_listed, is_touched
    cdef Ints touched_in  # each cell
    cdef vector[u64] local_tints, local_weights
    cdef vector[uint16_t] scratch

    cdef int refine(self, bint is_first, const int* inverse, Budget budget) except -1 nogil
