"""What one search found, as Python values that owe nothing to the workspace."""
cimport cython


@cython.final
cdef class Found:
    def __init__(self, element, widths):
        self.element, self.widths, self.nodes = element, widths, sum(widths)
        self.stabilizer_order, self.stabilizer_generators = 0, []
