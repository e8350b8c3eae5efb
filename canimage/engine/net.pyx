"""Nets: lists of records, each a tagged tuple or multiset of vertices. Objects and structures are nets.

A record has no colour of its own. Spreading it hashes the tints of its vertices, and adds that hash to
the weight of each. Invariant: weights are sums, so they do not depend on the order of the records.
"""
from canimage.engine.basics cimport salt, stir


cdef extern from "vectors.h" nogil:
    enum: DENSE_LANES
    uint16_t* dense_align(const uint16_t* buffer)
    void dense_round(const uint16_t* matrix, int strips, int points, uint16_t* work, uint16_t* values)


cdef u64 OWNER = 0xE7037ED1A0B428DBULL


cdef int clear_net(Net* net) except -1 nogil:
    net.size = net.plain_width = 0
    net.start.assign(1, 0)
    net.members.clear()
    net.owner.clear()
    net.tag.clear()
    net.first_incident.clear()
    return 0


cdef int close_record(Net* net, u64 tag, int owner) except -1 nogil:
    """Make a record of the members appended since the last one."""
    cdef int width = net.members.size() - net.start.back()
    cdef bint is_like_first = net.size == 0 or (width == net.plain_width and tag == net.tag[0])
    net.plain_width = width if is_like_first and owner < 0 and not tag & 1 else 0
    net.start.push_back(net.members.size())
    net.owner.push_back(owner)
    net.tag.push_back(tag)
    net.size += 1
    return 0


cdef int close_plain_records(Net* net, int width, u64 tag) except -1 nogil:
    """Cut the members appended since the last record into unordered records of one width."""
    cdef int record, first = net.size, end = net.start.back()
    if end == <int>net.members.size():
        return 0
    net.plain_width = width if first == 0 else 0
    net.size += (net.members.size() - end) // width
    net.start.resize(net.size + 1)
    net.owner.resize(net.size, -1)
    net.tag.resize(net.size, tag)
    for record in range(first, net.size):
        net.start[record + 1] = end + (record + 1 - first) * width
    return 0


cdef int index_net(Net* net, int vertices) except -1 nogil:
    """List the records at each vertex."""
    cdef int record, vertex, i
    net.first_incident.assign(vertices + 2, 0)
    cdef int* ends = net.first_incident.data() + 1
    for vertex in net.members:
        ends[vertex + 1] += 1
    for vertex in net.owner:
        ends[vertex + 1] += vertex >= 0
    for vertex in range(vertices):
        ends[vertex + 1] += ends[vertex]
    net.incident.resize(ends[vertices])
    for record in range(net.size):
        for i in range(net.start[record], net.start[record + 1]):
            net.incident[ends[net.members[i]]] = record
            ends[net.members[i]] += 1
        if net.owner[record] >= 0:
            net.incident[ends[net.owner[record]]] = record
            ends[net.owner[record]] += 1
    return 0


cdef inline int count_strips(const Net* net) noexcept nogil:
    return (net.size + DENSE_LANES - 1) // DENSE_LANES


cdef int make_dense(Net* net, int points) except -1 nogil:
    """Hold a net of unordered records on points as a matrix of weights. The net must not move afterwards."""
    cdef uint16_t* column
    cdef int record, i
    net.matrix.assign((<size_t>count_strips(net) * points + 1) * DENSE_LANES, 0)
    for record in range(net.size):
        column = dense_align(net.matrix.data()) + record % DENSE_LANES
        column += <size_t>(record // DENSE_LANES) * points * DENSE_LANES
        for i in range(net.start[record], net.start[record + 1]):
            column[net.members[i] * DENSE_LANES] = <uint16_t>(salt(net.tag[record]) | 1)
        if net.owner[record] >= 0:
            column[net.owner[record] * DENSE_LANES] = <uint16_t>(salt(~net.tag[record]) | 1)
    return 0


cdef void spread_record(const Net* net, int record, const u64* tints, u64* weights) noexcept nogil:
    cdef int i, owner = net.owner[record]
    cdef u64 value = stir(sum_record(net, record, tints) + (tints[owner] * OWNER if owner >= 0 else 0))
    if owner >= 0:
        weights[owner] += value * OWNER
    for i in range(net.start[record], net.start[record + 1]):
        if net.tag[record] & 1:
            value = next_place(value)
        weights[net.members[i]] += value


cdef inline void spread_plain(const Net* net, int width, const u64* tints, u64* weights) noexcept nogil:
    cdef const int* members = net.members.data()
    cdef u64 value, tag = spaced(net.tag[0])
    cdef int _record, i
    for _record in range(net.size):
        value = tag
        for i in range(width):
            value += tints[members[i]]
        value = stir(value)
        for i in range(width):
            weights[members[i]] += value
        members += width


cdef int spread_dense(
    const Net* net, int points, const u64* tints, u64* weights, vector[uint16_t]& scratch
) except -1 nogil:
    cdef int point
    scratch.resize(points + (2 * points + 1) * DENSE_LANES)
    cdef uint16_t* values = scratch.data()
    for point in range(points):
        values[point] = <uint16_t>tints[point]
    cdef uint16_t* work = dense_align(values + points)
    dense_round(dense_align(net.matrix.data()), count_strips(net), points, work, values)
    for point in range(points):
        weights[point] += spaced(values[point])
    return 0


cdef int spread_net(
    const Net* net, int points, const u64* tints, u64* weights, vector[uint16_t]& scratch
) except -1 nogil:
    """Spread every record. The common widths get loops of their own from the compiler."""
    cdef int record
    if not net.matrix.empty():
        spread_dense(net, points, tints, weights, scratch)
    elif net.plain_width == 2:
        spread_plain(net, 2, tints, weights)
    elif net.plain_width == 3:
        spread_plain(net, 3, tints, weights)
    elif net.plain_width == 4:
        spread_plain(net, 4, tints, weights)
    elif net.plain_width:
        spread_plain(net, net.plain_width, tints, weights)
    else:
        for record in range(net.size):
            spread_record(net, record, tints, weights)
    return 0
