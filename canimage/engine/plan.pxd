cimport cython

from canimage.engine.budget cimport Budget
from canimage.engine.chain cimport Chain
from canimage.engine.core cimport Core
from canimage.engine.net cimport Net
from canimage.engine.rules cimport Rules
from canimage.engine.tail cimport Tail


@cython.final
cdef class Plan:
    cdef Core core
    cdef Rules rules
    cdef Chain chain  # None for a product of symmetric groups
    cdef Net structure  # which the group preserves
    cdef Net local  # which the stabilizer of the first base point preserves
    cdef Tail tail  # or None


cdef Plan make_plan(Core core, Rules rules, Budget budget)
