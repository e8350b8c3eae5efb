from canimage.engine.basics cimport Ints
from canimage.engine.budget cimport Budget
from canimage.engine.workspace cimport Workspace


cdef list find_children(Workspace space, const Ints& parent, int largest, object keep, Budget budget)
