/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for madvise */
#define _DEFAULT_SOURCE
#include "core/memory.h"

#include <stdlib.h>
#include <sys/mman.h>

enum {
    CACHE_LINE_BYTES = 64,
    HUGE_PAGE_BYTES = 2 << 20
};

void *allocate_large(size_t bytes)
{
    const size_t unit = bytes > HUGE_PAGE_BYTES / 2 ? HUGE_PAGE_BYTES : CACHE_LINE_BYTES;
    void *memory = aligned_alloc(unit, (bytes + unit - 1) / unit * unit);
#ifdef MADV_HUGEPAGE
    if (memory && unit == HUGE_PAGE_BYTES) {
        /* A short rest stays in small pages. Refusal costs only speed. */
        (void)madvise(memory, (bytes + unit / 2) / unit * unit, MADV_HUGEPAGE);
    }
#endif
    return memory;
}
