from canimage.engine.basics cimport Ints
from canimage.engine.frame cimport Frame
from canimage.engine.group cimport PermGroup
from canimage.engine.shape cimport Shape


cdef cppclass Words:
    Ints letters
    Ints start  # of each word, and their end


cdef int read_words(object words, Words* result) except -1
cdef int load_colours(Shape shape, PermGroup group, const Ints& points, const Ints& colours) except -1 nogil
cdef int load_records(
    Shape shape, PermGroup group, const Words* records, const Ints& tags, int inner
) except -1 nogil
cdef int move_to_frame(Shape shape, Frame frame, Shape on_blocks) except -1 nogil
