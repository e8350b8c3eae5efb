from canimage.engine.budget cimport Budget
from canimage.engine.chain cimport Chain
from canimage.engine.net cimport Net
from canimage.engine.pools cimport Pool
from canimage.engine.rules cimport Rules


cdef int add_orbitals(
    Net* net, Chain chain, int level, const Pool* generators, Rules rules, Budget budget
) except -1
cdef int add_short_orbit(Net* net, Chain chain, const Pool* generators, Rules rules, Budget budget) except -1
