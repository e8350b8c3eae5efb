from canimage.engine.budget cimport Budget
from canimage.engine.frame cimport Frame
from canimage.engine.pools cimport Orbits, Pool, Tree
from canimage.engine.rules cimport Rules


cdef Frame find_frame(
    const Pool* generators, const Tree* tree, const Orbits* suborbits, Rules rules, Budget budget
)
