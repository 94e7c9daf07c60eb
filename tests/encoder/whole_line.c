/* The whole-line kernels against the plain stages, on seeded random settings and streams. */
#include "encoder/line_tables.h"

#include "core/cpu.h"
#include "core/random.h"
#include "tests/support/testing.h"

enum {
    ROUNDS = 250,
    LINES = 48,
    MOST_WORDS = LINES * BT656_LONGEST_LINE_WORDS
};

static const char *const standards[] = {"pal",   "pal-n",  "ntsc",    "ntsc-j",
                                        "pal-m", "pal-60", "ntsc-443"};
static bp_error error;

typedef struct {
    bp_encoder_config config;
    int first_line;
    unsigned channels; /* a bit each */
    size_t count;
    uint16_t words[MOST_WORDS];
} trial;

typedef struct {
    uint16_t codes[3][MOST_WORDS];
    uint32_t flags[MOST_WORDS]; /* F, V and H, where they were tapped */
    bp_encoder_status status;
} outcome;

static bool one_in(random_source *random, uint32_t chances)
{
    return random_below(random, chances) == 0;
}

static bp_encoder_config random_config(random_source *random)
{
    bp_encoder_config config = bp_encoder_config_default();
    assert_ok(bp_standard_find(standards[random_below(random, COUNT_OF(standards))],
                               &config.standard, &error));
    config.dds_mode = one_in(random, 3) ? BP_DDS_FREE : BP_DDS_LOCKED;
    config.dds_phase_deg = 180 * random_uniform(random);
    config.dds_amplitude_bits = one_in(random, 3) ? 4 + random_below(random, 13) : 10;
    config.saturation = one_in(random, 2) ? 2 * random_uniform(random) : 1;
    config.hue_deg = one_in(random, 2) ? 180 * random_uniform(random) : 0;
    config.output_bits = 6 + random_below(random, 7);
    config.unblanked = one_in(random, 2);
    config.start_frame = random_below(random, 1000);
    config.pass_lines = one_in(random, 2) ? "17-23,330" : NULL;
    return config;
}

/* Words at the ends of the range drive the filters to their furthest. */
static void make_stream(random_source *random, trial *in)
{
    const bp_raster *raster = in->config.standard->raster;
    const size_t line_words = (size_t)raster->line_clocks;
    in->first_line = (int[]){raster->lines - 20, raster->lines / 2 - 20}[random_below(random, 2)];
    in->count = LINES * line_words;
    for (size_t line = 0; line < LINES; line++) {
        uint16_t *words = in->words + line * line_words;
        bt656_line_head(raster, (in->first_line - 1 + (int)line) % raster->lines + 1, words);
        const uint32_t swing = 1 + random_below(random, 507);
        const bool extreme = one_in(random, 3);
        for (size_t i = (size_t)raster->active_word; i < line_words; i++) {
            words[i] = (uint16_t)(extreme ? 4 + 1015 * random_below(random, 2)
                                          : 512 - swing + random_below(random, 2 * swing));
            words[i] |= (uint16_t)(random_below(random, 64) << 10); /* which do not count */
        }
    }
}

/* Wrong bits in timing codes; and stray words, codes and packets anywhere. */
static void damage(random_source *random, trial *in)
{
    const bp_raster *raster = in->config.standard->raster;
    for (int i = 0; i < 6; i++) {
        uint16_t *line = in->words + random_below(random, LINES - 2) * (size_t)raster->line_clocks;
        uint16_t *code = line + (one_in(random, 2) ? 0 : raster->active_word - BT656_CODE_WORDS);
        const uint16_t xy = (uint16_t)(bt656_xy(random_below(random, 8)) << 2);
        const uint16_t strays[][6] = {{0x3FF, 0, 0, xy}, {0, 0x3FF, 0x3FF, 0x241, 0x205, 0x1F0}};
        const uint32_t reach = (uint32_t)(one_in(random, 2) ? 50 : raster->line_clocks);
        if (one_in(random, 4)) {
            code[random_below(random, 4)] ^= (uint16_t)(1 << random_below(random, 10));
        } else if (one_in(random, 3)) {
            code[3] = xy;
        } else {
            memcpy(line + random_below(random, reach), strays[random_below(random, 2)],
                   (1 + random_below(random, 6)) * sizeof *line);
        }
    }
}

static void encode(const char *kernels, const trial *in, outcome *out)
{
    assert_int_equal(setenv("BACKPORCH_KERNELS", kernels, 1), 0);
    memset(out, 0, sizeof *out);
    bp_encoder *encoder = NULL;
    assert_ok(bp_encoder_create(&in->config, &encoder, &error));
    assert_ok(bp_encoder_reset_at_line(encoder, (uint64_t)in->config.start_frame, in->first_line,
                                       &error));
    /* The same cuts each time, so that lines in one pass and in spans follow one another. */
    random_source random = {in->channels};
    for (size_t done = 0, cut = 0; done < in->count; cut++) {
        const size_t count =
            cut % 2 ? 1 : min_size(1 + random_below(&random, 20000), in->count - done);
        const bp_taps taps = {.values[BP_TAP_FVH] = out->flags + done};
        const bp_channels channels = {in->channels & 1 ? out->codes[0] + done : NULL,
                                      in->channels & 2 ? out->codes[1] + done : NULL,
                                      in->channels & 4 ? out->codes[2] + done : NULL};
        assert_ok(bp_encoder_run_tapped(encoder, in->words + done, count, &channels,
                                        cut % 2 ? &taps : NULL, &error));
        done += count;
    }
    out->status = bp_encoder_get_status(encoder);
    bp_encoder_destroy(encoder);
}

static void assert_same_status(const bp_encoder_status *a, const bp_encoder_status *b)
{
    assert_int_equal(a->line, b->line);
    assert_int_equal(a->word, b->word);
    assert_int_equal(a->corrected_codes, b->corrected_codes);
    assert_int_equal(a->uncorrectable_codes, b->uncorrectable_codes);
    assert_int_equal(a->raster_jumps, b->raster_jumps);
    assert_int_equal(a->clipped_cvbs, b->clipped_cvbs);
    assert_int_equal(a->clipped_luma, b->clipped_luma);
    assert_int_equal(a->clipped_chroma, b->clipped_chroma);
}

static void whole_lines_give_the_codes_and_counts_of_the_plain_stages(void **state)
{
    (void)state;
    static trial in;
    static outcome plain;
    static outcome quick;
    if (cpu_widest_vectors() == CPU_PLAIN) {
        skip();
    }
    random_source random = {1};
    for (size_t round = 0; round < ROUNDS; round++) {
        in.config = random_config(&random);
        in.channels = one_in(&random, 3) ? 1 : random_below(&random, 8);
        make_stream(&random, &in);
        if (round % 2) {
            damage(&random, &in);
        }
        encode("plain", &in, &plain);
        for (size_t i = 0; i < 2; i++) {
            encode(i ? "all" : "avx2", &in, &quick);
            require(memcmp(quick.codes, plain.codes, sizeof plain.codes) == 0 &&
                        memcmp(quick.flags, plain.flags, sizeof plain.flags) == 0,
                    "round %zu differs with kernels %zu", round, i + 1);
            assert_same_status(&quick.status, &plain.status);
        }
    }
}

static bool is_possible(const char *standard, double saturation, double hue_deg)
{
    bp_encoder_config config = bp_encoder_config_default();
    config.saturation = saturation;
    config.hue_deg = hue_deg;
    assert_ok(bp_standard_find(standard, &config.standard, &error));
    encoder_mode *mode = allocate(1, sizeof *mode);
    line_tables *tables = allocate(1, sizeof *tables);
    mode_design(mode, config.standard, &config);
    line_tables_fill(tables, mode);
    const bool possible = tables->is_possible;
    free(tables);
    free(mode);
    return possible;
}

static void every_standard_has_headroom_but_not_at_every_setting(void **state)
{
    (void)state;
    for (size_t i = 0; i < COUNT_OF(standards); i++) {
        assert_true(is_possible(standards[i], 1, 0));
    }
    assert_false(is_possible("pal", 2, 55));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(whole_lines_give_the_codes_and_counts_of_the_plain_stages),
        cmocka_unit_test(every_standard_has_headroom_but_not_at_every_setting)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
