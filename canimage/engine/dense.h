/* One round of refinement against a dense structure, as two 16-bit matrix products.
 *
 * The matrix is stored in strips of DENSE_LANES records; a strip holds one vector for each point.
 * The arithmetic is modulo 2^16, so every instruction set gives the same sums. */
#ifndef CANIMAGE_DENSE_H
#define CANIMAGE_DENSE_H

#include <stdint.h>

#define DENSE_LANES 32

typedef uint16_t dense_vector __attribute__((vector_size(2 * DENSE_LANES), may_alias));

/* The first address in a buffer with DENSE_LANES spare entries at which a vector may stand. */
static inline uint16_t *dense_align(const uint16_t *buffer) {
    const uintptr_t mask = sizeof(dense_vector) - 1;
    return (uint16_t *)(((uintptr_t)buffer + mask) & ~mask);
}

static inline __attribute__((always_inline)) void dense_products(
    const dense_vector *matrix, int strips, int points, dense_vector *work, uint16_t *values) {
    dense_vector *tints = work, *sums = work + points;
    const dense_vector zero = {0};
    for (int p = 0; p < points; p++) {
        tints[p] = zero + values[p];
        sums[p] = zero;
    }
    for (int strip = 0; strip < strips; strip++, matrix += points) {
        dense_vector hash = zero;
        for (int p = 0; p < points; p++) hash += matrix[p] * tints[p];
        hash = (hash ^ (hash >> 8)) * (uint16_t)0x88B5;
        hash = (hash ^ (hash >> 7)) * (uint16_t)0xDB2D;
        hash ^= hash >> 9;
        for (int p = 0; p < points; p++) sums[p] += matrix[p] * hash;
    }
    for (int p = 0; p < points; p++) {
        const uint16_t *lanes = (const uint16_t *)(sums + p);
        uint16_t total = 0;
        for (int lane = 0; lane < DENSE_LANES; lane++) total += lanes[lane];
        values[p] = total;
    }
}

#define DENSE_VARIANT(name, attributes)                                                             \
    attributes static void name(const uint16_t *matrix, int strips, int points, uint16_t *work,     \
                                uint16_t *values) {                                                 \
        dense_products((const dense_vector *)matrix, strips, points, (dense_vector *)work, values); \
    }

DENSE_VARIANT(dense_round_portable, )
#if defined(__x86_64__)
DENSE_VARIANT(dense_round_avx2, __attribute__((target("avx2"))))
DENSE_VARIANT(dense_round_avx512, __attribute__((target("avx512bw"))))
#endif

/* Replace each point's tint in `values` by the sum of the hashes of its records.
 * `work` is aligned scratch of two vectors a point. `widest` caps the vector width, in bits. */
static inline void dense_round(
    const uint16_t *matrix, int strips, int points, uint16_t *work, uint16_t *values, int widest) {
#if defined(__x86_64__)
    if (widest >= 512 && __builtin_cpu_supports("avx512bw"))
        return dense_round_avx512(matrix, strips, points, work, values);
    if (widest >= 256 && __builtin_cpu_supports("avx2"))
        return dense_round_avx2(matrix, strips, points, work, values);
#endif
    dense_round_portable(matrix, strips, points, work, values);
}

#endif
