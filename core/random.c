#include "core/random.h"

#include "core/cpu.h"

CPU_CLONES void fill_noise(random_source *random, float rms, float *values, size_t count)
{
    /* The sum of four uniform values of 16 bits. */
    const float scale = rms * 1.7320508F / 65536;
    random_source own = *random;
    for (size_t i = 0; i < count; i++) {
        const uint64_t bits = random_next(&own);
        const uint64_t pairs = (bits & 0xFFFF0000FFFF) + (bits >> 16 & 0xFFFF0000FFFF);
        values[i] = scale * (float)((int32_t)(uint32_t)(pairs + (pairs >> 32)) - 2 * 65535);
    }
    *random = own;
}
