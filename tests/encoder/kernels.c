/* Each vector kernel against the plain one, on seeded random data of every length. */
#include "encoder/kernels/kernels.h"

#include "core/random.h"
#include "tests/support/testing.h"

enum {
    ROUNDS = 3000,
    ROOM = 4 * SPAN_ROOM
};

typedef struct {
    int16_t levels[7][ROOM];
    uint16_t words[ROOM];
    size_t count;
    size_t offset;
    random_source random;
} trial;

typedef struct {
    int16_t values[3][ROOM];
    clip_counts clipped;
} outcome;

typedef void kernel_use(const encoder_kernels *kernels, trial in, outcome *out);

/* A third of the values lie at the ends of their range. */
static void fill(random_source *random, int16_t *values, int low, int high)
{
    for (size_t i = 0; i < SPAN_ROOM + 64; i++) {
        const uint32_t kind = random_below(random, 6);
        values[i] =
            (int16_t)(kind == 0   ? low
                      : kind == 1 ? high
                                  : low + (int)random_below(random, (uint32_t)(high - low + 1)));
    }
}

static void weaving(const encoder_kernels *kernels, trial in, outcome *out)
{
    const uint8_t *bytes = (const uint8_t *)in.levels[5] + in.offset;
    kernels->weave(bytes, bytes + 800, bytes + 1200, (uint16_t *)out->values[0] + in.offset);
}

static void finding_bytes(const encoder_kernels *kernels, trial in, outcome *out)
{
    uint8_t *bytes = (uint8_t *)in.words;
    for (size_t i = 0; i < in.offset + in.count + 1; i++) {
        bytes[i] = (uint8_t)clamp_int(bytes[i], 1, 254);
    }
    /* At or next to either end, or anywhere. */
    const size_t places[] = {in.offset - (in.offset > 0), in.offset,
                             in.offset + in.count - 1 + !in.count, in.offset + in.count,
                             random_below(&in.random, SPAN_CLOCKS)};
    bytes[places[random_below(&in.random, COUNT_OF(places))]] = in.count % 2 ? 0xFF : 0;
    out->clipped.cvbs = kernels->has_reserved_byte(bytes + in.offset, in.count);
}

static void finding(const encoder_kernels *kernels, trial in, outcome *out)
{
    for (size_t i = 0; i < in.offset + in.count; i++) {
        in.words[i] = (uint16_t)(random_below(&in.random, 700) ? 4 + in.words[i] % 1016
                                                               : (in.words[i] % 8 + 1020) % 1024);
    }
    out->clipped.cvbs = kernels->find_reserved(in.words + in.offset, in.count);
}

static void scaling(const encoder_kernels *kernels, trial in, outcome *out)
{
    const matrix_factors factors = matrix_design(714, 53, 2 * random_uniform(&in.random),
                                                 360 * random_uniform(&in.random), false);
    kernels->scale_groups(&factors, in.words + in.offset, in.count / 4, out->values[0],
                          out->values[1], out->values[2]);
}

static void interpolating(const encoder_kernels *kernels, trial in, outcome *out)
{
    kernels->interpolate_luma(in.levels[0] + in.offset, in.count / 2, out->values[0]);
    kernels->interpolate_chroma(in.levels[1] + in.offset, in.count / 4, out->values[1]);
    memset(out->values[0] + in.count / 2 * 2, 0, 4 * sizeof(int16_t[KERNEL_SLACK]));
    memset(out->values[1] + in.count / 4 * 4, 0, 4 * sizeof(int16_t[KERNEL_SLACK]));
}

static void modulating(const encoder_kernels *kernels, trial in, outcome *out)
{
    const uint32_t choice = random_below(&in.random, 32);
    hold_compensator compensators[2] = {{{in.levels[0][1], in.levels[0][2]}},
                                        {{in.levels[1][1], in.levels[1][2]}}};
    const modulator_inputs signals = {.y = in.levels[0],
                                      .u = in.levels[1],
                                      .v = in.levels[2] + in.offset,
                                      .base = in.levels[3],
                                      .envelope = in.levels[4],
                                      .carrier = {in.levels[5], in.levels[6]},
                                      .minus_v = choice & 8,
                                      .compensators = choice & 16 ? compensators : NULL};
    const bp_channels channels = {choice & 1 ? (uint16_t *)out->values[0] + in.offset : NULL,
                                  choice & 2 ? (uint16_t *)out->values[1] : NULL,
                                  choice & 4 ? (uint16_t *)out->values[2] : NULL};
    kernels->modulate(&signals, in.count, 6 + (int)random_below(&in.random, 7), &channels,
                      &out->clipped);
}

static void vector_kernels_match_the_plain_ones(void **state)
{
    (void)state;
    static kernel_use *const uses[] = {weaving, finding_bytes, finding,
                                       scaling, interpolating, modulating};
    static const int ranges[7][2] = {{LUMA_LOWEST, LUMA_HIGHEST},
                                     {-CHROMA_LIMIT, CHROMA_LIMIT},
                                     {-CHROMA_LIMIT, CHROMA_LIMIT},
                                     {256, 4016},
                                     {0, INT16_MAX},
                                     {-INT16_MAX, INT16_MAX},
                                     {-INT16_MAX, INT16_MAX}};
    static trial in;
    static outcome results[2];
    if (cpu_widest_vectors() == CPU_PLAIN) {
        skip();
    }
    for (size_t round = 0; round < ROUNDS; round++) {
        for (size_t k = 0; k < COUNT_OF(ranges); k++) {
            fill(&in.random, in.levels[k], ranges[k][0], ranges[k][1]);
        }
        fill(&in.random, (int16_t *)in.words, INT16_MIN, INT16_MAX);
        in.count = round % (SPAN_CLOCKS + 1);
        in.offset = random_below(&in.random, 32);
        for (size_t use = 0; use < COUNT_OF(uses); use++) {
            for (cpu_vectors vectors = CPU_PLAIN; vectors <= cpu_widest_vectors(); vectors++) {
                outcome *out = &results[vectors != CPU_PLAIN];
                memset(out, 0, sizeof *out);
                uses[use](kernels_for(vectors), in, out);
                require(memcmp(out, &results[0], sizeof *out) == 0,
                        "use %zu of kernels %d differs on %zu values", use, vectors, in.count);
            }
        }
    }
}

static void files_are_the_same_for_every_kernel_and_thread_count(void **state)
{
    (void)state;
    static const char *const options[] = {
        "-s pal -n 5", "-s pal-m --hue 30 --saturation 2",
        "-s ntsc --dds free --luma-notch --hold-compensation --output-bits 12"};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        assert_string_equal(
            expect_exit(
                0,
                "n=0; for k in plain avx2 all; do n=$((n + 1)); BACKPORCH_KERNELS=$k backporch "
                "encode pattern:zone-plate %s --threads $n -o a.u16 --luma y.u16 --chroma c.u16 "
                "2>log && cat log a.u16 y.u16 c.u16 | cksum; done | uniq -c | awk '{print $1}'",
                options[i])
                ->out,
            "3\n");
    }
}

/* Noise of 8 bits, which the quick kernels take as bytes; the plain ones never do. */
static void streams_are_the_same_for_every_kernel(void **state)
{
    (void)state;
    static const char *const options[] = {"", "--unblanked --hue 30 --saturation 1.5",
                                          "--vitc 01:02:03:04", "--text caption"};
    for (int rows = 480; rows <= 576; rows += 96) {
        random_source random = {(uint64_t)rows};
        const size_t size = (size_t)rows * 2 * BT656_ACTIVE_WORDS;
        uint8_t *noise = allocate(size, 1);
        for (size_t i = 0; i < size; i++) {
            noise[i] = (uint8_t)random_below(&random, 256);
        }
        write_file("noise.uyvy", noise, size);
        free(noise);
        expect_exit(0, "backporch stream noise.uyvy --bits 8 -o noise.656");
        for (size_t i = 0; i < COUNT_OF(options); i++) {
            assert_string_equal(
                expect_exit(0,
                            "for k in plain avx2 all; do BACKPORCH_KERNELS=$k backporch encode "
                            "noise.656 %s -o a.u16 --chroma c.u16 2>log && cat log a.u16 c.u16 | "
                            "cksum; done | uniq -c | awk '{print $1}'",
                            options[i])
                    ->out,
                "3\n");
        }
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(vector_kernels_match_the_plain_ones),
        cmocka_unit_test(files_are_the_same_for_every_kernel_and_thread_count),
        cmocka_unit_test(streams_are_the_same_for_every_kernel)};
    return cmocka_run_group_tests(tests, enter_scratch_folder, leave_scratch_folder);
}
