/* The kernels that make and search BT.656 words, on vectors of any width. */
#ifndef ENCODER_KERNELS_WORDS_H
#define ENCODER_KERNELS_WORDS_H

#include "encoder/kernels/steps.h"

STEP lanes words_of(lanes samples)
{
    return EACH_LANE(slli_epi16)(within(samples, 1, 254), 2);
}

KERNEL void weave(const uint8_t *y, const uint8_t *cb, const uint8_t *cr, uint16_t *words)
{
    for (size_t done = 0; done < PICTURE_GROUPS; done += LANES) {
        const size_t at = min_size(done, PICTURE_GROUPS - LANES); /* the last vector overlaps */
        const lanes pairs = load(y + 2 * at);
        const lanes group[] = {words_of(load_bytes(cb + at)), words_of(pairs & all(0xFF)),
                               words_of(load_bytes(cr + at)),
                               words_of(EACH_LANE(srli_epi16)(pairs, 8))};
        store_four_in_turn((int16_t *)words + 4 * at, group);
    }
}

KERNEL bool has_reserved_byte(const uint8_t *bytes, size_t count)
{
    if (count < sizeof(lanes)) {
        return bt656_has_reserved_byte(bytes, count);
    }
    const lanes ones = EACH_LANE(set1_epi8)(1);
    /* The two ends overlap the vectors between them, which are aligned. */
    lanes lowest =
        EACH_LANE(min_epu8)(EACH_LANE(add_epi8)(load(bytes), ones),
                            EACH_LANE(add_epi8)(load(bytes + count - sizeof(lanes)), ones));
#pragma GCC unroll 2
    for (size_t at = -(uintptr_t)bytes % sizeof(lanes); at + sizeof(lanes) < count;
         at += sizeof(lanes)) {
        lowest = EACH_LANE(min_epu8)(lowest, EACH_LANE(add_epi8)(load(bytes + at), ones));
    }
    return ~equal_mask(EACH_LANE(subs_epu8)(EACH_LANE(set1_epi8)(2), lowest), all(0));
}

/* Adding 4 takes the reserved words, and no others, to 0-7. */
STEP lanes unreserved_bits(lanes words)
{
    return add(words, all(4)) & all(0x3F8);
}

KERNEL size_t find_reserved(const uint16_t *words, size_t count)
{
    if (count < LANES) {
        return bt656_find_reserved(words, count);
    }
    size_t at = 0;
    for (; at + 4 * LANES <= count; at += 4 * LANES) {
        lanes bits = unreserved_bits(load(words + at));
#pragma GCC unroll 3
        for (size_t i = 1; i < 4; i++) {
            bits = least(bits, unreserved_bits(load(words + at + i * LANES)));
        }
        if (equal_mask(bits, all(0))) {
            break;
        }
    }
    for (; at < count; at += LANES) {
        at = min_size(at, count - LANES);
        const uint32_t found = equal_mask(unreserved_bits(load(words + at)), all(0));
        if (found) {
            return at + (size_t)__builtin_ctz(found) / MASK_BITS_PER_LANE;
        }
    }
    return count;
}

#endif
