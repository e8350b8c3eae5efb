from canimage.engine.budget cimport Budget
from canimage.engine.chain cimport Chain
from canimage.engine.pools cimport Pool


cdef bint is_cheap_to_check(Chain chain) noexcept
cdef int is_closed(Chain chain, const Pool* generators, Budget budget) except -1 nogil
cdef object wreath_bound(Chain chain, const Pool* generators, Budget budget)
