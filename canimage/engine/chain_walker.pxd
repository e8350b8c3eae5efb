cimport cython
from libcpp.vector cimport vector

from canimage.engine.basics cimport Ints
from canimage.engine.chain cimport Chain
from canimage.engine.walker cimport Walker


@cython.final
cdef class ChainWalker(Walker):
    cdef Chain chain
    cdef vector[Ints] inverses  # of the element at each depth; `progress` is its level in the chain
    cdef vector[Ints] stored_at  # for each level and point, where its transversal element is stored, or -1
    cdef Ints transversals
    cdef Ints scratch, other_scratch, survivors
