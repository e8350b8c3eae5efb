cimport cython


@cython.final
cdef class Found:
    cdef readonly object element, nodes, widths, stabilizer_order, stabilizer_generators
